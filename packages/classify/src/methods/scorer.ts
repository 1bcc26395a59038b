import type { ModelContents, Supervision } from "@glossa/core";
import type { SearchFindings } from "@glossa/report";
import type { HeadWeights } from "@glossa/transformer";
import type { Balance } from "../balance.js";
import type { Texts } from "../inputs.js";
import type { TrainingSummary } from "../summary.js";
import {
  type Assessment,
  type HeldOut,
  type ReportBasics,
  type Row,
  rowsOf,
  type Task,
} from "../tasks/task.js";

/** Dropout on what the last layer reads. A sample drops the same features of every text. */
export interface Sampling {
  samples: number;
  rate: number;
  seed: number;
}

/** A place in a text, for `text.slice(start, end)`. */
export interface Part {
  start: number;
  end: number;
}

/** The trained part of a model, which is all that differs between methods. */
export interface Scorer {
  /** `[texts, outputs]` before calibration, or with `sampling`, `[texts, samples, outputs]`. */
  logits(
    texts: readonly Texts[],
    options?: Supervision & { sampling?: Sampling },
  ): Promise<Float32Array>;
  /** The parts that a text is read in, each with logits of its own. */
  chunks(texts: Texts, options: Supervision): Promise<(Part & { logits: Float32Array })[]>;
  /** Where a text is read at all; the rest of it cannot move a prediction. */
  reach(text: string): Part[];
  /** What must be stored besides the files. */
  readonly settings?: object;
  files(task: Pick<Task<unknown>, "outputs" | "problem">): ModelContents["files"];
  dispose(): void;
}

/** Parts of a text with the logits that each gets as a text of its own. */
export async function scoredApart(
  scorer: Scorer,
  texts: Texts,
  parts: Part[],
  options: Supervision,
) {
  const pieces =
    parts.length === 1
      ? [texts]
      : parts.map(({ start, end }) => ({ text: texts.text.slice(start, end) }));
  const all = await scorer.logits(pieces, options);
  return rowsOf(all, all.length / parts.length).map((logits, at) => ({ ...parts[at], logits }));
}

/** What a method gets. */
export interface Problem<Target, Own extends Row<Target> = Row<Target>> {
  task: Task<Target>;
  rows: Own[];
  /** The user's own validation rows, if any. */
  validation?: Own[];
  /**
   * Set in a search: the rows with an `audit` make this many folds. They are the held-out rows of
   * the result, and nothing may be chosen by them.
   */
  auditFolds?: number;
  /** A head for the frozen encoder that has learnt every row but those. */
  head?: HeadWeights;
  balance: Balance<Target>;
  /** Calibrates on held-out rows and scores them; `metric` is that of the user, if there is one. */
  judge(heldOut: HeldOut<Target>): Assessment<unknown> & { task: Task<Target>; metric?: number };
}

/** What a method gives. */
export interface Fitted<Target> {
  scorer: Scorer;
  heldOut: HeldOut<Target>;
  /** Whether the held-out rows were trained on afterwards. */
  refitted: boolean;
  lossCurve?: ReportBasics["lossCurve"];
  /** In a search, the other rows that were held out on the way. */
  tunedOn?: HeldOut<Target>;
  findings?: SearchFindings;
  head?: Problem<Target>["head"];
}

/** That, with what the summary says of the method. */
export interface Outcome<Target> extends Fitted<Target> {
  about: Omit<TrainingSummary, "rows" | "seed" | "seconds" | "stopped" | "heldOut">;
}
