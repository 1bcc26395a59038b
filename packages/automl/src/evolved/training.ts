import { GlossaError } from "@glossa/core";
import { stratifiedFolds, stratifiedSplit } from "@glossa/data";
import {
  type CustomSubspace,
  type EvolutionProblem,
  evolveWeights,
  Representation,
  type Split,
} from "@glossa/linear";
import { checkpointing } from "./checkpoint.js";
import type { Settings } from "./options.js";
import {
  calibrated,
  type EvolvedExample,
  goalsOf,
  labelsOf,
  lossOf,
  predictionsOf,
  type Target,
} from "./target.js";

const MOST_COPIES = 10;
const FEATURES_SHARE = 0.25;

function splitsOf(examples: readonly EvolvedExample[], target: Target, settings: Settings) {
  const { folds, validationFraction: fraction, seed, upsample } = settings;
  const rows = examples.map((example, row) => {
    const labels = labelsOf(target, example);
    return {
      row,
      text: example.text,
      labels,
      label: labels[0] ?? "",
      goals: goalsOf(target, example),
    };
  });
  const taught = (some: typeof rows): Split["train"] => {
    const counts = new Map<string, number>();
    for (const label of upsample ? some.flatMap(({ labels }) => labels) : [])
      counts.set(label, (counts.get(label) ?? 0) + 1);
    const most = Math.max(1, ...counts.values());
    const copiesOf = (label: string) =>
      Math.min(MOST_COPIES, Math.round(most / (counts.get(label) ?? most)));
    return some.map(({ row, goals, labels }) => ({
      row,
      goals,
      weight: Math.max(1, ...labels.map(copiesOf)),
    }));
  };
  const assigned = fraction ? [] : stratifiedFolds(rows, { folds, seed });
  const parts = fraction
    ? [stratifiedSplit(rows, { fraction, seed }).heldOut]
    : [...new Set(assigned)].map((fold) => rows.filter(({ row }) => assigned[row] === fold));
  const tuning = parts
    .filter(({ length }) => length > 0 && length < rows.length)
    .map((part) => {
      const held = new Set(part.map(({ row }) => row));
      return { train: taught(rows.filter(({ row }) => !held.has(row))), heldOut: [...held] };
    });
  return { tuning, reported: [], final: taught(rows) };
}

function learning(
  examples: readonly EvolvedExample[],
  target: Target,
  { learner, signal }: Settings,
): EvolutionProblem["learn"] {
  if (!learner) return undefined;
  const targets = examples.map((example) => {
    const goals = goalsOf(target, example);
    return target.kind === "tags"
      ? goals.map(([output]) => output)
      : goals[0][target.kind === "value" ? 1 : 0];
  });
  return async (train, rows, copies, heldOut) => {
    const places = [...copies].flatMap((count, place) => Array<number>(count).fill(place));
    const learned = await learner.fit(
      train.select(places),
      places.map((place) => targets[rows[place]]),
      { signal },
    );
    const scores = heldOut.rows > 0 ? learner.scores(learned, heldOut) : new Float32Array();
    const width = target.outputs.length;
    if (scores?.length === heldOut.rows * width && scores.every(Number.isFinite))
      return { learned, scores };
    throw new GlossaError(
      "INVALID_OPTION",
      `The option "learner" must give ${width} finite scores for each row.`,
    );
  };
}

export async function evolve(
  examples: readonly EvolvedExample[],
  target: Target,
  settings: Settings,
  { custom, began }: { custom: CustomSubspace[]; began: number },
) {
  const { subspaces, latentSize, sparsity, clean, triplets, maxCharacters, timeLimit, metric } =
    settings;
  const { signal, onProgress, stopSignal, seed, checkpoint } = settings;
  const shape = { subspaces, latentSize, sparsity, clean, triplets, maxCharacters, seed };
  const { representation, blocks } = await Representation.fit(
    examples.map(({ text }) => text),
    // A checkpoint needs the same subspaces each time, however long they take.
    {
      ...shape,
      custom,
      signal,
      onProgress,
      ...(checkpoint ? {} : { stopSignal, timeLimit: timeLimit && FEATURES_SHARE * timeLimit }),
    },
  );
  const names = representation.subspaces.map(({ name }) => name);
  const { folds, validationFraction, upsample, learner } = settings;
  const identity = [
    ...examples,
    names,
    shape,
    { folds, validationFraction, upsample, own: [!learner, !metric] },
  ];
  const isBinary = target.kind === "choice" && target.outputs.length === 2;
  const evolved = await evolveWeights(
    {
      names,
      blocks,
      kind: target.kind,
      outputs: target.outputs.length,
      ...splitsOf(examples, target, settings),
      learn: learning(examples, target, settings),
      isSecond:
        isBinary && !upsample ? (row) => examples[row].label === target.outputs[1] : undefined,
      fitness(scores, rows) {
        const truths = rows.map((row) => examples[row]);
        const tuned = calibrated(target, scores, truths);
        if (!metric) return -lossOf(tuned, scores, truths);
        const fitness = metric(truths, predictionsOf(tuned, scores));
        if (Number.isFinite(fitness)) return fitness;
        throw new GlossaError(
          "INVALID_OPTION",
          `The option "metric" must return a finite number, not ${String(fitness)}.`,
        );
      },
    },
    {
      ...settings,
      deadline: timeLimit && began + 970 * timeLimit,
      ...(checkpoint ? await checkpointing(checkpoint, identity) : {}),
    },
  );
  const { rows, scores } = evolved.tuned;
  return {
    representation,
    blocks,
    evolved,
    target: calibrated(
      target,
      scores,
      rows.map((row) => examples[row]),
    ),
  };
}
