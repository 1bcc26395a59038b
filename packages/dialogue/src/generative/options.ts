import { option, type PassphraseOptions, type Supervision } from "@glossa/core";
import { type DeviceOptions, deviceOptions } from "@glossa/tensors";
import * as v from "valibot";
import type { Dialogue } from "../dialogue.js";
import type { Recommender } from "./recommender.js";

export const architectures = ["gpt2", "reformer", "encoder-decoder"] as const;
export type Architecture = (typeof architectures)[number];

export interface GenerativeOptions extends DeviceOptions, Supervision {
  /** Default: `gpt2` with a `checkpoint`, else `encoder-decoder`. */
  architecture?: Architecture;
  /** The folder or hub name of a GPT-2 model to start from. Default: random weights. */
  checkpoint?: string;
  /** Seconds. The schedule is shortened to fit. Default 600. */
  timeLimit?: number;
  /** To choose the best weights by. Default: one dialogue in 20, at most 100, is held out. */
  validation?: readonly Dialogue[];
  /** Default 0. */
  seed?: number;
  /** Ends training early and without an error, on the best weights so far. */
  stopSignal?: AbortSignal;
  /** The most passes over the data. Default 40, or more on little data; 3 from a checkpoint. */
  epochs?: number;
  /** The peak rate. Default: 0.005 at a width of 128, less when wider; 0.0001 from a checkpoint. */
  learningRate?: number;
  /** About how many tokens make a batch. Default 512. */
  batchTokens?: number;
  /** The tokens of history that a reply follows from. Default 384. */
  window?: number;
  /** The most tokens of a reply. Default 128. */
  replyLength?: number;
  /** Default: 1,000 to 8,000, by the amount of text. */
  vocabularySize?: number;
  /** A multiple of 32. Default: 64 to 384, by the amount of text and time. */
  width?: number;
  /** Default: 2 to 6, by the width. */
  layers?: number;
  /** Default 0.1, or 0 when the time allows few passes over the data. */
  dropout?: number;
  /** Whether to learn a bias toward the tokens in view, such as names. Default true. */
  copying?: boolean;
}

/** How replies are written. */
export interface ReplyOptions extends Supervision {
  /** Above 0, samples. Default: 1 with `topK` or `topP`, else 0, the likeliest token. */
  temperature?: number;
  topK?: number;
  topP?: number;
  /** Fixes the samples. Default: other ones each time. */
  seed?: number;
  /** No run of this many tokens occurs twice in a reply; 0 allows it. Default 5. */
  blockNgrams?: number;
  /** Names the items that the next reply should favour. */
  recommend?: Recommender;
}

export interface GenerativeAgentOptions extends Omit<ReplyOptions, "signal" | "onProgress"> {
  /** Pinned: it stays in view however long the conversation grows. */
  context?: string;
}

export type GenerativeLoadOptions = DeviceOptions & Supervision & PassphraseOptions;

const count = v.optional(option.wholeNumber(1));

/** What a checkpoint has settled already. */
export const SHAPE = ["vocabularySize", "width", "layers", "dropout", "copying"] as const;

export const trainSchema = v.strictObject({
  ...deviceOptions,
  ...option.supervision,
  architecture: v.optional(v.picklist(architectures)),
  checkpoint: v.optional(v.string()),
  timeLimit: v.optional(option.positive, 600),
  validation: v.optional(v.custom<readonly Dialogue[]>(Array.isArray, "must be an array")),
  seed: v.optional(option.seed, 0),
  stopSignal: v.optional(option.signal),
  epochs: v.optional(option.positive),
  learningRate: v.optional(option.positive),
  batchTokens: v.optional(option.wholeNumber(1), 512),
  window: v.optional(option.wholeNumber(16)),
  replyLength: count,
  vocabularySize: count,
  width: v.optional(v.pipe(option.wholeNumber(32), v.multipleOf(32, "must divide by 32"))),
  layers: count,
  dropout: v.optional(option.fraction),
  copying: v.optional(v.boolean()),
});
export type TrainSettings = v.InferOutput<typeof trainSchema>;

export const loadSchema = v.strictObject({
  ...deviceOptions,
  ...option.supervision,
  passphrase: option.passphrase,
});

export const replySchema = v.strictObject({
  ...option.supervision,
  temperature: v.optional(option.nonNegative),
  topK: count,
  topP: v.optional(v.pipe(option.positive, v.maxValue(1, "must be at most 1"))),
  seed: v.optional(option.seed),
  blockNgrams: v.optional(option.wholeNumber(0), 5),
  recommend: v.optional(
    v.custom<Recommender>((value) => typeof value === "function", "must be a function"),
  ),
});
export type ReplySettings = v.InferOutput<typeof replySchema>;

export const agentSchema = v.strictObject({
  ...v.omit(replySchema, ["signal", "onProgress"]).entries,
  context: v.optional(v.string()),
});
