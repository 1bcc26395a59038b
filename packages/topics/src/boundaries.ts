// Where one topic ends and the next begins.
import { breathe } from "@glossa/core";
import {
  addTo,
  bestOf,
  clusterMeans,
  dot,
  isZero,
  normalize,
  type Rows,
  zeros,
} from "./vectors.js";

export interface Boundaries {
  /** `[topics, place]`, of unit length. */
  centres: Rows;
  /** `[topics, place]` */
  weights: Rows;
  biases: Float32Array;
}

/** The lower triangle `L` of a positive definite matrix `L Lᵀ`, in place of it. */
function cholesky(matrix: Rows): void {
  for (const [i, row] of matrix.entries()) {
    for (let j = 0; j <= i; j++) {
      const rest = row[j] - dot(row.subarray(0, j), matrix[j]);
      row[j] = i === j ? Math.sqrt(rest) : rest / matrix[j][j];
    }
  }
}

function solve(lower: Rows, target: Float32Array): Float32Array {
  const x = target.slice();
  for (const [i, row] of lower.entries()) x[i] = (x[i] - dot(row.subarray(0, i), x)) / row[i];
  for (let i = x.length - 1; i >= 0; i--) {
    for (let j = i + 1; j < x.length; j++) x[i] -= lower[j][i] * x[j];
    x[i] /= lower[i][i];
  }
  return x;
}

/** Linear discriminants, which discount the directions in which texts vary within a topic. */
export async function fitBoundaries(
  rows: Rows,
  labels: Int32Array,
  count: number,
  signal?: AbortSignal,
): Promise<Boundaries> {
  const { means } = clusterMeans(rows, labels, count);
  const width = rows[0].length;
  const scatter = zeros(width, width);
  for (const [at, row] of rows.entries()) {
    await breathe(signal);
    const offset = addTo(row.slice(), means[labels[at]], -1);
    for (let i = 0; i < width; i++) addTo(scatter[i], offset, offset[i] / rows.length);
  }
  const variance = scatter.reduce((sum, row, i) => sum + row[i], 0) / width;
  for (const [i, row] of scatter.entries()) row[i] += variance * (0.5 + width / rows.length) + 1e-4;
  cholesky(scatter);
  const weights = means.map((mean) => solve(scatter, mean));
  const biases = Float32Array.from(means, (mean, own) => -dot(mean, weights[own]) / 2);
  return { centres: means.map(normalize), weights, biases };
}

/**
 * The topic of a place, or -1 if its match with the topic's centre is below `minMatch`. A text that
 * was clustered keeps its `cluster`, which its neighbours had a say in.
 */
export function assign(
  { centres, weights, biases }: Boundaries,
  place: Float32Array,
  minMatch: number,
  cluster?: number,
) {
  if (centres.length === 0 || isZero(place)) return { topic: -1, match: 0 };
  const unit = normalize(place.slice());
  const topic = cluster ?? bestOf(centres.length, (own) => dot(weights[own], unit) + biases[own]);
  const match = matchOf(centres[topic], place);
  return { topic: match >= minMatch ? topic : -1, match };
}

export const matchOf = (centre: Float32Array, place: Float32Array) =>
  Math.min(1, Math.max(0, dot(centre, place)));

/** The same boundaries for the given topics, in their order. */
export function reorder({ centres, weights, biases }: Boundaries, order: number[]): Boundaries {
  return {
    centres: order.map((own) => centres[own]),
    weights: order.map((own) => weights[own]),
    biases: Float32Array.from(order, (own) => biases[own]),
  };
}
