import { option, type PassphraseOptions, type Supervision } from "@glossa/core";
import { type DeviceOptions, deviceOptions } from "@glossa/tensors";
import * as v from "valibot";
import type { Dialogue } from "../dialogue.js";

export interface ActionTrainOptions extends DeviceOptions, Supervision {
  /** Default `encoder`, or `gpt2` when there is a `checkpoint`. */
  predictor?: "encoder" | "gpt2";
  /** A folder or hub name, or `false` for words alone. Default: the default encoder. */
  encoder?: string | false;
  /** The GPT-2 to fine-tune, as a folder or hub name. Default `distilbert/distilgpt2`. */
  checkpoint?: string;
  /** Scored for `summary.validation`, as far as time allows. GPT-2 keeps its best epoch by it. */
  validation?: readonly Dialogue[];
  /** Seconds. Default 600. */
  timeLimit?: number;
  /** Default: 3 for GPT-2; for the other predictor 12, or more if the data is small. */
  epochs?: number;
  /** Of GPT-2. Default 1e-4. */
  learningRate?: number;
  /** Default 0. */
  seed?: number;
  /** Ends training early, with a model that works. */
  stopSignal?: AbortSignal;
}

export interface ActionLoadOptions extends DeviceOptions, Supervision, PassphraseOptions {}

export const trainSchema = v.strictObject({
  predictor: v.optional(v.picklist(["encoder", "gpt2"])),
  encoder: v.optional(v.union([v.string(), v.literal(false)])),
  checkpoint: v.optional(v.string()),
  validation: v.optional(v.custom<readonly Dialogue[]>(Array.isArray, "must be an array")),
  timeLimit: v.optional(option.positive, 600),
  epochs: v.optional(option.positive),
  learningRate: v.optional(option.positive, 1e-4),
  seed: v.optional(option.seed, 0),
  stopSignal: v.optional(option.signal),
  ...deviceOptions,
  ...option.supervision,
});

export const loadSchema = v.strictObject({
  passphrase: option.passphrase,
  ...deviceOptions,
  ...option.supervision,
});

export type TrainSettings = v.InferOutput<typeof trainSchema> & {
  /** What is left of the time limit; 0 once training has been told to stop. */
  secondsLeft(): number;
};

/** The options that loading a network takes. */
export function loadingOf(options: DeviceOptions & Supervision): DeviceOptions & Supervision {
  const { device, threads, precision, signal, onProgress, onWarning } = options;
  return { device, threads, precision, signal, onProgress, onWarning };
}
