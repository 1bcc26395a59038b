import { splitWords } from "@glossa/tokenize";
import { analyse, KINDS, type Kind, type Pipeline, sitesOf } from "./pipeline.js";
import type { Checked, Segment, Tag } from "./segment.js";
import { riskSummary, scoreOf } from "./sentence-score.js";
import { type Reason, reasonsOf, risksOf } from "./tagger.js";

/** The verdict on one segment. Every probability is that of BAD. */
export interface QualityPrediction {
  /** One for each target word. */
  tags: Tag[];
  probabilities: number[];
  /** One before each target word, and one after the last. BAD means that words are missing. */
  gapTags: Tag[];
  gapProbabilities: number[];
  /** One for each source word. BAD means that it was mistranslated. */
  sourceTags: Tag[];
  sourceProbabilities: number[];
  /** An estimate of HTER, from 0 (nothing to edit) to 1. */
  score: number;
  /** If the target was a string: each word's place, for `target.slice(start, end)`. */
  offsets?: [start: number, end: number][];
  sourceOffsets?: [start: number, end: number][];
  /** With `explain`: the weightiest features behind each tag. */
  reasons?: Record<Kind, Reason[][]>;
}

const offsetsIn = (text: string) =>
  splitWords(text).map(({ start, end }): [number, number] => [start, end]);

/** `given` is the segment as it came, and `segment` its tokenized copy. */
export function predictSegment(
  pipeline: Pipeline,
  given: Segment,
  segment: Checked,
  { explain = 0, threshold }: { explain?: number; threshold?: number } = {},
): QualityPrediction {
  const analysis = analyse(pipeline, segment);
  const [words, gaps, source] = KINDS.map((kind) => {
    const [tagger, forest, rows] = [
      pipeline.taggers[kind],
      pipeline.forests[kind],
      analysis.rows[kind],
    ];
    const sites = sitesOf(pipeline, analysis, kind);
    const risks = tagger ? risksOf(tagger, sites) : new Array<number>(sites.length).fill(0);
    const least = (kind === "words" ? threshold : undefined) ?? tagger?.threshold ?? 1;
    return {
      risks,
      tags: risks.map((risk): Tag => (risk >= least ? "BAD" : "OK")),
      reasons:
        tagger && explain > 0
          ? reasonsOf(tagger, sites, explain, forest && rows && { forest, rows })
          : risks.map(() => []),
    };
  });
  // With no translation, everything is yet to be written.
  const score =
    segment.target.length > 0
      ? (analysis.score ?? scoreOf(pipeline.scorer, riskSummary(words.risks, [], [])))
      : Number(segment.source.length > 0);
  return {
    tags: words.tags,
    probabilities: words.risks,
    gapTags: gaps.tags,
    gapProbabilities: gaps.risks,
    sourceTags: source.tags,
    sourceProbabilities: source.risks,
    score,
    ...(typeof given.target === "string" && { offsets: offsetsIn(given.target) }),
    ...(typeof given.source === "string" && { sourceOffsets: offsetsIn(given.source) }),
    ...(explain > 0 && {
      reasons: { words: words.reasons, gaps: gaps.reasons, source: source.reasons },
    }),
  };
}
