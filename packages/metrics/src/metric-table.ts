import { GlossaError, option, parseOptions, parseStored } from "@glossa/core";
import * as v from "valibot";
import { BleuTally } from "./bleu.js";
import {
  AverageMetric,
  MaxMetric,
  MinMetric,
  PerplexityMetric,
  RateMetric,
  SumMetric,
  TimerMetric,
} from "./running.js";

/** One number that merges exactly. */
export type Metric =
  | AverageMetric
  | BleuTally
  | MaxMetric
  | MinMetric
  | PerplexityMetric
  | RateMetric
  | SumMetric
  | TimerMetric;

export interface TotalOptions {
  /** `micro`, the default, pools the examples of all tasks; `macro` weighs every task the same. */
  average?: "micro" | "macro";
}

/** Values by the metric's name. */
export interface MetricSummary {
  /** The totals over the tasks, and the global metrics. */
  all: Record<string, number>;
  tasks: Record<string, Record<string, number>>;
}

const RESTORERS: Record<Metric["kind"], (data: unknown, file?: string) => Metric> = {
  average: (data, file) => AverageMetric.fromJSON(data, file),
  bleu: (data, file) => BleuTally.fromJSON(data, file),
  max: (data, file) => MaxMetric.fromJSON(data, file),
  min: (data, file) => MinMetric.fromJSON(data, file),
  perplexity: (data, file) => PerplexityMetric.fromJSON(data, file),
  rate: (data, file) => RateMetric.fromJSON(data, file),
  sum: (data, file) => SumMetric.fromJSON(data, file),
  timer: (data, file) => TimerMetric.fromJSON(data, file),
};
const KINDS = Object.keys(RESTORERS) as Metric["kind"][];
/** Counts, extremes and times have one total, whatever the average. */
const AVERAGED = new Set<Metric["kind"]>(["average", "bleu", "perplexity"]);

interface StoredTable {
  formatVersion: 1;
  cells: { name: string; task: string | null; metric: { kind: string } }[];
}

const storedTable = v.object({
  formatVersion: v.literal(1),
  cells: v.array(
    v.object({
      name: v.string(),
      task: v.nullable(v.string()),
      metric: v.looseObject({ kind: v.picklist(KINDS) }),
    }),
  ),
});
const totalOptions = v.strictObject({
  average: v.optional(v.picklist(["micro", "macro"]), "micro"),
});
const batchWork = v.strictObject({
  examples: option.wholeNumber(0),
  tokens: option.wholeNumber(0),
  start: option.nonNegative,
  end: v.optional(option.nonNegative),
});

const copyOf = (metric: Metric) => RESTORERS[metric.kind](metric.toJSON());

/** The kinds are compared at run time, by `merge`. */
function mergeInto(target: Metric, metric: Metric): Metric {
  return (target as { merge(other: Metric): Metric }).merge(metric);
}

function total(metrics: Metric[], average: "micro" | "macro"): number {
  const [first, ...others] = metrics;
  if (average === "micro" || !AVERAGED.has(first.kind)) {
    return others.reduce(mergeInto, copyOf(first)).value();
  }
  // Sorted, so that the order in which tasks arrived does not move the last bit.
  const values = metrics.map((metric) => metric.value()).filter((value) => !Number.isNaN(value));
  return values.sort((a, b) => a - b).reduce((sum, value) => sum + value, 0) / values.length;
}

function shown(value: number | undefined): string {
  if (value === undefined || Number.isNaN(value)) return "";
  return Math.abs(value) >= 1000 || Number.isInteger(value)
    ? value.toFixed(0)
    : value.toPrecision(4);
}

/** Named metrics, each kept per task or globally. */
export class MetricTable {
  /** By name, then by task; a global metric's task is null. */
  private readonly columns = new Map<string, Map<string | null, Metric>>();

  /** Merges a copy of `metric` into the cell of that name and task. Without a task it is global. */
  add(name: string, metric: Metric, task?: string): this {
    if (typeof name !== "string" || typeof (task ?? "") !== "string") {
      throw new GlossaError("INVALID_INPUT", "The names of a metric and a task must be strings.");
    }
    if (!KINDS.includes(metric?.kind)) {
      throw new GlossaError("INVALID_INPUT", `"${name}" is not a metric.`, {
        remedy: "Wrap a number, as in new AverageMetric().add(number).",
      });
    }
    const key = task ?? null;
    const column = this.columns.get(name) ?? new Map<string | null, Metric>();
    const [sibling] = column.values();
    if (sibling && column.has(null) !== (key === null)) {
      throw new GlossaError("INVALID_INPUT", `"${name}" cannot be both global and kept per task.`);
    }
    if (sibling && variantOf(sibling) !== variantOf(metric)) {
      throw new GlossaError(
        "INVALID_INPUT",
        `"${name}" is of the kind "${variantOf(sibling)}", not "${variantOf(metric)}".`,
      );
    }
    const held = column.get(key);
    this.columns.set(name, column.set(key, held ? mergeInto(held, metric) : copyOf(metric)));
    return this;
  }

  /**
   * Counts a batch in the global `examplesPerBatch`, `tokensPerBatch`, `examplesPerSecond`,
   * `tokensPerSecond` and `seconds`. Times are milliseconds since 1970; `end` defaults to now.
   */
  addBatch(batch: { examples: number; tokens: number; start: number; end?: number }): this {
    const { examples, tokens, start, ...rest } = parseOptions(batchWork, batch);
    const end = rest.end ?? Math.max(start, Date.now());
    return this.add("seconds", new TimerMetric().add(start, end))
      .add("examplesPerBatch", new AverageMetric().add(examples))
      .add("tokensPerBatch", new AverageMetric().add(tokens))
      .add("examplesPerSecond", new RateMetric().add(examples, start, end))
      .add("tokensPerSecond", new RateMetric().add(tokens, start, end));
  }

  /** Adds every cell of another table to this one. */
  merge(other: MetricTable): this {
    for (const { name, task, metric } of other.cells()) this.add(name, metric, task ?? undefined);
    return this;
  }

  /** The values so far. More can be added afterwards. */
  summary(options?: TotalOptions): MetricSummary {
    const { average } = parseOptions(totalOptions, options);
    const rows = new Map<string, [string, number][]>();
    for (const { name, task, metric } of this.cells()) {
      if (task !== null) rows.set(task, [...(rows.get(task) ?? []), [name, metric.value()]]);
    }
    return {
      all: Object.fromEntries(
        [...this.columns].map(([name, column]) => [name, total([...column.values()], average)]),
      ),
      tasks: Object.fromEntries([...rows].map(([task, row]) => [task, Object.fromEntries(row)])),
    };
  }

  /** Aligned text, with a line for each metric and a column for the total and for each task. */
  format(options?: TotalOptions): string {
    const { all, tasks } = this.summary(options);
    const taskNames = Object.keys(tasks).sort();
    const rows = [
      ["", "all", ...taskNames],
      ...[...this.columns].map(([name, column]) => [
        name,
        shown(all[name]),
        ...taskNames.map((task) => shown(column.get(task)?.value())),
      ]),
    ].map((row) => row.map((cell) => cell.replace(/\p{Cc}/gu, " ")));
    const widths = rows[0].map((_, at) => Math.max(...rows.map((row) => row[at].length)));
    const aligned = (cell: string, at: number) =>
      at === 0 ? cell.padEnd(widths[at]) : cell.padStart(widths[at]);
    return rows.map((row) => row.map(aligned).join("  ").trimEnd()).join("\n");
  }

  /** Plain data, for `fromJSON`. */
  toJSON(): StoredTable {
    const cells = this.cells().map((cell) => ({ ...cell, metric: cell.metric.toJSON() }));
    return { formatVersion: 1, cells };
  }

  /** Restores what `toJSON` gave. Errors name `file`. */
  static fromJSON(data: unknown, file = "table"): MetricTable {
    const { cells } = parseStored(storedTable, data, { file, code: "INVALID_TALLY" });
    const table = new MetricTable();
    for (const { name, task, metric } of cells) {
      table.add(name, RESTORERS[metric.kind](metric, file), task ?? undefined);
    }
    return table;
  }

  private cells() {
    return [...this.columns].flatMap(([name, column]) =>
      [...column].map(([task, metric]) => ({ name, task, metric })),
    );
  }
}

function variantOf(metric: Metric): string {
  return metric.kind === "bleu" ? metric.signature : metric.kind;
}
