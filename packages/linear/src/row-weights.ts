import { GlossaError } from "@glossa/core";
import * as v from "valibot";
import { checkCount } from "./targets.js";

export interface Weighted {
  /** How many times each row counts; 0 leaves a row out. Default 1 throughout. */
  rowWeights?: ArrayLike<number>;
}

const isWeight = (weight: unknown) => Number.isFinite(weight) && Number(weight) >= 0;

export const rowWeights = v.optional(
  v.custom<ArrayLike<number>>(
    (weights) => "length" in Object(weights) && Array.from(Object(weights)).every(isWeight),
    "must be a list of numbers of at least 0",
  ),
);

/** A weight for each of `rows` rows, of which one at least is above 0. */
export function weightsOf({ rowWeights }: Weighted, rows: number): Float64Array {
  if (!rowWeights) return new Float64Array(rows).fill(1);
  checkCount(rowWeights, rows, "row weight");
  const weights = Float64Array.from(rowWeights);
  if (weights.some((weight) => weight > 0)) return weights;
  throw new GlossaError(
    "INVALID_INPUT",
    "Every row has the weight 0, so none is left to train on.",
  );
}

export const totalOf = (weights: Float64Array) => weights.reduce((sum, weight) => sum + weight, 0);

export function weightedMean(numbers: ArrayLike<number>, weights: Float64Array): number {
  return weights.reduce((sum, weight, row) => sum + weight * numbers[row], 0) / totalOf(weights);
}

/** The share of the weight that each class has. */
export function classShares(targets: ArrayLike<number>, classes: number, weights: Float64Array) {
  const sums = new Float64Array(classes);
  for (let row = 0; row < targets.length; row++) sums[targets[row]] += weights[row];
  const total = totalOf(weights);
  return sums.map((sum) => sum / total);
}
