import { appendFileSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { MultiLabelClassifier } from "@glossa/classify";
import { readDataset } from "@glossa/data";
import fc from "fast-check";
import { expect, test } from "vitest";
import { scratchFolder } from "../../../test-support/resources.js";
import { LabelSheet } from "../src/labelling/label-sheet.js";
import { call, linear, start, until } from "./client.js";

function filesFor(texts) {
  const folder = scratchFolder();
  const pool = join(folder, "pool.jsonl");
  writeFileSync(pool, texts.map((text) => `${JSON.stringify({ text })}\n`).join(""));
  mkdirSync(join(folder, "out"));
  return { pool, labels: join(folder, "out", "labels.csv") };
}

const settled = (server) =>
  until(async () => {
    const { body } = await call(server, "/v1/labelling");
    expect(body.learning).toBe(false);
    return body;
  });
const label = (server, text, ...labels) => call(server, "/v1/labelling/label", { text, labels });
const rowsOf = async (file) => (await readDataset(file)).examples.map(({ line, ...row }) => row);

const things = { fruit: "apricots", tool: "hammers", pet: "kittens", drink: "lemonade" };
const frames = ["like", "pass", "find", "buy", "sell"].flatMap((verb) =>
  ["the", "my", "her"].map((word) => `${verb} ${word}`),
);
const truth = new Map(
  Object.entries(things).flatMap(([kind, name]) =>
    frames.map((frame) => [`${frame} ${name}`, kind]),
  ),
);

test.for([
  ["nothing", []],
  ["a model that lacks these labels", [linear]],
])("suggestions improve, starting from %s", async ([, models]) => {
  const server = await start(models, { labelling: filesFor([...truth.keys()]) });
  const right = ({ items }) =>
    items.filter(({ text, suggested }) => suggested[0] === truth.get(text)).length;
  let state = await settled(server);
  expect([state.items.length, right(state)]).toEqual([10, 0]);
  for (let round = 0; round < 3; round++) {
    for (const { text } of state.items) await label(server, text, truth.get(text));
    state = await settled(server);
  }
  expect(state).toMatchObject({ labelled: 30, remaining: 30, learntFrom: 30 });
  expect(right(state)).toBeGreaterThanOrEqual(9);
});

test("labels are on disk when confirmed, and survive edits, failures and a restart", async () => {
  const texts = ["=1+1", 'say "hi",\nthen go', "<b>x</b>", "007", "last"];
  const labelling = filesFor([...texts, "007", " "]);
  const { labels: file } = labelling;
  let server = await start([], { labelling });
  await label(server, texts[0], "@sum");
  await label(server, texts[1], "__proto__");
  expect(readFileSync(file, "utf8")).toContain(`"'=1+1","'@sum"`);

  appendFileSync(file, "typed elsewhere,Other,,");
  await label(server, texts[2], " other");
  await label(server, texts[3], "wrong");
  const { body } = await call(server, "/v1/labelling/undo", { text: texts[3] });
  expect(body.items[0]).toMatchObject({ text: "007", row: 4 });
  const expected = [
    { text: texts[0], label: "@sum" },
    { text: texts[1], label: "__proto__" },
    { text: "typed elsewhere", label: expect.stringMatching(/other/i) },
    { text: texts[2], label: expect.stringMatching(/other/i) },
  ];
  expect(await rowsOf(file)).toEqual(expected);

  for (const bad of [["unknown", "a"], ["last"], ["last", "a", "b"], ["last", " "]]) {
    expect((await label(server, ...bad)).status).toBe(400);
  }
  const folder = join(file, "..");
  renameSync(folder, `${folder}-away`);
  expect(await label(server, "last", "a")).toMatchObject({
    status: 500,
    body: { error: { code: "FILE_UNWRITABLE" } },
  });
  renameSync(`${folder}-away`, folder);
  expect((await call(server, "/v1/labelling/skip", { text: "007" })).body.remaining).toBe(1);

  await server.close();
  writeFileSync(file, readFileSync(file, "utf8").replace("label", "Label"));
  server = await start([], { labelling });
  const state = await settled(server);
  expect(state.items.map(({ text }) => text).sort()).toEqual(["007", "last"]);
  expect(state).toMatchObject({ labelled: 4, learntFrom: 4 });
  expect(await rowsOf(file)).toEqual(expected);
});

test("a text may have several labels, or none", async () => {
  const labelling = filesFor([...truth.keys()]);
  const folder = join(scratchFolder(), "tags");
  const examples = [...truth].map(([text, kind]) => ({
    text,
    labels: [kind, ...(/ the /.test(text) ? ["a|b"] : [])],
  }));
  await (await MultiLabelClassifier.train(examples, { method: "linear" })).save(folder);
  const server = await start([folder], { labelling });
  const given = [{ text: "sell her lemonade", labels: [] }, ...examples.slice(0, 9)];
  await settled(server);
  for (const { text, labels } of given) await label(server, text, ...labels);
  const state = await settled(server);
  expect(state).toMatchObject({ task: "multi-label", learntFrom: 10 });
  expect(state.items[0].suggested).toContain(truth.get(state.items[0].text));
  expect(
    (await rowsOf(labelling.labels)).map(({ text, labels }) => [text, labels.toSorted()]),
  ).toEqual(given.map(({ text, labels }) => [text, labels.toSorted()]));
});

test.for([
  "text,label\nmine,a\n",
  "name,price\n",
  "my notes",
  "text,label,suggested,row,note,note\na,b,,1,x,y\n",
  "text,label,suggested,row\na,b,,1,beyond the columns\n",
])("a file that cannot be kept whole is left alone: %j", async (content) => {
  const labelling = filesFor(["a"]);
  writeFileSync(labelling.labels, content);
  await expect(start([], { labelling })).rejects.toThrow("labels.csv");
  expect(readFileSync(labelling.labels, "utf8")).toBe(content);
});

test("any pair of texts comes back from a sheet as it went in", async () => {
  const folder = scratchFolder();
  const piece = fc.oneof(
    fc.string({ unit: "binary", maxLength: 3 }),
    fc.constantFrom(..."=+-@'\";,\t\r\n 1", "_x000D_"),
  );
  const text = fc.array(piece, { maxLength: 6 }).map((pieces) => pieces.join(""));
  const pairs = fc.array(fc.record({ text, pair: text }, { noNullPrototype: true }), {
    maxLength: 4,
  });
  let count = 0;
  const property = fc.asyncProperty(pairs, fc.constantFrom("csv", "tsv"), async (all, format) => {
    const reopen = (
      (file) => () =>
        LabelSheet.open(file, { pairs: true, several: false })
    )(join(folder, `${count++}.${format}`));
    const sheet = await reopen();
    for (const own of all) await sheet.set(own, ["-1"], { suggested: [], row: 1 });
    const written = readFileSync(sheet.file, "utf8");
    expect((await reopen()).examples).toEqual(sheet.examples);
    expect(readFileSync(sheet.file, "utf8")).toBe(written);
  });
  await fc.assert(property, { seed: 1, numRuns: 30 });
});
