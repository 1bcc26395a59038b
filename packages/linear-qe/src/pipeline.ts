// The stages of a model, and the way of one segment through them.
import { type Columns, sigmoid, toRows, windowMeans } from "./columns.js";
import type { Corpus } from "./corpus.js";
import { type Forest, forestLogits } from "./forest.js";
import { type Describer, describeGap, describeSourceWord, describeWord } from "./named-features.js";
import type { NeuralTagger } from "./neural-tagger.js";
import { gapColumns, sentenceColumns, sourceColumns, wordColumns } from "./numeric-features.js";
import { measureRates, type Rates } from "./rates.js";
import { pairOf, type Reading, read } from "./reading.js";
import { ANNOTATIONS, type Checked } from "./segment.js";
import { riskSummary, type Scorer, scoreOf } from "./sentence-score.js";
import type { Sites, Tagger } from "./tagger.js";

/** Target words come first, since the others build on their risks. */
export const KINDS = ["words", "gaps", "source"] as const;
export type Kind = (typeof KINDS)[number];

interface KindOfSite {
  count(segment: Checked): number;
  describer: Describer;
  columns(reading: Reading, wordRisks: number[]): Columns;
}

export const SITES: Record<Kind, KindOfSite> = {
  words: { count: ({ target }) => target.length, describer: describeWord, columns: wordColumns },
  gaps: { count: ({ target }) => target.length + 1, describer: describeGap, columns: gapColumns },
  source: {
    count: ({ source }) => source.length,
    describer: describeSourceWord,
    columns: sourceColumns,
  },
};

export const OPTIONAL_INPUTS = ["alignments", ...ANNOTATIONS] as const;
type OptionalInput = (typeof OPTIONAL_INPUTS)[number];

/** What comes before the chains. */
export interface Evidence {
  /** Those that it was trained with. */
  inputs: OptionalInput[];
  stopWords: ReadonlySet<string>;
  corpus: Corpus;
  rates?: Rates;
  forests: Partial<Record<Kind, Forest>>;
  neural?: NeuralTagger;
  /** With trees, the sentence is scored first. Without, the chains' risks are needed for it. */
  scorer?: Scorer;
}

export interface Pipeline extends Evidence {
  /** A kind of site that had no labels has no tagger. */
  taggers: Partial<Record<Kind, Tagger>>;
  scorer: Scorer;
}

export interface Analysis {
  reading: Reading;
  /** The columns of the trees. */
  rows: Partial<Record<Kind, Float32Array>>;
  stacked: Record<Kind, Sites["stacked"]>;
  score?: number;
}

export function withOnly(inputs: readonly OptionalInput[], segment: Checked): Checked {
  const kept = { ...segment };
  for (const name of OPTIONAL_INPUTS) if (!inputs.includes(name)) kept[name] = undefined;
  return kept;
}

export function startAnalysis(reading: Reading): Analysis {
  return { reading, rows: {}, stacked: { words: {}, gaps: {}, source: {} } };
}

const treeRisks = ({ stacked }: Analysis, kind: Kind) => stacked[kind].trees?.map(sigmoid) ?? [];

export const columnsOf = (analysis: Analysis, kind: Kind) =>
  SITES[kind].columns(analysis.reading, treeRisks(analysis, "words"));

export function analyse(evidence: Evidence, segment: Checked): Analysis {
  const reading = read(pairOf(withOnly(evidence.inputs, segment)), evidence.corpus);
  if (evidence.rates) measureRates(reading, evidence.rates);
  const analysis = startAnalysis(reading);
  for (const kind of KINDS) {
    const forest = evidence.forests[kind];
    if (!forest) continue;
    const rows = toRows(columnsOf(analysis, kind), forest.names, SITES[kind].count(segment));
    analysis.rows[kind] = rows;
    analysis.stacked[kind].trees = forestLogits(forest, rows);
  }
  if (evidence.neural) analysis.stacked.words.network = evidence.neural.logits(reading);
  if (evidence.rates && evidence.scorer)
    analysis.score = scoreOf(evidence.scorer, summaryOf(analysis));
  return analysis;
}

/** Trees over words judge a sentence as a whole less well than its own score does. */
function contextOf({ stacked, score }: Analysis, kind: Kind): Sites["context"] {
  const { trees } = stacked[kind];
  if (!trees || score === undefined) return {};
  const logit = Math.log((score + 0.01) / (1.01 - score));
  return { "sentence score": trees.map(() => logit), "risk nearby": windowMeans(trees, 4) };
}

export function sitesOf({ stopWords }: Evidence, analysis: Analysis, kind: Kind): Sites {
  const { count, describer } = SITES[kind];
  return {
    length: count(analysis.reading.segment),
    describe: describer(analysis.reading, stopWords),
    stacked: analysis.stacked[kind],
    context: contextOf(analysis, kind),
  };
}

/** What the sentence score of a model with trees is made from. */
export function summaryOf(analysis: Analysis): Record<string, number> {
  const [words, gaps, source] = KINDS.map((kind) => treeRisks(analysis, kind));
  return { ...riskSummary(words, gaps, source), ...sentenceColumns(analysis.reading) };
}
