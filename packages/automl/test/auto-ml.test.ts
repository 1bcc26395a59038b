import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import {
  DocumentModel,
  MultiLabelClassifier,
  TextClassifier,
  TextRegressor,
} from "@glossa/classify";
import { expect, onTestFinished, test, vi } from "vitest";
import { scratchFolder } from "../../../test-support/resources.js";
import { AutoMl, categorical, floatRange, intRange } from "../src/index.js";

const encoder = fileURLToPath(
  new URL("../../transformer/test/fixtures/tiny-bert", import.meta.url),
);
const rows = Array.from({ length: 40 }, (_, at) =>
  at % 2
    ? { text: `my parcel ${at} is late`, label: "delivery" }
    : { text: `refund the fee ${at}`, label: "billing" },
);
const linear = { space: { seed: intRange(1, 9) }, training: { method: "linear" } };

async function open(task, examples, options) {
  const search = await AutoMl.open(task, examples, options);
  onTestFinished(() => search.close());
  return search;
}

function watched(task) {
  return { train: vi.fn(task.train), load: task.load };
}

test.each([
  ["accuracy", TextClassifier, rows],
  ["microF1", MultiLabelClassifier, rows.map(({ text, label }) => ({ text, labels: [label] }))],
  ["r2", TextRegressor, rows.map(({ text }, at) => ({ text, value: (at % 2) + at / 100 }))],
  [
    "pairF1",
    DocumentModel,
    rows.map(({ text, label }) => ({
      segments: [{ text, tags: [{ class: label, label: "NEG" }] }],
    })),
  ],
])("searches by %s, and retrains on every row", async (score, task, examples) => {
  const search = await open(task, examples, { ...linear, validationShare: 0.2 });
  const model = await search.search({ trials: 2 });
  expect(model).toBeInstanceOf(task);
  expect(model.summary).toMatchObject({ rows: 32, heldOut: { count: 8 } });
  expect((await search.study.best()).value).toBe(model.summary.heldOut[score]);
  expect((await search.search({ trials: 0, retrain: true })).summary.rows).toBe(40);
});

test("routes parameters to the encoder and the training, and outlives a failed trial", async () => {
  const task = watched(TextClassifier);
  const search = await open(task, rows.slice(8), {
    space: {
      encoder: categorical([scratchFolder(), encoder]),
      learningRate: categorical([null, 0.001]),
    },
    training: { method: "finetune", epochs: 1, threads: 1 },
    validation: rows.slice(0, 8),
    sampler: "grid",
    score: "calibrationError",
  });
  task.train.mockClear();
  const model = await search.search();
  const trials = await search.study.trials();
  expect(trials.map(({ state }) => state)).toEqual(["failed", "failed", "complete", "complete"]);
  const rates = task.train.mock.calls.map(([, { learningRate }]) => learningRate);
  expect(rates).toEqual([undefined, 0.001, undefined, 0.001]);
  expect(model.summary).toMatchObject({ encoder: "tiny-bert", method: "finetune" });
  expect(model.summary.heldOut.calibrationError).toBe(Math.min(trials[2].value, trials[3].value));
  model.dispose();
});

test("goes on in a later run, keeps only the best model, and trains it again if it is gone", async () => {
  const file = join(scratchFolder(), "search.db");
  const scores = [0.2, 0.9, 0.5];
  let ended = 0;
  const options = { ...linear, file, training: { method: "linear", metric: () => scores[ended] } };
  const first = await open(TextClassifier, rows, options);
  (await first.search({ trials: 2, onTrial: () => ended++ })).dispose();
  await first.close();

  const task = watched(TextClassifier);
  const second = await open(task, rows, options);
  task.train.mockClear();
  const model = await second.search({ trials: 1 });
  expect(task.train).toHaveBeenCalledTimes(1);
  expect(model.summary.heldOut.metric).toBe(0.9);
  const [folder] = readdirSync(`${file}.models`);
  expect(readdirSync(join(`${file}.models`, folder))).toEqual(["trial-1"]);

  rmSync(`${file}.models`, { recursive: true });
  expect((await second.search({ trials: 0 })).summary.seed).toBe(model.summary.seed);
  await expect(open(task, rows.slice(1), options)).rejects.toMatchObject({
    code: "STUDY_MISMATCH",
  });
});

test.each([
  [{ space: { learning_rate: floatRange(0.1, 1) } }, /"learning_rate" is not known/],
  [{ space: { epochs: intRange(-1, 3) } }, /"epochs" must/],
  [{ space: { method: categorical(["linear"]) } }, /in both/],
  [{ training: { validation: rows } }, /sets "validation"/],
  [{ validationShare: 0 }, /leaves none/],
])("refuses %j before any trial", async (options, message) => {
  await expect(open(TextClassifier, rows, { ...linear, ...options })).rejects.toThrow(message);
});

test("a fault that no parameters can mend ends the search at once", async () => {
  const alike = rows.map(({ text }) => ({ text, label: "same" }));
  const search = await open(TextClassifier, alike, linear);
  await expect(search.search()).rejects.toMatchObject({ code: "TOO_FEW_LABELS" });
  expect(await search.study.trials()).toMatchObject([{ state: "waiting" }]);
  await expect(search.search({ trials: 0 })).rejects.toMatchObject({ code: "NO_COMPLETE_TRIAL" });
  const misnamed = await open(TextClassifier, rows, { ...linear, score: "f1" });
  await expect(misnamed.search()).rejects.toThrow(/no score "f1".*macroF1/);
});

test("names a malformed document by its place among those given", async () => {
  const documents = rows.map(({ text, label }, at) => ({
    segments: [{ text, tags: at === 38 ? 5 : [{ class: label, label: "NEG" }] }],
  }));
  const search = await open(DocumentModel, documents, { ...linear, validationShare: 0.4 });
  await expect(search.search()).rejects.toThrow("documents[38]");
});
