import { readFileSync } from "node:fs";
import { openDevice } from "@glossa/tensors";
import { expect, test, vi } from "vitest";
import { Neighbours } from "../src/methods/neighbours.js";
import { examplesOf, fixture, load, saved, texts, train } from "./examples.js";

// The tiny encoder is too weak to earn a share, so every method is given one.
vi.mock("../src/search/blending.js", async (original) => {
  const { blend } = await original();
  return {
    blend: async (problem, candidates, options) => ({
      ...(await blend(problem, candidates, options)),
      shares: candidates.map(() => 1 / candidates.length),
    }),
  };
});

test("the votes of neighbours are those of scikit-learn's kernel ridge regression", async () => {
  const { vectors, queries, outputs, votes } = JSON.parse(readFileSync(fixture("neighbours.json")));
  const memory = { vectors: Float32Array.from(vectors), outputs: Int32Array.from(outputs) };
  const neighbours = new Neighbours(await openDevice({ threads: 1 }), memory);
  const ours = [...neighbours.votes(Float32Array.from(queries), 3)];
  neighbours.dispose();
  expect(ours).toEqual(votes.map((vote) => expect.closeTo(vote, 3)));
});

test("a blend of all four methods is saved whole, encrypted too, and can be continued", async () => {
  const { model } = await train("auto", examplesOf(210));
  const shares = model.summary.leaderboard.map(({ share }) => share);
  expect(shares).toEqual([0.25, 0.25, 0.25, 0.25, undefined]);
  const some = [...texts.slice(0, 3), "", texts.join(" ")];
  const before = await model.predict(some, { chunks: true });
  expect(before.at(-1).chunks.length).toBeGreaterThan(1);
  expect((await model.predict([some[1]]))[0].score).toBeCloseTo(before[1].score, 5);
  expect(await model.selectToLabel(texts, { count: 3 })).toHaveLength(3);

  const folder = await saved(model);
  const { blend } = JSON.parse(readFileSync(`${folder}/glossa.json`));
  expect(blend[1]).toMatchObject({ method: "embed", neighbours: true });
  const further = await train("auto", examplesOf(9), {
    from: folder,
    encoder: undefined,
    epochs: 1,
  });
  expect(further.model.labels).toEqual(model.labels);
  for (const options of [{}, { passphrase: "a long enough passphrase" }]) {
    await model.save(folder, options);
    expect(await (await load(folder, options)).predict(some, { chunks: true })).toEqual(before);
  }
});
