import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { segments } from "../../../packages/linear-qe/test/fixtures/segments.js";
import { scratchFolder } from "../../../test-support/resources.js";
import { glossa, jsonLines } from "./glossa.js";

test("qe learns from a table and its corrected copy, and tags raw text", async () => {
  const cwd = scratchFolder();
  for (const field of ["target", "postEdit"]) {
    const rows = segments(60).map((own) => `${own.source},${own[field]}\n`);
    writeFileSync(join(cwd, `${field}.csv`), `source,target\n${rows.join("")}`);
  }
  const trained = await glossa(
    cwd,
    "qe train target.csv --post-edits postEdit.csv --features basic --out m --json",
  );
  expect(JSON.parse(trained.stdout).validation.mcc).toBeGreaterThan(0.9);
  const input = '{"source":"hund zwei","target":"dog banana"}\n';
  const { stdout } = await glossa(cwd, "qe predict m - --report r.html", { input });
  expect(jsonLines(stdout)).toMatchObject([
    {
      tags: ["OK", "BAD"],
      offsets: [
        [0, 3],
        [4, 10],
      ],
    },
  ]);
  expect(readFileSync(join(cwd, "r.html"), "utf8")).toContain("banana</mark>");
  expect((await glossa(cwd, "qe predict m")).status).toBe(2);
});
