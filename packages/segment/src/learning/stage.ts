// A classifier of single regions. It has a member for each fold of the images, so that what comes
// after it learns from guesses on images that the guesser never saw.
import { breathe, Random, type Supervision } from "@glossa/core";
import {
  type BoostedTrees,
  decisionValues,
  fitTemperature,
  type LinearModel,
  SparseMatrix,
  softmaxRows,
  trainBoostedTrees,
  trainLinearSvm,
  trainLogisticRegression,
  treeScores,
} from "@glossa/linear";

export const LEARNERS = ["trees", "logistic", "svm"] as const;
export type LearnerName = (typeof LEARNERS)[number];

export interface Stage {
  /** Of each column in training; rows are brought to a mean of 0 and a deviation of 1. */
  means: Float32Array;
  deviations: Float32Array;
  members: (BoostedTrees | LinearModel)[];
  temperature: number;
}

/** The regions of one image. */
export interface Lesson {
  /** `[regions, columns]` */
  rows: Float32Array;
  labels: Int32Array;
  weights: Float64Array;
  fold: number;
}

export interface StageSettings extends Supervision {
  learner: LearnerName;
  classes: number;
  rounds: number;
  c: number;
  seed: number;
  name: string;
}

/** More regions than these add time and little else, so a member learns from a sample. */
const MOST_ROWS = { trees: 80_000, logistic: 30_000, svm: 30_000 };
const MOST_DEVIATIONS = 6;

function moments(lessons: readonly Lesson[]) {
  const columns = lessons[0].rows.length / lessons[0].labels.length;
  const [sums, squares] = [new Float64Array(columns), new Float64Array(columns)];
  const count = lessons.reduce((total, { labels }) => total + labels.length, 0);
  for (const { rows } of lessons) {
    for (let at = 0; at < rows.length; at++) {
      sums[at % columns] += rows[at];
      squares[at % columns] += rows[at] * rows[at];
    }
  }
  const means = Float32Array.from(sums, (sum) => sum / count);
  const deviations = Float32Array.from(squares, (square, at) => {
    const deviation = Math.sqrt(square / count - (sums[at] / count) ** 2);
    return deviation > 1e-6 * (Math.abs(means[at]) || 1) ? deviation : 1;
  });
  return { means, deviations };
}

function standardized({ means, deviations }: Stage, parts: readonly Float32Array[]): SparseMatrix {
  const matrix = SparseMatrix.dense(parts, means.length);
  const { indices, values } = matrix;
  for (let at = 0; at < values.length; at++) {
    const own = (values[at] - means[indices[at]]) / deviations[indices[at]];
    values[at] = Math.max(-MOST_DEVIATIONS, Math.min(MOST_DEVIATIONS, own));
  }
  return matrix;
}

function fitMember(stage: Stage, lessons: readonly Lesson[], settings: StageSettings) {
  const { learner, classes, rounds, c, seed, signal, onProgress } = settings;
  const columns = stage.means.length;
  const known = lessons.flatMap((lesson) =>
    [...lesson.labels.keys()].filter((id) => lesson.labels[id] >= 0).map((id) => ({ lesson, id })),
  );
  const drawn = new Random(seed).shuffle(known).slice(0, MOST_ROWS[learner]);
  const rows = standardized(
    stage,
    drawn.map(({ lesson, id }) => lesson.rows.subarray(id * columns, (id + 1) * columns)),
  );
  const labels = drawn.map(({ lesson, id }) => lesson.labels[id]);
  const rowWeights = drawn.map(({ lesson, id }) => lesson.weights[id]);
  const common = { classes, rowWeights, signal, onProgress };
  // Regions of one image are far from independent, so the linear learners are held back hard, and
  // stopping them short of convergence does no harm.
  if (learner === "logistic") {
    return trainLogisticRegression(rows, labels, { ...common, cost: c, maxIterations: 60 });
  }
  if (learner === "svm") return trainLinearSvm(rows, labels, { ...common, cost: c / 10, seed });
  return trainBoostedTrees(rows, labels, {
    ...common,
    rounds,
    seed,
    learningRate: 0.3,
    maxDepth: 6,
    maxBins: 32,
    rowShare: Math.min(1, Math.max(0.4, 5000 / rows.rows)),
    columnShare: Math.min(1, Math.max(0.15, 4 / columns)),
    penalty: 1 + rows.rows / 5000,
    minLeafWeight: Math.min(5, rows.rows / 5000),
  });
}

const scoresOf = (member: Stage["members"][number], rows: SparseMatrix) =>
  "rounds" in member ? treeScores(member, rows) : decisionValues(member, rows);

/** `[regions, classes]`, by the mean of the members' scores. */
export function stageProbabilities(stage: Stage, rows: Float32Array): Float64Array {
  const matrix = standardized(stage, [rows]);
  const sums = stage.members
    .map((member) => scoresOf(member, matrix))
    .reduce((total, own) => total.map((sum, at) => sum + own[at]));
  return softmaxRows(sums, sums.length / matrix.rows, stage.temperature * stage.members.length);
}

/** Returns the stage, and each image's probabilities from the member that did not learn from it. */
export async function trainStage(lessons: readonly Lesson[], settings: StageSettings) {
  const { classes, name, seed, signal, onProgress } = settings;
  const stage: Stage = { ...moments(lessons), members: [], temperature: 1 };
  const folds = [...new Set(lessons.map(({ fold }) => fold))];
  const scores: Float32Array[] = [];
  for (const [done, fold] of folds.entries()) {
    const others = lessons.filter((lesson) => lesson.fold !== fold);
    const member = await fitMember(stage, others.length > 0 ? others : lessons, {
      ...settings,
      seed: seed + done,
      onProgress: ({ completed, total = Infinity }) =>
        onProgress?.({
          stage: name,
          completed: Math.round(100 * (done + completed / total)),
          total: 100 * folds.length,
        }),
    });
    stage.members.push(member);
    for (const [at, lesson] of lessons.entries()) {
      await breathe(signal);
      if (lesson.fold === fold) scores[at] = scoresOf(member, standardized(stage, [lesson.rows]));
    }
  }
  const known = lessons.flatMap(({ labels }, at) =>
    [...labels.keys()].filter((id) => labels[id] >= 0).map((id) => ({ at, id })),
  );
  const drawn = new Random(seed).shuffle(known).slice(0, 5000);
  stage.temperature = fitTemperature(
    Float32Array.from(
      drawn.flatMap(({ at, id }) => [...scores[at].subarray(id * classes, (id + 1) * classes)]),
    ),
    drawn.map(({ at, id }) => lessons[at].labels[id]),
    classes,
  );
  return { stage, heldOut: scores.map((own) => softmaxRows(own, classes, stage.temperature)) };
}
