import { breathe } from "@glossa/core";
import { SparseMatrix } from "./sparse-matrix.js";

/** A matrix whose values are sorted into bins, which are numbered across all the columns. */
export interface Binned {
  rows: SparseMatrix;
  transposed: SparseMatrix;
  /** The first bin of each column, and then the number of bins. */
  starts: Int32Array;
  /** The bin of each column that holds 0, and so its absent entries. */
  zeros: Int32Array;
  /** The least value that each bin takes. */
  floors: Float32Array;
}

function transpose({ rows, columns, offsets, indices, values }: SparseMatrix): SparseMatrix {
  const parts = {
    columns: rows,
    offsets: new Int32Array(columns + 1),
    indices: new Int32Array(values.length),
    values: new Float32Array(values.length),
  };
  for (const column of indices) parts.offsets[column + 1]++;
  for (let at = 0; at < columns; at++) parts.offsets[at + 1] += parts.offsets[at];
  const next = parts.offsets.slice();
  for (let row = 0; row < rows; row++) {
    for (let at = offsets[row]; at < offsets[row + 1]; at++) {
      const to = next[indices[at]]++;
      parts.indices[to] = row;
      parts.values[to] = values[at];
    }
  }
  return new SparseMatrix(parts);
}

/** Every distinct value if they are few, or else quantiles. Zero has a bin to itself. */
function floorsOf(values: Float32Array, maxBins: number): number[] {
  const sorted = (
    values.includes(0) ? values.filter((value) => value !== 0) : values.slice()
  ).sort();
  const distinct: number[] = [];
  for (let at = 0; at < sorted.length && distinct.length <= maxBins; at++) {
    if (at === 0 || sorted[at] !== sorted[at - 1]) distinct.push(sorted[at]);
  }
  const quantile = (_: unknown, at: number) => sorted[Math.floor((at * sorted.length) / maxBins)];
  const cuts = distinct.length <= maxBins ? distinct : Array.from({ length: maxBins }, quantile);
  const least = sorted.find((value) => value > 0);
  // Half way down to zero, so that a new value a little below the least still counts as present.
  const presence = least === undefined ? [] : [Math.fround(least / 2) || least];
  const others = new Set(cuts.filter((cut) => cut !== least));
  return [0, ...presence, ...others].sort((left, right) => left - right);
}

export async function binColumns(
  rows: SparseMatrix,
  maxBins: number,
  signal: AbortSignal | undefined,
): Promise<Binned> {
  const transposed = transpose(rows);
  const starts = new Int32Array(rows.columns + 1);
  const zeros = new Int32Array(rows.columns);
  const floors: number[] = [];
  for (let column = 0; column < rows.columns; column++) {
    if (column % 64 === 0) await breathe(signal);
    const { offsets, values } = transposed;
    const own = floorsOf(values.subarray(offsets[column], offsets[column + 1]), maxBins);
    zeros[column] = floors.length + own.indexOf(0);
    starts[column + 1] = floors.push(...own);
  }
  return { rows, transposed, starts, zeros, floors: Float32Array.from(floors) };
}

export function binOf({ starts, floors }: Binned, column: number, value: number): number {
  let low = starts[column];
  for (let span = starts[column + 1] - low; span > 1; span -= span >>> 1) {
    const half = span >>> 1;
    low += half & -Number(floors[low + half] <= value);
  }
  return low;
}
