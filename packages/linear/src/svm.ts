import { GlossaError, option, parseOptions, Random, type Supervision } from "@glossa/core";
import * as v from "valibot";
import { DualDescent, MAX_PASSES } from "./dual-descent.js";
import { emptyModel, type LinearModel, mirror } from "./linear-model.js";
import type { SparseMatrix } from "./sparse-matrix.js";
import { checkTargets, requireRows } from "./targets.js";

interface SolverOptions extends Supervision {
  /** The price of a training error, often called C; lower is smoother. Default 1. */
  cost?: number;
  /** Multiplies the cost of each row; 0 leaves a row out. Default 1 throughout. */
  rowWeights?: ArrayLike<number>;
  /** Default 0. */
  seed?: number;
  /**
   * Called once, at the end, with the mean loss of each pass over the rows. A row's loss is taken
   * just before the model learns from it, and an output that has converged keeps its last value.
   */
  onLossCurve?: (losses: number[]) => void;
}

export interface LinearSvmOptions extends SolverOptions {
  /** Targets run from 0 to `classes - 1`. */
  classes: number;
}

export interface LinearOutputsOptions extends SolverOptions {
  outputs: number;
  /** `hinge` is an SVM on goals of 1 and -1; `squared` is ridge regression. */
  loss: "hinge" | "squared";
}

const isWeight = (weight: number) => weight >= 0 && weight < Infinity;
const solverEntries = {
  cost: v.optional(option.positive, 1),
  rowWeights: v.optional(
    v.custom<ArrayLike<number>>(
      (weights) =>
        "length" in Object(weights) && Array.from(Object(weights), Number).every(isWeight),
      "must be a list of numbers of at least 0",
    ),
  ),
  seed: v.optional(option.seed, 0),
  onLossCurve: v.optional(option.callback<number[]>()),
  ...option.supervision,
};
const svmSchema = v.strictObject({ classes: option.wholeNumber(1), ...solverEntries });
const outputsSchema = v.strictObject({
  outputs: option.wholeNumber(1),
  loss: v.picklist(["hinge", "squared"]),
  ...solverEntries,
});

/** Fits the named outputs of a new model, one after another. */
async function solveEach(
  rows: SparseMatrix,
  problems: number[],
  goalsOf: (output: number) => Float32Array,
  settings: v.InferOutput<typeof outputsSchema>,
): Promise<LinearModel> {
  const { outputs, loss, cost, rowWeights, seed, ...watch } = settings;
  requireRows(rows.rows);
  if (rowWeights && rowWeights.length !== rows.rows) {
    const problem = `There are ${rowWeights.length} row weights for ${rows.rows} rows.`;
    throw new GlossaError("INVALID_INPUT", problem);
  }
  const model = emptyModel(outputs, rows.columns);
  const costs = new Float64Array(rows.rows).map((_, row) => cost * (rowWeights?.[row] ?? 1));
  const solver = new DualDescent(rows, costs, loss === "hinge");
  const curves: number[][] = [];
  const report = () =>
    watch.onProgress?.({ stage: "Training", completed: curves.length, total: problems.length });
  let unconverged = 0;
  report();
  for (const own of problems) {
    const random = new Random(seed, own);
    const { losses, converged } = await solver.solve(goalsOf(own), random, watch.signal);
    for (let feature = 0; feature < rows.columns; feature++) {
      const weight = solver.weights[feature];
      if (weight !== 0) model.weights[feature * outputs + own] = weight;
    }
    model.bias[own] = solver.bias;
    if (!converged) unconverged++;
    curves.push(losses);
    report();
  }
  if (unconverged > 0) {
    watch.onWarning?.({
      code: "NOT_CONVERGED",
      message:
        `The linear model had not converged after ${MAX_PASSES} passes, for ${unconverged} of ` +
        `${problems.length} classes. Lower the cost, or scale the rows to unit length.`,
    });
  }
  watch.onLossCurve?.(meanCurve(curves));
  return model;
}

/**
 * Trains a linear support vector machine for each class against the rest, with the squared hinge
 * loss and an L2 penalty. A class that has no rows is never the prediction.
 */
export async function trainLinearSvm(
  rows: SparseMatrix,
  targets: ArrayLike<number>,
  options: LinearSvmOptions,
): Promise<LinearModel> {
  const { classes, ...settings } = parseOptions(svmSchema, options);
  checkTargets(targets, rows.rows, classes);
  const indices = Float32Array.from(targets);
  const present = [...new Set(indices)].sort((left, right) => left - right);
  // Of two classes, one is the mirror image of the other.
  const problems = present.length === 2 ? present.slice(1) : present;
  const signsOf = (own: number) => indices.map((target) => (target === own ? 1 : -1));
  const model = await solveEach(rows, problems, signsOf, {
    ...settings,
    outputs: classes,
    loss: "hinge",
  });
  if (present.length === 2) mirror(model, present);
  if (present.length < classes) demoteAbsent(model, present);
  return model;
}

/**
 * Trains independent outputs, as for several labels or for regression. `goalsOf` gives one output's
 * goal for each row, or NaN where it is not known.
 */
export async function trainLinearOutputs(
  rows: SparseMatrix,
  goalsOf: (output: number) => ArrayLike<number>,
  options: LinearOutputsOptions,
): Promise<LinearModel> {
  const settings = parseOptions(outputsSchema, options);
  const isHinge = settings.loss === "hinge";
  const isGoal = (goal: number) =>
    Number.isNaN(goal) || (isHinge ? Math.abs(goal) === 1 : Number.isFinite(goal));
  const checked = (output: number) => {
    const goals = Float32Array.from(goalsOf(output));
    if (goals.length === rows.rows && goals.every(isGoal)) return goals;
    const wanted = isHinge ? "1, -1 or NaN" : "a finite number or NaN";
    const problem = `Output ${output} needs ${wanted} for each of ${rows.rows} rows.`;
    throw new GlossaError("INVALID_INPUT", problem);
  };
  return solveEach(rows, [...Array(settings.outputs).keys()], checked, settings);
}

/**
 * Scores each absent class one margin below the mean of the others. It then never wins, yet a
 * held-out row of that class does not have a loss so large that it upsets calibration.
 */
function demoteAbsent({ classes, weights, bias }: LinearModel, present: number[]): void {
  const known = new Set(present);
  const absent = [...bias.keys()].filter((own) => !known.has(own));
  const fill = (values: Float32Array, start: number, margin: number) => {
    let sum = 0;
    for (const own of present) sum += values[start + own];
    for (const own of absent) values[start + own] = sum / present.length - margin;
  };
  for (let start = 0; start < weights.length; start += classes) fill(weights, start, 0);
  fill(bias, 0, 1);
}

function meanCurve(curves: number[][]): number[] {
  const length = curves.reduce((longest, curve) => Math.max(longest, curve.length), 0);
  return Array.from({ length }, (_, pass) => {
    const total = curves.reduce((sum, curve) => sum + curve[Math.min(pass, curve.length - 1)], 0);
    return total / curves.length;
  });
}
