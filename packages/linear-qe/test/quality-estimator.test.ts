import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { dataPath, scratchFolder } from "../../../test-support/resources.js";
import { deriveTags, QualityEstimator, readSegments } from "../src/index.js";
import { scoreOf, trainScorer } from "../src/sentence-score.js";
import { segments } from "./fixtures/segments.js";

const probe = { source: "hund baum haus zwei", target: "dog  constructor banana two" };
const TAGS = ["OK", "OK", "BAD", "OK"];

async function all(path, options) {
  const read = [];
  for await (const segment of readSegments(path, options)) read.push(segment);
  return read;
}

function writeWmt(files) {
  const prefix = join(scratchFolder(), "dev");
  for (const [extension, text] of Object.entries({ src: "a b\nc\n", mt: "x y\nz\n", ...files }))
    writeFileSync(`${prefix}.${extension}`, text);
  return prefix;
}

test.each([{}, { features: "basic", bigrams: false }, { features: "basic", stack: true }])(
  "with %o it needs no alignments, and saves its tuned threshold",
  async (options) => {
    const model = await QualityEstimator.train(segments(100), options);
    const [found, empty] = await model.predict([probe, { source: "hund", target: "" }], {
      explain: 3,
    });
    expect(found.tags).toEqual(TAGS);
    expect(found.sourceTags).toHaveLength(4);
    expect(found.gapTags).toHaveLength(5);
    expect(probe.target.slice(...found.offsets[2])).toBe("banana");
    expect(found.reasons.words[2][0].weight).toBeGreaterThan(0);
    expect(empty).toMatchObject({ tags: [], score: 1 });
    const { mcc, pearson } = await model.evaluate(segments(30, 2));
    expect(Math.min(mcc, pearson)).toBeGreaterThan(0.9);

    const folder = join(scratchFolder(), "model");
    await model.save(folder);
    const again = await QualityEstimator.load(folder);
    expect(again.threshold).toBe(model.threshold);
    expect(again.threshold).not.toBe(0.5);
    expect(await again.predict([probe], { explain: 3 })).toEqual([found]);
    for (const own of [model, again]) own.dispose();
  },
  60_000,
);

test("a seed gives one model, and a signal stops training", async () => {
  const run = async (options) =>
    (await QualityEstimator.train(segments(10), options)).predict([probe]);
  expect(await run({ seed: 3 })).toEqual(await run({ seed: 3 }));
  await expect(run({ signal: AbortSignal.abort() })).rejects.toMatchObject({ code: "ABORTED" });
});

test.each([
  ["targetPos", (bad) => (bad ? "X" : "N")],
  ["wordProbabilities", (bad) => (bad ? 0.1 : 0.9)],
  ["stacked", (bad) => [0.5, Number(bad)]],
  ["relations", (bad) => (bad ? "dep" : "obj")],
])("the annotation %s is learnt from", async (name, annotate) => {
  const annotated = segments(120).map(({ source, target, postEdit }) => {
    const { tags } = deriveTags(target, postEdit);
    return {
      source,
      target: postEdit,
      tags,
      heads: tags.map((_, at) => at),
      [name]: tags.map((tag) => annotate(tag === "BAD")),
    };
  });
  const model = await QualityEstimator.train(annotated, { features: "basic" });
  expect(model.validation.mcc).toBeGreaterThan(0.9);
  const codes = [];
  await model.predict([probe], { onWarning: ({ code }) => codes.push(code) });
  expect(codes).toEqual(["ANNOTATIONS_MISSING"]);
});

test("the stored sample still predicts", async () => {
  const model = await QualityEstimator.load(
    fileURLToPath(new URL("fixtures/model-v1", import.meta.url)),
  );
  expect((await model.predict([probe]))[0].tags).toEqual(TAGS);
});

test("a change of case is BAD but no edit, and an insertion marks its gap", () => {
  expect(deriveTags("the cat sat", "The cat then sat")).toEqual({
    tags: ["BAD", "OK", "OK"],
    gapTags: ["OK", "OK", "BAD", "OK"],
    hter: 0.25,
  });
});

test.for(["ro-en", "en-de"])("derived tags agree with those of %s", async (pair, context) => {
  const given = await all(dataPath(context, "mlqe-pe", pair, "dev"), { labelled: true });
  const agreed = given.flatMap(({ target, postEdit, tags }) =>
    deriveTags(target, postEdit).tags.map((tag, at) => tag === tags[2 * at + 1]),
  );
  expect(agreed.filter(Boolean).length / agreed.length).toBeGreaterThanOrEqual(0.999);
});

test.each([
  [{ tags: "OK OK\n" }, "dev.tags, line 2: It has 1 lines"],
  [{ tags: "OK OK\nOK OK\n" }, "dev.tags, line 2: There are 2 tags for 1 words"],
  [{ tags: "OK FINE\nOK\n" }, 'dev.tags, line 1: "tags" must be OK or BAD'],
  [{ pe: "x\nz\n", "src-mt.alignments": "0-0\n0-1\n" }, "alignments, line 2: The alignment 0-1"],
  [{}, "There is neither"],
])("%o is refused by file and line", async (files, message) => {
  await expect(all(writeWmt(files), { labelled: true })).rejects.toThrow(message);
});

test("prediction opens no file of labels", async () => {
  const prefix = writeWmt({ mt: "\ufeffx y\r\nz\r\n\r\n" });
  for (const extension of ["pe", "tags", "source_tags", "hter"])
    mkdirSync(`${prefix}.${extension}`);
  expect(await all(prefix)).toEqual([
    { source: ["a", "b"], target: ["x", "y"] },
    { source: ["c"], target: ["z"] },
  ]);
});

test("from 500 sentences up, trees bend the line of the sentence score", async () => {
  const summaryOf = (risk) => Object.fromEntries([..."abcdefghij"].map((name) => [name, risk]));
  const risks = Array.from({ length: 500 }, (_, at) => at / 500);
  const hters = risks.map((risk) => (Math.abs(risk - 0.5) < 0.25 ? 0.9 : 0.1));
  const scorer = await trainScorer(risks.map(summaryOf), hters, { seed: 0 });
  // The best line is flat at 0.5, and the trees have half of the say.
  expect(scoreOf(scorer, summaryOf(0.5))).toBeCloseTo(0.7, 1);
  expect(scoreOf(scorer, summaryOf(0.1))).toBeCloseTo(0.3, 1);
});
