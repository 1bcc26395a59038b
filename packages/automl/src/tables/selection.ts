// Chooses a learner by cross-validation, within a time limit.
import { type Supervision, throwIfAborted } from "@glossa/core";
import { fitTemperature } from "@glossa/linear";
import { hasCode } from "../routing.js";
import { encode } from "./coders.js";
import {
  classesOf,
  fitHeads,
  foldsOf,
  goalsOf,
  outputsOf,
  prepare,
  type Sample,
  sidesOf,
  subsample,
} from "./fitting.js";
import { type Candidate, candidatesFor, headScores, type LearnerName, nameOf } from "./learners.js";
import { MAIN_SCORES, metricsOf } from "./target.js";

export interface Attempt {
  name: string;
  score?: number;
  /** The weighted log loss or squared error, by which the choice is made. */
  loss?: number;
  seconds: number;
  note?: string;
}

export interface Choice {
  candidate: Candidate;
  temperature: number;
  attempts: Attempt[];
}

export interface Selecting extends Supervision {
  learner: LearnerName | "auto";
  seed: number;
  seconds: number;
  stopSignal?: AbortSignal;
}

/** With more rows than this, one fold is as telling as all of them. */
const MANY_ROWS = 10_000;
const LONGEST_TIMER = 2 ** 31 - 1;

async function prepareFolds(sample: Sample, { seed, signal }: Selecting) {
  const size = sample.truths.length;
  const assigned = foldsOf(sample.truths, size < 500 ? 5 : 3, seed);
  const folds = [];
  for (const fold of [...new Set(assigned)].slice(0, size > MANY_ROWS ? 1 : undefined)) {
    const [learnt, held] = sidesOf(assigned, fold);
    if (learnt.length === 0) continue;
    const train = await prepare(subsample(sample, learnt), signal);
    folds.push({
      train,
      held,
      rows: await encode(train.coders, subsample(sample, held).channels, signal),
    });
  }
  return folds;
}

function judge({ target, truths, weights }: Sample, scores: number[][][], isCalibrated: boolean) {
  const goals = goalsOf({ target, truths });
  const classes = classesOf(target);
  const temperature =
    classes && !isCalibrated
      ? fitTemperature(Float32Array.from(scores.flat(2)), goals.flat(), classes)
      : 1;
  const outputs = outputsOf(target, scores, temperature);
  const surprise = (share: number) => -Math.log(Math.max(share, 1e-12));
  const lossOf = (output: number[], row: number) => {
    if (target.task === "regression") return (output[0] - goals[0][row]) ** 2;
    if (target.task === "single-label") return surprise(output[goals[0][row]]);
    return output.reduce((sum, share, at) => sum + surprise(goals[at][row] ? share : 1 - share), 0);
  };
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  const loss =
    outputs.reduce((sum, output, row) => sum + weights[row] * lossOf(output, row), 0) / total;
  const metrics = metricsOf(
    target,
    outputs.map((output, row) => ({ output, truth: truths[row] })),
  );
  return { temperature, loss, score: Number(Reflect.get(metrics, MAIN_SCORES[target.task])) };
}

/** If time runs out before any candidate is judged, the first is chosen. */
export async function chooseLearner(sample: Sample, settings: Selecting): Promise<Choice> {
  const { seed, signal, stopSignal, seconds } = settings;
  const timer = AbortSignal.timeout(Math.min(LONGEST_TIMER, Math.ceil(1000 * seconds)));
  const cutOff = AbortSignal.any([timer, signal ?? [], stopSignal ?? []].flat());
  const candidates = candidatesFor(settings.learner, sample.target.task === "regression");
  const attempts: Attempt[] = [];
  let best = { candidate: candidates[0], temperature: 1, loss: Infinity };
  const folds = cutOff.aborted ? [] : await prepareFolds(sample, settings);
  const held = subsample(
    { ...sample, channels: [] },
    folds.flatMap((fold) => fold.held),
  );
  for (const candidate of folds.length > 0 ? candidates : []) {
    const [name, started] = [nameOf(candidate), performance.now()];
    const elapsed = () => (performance.now() - started) / 1000;
    settings.onProgress?.({
      stage: "Comparing learners",
      completed: attempts.length,
      total: candidates.length,
      detail: name,
    });
    try {
      // Reading the timer keeps it from being collected while only `cutOff` refers to it.
      throwIfAborted(timer.aborted ? timer : cutOff);
      const byFold: number[][][][] = [];
      for (const { train, rows } of folds) {
        const heads = await fitHeads(candidate, train, { seed, signal: cutOff });
        byFold.push(heads.map((head) => headScores(head, rows)));
      }
      const scores = byFold[0].map((_, head) => byFold.flatMap((fold) => fold[head]));
      const isCalibrated = candidate.learner !== "svm" && candidate.learner !== "sgd";
      const { temperature, loss, score } = judge(held, scores, isCalibrated);
      attempts.push({ name, score, loss, seconds: elapsed() });
      if (loss < best.loss) best = { candidate, temperature, loss };
    } catch (thrown) {
      throwIfAborted(signal);
      if (!hasCode(thrown, "ABORTED", "NON_FINITE_LOSS")) throw thrown;
      const note = hasCode(thrown, "ABORTED") ? "There was no time for it." : "It diverged.";
      attempts.push({ name, seconds: elapsed(), note });
    }
  }
  return { candidate: best.candidate, temperature: best.temperature, attempts };
}
