import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { scratchFolder } from "../../../test-support/resources.js";
import { compareLabellers, ImageLabeller } from "../src/index.js";
import { classes, coasts } from "./fixtures/coasts.js";

const quick = { classes, rounds: 8, superpixels: { count: 40 } };
const [training, unseen] = [coasts(6), coasts(2, { seed: 1 })];
const photos = unseen.map(({ image }) => image);

test.each([
  {},
  { learner: "logistic", crf: "perceptron" },
  { priors: false, crf: "one-slack" },
  { learner: "svm", priors: false, crf: false },
])("learns, and predicts the same after a reload and from the same seed: %o", async (options) => {
  const model = await ImageLabeller.train(training, { ...quick, ...options });
  const metrics = await model.evaluate(unseen);
  expect(metrics.count).toBe(2 * 48 * 32);
  expect(metrics.meanIoU).toBeGreaterThan(0.9);
  expect(model.validation.accuracy).toBeGreaterThan(0.9);
  const folder = join(scratchFolder(), "model");
  await model.save(folder);
  const maps = await model.predict(photos);
  expect(await (await ImageLabeller.load(folder)).predict(photos.slice(1))).toEqual(maps.slice(1));
  expect((await ImageLabeller.train(training, { ...quick, ...options })).validation).toEqual(
    model.validation,
  );
  model.dispose();
  await expect(model.predict(photos)).rejects.toMatchObject({ code: "DISPOSED" });
});

test("the stored sample of format 1 opens, and labels an image of any size", async () => {
  const model = await ImageLabeller.load(
    fileURLToPath(new URL("fixtures/labeller-1", import.meta.url)),
  );
  const large = coasts(1, { seed: 2, width: 150, height: 90 });
  expect((await model.evaluate(large)).accuracy).toBeGreaterThan(0.9);
  const sliver = { width: 1, height: 500, data: new Uint8Array(500) };
  expect(await model.predict([large[0].image, sliver])).toMatchObject([
    { width: 150, height: 90 },
    { width: 1, height: 500 },
  ]);
});

test("classes can be merged, ignored or absent, and any name stays text", async () => {
  const warnings = [];
  const onWarning = ({ code }) => warnings.push(code);
  const names = ["<script>sky", "sea", "constructor", "boat"];
  const aggregate = JSON.parse('{"__proto__": ["sea", "constructor"]}');
  const model = await ImageLabeller.train(training, {
    ...quick,
    classes: names,
    aggregate,
    onWarning,
  });
  const folder = join(scratchFolder(), "model");
  await model.save(folder);
  const page = readFileSync(join(folder, "report.html"), "utf8");
  expect(page).not.toContain("<script");
  for (const part of ["overlays", "priors", "matrix", "learning"])
    expect(page).toContain(`id="${part}"`);
  const again = await ImageLabeller.load(folder);
  expect(again.classes.map(({ name }) => name)).toEqual(["<script>sky", "__proto__", "boat"]);
  expect((await again.evaluate(unseen)).accuracy).toBeGreaterThan(0.95);
  // These maps call the sky something else, and leave the sand out.
  const other = await again.evaluate(unseen, { classes: ["cloud", "sea", "void"], onWarning });
  expect(other.perClass.find(({ label }) => label === "cloud").iou).toBe(0);
  expect(other.count).toBe(
    unseen.flatMap(({ labels }) => [...labels.labels]).filter((own) => own < 2).length,
  );
  expect(warnings).toEqual(["CLASS_ABSENT", "UNKNOWN_LABEL"]);
  await expect(
    ImageLabeller.train(training, { ...quick, aggregate: { a: ["moon"] } }),
  ).rejects.toThrow('"moon", which is no class');
  await expect(
    ImageLabeller.train(training, { ...quick, aggregate: { void: ["sea", "sand"] } }),
  ).rejects.toThrow("have 1");
});

test("one image is enough, and a void one is left out with a warning", async () => {
  const blank = {
    ...training[1],
    labels: { ...training[1].labels, labels: new Uint8Array(48 * 32).fill(255) },
  };
  const codes = [];
  const model = await ImageLabeller.train([blank, training[0]], {
    ...quick,
    onWarning: ({ code }) => codes.push(code),
  });
  expect(codes).toEqual(["LABELS_MISSING", "FEW_EXAMPLES"]);
  expect((await model.evaluate(unseen)).accuracy).toBeGreaterThan(0.75);
});

test("a model with a block of your own needs it again, and may be encrypted", async () => {
  const block = {
    name: "height",
    extract: ({ regions }) => ({ y: regions.centres.filter((_, at) => at % 2) }),
  };
  const model = await ImageLabeller.train(training, {
    ...quick,
    blocks: [block],
    validation: unseen,
  });
  expect(model.validation).toEqual(await model.evaluate(unseen));
  const [folder, passphrase] = [join(scratchFolder(), "model"), "a long passphrase"];
  await model.save(folder, { passphrase });
  await expect(ImageLabeller.load(folder, { passphrase })).rejects.toThrow(
    'needs the block "height"',
  );
  const again = await ImageLabeller.load(folder, { passphrase, blocks: [block] });
  expect(await again.predict(photos)).toEqual(await model.predict(photos));
});

test("training reports progress, stops on a signal, and names a wrong option", async () => {
  const controller = new AbortController();
  const onProgress = ({ stage }) => stage === "Regions alone" && controller.abort();
  await expect(
    ImageLabeller.train(training, { ...quick, onProgress, signal: controller.signal }),
  ).rejects.toMatchObject({ code: "ABORTED" });
  await expect(ImageLabeller.train(training, { ...quick, round: 1 })).rejects.toThrow(
    '"round" is not known',
  );
  await expect(ImageLabeller.train([{ image: photos[0] }], quick)).rejects.toThrow(
    "The label map at index 0",
  );
});

test("in a comparison, location priors tell apart classes that look the same", async () => {
  const colors = [
    [200, 200, 200],
    [30, 80, 140],
    [200, 200, 200],
  ];
  const all = coasts(12, { colors });
  const partitions = [
    { train: all.slice(0, 9), test: all.slice(9) },
    { train: all.slice(3), test: all.slice(0, 3) },
  ];
  const alone = { learner: "logistic", c: 1, priors: false, crf: false };
  const { runs, means } = await compareLabellers(
    { alone, located: { ...alone, priors: true } },
    partitions,
    {
      classes,
      blocks: ["intensity"],
      superpixels: { count: 40 },
    },
  );
  expect(runs.map(({ model, partition }) => `${model} ${partition}`)).toEqual([
    "alone 0",
    "alone 1",
    "located 0",
    "located 1",
  ]);
  expect(runs[0].metrics.accuracy).toBe(runs[0].test);
  expect(means[1].test).toBeGreaterThan(means[0].test + 0.15);
});
