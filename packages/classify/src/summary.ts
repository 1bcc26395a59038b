import { option } from "@glossa/core";
import * as v from "valibot";
import type { Fitted } from "./methods/scorer.js";
import { type Method, methods } from "./options.js";
import type { ReportBasics } from "./tasks/task.js";

/** How one method did in a search. */
export interface Standing {
  method: Method | "blend";
  /** On the held-out rows: your `metric`, else `accuracy`, `microF1`, `pairF1` or `rmse`. */
  score?: number;
  loss?: number;
  seconds: number;
  /** Its part in the model, from 0 to 1. */
  share?: number;
  /** Such as why it was skipped or failed. */
  note?: string;
}

/** How a model was trained. It is saved with the model. */
export interface TrainingSummary {
  method: Method | "blend";
  /** What ruled other methods out, when this one was not asked for by name. */
  reason?: string;
  /** What a search tried, in order. */
  leaderboard?: Standing[];
  encoder?: string;
  /** Such as `cpu (avx2, 4 threads, float32)`; absent without an encoder. */
  device?: string;
  /** How many of the rows were read in chunks; absent if none was. */
  chunkedRows?: number;
  rows: number;
  seed: number;
  seconds: number;
  /** Whether the stop signal ended training early. */
  stopped: boolean;
  /**
   * The task's main scores on `count` rows that had not been trained on, such as `accuracy`,
   * `microF1`, `pairF1` or `rmse`, and your own `metric`. Absent when none could be held out.
   */
  heldOut?: { count: number } & Record<string, number>;
}

const method = v.picklist([...methods, "blend"]);
const figure = v.optional(v.number());
const standing = v.object({
  method,
  score: figure,
  loss: figure,
  seconds: v.number(),
  share: figure,
  note: v.optional(v.string()),
});

export const summarySchema = v.object({
  method,
  leaderboard: v.optional(v.array(standing)),
  reason: v.optional(v.string()),
  encoder: v.optional(v.string()),
  device: v.optional(v.string()),
  chunkedRows: v.optional(option.wholeNumber(1)),
  rows: option.wholeNumber(0),
  seed: v.number(),
  seconds: v.number(),
  stopped: v.boolean(),
  heldOut: v.optional(v.objectWithRest({ count: v.number() }, v.number())),
});

function scoredOn(
  { heldOut, refitted }: Fitted<unknown>,
  isValidated: boolean,
  isSearch: boolean,
): string {
  const count = heldOut.rows.length.toLocaleString("en");
  if (heldOut.rows.length === 0)
    return "There were too few rows to hold any out, so there are no scores.";
  if (isValidated && !isSearch)
    return `Scores come from the ${count} validation rows, which also guided training.`;
  const unseen = isSearch ? "been neither trained nor chosen on it" : "not been trained on it";
  const scored = `Scores come from ${count} rows, each predicted by a model that had ${unseen}.`;
  return refitted ? `${scored} The saved model has learnt those rows too.` : scored;
}

/** What the reports of all tasks say about a training. */
export function reportBasics(
  summary: TrainingSummary,
  fitted: Fitted<unknown>,
  more: { title: string; labels: number; isValidated: boolean; warnings: string[] },
): ReportBasics {
  const { method, reason, seconds, stopped } = summary;
  const time = seconds < 90 ? `${seconds.toFixed(1)} s` : `${(seconds / 60).toFixed(1)} min`;
  const facts = {
    Method: reason ? `${method} (${reason})` : method,
    Encoder: summary.encoder,
    Rows: summary.rows.toLocaleString("en"),
    "Read in chunks": summary.chunkedRows?.toLocaleString("en"),
    Labels: more.labels > 0 && more.labels.toLocaleString("en"),
    Device: summary.device,
    "Training time": stopped ? `${time}, stopped early` : time,
    Seed: String(summary.seed),
  };
  return {
    title: more.title,
    facts: Object.entries(facts).flatMap(([name, value]) => (value ? { name, value } : [])),
    scoredOn: scoredOn(fitted, more.isValidated, summary.leaderboard !== undefined),
    search: fitted.findings,
    lossCurve: fitted.lossCurve,
    warnings: more.warnings,
  };
}
