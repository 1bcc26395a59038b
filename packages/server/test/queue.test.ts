// What no real model can be made to do: a request that crashes every worker that gets it.
import { expect, test, vi } from "vitest";
import { ModelQueue } from "../src/workers/queue.js";

vi.mock("../src/workers/worker.js", () => ({
  Worker: class {
    state = "ready";
    constructor(_name, _duty, _settings, events) {
      this.events = events;
    }
    send({ jobs }) {
      setImmediate(() => {
        if (jobs.some(({ items }) => items.includes("fatal"))) {
          this.events.onCrash();
          return this.events.onChange();
        }
        const outcomes = jobs.map(({ id, items }) => ({ id, json: items.join() }));
        this.events.onReport({ type: "done", outcomes });
      });
    }
  },
}));

function run(works) {
  const batches = [];
  const queue = new ModelQueue("model", {}, { maxQueue: 100 }, (size) => batches.push(size));
  const answers = works.map((work) =>
    queue.submit({ options: {}, ...work }).catch(({ code }) => code),
  );
  return Promise.all(answers).then((all) => ({ answers: all, batches }));
}

test("a request that crashes workers fails alone", async () => {
  expect(await run(["a", "fatal", "b"].map((item) => ({ items: [item] })))).toEqual({
    answers: ["a", "WORKER_CRASHED", "b"],
    batches: [3, 1, 1, 1],
  });
});

test("a batch has one set of options, a limited size, and no request that was cancelled", async () => {
  const leaving = new AbortController();
  const many = { items: Array(300).fill("") };
  const other = { items: ["x"], options: { abstain: true } };
  const done = run([
    many,
    other,
    { items: ["gone"], signal: leaving.signal },
    many,
    other,
    { items: ["y"] },
  ]);
  leaving.abort();
  const { answers, batches } = await done;
  expect(batches).toEqual([1, 2, 2]);
  expect(answers[2]).toBe("ABORTED");
});
