import { parse } from "parse5";
import { expect, test } from "vitest";
import { classificationReport, multiLabelReport, regressionReport } from "../src/index.js";
import { all, part, shape, tableOf } from "./pages.js";

const basics = { title: "t", facts: [], scoredOn: "", warnings: [], mistakes: [] };
const findings = (word) => ({
  scoreName: "accuracy",
  leaderboard: [
    { name: word, score: 0.9, seconds: 2, share: 1 },
    { name: "b", score: Number.NaN, seconds: 0, note: word },
  ],
  fitness: [{ generation: 0, best: 1, mean: 1 }],
  subspaces: [{ name: word, columns: 3, weight: 1, importance: 0 }],
  topFeatures: Array(77).fill({
    label: word,
    features: [{ name: word, subspace: word, weight: 1 }],
  }),
  parameters: [0.01, word].map((value) => ({
    name: word,
    scoreName: word,
    log: true,
    points: [{ value, score: 2 }],
  })),
  learningCurve: [{ rows: 10, score: 0.5 }],
  suspects: { checked: 9, rows: [{ text: word, label: word, suggested: word }] },
});

test.each([
  (search) => classificationReport({ ...basics, conflicts: [], search }),
  (search) => multiLabelReport({ ...basics, search }),
  (search) => regressionReport({ ...basics, points: [], search }),
])("report %# shows what a search found, with its text as text", (report) => {
  const source = report(findings("a"));
  const page = parse(source);
  expect(source).not.toMatch(/NaN|undefined/);
  expect(tableOf(part(page, "leaderboard"))[0]).toEqual(["a", "90.0%", "2.0", "100%"]);
  expect(all(part(page, "features"), "dt")).toHaveLength(77);
  expect(all(part(page, "parameters"), "circle")).toHaveLength(2);
  for (const id of ["fitness", "learning", "subspaces", "suspects"]) {
    expect(part(page, id)).toBeDefined();
  }
  expect(shape(parse(report(findings('"><b x="'))))).toEqual(shape(page));
  expect(report({ leaderboard: [], parameters: [] })).toBe(report(undefined));
});
