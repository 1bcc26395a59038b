import { expect, test } from "vitest";
import {
  type BleuOptions,
  BleuTally,
  exactMatch,
  hitsAtK,
  rouge,
  tokenAccuracy,
  unigramF1,
} from "../src/index.js";
import recorded from "./fixtures/text.json";

const cases = recorded.corpora.flatMap((corpus) => corpus.cases);

test.for([
  ["sacrebleu", {}],
  ["sacrebleuLowercase2", { lowercase: true, order: 2 }],
  ["nltk", { variant: "nltk" }],
  ["nltk2", { variant: "nltk", order: 2 }],
] as const)("BLEU equals the recorded %s", ([name, options]) => {
  for (const corpus of recorded.corpora) {
    const tally = new BleuTally(options);
    for (const { prediction, references } of corpus.cases) tally.add(prediction, references);
    expect(tally.value(), JSON.stringify(corpus.cases[0])).toBeCloseTo(corpus[name], 12);
  }
});

test("BLEU states its variant, and does not merge with another", () => {
  expect(new BleuTally().signature).toBe("sacrebleu|order:4|case:mixed|tok:13a|smooth:exp");
  expect(() => new BleuTally().merge(new BleuTally({ variant: "nltk" }))).toThrow(/nltk\|order:4/);
  expect(() => new BleuTally({ smooth: "exp" } as BleuOptions)).toThrow(/"smooth" is not known/);
});

test("ROUGE equals rouge-score's", () => {
  for (const { prediction, references, ...wanted } of cases) {
    const scores = rouge(prediction, references[0]);
    for (const name of ["rouge1", "rouge2", "rougeL"] as const) {
      expect(scores[name], `${name} of ${prediction}`).toBeCloseTo(wanted[name], 12);
    }
  }
});

test("ROUGE can keep the letters of other scripts", () => {
  expect(rouge("Поезд ушёл", "поезд ушёл").rouge2).toBe(0);
  expect(rouge("Поезд ушёл", "поезд ушёл", { words: "unicode" }).rouge2).toBe(1);
});

test("unigram F1 and exact match equal ParlAI's", () => {
  for (const { prediction, references, ...wanted } of cases) {
    expect(unigramF1(prediction, references), prediction).toBeCloseTo(wanted.f1, 12);
    expect(exactMatch(prediction, references), prediction).toBe(wanted.exactMatch);
  }
});

test("hits@k looks at the first k", () => {
  const hits = [1, 2, 9].map((k) => hitsAtK(["no", "Yes!", "maybe"], ["yes"], k));
  expect(hits).toEqual([0, 1, 1]);
  expect(hitsAtK([], ["yes"], 1)).toBe(0);
});

test("token accuracy weighs tokens, not texts", () => {
  const long = tokenAccuracy(Int32Array.of(1, 2, 3), [1, 2, 3]);
  expect(long.merge(tokenAccuracy(["a"], ["b"])).value()).toBe(0.75);
});

test("bad input is refused by name", () => {
  expect(() => unigramF1("a", "a" as never)).toThrow(/\[text\]/);
  expect(() => exactMatch("a", [])).toThrow(/at least one reference/);
  expect(() => new BleuTally().add(undefined as never, ["a"])).toThrow(/must be a string/);
  expect(() => hitsAtK(["a"], ["a"], 0)).toThrow(/at least 1/);
  expect(() => tokenAccuracy([1], [])).toThrow(/1 predicted tokens for 0/);
  const long = "a ".repeat(50_001);
  expect(() => rouge(long, long)).toThrow(/at most 50000 words/);
});
