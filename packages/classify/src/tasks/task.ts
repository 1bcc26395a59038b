// All that differs between one label, several labels and a number. Methods know only this.
import type { LinearModel, LinearSvmOptions, SparseMatrix } from "@glossa/linear";
import type { ClassificationReportData } from "@glossa/report";
import type { Tensor } from "@glossa/tensors";
import type { SequenceClassifier } from "@glossa/transformer";
import type { Texts } from "../inputs.js";

/** A checked example. */
export interface Row<Target> extends Texts {
  target: Target;
  /** What splits keep in proportion: the label, the rarest of several, or a range of values. */
  label: string;
  /** Its share in the loss. Default 1. */
  weight?: number;
  /** In a search, marks a row that gives the reported score: its place among those rows. */
  audit?: number;
  auditFold?: number;
}

/** Logits of rows from a model that had not been trained on them. */
export interface HeldOut<Target> {
  rows: Row<Target>[];
  logits: Float32Array;
}

export interface Assessment<Metrics> {
  metrics: Metrics;
  /** The few figures for a summary. */
  headline: Record<string, number>;
  /** What training keeps the highest of. */
  score: number;
  loss: number;
}

/** A label whose grounds can be explained, and the log odds or value that some logits give it. */
export interface Claim {
  label?: string;
  strength(logits: Float32Array): number;
  /** True for a value below the usual one, whose grounds are where the strength is lowest. */
  isLow?: boolean;
}

/** What a caller has changed about which tags a prediction gives. */
export interface Scope {
  threshold?: number;
  classes?: readonly string[];
}

/** For each output, `scale * logit + offset`. */
export interface Affine {
  scales: number[];
  offsets: number[];
}

/** A model's case against a row's answer. */
export interface Doubt {
  label: string;
  suggested: string;
  /** The probability of what is suggested. */
  score?: number;
  /** Higher for a stronger case. */
  strength: number;
}

export type ReportBasics = Omit<ClassificationReportData, "metrics" | "mistakes" | "conflicts">;

/** A task's outputs and their calibration. It never changes. */
export interface Task<Target, Prediction = unknown, Metrics = unknown> {
  /** A name for each logit. */
  readonly outputs: readonly string[];
  readonly problem: Parameters<SequenceClassifier["files"]>[1];
  /** The groups of outputs that each read their own part of a text, when fine-tuned. */
  readonly queries?: number;
  /** What to store. */
  readonly settings: object;

  /** The labels of a row, by which it is weighted and sampled. */
  labelsOf(target: Target): string[];
  /** The target of a text that is a label's name. */
  names(): [label: string, target: Target][];
  /** Drops single answers of a row by their label. Without this, rows are dropped whole. */
  thinned?(target: Target, keeps: (label: string) => boolean): Target;

  /** Makes the function from these rows' logits to the loss of each row, before its weight. */
  lossOf(rows: readonly Row<Target>[], smoothing?: number): (logits: Tensor) => Tensor;
  /** The symmetric Kullback-Leibler divergence of two sets of logits, for each row. */
  divergence?(rows: readonly Row<Target>[], first: Tensor, second: Tensor): Tensor;
  trainLinear(
    matrix: SparseMatrix,
    rows: readonly Row<Target>[],
    options: Omit<LinearSvmOptions, "classes">,
  ): Promise<LinearModel>;

  /** The same task, with its scores and thresholds tuned. */
  calibrated(heldOut: HeldOut<Target>): this;
  /** That tuning, as a change of the logits. */
  affine(): Affine;
  predict(logits: Float32Array): Prediction;
  /** Nothing unless the logits speak clearly against the target. */
  doubt(target: Target, logits: Float32Array): Doubt | undefined;
  assess(heldOut: HeldOut<Target>): Assessment<Metrics>;
  report(basics: ReportBasics, heldOut: HeldOut<Target>, rows: Row<Target>[]): Promise<string>;

  /** What a prediction asserts. */
  claims(logits: Float32Array, scope?: Scope): Claim[];
  /** For each question that a labeller could be asked of a text, the probability of each answer. */
  answers(logits: Float32Array): Float64Array[];
}

/** Cuts `[count, width]` values into their rows, which share its memory. */
export function rowsOf(values: Float32Array, width: number): Float32Array[] {
  const length = values.length / width;
  return Array.from({ length }, (_, row) => values.subarray(row * width, (row + 1) * width));
}

/** The first of the highest. */
export function topOf(scores: ArrayLike<number>): number {
  let top = 0;
  for (let at = 1; at < scores.length; at++) if (scores[at] > scores[top]) top = at;
  return top;
}

export function logSumExp(values: readonly number[]): number {
  const top = values[topOf(values)];
  return top + Math.log(values.reduce((sum, value) => sum + Math.exp(value - top), 0));
}
