import { qualityReport } from "@glossa/report";
import type { QualityMetrics } from "./evaluation.js";
import type { QualityPrediction } from "./prediction.js";
import { type Segment, type Tag, textOf } from "./segment.js";

/** Segments with the verdicts on them. */
export interface Review {
  segments: readonly Segment[];
  predictions: readonly QualityPrediction[];
  metrics?: QualityMetrics;
}

function marked(text: Segment["source"], tags: Tag[], risks: number[], given?: [number, number][]) {
  let end = -1;
  const offsets =
    given ??
    Array.from(text, (word) => {
      end += word.length + 1;
      return [end - word.length, end];
    });
  const marks = offsets.map(([start, end], at) => ({ start, end, probability: risks[at] }));
  return { text: textOf(text), marks: marks.filter((_, at) => tags[at] === "BAD"), offsets };
}

/** One HTML page with the worst segments first, and their bad words marked. */
export function reviewReport(
  { segments, predictions, metrics }: Review,
  title = "Translation quality",
): string {
  const shown = predictions.map((own, at) => {
    const source = marked(
      segments[at].source,
      own.sourceTags,
      own.sourceProbabilities,
      own.sourceOffsets,
    );
    const target = marked(segments[at].target, own.tags, own.probabilities, own.offsets);
    const gaps = own.gapProbabilities.flatMap((probability, gap) => {
      const start = target.offsets[gap]?.[0] ?? target.text.length;
      return own.gapTags[gap] === "BAD" ? { start, end: start, probability } : [];
    });
    return {
      score: own.score,
      source,
      target: { text: target.text, marks: [...gaps, ...target.marks] },
    };
  });
  const tags = predictions.flatMap((own) => own.tags);
  const facts = Object.entries({
    Segments: segments.length,
    "Target words": tags.length,
    "Marked as bad": tags.filter((tag) => tag === "BAD").length,
  }).map(([name, value]) => ({ name, value: value.toLocaleString("en") }));
  return qualityReport({ title, facts, metrics, segments: shown });
}
