import type { StoredTensor } from "@glossa/core";
import { stratifiedSplit } from "@glossa/data";
import type { TrainingHistory } from "@glossa/tensors";
import type { Forerunner } from "../forerunner.js";
import type { TrainSettings } from "../options.js";
import { onAnyRank, sharedLogits } from "../ranks.js";
import type { Encoded, EncodedRow } from "./encoded.js";
import { joinLogits } from "./folds.js";
import type { NetworkScorer } from "./network-scorer.js";
import type { Fitted } from "./scorer.js";
import { Tuner } from "./tuner.js";

type Weights = Map<string, StoredTensor>;

const MOST_HELD_OUT = 1000;
/** Of a time limit, for learning the held-out rows. */
const CLOSING_SHARE = 0.15;
/** Another round is begun if there is time for this much of it, and its schedule is shortened. */
const LEAST_OF_A_ROUND = 0.6;

function curveOf({
  losses,
  validations,
  stepsPerEpoch,
}: TrainingHistory): Fitted<unknown>["lossCurve"] {
  return {
    xLabel: "Epoch",
    training: losses.map((loss, step) => ({ x: (step + 1) / stepsPerEpoch, y: loss })),
    validation: validations.map(({ step, loss = Number.NaN }) => ({
      x: step / stepsPerEpoch,
      y: loss,
    })),
  };
}

function copyOf(weights: Weights): Weights {
  return new Map(
    [...weights].map(([name, { shape, data }]) => [name, { shape, data: data.slice() }]),
  );
}

/** Makes `latest` the mean of itself and the `count` others whose mean is given. */
function averaged(latest: Weights, mean: Weights | undefined, count: number): Weights {
  for (const [name, { data: earlier }] of mean ?? []) {
    const data = latest.get(name)?.data ?? [];
    for (let at = 0; at < data.length; at++)
      data[at] = earlier[at] + (data[at] - earlier[at]) / (count + 1);
  }
  return latest;
}

/**
 * Each round starts from the same encoder and holds out other rows. The mean of their weights
 * (Wortsman et al., 2022) has learnt every row, and beats each of them at no cost in prediction.
 */
export async function fitFinetune<Target>(
  scorer: NetworkScorer,
  data: Encoded<Target>,
  settings: TrainSettings,
  forerunner?: Forerunner,
): Promise<Fitted<Target>> {
  const { seed, stopSignal, timeLimit = Infinity } = settings;
  const { rows, validation } = data;
  const { parameters } = scorer.network;
  const tuner = new Tuner(scorer, data, settings, forerunner);
  const { rounds } = tuner.recipe;
  const isSearch = data.auditFolds !== undefined;
  const start = rounds > 1 ? parameters.read() : undefined;
  const share = Math.min(0.1, MOST_HELD_OUT / rows.length);

  const results: {
    learnt: EncodedRow<Target>[];
    heldOut: EncodedRow<Target>[];
    logits: Float32Array;
    history: TrainingHistory;
  }[] = [];
  let mean: Weights | undefined;
  let unheld = rows;
  for (let number = 0; number < rounds; number++) {
    const wouldEnd = (tuner.seconds * (number + LEAST_OF_A_ROUND)) / number;
    if (number > 0 && onAnyRank(settings, stopSignal?.aborted || wouldEnd > timeLimit)) break;
    if (number > 0 && start) parameters.write(copyOf(start));
    const fraction = Math.min(0.5, (share * rows.length) / unheld.length);
    // In a search, the rounds after those of the audited rows learn every row.
    const given = validation ?? (isSearch && rows.filter((row) => row.auditFold === number));
    const split = given
      ? { train: rows, heldOut: isSearch && validation && number > 0 ? [] : given }
      : stratifiedSplit(unheld, { fraction, seed });
    const held = new Set(split.heldOut);
    const learnt = rows.filter((row) => !held.has(row));
    // Each of several audited folds must get its round.
    const owed = Math.max(1, (data.auditFolds ?? 1) - number);
    const closing = number === 0 && !validation ? CLOSING_SHARE : 0;
    const reserve = owed > 1 ? 1 - (number + 1) / (number + owed) : closing;
    const outcome = await tuner.round(learnt, split.heldOut, { number, reserve });
    if (number > 0 && outcome.history.ending === "stopped") break;
    results.push({ learnt, heldOut: split.heldOut, ...outcome });
    if (start) mean = averaged(parameters.read(), mean, number);
    unheld = split.train;
  }
  if (mean) parameters.write(mean);

  const [first] = results;
  const lossCurve = curveOf(first.history);
  if (validation) {
    const logits =
      results.length > 1 ? await sharedLogits(scorer, validation, settings) : first.logits;
    return { scorer, heldOut: { rows: validation, logits }, refitted: false, lossCurve };
  }
  // The held-out rows have given their scores, and are too valuable to leave unlearnt.
  const isStopped = onAnyRank(settings, stopSignal?.aborted);
  const closes = results.length === 1 && first.heldOut.length > 0 && !isStopped;
  if (closes) await tuner.close(first.learnt, first.heldOut);
  const heldOut = {
    rows: results.flatMap((result) => result.heldOut),
    logits: joinLogits(results.map(({ logits }) => logits)),
  };
  return { scorer, heldOut, refitted: closes || results.length > 1, lossCurve };
}
