import { GlossaError } from "@glossa/core";
import { addScores } from "../row-products.js";
import type { SparseMatrix } from "../sparse-matrix.js";

/**
 * One input, such as a sentence or an image. Each block holds a row of features for each of its
 * sites: words or regions in the first block, and links between them in the next. A part is one
 * state of one site. Parts are numbered by block, then by row, then by state.
 */
export interface Structure {
  blocks: readonly SparseMatrix[];
}

/** Knows which sets of parts are valid outputs. */
export interface Decoder<Input extends Structure = Structure> {
  /** The states of a site in each block; for a chain, `[labels, labels ** 2]`. */
  readonly states: readonly number[];
  /** The labels, one for each row of the first block, whose parts score most. May be approximate. */
  decode(input: Input, scores: Float64Array): Int32Array;
  /** The numbers of the parts that a labelling switches on, each once. */
  partsOf(input: Input, labels: ArrayLike<number>): Int32Array;
}

export interface StructuredModel {
  states: readonly number[];
  /** For each block, `[features, states]`. */
  weights: Float32Array[];
}

/** What each kind of mistake costs, by label. A wrong site pays one of each. */
export interface Costs {
  /** For giving the label where it is wrong. Default 0.5 each. */
  falsePositives?: readonly number[];
  /** For missing the label where it is right. Default 0.5 each. */
  falseNegatives?: readonly number[];
}

/** An input with its right labels. */
export interface StructuredExample<Input extends Structure = Structure> {
  input: Input;
  labels: ArrayLike<number>;
  /** Multiplies the cost of a mistake at each site, as by a region's area. Default 1. */
  siteWeights?: ArrayLike<number>;
}

/** The score of every part. A feature that the model has no weight for counts nothing. */
export function scoreParts(
  { states, weights }: StructuredModel,
  { blocks }: Structure,
): Float64Array {
  if (blocks.length !== states.length) {
    const problem = `The input has ${blocks.length} blocks of features, not ${states.length}.`;
    throw new GlossaError("INVALID_INPUT", problem);
  }
  const scores = new Float64Array(blocks.reduce((sum, { rows }, at) => sum + rows * states[at], 0));
  let part = 0;
  for (let block = 0; block < blocks.length; block++) {
    const width = states[block];
    for (let row = 0; row < blocks[block].rows; row++, part += width) {
      addScores(blocks[block], row, weights[block], scores, part, width);
    }
  }
  return scores;
}

export function costAt(example: StructuredExample, site: number, label: number, costs: Costs) {
  const right = example.labels[site];
  if (label === right) return 0;
  const cost = (costs.falsePositives?.[label] ?? 0.5) + (costs.falseNegatives?.[right] ?? 0.5);
  return cost * (example.siteWeights?.[site] ?? 1);
}

/** The labels with the greatest sum of score and cost: the most dangerous rival of the right ones. */
export function decodeWithCosts<Input extends Structure>(
  decoder: Decoder<Input>,
  example: StructuredExample<Input>,
  scores: Float64Array,
  costs: Costs = {},
): Int32Array {
  const [labels] = decoder.states;
  const augmented = scores.slice();
  for (let site = 0; site < example.labels.length; site++) {
    for (let label = 0; label < labels; label++) {
      augmented[site * labels + label] += costAt(example, site, label, costs);
    }
  }
  return decoder.decode(example.input, augmented);
}
