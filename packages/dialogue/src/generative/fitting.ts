// The loss of a generator, to train on and to report. Each dialogue is a list of exchanges.
import type { Supervision } from "@glossa/core";
import { bucketByLength } from "@glossa/data";
import {
  crossEntropy,
  infer,
  type Objective,
  offsetsOf,
  type Pass,
  pool,
  type TrainOptions,
  tf,
  train,
} from "@glossa/tensors";
import { COPYING } from "./copying.js";
import type { Example, Generator } from "./generator.js";
import type { Exchange } from "./transcript.js";

/** Each bucket is half as long again as the one before. */
const BOUNDARIES = [16, 24, 36, 54, 81, 122, 182, 273, 410, 615, 923];
/** These weights are logits themselves, so they have much further to go than the others. */
const COPYING_RATE = 4;

const weight = ({ targets }: Example) => targets.length;

function losses({ logits, copying }: Generator, examples: readonly Example[], pass: Pass) {
  const own = logits(examples, pass);
  const next = examples.flatMap(({ ids, targets }) => targets.map((place) => ids[place]));
  return crossEntropy(copying ? tf.add(own, copying.bias(examples)) : own, Int32Array.from(next));
}

/** The mean loss of the replies' tokens and ends, in nats, and how many those are. */
export async function replyLoss(
  generator: Generator,
  dialogues: readonly Exchange[][],
  { onProgress, ...supervision }: Supervision,
): Promise<{ loss: number; tokens: number }> {
  const examples = dialogues.flatMap(generator.scored);
  let completed = 0;
  const forward = (part: readonly Example[]) => {
    const column = tf.expandDims(losses(generator, part, { training: false }), 1);
    completed += part.length;
    onProgress?.({ stage: "Scoring", completed, total: examples.length });
    return pool(column, offsetsOf(part.map(weight)), "sum");
  };
  const { device } = generator.network.parameters;
  const sums = await infer(device, { examples, tokens: generator.tokens, forward }, supervision);
  const tokens = examples.reduce((total, example) => total + weight(example), 0);
  return { loss: sums.reduce((total, sum) => total + sum, 0) / tokens, tokens };
}

/** Trains on batches of examples of similar length, each with about `batchTokens`. */
export function fit(
  generator: Generator,
  [training, validation]: readonly Exchange[][][],
  { batchTokens, signal }: { batchTokens: number; signal?: AbortSignal },
  optionsFor: (stepsPerEpoch: number) => TrainOptions,
) {
  const { tokens, network } = generator;
  const examples = training.flatMap(generator.learned);
  // A bucket's typical length is a sixth below its boundary.
  const sizes = BOUNDARIES.map((most) => Math.max(1, Math.round((1.2 * batchTokens) / most)));
  const buckets = { boundaries: BOUNDARIES, batchSizes: [...sizes, 1], length: tokens };
  const batchesOf = (seed: number) => bucketByLength(examples, { ...buckets, seed });
  const validate = async () => {
    const { loss } = await replyLoss(generator, validation, { signal });
    return { score: -loss, loss };
  };
  const objective: Objective<Example> = {
    examples,
    tokens,
    weight,
    loss: (batch, pass) => tf.mean(losses(generator, batch, pass)),
    batches: (random) => batchesOf(random.uint32()),
    rateFactor: (name) => (name === COPYING ? COPYING_RATE : 1),
    validate: validation.length > 0 ? validate : undefined,
  };
  return train(network.parameters, objective, optionsFor(batchesOf(0).length));
}
