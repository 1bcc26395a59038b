import { Random } from "@glossa/core";
import { describe, expect, test } from "vitest";
import {
  compareModels,
  createLearner,
  decisionValues,
  flattenSites,
  graphDecoder,
  restoreSites,
  SparseMatrix,
  scoreParts,
  siteBySite,
  trainLogisticRegression,
  trainMajority,
  trainStructured,
} from "../src/index.js";

const LABELS = 3;
const decoder = graphDecoder({ labels: LABELS });
const ones = (rows) => SparseMatrix.dense([new Float32Array(rows).fill(1)], 1);
const graphOf = (sites, pairs) => ({
  blocks: [ones(sites), ones(pairs.length)],
  edges: Int32Array.from(pairs.flat()),
});
const totalOf = (graph, scores, labels) =>
  decoder.partsOf(graph, labels).reduce((sum, part) => sum + scores[part], 0);

function* labellings(sites) {
  for (let code = 0; code < LABELS ** sites; code++) {
    yield Array.from({ length: sites }, (_, at) => Math.floor(code / LABELS ** at) % LABELS);
  }
}

/** The decoder's labels and their score, and the best score of all, from random scores. */
function trial(random, sites, pairs) {
  const graph = graphOf(sites, pairs);
  const scores = Float64Array.from({ length: LABELS * sites + LABELS ** 2 * pairs.length }, () =>
    random.normal(),
  );
  const scoreOf = (labels) =>
    labels.reduce((sum, label, at) => sum + scores[LABELS * at + label], 0) +
    pairs.reduce(
      (sum, [a, b], at) =>
        sum + scores[LABELS * sites + LABELS ** 2 * at + LABELS * labels[a] + labels[b]],
      0,
    );
  const labels = [...decoder.decode(graph, scores)];
  expect(totalOf(graph, scores, labels)).toBeCloseTo(scoreOf(labels), 9);
  return {
    labels,
    scoreOf,
    gap: Math.max(...[...labellings(sites)].map(scoreOf)) - scoreOf(labels),
  };
}

describe("graph inference against brute force", () => {
  test("is exact on forests", () => {
    const random = new Random(0);
    for (let round = 0; round < 200; round++) {
      const order = random.permutation(1 + random.integer(7));
      const pairs = order
        .slice(1)
        .map((site, at) => random.shuffle([site, order[random.integer(at + 1)]]));
      expect(
        trial(
          random,
          order.length,
          pairs.filter(() => random.float() < 0.9),
        ).gap,
      ).toBeLessThan(1e-9);
    }
  });

  test("with cycles, is nearly always exact, and always a local optimum", () => {
    const random = new Random(1);
    const pairs = [
      [0, 1],
      [1, 2],
      [3, 4],
      [4, 5],
      [0, 3],
      [1, 4],
      [2, 5],
      [0, 4],
      [5, 1],
    ];
    const trials = Array.from({ length: 200 }, () => trial(random, 6, pairs));
    expect(trials.filter(({ gap }) => gap < 1e-9).length).toBeGreaterThanOrEqual(185);
    for (const { labels, scoreOf } of trials) {
      const changed = labels.flatMap((_, at) =>
        [0, 1, 2].map((label) => scoreOf(labels.with(at, label))),
      );
      expect(Math.max(...changed)).toBeLessThan(scoreOf(labels) + 1e-8);
    }
  });

  test("refuses a link that leads nowhere", () => {
    expect(() => decoder.decode(graphOf(2, [[0, 2]]), new Float64Array(15))).toThrow(
      "link at index 0",
    );
  });
});

describe("the one-slack SVM", () => {
  const random = new Random(2);
  const examples = Array.from({ length: 12 }, () => {
    const labels = new Array(4).fill(random.integer(LABELS));
    const noisy = Float32Array.from(
      { length: 4 * LABELS },
      (_, at) => +(at % LABELS === labels[0]) + 0.6 * random.normal(),
    );
    const { blocks, edges } = graphOf(4, [
      [0, 1],
      [1, 2],
      [1, 3],
    ]);
    return { input: { blocks: [SparseMatrix.dense([noisy], LABELS), blocks[1]], edges }, labels };
  });
  const c = 0.1;

  function objectiveOf(model) {
    const hinges = examples.map(({ input, labels }) => {
      const scores = scoreParts(model, input);
      const rivals = [...labellings(4)].map(
        (own) =>
          totalOf(input, scores, own) + own.filter((label, at) => label !== labels[at]).length,
      );
      return Math.max(...rivals) - totalOf(input, scores, labels);
    });
    const sum = (values) => values.reduce((total, value) => total + value, 0);
    return (
      sum(model.weights.flatMap((own) => [...own].map((weight) => weight ** 2))) / 2 +
      c * sum(hinges)
    );
  }

  test("stops by itself at the optimum that Pegasos approaches", async () => {
    const { model, epochs } = await trainStructured(decoder, examples, {
      algorithm: "one-slack",
      c,
    });
    const slow = await trainStructured(decoder, examples, { algorithm: "svm-sgd", c, epochs: 400 });
    expect(epochs.length).toBeLessThan(200);
    expect(objectiveOf(model)).toBeLessThan(objectiveOf(slow.model) + c * 0.001 * examples.length);
    expect(objectiveOf(model)).toBeGreaterThan(0.98 * objectiveOf(slow.model));
  });

  test.each(["one-slack", "svm-sgd", "mira"])(
    "%s stays near its start when C is small",
    async (algorithm) => {
      const start = {
        states: decoder.states,
        weights: [new Float32Array(9).fill(2), new Float32Array(9).fill(-1)],
      };
      const { model } = await trainStructured(decoder, examples, { algorithm, start, c: 1e-6 });
      expect(model.weights[0][0]).toBeCloseTo(2, 2);
      expect(model.weights[1][4]).toBeCloseTo(-1, 2);
      await expect(
        trainStructured(decoder, examples, { start: { ...start, weights: [] } }),
      ).rejects.toThrow('"start"');
    },
  );
});

describe("experiments", () => {
  const item = (...labels) => ({
    labels,
    rows: SparseMatrix.dense([Float32Array.from(labels, (label) => 4 * label - 2)], 1),
  });
  const items = [item(0, 0, 1), item(0, -1, 1, 0), item(0, 1, 1), item(0, 0, 0, 1)];
  const models = {
    majority: siteBySite(createLearner(trainMajority, decisionValues, { classes: 2 })),
    logistic: siteBySite(createLearner(trainLogisticRegression, decisionValues, { classes: 2 })),
  };

  test("flattening and restoring are inverses", () => {
    const { rows, labels } = flattenSites(items);
    expect([...rows.values]).toEqual(labels.map((label) => 4 * label - 2));
    expect(restoreSites(labels, items)).toEqual(items.map((own) => own.labels));
    expect(() => restoreSites([1], items)).toThrow("1 values for 13 sites");
  });

  test("score every model on every partition and share", async () => {
    const partitions = [
      { train: items.slice(0, 2), test: [items[2]] },
      { train: items.slice(0, 2), test: [{ ...items[3], amounts: [5, 0, 1, 1, 1, 0, 0, 2] }] },
    ];
    const { runs, means } = await compareModels(models, partitions, {
      classes: 2,
      shares: [0.5, 1],
    });
    expect(runs).toHaveLength(8);
    expect(runs[3]).toMatchObject({
      model: "majority",
      partition: 1,
      items: 2,
      confusion: [
        [7, 0],
        [3, 0],
      ],
    });
    expect(means[1]).toEqual({
      model: "majority",
      share: 1,
      items: 2,
      train: 2 / 3,
      test: (1 / 3 + 0.7) / 2,
    });
    expect(means[2]).toMatchObject({ model: "logistic", items: 1, train: 1, test: 0.95 });
  });

  test("refuse sets that do not match", async () => {
    const compare = (train, test) => compareModels(models, [{ train, test }], { classes: 2 });
    await expect(compare(items, [])).rejects.toThrow("test set of partition 0 needs at least one");
    await expect(compare([item(2)], items)).rejects.toThrow("labels from -1 to 1 at index 0");
    await expect(compare([{ ...item(0), labels: [0, 1] }], items)).rejects.toThrow(
      "1 rows and 2 labels",
    );
    await expect(
      compare(
        [item(0), { labels: [1], rows: SparseMatrix.dense([new Float32Array(2)], 2) }],
        items,
      ),
    ).rejects.toThrow("2 columns, not 1");
  });
});
