import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  bestClasses,
  createLearner,
  decisionValues,
  findThreshold,
  fitDictionary,
  joinColumns,
  joinFeatures,
  keywordScores,
  keywordTable,
  oneVsRest,
  scanParameter,
  softmaxRows,
  topK,
  trainBoostedTrees,
  trainKeywords,
  trainLinearSvm,
  trainLogisticRegression,
  trainMajority,
  trainSgdClassifier,
  trainSgdRegressor,
  treeScores,
  vectorizeFeatures,
} from "../src/index.js";
import { dense, sparse } from "./matrices.js";

const recorded = JSON.parse(
  readFileSync(new URL("fixtures/learners.json", import.meta.url), "utf8"),
);
const { targets } = recorded;
const rows = sparse(recorded.rows);
const folds = recorded.rows.map((_, row) => row % 3);

function expectNear(ours, theirs, tolerance) {
  const flat = theirs.flat();
  expect(ours.length).toBe(flat.length);
  expect(Math.max(...flat.map((value, at) => Math.abs(value - ours[at])))).toBeLessThan(tolerance);
}

test.for([2, 3])("logistic regression of %i classes agrees with scikit-learn", async (classes) => {
  const model = await trainLogisticRegression(rows, targets[classes], { classes, cost: 2 });
  expectNear(softmaxRows(decisionValues(model, rows), classes), recorded.logistic[classes], 1e-3);
});

test.for(["hinge", "logistic", "squared"])(
  "SGD on the %s loss agrees with scikit-learn",
  async (loss) => {
    const options = { penalty: 0.05, l1Share: 0.3, tolerance: 0 };
    const { weights, bias, classes } = await (loss === "squared"
      ? trainSgdRegressor(rows, targets[1], options)
      : trainSgdClassifier(rows, targets[2], { ...options, classes: 2, loss }));
    const last = weights.filter((_, at) => at % classes === classes - 1);
    expectNear([...last, bias.at(-1)], recorded.sgd[loss], 0.1);
  },
);

test.for([1, 2, 3])("trees with %i outputs agree with XGBoost, after JSON", async (outputs) => {
  const classes = outputs > 1 ? outputs : undefined;
  const model = await trainBoostedTrees(rows, targets[outputs], {
    classes,
    rounds: 8,
    maxDepth: 3,
  });
  const scores = treeScores(JSON.parse(JSON.stringify(model)), rows);
  expectNear(classes ? softmaxRows(scores, classes) : scores, recorded.trees[outputs], 1e-4);
});

test("early stopping keeps the round with the least held-out loss", async () => {
  const model = await trainBoostedTrees(rows, targets[1], {
    earlyStopping: { folds, patience: 3 },
  });
  const [rounds, losses] = [model.rounds.length, model.validationLosses];
  expect(losses).toHaveLength(rounds + 3);
  expect(losses[rounds - 1]).toBe(Math.min(...losses));
  const learner = (rounds) => createLearner(trainBoostedTrees, treeScores, { rounds });
  const { points } = await scanParameter(rows, targets[1], { values: [rounds], learner, folds });
  expect(-points[0].validation.mean).toBeCloseTo(losses[rounds - 1], 5);
});

test("a tree without a penalty fits any function of one column", async () => {
  const cells = fc.uniqueArray(fc.integer({ min: -9, max: 9 }), { minLength: 1 });
  const fits = fc.asyncProperty(cells, async (values) => {
    const column = sparse(values.map((value) => [value]));
    const goals = values.map((value) => value % 3);
    const options = { rounds: 1, learningRate: 1, penalty: 0, maxDepth: 32 };
    expectNear(treeScores(await trainBoostedTrees(column, goals, options), column), goals, 1e-5);
  });
  await fc.assert(fits, { seed: 1, numRuns: 40 });
});

test("a scan agrees with scikit-learn's validation curve", async () => {
  const learner = (cost) =>
    createLearner(trainLogisticRegression, decisionValues, { classes: 3, cost });
  const scan = await scanParameter(rows, targets[3], { values: [0.01, 1], learner, folds });
  for (const [at, part] of ["training", "validation"].entries()) {
    expectNear(
      scan.points.flatMap((point) => point[part].folds),
      recorded.scan[at],
      1e-4,
    );
  }
  expect(scan.best).toBe(1);
  const stratified = await scanParameter(rows, targets[3], { values: [1], learner });
  expect(stratified.points[0].validation.folds).toHaveLength(5);
  const lone = { values: [1], learner, folds: folds.map(() => 0) };
  await expect(scanParameter(rows, targets[3], lone)).rejects.toThrow("at least 2 folds");
});

test("one-vs-rest over a binary SVM predicts as the SVM of many classes does", async () => {
  const learner = oneVsRest(createLearner(trainLinearSvm, decisionValues, { classes: 2 }), {
    classes: 3,
  });
  const ours = learner.scores(await learner.fit(rows, targets[3]), rows);
  const direct = decisionValues(await trainLinearSvm(rows, targets[3], { classes: 3 }), rows);
  expectNear(
    ours.map((margin) => margin / 2),
    [...direct],
    0.1,
  );
});

test("the baseline predicts the commonest class", async () => {
  const few = sparse([[1], [2], [3]]);
  const model = await trainMajority(few, [2, 0, 2], { classes: 3 });
  expect([...bestClasses(decisionValues(model, few), 3)]).toEqual([2, 2, 2]);
});

test("keywords prefer precision, and stop when the merit would fall", async () => {
  const texts = ["goal the", "goal the", "match the", "the", "vote the", "vote the", "goal vote"];
  const sets = texts.map((text) => Object.fromEntries(text.split(" ").map((word) => [word, 1])));
  const names = fitDictionary(sets);
  const bags = vectorizeFeatures(names, sets);
  const learner = oneVsRest(createLearner(trainKeywords, keywordScores, {}), { classes: 3 });
  const models = await learner.fit(bags, [0, 0, 0, 0, 1, 1, [0, 1]]);
  expect(keywordTable(models, { names, topics: ["sport", "politics", "absent"] })).toEqual([
    { topic: "sport", keyword: "goal", precision: 1, recall: 0.6 },
    { topic: "sport", keyword: "match", precision: 1, recall: 0.8 },
    { topic: "politics", keyword: "vote", precision: 1, recall: 1 },
  ]);
  expect([...learner.scores(models, bags.select([3, 6]))]).toEqual([-1, -1, -1, 1, 1, -1]);
});

test("a threshold never parts equal scores", () => {
  const find = (contamination) =>
    findThreshold([5, 4, 3, 3, 1], [1, 1, 1, 0, 0], { contamination });
  expect(find(0)).toMatchObject({ threshold: 4, contamination: 0, recall: 2 / 3 });
  expect(find(0.2)).toMatchObject({ threshold: 3, contamination: 0.25, recall: 1 });
  expect(() => findThreshold([1], [0])).toThrow("target of 1");
});

test("the dictionary agrees with scikit-learn, and features join", () => {
  const { sets, names, rows: expected } = recorded.dictionary;
  expect(fitDictionary(sets)).toEqual(names);
  const matrix = vectorizeFeatures(names, sets);
  expect(dense(joinColumns([matrix, sparse([[7], [0]])]))).toEqual([
    [...expected[0], 7],
    [...expected[1], 0],
  ]);
  const odd = JSON.parse('{"__proto__": 2}');
  expect([...joinFeatures([odd, odd]).keys()]).toEqual(["0:__proto__", "1:__proto__"]);
  expect([...joinFeatures([odd, odd], { distinguish: false })]).toEqual([["__proto__", 4]]);
  expect(() => fitDictionary([{ size: Number.NaN }])).toThrow('NaN under "size"');
  expect(() => joinColumns([matrix, rows])).toThrow("[2, 90]");
});

test.for([
  [trainLogisticRegression, { classes: 2 }],
  [trainSgdClassifier, { classes: 2 }],
  [trainSgdRegressor, {}],
  [trainMajority, { classes: 2 }],
  [trainBoostedTrees, { classes: 2 }],
  [trainKeywords, {}],
])("learner %# refuses bad input and stops on a signal", async ([train, options]) => {
  const codeOf = (matrix, goals, more = {}) =>
    train(matrix, goals, { ...options, ...more }).catch(({ code }) => code);
  expect(await codeOf(rows, [0])).toBe("INVALID_INPUT");
  expect(await codeOf(rows.select([]), [])).toBe("INVALID_INPUT");
  expect(await codeOf(rows.select([0]), [Number.NaN])).toBe("INVALID_INPUT");
  expect(await codeOf(rows, targets[2], { unknown: 1 })).toBe("INVALID_OPTION");
  expect(await codeOf(rows, targets[2], { signal: AbortSignal.abort() })).toBe("ABORTED");
});

test("SGD reports divergence", async () => {
  const fitting = trainSgdRegressor(rows, targets[1], { learningRate: 1e3 });
  await expect(fitting).rejects.toMatchObject({ code: "NON_FINITE_LOSS" });
});

test("topK gives the start of a stable sort, above any floor", () => {
  const small = fc.integer({ min: -3, max: 3 });
  const floor = fc.option(small, { nil: undefined });
  fc.assert(
    fc.property(fc.array(small), fc.nat(12), floor, (values, count, above) => {
      const sorted = [...values.keys()]
        .filter((at) => above === undefined || values[at] > above)
        .sort((a, b) => values[b] - values[a]);
      expect(topK(values, count, { above })).toEqual(sorted.slice(0, count));
    }),
    { seed: 1 },
  );
});
