// The first model of a search. It is the linear method on ever more rows, so that there is a model
// at once however large the data, and the steps on the way are the report's learning curve.
import { stopwatch } from "../deadline.js";
import { interleaved } from "../methods/encoded.js";
import { allRows, foldsOf, joinFolds } from "../methods/folds.js";
import { fitLinear } from "../methods/linear.js";
import type { TrainSettings } from "../options.js";
import { type Audited, inAuditOrder, sampled } from "./audit.js";
import { scoreOf } from "./leaderboard.js";

const GROWTH = 3;
const LEAST_ROWS = 12;
const MOST_FIRST_ROWS = 300;
/** A fit with its refit on the audited rows, against one fit alone. */
const FINAL_COST = 2;

function sizesBelow(rows: number, labels: number): number[] {
  const sizes: number[] = [];
  const least = Math.max(LEAST_ROWS, labels);
  for (let size = rows / GROWTH; size >= least; size /= GROWTH) {
    sizes.unshift(Math.round(size));
    if (sizes.length >= 3 && size <= MOST_FIRST_ROWS) break;
  }
  return sizes;
}

export async function fitBaseline<Target>(
  problem: Audited<Target>,
  given: TrainSettings,
  seconds: number,
) {
  const { seed, stopSignal } = given;
  // Audited rows need all their folds, and the size of the sample already bounds the time.
  const settings = { ...given, stopSignal: undefined };
  const elapsed = stopwatch();
  const rows = allRows(problem);
  const folds = foldsOf(problem, seed);
  const pools = folds.map(({ train }) =>
    interleaved(
      train.map((at) => rows[at]),
      seed,
    ),
  );
  const whole = pools[0]?.length ?? 0;
  const learningCurve: { rows: number; score: number }[] = [];
  let affordable = Infinity;
  for (const size of sizesBelow(whole, new Set(rows.map(({ label }) => label)).size)) {
    const step = stopwatch();
    const parts: Float32Array[] = [];
    for (const [at, { heldOut }] of folds.entries()) {
      const validation = heldOut.map((position) => rows[position]);
      const part = { ...problem, rows: pools[at].slice(0, size), validation };
      const quiet = { ...settings, onProgress: undefined, onWarning: undefined };
      parts.push((await fitLinear(part, quiet)).heldOut.logits);
    }
    const rowsPerSecond = size / step();
    learningCurve.push({
      rows: size,
      score: scoreOf(problem, joinFolds(rows, folds, parts)).score,
    });
    // A stop leaves a moment for the last fit.
    const left = stopSignal?.aborted ? 2 : seconds - elapsed();
    affordable = Math.max(GROWTH * MOST_FIRST_ROWS, size, (left * rowsPerSecond) / FINAL_COST);
    if (affordable < Math.min(whole, 2 * GROWTH * size)) break;
  }
  const last = sampled(problem, Math.floor(affordable), seed);
  const fitted = await fitLinear(last, settings);
  const logits = inAuditOrder(problem, fitted.heldOut);
  const learnt = whole - (problem.rows.length - last.rows.length);
  if (logits && learnt > (learningCurve.at(-1)?.rows ?? Infinity)) {
    const { score } = scoreOf(problem, { rows: problem.audited, logits });
    learningCurve.push({ rows: learnt, score });
  }
  const findings = { ...fitted.findings, learningCurve };
  return { ...fitted, findings, about: { method: "linear" as const }, rows: last.rows.length };
}
