import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { Random } from "@glossa/core";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { scratchFolder } from "../../../test-support/resources.js";
import {
  DocumentModel,
  MultiLabelClassifier,
  TextClassifier,
  TextRegressor,
} from "../src/index.js";
import { withoutLongest } from "../src/search/audit.js";
import {
  examples,
  examplesOf,
  expectFailure,
  load,
  saved,
  texts,
  tinyBert,
  train,
  unseen,
} from "./examples.js";
import { amounts, documents, mixtures, pairs } from "./fixtures/generated.js";

beforeEach(() => {
  vi.stubEnv("GLOSSA_ENCODER", tinyBert);
  vi.stubEnv("HF_HUB_OFFLINE", "1");
  vi.stubEnv("HF_HOME", scratchFolder());
  vi.stubEnv("HF_HUB_CACHE", scratchFolder());
});
afterEach(() => vi.unstubAllEnvs());

const many = examplesOf(300);
/** Every seventh row has the label of the next, so that no method is perfect. */
const noisy = (count) =>
  examplesOf(count).map((row, at, all) =>
    at % 7 === 0 ? { ...row, label: all[(at + 1) % count].label } : row,
  );
const rewritten = (change) => examples.map(({ text, label }) => ({ text: change(text), label }));
const inScript = (first) =>
  rewritten((text) =>
    text.replace(/[a-z]/g, (letter) => String.fromCharCode(first + letter.charCodeAt(0) - 97)),
  );
const search = (rows, options, Model) =>
  train("auto", rows, { encoder: undefined, ...options }, Model);
const notesOf = ({ summary }) =>
  Object.fromEntries(summary.leaderboard.map(({ method, note }) => [method, note]));

test("a search tries every method, and its blend is saved whole", async () => {
  const { model } = await search(noisy(60));
  const { leaderboard, heldOut, method } = model.summary;
  expect(method).toBe("blend");
  expect(leaderboard.map((each) => each.method)).toEqual([
    "linear",
    "embed",
    "evolve",
    "finetune",
    "blend",
  ]);
  expect(leaderboard.reduce((sum, { share = 0 }) => sum + share, 0)).toBeCloseTo(1, 6);
  expect(leaderboard.at(-1).score).toBe(heldOut.accuracy);
  expect(heldOut.count).toBe(60);
  expect((await model.evaluate(unseen)).accuracy).toBeGreaterThan(0.9);

  const asked = { explain: true, chunks: true };
  const before = await model.predict(texts.slice(0, 3), asked);
  expect(before[0].words.length).toBeGreaterThan(0);
  expect(await model.selectToLabel(texts, { count: 3 })).toHaveLength(3);
  const again = await load(await saved(model));
  expect(await again.predict(texts.slice(0, 3), asked)).toEqual(before);
  expect(again.summary).toEqual(model.summary);
});

test("with hardly any time, there is still a model", async () => {
  const { model } = await search(many, { timeLimit: 0.01 });
  expect(model.summary.method).toBe("linear");
  expect(notesOf(model).finetune).toContain("too little time");
});

test("while the time does not bind, the same seed gives the same model", async () => {
  const [first, second] = [await search(noisy(36)), await search(noisy(36))];
  expect(await second.model.predict(texts)).toEqual(await first.model.predict(texts));
});

test.each([
  ["several labels", mixtures, MultiLabelClassifier, "microF1", 0.9],
  ["numbers", amounts, TextRegressor, "r2", 0.8],
  ["pairs", pairs, TextClassifier, "accuracy", 0.8],
  ["documents", (count, seed) => documents(count / 2, seed), DocumentModel, "pairF1", 0.9],
])("a search learns %s", async (_, make, Model, figure, least) => {
  const { model } = await search(make(90), {}, Model);
  const again = await load(await saved(model));
  expect((await again.evaluate(make(60, 1)))[figure]).toBeGreaterThan(least);
});

test("no method is tuned on the rows that give the score", async () => {
  const rows = many.map((row, at) => ({ ...row, text: `${row.text} ${at}` }));
  const calls = [];
  const metric = (truth, predictions) => {
    calls.push(truth.map(({ text }) => text));
    return truth.filter(({ label }, at) => label === predictions[at].label).length / truth.length;
  };
  const { model } = await search(rows, { metric, encoder: false });
  const audited = new Set(calls.at(-1));
  expect(audited.size).toBe(model.summary.heldOut.count);
  const overlaps = calls.map((own) => own.filter((text) => audited.has(text)).length / own.length);
  expect(new Set(overlaps)).toEqual(new Set([0, 1]));
});

test("on labels that mean nothing, the reported score is that of chance", async () => {
  const scores = [];
  for (const seed of [1, 2, 3, 4]) {
    const random = new Random(seed);
    const rows = examplesOf(250).map(({ text }) => ({ text, label: random.integer(2) }));
    scores.push((await search(rows, { encoder: false })).model.summary.heldOut.accuracy);
  }
  // Two and a half standard errors of 200 rows.
  expect(scores.reduce((sum, score) => sum + score / 4, 0)).toBeLessThan(0.59);
});

test("the report explains the search, and finds a row with the wrong label", async () => {
  const rows = many.map((row, at) =>
    at === 7 ? { text: `${row.text} <b>`, label: many[8].label } : row,
  );
  const { model } = await search(rows, { encoder: false });
  const report = await readFile(join(await saved(model), "report.html"), "utf8");
  for (const heading of [/leaderboard/i, /fitness/i, /subspace/i, /learning curve/i]) {
    expect(report).toMatch(heading);
  }
  const [section] = report.slice(report.search(/mislabelled/i)).split("</section>");
  expect(section).toContain(many[7].text);
  expect(section).not.toContain(`${many[7].text} <b>`);
});

test.each(["Counting words", "Embedding", "Fine-tuning"])(
  "a stop during %s keeps the best model so far",
  async (stage) => {
    const stop = new AbortController();
    const onProgress = (step) => step.stage === stage && stop.abort();
    const { model } = await search(noisy(60), { stopSignal: stop.signal, onProgress });
    expect(model.summary.stopped).toBe(true);
    expect((await model.evaluate(unseen)).accuracy).toBeGreaterThan(0.9);
  },
);

test("a method that throws fails with its reason, and the search goes on", async () => {
  const onProgress = ({ stage }) => {
    if (stage === "Embedding") throw new Error("out of luck");
  };
  const { model } = await search(examplesOf(24), { onProgress });
  expect(notesOf(model)).toMatchObject({ embed: "Failed: out of luck", evolve: undefined });
});

test.each([
  ["words that it spells out", rewritten((text) => [...text].reverse().join(""))],
  ["letters that it lacks", inScript(0x1200)],
])("the default encoder is not used on %s, but a named one is", async (_, rows) => {
  const { model } = await search(rows.slice(0, 24));
  expect(model.summary.reason).toContain("language");
  expect(notesOf(model).embed).toContain("language");
  const named = await search(rows.slice(0, 24), { encoder: tinyBert });
  expect(notesOf(named.model).embed).toBeUndefined();
});

test("an option of fine-tuning takes the place of a search", async () => {
  const { model } = await search(examples, { epochs: 1 });
  expect(model.summary).toMatchObject({ method: "finetune", reason: '"epochs" was given' });
  await expectFailure(search(examples, { epochs: 1, encoder: false }), "INVALID_OPTION", "encoder");
});

test("the summary names an encoder's folder without its path", async () => {
  for (const encoder of [tinyBert, "../transformer/test/fixtures/tiny-bert/"]) {
    expect((await train("embed", examples, { encoder })).model.summary.encoder).toBe("tiny-bert");
  }
});

test.each(["linear", "embed"])("%s warns of options that it does not use", async (method) => {
  const { warnings } = await train(method, examples, { epochs: 3 });
  expect(warnings).toEqual([
    { code: "OPTIONS_IGNORED", message: expect.stringContaining("epochs") },
  ]);
});

test.each(["auto", "embed", "finetune"])(
  "without the default encoder, %s warns once and goes on",
  async (method) => {
    vi.stubEnv("GLOSSA_ENCODER", undefined);
    const { model, warnings } = await train(method, examples, { encoder: undefined });
    expect(warnings).toEqual([
      { code: "ENCODER_UNAVAILABLE", message: expect.not.stringContaining("\n") },
    ]);
    expect(model.summary.reason).toContain("could not be had");
    expect((await model.evaluate(unseen)).accuracy).toBe(1);
  },
);

test("an encoder that was named must be there", async () => {
  const name = "sentence-transformers/all-MiniLM-L6-v2";
  await expectFailure(train("auto", examples, { encoder: name }), "HUB_OFFLINE", name);
  const encoder = join(scratchFolder(), "absent");
  await expectFailure(train("embed", examples, { encoder }), "CHECKPOINT_NOT_FOUND", "absent");
  vi.stubEnv("GLOSSA_ENCODER", name);
  await expectFailure(train("auto", examples, { encoder: undefined }), "HUB_OFFLINE", name);
});

test("short of time, an encoder skips rows that are long for their label, but none of the audit", () => {
  const sizes = { short: [10, 10, 10, 12, 100, 200, 300], long: [500, 500, 600] };
  const rows = Object.entries(sizes).flatMap(([label, lengths]) =>
    lengths.map((length) => ({
      label,
      text: "a".repeat(length),
      ...(length === 300 && { audit: 0 }),
    })),
  );
  const skipped = (share) => {
    const kept = withoutLongest({ rows }, share).rows;
    return rows.filter((row) => !kept.includes(row)).map(({ text }) => text.length);
  };
  expect([1.5, 1, 0.95, 0].map(skipped)).toEqual([[], [], [200], [100, 200]]);
});
