import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../../../test-support/resources.js";
import { glossa, jsonLines, tickets, writeTickets } from "./glossa.js";

test("without the default encoder it says so in a line, and its model predicts and searches", async () => {
  const cwd = writeTickets(scratchFolder());
  const found = await glossa(
    cwd,
    "topics tickets.csv --count 2 --out themes --weak-labels weak.csv --json -q",
  );
  expect(found.stderr).toMatch(/^warning: Going on without an encoder[^\n]*\n$/);
  const { topics, assignments } = JSON.parse(found.stdout);
  const names = assignments.map((topic) => topics[topic]?.name ?? null);
  expect(names).toEqual([...tickets.map(({ label }) => label), null]);
  expect(["themes/report.html", "weak.csv"].every((file) => existsSync(join(cwd, file)))).toBe(
    true,
  );

  const predicted = await glossa(cwd, "predict themes -", { input: "a new card\n\nrefund me\n" });
  expect(jsonLines(predicted.stdout).map(({ label }) => label)).toEqual(["card", null, "refund"]);
  writeFileSync(join(cwd, "words.txt"), "\ufeffmoney\r\n\r\ncard\r\n");
  const again = await glossa(cwd, "topics themes --vocabulary words.txt");
  expect(again.stdout).toMatch(/^money +12 /m);
});

test("a wrong file of embeddings is named with its line", async () => {
  const cwd = writeTickets(scratchFolder());
  writeFileSync(join(cwd, "vectors.jsonl"), '{"embedding":[1,2]}\n[1]\n');
  const { status, stderr } = await glossa(cwd, "topics tickets.csv --embeddings vectors.jsonl");
  expect(status).toBe(1);
  expect(stderr).toContain("vectors.jsonl, line 2: This vector has 1 values");
});
