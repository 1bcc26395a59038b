// A linear model over many families of features, whose weights are evolved. It needs no encoder.
import { join } from "node:path";
import { type OpenedModel, readJsonFile } from "@glossa/core";
import {
  type Evolved,
  evolveWeights,
  featureBudget,
  joinColumns,
  type LinearModel,
  Representation,
  relianceOf,
  type SparseMatrix,
} from "@glossa/linear";
import type { SearchFindings } from "@glossa/report";
import { supervisionOf, type TrainSettings } from "../options.js";
import { evolutionRows } from "./evolve-rows.js";
import type { Fitted, Problem, Scorer } from "./scorer.js";
import { flattened, pairColumns, paired, pairedName, reachOf } from "./sparse-features.js";
import { readLinearModel, sparseScorer, TOP_FEATURES } from "./sparse-scorer.js";

const files = { features: "representation.json", weights: "evolved.safetensors" };
const FEATURES_SHARE = 0.25;
/** Kept back for explaining the result: this share of the time limit, up to so many seconds. */
const RESERVE = { share: 0.08, seconds: 2 };
const LATENT_SIZE = 32;
/** With fewer rows, a search among many subspaces would only fit noise. */
const FEW_ROWS = 100;
/** Dense subspaces are slow to learn from, once for each output. */
const MOST_DENSE_DECISIONS = 100_000;
const CORE = ["words", "bigrams", "characters", "prefixes", "relations", "presence"] as const;
const SPARSE = [...CORE, "negations", "trigrams", "spans", "suffixes", "keywords"] as const;
const ROWS_PER_GENERATION = 40;
const MOST_GENERATIONS = 30;

function evolvedScorer(representation: Representation, model: LinearModel, pairs: boolean): Scorer {
  return sparseScorer(
    {
      async transform(texts) {
        const blocks = await representation.transform(flattened(texts));
        return joinColumns(pairs ? blocks.map(paired) : blocks);
      },
      reach: (text) => reachOf(text, representation.maxCharacters),
      stored: representation,
      files,
    },
    model,
  );
}

export async function loadEvolved(
  { folder, key }: OpenedModel,
  outputs: number,
  pairs: boolean,
): Promise<Scorer> {
  const file = join(folder, files.features);
  const representation = Representation.fromJSON(await readJsonFile(file, key), { file });
  const features = representation.subspaces.reduce(
    (sum, { features: { length } }) => sum + (pairs ? pairColumns(length) : length),
    0,
  );
  const model = await readLinearModel(join(folder, files.weights), key, {
    classes: outputs,
    features,
  });
  return evolvedScorer(representation, model, pairs);
}

function findingsOf(
  { model, used, hall, history, tried }: Evolved,
  { subspaces }: Representation,
  blocks: SparseMatrix[],
  { labels, pairs }: { labels: readonly string[]; pairs: boolean },
): SearchFindings {
  const { shares, strongest } = relianceOf(
    model,
    used.map((at) => blocks[at]),
    TOP_FEATURES,
  );
  return {
    fitness: history,
    subspaces: subspaces.map(({ name }, at) => ({
      name,
      columns: blocks[at].columns,
      weight: hall.reduce((sum, { weights }) => sum + weights[at] / hall.length, 0),
      importance: shares[used.indexOf(at)] ?? 0,
    })),
    topFeatures: strongest.map((columns, output) => ({
      label: labels[output],
      features: columns.map(({ block, column, weight }) => {
        const { name: subspace, features } = subspaces[used[block]];
        return { name: pairs ? pairedName(features, column) : features[column], subspace, weight };
      }),
    })),
    parameters: (["cost", "contrast", "balance"] as const)
      .filter((name) => tried.some((individual) => individual[name] !== tried[0][name]))
      .map((name) => ({
        name,
        scoreName: "fitness",
        log: name === "cost",
        points: tried.map((individual) => ({ value: individual[name], score: individual.fitness })),
      })),
  };
}

export async function fitEvolved<Target>(
  problem: Problem<Target>,
  settings: TrainSettings,
): Promise<Fitted<Target>> {
  const { seed, stopSignal, threads, timeLimit = Infinity } = settings;
  const reserve = Math.min(RESERVE.seconds, RESERVE.share * timeLimit);
  const deadline = Date.now() + 1000 * (timeLimit - reserve);
  const labels = problem.task.outputs;
  const { rows, maxCharacters, ...splits } = evolutionRows(problem, settings);
  const pairs = rows[0].pair !== undefined;
  const isDenseCheap = rows.length * labels.length <= MOST_DENSE_DECISIONS;
  const isSearched = splits.tuning.length > 0 && rows.length >= FEW_ROWS;
  const columns = Math.min(150_000, featureBudget(labels.length * (pairs ? 3 : 1) * CORE.length));
  const { representation, blocks: single } = await Representation.fit(flattened(rows), {
    subspaces: isSearched ? (isDenseCheap ? "neurosymbolic" : SPARSE) : CORE,
    latentSize: LATENT_SIZE,
    sparsity: Math.min(1, LATENT_SIZE / columns),
    maxCharacters,
    timeLimit:
      timeLimit < Infinity
        ? Math.max(0, (FEATURES_SHARE * (deadline - Date.now())) / 1000)
        : undefined,
    seed,
    stopSignal,
    ...supervisionOf(settings),
  });
  const blocks = pairs ? single.map(paired) : single;
  const heldOutOf = (places: readonly number[], logits: Float32Array) => ({
    rows: places.map((at) => rows[at]),
    logits,
  });
  // A user who has weighted the labels has said where the boundary should lie.
  const isWeighted = settings.classWeights || settings.upsample || settings.labelProbabilities;
  const isBinary = splits.kind === "choice" && labels.length === 2;
  // Among many labels the loss is mostly about the runners-up, and favours too smooth a model.
  const lossWeight = Math.max(0.1, Math.min(1, 2 / labels.length));
  const evolved = await evolveWeights(
    {
      ...splits,
      names: representation.subspaces.map(({ name }) => name),
      blocks,
      outputs: labels.length,
      isSecond: isBinary && !isWeighted ? (at) => rows[at].target === labels[1] : undefined,
      fitness(logits, places) {
        // The calibrated loss is smooth, so the search does not chase single rows.
        const { metric, score, loss } = problem.judge(heldOutOf(places, logits));
        return metric === undefined ? score - lossWeight * loss : metric - loss / 1000;
      },
    },
    {
      generations: Math.min(MOST_GENERATIONS, Math.floor(rows.length / ROWS_PER_GENERATION)),
      deadline,
      seed,
      stopSignal,
      threads,
      ...supervisionOf(settings),
    },
  );
  const { used, model, reported, tuned } = evolved;
  return {
    scorer: evolvedScorer(representation.select(used), model, pairs),
    heldOut: heldOutOf(
      splits.reported.flatMap(({ heldOut }) => heldOut),
      reported,
    ),
    refitted: !problem.validation,
    tunedOn: tuned.rows.length > 0 ? heldOutOf(tuned.rows, tuned.scores) : undefined,
    findings: findingsOf(evolved, representation, blocks, { labels, pairs }),
  };
}
