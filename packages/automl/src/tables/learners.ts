// The learners of `@glossa/linear` behind one face, with models that are plain data.
import { option } from "@glossa/core";
import {
  decisionValues,
  type LinearModel,
  type SparseMatrix,
  storedTrees,
  trainBoostedTrees,
  trainLinearOutputs,
  trainLinearSvm,
  trainLogisticRegression,
  trainSgdClassifier,
  trainSgdRegressor,
  treeScores,
} from "@glossa/linear";
import * as v from "valibot";
import { scaleOf } from "./coders.js";

export const LEARNERS = ["baseline", "linear", "svm", "sgd", "trees"] as const;
export type LearnerName = (typeof LEARNERS)[number];

/** `setting` is a cost, SGD's penalty or the depth of trees. */
export interface Candidate {
  learner: LearnerName;
  setting: number;
}

const SETTINGS: Record<LearnerName, number[]> = {
  linear: [1, 0.1, 10],
  baseline: [0],
  trees: [3, 6],
  svm: [0.1, 1],
  sgd: [1e-2, 1e-4],
};
/** The likeliest gains come first, in case time runs out. */
const AUTOMATIC: [LearnerName, number][] = [
  ["linear", 1],
  ["baseline", 0],
  ["linear", 10],
  ["linear", 0.1],
  ["trees", 3],
  ["svm", 0.1],
  ["trees", 6],
];

export function candidatesFor(learner: LearnerName | "auto", isRegression: boolean): Candidate[] {
  if (learner !== "auto") return SETTINGS[learner].map((setting) => ({ learner, setting }));
  const all = AUTOMATIC.map(([learner, setting]) => ({ learner, setting }));
  return all.filter(({ learner }) => !(isRegression && learner === "svm"));
}

export function nameOf({ learner, setting }: Candidate): string {
  const what = { baseline: "", linear: "cost", svm: "cost", sgd: "penalty", trees: "depth" }[
    learner
  ];
  return what ? `${learner}, ${what} ${setting}` : learner;
}

const numbers = v.array(v.number());

/** Predicts one target. Its scores are `shift + scale * ` those of its model. */
export const headSchema = v.object({
  shift: v.number(),
  scale: v.number(),
  model: v.union([
    v.object({ constant: numbers }),
    v.object({
      classes: option.wholeNumber(1),
      features: option.wholeNumber(0),
      weights: numbers,
      bias: numbers,
    }),
    storedTrees,
  ]),
});
export type Head = v.InferOutput<typeof headSchema>;

interface Fitting {
  /** Absent for a number. */
  classes?: number;
  rowWeights: number[];
  seed: number;
  signal?: AbortSignal;
}

const plain = (model: LinearModel) => ({
  ...model,
  weights: [...model.weights],
  bias: [...model.bias],
});

/** Log shares, with half a row more of each class so that none is impossible. */
function priorOf(targets: number[], { classes, rowWeights }: Fitting): number[] {
  if (classes === undefined) return [0];
  const unit = rowWeights.reduce((sum, weight) => sum + weight, 0) / targets.length;
  const sums = new Array<number>(classes).fill(0.5);
  for (const [row, target] of targets.entries()) sums[target] += rowWeights[row] / unit;
  return sums.map(Math.log);
}

async function fitModel(
  { learner, setting }: Candidate,
  rows: SparseMatrix,
  targets: number[],
  fitting: Fitting,
): Promise<Head["model"]> {
  const { classes, seed, ...shared } = fitting;
  if (learner === "baseline" || rows.columns === 0 || targets.every((one) => one === targets[0])) {
    return { constant: priorOf(targets, fitting) };
  }
  if (learner === "trees") {
    const growth = { rounds: 120, learningRate: 0.1, rowShare: 0.8, columnShare: 0.8 };
    return trainBoostedTrees(rows, targets, { ...fitting, ...growth, maxDepth: setting });
  }
  if (learner === "sgd") {
    const options = { ...shared, seed, penalty: setting };
    return plain(
      await (classes
        ? trainSgdClassifier(rows, targets, { ...options, classes, loss: "logistic" })
        : trainSgdRegressor(rows, targets, options)),
    );
  }
  const options = { ...shared, cost: setting };
  if (classes === undefined) {
    return plain(
      await trainLinearOutputs(rows, () => targets, {
        ...options,
        seed,
        outputs: 1,
        loss: "squared",
      }),
    );
  }
  return plain(
    await (learner === "svm"
      ? trainLinearSvm(rows, targets, { ...options, classes, seed })
      : trainLogisticRegression(rows, targets, { ...options, classes })),
  );
}

export async function fitHead(
  candidate: Candidate,
  rows: SparseMatrix,
  targets: number[],
  fitting: Fitting,
): Promise<Head> {
  const { mean: shift, scale } = fitting.classes
    ? { mean: 0, scale: 1 }
    : scaleOf(targets, fitting.rowWeights);
  const goals = targets.map((target) => (target - shift) / scale);
  return { shift, scale, model: await fitModel(candidate, rows, goals, fitting) };
}

/** For each row, a logit for each class, or its number. */
export function headScores({ shift, scale, model }: Head, rows: SparseMatrix): number[][] {
  let scores: (row: number) => Iterable<number>;
  if ("constant" in model) scores = () => model.constant;
  else {
    const all =
      "rounds" in model
        ? treeScores(model, rows)
        : decisionValues(
            {
              ...model,
              weights: Float32Array.from(model.weights),
              bias: Float32Array.from(model.bias),
            },
            rows,
          );
    const width = all.length / rows.rows;
    scores = (row) => all.subarray(row * width, (row + 1) * width);
  }
  return Array.from({ length: rows.rows }, (_, row) =>
    Array.from(scores(row), (score) => shift + scale * score),
  );
}
