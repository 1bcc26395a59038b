import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { encoderFolder, scratchFolder } from "../../../test-support/resources.js";
import { run } from "./run.js";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const example = (name, args, options) =>
  run(process.execPath, [here(`../dist/${name}.js`), ...args], options);

test.each(["review-insights", "support-bot", "translation-check", "custom-attention"])(
  "%s is under 100 lines",
  (name) => {
    expect(readFileSync(here(`../src/${name}.ts`), "utf8").split("\n").length).toBeLessThan(100);
  },
);

test("review insights tells what each topic's reviews feel", async (context) => {
  encoderFolder(context);
  const cwd = scratchFolder();
  const verdicts = {
    good: ["lovely", "great", "wonderful"],
    bad: ["awful", "terrible", "horrible"],
  };
  const segments = ["breakfast", "pool"].flatMap((name) =>
    Object.entries(verdicts).flatMap(([label, words]) =>
      words.flatMap((word) =>
        [`The ${name} was ${word}`, `What a ${word} ${name}`].map((text) => ({
          text,
          tags: [{ class: name, label }],
        })),
      ),
    ),
  );
  const reviews = ["Such a", "A truly", "We had a"].flatMap((start) => [
    `${start} lovely pool`,
    `${start} horrible breakfast`,
  ]);
  writeFileSync(join(cwd, "annotated.json"), JSON.stringify([{ segments }]));
  writeFileSync(join(cwd, "reviews.txt"), reviews.join("\n"));
  const { stdout, stderr } = await example(
    "review-insights",
    ["reviews.txt", "annotated.json", "2"],
    { cwd },
  );
  expect(stdout, stderr).toMatch(/pool \(3 reviews\).*\n {2}pool good: 3/);
  expect(stdout).toMatch(/breakfast \(3 reviews\).*\n {2}breakfast bad: 3/);
  expect(existsSync(join(cwd, "review-topics/glossa.json"))).toBe(true);
});

test("the support bot answers by intent, and looks orders up", async (context) => {
  encoderFolder(context);
  const exchanges = [
    ["I'd like my money back", "Send it back within 30 days, and we refund it in full."],
    ["Where is my parcel?", "What is the order's number?"],
    ["4711", "Your order is on its way."],
    ["track my order, number 9", "I cannot find that order."],
    ["Many thanks", "You are welcome!"],
  ];
  const { stdout, stderr } = await example("support-bot", [], {
    input: exchanges.map(([text]) => `${text}\n`).join(""),
  });
  expect(stdout.trim().split("\n"), stderr).toEqual(exchanges.map(([, reply]) => reply));
});

test("the translation check fails on a bad translation alone", async () => {
  const cwd = scratchFolder();
  const model = here("../../../packages/linear-qe/test/fixtures/model-v1");
  const good = "source,target\neins zwei drei,one two three\n";
  writeFileSync(join(cwd, "good.csv"), good);
  writeFileSync(join(cwd, "bad.csv"), `${good}hund katze vier,banana banana four\n`);
  expect((await example("translation-check", [model, "good.csv"], { cwd })).status).toBe(0);
  expect(await example("translation-check", [model, "bad.csv"], { cwd })).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^bad.csv, segment 2: .* check \["banana","banana"\]/),
  });
});

test("the custom attention works on longer sequences than it saw", async () => {
  const { stdout, stderr } = await example("custom-attention", []);
  const [, learnedLong, , fadingLong] = stdout.match(/\d+(?=%)/g)?.map(Number) ?? [];
  expect(fadingLong, stderr).toBeGreaterThan(90);
  expect(learnedLong).toBeLessThan(50);
});
