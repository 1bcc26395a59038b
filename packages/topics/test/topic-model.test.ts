import { cpSync, existsSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { readExamples } from "@glossa/data";
import { expect, test } from "vitest";
import { encoderFolder, scratchFolder } from "../../../test-support/resources.js";
import { TopicModel } from "../src/index.js";
import { embedder, namesOf, reviews, texts, vectorOf } from "./reviews.js";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const tinyBert = here("../../transformer/test/fixtures/tiny-bert");
const fresh = ["a slide by the pool", "cold coffee and eggs", "", "soft pillows on the bed"];
const labelsOf = (predictions) => predictions.map(({ label }) => label);

test.for([
  ["an embedder", { encoder: embedder() }],
  ["two embedders", { encoder: [embedder(), embedder()] }],
  ["given embeddings", { embeddings: texts.map(vectorOf) }],
  ["no encoder", { encoder: false }],
])("with %s, it proposes three topics, names them and assigns new texts", async ([, options]) => {
  const model = await TopicModel.train(texts, options);
  expect(namesOf(model)).toEqual(["buffet", "pool", "room"]);
  expect(await model.evaluate(reviews)).toMatchObject({ nmi: expect.closeTo(1), assigned: 1 });
  const embeddings = options.embeddings && fresh.map(vectorOf);
  expect(labelsOf(await model.predict(fresh, { embeddings }))).toEqual([
    "pool",
    "buffet",
    null,
    "room",
  ]);
  for (const topic of model.topics) {
    expect(topic.texts).toHaveLength(12);
    expect(topic.gain).toBeGreaterThan(0);
    expect(topic.independentGain).toBeGreaterThanOrEqual(topic.gain);
  }
  expect(model.maxGain).toBeGreaterThanOrEqual(model.totalGain - 1e-9);
});

test("the four hotel sentences give beach, pool and buffet", async (context) => {
  const hotel = [
    "The finest beach that I have seen!",
    "The children loved the pool.",
    "The buffet had a small selection, but all of it was delicious.",
    "Blue ocean, warm water and now and then waves. Perfect!",
  ];
  const model = await TopicModel.train(hotel, { count: 3, encoder: encoderFolder(context) });
  expect(namesOf(model)).toEqual(["beach", "buffet", "pool"]);
  expect(model.assignments[3]).toBe(model.assignments[0]);
  model.dispose();
});

test("many copies share a topic, do not swamp the rest, and are one example", async () => {
  const copies = Array.from(
    { length: 900 },
    (_, at) => ["no comment", "No comment.", "NO  COMMENT"][at % 3],
  );
  const model = await TopicModel.train([...texts, ...copies], { count: 4, encoder: embedder() });
  expect(new Set(model.assignments.slice(texts.length)).size).toBe(1);
  expect((await model.evaluate(reviews)).nmi).toBeGreaterThan(0.85);
  const examples = model.topics.flatMap((topic) => topic.examples);
  expect(new Set(examples).size).toBe(examples.length);
  expect(examples.filter((text) => /comment/i.test(text)).length).toBeLessThan(2);
});

test("ten texts, no outliers and only outliers are all valid", async () => {
  const ten = texts.filter((_, at) => at % 3 === 0).slice(0, 10);
  const model = await TopicModel.train(ten, { count: 3, encoder: embedder() });
  expect(model.assignments).toHaveLength(10);
  expect(model.assignments).not.toContain(null);
  const strict = await model.search({ count: 1, minMatch: 0.999 });
  expect(strict.assignments).toEqual(ten.map(() => null));
  expect(await strict.report()).toContain("10 rows fit no topic");
});

test.for([[["pool"]], [["pool", "Pool", ""]], [["the and of", "it is the"]], [["🙂", "12"]]])(
  "%j gets a warning of too few topics, and keeps every row",
  async ([few]) => {
    for (const encoder of [false, embedder()]) {
      const codes = [];
      const onWarning = ({ code }) => codes.push(code);
      const model = await TopicModel.train(few, { count: 5, encoder, onWarning });
      expect(codes).toEqual(["FEWER_TOPICS"]);
      const folder = join(scratchFolder(), "model");
      await model.save(folder);
      const again = await TopicModel.load(folder, encoder ? { encoder } : {});
      expect((await again.predict(few)).map(({ topic }) => topic)).toEqual(model.assignments);
    }
  },
);

test.for([undefined, "a long passphrase"])(
  "after a reload, alone or in a batch, the assignment is the same (passphrase: %s)",
  async (passphrase) => {
    const [encoder, folder] = ["encoder", "model"].map((name) => join(scratchFolder(), name));
    cpSync(tinyBert, encoder, { recursive: true });
    const model = await TopicModel.train([...texts, "constructor __proto__"], {
      count: 3,
      encoder,
      mandatoryWords: ["__proto__"],
    });
    const before = await model.predict(fresh);
    await model.save(folder, { passphrase });
    model.dispose();
    rmSync(encoder, { recursive: true });
    await expect(model.predict(fresh)).rejects.toMatchObject({ code: "DISPOSED" });

    const again = await TopicModel.load(folder, { passphrase });
    expect(again.topics).toEqual(model.topics);
    expect(await again.predict(fresh)).toEqual(before);
    expect(Object.keys(before[0].scores)).toContain("__proto__");
    for (const [at, text] of fresh.entries()) {
      expect((await again.predict([text]))[0].topic).toBe(before[at].topic);
    }
    const other = await again.search();
    again.dispose();
    expect(other.topics).toEqual(model.topics);
    expect(await other.predict(fresh)).toEqual(before);
    await other.save(folder);
    expect(existsSync(join(folder, "encoder-1/model.safetensors"))).toBe(true);
    other.dispose();
  },
);

test("a stored model still opens, predicts and searches", async () => {
  const model = await TopicModel.load(here("fixtures/model-v1"));
  expect(labelsOf(await model.predict(fresh))).toEqual(["pool", "buffet", null, "room"]);
  expect((await model.search({ count: 2 })).topics).toHaveLength(2);
});

test("searching again embeds only new words, and the same seed gives the same topics", async () => {
  const encoder = embedder();
  const model = await TopicModel.train(texts, { count: 5, encoder, seed: 3 });
  encoder.seen.length = 0;
  const other = await model.search({ count: 3, mandatoryWords: ["food"] });
  expect(encoder.seen).toEqual(["food"]);
  expect(namesOf(other)).toEqual(["food", "pool", "room"]);
  expect((await TopicModel.train(texts, { count: 5, encoder, seed: 3 })).topics).toEqual(
    model.topics,
  );
});

test("a long text is read from end to end within the budget, or whole", async () => {
  const opening = "Thank you for taking the time to fill in this form. ".repeat(40);
  const long = texts.map((text) => `${opening}${text}`);
  const encoder = embedder();
  const model = await TopicModel.train(long, { count: 3, encoder });
  expect(namesOf(model)).toEqual(["buffet", "pool", "room"]);
  expect(encoder.seen[0]).toContain(texts[0]);
  expect(encoder.seen[0].length).toBeLessThan(800);

  const thorough = embedder();
  await TopicModel.train(long.slice(0, 1), { encoder: thorough, readingBudget: "all" });
  expect(thorough.seen.filter((chunk) => chunk.includes(".")).join(" ")).toBe(long[0]);
});

test("weak labels read back as the texts and their topics", async () => {
  const rows = [...texts, '=SUM(1) "pool" slide'];
  const model = await TopicModel.train([...rows, ""], { count: 3, encoder: false });
  const file = join(scratchFolder(), "weak.csv");
  writeFileSync(file, model.weakLabels());
  const labelled = rows.map((text, row) => ({
    text,
    label: model.topics[model.assignments[row]].name,
  }));
  expect((await readExamples(file)).examples).toMatchObject(labelled);
});

test.for([
  [{ count: 0 }, /"count" must be a whole number/],
  [{ language: "German" }, /"language" must be a language tag/],
  [{ topics: 3 }, /"topics" is not known/],
  [{ embeddings: [[1]] }, /1 embeddings for 36 texts/],
  [{ embeddings: texts.map((_, at) => [at === 2 ? Number.NaN : 1]) }, /index 2 is not/],
  [{ count: 1, mandatoryWords: ["pool", "bed"] }, /2 mandatory words/],
  [{ mandatoryWords: ["Pool"], excludedWords: ["pool"] }, /both mandatory and excluded/],
  [{ mandatoryWords: ["zebra"] }, /No text has the mandatory word "zebra"/],
  [{ overlapVocabulary: ["zebra"] }, /No word is left/],
  [{ signal: AbortSignal.abort() }, /cancelled/],
])("%j is refused", async ([options, message]) => {
  await expect(TopicModel.train(texts, { encoder: false, ...options })).rejects.toThrow(message);
});
