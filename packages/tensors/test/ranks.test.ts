import { execFile } from "node:child_process";
import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import fc from "fast-check";
import { beforeEach, describe, expect, test, vi } from "vitest";
import { mpirun } from "../../../test-support/mpirun.js";
import { scratchFolder } from "../../../test-support/resources.js";
import { joinRanks } from "../src/index.js";
import { alone, dealt, tensorsOfFirst } from "../src/ranks/ranks.js";
import { withoutNative } from "./conformance/targets.js";
import { fit } from "./fitting.js";
import { skipIf } from "./skip.js";

const distance = (first, second) =>
  Math.max(...first.map((value, at) => Math.abs(value - second[at])));

test("without mpirun there are no ranks", () => {
  expect(joinRanks()).toBeUndefined();
});

test("the option dropout replaces the model's rates, and adds none", async () => {
  const weightsOf = async (own, dropout) =>
    (await fit({ dropout }, undefined, { dropout: own })).weights;
  expect(await weightsOf(0.1, 0)).toEqual(await weightsOf(0));
  expect(await weightsOf(0, 0.3)).toEqual(await weightsOf(0));
  expect(await weightsOf(0.1, 0.3)).toEqual(await weightsOf(0.3));
  expect(await weightsOf(0.3)).not.toEqual(await weightsOf(0));
});

test("every example goes to one rank, and loads differ by at most one example", () => {
  const lengths = fc.array(fc.array(fc.integer({ min: 1, max: 500 })), { maxLength: 3 });
  const property = fc.property(lengths, fc.integer({ min: 1, max: 9 }), (given, size) => {
    const batches = given.map((batch) => batch.map((tokens) => ({ tokens })));
    const hands = Array.from({ length: size }, (_, rank) =>
      dealt(batches, ({ tokens }) => tokens, { rank, size }).flat(),
    );
    expect(hands.flat()).toHaveLength(given.flat().length);
    expect(new Set(hands.flat()).size).toBe(given.flat().length);
    const loads = hands.map((hand) => hand.reduce((sum, { tokens }) => sum + tokens, 0));
    expect(Math.max(...loads) - Math.min(...loads)).toBeLessThanOrEqual(
      Math.max(0, ...given.flat()),
    );
  });
  fc.assert(property, { seed: 1 });
});

test("weights travel in few messages, none of them huge", () => {
  const tensors = [1, 2, 2 ** 22 + 1, 3, 4].map((length) => ({
    shape: [length],
    data: new Float32Array(length),
  }));
  const gather = vi.fn(alone.gather);
  const named = new Map(tensors.map((tensor, at) => [`w${at}`, tensor]));
  const received = tensorsOfFirst({ ...alone, gather }, named);
  expect([...received.values()].map((tensor) => tensors.indexOf(tensor))).toEqual([0, 1, 2, 3, 4]);
  expect(gather.mock.calls.slice(1).map(([message]) => message.size)).toEqual([2, 1, 2]);
});

describe("three ranks", () => {
  let [job, all] = [];
  async function runJob(context, [command, ...flags]) {
    const folder = scratchFolder(context);
    const program = fileURLToPath(new URL("programs/ranks.mjs", import.meta.url));
    const call = [...flags, process.execPath, program, folder];
    const { stdout } = await promisify(execFile)(command, call, { maxBuffer: 2 ** 24 });
    return { ...JSON.parse(stdout), written: readdirSync(folder).sort() };
  }
  beforeEach(async (context) => {
    skipIf(context, withoutNative);
    const launcher = mpirun(context, 3);
    job ??= runJob(context, launcher);
    ({ all } = await job);
  });

  test.for(["adamw", "sgd, accumulated", "frozen", "one rank out of memory", "wasm"])(
    "match one process with the whole batch: %s",
    (name) => {
      const { shared, single } = all[0].same[name];
      expect(shared).toMatchObject({ ending: "completed", keptStep: single.keptStep, leaked: 0 });
      expect(distance(shared.weights, single.weights)).toBeLessThan(1e-5);
      expect(distance(shared.losses, single.losses)).toBeLessThan(1e-5);
      for (const { same } of all) expect(same[name].shared).toEqual(shared);
    },
  );

  test("sum arrays of any length", () => {
    for (const { sums } of all)
      expect(sums.flat()).toEqual([3, 3, 6, 6, null, null, 12, 12, 15, 15]);
  });

  test("load MPI only on joining, share the cores, and draw dropout of their own", () => {
    for (const { loadedEarly, threads, threadsAlone } of all) {
      expect(loadedEarly).toBe(false);
      // Alone, a process takes at most 16 of the cores that there are to share.
      if (threadsAlone < 16) expect(threads).toBe(Math.max(1, Math.floor(threadsAlone / 3)));
    }
    expect(new Set(all.map(({ draw }) => draw)).size).toBe(3);
  });

  test("stop on any rank's signal, and resume from rank 0's checkpoint to the same bits", async () => {
    for (const { stopped, resumed, unbroken } of all) {
      expect(stopped).toMatchObject({ ending: "stopped", keptStep: 3 });
      expect(resumed).toEqual(unbroken);
    }
    expect((await job).written).toEqual(["checkpoint-0", "log-0", "moved-0"]);
  });

  test("leave a checkpoint that one process can finish", () => {
    const [{ resumedAlone, same }] = all;
    expect(resumedAlone.losses.slice(0, 3)).toEqual(same.adamw.shared.losses.slice(0, 3));
    expect(distance(resumedAlone.weights, same.adamw.single.weights)).toBeLessThan(1e-5);
  });

  test("follow rank 0's clock and validations", () => {
    expect(all[0].timed.ending).toBe("timeLimit");
    expect(all[0].patient).toMatchObject({ ending: "patience", keptStep: 2 });
    for (const { timed, patient } of all) {
      expect([timed, patient]).toEqual([all[0].timed, all[0].patient]);
    }
  });

  test("fail together when one diverges, has other options or leaves", async () => {
    for (const { diverged, differing } of all) {
      expect(diverged).toMatchObject({ code: "NON_FINITE_LOSS", leaked: 0 });
      expect(differing.code).toBe("RANKS_DIFFER");
      expect(differing.message).toContain('"learningRate" is 0.02 on rank 0 and 0.5 on rank 2');
    }
    const { deserted } = await job;
    expect(deserted.code).toBe("RANK_LEFT");
    expect(deserted.message).toMatch(/^Rank 1 on .* left the job/);
  });
});
