import { option, parseOptions, type Supervision } from "@glossa/core";
import * as v from "valibot";
import { minimize, type Objective } from "./lbfgs.js";
import { emptyModel, type LinearModel } from "./linear-model.js";
import { addScores, addSlopes } from "./row-products.js";
import { rowWeights, totalOf, type Weighted, weightsOf } from "./row-weights.js";
import type { SparseMatrix } from "./sparse-matrix.js";
import { checkTraining } from "./targets.js";

export interface LogisticOptions extends Supervision, Weighted {
  /** Targets run from 0 to `classes - 1`. */
  classes: number;
  /** The price of a training error, often called C; lower is smoother. Default 1. */
  cost?: number;
  /** Default 500. */
  maxIterations?: number;
}

const schema = v.strictObject({
  classes: option.wholeNumber(2),
  cost: v.optional(option.positive, 1),
  maxIterations: v.optional(option.wholeNumber(1), 500),
  rowWeights,
  ...option.supervision,
});

/** The mean penalised log loss of `[features + 1, free]`: the last `free` classes, bias last. */
function logLoss(
  matrix: SparseMatrix,
  targets: ArrayLike<number>,
  weights: Float64Array,
  { classes, free, cost }: { classes: number; free: number; cost: number },
): Objective {
  const { rows, columns } = matrix;
  const mass = totalOf(weights);
  const biasAt = columns * free;
  const sums = new Float64Array(biasAt + free);
  const scores = new Float64Array(classes);
  const moving = scores.subarray(classes - free);
  return (x, gradient) => {
    let loss = 0;
    for (let at = 0; at < biasAt; at++) {
      loss += (x[at] * x[at]) / (2 * cost);
      sums[at] = x[at] / cost;
    }
    sums.fill(0, biasAt);
    for (let row = 0; row < rows; row++) {
      const weight = weights[row];
      scores[0] = 0;
      for (let own = 0; own < free; own++) moving[own] = x[biasAt + own];
      addScores(matrix, row, x, moving);
      let top = scores[0];
      for (let own = 1; own < classes; own++) top = Math.max(top, scores[own]);
      loss += weight * (top - scores[targets[row]]);
      let total = 0;
      for (let own = 0; own < classes; own++) {
        scores[own] = Math.exp(scores[own] - top);
        total += scores[own];
      }
      loss += weight * Math.log(total);
      for (let own = 0; own < classes; own++) scores[own] *= weight / total;
      scores[targets[row]] -= weight;
      for (let own = 0; own < free; own++) sums[biasAt + own] += moving[own];
      addSlopes(matrix, row, moving, sums);
    }
    for (let at = 0; at < sums.length; at++) gradient[at] = sums[at] / mass;
    return loss / mass;
  };
}

/**
 * Multinomial logistic regression with an L2 penalty that spares the bias. `softmaxRows` turns its
 * decision values into probabilities.
 */
export async function trainLogisticRegression(
  rows: SparseMatrix,
  targets: ArrayLike<number>,
  options: LogisticOptions,
): Promise<LinearModel> {
  const { classes, cost, rowWeights, ...search } = parseOptions(schema, options);
  checkTraining(targets, rows.rows, classes);
  const model = emptyModel(classes, rows.columns);
  // Of two classes, the first scores 0 and the second scores the log odds.
  const free = classes === 2 ? 1 : classes;
  const objective = logLoss(rows, targets, weightsOf({ rowWeights }, rows.rows), {
    classes,
    free,
    cost,
  });
  const start = new Float32Array((rows.columns + 1) * free);
  const { x, iterations } = await minimize(objective, start, search);
  for (let feature = 0; feature < rows.columns; feature++) {
    const run = x.subarray(feature * free, (feature + 1) * free);
    model.weights.set(run, (feature + 1) * classes - free);
  }
  model.bias.set(x.subarray(-free), classes - free);
  if (iterations === search.maxIterations) {
    search.onWarning?.({
      code: "NOT_CONVERGED",
      message:
        `Logistic regression had not converged after ${iterations} iterations. ` +
        "Raise maxIterations, lower the cost, or scale the features.",
    });
  }
  return model;
}
