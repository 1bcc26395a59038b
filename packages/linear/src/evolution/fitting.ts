// Trains the linear model that some traits describe. It runs in any thread, with the same result.
import { Random } from "@glossa/core";
import { DualDescent } from "../dual-descent.js";
import { SparseMatrix } from "../sparse-matrix.js";
import type { Traits } from "./genes.js";
import { type GoalKind, goalsOf, type Lesson } from "./lesson.js";

export type Block = Pick<SparseMatrix, "columns" | "offsets" | "indices" | "values">;

export interface Job {
  traits: Traits;
  lesson: Lesson;
  kind: GoalKind;
  seed: number;
  keepsModel: boolean;
  /** As `Date.now()`. The outputs share the time, and each stops where it has got to. */
  until: number;
}

export interface Outcome {
  /** `[heldOut, outputs]` */
  scores: Float32Array;
  /** `[columns, outputs]`, over the unweighted columns of the blocks that are in use. */
  weights: Float32Array;
  bias: Float32Array;
  isCutShort: boolean;
  /** The model of a caller's own learner. */
  learned?: unknown;
}

const MOST_PASSES = 25;
const SLACK = 3;
const RARE = 0.1;

/** Some rows of the blocks side by side, each block times its weight. Those of weight 0 are left out. */
export function weightedRows(
  blocks: readonly Block[],
  weights: readonly number[],
  rows: Int32Array,
): SparseMatrix {
  const used = [...blocks.keys()].filter((at) => weights[at] > 0);
  const offsets = new Int32Array(rows.length + 1);
  for (let place = 0; place < rows.length; place++) {
    let end = offsets[place];
    for (const own of used)
      end += blocks[own].offsets[rows[place] + 1] - blocks[own].offsets[rows[place]];
    offsets[place + 1] = end;
  }
  const indices = new Int32Array(offsets[rows.length]);
  const values = new Float32Array(indices.length);
  const next = offsets.slice();
  let columns = 0;
  for (const own of used) {
    const [{ offsets: starts, indices: from, values: given }, weight] = [blocks[own], weights[own]];
    for (let place = 0; place < rows.length; place++) {
      let to = next[place];
      for (let at = starts[rows[place]], end = starts[rows[place] + 1]; at < end; at++) {
        indices[to] = columns + from[at];
        values[to++] = weight * given[at];
      }
      next[place] = to;
    }
    columns += blocks[own].columns;
  }
  return new SparseMatrix({ columns, offsets, indices, values });
}

/** Scales each column by how unevenly the two sides hold it, and keeps the rows' mean square. */
function contrasted(matrix: SparseMatrix, goals: Float32Array, power: number) {
  const { rows, columns, offsets, indices, values } = matrix;
  const [inside, outside] = [new Int32Array(columns), new Int32Array(columns)];
  const energy = new Float32Array(columns);
  const totals = [columns, columns];
  for (let row = 0; row < rows; row++) {
    if (Number.isNaN(goals[row])) continue;
    const counts = goals[row] > 0 ? inside : outside;
    totals[Number(goals[row] > 0)] += offsets[row + 1] - offsets[row];
    for (let at = offsets[row], end = offsets[row + 1]; at < end; at++) {
      counts[indices[at]]++;
      energy[indices[at]] += values[at] * values[at];
    }
  }
  const scales = new Float32Array(columns);
  // Most columns share one of a few pairs of small counts.
  const known = new Float32Array(32 * 32);
  let [before, after] = [0, 0];
  for (let column = 0; column < columns; column++) {
    const [held, others] = [inside[column], outside[column]];
    const slot = held < 32 && others < 32 ? 32 * held + others : -1;
    let scale = slot < 0 ? 0 : known[slot];
    if (scale === 0) {
      const ratio = Math.log(((held + 1) * totals[0]) / ((others + 1) * totals[1]));
      // Counts say nothing of a dense column, which every row holds.
      scale = held + others > 0.98 * rows ? 0.7 ** power : (Math.abs(ratio) + 0.02) ** power;
      if (slot >= 0) known[slot] = scale;
    }
    scales[column] = scale;
    before += energy[column];
    after += energy[column] * scale * scale;
  }
  const level = Math.sqrt(before / after) || 1;
  for (let column = 0; column < columns; column++) scales[column] *= level;
  const scaled = new Float32Array(values.length);
  for (let at = 0; at < values.length; at++) scaled[at] = values[at] * scales[indices[at]];
  return { scales, rows: { ...matrix, values: scaled } as SparseMatrix };
}

function costsOf({ rowWeights }: Lesson, goals: Float32Array, { cost, balance }: Traits) {
  const costs = new Float64Array(rowWeights).map((weight) => cost * weight);
  if (balance === 0) return costs;
  const sides = [cost, cost];
  for (let row = 0; row < goals.length; row++) {
    if (!Number.isNaN(goals[row])) sides[Number(goals[row] > 0)] += costs[row];
  }
  const factors = sides.map((side) => ((sides[0] + sides[1]) / 2 / side) ** balance);
  return costs.map((own, row) => own * factors[Number(goals[row] > 0)]);
}

export async function runJob(
  blocks: readonly Block[],
  job: Job,
  signal?: AbortSignal,
): Promise<Outcome> {
  const { traits, lesson, kind, keepsModel, until } = job;
  const outputs = lesson.goals.length;
  const matrix = weightedRows(blocks, traits.weights, lesson.train);
  const held = weightedRows(blocks, traits.weights, lesson.heldOut);
  const scores = new Float32Array(held.rows * outputs);
  const weights = new Float32Array(keepsModel ? matrix.columns * outputs : 0);
  const bias = new Float32Array(outputs);
  // Of two classes, one is the mirror image of the other.
  const isMirrored = kind === "choice" && outputs === 2;
  let [solver, isCutShort]: [DualDescent | undefined, boolean] = [undefined, false];
  for (let output = Number(isMirrored); output < outputs; output++) {
    const goals = goalsOf(lesson, output);
    const own = traits.contrast > 0 ? contrasted(matrix, goals, traits.contrast) : undefined;
    if (!solver || own || traits.balance > 0) {
      solver = new DualDescent(
        own?.rows ?? matrix,
        costsOf(lesson, goals, traits),
        kind !== "value",
      );
    }
    // Outputs differ in how long they take, so one may have somewhat more than its share.
    const left = outputs - output;
    const limits = {
      passes: MOST_PASSES,
      slack: SLACK,
      // From here, most rows of the other classes are already right and cost no update.
      bias: kind !== "value" && lesson.goals[output].places.length < RARE * goals.length ? -1 : 0,
      until: Date.now() + ((until - Date.now()) * 1.2) / (left + 0.2),
    };
    const { converged, losses } = await solver.solve(
      goals,
      new Random(job.seed, output),
      signal,
      limits,
    );
    isCutShort ||= !converged && losses.length < MOST_PASSES;
    const solved = solver.weights;
    for (let at = 0; own && at < solved.length; at++) solved[at] *= own.scales[at];
    bias[output] = solver.bias;
    for (let row = 0; row < held.rows; row++) {
      let sum = solver.bias;
      for (let at = held.offsets[row], end = held.offsets[row + 1]; at < end; at++) {
        sum += solved[held.indices[at]] * held.values[at];
      }
      scores[row * outputs + output] = sum;
    }
    for (let block = 0, at = 0; keepsModel && block < blocks.length; block++) {
      const weight = traits.weights[block];
      for (const end = at + (weight > 0 ? blocks[block].columns : 0); at < end; at++) {
        if (solved[at] !== 0) weights[at * outputs + output] = solved[at] * weight;
      }
    }
  }
  for (const values of isMirrored ? [scores, weights, bias] : []) {
    for (let at = 0; at < values.length; at += 2) values[at] = -values[at + 1];
  }
  return { scores, weights, bias, isCutShort };
}
