// All that differs between one label, several labels and a value.
import { GlossaError, option } from "@glossa/core";
import { fitTemperature, softmaxRows, type TaughtRow } from "@glossa/linear";
import { ClassificationTally, MultiLabelTally, RegressionTally } from "@glossa/metrics";
import * as v from "valibot";

/** A text with one of `label`, `labels` and `value`, the same in every example. */
export interface EvolvedExample {
  text: string;
  label?: string;
  labels?: readonly string[];
  value?: number;
}

/** It has the field that the examples had; `scores` are the labels' probabilities. */
export interface EvolvedPrediction {
  label?: string;
  labels?: string[];
  value?: number;
  scores?: Record<string, number>;
}

export const targetSchema = v.object({
  kind: v.picklist(["choice", "tags", "value"]),
  outputs: v.pipe(v.array(v.string()), v.minLength(1)),
  /** A logit or a value is `offset + scale * score`. */
  scale: option.positive,
  offset: v.pipe(v.number(), v.finite()),
});
export type Target = v.InferOutput<typeof targetSchema>;

const FIELDS = { choice: "a label", tags: "a list of labels", value: "a finite value" };
const THRESHOLDS = [0, -0.1, -0.2, -0.3, -0.4, -0.5, -0.6, 0.1, 0.2];
const isText = (given: unknown) => typeof given === "string";
const invalid = (problem: string) => new GlossaError("INVALID_INPUT", problem);

export function checkExamples(examples: readonly EvolvedExample[], kind: Target["kind"]): void {
  if (!Array.isArray(examples) || examples.length === 0) throw invalid("There are no examples.");
  for (const [at, example] of examples.entries()) {
    const { text, label, labels, value } = Object(example);
    const has = {
      choice: isText(label),
      tags: Array.isArray(labels) && labels.every(isText),
      value: Number.isFinite(value),
    };
    if (!isText(text) || !has[kind])
      throw invalid(`The example at index ${at} needs a text and ${FIELDS[kind]}.`);
  }
}

export function labelsOf(
  { kind }: Pick<Target, "kind">,
  { label = "", labels = [] }: EvolvedExample,
): readonly string[] {
  return { choice: [label], tags: labels, value: [] }[kind];
}

export function targetOf(examples: readonly EvolvedExample[]): Target {
  const first = Object(examples?.[0]);
  const kind = first.labels ? "tags" : first.value === undefined ? "choice" : "value";
  checkExamples(examples, kind);
  if (kind === "value") {
    const mean = (term: (value: number) => number) =>
      examples.reduce((sum, { value = 0 }) => sum + term(value) / examples.length, 0);
    const offset = mean((value) => value);
    return {
      kind,
      outputs: ["value"],
      offset,
      scale: Math.sqrt(mean((value) => (value - offset) ** 2)) || 1,
    };
  }
  const outputs = [...new Set(examples.flatMap((example) => labelsOf({ kind }, example)))].sort();
  if (outputs.length < (kind === "choice" ? 2 : 1))
    throw invalid("The examples have too few labels to tell apart.");
  return { kind, outputs, scale: 1, offset: 0 };
}

export function goalsOf(target: Target, example: EvolvedExample): TaughtRow["goals"] {
  if (target.kind === "value") return [[0, ((example.value ?? 0) - target.offset) / target.scale]];
  return labelsOf(target, example).map((label) => [target.outputs.indexOf(label), 1]);
}

/** Fits the probabilities to held-out scores, and for several labels, the threshold with the best F1. */
export function calibrated(
  target: Target,
  scores: Float32Array,
  truths: readonly EvolvedExample[],
): Target {
  const { kind, outputs } = target;
  if (kind === "value" || truths.length === 0) return target;
  if (kind === "choice") {
    const places = truths.map(({ label = "" }) => outputs.indexOf(label));
    return { ...target, scale: 1 / fitTemperature(scores, places, outputs.length) };
  }
  const present = truths.flatMap(({ labels }) =>
    outputs.map((name) => Number(labels?.includes(name))),
  );
  const f1s = THRESHOLDS.map((threshold) => {
    let [both, either] = [0, 1e-9];
    for (const [at, truth] of present.entries()) {
      both += scores[at] > threshold ? 2 * truth : 0;
      either += Number(scores[at] > threshold) + truth;
    }
    return both / either;
  });
  const threshold = THRESHOLDS[f1s.indexOf(Math.max(...f1s))];
  const pairs = new Float32Array(2 * scores.length).map((_, at) =>
    at % 2 ? scores[at >> 1] - threshold : 0,
  );
  const scale = 1 / fitTemperature(pairs, present, 2);
  return { ...target, scale, offset: -threshold * scale };
}

function chancesOf({ kind, outputs, scale, offset }: Target, scores: Float32Array): Float64Array[] {
  const width = outputs.length;
  const all =
    kind === "choice"
      ? softmaxRows(scores, width, 1 / scale)
      : new Float64Array(scores).map((score) => 1 / (1 + Math.exp(-offset - scale * score)));
  return Array.from({ length: scores.length / width }, (_, row) =>
    all.subarray(row * width, (row + 1) * width),
  );
}

export function predictionsOf(target: Target, raw: Float32Array): EvolvedPrediction[] {
  const { kind, outputs, scale, offset } = target;
  if (kind === "value") return Array.from(raw, (score) => ({ value: offset + scale * score }));
  return chancesOf(target, raw).map((chances) => {
    const scores = Object.fromEntries(outputs.map((name, at) => [name, chances[at]]));
    if (kind === "tags") return { labels: outputs.filter((_, at) => chances[at] > 0.5), scores };
    return { label: outputs[chances.indexOf(Math.max(...chances))], scores };
  });
}

export function metricsOf(target: Target, raw: Float32Array, truths: readonly EvolvedExample[]) {
  const { kind, outputs } = target;
  if (kind === "value") {
    const tally = new RegressionTally();
    for (const [at, { value = 0 }] of predictionsOf(target, raw).entries())
      tally.add(truths[at].value ?? 0, value);
    return tally.summary();
  }
  const tally = kind === "tags" ? new MultiLabelTally(outputs) : new ClassificationTally(outputs);
  for (const [at, chances] of chancesOf(target, raw).entries()) {
    const { label = "", labels = [] } = truths[at];
    if (tally instanceof ClassificationTally) tally.add(label, chances);
    else
      tally.add(
        labels,
        outputs.filter((_, own) => chances[own] > 0.5),
        chances,
      );
  }
  return tally.summary();
}

export function lossOf(
  target: Target,
  raw: Float32Array,
  truths: readonly EvolvedExample[],
): number {
  const metrics = metricsOf(target, raw, truths);
  return "rmse" in metrics ? (metrics.rmse / target.scale) ** 2 : (metrics.logLoss ?? 0);
}
