// Sums of a loss's slopes and curvatures by bin, for matrices that are mostly full or mostly empty.
import { type Binned, binOf } from "./bins.js";

interface Gradients {
  slopes: Float64Array;
  curvatures: Float64Array;
}

/** `[bins, 2]`, and then `[columns, 2]`: the sums over the entries that a column's bins hold. */
export type Histogram = Float64Array;

export interface Histograms {
  /** Whether taking one histogram from another is cheaper than gathering it. */
  readonly subtracts: boolean;
  /** Adds the rows to a histogram, in the given columns at least. */
  gather(into: Histogram, members: Int32Array, columns: Int32Array, from: Gradients): void;
  /** Each row's bin, counted from the column's first. It holds until the next call. */
  binsOf(column: number): Uint16Array;
}

function writeColumn(binned: Binned, column: number, into: Uint16Array): Uint16Array {
  const { offsets, indices, values } = binned.transposed;
  const first = binned.starts[column];
  into.fill(binned.zeros[column] - first);
  for (let at = offsets[column]; at < offsets[column + 1]; at++) {
    into[indices[at]] = binOf(binned, column, values[at]) - first;
  }
  return into;
}

/** Column by column, so that the bins being summed stay in the nearest cache. */
function denseHistograms(binned: Binned): Histograms {
  const { starts, floors } = binned;
  const { rows, columns: width } = binned.rows;
  const cells = Array.from({ length: width }, (_, column) =>
    writeColumn(binned, column, new Uint16Array(rows)),
  );
  const ordered = new Float64Array(2 * rows);
  return {
    subtracts: true,
    binsOf: (column) => cells[column],
    gather(into, members, columns, { slopes, curvatures }) {
      let slope = 0;
      let curvature = 0;
      for (let at = 0; at < members.length; at++) {
        ordered[2 * at] = slopes[members[at]];
        ordered[2 * at + 1] = curvatures[members[at]];
        slope += ordered[2 * at];
        curvature += ordered[2 * at + 1];
      }
      let next = 0;
      for (; next + 3 < columns.length; next += 4) {
        addFour(into, members, ordered, cells, starts, columns.subarray(next, next + 4));
      }
      for (const column of columns.subarray(next)) {
        addOne(into, members, ordered, cells[column], starts[column]);
      }
      for (const column of columns) {
        into[2 * (floors.length + column)] += slope;
        into[2 * (floors.length + column) + 1] += curvature;
      }
    },
  };
}

function addOne(
  into: Histogram,
  members: Int32Array,
  ordered: Float64Array,
  cells: Uint16Array,
  start: number,
): void {
  for (let at = 0; at < members.length; at++) {
    const bin = (start + cells[members[at]]) << 1;
    into[bin] += ordered[at << 1];
    into[bin | 1] += ordered[(at << 1) | 1];
  }
}

/** Four columns share the reading of each row's gradients. */
function addFour(
  into: Histogram,
  members: Int32Array,
  ordered: Float64Array,
  cells: Uint16Array[],
  starts: Int32Array,
  columns: Int32Array,
): void {
  const cellsA = cells[columns[0]];
  const cellsB = cells[columns[1]];
  const cellsC = cells[columns[2]];
  const cellsD = cells[columns[3]];
  const startA = starts[columns[0]];
  const startB = starts[columns[1]];
  const startC = starts[columns[2]];
  const startD = starts[columns[3]];
  for (let at = 0; at < members.length; at++) {
    const row = members[at];
    const slope = ordered[at << 1];
    const curvature = ordered[(at << 1) | 1];
    const a = (startA + cellsA[row]) << 1;
    const b = (startB + cellsB[row]) << 1;
    const c = (startC + cellsC[row]) << 1;
    const d = (startD + cellsD[row]) << 1;
    into[a] += slope;
    into[a | 1] += curvature;
    into[b] += slope;
    into[b | 1] += curvature;
    into[c] += slope;
    into[c | 1] += curvature;
    into[d] += slope;
    into[d | 1] += curvature;
  }
}

/** Row by row, over the stored entries alone. */
function sparseHistograms(binned: Binned): Histograms {
  const { rows, offsets, indices, values } = binned.rows;
  const bins = indices.map((column, at) => binOf(binned, column, values[at]));
  const totalsAt = binned.floors.length;
  const cells = new Uint16Array(rows);
  return {
    subtracts: false,
    binsOf: (column) => writeColumn(binned, column, cells),
    gather(into, members, _columns, { slopes, curvatures }) {
      for (const row of members) {
        const slope = slopes[row];
        const curvature = curvatures[row];
        for (let at = offsets[row], end = offsets[row + 1]; at < end; at++) {
          const bin = 2 * bins[at];
          const total = 2 * (totalsAt + indices[at]);
          into[bin] += slope;
          into[bin + 1] += curvature;
          into[total] += slope;
          into[total + 1] += curvature;
        }
      }
    },
  };
}

export function histogramsOf(binned: Binned): Histograms {
  const { rows, columns, values } = binned.rows;
  return values.length >= (rows * columns) / 5 ? denseHistograms(binned) : sparseHistograms(binned);
}
