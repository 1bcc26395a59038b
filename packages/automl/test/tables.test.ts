import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { TextClassifier } from "@glossa/classify";
import { Random } from "@glossa/core";
import { DataTable } from "@glossa/data";
import { expect, onTestFinished, test } from "vitest";
import { AutoMl, floatRange, SplitModel, TableModel } from "../src/index.js";

const tableOf = (size, make, options = {}) =>
  DataTable.fromRecords(
    Array.from({ length: size }, (_, at) => make(at)),
    options,
  );
const copy = (value) => JSON.parse(JSON.stringify(value));
const side = (at) => (at % 2 ? "__proto__" : "constructor");

test.each([
  ["numbers", (at) => (at % 2) * 1e9 + at],
  ["missing values", (at) => (at % 2 ? null : at)],
  ["dates", (at) => new Date(Date.UTC(2020, 0, 1 + 7 * at + (at % 2)))],
  ["strings", (at) => `${at % 2 ? "red" : "blue"} thing`],
  ["relations", (at) => tableOf(5, (step) => ({ v: at % 2 ? step : 4 - step }))],
])("learns from %s, and is the same once saved and loaded", async (_, x) => {
  const table = tableOf(30, (at) => ({ x: x(at), y: side(at) }));
  const model = await TableModel.train(table, { target: "y", learner: "linear" });
  expect(model.summary.heldOut).toMatchObject({ count: 30, accuracy: 1 });
  const folder = mkdtempSync(join(tmpdir(), "glossa-table-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  await model.save(folder);
  expect(readFileSync(join(folder, "report.html"), "utf8")).toContain("Leaderboard");
  expect(await (await TableModel.load(folder)).predict(table)).toEqual(await model.predict(table));
  expect(await model.predict([])).toEqual([]);
  await expect(model.predict([{ x: true }])).rejects.toMatchObject({ code: "TABLES_DIFFER" });
  model.dispose();
  await expect(model.predict(table)).rejects.toMatchObject({ code: "DISPOSED" });
});

test("picks trees for an interaction, and obeys weights", async () => {
  const random = new Random(1);
  const weights = Array.from({ length: 400 }, (_, at) => (at % 2 ? 1 : 0.01));
  const row = (at, a = random.normal(), b = random.normal()) => ({
    a,
    b,
    y: Math.sign(a * b) * (at % 2 ? 1 : -1),
  });
  const model = await TableModel.train(tableOf(400, row, { weights }));
  expect(model.summary.learner).toMatch(/trees/);
  expect((await model.predict([{ a: 1, b: 1 }]))[0].value).toBeGreaterThan(0.5);
});

test("parts trained from JSON in any order make the same split model", async () => {
  const table = tableOf(40, (at) => ({ by: side(at), x: at, y: at % 2 ? at : -at }));
  const options = { split: "by", attributes: ["x"], learner: "linear" };
  const jobs = copy(SplitModel.plan(table, options)).reverse();
  const parts = copy(await Promise.all(jobs.map((job) => SplitModel.trainPart(job))));
  const rows = ["__proto__", "constructor", "new"].map((by) => ({ by, x: 20 }));
  const answers = await SplitModel.assemble(parts).predict(rows);
  expect(answers.map(({ value }) => Math.round(value / 20) + 1)).toEqual([2, 0, 1]);
  expect(await (await SplitModel.train(table, options)).predict(rows)).toEqual(answers);
  expect(() => SplitModel.assemble(parts.slice(1))).toThrow(/each job/);
});

test.each([
  ["table-model-1", TableModel],
  ["split-model-1", SplitModel],
])("the stored sample %s predicts", async (name, kind) => {
  const model = await kind.load(fileURLToPath(new URL(`fixtures/${name}`, import.meta.url)));
  const answers = await model.predict([
    { by: "a", x: 0 },
    { by: "a", x: 19 },
  ]);
  expect(answers.map(({ label }) => label)).toEqual(["low", "high"]);
});

test("AutoMl prunes on parts of the rows, and its study has a report", async () => {
  const examples = Array.from({ length: 90 }, (_, at) => ({ text: `${at}`, label: side(at) }));
  const task = {
    load: TextClassifier.load,
    train: async (_, { rate }) => ({
      summary: { heldOut: { count: 9, accuracy: rate } },
      save() {},
      dispose() {},
    }),
  };
  const search = await AutoMl.open(task, examples, {
    space: { rate: floatRange(0, 1) },
    pruning: true,
  });
  onTestFinished(() => search.close());
  await search.search({ trials: 8, retrain: true });
  const trials = await search.study.trials();
  expect(new Set(trials.map(({ state }) => state))).toEqual(new Set(["complete", "pruned"]));
  expect(await search.study.report()).toMatch(/Leaderboard.*\(pruned\).*Parameters/s);
});
