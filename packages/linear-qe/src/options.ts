import { option, type PassphraseOptions, type Supervision } from "@glossa/core";
import type { StructuredOptions } from "@glossa/linear";
import type { DeviceOptions } from "@glossa/tensors";
import * as v from "valibot";
import type { LabelledSegment } from "./segment.js";

/** The device matters only with `stack`. */
export interface TrainOptions extends Supervision, DeviceOptions {
  /** Chooses epochs, calibration and thresholds. Default: an eighth of the segments, held out. */
  validation?: readonly LabelledSegment[];
  /** `basic` leaves out lexical probabilities, language models, rates and trees. Default `full`. */
  features?: "basic" | "full";
  /** Whether a tag depends on its neighbours' tags. Default true. */
  bigrams?: boolean;
  /** Stacks a neural tagger into the chain of target words. Default false. */
  stack?: boolean;
  /** Default `svm-mira`. */
  algorithm?: StructuredOptions["algorithm"];
  /** Of each chain; the best is kept. Default 8. */
  epochs?: number;
  /** Less regularises more. Default: 7 over the number of segments, or 70 with nothing stacked. */
  c?: number;
  /** Of tagging a good word BAD, in training. Default: twice the share of BAD. */
  falsePositiveCost?: number;
  /** Of tagging a bad word OK, in training. Default: twice the share of OK. */
  falseNegativeCost?: number;
  /** Default 0. */
  seed?: number;
}

export interface PredictOptions extends Supervision {
  /** Adds this many of the weightiest features behind each tag. Default 0. */
  explain?: number;
  /** The probability from which a target word is BAD. Default: the tuned one. */
  threshold?: number;
}

export interface LoadOptions
  extends DeviceOptions,
    PassphraseOptions,
    Pick<Supervision, "onWarning"> {}

// Opening a device checks these fully. Importing its schema would load the tensor engine.
const device = {
  device: v.optional(
    v.custom<NonNullable<DeviceOptions["device"]>>(
      (name) => typeof name === "string",
      "must be a string",
    ),
  ),
  threads: v.optional(option.wholeNumber(1)),
  precision: v.optional(v.picklist(["auto", "float32", "bfloat16", "int8"])),
};

export const trainSchema = v.strictObject({
  validation: v.optional(v.array(v.unknown())),
  features: v.optional(v.picklist(["basic", "full"]), "full"),
  bigrams: v.optional(v.boolean(), true),
  stack: v.optional(v.boolean(), false),
  algorithm: v.optional(v.picklist(["perceptron", "mira", "svm-mira", "svm-sgd"]), "svm-mira"),
  epochs: v.optional(option.wholeNumber(1), 8),
  c: v.optional(option.positive),
  falsePositiveCost: v.optional(option.nonNegative),
  falseNegativeCost: v.optional(option.nonNegative),
  seed: v.optional(option.seed, 0),
  ...device,
  ...option.supervision,
});
export type Settings = v.InferOutput<typeof trainSchema>;

export const predictSchema = v.strictObject({
  explain: v.optional(option.wholeNumber(0), 0),
  threshold: v.optional(v.pipe(option.nonNegative, v.maxValue(1, "must be at most 1"))),
  ...option.supervision,
});

export const loadSchema = v.strictObject({
  ...device,
  passphrase: option.passphrase,
  onWarning: option.supervision.onWarning,
});
