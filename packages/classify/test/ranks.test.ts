import { execFile } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { beforeEach, expect, test } from "vitest";
import { mpirun } from "../../../test-support/mpirun.js";
import { scratchFolder } from "../../../test-support/resources.js";
import {
  DocumentModel,
  MultiLabelClassifier,
  TextClassifier,
  TextRegressor,
} from "../src/index.js";
import { examplesOf, fixture, optionsFor, texts, train } from "./examples.js";
import { amounts, documents, mixtures, pairs } from "./fixtures/generated.js";

const kinds = { DocumentModel, MultiLabelClassifier, TextClassifier, TextRegressor };

function caseOf(kind, rows, options = {}, more = {}) {
  const usual = { ...optionsFor("finetune"), precision: "float32", dropout: 0, batchSize: 8 };
  return { kind, rows, options: { ...usual, ...options }, inputs: texts.slice(0, 5), ...more };
}

const few = examplesOf(21);
const long = few.map(({ text, label }) => ({ text: `${text} `.repeat(3), label }));
const tasks = {
  "few shots, in rounds": caseOf("TextClassifier", few, { rounds: 2, classWeights: { sport: 2 } }),
  "frozen layers and one validation row": caseOf("TextClassifier", few, {
    freezeLayers: 1,
    validation: examplesOf(1, { seed: 2 }),
  }),
  "long texts": caseOf("TextClassifier", long, { maxLength: 12, epochs: 1 }),
  pairs: caseOf("TextClassifier", pairs(21), {}, { inputs: pairs(3, 1) }),
  "several labels": caseOf("MultiLabelClassifier", mixtures(21)),
  numbers: caseOf("TextRegressor", amounts(21)),
  documents: caseOf(
    "DocumentModel",
    documents(11),
    {},
    { inputs: documents(3, 1), predicting: { scores: true } },
  ),
};
const lasting = caseOf("TextClassifier", few, { rounds: 3, epochs: 1e5 });
const others = {
  stopped: { ...lasting, onRank1: { stopAt: "Fine-tuning" } },
  timed: {
    ...lasting,
    options: { ...lasting.options, timeLimit: 0.2 },
    onRank1: { options: { ...lasting.options, timeLimit: 1e6 } },
  },
  otherRows: { ...lasting, onRank1: { rows: few.toReversed() } },
  otherMethod: { ...lasting, options: { method: "linear" } },
};

let [job, first, second] = [];
async function runJob(context, [command, ...flags]) {
  const file = join(scratchFolder(context), "cases.json");
  writeFileSync(file, JSON.stringify({ ...tasks, ...others }));
  const call = [...flags, process.execPath, fixture("../programs/ranks.mjs"), file];
  return JSON.parse((await promisify(execFile)(command, call)).stdout);
}
beforeEach(async (context) => {
  const launcher = mpirun(context, 2);
  job ??= runJob(context, launcher);
  [first, second] = await job;
});

const roughly = (value) =>
  JSON.parse(JSON.stringify(value), (_, own) =>
    typeof own === "number" ? expect.closeTo(own, 3) : own,
  );

test.for(Object.keys(tasks))("two ranks learn what one process does: %s", async (name) => {
  const { kind, rows, options, inputs, predicting } = tasks[name];
  const { model } = await train("finetune", rows, { ...options, batchSize: 16 }, kinds[kind]);
  expect(first[name].predictions).toEqual(roughly(await model.predict(inputs, predicting)));
  expect(first[name].summary.heldOut).toEqual(roughly(model.summary.heldOut));
  expect(second[name].predictions).toEqual(first[name].predictions);
});

test("one rank's signal, and the first's time limit, end every stage on both", () => {
  expect([first.stopped.summary.stopped, second.stopped.summary.stopped]).toEqual([true, true]);
  for (const name of ["stopped", "timed"]) {
    expect(first[name].predictions).toHaveLength(5);
    expect(second[name].predictions).toEqual(first[name].predictions);
  }
});

test("other rows on one rank, and other methods, are refused by all", () => {
  for (const { otherRows, otherMethod } of [first, second]) {
    expect([otherRows.code, otherMethod.code]).toEqual(["RANKS_DIFFER", "INVALID_OPTION"]);
    expect(otherRows.message).toContain("Rank 1 has other training rows");
    expect(otherMethod.message).toContain("needs the finetune method");
  }
});
