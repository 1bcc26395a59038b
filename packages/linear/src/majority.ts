import { breathe, option, parseOptions, type Supervision } from "@glossa/core";
import * as v from "valibot";
import { emptyModel, type LinearModel } from "./linear-model.js";
import { classShares, rowWeights, type Weighted, weightsOf } from "./row-weights.js";
import type { SparseMatrix } from "./sparse-matrix.js";
import { checkTraining } from "./targets.js";

const schema = v.strictObject({
  classes: option.wholeNumber(1),
  rowWeights,
  ...option.supervision,
});

/** The baseline that ignores the features: a class's score is its share of the training rows. */
export async function trainMajority(
  rows: SparseMatrix,
  targets: ArrayLike<number>,
  options: Supervision & Weighted & { classes: number },
): Promise<LinearModel> {
  const { classes, signal } = parseOptions(schema, options);
  checkTraining(targets, rows.rows, classes);
  await breathe(signal);
  const model = emptyModel(classes, rows.columns);
  model.bias.set(classShares(targets, classes, weightsOf(options, rows.rows)));
  return model;
}
