import { mkdirSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../../test-support/resources.js";
import { publicDeclarations } from "../api/declarations.mjs";
import { staleListings } from "../api/listings.mjs";

const flat = (source) =>
  Object.fromEntries(
    Object.entries(publicDeclarations(source)).map(([list, texts]) => [
      list,
      texts.map((text) => text.replace(/\s+/g, " ")),
    ]),
  );

test("lists exports by name, with the types that they reach and nothing private", () => {
  const source = `import { Random, Unused } from '@glossa/core';
    export { Tensor } from 'tensors';
    interface Cache { hits: number }
    type Seed = Random | number;
    interface Options { seed: Seed }
    /** A comment. */
    declare class Model { #private; private cache: Cache; private constructor(); fit(o: Options): void }
    declare function add(a: number): number;
    declare function add(a: string): string;
    declare function load$1(): Model;
    export { Model, add, load$1 as load };`;
  expect(flat(source)).toEqual({
    exported: [
      "export declare function add(a: number): number; export declare function add(a: string): string;",
      "export { load$1 as load };",
      "export declare class Model { private constructor(); fit(o: Options): void; }",
      "export { Tensor } from 'tensors';",
    ],
    supporting: [
      "declare function load$1(): Model;",
      "interface Options { seed: Seed; }",
      "type Seed = Random | number;",
    ],
    imported: ['import { Random } from "@glossa/core";'],
  });
});

test("shows that a class is exported only as a type", () => {
  expect(flat("declare class A {}\nexport { type A };").exported).toEqual(["export type { A };"]);
});

test("drops a schema's checks, but not a step that changes its type", () => {
  const pipe = (action) =>
    flat(`declare const a: v.SchemaWithPipe<readonly [v.NumberSchema<string>, ${action}]>;
      export { a };`).exported[0];
  expect(pipe("v.FiniteAction<number, string>")).toBe("export declare const a: v.NumberSchema;");
  expect(pipe("v.TransformAction<number, Date>")).toContain("TransformAction<number, Date>");
});

test("a listing is stale when missing, left over, or behind a signature", async () => {
  const workspace = scratchFolder();
  const folder = join(workspace, "packages/sum");
  for (const each of [folder, join(workspace, "api")]) mkdirSync(each, { recursive: true });
  const exports = { ".": { import: { types: "index.d.ts" } } };
  writeFileSync(join(folder, "package.json"), JSON.stringify({ name: "@glossa/sum", exports }));
  const declare = (text) => writeFileSync(join(folder, "index.d.ts"), `${text}\nexport { sum };`);

  declare("declare function sum(a: number): number;");
  const [missing] = await staleListings(workspace);
  expect(missing.text).toContain("export declare function sum(a: number): number;");
  writeFileSync(missing.path, missing.text);
  declare("/** Reworded. */\ndeclare function sum(a: number): number;");
  expect(await staleListings(workspace)).toEqual([]);

  declare("declare function sum(a: number, b: number): number;");
  writeFileSync(join(workspace, "api/gone.md"), "# @glossa/gone");
  const stale = await staleListings(workspace);
  expect(stale.map(({ path }) => basename(path))).toEqual(["gone.md", "sum.md"]);
});
