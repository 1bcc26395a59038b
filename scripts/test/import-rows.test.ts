import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../../test-support/resources.js";
import { checkImportRows } from "../import-rows.mjs";

function check({ name = "linear", uses = ["@glossa/core"], file = "src/index.ts", source = "" }) {
  const workspace = scratchFolder();
  const path = join(workspace, "packages", name, file);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, source);
  const dependencies = Object.fromEntries(uses.map((each) => [each, "*"]));
  const manifest = JSON.stringify({ name: `@glossa/${name}`, dependencies });
  writeFileSync(join(workspace, "packages", name, "package.json"), manifest);
  return checkImportRows(workspace);
}

test.for([
  { source: 'import "@glossa/core"; import "node:fs"; import "./svm.js";' },
  { source: '// import "@glossa/classify";\nconst code = \'import "@glossa/classify"\';' },
  { name: "tensors", uses: ["@tensorflow/tfjs-core"], source: 'import "@tensorflow/tfjs-core";' },
  { file: "test/a.test.ts", source: 'import "vitest"; import "../../../test-support/a.js";' },
  { name: "server", uses: ["@glossa/automl"] },
  { name: "cli", uses: ["@glossa/server", "@glossa/playground"] },
])("allows %j", (workspace) => {
  expect(check(workspace)).toEqual([]);
});

test.for([
  [{ uses: ["@glossa/classify"] }, "package.json depends on @glossa/classify, but its row, 4,"],
  [{ uses: ["@glossa/tokenize"] }, "its row, 2, is not below row 2"],
  [{ uses: ["@tensorflow/tfjs-core"] }, "only @glossa/tensors"],
  [{ source: 'import type { A } from "@glossa/report";' }, "src/index.ts imports @glossa/report"],
  [{ source: 'export * from "@glossa/core/dist/errors.js";' }, "not a public entry point"],
  [{ source: 'await import("@tensorflow/tfjs-core");' }, "only @glossa/tensors"],
  [{ source: 'require("../../core/src/errors.js");' }, "outside the package"],
  [{ source: 'import "@glossa/data";' }, "package.json does not list it"],
  [{ file: "test/a.test.ts", source: 'import "../../core/src/a.js";' }, "outside the package"],
  [{ name: "server", uses: ["@glossa/playground"] }, "its row, 7, is not below row 6"],
  [{ name: "novel" }, "has no row"],
])("refuses %j", ([workspace, problem]) => {
  expect(check(workspace)).toEqual([expect.stringContaining(problem)]);
});
