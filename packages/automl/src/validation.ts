// The rows that trials are scored on, and the score.
import { createHash } from "node:crypto";
import type { TrainingSummary } from "@glossa/classify";
import { GlossaError } from "@glossa/core";
import { stratifiedSplit } from "@glossa/data";
import { invalidOption } from "./space.js";

export interface Split<Example> {
  train: readonly Example[];
  validation: readonly Example[];
}

/** The first of these that a model has is its score. All are better when higher. */
const DEFAULT_SCORES = ["metric", "pairF1", "microF1", "accuracy", "r2"];
const ERRORS = ["rmse", "mae", "calibrationError"];

/** An example of any task as the splitter reads it. A document stays whole. */
function splitRow(example: unknown, at: number) {
  const { text, pair, label, segments } = Object(example);
  const whole = Array.isArray(segments) ? segments.map((part) => part?.text).join("\n") : text;
  if (typeof whole !== "string") {
    throw new GlossaError("INVALID_INPUT", `The example at index ${at} has no text or segments.`);
  }
  return { at, text: whole, pair: String(pair ?? ""), label: String(label ?? "") };
}

export function splitOf<Example>(
  examples: readonly Example[],
  options: { fraction: number; seed: number },
): Split<Example> {
  const { train, heldOut } = stratifiedSplit(Array.from(examples, splitRow), options);
  if (heldOut.length === 0) {
    const problem = `A share of ${options.fraction} of ${examples.length} examples leaves none to score trials on.`;
    const remedy = 'Give more examples, a higher "validationShare", or "validation".';
    throw new GlossaError("INVALID_INPUT", problem, { remedy });
  }
  return {
    train: train.map(({ at }) => examples[at]),
    validation: heldOut.map(({ at }) => examples[at]),
  };
}

/** Training names a malformed document by its place in the split; this gives its place in `all`. */
export function beforeSplit(
  thrown: unknown,
  {
    all,
    isSplit,
    train,
    validation,
  }: Split<unknown> & { all: readonly unknown[]; isSplit: boolean },
): unknown {
  if (!isSplit || !(thrown instanceof GlossaError) || thrown.code !== "INVALID_DOCUMENT")
    return thrown;
  const message = thrown.message.replace(/^(documents|validation)\[(\d+)\]/, (_, list, at) => {
    return `documents[${all.indexOf((list === "documents" ? train : validation)[at])}]`;
  });
  return new GlossaError(thrown.code, message);
}

export function digestOf(...lists: (readonly unknown[])[]): string {
  const hash = createHash("sha256");
  for (const list of lists) {
    hash.update(`${list.length}\n`);
    for (const item of list) hash.update(`${JSON.stringify(item)}\n`);
  }
  return hash.digest("hex").slice(0, 16);
}

export const directionOf = (score = "") => (ERRORS.includes(score) ? "minimize" : "maximize");

/** The score that is named, else the task's own. It is absent if no row could be scored. */
export function scoreOf({ heldOut }: TrainingSummary, name?: string): number | undefined {
  if (!heldOut) return undefined;
  const names = Object.keys(heldOut).filter((key) => key !== "count");
  const found = (name ? [name] : DEFAULT_SCORES).find((key) => names.includes(key));
  if (found) return heldOut[found];
  throw invalidOption(`This task has no score "${name}".`, `Its scores are: ${names.join(", ")}.`);
}
