import { Random } from "@glossa/core";
import { expect, test } from "vitest";
import {
  chainDecoder,
  decodeWithCosts,
  FeatureRows,
  KneserNeyModel,
  LabelDictionary,
  scoreParts,
  trainStructured,
} from "../src/index.js";

function rowsOf(dictionary, names) {
  const rows = new FeatureRows(dictionary, { grow: true });
  for (const name of names) {
    rows.add(name);
    rows.endRow();
  }
  return rows.take();
}
const [features, linkFeatures] = [new LabelDictionary(), new LabelDictionary()];
const chainOf = (words) => ({
  blocks: [rowsOf(features, words), rowsOf(linkFeatures, words.slice(1).fill("link"))],
});
const labellings = (length, labels) =>
  Array.from({ length: labels ** length }, (_, code) =>
    Array.from({ length }, (_, at) => Math.floor(code / labels ** at) % labels),
  );

test("Viterbi, cost-augmented decoding and the marginals equal brute force", () => {
  const random = new Random(1);
  for (let round = 0; round < 200; round++) {
    const [length, labels, bigrams] = [random.integer(6), 1 + random.integer(3), round % 3 > 0];
    const decoder = chainDecoder({ labels, bigrams });
    const input = chainOf(new Array(length).fill("word"));
    const size = length * labels + (bigrams ? Math.max(0, length - 1) * labels ** 2 : 0);
    const scores = new Float64Array(size).map(() => 3 * random.normal());
    const all = labellings(length, labels);
    const link = (path, at) =>
      scores[length * labels + (at - 1) * labels ** 2 + path[at - 1] * labels + path[at]];
    const total = (path) =>
      path.reduce(
        (sum, label, at) =>
          sum + scores[at * labels + label] + (bigrams && at ? link(path, at) : 0),
        0,
      );
    const best = (value) => all.reduce((a, b) => (value(b) > value(a) ? b : a));
    expect([...decoder.decode(input, scores)]).toEqual(best(total));

    const right = all[random.integer(all.length)];
    const [falsePositives, falseNegatives] = [0, 1].map(() =>
      Array.from({ length: labels }, () => 4 * random.float()),
    );
    const cost = (path) =>
      path.reduce(
        (sum, own, at) =>
          sum + (own === right[at] ? 0 : falsePositives[own] + falseNegatives[right[at]]),
        0,
      );
    const rival = decodeWithCosts(decoder, { input, labels: right }, scores, {
      falsePositives,
      falseNegatives,
    });
    expect([...rival]).toEqual(best((path) => total(path) + cost(path)));

    const mass = (paths) => paths.reduce((sum, path) => sum + Math.exp(total(path)), 0);
    for (const [part, found] of decoder.marginals(input, scores).entries()) {
      const own = all.filter((path) => path[Math.floor(part / labels)] === part % labels);
      expect(found).toBeCloseTo(mass(own) / mass(all), 10);
    }
  }
});

const decoder = chainDecoder({ labels: 2 });
// Only the first word tells the label, so the bigrams must carry it along.
const examples = [2, 3, 4].flatMap((length) =>
  ["constructor", "__proto__"].map((first, label) => ({
    input: chainOf([first, ...new Array(length).fill("same")]),
    labels: new Array(length + 1).fill(label),
  })),
);

test.each(["perceptron", "mira", "svm-mira", "svm-sgd"])(
  "%s learns label bigrams",
  async (algorithm) => {
    const { model } = await trainStructured(decoder, examples, { algorithm, epochs: 40 });
    for (const { input, labels } of examples)
      expect([...decoder.decode(input, scoreParts(model, input))]).toEqual(labels);
  },
);

test("the best epoch is kept, and averaging is the mean of every step's weights", async () => {
  const run = (options) => trainStructured(decoder, examples.slice(1, 2), { c: 0.01, ...options });
  const scores = [1, 3, 2];
  const kept = await run({ epochs: 3, validate: () => scores.shift() });
  expect(kept.keptEpoch).toBe(2);
  const [first, second] = await Promise.all(
    [1, 2].map((epochs) => run({ epochs, average: false })),
  );
  for (const [at, weight] of kept.model.weights[0].entries()) {
    expect(weight).toBeCloseTo((first.model.weights[0][at] + second.model.weights[0][at]) / 2, 6);
  }
  await expect(trainStructured(decoder, [{ ...examples[0], labels: [0] }])).rejects.toThrow(
    "needs 3 labels",
  );
});

test("Kneser-Ney matches a worked case, and sums to 1 after any history", async () => {
  const small = await KneserNeyModel.train([[0, 1], [0, 1], [1]], { vocabularySize: 2, order: 2 });
  // Continuation counts are 1, 2 and 1, with discount 1/2; the bigrams' discount is 1/5.
  const unigram = (2 - 0.5 + 0.5) / 4;
  expect(small.probability([0], 1)).toBeCloseTo((2 - 0.2 + 0.2 * unigram) / 2, 12);
  expect(small.score([1, 0]).orders).toEqual([2, 1, 1]);

  const random = new Random(2);
  const draw = (size) => Array.from({ length: random.integer(7) }, () => random.integer(size));
  const trained = await KneserNeyModel.train(
    Array.from({ length: 60 }, () => draw(5)),
    { vocabularySize: 6, order: 4 },
  );
  const model = new KneserNeyModel(trained.toJSON());
  for (let round = 0; round < 50; round++) {
    const history = draw(6);
    const all = Array.from({ length: 7 }, (_, token) => model.probability(history, token));
    expect(all.reduce((sum, own) => sum + own)).toBeCloseTo(1, 10);
  }
});
