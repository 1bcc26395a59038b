import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readSafetensors } from "@glossa/core";
import { SequenceClassifier } from "@glossa/transformer";
import { describe, expect, onTestFinished, test } from "vitest";
import { scratchFolder } from "../../../test-support/resources.js";
import { expectFailure, fixture, load, saved, tinyBert } from "./examples.js";

const readJson = (...path) => JSON.parse(readFileSync(join(...path), "utf8"));
const { texts, ...predicted } = readJson(fixture("format-1/predictions.json"));

describe.each(["linear", "neural"])("the %s sample of format 1", (name) => {
  const sample = fixture(`format-1/${name}`);
  const copy = () => {
    const folder = scratchFolder();
    cpSync(sample, folder, { recursive: true });
    return folder;
  };

  test("predicts as it did when it was saved", async () => {
    const expected = predicted[name].map(({ label, scores }) => ({
      label,
      scores: Object.fromEntries(
        Object.entries(scores).map(([key, score]) => [key, expect.closeTo(score, 4)]),
      ),
    }));
    expect(await (await load(sample)).predict(texts)).toMatchObject(expected);
  });

  test.each(readdirSync(sample))("is refused when %s is cut short or missing", async (file) => {
    const folder = copy();
    const content = readFileSync(join(folder, file));
    writeFileSync(join(folder, file), content.subarray(0, content.length >> 1));
    await expectFailure(load(folder), "MODEL_DAMAGED", file);
    rmSync(join(folder, file));
    await expectFailure(
      load(folder),
      file === "glossa.json" ? "MODEL_NOT_FOUND" : "MODEL_DAMAGED",
      file,
    );
  });

  test.each([
    ["a newer format", { formatVersion: 2 }, "MODEL_TOO_NEW"],
    ["another kind", { kind: "topics" }, "MODEL_WRONG_KIND"],
    ["a label too few", { labels: ["a", "b"] }, "MODEL_DAMAGED"],
    ["a label twice", { labels: ["a", "b", "a"] }, "MODEL_DAMAGED"],
    ["no temperature", { temperature: 0 }, "MODEL_DAMAGED"],
  ])("is refused with %s", async (_, change, code) => {
    const folder = copy();
    const manifest = readJson(folder, "glossa.json");
    Object.assign(manifest, change);
    writeFileSync(join(folder, "glossa.json"), JSON.stringify(manifest));
    await expectFailure(load(folder), code);
  });
});

test.each([
  ["multi-label", "multi-label"],
  ["pair-regressor", "regression"],
  ["class-label", "documents"],
  ["linear-pairs", "single-label"],
  ["blend", "single-label"],
])("the %s sample of format 1 predicts as it did, also when saved again", async (name, task) => {
  const { inputs, options, predictions } = readJson(fixture(`format-1/${name}.json`));
  const expected = JSON.parse(JSON.stringify(predictions), (_, value) =>
    typeof value === "number" ? expect.closeTo(value, 3) : value,
  );
  const model = await load(fixture(`format-1/${name}`));
  expect([model.task, await model.predict(inputs, options)]).toEqual([task, expected]);
  expect(await (await load(await saved(model))).predict(inputs, options)).toEqual(expected);
});

test("an encoder is not a classifier, and other files are not replaced", async () => {
  await expectFailure(load(tinyBert), "MODEL_NOT_FOUND");
  const folder = scratchFolder();
  writeFileSync(join(folder, "notes.txt"), "mine");
  await expectFailure(
    (await load(fixture("format-1/linear"))).save(folder),
    "DESTINATION_OCCUPIED",
  );
  expect(readdirSync(folder)).toEqual(["notes.txt"]);
});

describe("Python's transformers", () => {
  const sample = fixture("format-1/neural");
  const python = readJson(fixture("transformers.json"));

  test.each(["sdpa", "eager"])("gave the sample's logits and labels with %s", async (attention) => {
    const { logits, labels, loading } = python[attention];
    expect(Object.values(loading).flat()).toEqual([]);
    const network = await SequenceClassifier.load(sample);
    onTestFinished(() => network.dispose());
    expect([...(await network.logits(texts))]).toEqual(
      logits.flat().map((value) => expect.closeTo(value, 3)),
    );
    expect((await (await load(sample)).predict(texts)).map(({ label }) => label)).toEqual(labels);
  });

  test("would find the same files in a model saved today", async () => {
    const today = await saved(await load(sample));
    for (const file of ["config.json", "tokenizer.json", "tokenizer_config.json"]) {
      expect(readJson(today, file)).toEqual(readJson(sample, file));
    }
    const weights = (folder) => readSafetensors(join(folder, "model.safetensors"));
    expect(await weights(today)).toEqual(await weights(sample));
  });
});
