import { parse } from "parse5";
import { expect, test } from "vitest";
import { qualityReport } from "../src/index.js";
import { all, shape, textOf } from "./pages.js";

function pageOf(text) {
  const marked = (start) => ({ text, marks: [{ start, end: start + 4, probability: 0.7 }] });
  const segments = [0, 5].map((start) => ({
    score: start / 10,
    source: { text, marks: [] },
    target: marked(start),
  }));
  return parse(qualityReport({ title: text, facts: [], segments }));
}

test("the worst segment comes first, and users' text stays text", () => {
  expect(all(pageOf("mild dire"), "mark").map(textOf)).toEqual(["dire", "mild"]);
  expect(shape(pageOf('"><b><i>x<script>'))).toEqual(shape(pageOf("mild dire")));
});
