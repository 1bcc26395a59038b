import * as v from "valibot";
import { coordinate, count, text } from "./shown-values.js";

/** What a search for a model found. A part that is absent or empty is left out of the page. */
export interface SearchFindings {
  /** What the scores of `leaderboard` and `learningCurve` measure, such as `accuracy` or `rmse`. */
  scoreName?: string;
  /** Everything that was tried, in order. `share` is its part in the saved model, from 0 to 1. */
  leaderboard?: readonly {
    name: string;
    score?: number;
    loss?: number;
    seconds: number;
    share?: number;
    /** Such as why it failed or was skipped. */
    note?: string;
  }[];
  /** Higher is fitter. */
  fitness?: readonly { generation: number; best: number; mean: number }[];
  /** `weight` is the evolved factor, and `importance` a share of the model's reliance. */
  subspaces?: readonly { name: string; columns: number; weight: number; importance: number }[];
  /** For each label, the strongest first. */
  topFeatures?: readonly {
    label: string;
    features: readonly { name: string; subspace?: string; weight: number }[];
  }[];
  /** Each value that was tried of a parameter, with the score that it got. */
  parameters?: readonly {
    name: string;
    scoreName: string;
    log?: boolean;
    points: readonly { value: number | string; score: number }[];
  }[];
  /** Of the linear model, on ever more rows. */
  learningCurve?: readonly { rows: number; score: number }[];
  /** Rows whose label a model that had not seen them disputes, the most likely wrong first. */
  suspects?: {
    /** How many rows were looked at. */
    checked: number;
    /** `score` is the probability of `suggested`; a regression has none. */
    rows: readonly { text: string; label: string; suggested: string; score?: number }[];
  };
}

const figure = v.optional(coordinate);
const list = <Entries extends v.ObjectEntries>(entries: Entries) => v.array(v.object(entries));

export const searchFindings = v.strictObject({
  scoreName: v.optional(text),
  leaderboard: v.optional(
    list({
      name: text,
      score: figure,
      loss: figure,
      seconds: coordinate,
      share: figure,
      note: v.optional(text),
    }),
  ),
  fitness: v.optional(list({ generation: count, best: coordinate, mean: coordinate })),
  subspaces: v.optional(
    list({ name: text, columns: count, weight: coordinate, importance: coordinate }),
  ),
  topFeatures: v.optional(
    list({
      label: text,
      features: list({ name: text, subspace: v.optional(text), weight: coordinate }),
    }),
  ),
  parameters: v.optional(
    list({
      name: text,
      scoreName: text,
      log: v.optional(v.boolean()),
      points: list({ value: v.union([text, coordinate]), score: coordinate }),
    }),
  ),
  learningCurve: v.optional(list({ rows: count, score: coordinate })),
  suspects: v.optional(
    v.object({ checked: count, rows: list({ text, label: text, suggested: text, score: figure }) }),
  ),
});
