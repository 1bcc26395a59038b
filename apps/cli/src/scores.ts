// Metrics for people.
import type { AnyModel, TrainingSummary } from "@glossa/classify";
import { columnsOf, count, facts, percent } from "./terminal.js";

type Metrics = Awaited<ReturnType<AnyModel["evaluate"]>>;

const plain = (value: number) => value.toFixed(3);
const quantity = (value: number) => String(Number(value.toPrecision(4)));

/** The figures that are shown where a task has them, in order. */
const FIGURES: [key: string, name: string, format: (value: number) => string][] = [
  ["pairF1", "F1 of class and label", percent],
  ["classF1", "F1 of classes", percent],
  ["labelAccuracy", "Labels right", percent],
  ["microF1", "Micro F1", percent],
  ["accuracy", "Accuracy", percent],
  ["macroF1", "Macro F1", percent],
  ["weightedF1", "Weighted F1", percent],
  ["mcc", "MCC", plain],
  ["logLoss", "Log loss", plain],
  ["calibrationError", "Calibration error", percent],
  ["rmse", "RMSE", quantity],
  ["mae", "Mean absolute error", quantity],
  ["r2", "R²", plain],
  ["pearson", "Pearson", plain],
  ["spearman", "Spearman", plain],
];

function figuresOf(metrics: object): [name: string, value: string][] {
  const values = new Map<string, unknown>(Object.entries(metrics));
  // With one label it is the accuracy, and for documents it has a better name.
  if (values.has("mcc") || values.has("classF1")) values.delete("microF1");
  const isOfSets = "microF1" in metrics && !values.has("mcc");
  return FIGURES.flatMap(([key, name, format]) => {
    const value = values.get(key);
    return typeof value === "number"
      ? [[key === "accuracy" && isOfSets ? "Exact match" : name, format(value)]]
      : [];
  });
}

/** The first two figures of a training. */
export function heldOutFacts({
  heldOut,
}: Pick<TrainingSummary, "heldOut">): Record<string, string> {
  if (!heldOut) return { Scores: "not known: there were too few rows to hold any out" };
  const [[name, value], second] = figuresOf(heldOut);
  return Object.fromEntries([
    [name, `${value} on ${count(heldOut.count, "held-out row")}`],
    second,
  ]);
}

/** The totals come last, where they stay in view under a long list of labels. */
export async function scoreTable(metrics: Metrics): Promise<string> {
  const totals = facts({
    Rows: metrics.count.toLocaleString("en"),
    ...Object.fromEntries(figuresOf(metrics)),
  });
  if (!("perClass" in metrics)) return totals;
  const { pad, widest } = await import("./cells.js");
  const rows = [
    ["Label", "Precision", "Recall", "F1", "Rows"],
    ...metrics.perClass.map(({ label, precision, recall, f1, support }) => [
      label,
      ...[precision, recall, f1].map(percent),
      support.toLocaleString("en"),
    ]),
  ];
  const labels = rows.map(([label]) => label);
  const width = widest(labels, Math.max(12, columnsOf(process.stdout) - 41));
  const lines = rows.map(([label, ...scores]) => {
    return pad(label, width) + scores.map((score) => score.padStart(10)).join("");
  });
  return `${lines.join("\n")}\n\n${totals}`;
}
