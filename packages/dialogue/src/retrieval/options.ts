import { option, type PassphraseOptions, type Supervision } from "@glossa/core";
import { type DeviceOptions, deviceOptions } from "@glossa/tensors";
import * as v from "valibot";
import type { Dialogue } from "../dialogue.js";

export interface RetrievalOptions extends DeviceOptions, Supervision {
  /** A sentence encoder's folder or hub name; `false` compares words alone. Default: the default encoder. */
  encoder?: string | false;
  /** Seconds. An encoder that would not finish in time is left out, with a warning. Default 600. */
  timeLimit?: number;
  /** To stop on and to score. Default: some dialogues, if there are 1,000 replies or more. */
  validation?: readonly Dialogue[];
  /** Default 0. */
  seed?: number;
  /** Ends training early and without an error. */
  stopSignal?: AbortSignal;
}

export interface LoadOptions extends DeviceOptions, PassphraseOptions, Supervision {}

export interface ConversationOptions extends Pick<Supervision, "onWarning"> {
  /** Pinned: it stays in view however long the conversation grows. */
  context?: string;
}

/** What the training of every model takes. */
export const sharedTraining = {
  timeLimit: v.optional(option.positive, 600),
  validation: v.optional(v.custom<readonly Dialogue[]>(Array.isArray, "must be a list")),
  seed: v.optional(option.seed, 0),
  stopSignal: v.optional(option.signal),
  ...deviceOptions,
  ...option.supervision,
};
export const trainSchema = v.strictObject({
  encoder: v.optional(v.union([v.string(), v.literal(false)], "must be a name or false")),
  ...sharedTraining,
});
export type TrainSettings = v.InferOutput<typeof trainSchema>;

export const loadSchema = v.strictObject({
  passphrase: option.passphrase,
  ...deviceOptions,
  ...option.supervision,
});
export const supervisionSchema = v.strictObject(option.supervision);
export const conversationSchema = v.strictObject({
  context: v.optional(v.string()),
  onWarning: option.supervision.onWarning,
});
