// One sparse row against weights of `[features, outputs]`, four outputs at a time in registers.
import type { SparseMatrix } from "./sparse-matrix.js";

/** Adds the row times the weights to `outputs` scores, from `first` on. */
export function addScores(
  { offsets, indices, values }: SparseMatrix,
  row: number,
  weights: Float32Array,
  scores: Float64Array,
  first = 0,
  outputs = scores.length,
): void {
  const start = offsets[row];
  const end = offsets[row + 1];
  const { length } = weights;
  let own = 0;
  for (; own + 3 < outputs; own += 4) {
    let a = scores[first + own];
    let b = scores[first + own + 1];
    let c = scores[first + own + 2];
    let d = scores[first + own + 3];
    for (let at = start; at < end; at++) {
      const from = indices[at] * outputs + own;
      if (from >= length) continue;
      const value = values[at];
      a += value * weights[from];
      b += value * weights[from + 1];
      c += value * weights[from + 2];
      d += value * weights[from + 3];
    }
    scores[first + own] = a;
    scores[first + own + 1] = b;
    scores[first + own + 2] = c;
    scores[first + own + 3] = d;
  }
  for (; own < outputs; own++) {
    let sum = scores[first + own];
    for (let at = start; at < end; at++) {
      const from = indices[at] * outputs + own;
      if (from < length) sum += values[at] * weights[from];
    }
    scores[first + own] = sum;
  }
}

/** Adds the row times each output's slope to the weights' sums. */
export function addSlopes(
  { offsets, indices, values }: SparseMatrix,
  row: number,
  slopes: Float64Array,
  sums: Float64Array,
): void {
  const start = offsets[row];
  const end = offsets[row + 1];
  const outputs = slopes.length;
  let own = 0;
  for (; own + 3 < outputs; own += 4) {
    const a = slopes[own];
    const b = slopes[own + 1];
    const c = slopes[own + 2];
    const d = slopes[own + 3];
    for (let at = start; at < end; at++) {
      const to = indices[at] * outputs + own;
      const value = values[at];
      sums[to] += value * a;
      sums[to + 1] += value * b;
      sums[to + 2] += value * c;
      sums[to + 3] += value * d;
    }
  }
  for (; own < outputs; own++) {
    const slope = slopes[own];
    for (let at = start; at < end; at++) sums[indices[at] * outputs + own] += values[at] * slope;
  }
}
