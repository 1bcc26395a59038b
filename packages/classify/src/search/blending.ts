// The shares of the methods in the final model, and its score on rows that did not choose them.
import { breathe } from "@glossa/core";
import { blended } from "../methods/blend-scorer.js";
import { joinLogits } from "../methods/folds.js";
import { type Affine, type HeldOut, rowsOf, topOf } from "../tasks/task.js";
import type { Audited } from "./audit.js";
import type { Candidate } from "./leaderboard.js";

/** Every way to deal this many equal parts to the methods is tried. */
const PARTS = 4;
const FOLDS = 5;
/** A smaller share is not worth its time in prediction, and a second encoder takes more. */
const LEAST_SHARE = { any: 0.08, secondEncoder: 0.15 };
/** Keeps differences between losses near zero from counting as evidence. */
const LOSS_FLOOR = 0.02;
/** Tempers the likelihood: a few bad rows make most of a loss, so rows tell less than their number. */
const ROWS_PER_OBSERVATION = 10;

/** Each list of `count` whole numbers that add up to `total`. */
function dealings(total: number, count: number): number[][] {
  if (count === 1) return [[total]];
  return Array.from({ length: total + 1 }, (_, first) =>
    dealings(total - first, count - 1).map((rest) => [first, ...rest]),
  ).flat();
}

const factorial = (count: number): number => (count > 1 ? count * factorial(count - 1) : 1);

/** How often dealing the parts at random gives a mix, up to a factor. */
const priorOf = (mix: number[]) =>
  mix.reduce((odds, share) => odds / factorial(Math.round(share * PARTS)), 1);

/**
 * The mean of the mixes, each weighted by its prior and its likelihood. On few rows that is near
 * equal shares, which are hard to beat there; on many it is near the best mix.
 */
function posteriorMean(mixes: number[][], losses: number[], rows: number): number[] {
  const least = Math.min(...losses) + LOSS_FLOOR;
  const odds = losses.map(
    (loss, at) =>
      priorOf(mixes[at]) * ((loss + LOSS_FLOOR) / least) ** (-rows / ROWS_PER_OBSERVATION),
  );
  const total = odds.reduce((sum, each) => sum + each);
  return mixes[0].map((_, member) =>
    mixes.reduce((sum, mix, at) => sum + (mix[member] * odds[at]) / total, 0),
  );
}

function pruned(shares: number[], candidates: readonly { method: string }[]): number[] {
  const tuned = candidates.findIndex(({ method }) => method === "finetune");
  const hasTuned = tuned >= 0 && shares[tuned] >= LEAST_SHARE.any;
  const kept = shares.map((share, at) => {
    const isSecond = hasTuned && candidates[at].method === "embed";
    return share >= LEAST_SHARE[isSecond ? "secondEncoder" : "any"] ? share : 0;
  });
  const total = kept.reduce((sum, share) => sum + share);
  return kept.map((share) => share / total);
}

function joined<Target>(parts: HeldOut<Target>[]): HeldOut<Target> {
  return {
    rows: parts.flatMap(({ rows }) => rows),
    logits: joinLogits(parts.map(({ logits }) => logits)),
  };
}

/**
 * `shares` are chosen on all audited rows. In `heldOut`, each row has the logits of shares that
 * were chosen on the other four fifths.
 */
export async function blend<Target>(
  problem: Audited<Target>,
  candidates: readonly Candidate<Target>[],
  { metric, signal }: { metric?: unknown; signal?: AbortSignal },
): Promise<{ shares: number[]; heldOut: HeldOut<Target> }> {
  const { task, audited } = problem;
  const ofRows = candidates.map(({ logits }) => rowsOf(logits, task.outputs.length));
  const folds = Array.from({ length: Math.min(FOLDS, audited.length) }, (_, fold) =>
    [...audited.keys()].filter((at) => at % FOLDS === fold),
  );
  const without = (left?: number) => folds.filter((_, fold) => fold !== left).flat();
  const part = (member: number, positions: number[]) => ({
    rows: positions.map((at) => audited[at]),
    logits: joinLogits(positions.map((at) => ofRows[member][at])),
  });
  // Calibration silences a method that does badly, which is a choice too. So each fold has its own.
  const calibrations: Affine[][] = [];
  for (const fold of folds.keys()) {
    await breathe(signal);
    calibrations.push(candidates.map((_, at) => task.calibrated(part(at, without(fold))).affine()));
  }
  const mixed = (shares: number[], fold: number): HeldOut<Target> => ({
    rows: folds[fold].map((at) => audited[at]),
    logits: blended(
      calibrations[fold].map((affine, at) => ({ ...affine, share: shares[at] })),
      candidates.map((_, at) => part(at, folds[fold]).logits),
    ),
  });
  const mixes = dealings(PARTS, candidates.length).map((mix) => mix.map((part) => part / PARTS));
  // [mixes, folds], summed over the rows.
  const losses: number[][] = [];
  for (const mix of mixes) {
    await breathe(signal);
    losses.push(folds.map(({ length }, fold) => task.assess(mixed(mix, fold)).loss * length));
  }

  const sharesWithout = (left?: number) => {
    const positions = without(left);
    const means = losses.map((sums) =>
      sums.reduce((sum, each, fold) => (fold === left ? sum : sum + each / positions.length), 0),
    );
    const shares = pruned(posteriorMean(mixes, means, positions.length), candidates);
    if (!metric || positions.length === 0) return shares;
    // A user's metric has no likelihood. It decides between that blend and each method alone.
    const rivals = [shares, ...mixes.filter((mix) => mix.includes(1))];
    const others = [...folds.keys()].filter((fold) => fold !== left);
    const metricOf = (mix: number[]) =>
      problem.judge(joined(others.map((fold) => mixed(mix, fold)))).metric ?? 0;
    return rivals[topOf(rivals.map(metricOf))];
  };
  const heldOut = joined(folds.map((_, fold) => mixed(sharesWithout(fold), fold)));
  return { shares: sharesWithout(), heldOut };
}
