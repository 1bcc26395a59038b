import { option, type PassphraseOptions, type Supervision } from "@glossa/core";
import type { DeviceOptions } from "@glossa/tensors";
import * as v from "valibot";
import { baseLanguage } from "./languages.js";

/** Anything that gives one vector per text, such as a `SentenceEncoder` or a client of an API. */
export interface Embedder {
  embed(texts: readonly string[], options: Supervision): Promise<readonly ArrayLike<number>[]>;
}

/** The settings that can change without embedding the texts again. */
export interface SearchOptions extends Supervision {
  /** How many topics, up to 1,000. Default `"auto"`, which proposes up to 50. */
  count?: number | "auto";
  /** The words that may name a topic. Default `"derived"`: the texts' own lemmas and phrases. */
  vocabulary?: readonly string[] | "derived";
  /** Keeps only those words of the vocabulary that are also here. Default: no filter. */
  overlapVocabulary?: readonly string[];
  /** Further possible names, which the overlap does not filter. */
  additionalWords?: readonly string[];
  /** Words that neither name nor describe a topic, in any of their forms. */
  excludedWords?: readonly string[];
  /** Each of these names a topic. */
  mandatoryWords?: readonly string[];
  /** A text that matches its topic less, from 0 to 1, gets none. Default 0.02. */
  minMatch?: number;
  /** Default 0. */
  seed?: number;
}

export interface TrainOptions extends SearchOptions, DeviceOptions {
  /** A language tag such as `de`, for stop words and lemmas. Default: found from the texts. */
  language?: string;
  /**
   * A folder, a hub name or an embedder, or several; `false` for latent semantic analysis.
   * Default: `GLOSSA_ENCODER`, else all-MiniLM-L6-v2, else `false` with a warning.
   */
  encoder?: string | Embedder | readonly (string | Embedder)[] | false;
  /** A vector for each text, in place of an encoder's. */
  embeddings?: readonly ArrayLike<number>[];
  /** About how many characters of a text the encoder reads, taken from all over it. Default 600. */
  readingBudget?: number | "all";
  /** The column that the texts came from, to look for first in other files. */
  column?: string;
}

export interface PredictOptions extends Supervision {
  /** A vector for each text; needed if the model was given `embeddings` and no encoder. */
  embeddings?: readonly ArrayLike<number>[];
}

export interface LoadOptions extends Supervision, DeviceOptions, PassphraseOptions {
  /** The embedders that were given as objects, in their order: a folder cannot hold them. */
  encoder?: Embedder | readonly Embedder[];
}

const MOST_TOPICS = 1000;
const COUNT_RULE = `must be a whole number from 1 to ${MOST_TOPICS}, or "auto"`;
const isCount = (value: unknown, most = Number.MAX_SAFE_INTEGER) =>
  Number.isInteger(value) && Number(value) >= 1 && Number(value) <= most;
const word = v.pipe(v.string(), v.trim(), v.nonEmpty("must be a word"));
const words = v.array(word, "must be a list of words");

const searchEntries = {
  count: v.optional(
    v.custom<number | "auto">(
      (value) => value === "auto" || isCount(value, MOST_TOPICS),
      COUNT_RULE,
    ),
    "auto",
  ),
  vocabulary: v.optional(
    v.union([words, v.literal("derived")], "must be a list of words"),
    "derived",
  ),
  overlapVocabulary: v.optional(words, []),
  additionalWords: v.optional(words, []),
  excludedWords: v.optional(words, []),
  mandatoryWords: v.optional(words, []),
  minMatch: v.optional(option.fraction, 0.02),
  seed: v.optional(option.seed, 0),
};
/** Picks the settings out of any options. */
export const searchSettings = v.object(searchEntries);
export type SearchSettings = v.InferOutput<typeof searchSettings>;
export const searchSchema = v.strictObject({ ...searchEntries, ...option.supervision });

const embedder = v.custom<Embedder>(
  (value) => typeof (value as Embedder | undefined)?.embed === "function",
  "must be an object with an embed method",
);
const named = v.union([v.pipe(v.string(), v.nonEmpty()), embedder]);
const embeddings = v.optional(
  v.custom<readonly ArrayLike<number>[]>(Array.isArray, "must be a list of vectors"),
);
// Checked when an encoder is opened; importing their schema would load the tensor engine.
const device = {
  device: v.optional(v.custom<NonNullable<DeviceOptions["device"]>>(() => true)),
  threads: v.optional(option.wholeNumber(1)),
  precision: v.optional(v.custom<NonNullable<DeviceOptions["precision"]>>(() => true)),
};

export const readingBudget = v.custom<number | "all">(
  (value) => value === "all" || isCount(value),
  'must be a whole number above 0, or "all"',
);

export const trainSchema = v.strictObject({
  ...searchSchema.entries,
  ...device,
  language: v.optional(
    v.pipe(
      v.string(),
      v.check((tag) => baseLanguage(tag) !== undefined, 'must be a language tag such as "de"'),
    ),
  ),
  encoder: v.optional(
    v.union(
      [named, v.array(named), v.literal(false)],
      "must be a name, an embedder, a list of those, or false",
    ),
  ),
  embeddings,
  readingBudget: v.optional(readingBudget, 600),
  column: v.optional(v.string()),
});
export type TrainSettings = v.InferOutput<typeof trainSchema>;

export const predictSchema = v.strictObject({ embeddings, ...option.supervision });

export const loadSchema = v.strictObject({
  ...option.supervision,
  ...device,
  passphrase: option.passphrase,
  encoder: v.optional(v.union([embedder, v.array(embedder)], "must be embedders"), []),
});
