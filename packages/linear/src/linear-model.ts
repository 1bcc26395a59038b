import { GlossaError } from "@glossa/core";
import { checkWidth, type SparseMatrix } from "./sparse-matrix.js";

/** One linear function of the features for each class. */
export interface LinearModel {
  classes: number;
  features: number;
  /** `[features, classes]`, so that a sparse row reads whole runs of it. */
  weights: Float32Array;
  /** `[classes]` */
  bias: Float32Array;
}

/** 1 GiB of float32. */
const MAX_WEIGHTS = 2 ** 28;
/** 128 MiB of float32. */
const WEIGHT_BUDGET = 2 ** 25;
export const DEFAULT_FEATURES = 200_000;

/**
 * The `maxFeatures` to give a vectorizer so that a model of this many classes stays within
 * 128 MiB. Up to 167 classes, it is the vectorizer's default.
 */
export function featureBudget(classes: number): number {
  return Math.max(1, Math.min(DEFAULT_FEATURES, Math.floor(WEIGHT_BUDGET / classes)));
}

export function emptyModel(classes: number, features: number): LinearModel {
  if (classes * (features + 1) > MAX_WEIGHTS) {
    throw new GlossaError(
      "TOO_LARGE",
      `A model of ${classes} classes and ${features} features would take more than 1 GiB.`,
      { remedy: `Use fewer features, such as maxFeatures: ${featureBudget(classes)}.` },
    );
  }
  const weights = new Float32Array(features * classes);
  return { classes, features, weights, bias: new Float32Array(classes) };
}

/** Of two classes, gives the first the negated weights of the second. */
export function mirror({ classes, weights, bias }: LinearModel, [to, from]: number[]): void {
  for (let start = 0; start < weights.length; start += classes) {
    weights[start + to] = 0 - weights[start + from];
  }
  bias[to] = -bias[from];
}

/** The score of each class for each row, `[rows, classes]`. The highest is the prediction. */
export function decisionValues(model: LinearModel, rows: SparseMatrix): Float32Array {
  const { classes, features, weights, bias } = model;
  if (weights.length !== features * classes || bias.length !== classes) {
    throw new GlossaError(
      "INVALID_INPUT",
      `${weights.length} weights and ${bias.length} biases do not make a model of ` +
        `${features} features and ${classes} classes.`,
    );
  }
  checkWidth(rows, features);
  const { offsets, indices, values } = rows;
  const scores = new Float32Array(rows.rows * classes);
  const sums = new Float64Array(classes);
  for (let row = 0; row < rows.rows; row++) {
    sums.set(bias);
    for (let at = offsets[row]; at < offsets[row + 1]; at++) {
      const start = indices[at] * classes;
      const value = values[at];
      for (let own = 0; own < classes; own++) sums[own] += value * weights[start + own];
    }
    scores.set(sums, row * classes);
  }
  return scores;
}
