import { GlossaError, type Warning } from "@glossa/core";
import { balancer } from "./balance.js";
import { stopwatch } from "./deadline.js";
import { type Forerunner, readForerunner } from "./forerunner.js";
import { invalid } from "./inputs.js";
import { fitMethod } from "./methods/fit-method.js";
import type { Outcome, Problem } from "./methods/scorer.js";
import { fineTuningOptionsIn, type TrainSettings } from "./options.js";
import { checkRanks, onAnyRank, warningsOfOthers } from "./ranks.js";
import { search } from "./search/search.js";
import type { Kind, Trained } from "./storage.js";
import { reportBasics, type TrainingSummary } from "./summary.js";
import { type HeldOut, type Row, rowsOf, type Task } from "./tasks/task.js";

/** A user's examples, checked and in the terms of a task. */
export interface Posed<Target, Own extends Task<Target>> {
  task: Own;
  /** Those that options may name. */
  labels: readonly string[];
  rows: Row<Target>[];
  validation?: Row<Target>[];
  /** A held-out row and its prediction, as the user's `metric` gets them. */
  shown(row: Row<Target>, task: Own, logits: Float32Array): [truth: unknown, prediction: unknown];
}

/** `auto` searches, unless an option of fine-tuning shows that this is the method wanted. */
async function fitProblem<Target>(
  problem: Problem<Target>,
  settings: TrainSettings,
  { forerunner, spent }: { forerunner?: Forerunner; spent: number },
): Promise<Outcome<Target>> {
  if (settings.method !== "auto") return fitMethod(settings.method, problem, settings, forerunner);
  const [given] = fineTuningOptionsIn(settings);
  if (!given) return search(problem, settings, spent);
  const outcome = await fitMethod("finetune", problem, settings, forerunner);
  const { reason = `"${given}" was given` } = outcome.about;
  return { ...outcome, about: { ...outcome.about, reason } };
}

function judgeOf<Target, Own extends Task<Target>>(
  posed: Posed<Target, Own>,
  { metric }: TrainSettings,
) {
  return (heldOut: HeldOut<Target>) => {
    const task = posed.task.calibrated(heldOut);
    const assessment = { ...task.assess(heldOut), task };
    if (!metric || heldOut.rows.length === 0) return { ...assessment, metric: undefined };
    const shown = rowsOf(heldOut.logits, task.outputs.length).map((logits, at) =>
      posed.shown(heldOut.rows[at], task, logits),
    );
    const value = metric(
      shown.map(([truth]) => truth),
      shown.map(([, prediction]) => prediction),
    );
    if (Number.isFinite(value)) return { ...assessment, metric: value };
    const problem = `The option "metric" must return a finite number, not ${String(value)}.`;
    throw new GlossaError("INVALID_OPTION", problem);
  };
}

function checkRows(
  { rows, validation }: Pick<Problem<unknown>, "rows" | "validation">,
  settings: TrainSettings,
  forerunner?: Forerunner,
) {
  if (validation?.length === 0)
    throw invalid("There is no validation example that the model could get right.");
  const pairs = rows[0].pair !== undefined;
  if (forerunner && forerunner.pairs !== pairs) {
    throw invalid(
      `The model to continue from reads ${pairs ? "single texts" : "pairs of texts"}, unlike these examples.`,
    );
  }
  const empty = rows.filter(({ text }) => text.trim() === "").length;
  if (empty > rows.length / 2) {
    const message = `${empty} of ${rows.length} texts are empty; check where the texts come from.`;
    settings.onWarning?.({ code: "EMPTY_TEXTS", message });
  }
}

/** Trains a model of any kind, on what `pose` makes of the examples. */
export async function fit<Target, Own extends Task<Target>>(
  kind: Kind<Own>,
  given: TrainSettings,
  pose: (settings: TrainSettings, forerunner?: Own) => Posed<Target, Own>,
): Promise<Trained<Own>> {
  const elapsed = stopwatch();
  const warnings = new Map<string, Warning>();
  const onWarning = (warning: Warning) => {
    if (!warnings.has(warning.message)) given.onWarning?.(warning);
    warnings.set(warning.message, warning);
  };
  const settings = { ...given, onWarning };
  const forerunner = await readForerunner(kind, settings);
  const posed = pose(settings, forerunner?.task);
  const { rows, validation, labels } = posed;
  checkRows(posed, settings, forerunner);
  checkRanks(posed, settings);
  const judge = judgeOf(posed, settings);
  const problem = { ...posed, judge, balance: balancer(posed.task, labels, settings) };
  const fitted = await fitProblem(problem, settings, { forerunner, spent: elapsed() });
  const { heldOut, scorer, about } = fitted;
  try {
    for (const warning of warningsOfOthers(settings, [...warnings.values()])) onWarning(warning);
    const { task, headline, metric } = judge(heldOut);
    const count = heldOut.rows.length;
    const summary: TrainingSummary = {
      ...about,
      rows: rows.length,
      seed: settings.seed,
      seconds: Number(elapsed().toFixed(3)),
      stopped: onAnyRank(settings, settings.stopSignal?.aborted),
      heldOut:
        count > 0 ? { count, ...headline, ...(metric === undefined ? {} : { metric }) } : undefined,
    };
    const basics = reportBasics(summary, fitted, {
      title: kind.title,
      labels: labels.length,
      isValidated: validation !== undefined,
      warnings: [...warnings.keys()],
    });
    const report = await task.report(basics, heldOut, rows);
    const pairs = rows[0].pair !== undefined;
    return { kind, task, scorer, pairs, summary, columns: settings.columns, report };
  } catch (error) {
    scorer.dispose();
    throw error;
  }
}
