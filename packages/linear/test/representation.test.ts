import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { afterAll, expect, test } from "vitest";
import { Representation, SparseMatrix, truncatedSvd } from "../src/index.js";

const folder = mkdtempSync(join(tmpdir(), "representation-"));
afterAll(() => rmSync(folder, { recursive: true }));
const texts = [
  "The cat did not sleep.",
  "A dog barks at @sam!",
  "__proto__ constructor",
  "",
  "猫が好き",
];

test("the SVD of a matrix with known singular values, and a lower rank than asked", async () => {
  // The rows are (3, 0, 0), (4, 5, 0) and nothing.
  const matrix = new SparseMatrix({
    columns: 3,
    offsets: Int32Array.of(0, 1, 3, 3),
    indices: Int32Array.of(0, 0, 1),
    values: Float32Array.of(3, 4, 5),
  });
  const { singularValues, components } = await truncatedSvd(matrix, { rank: 3 });
  expect([...singularValues]).toEqual([expect.closeTo(45 ** 0.5, 6), expect.closeTo(5 ** 0.5, 6)]);
  expect(components[0] * components[2]).toBeCloseTo(0.5, 5);
  expect(components[1] * components[3]).toBeCloseTo(-0.5, 5);
});

test("every subspace has named columns and survives JSON", async () => {
  const { representation, blocks } = await Representation.fit(texts);
  expect(blocks).toHaveLength(16);
  for (const [at, { name, features }] of representation.subspaces.entries()) {
    expect(blocks[at].values.length, name).toBeGreaterThan(0);
    expect(features).toHaveLength(blocks[at].columns);
  }
  expect(representation.subspaces.find(({ name }) => name === "pos")?.features).toContain(
    "det noun",
  );
  const restored = Representation.fromJSON(JSON.parse(JSON.stringify(representation)));
  expect(await restored.transform(texts)).toEqual(blocks);
});

test("texts with no words give empty rows", async () => {
  const { blocks } = await Representation.fit(["", ""], { subspaces: "lite" });
  expect(blocks.map(({ rows, values }) => [rows, values.length])).toEqual(blocks.map(() => [2, 0]));
});

test("cleaning leaves a placeholder", async () => {
  const { representation } = await Representation.fit(["@sam #fun https://example.org/#a\\nbye"], {
    subspaces: ["words"],
    clean: ["mentions", "hashtags", "urls"],
  });
  expect(representation.subspaces[0].features.toSorted()).toEqual([
    "_hashtag_",
    "_mention_",
    "_url_",
    "bye",
  ]);
});

const TRIPLETS = "cat\tis a\tanimal\r\nguinea pig\tis a\tanimal\r\noak\tis a\ttree\r\n";
test.each([
  ["gzip", gzipSync(TRIPLETS)],
  ["UTF-16", Buffer.from(`\ufeff${TRIPLETS}`, "utf16le")],
])("concepts from %s reach words that training did not have", async (name, bytes) => {
  const triplets = join(folder, name);
  writeFileSync(triplets, bytes);
  const { representation } = await Representation.fit(texts, { subspaces: [], triplets });
  expect(representation.subspaces).toEqual([{ name: "concepts", features: ["is_a_animal"] }]);
  const [block] = await Representation.fromJSON(representation.toJSON()).transform([
    "my guinea pig",
    "an oak",
  ]);
  expect([...block.offsets]).toEqual([0, 1, 1]);
});

test("a broken triplet is refused with its line", async () => {
  const triplets = join(folder, "broken.tsv");
  writeFileSync(triplets, "cat\tis\tanimal\ndog animal\n");
  await expect(Representation.fit(texts, { triplets })).rejects.toMatchObject({ line: 2 });
});

test("a representation of format 1 still loads", async () => {
  const vocabulary = { range: [1, 1], terms: ["cat", "dog"], frequencies: [1, 1] };
  const subspaces = [{ name: "words", stored: { texts: 2, vocabulary } }];
  const [block] = await Representation.fromJSON({ formatVersion: 1, subspaces }).transform(["Dog"]);
  expect([[...block.indices], [...block.values]]).toEqual([[1], [1]]);
});
