import { Random } from "@glossa/core";
import { expect, test } from "vitest";
import {
  decisionValues,
  SparseMatrix,
  trainBoostedTrees,
  trainLogisticRegression,
  trainMajority,
  trainSgdClassifier,
  treeScores,
} from "../src/index.js";

const [ROWS, WIDTH] = [90, 6];
const random = new Random(3);
const values = new Float32Array(ROWS * WIDTH).map(() => random.integer(9) - 4);
const matrix = (columns) =>
  new SparseMatrix({
    columns,
    offsets: new Int32Array(ROWS + 1).map((_, row) => row * WIDTH),
    indices: new Int32Array(values.length).map((_, at) => at % WIDTH),
    values,
  });
const rows = matrix(WIDTH);
const targets = Array.from(
  { length: ROWS },
  (_, row) =>
    Number(values[row * WIDTH] > 0) + Number(values[row * WIDTH + 1] + random.normal() > 0),
);
const gap = (left, right) => Math.max(...left.map((value, at) => Math.abs(value - right[at])));

test.each([
  ["logistic regression", trainLogisticRegression, decisionValues],
  ["the majority", trainMajority, decisionValues],
  ["trees", (x, y, options) => trainBoostedTrees(x, y, { ...options, rounds: 5 }), treeScores],
])("for %s, a row's weight is a number of copies", async (_, train, score) => {
  const rowWeights = targets.map((_, row) => row % 3);
  const copies = rowWeights.flatMap((weight, row) => Array(weight).fill(row));
  const repeated = rows.select(copies);
  const weighted = await train(rows, targets, { classes: 3, rowWeights });
  const copied = await train(
    repeated,
    copies.map((row) => targets[row]),
    { classes: 3 },
  );
  expect(gap(score(weighted, repeated), score(copied, repeated))).toBeLessThan(0.02);
  await expect(train(rows, targets, { classes: 3, rowWeights: [1] })).rejects.toThrow(
    /1 row weights/,
  );
});

test("SGD learns nothing from the label of a row of weight 0", async () => {
  const options = { classes: 3, rowWeights: targets.map((_, row) => row % 2) };
  const spoilt = targets.map((target, row) => (row % 2 ? target : 0));
  expect(await trainSgdClassifier(rows, spoilt, options)).toEqual(
    await trainSgdClassifier(rows, targets, options),
  );
});

test("dense and sparse histograms grow the same trees, and sampling follows the seed", async () => {
  const scores = async (x, options) =>
    treeScores(
      await trainBoostedTrees(x, targets, { classes: 3, rounds: 8, rowShare: 0.7, ...options }),
      x,
    );
  expect(gap(await scores(rows), await scores(matrix(100)))).toBeLessThan(1e-5);
  const sampled = await scores(rows, { columnShare: 0.5, seed: 1 });
  expect(await scores(rows, { columnShare: 0.5, seed: 1 })).toEqual(sampled);
  expect(await scores(rows, { columnShare: 0.5, seed: 2 })).not.toEqual(sampled);
});
