// What every storage must do. To add one, add a line to `places`.
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { usePostgres } from "../../../test-support/postgres.js";
import { scratchFolder } from "../../../test-support/resources.js";
import { Database } from "../src/cluster/database.js";
import { categorical, floatRange, intRange } from "../src/index.js";
import { postgresStorage } from "../src/storage/postgres.js";
import { sqliteStorage } from "../src/storage/sqlite.js";
import { memoryStorage } from "../src/storage/storage.js";
import { openStudyIn } from "../src/study.js";

const postgres = usePostgres();

/** Each makes an empty place, and returns a function that connects to it. */
const places = {
  memory() {
    const storage = memoryStorage();
    return () => storage;
  },
  sqlite() {
    const file = join(scratchFolder(), "new folder", "studies.db");
    return () => sqliteStorage(file);
  },
  async postgres(context) {
    const url = await (await postgres(context)).database();
    return async () => postgresStorage(await Database.open(url));
  },
};

const space = { x: floatRange(0, 1), n: intRange(1, 9) };
const loss = ({ params }) => params.x * params.n;
const outline = async (study) =>
  (await study.trials()).map(({ params, state, value }) => ({ params, state, value }));

describe.each(Object.entries(places))("%s", (_, makePlace) => {
  async function opener(context) {
    const connect = await makePlace(context);
    return async (options = {}) => {
      const study = await openStudyIn(connect, { space, ...options });
      onTestFinished(() => study.close());
      return study;
    };
  }

  test("gives each position to one writer, and keeps journals apart", async (context) => {
    const connect = await makePlace(context);
    const both = [await connect(), await connect()];
    const name = "it's; --\u{1F600}";
    const won = await Promise.all(both.map((storage, at) => storage.append(name, 0, `${at}`)));
    expect(won.toSorted()).toEqual([false, true]);
    expect(await both[0].append(name, 1, "é'")).toBe(true);
    expect(await both[1].read(name, 0)).toEqual([`${won.indexOf(true)}`, "é'"]);
    expect(await both[1].read(name, 1)).toEqual(["é'"]);
    expect(await both[1].read("other", 0)).toEqual([]);
    for (const storage of both) await storage.close();
  });

  test.for(["tpe", "random"])(
    "a resumed %s study goes on as if never stopped",
    async (sampler, context) => {
      const open = await opener(context);
      const whole = await open({ name: "whole", sampler, seed: 3 });
      await whole.optimize(loss, { trials: 18 });
      for (const totalTrials of [4, 13, 18]) {
        const part = await open({ sampler, seed: 3, space: { n: space.n, x: space.x } });
        await part.optimize(loss, { totalTrials });
        if (totalTrials < 18) await part.ask();
        await part.close();
      }
      expect(await outline(await open())).toEqual(await outline(whole));
    },
  );

  test("workers share a budget, and run each trial once", async (context) => {
    const open = await opener(context);
    const studies = await Promise.all([open(), open(), open()]);
    const objective = vi.fn(loss);
    await Promise.all(studies.map((study) => study.optimize(objective, { totalTrials: 15 })));
    const numbers = objective.mock.calls.map(([{ number }]) => number).sort((a, b) => a - b);
    expect(numbers).toEqual([...Array(15).keys()]);
  });

  test("one process runs trials side by side", async (context) => {
    const study = await (await opener(context))();
    const waiting = [];
    // No trial ends before two more have started.
    const objective = (trial) =>
      new Promise((resolve) => {
        waiting.push(() => resolve(loss(trial)));
        if (waiting.length === 3) for (const end of waiting.splice(0)) end();
      });
    await study.optimize(objective, { trials: 6, concurrency: 3 });
    expect((await study.trials()).map(({ state }) => state)).toEqual(Array(6).fill("complete"));
  });

  test("a trial is taken over only from a silent worker, and its first result stands", async (context) => {
    vi.useFakeTimers({ toFake: ["Date", "setInterval", "clearInterval"] });
    onTestFinished(() => void vi.useRealTimers());
    const open = await opener(context);
    const [slow, other] = [await open(), await open()];
    const trial = await slow.ask();
    await vi.advanceTimersByTimeAsync(600_000);
    await slow.trials();
    await other.optimize(loss, { trials: 1 });
    expect((await other.trials()).map(({ state }) => state)).toEqual(["running", "complete"]);
    vi.setSystemTime(Date.now() + 600_000);
    const again = await other.ask();
    expect(again).toMatchObject({ number: 0, params: trial.params });
    await other.tell(again, 1);
    expect(await slow.tell(trial, 2)).toMatchObject({ state: "complete", value: 1 });
  });

  test("refuses to resume with another space, direction or context", async (context) => {
    const open = await opener(context);
    await open();
    for (const change of [{ space: { x: space.x } }, { direction: "maximize" }, { context: "2" }]) {
      await expect(open(change)).rejects.toMatchObject({ code: "STUDY_MISMATCH" });
    }
  });

  test("names such as __proto__ are ordinary", async (context) => {
    const open = await opener(context);
    const odd = { ["__proto__"]: categorical(["constructor"]), constructor: intRange(2, 2) };
    await (await open({ name: "__proto__", space: odd })).optimize(() => 1);
    const { params } = await (await open({ name: "__proto__", space: odd })).best();
    expect(JSON.stringify(params)).toBe('{"__proto__":"constructor","constructor":2}');
  });
});
