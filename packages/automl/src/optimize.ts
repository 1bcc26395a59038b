// The loop over ask and tell.
import {
  breathe,
  messageOf,
  option,
  parseOptions,
  type Supervision,
  throwIfAborted,
} from "@glossa/core";
import * as v from "valibot";
import type { History, TrialRecord } from "./history.js";
import { Lanes } from "./lanes.js";
import { invalidOption, type Space } from "./space.js";
import type { Trial } from "./study.js";

/** Gives a trial's value. It need give none once `report` has returned true. */
export type Objective<Own extends Space = Space> = (
  trial: Trial<Own>,
) => number | undefined | Promise<number | undefined>;

/** The first limit that is reached ends the search. By default there is none. */
export interface OptimizeOptions<Own extends Space = Space> extends Supervision {
  /** The most trials that this call runs. */
  trials?: number;
  /** The most trials that the study is to have, over all calls and processes. */
  totalTrials?: number;
  /** Seconds after which no further trial starts. */
  timeLimit?: number;
  /** No further trial starts once this has fired. */
  stopSignal?: AbortSignal;
  /** How many trials of an async objective run at once, or a function that tells. Default 1. */
  concurrency?: number | (() => number);
  /** Called with each trial of this call, once its end is stored. */
  onTrial?: (trial: TrialRecord<Own>) => unknown;
}

export const optimizeSchema = v.strictObject({
  ...option.supervision,
  trials: v.optional(option.wholeNumber(0)),
  totalTrials: v.optional(option.wholeNumber(0)),
  timeLimit: v.optional(option.positive),
  stopSignal: v.optional(option.signal),
  concurrency: v.optional(
    v.lazy((given) =>
      typeof given === "function" ? v.custom<() => number>(Boolean) : option.wholeNumber(1),
    ),
    1,
  ),
  onTrial: v.optional(option.callback<never>()),
});

interface Source<Own extends Space> {
  history: History;
  ask(total: number): Promise<Trial<Own> | undefined>;
  tell(trial: Trial<Own>, outcome: number | Error): Promise<TrialRecord<Own>>;
  release(trial: Trial<Own>): Promise<void>;
}

async function outcomeOf<Own extends Space>(objective: Objective<Own>, trial: Trial<Own>) {
  try {
    return (await objective(trial)) ?? new Error("The objective returned no value.");
  } catch (thrown) {
    return new Error(messageOf(thrown));
  }
}

export async function optimize<Own extends Space>(
  objective: Objective<Own>,
  options: OptimizeOptions<Own>,
  source: Source<Own>,
): Promise<void> {
  if (typeof objective !== "function") throw invalidOption("The objective must be a function.");
  const settings = parseOptions(optimizeSchema, options);
  const { trials = Infinity, totalTrials = Infinity, timeLimit = Infinity } = settings;
  const { signal, stopSignal, onProgress, onWarning, concurrency } = settings;
  const { history } = source;
  const deadline = performance.now() + 1000 * timeLimit;
  const lanes = new Lanes(typeof concurrency === "number" ? () => concurrency : concurrency);
  let [started, completed] = [0, 0];

  const run = async (trial: Trial<Own>) => {
    const outcome = await outcomeOf(objective, trial);
    // An objective that the signal cut short says nothing about its parameters.
    if (signal?.aborted) await source.release(trial);
    throwIfAborted(signal);
    const record = await source.tell(trial, outcome);
    if (record.state === "failed") {
      const message = `Trial ${record.number} failed: ${record.reason}`;
      onWarning?.({ code: "TRIAL_FAILED", message });
    }
    await options?.onTrial?.(record);
    const total = Math.min(trials, started + Math.max(0, totalTrials - history.trials.length));
    onProgress?.({
      stage: "Searching",
      completed: ++completed,
      total: Number.isFinite(total) ? total : undefined,
      detail: history.best && `best ${history.best.value?.toPrecision(4)}`,
    });
  };

  try {
    while (started < trials) {
      await lanes.vacancy();
      await breathe(signal);
      if (lanes.hasFailed || stopSignal?.aborted || performance.now() >= deadline) return;
      const trial = await source.ask(totalTrials);
      if (!trial) return;
      started++;
      lanes.start(() => run(trial));
    }
  } finally {
    await lanes.end();
  }
}
