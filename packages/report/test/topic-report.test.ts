import { parse } from "parse5";
import { expect, test } from "vitest";
import { topicReport } from "../src/index.js";
import { all, part, shape, textOf } from "./pages.js";

const reportOf = (text) =>
  topicReport({
    title: text,
    facts: [{ name: text, value: text }],
    rows: 4,
    topics: [{ name: text, size: 3, words: [text], examples: [text, text, text] }],
    points: [0, 0, null].map((topic, x) => ({ x, y: 1, topic, text })),
  });

test("the page has a dot for each text, and each topic's name, size and words", () => {
  const source = reportOf("pool");
  const page = parse(source);
  expect(all(part(page, "map"), "circle")).toHaveLength(3);
  expect(all(part(page, "map"), "text").map(textOf)).toEqual(["pool"]);
  expect(textOf(part(page, "topics"))).toMatch(/1 row fits no topic.*pool.*3 rows, 75.0%/s);
  expect(source).not.toContain("NaN");
});

test("users' text stays text", () => {
  const marked = reportOf('"></title><script>alert(1)</script>');
  expect(shape(parse(marked))).toEqual(shape(parse(reportOf("pool"))));
});
