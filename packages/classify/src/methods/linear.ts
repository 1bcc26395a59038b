import { join } from "node:path";
import { type OpenedModel, readJsonFile } from "@glossa/core";
import {
  decisionValues,
  type LinearModel,
  type LinearSvmOptions,
  relianceOf,
  TfidfVectorizer,
} from "@glossa/linear";
import { supervisionOf, type TrainSettings } from "../options.js";
import { allRows, foldsOf, joinFolds } from "./folds.js";
import type { Fitted, Problem, Scorer } from "./scorer.js";
import { reachOf, SparseFeatures } from "./sparse-features.js";
import { readLinearModel, sparseScorer, TOP_FEATURES } from "./sparse-scorer.js";

const files = { features: "vectorizer.json", weights: "linear.safetensors" };

function linearScorer(features: SparseFeatures, model: LinearModel): Scorer {
  return sparseScorer(
    {
      transform: (texts) => features.transform(texts),
      reach: (text) => reachOf(text),
      stored: features.vectorizer,
      files,
    },
    model,
  );
}

export async function loadLinear(
  { folder, key }: OpenedModel,
  classes: number,
  pairs: boolean,
): Promise<Scorer> {
  const terms = join(folder, files.features);
  const features = new SparseFeatures(
    TfidfVectorizer.fromJSON(await readJsonFile(terms, key), terms),
    pairs,
  );
  const shape = { classes, features: features.columns };
  return linearScorer(features, await readLinearModel(join(folder, files.weights), key, shape));
}

export async function fitLinear<Target>(
  problem: Problem<Target>,
  settings: TrainSettings,
): Promise<Fitted<Target>> {
  const { task, rows, validation, balance } = problem;
  const { seed, signal, onProgress, stopSignal } = settings;
  const supervision = supervisionOf(settings);
  const { features, matrix } = await SparseFeatures.fit(rows, task.outputs.length, supervision);
  /** Copies of a row add to its weight, and the rows that are left out have none. */
  const trainOn = (positions: number[], options: Omit<LinearSvmOptions, "classes">) => {
    const drawn = new Map<number, (typeof rows)[number] & { weight: number }>();
    for (const { position, weight = 1, ...row } of balance(positions.map((at) => rows[at]))) {
      const before = drawn.get(positions[position])?.weight ?? 0;
      drawn.set(positions[position], { ...row, weight: before + weight });
    }
    const chosen = drawn.size === rows.length ? matrix : matrix.select([...drawn.keys()]);
    const rowWeights = Array.from(drawn.values(), ({ weight }) => weight);
    return task.trainLinear(chosen, [...drawn.values()], { ...options, seed, rowWeights });
  };
  let losses: number[] = [];
  const onLossCurve = (curve: number[]) => {
    losses = curve;
  };
  const model = await trainOn([...rows.keys()], { ...supervision, onLossCurve });
  const scorer = linearScorer(features, model);

  const folds = foldsOf(problem, seed);
  const parts: Float32Array[] = [];
  for (const [done, { train, heldOut }] of folds.entries()) {
    if (validation) {
      parts.push(await scorer.logits(validation, { signal }));
    } else if (done === 0 || !stopSignal?.aborted) {
      // One fold runs even after a stop: without it the scores could not be calibrated.
      const partial = await trainOn(train, {
        signal,
        onProgress: ({ completed, total = 1 }) =>
          onProgress?.({
            stage: "Cross-validating",
            completed: done * total + completed,
            total: folds.length * total,
          }),
      });
      parts.push(decisionValues(partial, matrix.select(heldOut)));
    }
  }
  const training = losses.map((loss, pass) => ({ x: pass + 1, y: loss }));
  const nameOf = features.namer();
  const topFeatures = relianceOf(model, [matrix], TOP_FEATURES).strongest.map((strongest, at) => ({
    label: task.outputs[at],
    features: strongest.map(({ column, weight }) => ({ ...nameOf(column), weight })),
  }));
  return {
    scorer,
    findings: { topFeatures },
    heldOut: joinFolds(allRows(problem), folds, parts),
    refitted: !validation,
    lossCurve: { xLabel: "Pass", training, validation: [] },
  };
}
