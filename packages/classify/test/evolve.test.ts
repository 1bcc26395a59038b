import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { MultiLabelClassifier, TextClassifier, TextRegressor } from "../src/index.js";

const folder = mkdtempSync(join(tmpdir(), "evolve-"));
afterAll(() => rmSync(folder, { recursive: true }));

const options = { method: "evolve" } as const;
const things = ["film", "book", "meal", "song", "trip", "hotel", "game", "play"];
const reviews = things.flatMap((thing) => [
  { text: `a lovely ${thing}`, isGood: true },
  { text: `a dreadful ${thing}`, isGood: false },
]);

test("pairs are judged by their likeness, also after loading", async () => {
  const examples = things.flatMap((text, at) => [
    { text, pair: `the ${text}`, label: "1" },
    { text, pair: `the ${things[(at + 1) % things.length]}`, label: "0" },
  ]);
  const model = await TextClassifier.train(examples, options);
  expect((await model.evaluate(examples)).accuracy).toBe(1);
  await model.save(folder);
  const probe = [{ text: "song", pair: "song" }];
  expect(await (await TextClassifier.load(folder)).predict(probe)).toEqual(
    await model.predict(probe),
  );
});

test("values", async () => {
  const examples = reviews.map(({ text, isGood }) => ({ text, value: isGood ? 9 : 1 }));
  const [high, low] = await (await TextRegressor.train(examples, options)).predict([
    "a lovely day",
    "a dreadful day",
  ]);
  expect(high.value - low.value).toBeGreaterThan(3);
});

test("several labels", async () => {
  const examples = reviews.map(({ text, isGood }) => ({
    text,
    labels: isGood ? ["good", "kind"] : ["bad"],
  }));
  const [{ labels }] = await (await MultiLabelClassifier.train(examples, options)).predict([
    "a lovely film",
  ]);
  expect(labels.toSorted()).toEqual(["good", "kind"]);
});
