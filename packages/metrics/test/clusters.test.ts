import { expect, test } from "vitest";
import { normalizedMutualInformation, topicCoherence } from "../src/index.js";
import recorded from "./fixtures/clusters.json";

test.for(recorded.nmi)("NMI is scikit-learn's $value", ({ truth, clusters, value }) => {
  expect(normalizedMutualInformation(truth, clusters)).toBeCloseTo(value, 12);
});

test("null is a cluster of its own, and lengths must agree", () => {
  expect(normalizedMutualInformation(["a", "b"], [null, "null"])).toBe(1);
  expect(() => normalizedMutualInformation(["a"], [])).toThrow(/1 labels for 0/);
});

test("NPMI is that of scikit-learn's counts, and has its limits at the extremes", () => {
  const { texts, words, value } = recorded.npmi;
  const lists = texts.map((text) => text.split(" "));
  expect(topicCoherence([words], lists)[0]).toBeCloseTo(value, 12);
  const topics = [["a", "__proto__"], ["a", "absent"], ["a"]];
  expect(topicCoherence(topics, [["a", "__proto__"]])).toEqual([1, -1, 0]);
});
