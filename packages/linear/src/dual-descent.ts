import { breathe, type Random } from "@glossa/core";
import type { SparseMatrix } from "./sparse-matrix.js";

/** The spread of projected gradients at which a solution is accepted; LIBLINEAR's default. */
const TOLERANCE = 0.1;
export const MAX_PASSES = 1000;
const ENTRIES_PER_BREATH = 50_000;

/**
 * Two-class SVMs with the squared hinge loss, by dual coordinate descent with shrinking (Hsieh et
 * al., 2008, algorithm 3), and ridge regression, whose dual is the same without its bound. The bias
 * is the weight of a constant feature. One solver serves output after output, and `weights` and
 * `bias` hold the latest solution.
 */
export class DualDescent {
  readonly weights: Float64Array;
  bias = 0;
  /** What the squared loss adds to the diagonal of the dual problem, for each row. */
  private readonly ridges: Float64Array;
  private readonly curvatures: Float64Array;
  private readonly duals: Float64Array;
  /** The first `active` rows are in play; the rest lay outside the margin when last seen. */
  private readonly order: Int32Array;
  private active = 0;
  private shrinking = false;
  // Of the present pass.
  private highest = 0;
  private lowest = 0;
  private loss = 0;

  constructor(
    private readonly matrix: SparseMatrix,
    costs: Float64Array,
    private readonly isHinge: boolean,
  ) {
    const { rows, columns, offsets, values } = matrix;
    this.weights = new Float64Array(columns);
    this.ridges = costs.map((cost) => 0.5 / cost);
    this.duals = new Float64Array(rows);
    this.order = new Int32Array(rows);
    this.curvatures = new Float64Array(rows);
    for (let row = 0; row < rows; row++) {
      let sum = 1 + this.ridges[row];
      for (let at = offsets[row]; at < offsets[row + 1]; at++) sum += values[at] * values[at];
      this.curvatures[row] = sum;
    }
  }

  /**
   * Fits `goals`: signs under the hinge loss, else any numbers, and NaN for a row to leave out.
   * `losses` has the mean loss that each pass met. `until` is as `Date.now()`, the penalty draws
   * the bias towards `bias`, and `slack` multiplies the tolerance.
   */
  async solve(
    goals: Float32Array,
    random: Random,
    signal: AbortSignal | undefined,
    { passes = MAX_PASSES, until = Infinity, bias = 0, slack = 1 } = {},
  ) {
    let rows = 0;
    for (let row = 0; row < goals.length; row++) {
      if (!Number.isNaN(goals[row]) && this.ridges[row] < Infinity) this.order[rows++] = row;
    }
    this.weights.fill(0);
    this.bias = bias;
    this.duals.fill(0);
    this.active = rows;
    let settled = false;
    const losses: number[] = [];
    while (losses.length < passes) {
      const complete = this.active === rows;
      // A pass that only checks the solution changes little, and reads memory faster in order.
      if (settled) this.order.subarray(0, rows).sort();
      else random.shuffle(this.order.subarray(0, this.active));
      this.shrinking = losses.length > 0;
      this.highest = 0;
      this.lowest = 0;
      this.loss = 0;
      for (let next = 0; next < this.active; next = this.sweep(goals, next)) {
        await breathe(signal);
        const hasBegun = next > 0 || losses.length > 0;
        if (hasBegun && Date.now() > until) return { losses, converged: false };
      }
      losses.push(this.loss / (rows || 1));
      settled = this.highest - this.lowest <= slack * (this.isHinge ? TOLERANCE : TOLERANCE / 10);
      if (settled && complete) return { losses, converged: true };
      if (settled) this.active = rows;
    }
    return { losses, converged: false };
  }

  /** Updates rows from place `from` of the order for a short while; returns where to go on. */
  private sweep(goals: Float32Array, from: number): number {
    const { weights, duals, order, ridges, curvatures, isHinge } = this;
    const { offsets, indices, values } = this.matrix;
    let place = from;
    for (let work = 0; place < this.active && work < ENTRIES_PER_BREATH; ) {
      const row = order[place];
      const start = offsets[row];
      const end = offsets[row + 1];
      work += end - start + 1;
      const score = this.bias + dotRow(weights, indices, values, start, end);
      const sign = isHinge ? goals[row] : 1;
      const shortfall = sign * (goals[row] - score);
      const dual = duals[row];
      const gradient = ridges[row] * dual - shortfall;
      const isAtBound = isHinge && dual === 0;
      if (isAtBound && gradient > 0 && this.shrinking) {
        order[place] = order[--this.active];
        order[this.active] = row;
        continue;
      }
      place++;
      if (isAtBound && gradient >= 0) continue;
      if (shortfall > 0 || !isHinge) this.loss += shortfall * shortfall;
      this.highest = Math.max(this.highest, gradient);
      this.lowest = Math.min(this.lowest, gradient);
      duals[row] = Math.max(isHinge ? 0 : -Infinity, dual - gradient / curvatures[row]);
      const step = sign * (duals[row] - dual);
      for (let at = start; at < end; at++) weights[indices[at]] += step * values[at];
      this.bias += step;
    }
    return place;
  }
}

/** Four running sums let the processor overlap the additions. */
function dotRow(
  weights: Float64Array,
  indices: Int32Array,
  values: Float32Array,
  start: number,
  end: number,
): number {
  let first = 0;
  let second = 0;
  let third = 0;
  let fourth = 0;
  let at = start;
  for (; at + 3 < end; at += 4) {
    first += weights[indices[at]] * values[at];
    second += weights[indices[at + 1]] * values[at + 1];
    third += weights[indices[at + 2]] * values[at + 2];
    fourth += weights[indices[at + 3]] * values[at + 3];
  }
  for (; at < end; at++) first += weights[indices[at]] * values[at];
  return first + second + third + fourth;
}
