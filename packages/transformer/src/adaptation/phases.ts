// The burn-in and the adaptation proper: two runs of the training loop.
import { join } from "node:path";
import { type Objective, type TrainingHistory, train } from "@glossa/tensors";
import { type Passage, sizeOf } from "./corpus.js";
import { parameterName } from "./heads.js";
import { Losses, type Material } from "./losses.js";
import type { AdaptationTask, AdaptSettings } from "./options.js";
import { framing } from "./sequences.js";

/** A task's mean cross-entropy on the held-out passages, in nats. */
interface HeldOutLoss {
  before: number;
  /** Absent without a burn-in. What is gained after this point takes the encoder's help. */
  afterBurnIn?: number;
  after: number;
}

export interface Outcome {
  /** `masked` is there whenever the encoder has that head, and also stands for `combinedMasked`. */
  heldOutLoss: Partial<Record<AdaptationTask, HeldOutLoss>>;
  /** The mean cosine between the embeddings of held-out passages before and after. */
  similarity: number;
  burnInSteps: number;
  /** The steps behind the saved encoder, after the burn-in. */
  steps: number;
  ending: TrainingHistory["ending"];
}

const BURN_IN_BATCHES = 300;
const BURN_IN_TIME_SHARE = 0.25;
const HEAD_RATE_FACTOR = 10;
const PASSAGES_COMPARED = 32;

/** One pass over the training passages is `share` of an epoch. `deadline` is on the clock of `performance.now()`. */
export async function runPhases(
  material: Material,
  { heldOut, share, deadline }: { heldOut: Passage[]; share: number; deadline: number },
  settings: AdaptSettings,
): Promise<Outcome> {
  const { encoder, heads, anchor, training } = material;
  const { tasks, batchSize, logFolder, signal, stopSignal, onProgress, onWarning } = settings;
  const losses = new Losses(material, settings);
  const isHead = (name: string) => encoder.network.depthOf(name) > encoder.settings.layers;
  const objective = (isFrozen: boolean): Objective<Passage> => ({
    examples: training,
    loss: (passages, pass) => losses.total(passages, pass, isFrozen),
    weight: sizeOf,
    tokens: (passage) => sizeOf(passage) * losses.readings,
    scalars: () => losses.takeRecent(),
  });
  const optionsFor = (stage: string, log: string, seconds = Infinity) => {
    const limit = Math.min(seconds, Math.max(1e-3, (deadline - performance.now()) / 1000));
    return {
      ...{ stage, batchSize, signal, stopSignal, onProgress, onWarning },
      timeLimit: Number.isFinite(limit) ? limit : undefined,
      logFolder: logFolder && join(logFolder, log),
    };
  };

  const frame = framing(encoder.tokenizer);
  const compared = heldOut.slice(0, PASSAGES_COMPARED).map((passage) => frame(passage));
  const original = await anchor.embeddings(compared, settings);
  const before = await losses.measure(heldOut);

  const enough = share * Math.min(1, (BURN_IN_BATCHES * batchSize) / training.length);
  const { burnInEpochs = heads.anyIsNew ? enough : 0, timeLimit = Infinity } = settings;
  let burnIn: TrainingHistory | undefined;
  if (burnInEpochs > 0) {
    const { burnInSeconds = BURN_IN_TIME_SHARE * timeLimit } = settings;
    const frozen = { ...objective(true), rateFactor: (name: string) => Number(isHead(name)) };
    burnIn = await train(encoder.parameters, frozen, {
      ...optionsFor("Burning in", "burn-in", burnInSeconds),
      epochs: burnInEpochs / share,
      learningRate: settings.burnInLearningRate,
      seed: settings.seed ^ 1,
    });
  }
  const afterBurnIn = burnIn && (await losses.measure(heldOut));

  const measured: (typeof before)[] = [];
  async function validate() {
    const byTask = await losses.measure(heldOut);
    measured.push(byTask);
    let loss = 0;
    for (const [task, weight] of tasks) {
      loss += weight * (byTask.get(task === "combinedMasked" ? "masked" : task) ?? 0);
    }
    return { score: -loss, loss };
  }
  const table = parameterName(encoder, "embeddings.tokens.weight");
  const rateFactor = (name: string) =>
    isHead(name) ? HEAD_RATE_FACTOR : Number(name !== table || settings.tuneVocabulary);
  const { learningRate, accumulation, optimizer, schedule, clipNorm } = settings;
  const { patience, validateEvery, seed } = settings;
  const { validations, keptStep, ending } = await train(
    encoder.parameters,
    { ...objective(false), validate, rateFactor },
    {
      ...optionsFor("Adapting", "adaptation"),
      epochs: settings.epochs / share,
      ...{ learningRate, accumulation, optimizer, schedule, clipNorm },
      ...{ patience, validateEvery, seed },
    },
  );

  const after = measured[validations.findIndex(({ step }) => step === keptStep)];
  const heldOutLoss: Outcome["heldOutLoss"] = {};
  for (const [task, loss] of after) {
    const start = before.get(task) ?? Number.NaN;
    heldOutLoss[task] = { before: start, afterBurnIn: afterBurnIn?.get(task), after: loss };
  }
  const adapted = await anchor.embeddings(compared, settings);
  const cosines = adapted.reduce((sum, value, at) => sum + value * original[at], 0);
  const similarity = cosines / compared.length;
  return { heldOutLoss, similarity, burnInSteps: burnIn?.keptStep ?? 0, steps: keptStep, ending };
}
