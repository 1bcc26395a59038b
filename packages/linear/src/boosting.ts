import { GlossaError, option, parseOptions, type Supervision } from "@glossa/core";
import * as v from "valibot";
import { binColumns } from "./bins.js";
import { softmaxRows } from "./calibration.js";
import { type FoldOptions, foldEntries, splitFolds } from "./folds.js";
import { classShares, rowWeights, type Weighted, weightedMean, weightsOf } from "./row-weights.js";
import { checkWidth, type SparseMatrix } from "./sparse-matrix.js";
import { checkTraining, mean } from "./targets.js";
import { type Tree, TreeGrower } from "./tree.js";
import { addRounds } from "./tree-walk.js";

export interface BoostingOptions extends Supervision, Weighted {
  /** Targets run from 0 to `classes - 1`. Without it, they are numbers to regress on. */
  classes?: number;
  /** Default 100. With early stopping, it is the most to try. */
  rounds?: number;
  /** Default 0.3. */
  learningRate?: number;
  /** Up to 32. Default 6. */
  maxDepth?: number;
  /** The L2 penalty on a leaf's value. Default 1. */
  penalty?: number;
  /** The least sum of the loss's second derivative in a leaf. Default 1. */
  minLeafWeight?: number;
  /** For the values of a column other than 0; up to 4,096. Default 256. */
  maxBins?: number;
  /** The share of the rows that each tree learns from, drawn anew for each. Default 1. */
  rowShare?: number;
  /** The share of the columns that each tree may test. Default 1. */
  columnShare?: number;
  /** For those draws. Default 0. */
  seed?: number;
  /** Chooses the rounds by cross-validation, until `patience` (default 20) bring no gain. */
  earlyStopping?: FoldOptions & { patience?: number };
}

export interface BoostedTrees {
  features: number;
  /** The score of each output before any tree. */
  base: number[];
  /** The trees of each round, for the last outputs: of two classes, only the second has one. */
  rounds: Tree[][];
  /** With early stopping, the held-out log loss or squared error after each round tried. */
  validationLosses?: number[];
}

const between = (least: number, most: number) =>
  v.pipe(option.wholeNumber(least), v.maxValue(most, `must be at most ${most}`));

const share = v.optional(v.pipe(option.positive, v.maxValue(1, "must be at most 1")), 1);

const schema = v.strictObject({
  classes: v.optional(between(2, 10_000)),
  rounds: v.optional(option.wholeNumber(1), 100),
  learningRate: v.optional(option.positive, 0.3),
  maxDepth: v.optional(between(1, 32), 6),
  penalty: v.optional(option.nonNegative, 1),
  minLeafWeight: v.optional(option.nonNegative, 1),
  maxBins: v.optional(between(2, 4096), 256),
  rowShare: share,
  columnShare: share,
  seed: v.optional(option.seed, 0),
  rowWeights,
  earlyStopping: v.optional(
    v.strictObject({ ...foldEntries, patience: v.optional(option.wholeNumber(1), 20) }),
  ),
  ...option.supervision,
});
type Settings = v.InferOutput<typeof schema>;

function baseOf(
  targets: ArrayLike<number>,
  classes: number | undefined,
  weights: Float64Array,
): number[] {
  if (classes === undefined) return [weightedMean(targets, weights)];
  const logs = Array.from(classShares(targets, classes, weights), (share) =>
    Math.log(share || 1e-6),
  );
  return logs.map((log) => log - logs[0]);
}

function repeated(base: number[], rows: number): Float32Array {
  return new Float32Array(rows * base.length).map((_, at) => base[at % base.length]);
}

/** Returns the starting scores, and a function that grows the trees of one more round. */
async function startBoosting(rows: SparseMatrix, targets: ArrayLike<number>, settings: Settings) {
  const { classes, maxBins, signal } = settings;
  const grower = new TreeGrower(await binColumns(rows, maxBins, signal), settings);
  const weights = weightsOf(settings, rows.rows);
  const base = baseOf(targets, classes, weights);
  const outputs = base.length;
  const scores = repeated(base, rows.rows);
  // When every class moves at once, half a Newton step is the safe one.
  const caution = outputs > 2 ? 2 : 1;
  const nextRound = async () => {
    const shares = classes === undefined ? undefined : softmaxRows(scores, classes);
    const trees: Tree[] = [];
    for (let own = classes === 2 ? 1 : 0; own < outputs; own++) {
      for (let row = 0; row < rows.rows; row++) {
        const guess = (shares ?? scores)[row * outputs + own];
        const goal = shares ? Number(targets[row] === own) : targets[row];
        grower.slopes[row] = weights[row] * (guess - goal);
        const curvature = shares ? Math.max(caution * guess * (1 - guess), 1e-16) : 1;
        grower.curvatures[row] = weights[row] * curvature;
      }
      trees.push(await grower.grow());
      for (let row = 0; row < rows.rows; row++) scores[row * outputs + own] += grower.reached[row];
    }
    if (scores.every(Number.isFinite)) return trees;
    throw new GlossaError("NON_FINITE_LOSS", "The scores of the trees overflowed.", {
      remedy: "Lower the learning rate, or raise the penalty.",
    });
  };
  return { base, nextRound };
}

function rowLosses(scores: Float32Array, targets: number[], classes: number | undefined): number[] {
  if (classes === undefined) return targets.map((target, row) => (scores[row] - target) ** 2);
  const shares = softmaxRows(scores, classes);
  return targets.map((own, row) => -Math.log(Math.max(shares[row * classes + own], 1e-16)));
}

/** Boosts all the folds in step, so that their mean loss decides when to stop. */
async function chooseRounds(
  folds: ReturnType<typeof splitFolds<number>>,
  weights: Float64Array,
  patience: number,
  settings: Settings,
): Promise<{ rounds: number; losses: number[] }> {
  const runs = [];
  for (const { train, heldOut } of folds) {
    const [rowWeights, held] = [train, heldOut].map(({ chosen }) =>
      Float64Array.from(chosen, (row) => weights[row]),
    );
    if (!held.some((weight) => weight > 0)) continue;
    const { base, nextRound } = await startBoosting(train.rows, train.targets, {
      ...settings,
      rowWeights,
    });
    runs.push({ ...heldOut, held, nextRound, scores: repeated(base, heldOut.rows.rows) });
  }
  const losses: number[] = [];
  let best = 0;
  for (let round = 0; round < settings.rounds && round - best <= patience; round++) {
    for (const { rows, scores, nextRound } of runs) addRounds(scores, [await nextRound()], rows);
    losses.push(
      mean(
        runs.map((run) =>
          weightedMean(rowLosses(run.scores, run.targets, settings.classes), run.held),
        ),
      ),
    );
    if (losses[round] < losses[best]) best = round;
    const progress = { stage: "Cross-validating", completed: round + 1, total: settings.rounds };
    settings.onProgress?.(progress);
  }
  return { rounds: best + 1, losses };
}

/** Gradient-boosted trees over histograms, with the log loss or, for regression, squared error. */
export async function trainBoostedTrees(
  rows: SparseMatrix,
  targets: ArrayLike<number>,
  options: BoostingOptions = {},
): Promise<BoostedTrees> {
  const settings = parseOptions(schema, options);
  checkTraining(targets, rows.rows, settings.classes);
  const { earlyStopping: stopping } = settings;
  const chosen =
    stopping &&
    (await chooseRounds(
      splitFolds(rows, targets, stopping),
      weightsOf(settings, rows.rows),
      stopping.patience,
      settings,
    ));
  const total = (chosen ?? settings).rounds;
  const { base, nextRound } = await startBoosting(rows, targets, settings);
  const rounds: Tree[][] = [];
  while (rounds.length < total) {
    rounds.push(await nextRound());
    settings.onProgress?.({ stage: "Boosting", completed: rounds.length, total });
  }
  return {
    features: rows.columns,
    base,
    rounds,
    ...(chosen && { validationLosses: chosen.losses }),
  };
}

/** Logits, `[rows, classes]`; for regression, a number for each row. */
export function treeScores(model: BoostedTrees, rows: SparseMatrix): Float32Array {
  checkWidth(rows, model.features);
  const scores = repeated(model.base, rows.rows);
  addRounds(scores, model.rounds, rows);
  return scores;
}
