import { option, type Random, type Supervision } from "@glossa/core";
import type { Tensor } from "@tensorflow/tfjs-core";
import * as v from "valibot";
import type { Pass } from "../layers.js";
import { alone, type Ranks, ranksSchema } from "../ranks/ranks.js";
import { type Optimizer, optimizerSchema } from "./optimizers.js";
import { type Schedule, scheduleSchema } from "./schedules.js";

/** The outcome of one validation. */
export interface Validation {
  /** Higher is better. */
  score: number;
  loss?: number;
}

/** What to learn. */
export interface Objective<Example> {
  examples: readonly Example[];
  /** The mean loss of some examples, as a scalar. */
  loss(examples: readonly Example[], pass: Pass): Tensor;
  /** An example's share in that mean, such as its count of target tokens. Default 1. */
  weight?(example: Example): number;
  /**
   * An example's tokens. With this, a large batch is run in parts of about `partTokens`, which
   * bounds memory and gives the same gradient.
   */
  tokens?(example: Example): number;
  /** The batches of one epoch, equally many each time. Default: shuffled, of `batchSize`. */
  batches?(random: Random): readonly (readonly Example[])[];
  /** Scores the present weights. With this, training ends on the best weights, not the last. */
  validate?(): Validation | Promise<Validation>;
  /** Multiplies the rate of the named parameter; 0 freezes it. Default 1. */
  rateFactor?(name: string): number;
  /** Further values to log, by tag. With a `logFolder`, it is called after each step. */
  scalars?(): Record<string, number>;
  /** Identifies the data, such as a hash, so that a checkpoint of other data is refused. */
  fingerprint?: string;
}

/** The options of `train` that task packages pass on from their own users. */
export interface TrainingOptions {
  /** May be fractional. Default 1. */
  epochs?: number;
  /** Default 32. */
  batchSize?: number;
  /** Batches per step. Default 1. */
  accumulation?: number;
  /** The peak rate. Default 1e-3. */
  learningRate?: number;
  /** Default `adamw`. */
  optimizer?: Optimizer;
  /** Default `linear`, which warms up over a tenth of the steps. */
  schedule?: Schedule;
  /** The gradient is scaled down to at most this norm; `false` never does. Default 1. */
  clipNorm?: number | false;
  /** Stop after this many validations in a row without a better score. Default: never. */
  patience?: number;
  /** Steps between validations. Default: an epoch. */
  validateEvery?: number;
  /** Seconds. When the steps would take longer, the schedule is shortened to fit. */
  timeLimit?: number;
  /**
   * A folder for the whole state, saved every `every` steps (default: an epoch) and when training
   * stops. A run that finds one resumes from it, to the same bits as an unbroken run.
   */
  checkpoint?: { folder: string; every?: number };
  /** A folder for TensorBoard event files. */
  logFolder?: string;
  /** Ends training early and without an error, on the best weights so far. */
  stopSignal?: AbortSignal;
}

export interface TrainOptions extends TrainingOptions, Supervision {
  /** Fixes the order of examples and the dropout. Default 0. */
  seed?: number;
  /** Tokens in one part of a batch. Default: 1,024 on the CPU, 16,384 on a GPU. */
  partTokens?: number;
  /** Which validated weights to end on. `last` suits a validation too small to choose by. Default `best`. */
  keep?: "best" | "last";
  /** The name of the work in progress reports. Default `Training`. */
  stage?: string;
  /** Replaces each of the model's dropout rates that is above zero; 0 turns dropout off. */
  dropout?: number;
  /**
   * Trains with other processes, which make the same call. All start from rank 0's weights, and
   * share each batch, which has `batchSize` examples for each. Rank 0 alone reads and writes the
   * checkpoint and the log, and its clock and validations count; any rank's `stopSignal` stops all.
   */
  ranks?: Ranks;
}

/** Spread this into the schema of options that extend `TrainingOptions`. It fills in no defaults. */
export const trainingOptions = {
  epochs: v.optional(option.positive),
  batchSize: v.optional(option.wholeNumber(1)),
  accumulation: v.optional(option.wholeNumber(1)),
  learningRate: v.optional(option.positive),
  optimizer: v.optional(optimizerSchema),
  schedule: v.optional(scheduleSchema),
  clipNorm: v.optional(v.union([v.literal(false), option.positive])),
  patience: v.optional(option.wholeNumber(1)),
  validateEvery: v.optional(option.wholeNumber(1)),
  timeLimit: v.optional(option.positive),
  checkpoint: v.optional(
    v.strictObject({ folder: v.string(), every: v.optional(option.wholeNumber(1)) }),
  ),
  logFolder: v.optional(v.string()),
  stopSignal: v.optional(option.signal),
};

export const trainSchema = v.strictObject({
  ...trainingOptions,
  ...option.supervision,
  epochs: v.optional(trainingOptions.epochs.wrapped, 1),
  batchSize: v.optional(trainingOptions.batchSize.wrapped, 32),
  accumulation: v.optional(trainingOptions.accumulation.wrapped, 1),
  learningRate: v.optional(trainingOptions.learningRate.wrapped, 1e-3),
  optimizer: v.optional(optimizerSchema, "adamw"),
  schedule: v.optional(scheduleSchema, "linear"),
  clipNorm: v.optional(trainingOptions.clipNorm.wrapped, 1),
  seed: v.optional(option.seed, 0),
  partTokens: v.optional(option.wholeNumber(1)),
  keep: v.optional(v.picklist(["best", "last"]), "best"),
  stage: v.optional(v.string(), "Training"),
  dropout: v.optional(option.fraction),
  ranks: v.optional(ranksSchema, alone),
});

export type TrainSettings = v.InferOutput<typeof trainSchema>;
