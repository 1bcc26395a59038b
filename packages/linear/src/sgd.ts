import { breathe, GlossaError, option, parseOptions, Random, type Supervision } from "@glossa/core";
import * as v from "valibot";
import { emptyModel, type LinearModel, mirror } from "./linear-model.js";
import { rowWeights, totalOf, type Weighted, weightsOf } from "./row-weights.js";
import type { SparseMatrix } from "./sparse-matrix.js";
import { checkTraining } from "./targets.js";

interface SgdOptions extends Supervision, Weighted {
  /** The strength of the penalty, often called alpha. Default 1e-4. */
  penalty?: number;
  /** The share of the penalty that is L1 rather than L2. Default 0. */
  l1Share?: number;
  /** Default 1,000. */
  maxPasses?: number;
  /** Stop after five passes that do not lower the mean loss by this much. Default 1e-3. */
  tolerance?: number;
  /** Default 0. */
  seed?: number;
}

export interface SgdClassifierOptions extends SgdOptions {
  /** Targets run from 0 to `classes - 1`. */
  classes: number;
  /** Default `hinge`. */
  loss?: "hinge" | "logistic";
}

export interface SgdRegressorOptions extends SgdOptions {
  /** The first step; later ones shrink by the fourth root of their number. Default 0.01. */
  learningRate?: number;
}

const shared = v.strictObject({
  penalty: v.optional(option.positive, 1e-4),
  l1Share: v.optional(v.pipe(option.nonNegative, v.maxValue(1, "must be at most 1")), 0),
  maxPasses: v.optional(option.wholeNumber(1), 1000),
  tolerance: v.optional(option.nonNegative, 1e-3),
  seed: v.optional(option.seed, 0),
  rowWeights,
  ...option.supervision,
});
const classifierSchema = v.strictObject({
  classes: option.wholeNumber(2),
  loss: v.optional(v.picklist(["hinge", "logistic"]), "hinge"),
  ...shared.entries,
});
const regressorSchema = v.strictObject({
  learningRate: v.optional(option.positive, 0.01),
  ...shared.entries,
});

type Loss = Record<"value" | "slope", (score: number, goal: number) => number>;

const LOSSES = {
  hinge: {
    value: (score, goal) => Math.max(0, 1 - score * goal),
    slope: (score, goal) => (score * goal <= 1 ? -goal : 0),
  },
  logistic: {
    value: (score, goal) => Math.max(0, -score * goal) + Math.log1p(Math.exp(-Math.abs(score))),
    slope: (score, goal) => -goal / (1 + Math.exp(score * goal)),
  },
  squared: {
    value: (score, goal) => (score - goal) ** 2 / 2,
    slope: (score, goal) => score - goal,
  },
} satisfies Record<string, Loss>;

const PATIENCE = 5;

interface Descent extends v.InferOutput<typeof shared> {
  loss: Loss;
  rateAt: (step: number) => number;
  /** Scales the steps of the bias. */
  biasRate: number;
}

/** Fits one output of `model`. The L1 part is the cumulative penalty of Tsuruoka et al. (2009). */
async function descend(
  { rows, columns, offsets, indices, values }: SparseMatrix,
  goals: ArrayLike<number>,
  { model, output }: { model: LinearModel; output: number },
  settings: Descent,
): Promise<void> {
  const { loss, rateAt, biasRate, penalty, l1Share, maxPasses, tolerance, signal } = settings;
  const random = new Random(settings.seed, output);
  // Relative to their mean, so that the unit of the row weights does not change the steps.
  const given = weightsOf(settings, rows);
  const unit = totalOf(given) / rows;
  // The true weights are `scale` times these, so that L2 decay costs one product a row.
  const weights = new Float64Array(columns);
  const paid = new Float64Array(columns);
  let [scale, bias, owed, step, stalled, least] = [1, 0, 0, 0, 0, Infinity];
  for (let pass = 0; pass < maxPasses && stalled < PATIENCE; pass++) {
    await breathe(signal);
    let total = 0;
    for (const row of random.permutation(rows)) {
      const end = offsets[row + 1];
      let sum = 0;
      for (let at = offsets[row]; at < end; at++) sum += weights[indices[at]] * values[at];
      const score = sum * scale + bias;
      const rate = rateAt(step++);
      const share = given[row] / unit;
      const change = -rate * share * loss.slope(score, goals[row]);
      total += share * loss.value(score, goals[row]);
      scale *= Math.max(0, 1 - (1 - l1Share) * rate * penalty);
      if (scale < 1e-9) {
        for (let at = 0; at < columns; at++) weights[at] *= scale;
        scale = 1;
      }
      bias += change * biasRate;
      if (change !== 0) {
        const scaled = change / scale;
        for (let at = offsets[row]; at < end; at++) weights[indices[at]] += scaled * values[at];
      }
      if (l1Share === 0) continue;
      owed += l1Share * rate * penalty;
      for (let at = offsets[row]; at < end; at++) {
        const column = indices[at];
        const before = weights[column] * scale;
        const sign = Math.sign(before);
        const after = sign * Math.max(0, Math.abs(before) - owed - sign * paid[column]);
        paid[column] += after - before;
        weights[column] = after / scale;
      }
    }
    if (!Number.isFinite(Math.fround(total))) {
      throw new GlossaError("NON_FINITE_LOSS", `The loss overflowed in pass ${pass + 1}.`, {
        remedy: "Scale the features and the targets, or take smaller steps.",
      });
    }
    stalled = total > least - tolerance * rows ? stalled + 1 : 0;
    least = Math.min(least, total);
  }
  for (let at = 0; at < columns; at++)
    model.weights[at * model.classes + output] = weights[at] * scale;
  model.bias[output] = bias;
  if (stalled < PATIENCE) {
    const message = `The loss was still falling after ${maxPasses} passes. Raise maxPasses.`;
    settings.onWarning?.({ code: "NOT_CONVERGED", message });
  }
}

/** In sparse rows the bias moves far more often than a weight, so it takes smaller steps. */
function biasRateOf({ rows, columns, values }: SparseMatrix): number {
  return values.length < (rows * columns) / 2 ? 0.01 : 1;
}

/** Trains each class against the rest by stochastic gradient descent (Bottou, 2010). */
export async function trainSgdClassifier(
  rows: SparseMatrix,
  targets: ArrayLike<number>,
  options: SgdClassifierOptions,
): Promise<LinearModel> {
  const { classes, loss, ...settings } = parseOptions(classifierSchema, options);
  checkTraining(targets, rows.rows, classes);
  const model = emptyModel(classes, rows.columns);
  const rateAt = (step: number) => 1 / (settings.penalty ** 0.25 + settings.penalty * step);
  const descent = { ...settings, loss: LOSSES[loss], rateAt, biasRate: biasRateOf(rows) };
  for (let output = classes === 2 ? 1 : 0; output < classes; output++) {
    const signs = Float32Array.from(targets, (target) => (target === output ? 1 : -1));
    await descend(rows, signs, { model, output }, descent);
    settings.onProgress?.({ stage: "Training", completed: output + 1, total: classes });
  }
  if (classes === 2) mirror(model, [0, 1]);
  return model;
}

/** Least squares by stochastic gradient descent. The model has one output. */
export async function trainSgdRegressor(
  rows: SparseMatrix,
  targets: ArrayLike<number>,
  options: SgdRegressorOptions = {},
): Promise<LinearModel> {
  const { learningRate, ...settings } = parseOptions(regressorSchema, options);
  checkTraining(targets, rows.rows);
  const model = emptyModel(1, rows.columns);
  const rateAt = (step: number) => learningRate / (step + 1) ** 0.25;
  const descent = { ...settings, loss: LOSSES.squared, rateAt, biasRate: 1 };
  await descend(rows, targets, { model, output: 0 }, descent);
  settings.onProgress?.({ stage: "Training", completed: 1, total: 1 });
  return model;
}
