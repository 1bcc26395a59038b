import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../../../test-support/resources.js";
import { readTranslations } from "../src/index.js";

async function read(content, options) {
  const file = join(scratchFolder(), "file");
  writeFileSync(file, content);
  const units = [];
  for await (const { line, ...unit } of readTranslations(file, options)) units.push(unit);
  return units;
}

test.each([
  '<xliff><trans-unit id="1"><source>a <g>b</g></source><target>good</target><alt-trans origin="MT"><target>raw</target></alt-trans></trans-unit></xliff>',
  '<xliff><unit><m:matches><m:match ref="#s" type="mt"><source>z</source><target>raw</target></m:match></m:matches><segment id="s"><source>a <pc>b</pc></source><target>good</target></segment></unit></xliff>',
  "Source,MT,Post-edit\na b,raw,good\n",
])("post-edits are read only on request from %s", async (content) => {
  expect(await read(content, { labelled: true })).toEqual([
    { source: "a b", target: "raw", postEdit: "good" },
  ]);
  expect(await read(content)).toEqual([
    { source: "a b", target: content[0] === "<" ? "good" : "raw" },
  ]);
});

test("TMX is read by language, without its codes", async () => {
  const variants = ["fr-CA", "EN-us", "de"].map(
    (tag) => `<tuv xml:lang="${tag}"><seg><bpt>&lt;b></bpt>${tag}</seg></tuv>`,
  );
  const tmx = Buffer.from(
    `\ufeff<tmx><header srclang="en"/>\n<tu>${variants.join("")}</tu></tmx>`,
    "utf16le",
  );
  expect(await read(tmx, { target: "fr" })).toEqual([{ source: "EN-us", target: "fr-CA" }]);
  await expect(read(tmx)).rejects.toThrow("line 2: The unit has several target languages");
});

test("broken or deep XML is refused by line", async () => {
  await expect(read("<xliff>\n<file></xliff>")).rejects.toThrow(
    "line 2: The XML is not well formed",
  );
  await expect(read(`<xliff>${"<g>".repeat(99)}`)).rejects.toThrow("limit of 64 levels");
});
