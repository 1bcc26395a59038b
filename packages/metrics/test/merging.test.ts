import { Random } from "@glossa/core";
import { expect, test } from "vitest";
import {
  AverageMetric,
  BleuTally,
  MaxMetric,
  MetricTable,
  MinMetric,
  PerplexityMetric,
  RateMetric,
  SumMetric,
  TimerMetric,
} from "../src/index.js";
import stored from "./fixtures/table-1.json";
import recorded from "./fixtures/text.json";

const sent = (value: unknown) => JSON.parse(JSON.stringify(value));
const average = (total: number, count?: number) => new AverageMetric().add(total, count);

test("a sum is that of Python's fsum, in any order", () => {
  const random = new Random(1);
  for (const { terms, value } of recorded.sums) {
    for (let round = 0; round < 20; round++) {
      const sum = new SumMetric();
      for (const term of random.shuffle([...terms])) sum.add(term);
      expect(sum.value()).toBe(value);
    }
  }
});

test("no batch size, order or trip through JSON changes a bit of any metric", () => {
  const random = new Random(2);
  const examples = recorded.corpora
    .flatMap((corpus) => corpus.cases)
    .map((texts) => ({
      ...texts,
      task: ["a", "b", "__proto__"][random.integer(3)],
      value: random.normal() * 10 ** random.integer(20),
      loss: random.float() * 40,
      tokens: 1 + random.integer(20),
      start: random.float() * 1e4,
    }));
  function summaries(batchSize: number) {
    const all = new MetricTable();
    random.shuffle(examples);
    for (let at = 0; at < examples.length; at += batchSize) {
      const table = new MetricTable();
      for (const one of examples.slice(at, at + batchSize)) {
        const metrics = [
          new SumMetric().add(one.value),
          new MinMetric().add(one.value),
          new MaxMetric().add(one.value),
          average(one.value, one.loss),
          new PerplexityMetric().add(one.loss, one.tokens),
          new TimerMetric().add(one.start, one.start + 5),
          new RateMetric().add(one.tokens, one.start, one.start + 5),
          new BleuTally().add(one.prediction, one.references),
        ];
        for (const metric of metrics) table.add(metric.kind, metric, one.task);
      }
      all.merge(MetricTable.fromJSON(sent(table)));
    }
    return [all.summary(), all.summary({ average: "macro" })];
  }
  const whole = summaries(examples.length);
  expect(Object.keys(whole[0].tasks).sort()).toEqual(["__proto__", "a", "b"]);
  for (const batchSize of [1, 2, 7, 32]) expect(summaries(batchSize)).toEqual(whole);
});

test("perplexity merges its sums first and exponentiates once", () => {
  const likely = new PerplexityMetric().add(3 * Math.log(2), 3);
  const unlikely = new PerplexityMetric().add(Math.log(32), 1);
  expect(likely.merge(unlikely).value()).toBeCloseTo(4, 12);
});

test("extremes, timers and rates cover all that was merged", () => {
  expect(new MinMetric().add(3).merge(new MinMetric()).add(5).value()).toBe(3);
  expect(new MaxMetric().add(-3).merge(new MaxMetric().add(-5)).value()).toBe(-3);
  expect(new TimerMetric().add(1000, 3000).merge(new TimerMetric().add(2000, 4000)).value()).toBe(
    3,
  );
  expect(
    new RateMetric()
      .add(10, 0, 2000)
      .merge(new RateMetric().add(30, 0, 2000))
      .value(),
  ).toBe(20);
});

test("an empty metric survives JSON", () => {
  expect(MinMetric.fromJSON(sent(new MinMetric())).value()).toBeNaN();
  expect(PerplexityMetric.fromJSON(sent(new PerplexityMetric())).value()).toBeNaN();
  expect(AverageMetric.fromJSON(sent(new AverageMetric())).value()).toBe(0);
  expect(BleuTally.fromJSON(sent(new BleuTally())).value()).toBe(0);
});

test("a table totals by examples or by tasks, and keeps global metrics out of the tasks", () => {
  const shared = average(1);
  const table = new MetricTable()
    .add("f1", shared, "small")
    .add("f1", average(0, 3), "large")
    .add("count", new SumMetric().add(1), "small")
    .add("count", new SumMetric().add(3), "large")
    .add("constructor", new MaxMetric().add(2.5));
  shared.add(0);
  expect(table.summary()).toEqual({
    all: { f1: 0.25, count: 4, constructor: 2.5 },
    tasks: { small: { f1: 1, count: 1 }, large: { f1: 0, count: 3 } },
  });
  expect(table.summary({ average: "macro" }).all).toMatchObject({ f1: 0.5, count: 4 });
  expect(table.format().split("\n")).toEqual([
    "                all  large  small",
    "f1           0.2500      0      1",
    "count             4      3      1",
    "constructor   2.500",
  ]);
});

test("batches give examples and tokens per batch and per second", () => {
  const table = new MetricTable()
    .addBatch({ examples: 8, tokens: 100, start: 0, end: 1000 })
    .addBatch({ examples: 4, tokens: 60, start: 1000, end: 4000 });
  expect(table.summary().all).toEqual({
    seconds: 4,
    examplesPerBatch: 6,
    tokensPerBatch: 80,
    examplesPerSecond: 3,
    tokensPerSecond: 40,
  });
});

test("a table stored by the first format opens", () => {
  expect(MetricTable.fromJSON(stored).summary()).toEqual({
    all: { f1: 0.25, bleu: 1, seconds: 2 },
    tasks: { chat: { f1: 0.25, bleu: 1 } },
  });
});

test("what cannot be merged is refused, and changes nothing", () => {
  const table = new MetricTable().add("f1", average(1), "a");
  expect(() => table.add("f1", new SumMetric(), "b")).toThrow(/"average", not "sum"/);
  expect(() => table.add("f1", average(0))).toThrow(/both global and/);
  expect(() => table.add("f1", 0.5 as never, "a")).toThrow(/not a metric/);
  expect(table.summary().all).toEqual({ f1: 1 });
  expect(() => new MinMetric().merge(new MaxMetric() as never)).toThrow(/cannot merge/);
  expect(() => average(Number.NaN)).toThrow(/not NaN/);
  expect(() => average(1, 0)).toThrow(/count of 0/);
  expect(() => new SumMetric().add(1e308).add(1e308)).toThrow(/too large/);
  expect(() => new TimerMetric().add(2, 1)).toThrow(/at least 2/);
  expect(() => SumMetric.fromJSON(sent(average(1)), "f.json")).toThrow(/f\.json.*kind/);
  expect(() => BleuTally.fromJSON({ ...sent(new BleuTally()), counts: [1] })).toThrow(/two counts/);
});
