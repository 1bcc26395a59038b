// What a table model predicts, and how that is scored.
import { GlossaError } from "@glossa/core";
import type { Attribute, DataTable } from "@glossa/data";
import {
  type ClassificationMetrics,
  ClassificationTally,
  type MultiLabelMetrics,
  MultiLabelTally,
  type RegressionMetrics,
  RegressionTally,
} from "@glossa/metrics";
import * as v from "valibot";
import { columnOf, type TableRows } from "./channels.js";

export const targetSchema = v.object({
  task: v.picklist(["single-label", "multi-label", "regression"]),
  attributes: v.pipe(v.array(v.string()), v.nonEmpty()),
  labels: v.array(v.string()),
});
export type Target = v.InferOutput<typeof targetSchema>;

/** A label, the labels that apply, or a number. */
export type Truth = string | string[] | number;
/** The probability of each label, or the number alone. */
export type Output = number[];

export type TablePrediction =
  | { label: string; score: number; scores: Record<string, number> }
  | { labels: string[]; scores: Record<string, number> }
  | { value: number };
export type TableMetrics = ClassificationMetrics | MultiLabelMetrics | RegressionMetrics;

const YES = /^(1|true|yes|y|t)$/i;
const NO = /^(0|false|no|n|f)$/i;
const MAX_LABELS = 1000;

const isSwitch = (attribute: Attribute) =>
  attribute.type === "nominal" && attribute.values.every((one) => YES.test(one) || NO.test(one));

/**
 * MEKA writes `-C n` into the relation's name when the first `n` attributes are labels, or with a
 * minus the last. Converted files often keep the note but move the labels, which their names show.
 */
function notedLabels({ name, attributes }: DataTable): Attribute[] | undefined {
  const noted = Number(/:.*?-C (-?\d+)/.exec(name)?.[1] ?? 0);
  const count = Math.abs(noted);
  if (count < 2 || count >= attributes.length) return undefined;
  const ends = [attributes.slice(0, count), attributes.slice(-count)];
  const possible = (noted > 0 ? ends : ends.reverse()).filter((end) => end.every(isSwitch));
  const areNamedAsLabels = (end: Attribute[]) =>
    end.every(({ name }) => /^(class|label|tag)/i.test(name));
  return possible.find(areNamedAsLabels) ?? possible[0];
}

function defaultTargets(table: DataTable): Attribute[] {
  const last =
    table.attributes.findLast(({ type }) => type === "nominal" || type === "numeric") ??
    table.attributes.findLast(({ type }) => type === "string");
  if (last) return notedLabels(table) ?? [last];
  throw new GlossaError("NO_TARGET", "The table has no nominal or numeric attribute to predict.", {
    remedy: "Add one that holds the answer for each row.",
  });
}

export function targetOf(table: DataTable, keys?: string | readonly string[]): Target {
  const chosen =
    keys === undefined
      ? defaultTargets(table)
      : [...new Set([keys].flat())].map((key) => table.attribute(key));
  const attributes = chosen.map(({ name }) => name);
  const refuse = ({ name }: Attribute, wanted: string) =>
    new GlossaError("NO_TARGET", `The target ${JSON.stringify(name)} must be ${wanted}.`);
  if (chosen.length > 1) {
    const odd = chosen.find((attribute) => !isSwitch(attribute));
    if (odd) throw refuse(odd, "{0,1}, {no,yes} or {false,true} to be one of several");
    return { task: "multi-label", attributes, labels: attributes };
  }
  const [only] = chosen;
  if (only.type === "numeric") return { task: "regression", attributes, labels: [] };
  if (only.type === "date" || only.type === "relational")
    throw refuse(only, `nominal or numeric, not ${only.type}`);
  const present = new Set(table.column(only.name));
  const labels = table.coding(only.name).values?.filter((value) => present.has(value)) ?? [];
  if (labels.length >= 2 && labels.length <= MAX_LABELS) {
    return { task: "single-label", attributes, labels };
  }
  const problem = `The target ${JSON.stringify(only.name)} needs 2 to ${MAX_LABELS} different values, and has ${labels.length}.`;
  throw new GlossaError(labels.length < 2 ? "TOO_FEW_LABELS" : "TOO_MANY_LABELS", problem);
}

/** Null where a row lacks its target, or any of them. */
export function truthsOf(rows: TableRows, { task, attributes }: Target): (Truth | null)[] {
  const type = task === "regression" ? "numeric" : "nominal";
  const columns = attributes.map((name) => columnOf(rows, { name, type }));
  return columns[0].map((first, row) => {
    if (columns.some((column) => column[row] === null)) return null;
    if (task === "regression") return Number.isFinite(first) ? Number(first) : null;
    if (task === "single-label") return String(first);
    return attributes.filter((_, at) => YES.test(String(columns[at][row])));
  });
}

export function predictionOf(
  { task, labels }: Target,
  output: Output,
  threshold = 0.5,
): TablePrediction {
  if (task === "regression") return { value: output[0] };
  const scores = Object.fromEntries(labels.map((label, at) => [label, output[at]]));
  if (task === "multi-label")
    return { labels: labels.filter((_, at) => output[at] >= threshold), scores };
  const score = Math.max(...output);
  return { label: labels[output.indexOf(score)], score, scores };
}

export function metricsOf(
  { task, labels }: Target,
  scored: readonly { truth: Truth; output: Output }[],
): TableMetrics {
  if (task === "regression") {
    const tally = new RegressionTally();
    for (const { truth, output } of scored) tally.add(Number(truth), output[0]);
    return tally.summary();
  }
  if (task === "single-label") {
    const tally = new ClassificationTally(labels);
    for (const { truth, output } of scored) tally.add(String(truth), output);
    return tally.summary();
  }
  const tally = new MultiLabelTally(labels);
  for (const { truth, output } of scored) {
    tally.add(
      truth as string[],
      labels.filter((_, at) => output[at] >= 0.5),
      output,
    );
  }
  return tally.summary();
}

export const MAIN_SCORES = {
  "single-label": "accuracy",
  "multi-label": "microF1",
  regression: "rmse",
} as const;
