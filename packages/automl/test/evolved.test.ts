import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Random } from "@glossa/core";
import { createLearner, decisionValues, trainLinearSvm } from "@glossa/linear";
import { afterAll, expect, test } from "vitest";
import { EvolvedModel } from "../src/evolved/evolved-model.js";

const folder = mkdtempSync(join(tmpdir(), "evolved-"));
afterAll(() => rmSync(folder, { recursive: true }));

function reviews(count: number, words = 4) {
  const random = new Random(1);
  const noise = () => Array.from({ length: words }, () => `w${random.integer(300)}`).join(" ");
  return Array.from({ length: count }, (_, at) => ({
    text: `${at % 3 ? "lovely" : "dreadful"} ${noise()}`,
    label: at % 3 ? "praise" : "blame",
  }));
}
const examples = reviews(45);
const probes = ["lovely day", "dreadful day"];
const quick = { subspaces: ["words", "suffixes", "topics"], generations: 2 } as const;

test("it learns labels, explains them, and is the same after loading", async () => {
  const model = await EvolvedModel.train(examples, { ...quick, upsample: true });
  const predictions = await model.predict(probes);
  expect(predictions.map(({ label }) => label)).toEqual(["praise", "blame"]);
  const { topFeatures, subspaces, topics, fitness } = model.findings;
  expect(["dreadful", "ful"]).toContain(topFeatures[0].features[0].name);
  expect(subspaces.reduce((sum, { importance }) => sum + importance, 0)).toBeCloseTo(1);
  expect(topics.length).toBeGreaterThan(1);
  expect(fitness).toHaveLength(3);
  expect((await model.transform(probes)).rows).toBe(2);
  await model.save(join(folder, "labels"));
  expect(await (await EvolvedModel.load(join(folder, "labels"))).predict(probes)).toEqual(
    predictions,
  );
});

test("several labels, and values on a single split", async () => {
  const tagged = examples.map(({ text, label }) => ({ text, labels: [label, "review"] }));
  const tagger = await EvolvedModel.train(tagged, quick);
  expect((await tagger.predict([examples[0].text]))[0].labels).toEqual(["blame", "review"]);
  const valued = examples.map(({ text, label }) => ({ text, value: label === "praise" ? 50 : 10 }));
  const regressor = await EvolvedModel.train(valued, { ...quick, validationFraction: 0.3 });
  expect(await regressor.evaluate(valued)).toMatchObject({ rmse: expect.closeTo(0, -1) });
});

test("a subspace, learner and metric of the user's own", async () => {
  const custom = [
    {
      name: "own",
      transform: (texts: string[]) => texts.map((text) => [text[0] === "l" ? 1 : -1]),
    },
  ];
  const learner = createLearner(trainLinearSvm, decisionValues, { classes: 2 });
  const model = await EvolvedModel.train(examples, {
    ...quick,
    subspaces: [],
    custom,
    learner,
    metric: (truths, given) => given.filter(({ label }, at) => label === truths[at].label).length,
  });
  expect(model.findings.fitness[0].best).toBe(examples.length);
  const path = join(folder, "own");
  await model.save(path);
  await expect(EvolvedModel.load(path, { learner })).rejects.toThrow('subspace "own"');
  const loaded = await EvolvedModel.load(path, { custom, learner });
  expect(await loaded.predict(probes)).toEqual(await model.predict(probes));
});

test("a resumed search ends as an unbroken one, restarts included", async () => {
  const options = { ...quick, generations: 5, patience: 1 };
  const checkpoint = join(folder, "checkpoint.json");
  await EvolvedModel.train(examples, { ...options, generations: 2, checkpoint });
  const resumed = await EvolvedModel.train(examples, { ...options, checkpoint });
  expect(resumed.findings).toEqual((await EvolvedModel.train(examples, options)).findings);
  await expect(EvolvedModel.train(examples.slice(1), { ...options, checkpoint })).rejects.toThrow(
    "other examples",
  );
});

test("threads do not change the result", async () => {
  const many = reviews(600, 60);
  const options = { subspaces: ["words", "characters"], generations: 0 } as const;
  const one = await EvolvedModel.train(many, { ...options, threads: 1 });
  const two = await EvolvedModel.train(many, { ...options, threads: 2 });
  expect(await two.predict(probes)).toEqual(await one.predict(probes));
});

test("a stop keeps a usable model, and an abort throws", async () => {
  const model = await EvolvedModel.train(examples, { stopSignal: AbortSignal.abort() });
  expect(await model.evaluate(examples)).toMatchObject({ accuracy: 1 });
  await expect(EvolvedModel.train(examples, { signal: AbortSignal.abort() })).rejects.toMatchObject(
    { code: "ABORTED" },
  );
});

const fixture = (name) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));

test("sentence embeddings are a subspace, also after loading", async () => {
  const encoder = fixture("../../../transformer/test/fixtures/tiny-bert");
  const model = await EvolvedModel.train(examples, { ...quick, encoder });
  expect(model.findings.subspaces.map(({ name }) => name)).toContain("sentences");
  await model.save(join(folder, "sentences"));
  const again = await EvolvedModel.load(join(folder, "sentences"));
  expect(await again.predict(probes)).toEqual(await model.predict(probes));
  for (const each of [model, again]) each.dispose();
});

test("the stored sample of format 1 still predicts", async () => {
  const model = await EvolvedModel.load(fixture("evolved-model-1"));
  expect(await model.predict(["What a lovely day", "What a dreadful day"])).toMatchObject([
    { label: "praise", scores: { praise: expect.closeTo(0.93588, 4) } },
    { label: "blame", scores: { blame: expect.closeTo(0.93227, 4) } },
  ]);
});
