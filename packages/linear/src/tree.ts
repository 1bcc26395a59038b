import { breathe, Random } from "@glossa/core";
import type { Binned } from "./bins.js";
import { type Histogram, type Histograms, histogramsOf } from "./histograms.js";

/** A leaf's value, or a test that sends a row `below` if its column is under the threshold. */
export type Tree = number | { column: number; threshold: number; below: Tree; above: Tree };

interface Growth {
  maxDepth: number;
  learningRate: number;
  penalty: number;
  minLeafWeight: number;
  rowShare: number;
  columnShare: number;
  seed: number;
  signal?: AbortSignal;
}

interface Node {
  /** The rows that it learns from, and those that only follow its tests. */
  members: Int32Array;
  bystanders: Int32Array;
  slope: number;
  curvature: number;
  depth: number;
  histogram?: Histogram;
}

const LEAST_GAIN = 1e-6;

/** Grows trees on the slopes and curvatures of a loss (Chen and Guestrin, 2016). */
export class TreeGrower {
  /** Of each row; the caller fills both before it calls `grow`. */
  readonly slopes: Float64Array;
  readonly curvatures: Float64Array;
  /** After `grow`, the value of the leaf that each row reached. */
  readonly reached: Float64Array;
  private readonly histograms: Histograms;
  /** Histograms to use again, all zero. */
  private readonly spare: Histogram[] = [];
  private readonly random: Random;
  /** The rows, those of each node together. */
  private readonly order: Int32Array;
  private readonly scratch: Int32Array;
  /** Those that the present tree may test. */
  private columns: Int32Array;

  constructor(
    private readonly binned: Binned,
    private readonly growth: Growth,
  ) {
    const { rows, columns } = binned.rows;
    this.slopes = new Float64Array(rows);
    this.curvatures = new Float64Array(rows);
    this.reached = new Float64Array(rows);
    this.order = new Int32Array(rows);
    this.scratch = new Int32Array(rows);
    this.columns = new Int32Array(columns).map((_, column) => column);
    this.histograms = histogramsOf(binned);
    this.random = new Random(growth.seed);
  }

  grow(): Promise<Tree> {
    const { order, random, slopes, curvatures } = this;
    const { rowShare, columnShare } = this.growth;
    if (columnShare < 1) {
      const width = this.binned.rows.columns;
      const drawn = random.permutation(width).slice(0, Math.ceil(columnShare * width));
      this.columns = Int32Array.from(drawn).sort();
    }
    let [taken, left, slope, curvature] = [0, order.length, 0, 0];
    for (let row = 0; row < order.length; row++) {
      if (curvatures[row] > 0 && (rowShare === 1 || random.float() < rowShare)) {
        order[taken++] = row;
        slope += slopes[row];
        curvature += curvatures[row];
      } else order[--left] = row;
    }
    const [members, bystanders] = [order.subarray(0, taken), order.subarray(taken)];
    return this.growFrom({ members, bystanders, slope, curvature, depth: 0 });
  }

  private canSplit({ depth, curvature, members }: Node): boolean {
    const { maxDepth, minLeafWeight } = this.growth;
    return depth < maxDepth && members.length > 1 && curvature >= 2 * minLeafWeight - 1e-9;
  }

  private async growFrom(node: Node): Promise<Tree> {
    await breathe(this.growth.signal);
    if (!this.canSplit(node)) return this.leaf(node);
    node.histogram ??= this.gather(node);
    const split = this.bestSplit(node, node.histogram);
    if (!split) return this.leaf(node);
    const { column, bin, slope, curvature } = split;
    const cells = this.histograms.binsOf(column);
    const cut = bin - this.binned.starts[column];
    const members = this.partition(node.members, cells, cut);
    const bystanders = this.partition(node.bystanders, cells, cut);
    const [below, above] = [0, 1].map(
      (side): Node => ({
        members: members[side],
        bystanders: bystanders[side],
        slope: side === 0 ? slope : node.slope - slope,
        curvature: side === 0 ? curvature : node.curvature - curvature,
        depth: node.depth + 1,
      }),
    );
    const [small, large] = members[0].length < members[1].length ? [below, above] : [above, below];
    if (this.histograms.subtracts && this.canSplit(large)) {
      small.histogram = this.gather(small);
      large.histogram = subtract(node.histogram, small.histogram);
    } else this.release(node);
    const threshold = this.binned.floors[bin];
    return {
      column,
      threshold,
      below: await this.growFrom(below),
      above: await this.growFrom(above),
    };
  }

  private leaf(node: Node): number {
    const { learningRate, penalty } = this.growth;
    const value = (-learningRate * node.slope) / (node.curvature + penalty) || 0;
    for (const rows of [node.members, node.bystanders]) {
      for (let at = 0; at < rows.length; at++) this.reached[rows[at]] = value;
    }
    this.release(node);
    return value;
  }

  private gather({ members }: Node): Histogram {
    const { floors, zeros } = this.binned;
    const histogram = this.spare.pop() ?? new Float64Array(2 * (floors.length + zeros.length));
    this.histograms.gather(histogram, members, this.columns, this);
    return histogram;
  }

  private release({ histogram }: Node): void {
    if (!histogram) return;
    const { starts, zeros, floors } = this.binned;
    if (this.histograms.subtracts) histogram.fill(0);
    else {
      // Most columns of a sparse matrix were never touched.
      for (let column = 0; column < zeros.length; column++) {
        if (histogram[2 * (floors.length + column) + 1] === 0) continue;
        histogram.fill(0, 2 * starts[column], 2 * starts[column + 1]);
      }
      histogram.fill(0, 2 * floors.length);
    }
    this.spare.push(histogram);
  }

  /** The first bin of the upper side, and the sums of the lower. */
  private bestSplit({ slope, curvature }: Node, histogram: Histogram) {
    const { starts, zeros, floors } = this.binned;
    const { columns } = this;
    const { penalty } = this.growth;
    // Rounding must not pass off an empty side as a leaf.
    const least = Math.max(this.growth.minLeafWeight - 1e-9, 1e-9);
    let merit = (slope * slope) / (curvature + penalty) + LEAST_GAIN;
    let best: { column: number; bin: number; slope: number; curvature: number } | undefined;
    for (let at = 0; at < columns.length; at++) {
      const column = columns[at];
      const totals = 2 * (floors.length + column);
      if (histogram[totals + 1] < least) continue;
      const zero = zeros[column];
      let leftSlope = 0;
      let left = 0;
      for (let bin = starts[column], last = starts[column + 1] - 1; bin < last; bin++) {
        if (bin === zero) {
          // Absent entries are never visited: they are whatever the stored ones leave.
          leftSlope += slope - histogram[totals];
          left += curvature - histogram[totals + 1];
        } else if (histogram[2 * bin + 1] === 0) continue;
        leftSlope += histogram[2 * bin];
        left += histogram[2 * bin + 1];
        if (left < least) continue;
        const right = curvature - left;
        if (right < least) break;
        const rightSlope = slope - leftSlope;
        const own =
          (leftSlope * leftSlope) / (left + penalty) +
          (rightSlope * rightSlope) / (right + penalty);
        if (own <= merit) continue;
        // Of splits that differ only by rounding, the first stands.
        merit = own * (1 + 1e-10);
        best = { column, bin: bin + 1, slope: leftSlope, curvature: left };
      }
    }
    return best;
  }

  /** Moves the rows whose bin is under `cut` to the front, in order and without a branch. */
  private partition(rows: Int32Array, cells: Uint16Array, cut: number): Int32Array[] {
    const { scratch } = this;
    let below = 0;
    for (let at = 0; at < rows.length; at++) {
      const row = rows[at];
      rows[below] = row;
      scratch[at - below] = row;
      below += (cells[row] - cut) >>> 31;
    }
    rows.set(scratch.subarray(0, rows.length - below), below);
    return [rows.subarray(0, below), rows.subarray(below)];
  }
}

function subtract(whole: Histogram, part: Histogram): Histogram {
  for (let at = 0; at < whole.length; at++) whole[at] -= part[at];
  return whole;
}
