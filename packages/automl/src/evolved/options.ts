import { option, type Supervision } from "@glossa/core";
import type { CustomSubspace, Learner, RepresentationOptions } from "@glossa/linear";
import * as v from "valibot";
import type { EvolvedExample, EvolvedPrediction } from "./target.js";

/** What a model cannot store, and so needs again when it is loaded. */
export interface EvolvedLoadOptions extends Supervision {
  custom?: readonly CustomSubspace[];
  /**
   * In place of the linear learner. A target is the place of a label among the sorted labels, a
   * list of those, or a standardised value. Its models must be plain data to be saved.
   */
  learner?: Learner<unknown, number> | Learner<unknown, number | readonly number[]>;
  /** Adds the subspace `sentences` from this encoder, or with true, the default one. Default none. */
  encoder?: string | true;
  passphrase?: string;
}

export interface EvolvedModelOptions
  extends RepresentationOptions,
    Omit<EvolvedLoadOptions, "passphrase"> {
  /** Seconds for all of training. Default: no limit. */
  timeLimit?: number;
  /** Ends the search, and trains the best so far. */
  stopSignal?: AbortSignal;
  /** Of cross-validation. Default 5. */
  folds?: number;
  /** Judges on one split with this share of the rows held out, in place of cross-validation. */
  validationFraction?: number;
  /** What to maximise. Default: the calibrated log loss or the squared error, negated. */
  metric?: (truths: EvolvedExample[], predictions: EvolvedPrediction[]) => number;
  /** Repeats the training rows of rarer labels, up to ten times. Default false. */
  upsample?: boolean;
  /** After the founders, which are generation 0. Default 30. */
  generations?: number;
  /** Default 8. */
  population?: number;
  /** The chance that a child has two parents. Default 0.6. */
  crossover?: number;
  /** The chance that a gene mutates. Default 0.25. */
  mutation?: number;
  /** Generations without a gain before a restart. Default 5. */
  patience?: number;
  /** How many of the fittest vote. Default 3. */
  hallOfFame?: number;
  /** A file that is written after each generation, and that a later call goes on from. */
  checkpoint?: string;
  /** Default: the cores, up to 8. */
  threads?: number;
}

const isFunction = (given: unknown) => typeof given === "function";
const chance = v.optional(v.pipe(option.nonNegative, v.maxValue(1)));
const count = (least: number) => v.optional(option.wholeNumber(least));
/** The representation checks these. */
const passed = <Name extends keyof RepresentationOptions>() =>
  v.optional(v.custom<RepresentationOptions[Name]>(() => true));

const unstored = {
  custom: v.optional(v.array(v.custom<CustomSubspace>(() => true)), []),
  learner: v.optional(
    v.custom<Learner<unknown, number | number[]>>(
      (given) => isFunction(Object(given).fit) && isFunction(Object(given).scores),
      "must have the functions fit and scores",
    ),
  ),
  encoder: v.optional(v.union([v.string(), v.literal(true)], "must be a name, a folder or true")),
  ...option.supervision,
};

export const loadSchema = v.strictObject({ ...unstored, passphrase: option.passphrase });
export const watchSchema = v.strictObject(option.supervision);
export const trainSchema = v.strictObject({
  ...unstored,
  subspaces: passed<"subspaces">(),
  latentSize: passed<"latentSize">(),
  sparsity: passed<"sparsity">(),
  clean: passed<"clean">(),
  triplets: passed<"triplets">(),
  maxCharacters: passed<"maxCharacters">(),
  timeLimit: v.optional(option.positive),
  stopSignal: v.optional(option.signal),
  folds: v.optional(option.wholeNumber(2), 5),
  validationFraction: v.optional(v.pipe(option.fraction, v.gtValue(0))),
  metric: v.optional(
    v.custom<NonNullable<EvolvedModelOptions["metric"]>>(isFunction, "must be a function"),
  ),
  upsample: v.optional(v.boolean(), false),
  generations: count(0),
  population: count(2),
  crossover: chance,
  mutation: chance,
  patience: count(1),
  hallOfFame: count(1),
  checkpoint: v.optional(v.string()),
  threads: count(1),
  seed: v.optional(option.seed, 0),
});

export type Settings = v.InferOutput<typeof trainSchema>;
