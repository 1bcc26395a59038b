import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../../../test-support/resources.js";
import { glossa, jsonLines, startAttended, writeTickets } from "./glossa.js";

const prepared = () => writeTickets(scratchFolder());
const ENDLESS = "train tickets.csv --out m --encoder TINY --epochs 100000 --json";

test("says what it read, chose and wrote, and goes on without the default encoder", async () => {
  const folder = prepared();
  const { status, stdout, stderr } = await glossa(folder, "train tickets.csv");
  expect(status).toBe(0);
  expect(stderr).toContain(
    '24 rows with 2 labels from tickets.csv: text in "message", label in "intent"',
  );
  expect(stderr).toContain("1 unlabelled row");
  expect(stderr).toContain("will be saved in tickets-model");
  expect(stderr.match(/without an encoder/g)).toHaveLength(1);
  expect(stderr).not.toContain("\r");
  expect(stdout).toMatch(/Method .*linear.* \(the default encoder could not be had\)/);
  expect(existsSync(join(folder, "tickets-model/report.html"))).toBe(true);
});

test("passes every fine-tuning flag on", async () => {
  const folder = prepared();
  const { stdout, stderr } = await glossa(
    folder,
    "train tickets.csv --out m --json --encoder TINY --validation tickets.csv --epochs 1.5 " +
      "--batch-size 4 --accumulation 2 --learning-rate 1e-3 --optimizer lamb --schedule cosine " +
      "--patience 2 --layer-decay 0.9 --freeze-layers 1 --max-length 6 --long-texts truncate --time 500 --seed 3 " +
      "--threads 1 --precision float32 --checkpoint state --log-dir logs",
  );
  expect(stderr).toContain("only 6 tokens");
  expect(JSON.parse(stdout)).toMatchObject({
    method: "finetune",
    reason: "--epochs was given",
    device: expect.stringContaining("1 thread"),
    seed: 3,
    heldOut: { count: 24 },
    columns: { text: "message", label: "intent" },
    unlabelled: 1,
  });
  expect(readdirSync(join(folder, "state"))).not.toEqual([]);
  expect(readdirSync(join(folder, "logs"))).not.toEqual([]);
});

test("refuses a folder of other files before it reads anything", async () => {
  const folder = scratchFolder();
  mkdirSync(join(folder, "m"));
  writeFileSync(join(folder, "m/thesis.txt"), "mine");
  const { status, stderr } = await glossa(folder, "train absent.csv --out m");
  expect([status, stderr]).toEqual([1, expect.stringContaining('holds "thesis.txt"')]);
});

test.for(["SIGINT", "SIGTERM"])("%s saves a model that predicts", async (signal) => {
  const folder = prepared();
  const { child, until, ended } = startAttended(folder, ENDLESS);
  await until("stderr", /Fine-tuning/);
  child.kill(signal);
  const { status, stdout, stderr } = await ended;
  expect([status, JSON.parse(stdout).stopped]).toEqual([0, true]);
  expect(stderr).toContain("saved the best model so far");
  const [answer] = jsonLines((await glossa(folder, "predict m -", { input: "a card\n" })).stdout);
  expect(answer.scores.card + answer.scores.refund).toBeCloseTo(1);
});

test("a second Ctrl-C quits at once", async () => {
  const folder = prepared();
  const preload = `import fs from "node:fs"; import module from "node:module";
    fs.promises.rename = () => new Promise(() => setInterval(() => {}, 1000));
    module.syncBuiltinESMExports();`;
  const { child, until, ended } = startAttended(folder, ENDLESS, { preload });
  await until("stderr", /Fine-tuning/);
  const presses = setInterval(() => child.kill("SIGINT"), 150);
  const { signal, stderr } = await ended.finally(() => clearInterval(presses));
  expect([signal, stderr]).toEqual(["SIGINT", expect.stringContaining("Ctrl-C again")]);
  expect(existsSync(join(folder, "m"))).toBe(false);
});

test("a process killed while saving leaves the old model whole", async () => {
  const folder = prepared();
  writeFileSync(join(folder, "other.csv"), "text,label\nyes,a\nyes yes,a\nno,b\nno no,b\n");
  await glossa(folder, "train tickets.csv --out m --method linear");
  const manifest = readFileSync(join(folder, "m/glossa.json"), "utf8");
  // With the new files written, and between moving the old folder out and the new one in.
  for (const rename of [1, 2]) {
    const preload = `import fs from "node:fs"; import module from "node:module";
      const { rename } = fs.promises; let calls = 0;
      fs.promises.rename = (...paths) =>
        ++calls === ${rename} ? process.kill(process.pid, "SIGKILL") : rename(...paths);
      module.syncBuiltinESMExports();`;
    const killed = await glossa(folder, "train other.csv --out m --method linear", { preload });
    expect(killed.signal).toBe("SIGKILL");
    const { stdout } = await glossa(folder, "predict m -", { input: "where is my card\n" });
    expect(JSON.parse(stdout).label).toBe("card");
    if (rename === 1) expect(readFileSync(join(folder, "m/glossa.json"), "utf8")).toBe(manifest);
  }
});
