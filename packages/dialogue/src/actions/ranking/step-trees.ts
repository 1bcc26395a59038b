import { GlossaError, throwIfAborted } from "@glossa/core";
import {
  type BoostedTrees,
  SparseMatrix,
  softmaxRows,
  trainBoostedTrees,
  treeScores,
} from "@glossa/linear";
import { offsetsOf } from "@glossa/tensors";
import type { TrainSettings } from "../options.js";

/** Each class costs a tree a round, so all forms but the commonest share the last class. */
const MOST_CLASSES = 24;
const LEAST_EXAMPLES = 300;
const MOST_COLUMNS = 1200;
const ROUNDS = 60;
const TREE_SHARE = 0.3;

/** Features are numbered commonest first, so the trees see those with the lowest numbers. */
function matrixOf(bags: readonly Int32Array[], columns: number): SparseMatrix {
  const kept = bags.map((bag) => bag.filter((id) => id < columns));
  const offsets = offsetsOf(kept.map(({ length }) => length));
  const indices = new Int32Array(offsets[kept.length]);
  for (const [at, bag] of kept.entries()) indices.set(bag, offsets[at]);
  const values = new Float32Array(indices.length).fill(1);
  return new SparseMatrix({ columns, offsets, indices, values });
}

/** Nothing, if the examples are too few or time runs out: the network can do without. */
export async function trainStepTrees(
  examples: readonly { features: Int32Array; target: number }[],
  shape: { features: number; classes: number },
  { seed, signal, onProgress, secondsLeft }: TrainSettings,
): Promise<BoostedTrees | undefined> {
  const classes = Math.min(shape.classes, MOST_CLASSES);
  if (classes < 2 || examples.length < LEAST_EXAMPLES || secondsLeft() <= 0) return undefined;
  const bags = examples.map(({ features }) => features);
  try {
    return await trainBoostedTrees(
      matrixOf(bags, Math.min(shape.features, MOST_COLUMNS)),
      examples.map(({ target }) => Math.min(target, classes - 1)),
      {
        classes,
        rounds: ROUNDS,
        learningRate: 0.25,
        maxDepth: 4,
        penalty: 3,
        rowShare: 0.6,
        columnShare: 0.4,
        seed,
        signal,
        onProgress(progress) {
          onProgress?.(progress);
          if (secondsLeft() <= 0) throw new GlossaError("OUT_OF_TIME", "The time is up.");
        },
      },
    );
  } catch (error) {
    throwIfAborted(signal);
    if (error instanceof GlossaError && error.code === "OUT_OF_TIME") return undefined;
    throw error;
  }
}

/** Mixes the trees' opinion into `shares`. Their last class is split as `shares` split it. */
export function mixTrees(trees: BoostedTrees, features: Int32Array, shares: Float64Array) {
  const last = trees.base.length - 1;
  const own = softmaxRows(treeScores(trees, matrixOf([features], trees.features)), last + 1);
  const rest = shares.subarray(last).reduce((sum, share) => sum + share, 1e-30);
  return shares.map(
    (share, at) =>
      (1 - TREE_SHARE) * share + TREE_SHARE * (at < last ? own[at] : (own[last] * share) / rest),
  );
}
