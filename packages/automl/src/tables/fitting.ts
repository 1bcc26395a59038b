// One learner on one set of rows.

import { stratifiedFolds } from "@glossa/data";
import type { SparseMatrix } from "@glossa/linear";
import * as v from "valibot";
import { type Channel, selectRows } from "./channels.js";
import { coderSchema, encode, fitCoders } from "./coders.js";
import { type Candidate, fitHead, type Head, headSchema, headScores } from "./learners.js";
import type { Output, Target, Truth } from "./target.js";

/** Labelled rows as plain data. Every weight is above 0. */
export interface Sample {
  target: Target;
  channels: Channel[];
  truths: Truth[];
  weights: number[];
}

export const fittedSchema = v.object({
  learner: v.string(),
  coders: v.array(coderSchema),
  /** One, or one for each of several labels. */
  heads: v.pipe(v.array(headSchema), v.nonEmpty()),
  temperature: v.number(),
});
export type Fitted = v.InferOutput<typeof fittedSchema>;

export function subsample(
  { target, channels, truths, weights }: Sample,
  rows: readonly number[],
): Sample {
  const pick = <Item>(items: Item[]) => rows.map((row) => items[row]);
  return {
    target,
    channels: selectRows(channels, rows),
    truths: pick(truths),
    weights: pick(weights),
  };
}

export function foldsOf(truths: readonly Truth[], folds: number, seed: number): number[] {
  const examples = truths.map((truth, row) => ({
    text: `${row}`,
    label: typeof truth === "string" ? truth : "",
  }));
  return stratifiedFolds(examples, { folds, seed });
}

/** The rows outside a fold, and those in it. */
export function sidesOf(folds: readonly number[], fold: number): number[][] {
  return [false, true].map((isHeld) =>
    [...folds.keys()].filter((row) => (folds[row] === fold) === isHeld),
  );
}

export const classesOf = ({ task, labels }: Target) =>
  ({ "single-label": labels.length, "multi-label": 2, regression: undefined })[task];

/** `[heads, rows]`: a class or a number. */
export function goalsOf({
  target: { task, labels },
  truths,
}: Pick<Sample, "target" | "truths">): number[][] {
  if (task === "regression") return [truths.map(Number)];
  if (task === "single-label") return [truths.map((truth) => labels.indexOf(String(truth)))];
  return labels.map((label) => truths.map((truth) => Number((truth as string[]).includes(label))));
}

export async function prepare(sample: Sample, signal?: AbortSignal) {
  const coders = await fitCoders(sample.channels, sample.weights, signal);
  return { sample, coders, rows: await encode(coders, sample.channels, signal) };
}

export async function fitHeads(
  candidate: Candidate,
  { sample, rows }: { sample: Sample; rows: SparseMatrix },
  { seed, signal }: { seed: number; signal?: AbortSignal },
): Promise<Head[]> {
  const fitting = { classes: classesOf(sample.target), rowWeights: sample.weights, seed, signal };
  const heads: Head[] = [];
  for (const goals of goalsOf(sample)) heads.push(await fitHead(candidate, rows, goals, fitting));
  return heads;
}

function softmax(logits: number[], temperature: number): number[] {
  const top = Math.max(...logits);
  const powers = logits.map((logit) => Math.exp((logit - top) / temperature));
  const total = powers.reduce((sum, power) => sum + power, 0);
  return powers.map((power) => power / total);
}

/** From scores of the shape `[heads, rows, classes]`. */
export function outputsOf({ task }: Target, scores: number[][][], temperature: number): Output[] {
  return scores[0].map((first, row) => {
    if (task === "multi-label") return scores.map((head) => softmax(head[row], temperature)[1]);
    return task === "regression" ? first : softmax(first, temperature);
  });
}

export async function applyFitted(
  { coders, heads, temperature }: Fitted,
  target: Target,
  channels: readonly Channel[],
  signal?: AbortSignal,
): Promise<Output[]> {
  const rows = await encode(coders, channels, signal);
  return outputsOf(
    target,
    heads.map((head) => headScores(head, rows)),
    temperature,
  );
}
