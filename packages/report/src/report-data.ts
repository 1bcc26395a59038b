import type { ClassificationMetrics } from "@glossa/metrics";
import * as v from "valibot";
import type { Point } from "./plot.js";
import { type SearchFindings, searchFindings } from "./search-data.js";
import { coordinate, count, share, text } from "./shown-values.js";

export interface LossCurve {
  /** What `x` counts, such as `Epoch`. */
  xLabel: string;
  training: readonly Point[];
  /** May be empty. */
  validation: readonly Point[];
}

export interface Mistake {
  text: string;
  label: string;
  predicted: string;
  /** The probability that the model gave to `predicted`. */
  score: number;
}

export interface Conflict {
  text: string;
  labels: readonly string[];
}

/** What a report shows. A part that is absent or empty is left out of the page. */
export interface ReportBasics {
  title: string;
  /** Such as the method, the encoder, the rows and the time taken. */
  facts: readonly { name: string; value: string }[];
  /** A sentence on which rows the scores come from, or on why there are none. */
  scoredOn: string;
  /** More than 80 points are averaged down to 80. Points that are not finite are skipped. */
  lossCurve?: LossCurve;
  search?: SearchFindings;
  warnings: readonly string[];
}

/** What the report of a single-label classifier shows. */
export interface ClassificationReportData extends ReportBasics {
  /** Absent when too few rows could be held out. */
  metrics?: ClassificationMetrics;
  /** Worst first; the first 100 are shown. */
  mistakes: readonly Mistake[];
  /** Texts that occur under several labels; the first 100 are shown. */
  conflicts: readonly Conflict[];
}

export { coordinate, count, share, text };

const points = v.array(v.object({ x: coordinate, y: coordinate }));

/** What is shown of a classifier's metrics, with one label a row or several. */
export const labelScores = v.object({
  count,
  accuracy: share,
  macroF1: share,
  calibrationError: share,
  perClass: v.array(
    v.object({ label: text, precision: share, recall: share, f1: share, support: count }),
  ),
  calibration: v.array(v.object({ confidence: share, accuracy: share, count })),
});

export type LabelScores = v.InferOutput<typeof labelScores>;

export const confusion = v.pipe(
  v.object({ labels: v.array(text), counts: v.array(v.array(v.number())) }),
  v.check(
    ({ labels, counts }) => [counts, ...counts].every(({ length }) => length === labels.length),
    "must have a row and a column for each label",
  ),
);

const shownMetrics = v.object({ ...labelScores.entries, confusion });

export type ShownMetrics = v.InferOutput<typeof shownMetrics>;

export const basics = {
  title: text,
  facts: v.array(v.object({ name: text, value: text })),
  scoredOn: text,
  lossCurve: v.optional(v.object({ xLabel: text, training: points, validation: points })),
  search: v.optional(searchFindings),
  warnings: v.array(text),
};

export const reportData = v.strictObject({
  ...basics,
  metrics: v.optional(shownMetrics),
  mistakes: v.array(v.object({ text, label: text, predicted: text, score: share })),
  conflicts: v.array(v.object({ text, labels: v.array(text) })),
});
