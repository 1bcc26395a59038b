import { option, type PassphraseOptions, type Supervision } from "@glossa/core";
import {
  type DeviceOptions,
  deviceOptions,
  type Ranks,
  type TrainingOptions,
  trainingOptions,
} from "@glossa/tensors";
import * as v from "valibot";
import { labelList } from "./labels.js";

export const methods = ["linear", "evolve", "embed", "finetune"] as const;
export type Method = (typeof methods)[number];
export type EncoderMethod = Extract<Method, "embed" | "finetune">;

export const DEFAULT_SEARCH_SECONDS = 120;

/** The columns of the file that a model was trained on, as a hint for reading other files. */
export interface Columns {
  text: string;
  pair?: string;
  label: string;
  /** Between the labels in one cell. */
  separator?: string;
}

export const columnsSchema = v.object({
  text: v.string(),
  pair: v.optional(v.string()),
  label: v.string(),
  separator: v.optional(v.string()),
});

/** How an encoder reads a text that is longer than its window. Lengths count the text's own tokens. */
export interface LongTextOptions {
  /** Pool the logits of its chunks by their `mean` (the default) or `max`, or `truncate` it. */
  longTexts?: "mean" | "max" | "truncate";
  /** Default 126, or what the window allows. */
  chunkSize?: number;
  /** From one chunk's start to the next. Default: 15/16 of the size. */
  chunkStride?: number;
  /** A shorter last chunk is dropped. Default: one that has nothing new. */
  minChunkLength?: number;
  /** The most tokens of a text that are read. Default: all. */
  maxTextLength?: number;
}

/** The options inherited from `TrainingOptions` apply to `finetune`, with defaults of its own. */
export interface TrainOptions<Example = unknown, Prediction = unknown>
  extends TrainingOptions,
    LongTextOptions,
    DeviceOptions,
    Supervision {
  /**
   * `linear` is TF-IDF and a linear model, `evolve` a linear model on evolved features, `embed` a
   * linear head on a frozen encoder, and `finetune` trains the encoder too. The default, `auto`,
   * tries them all within `timeLimit` (for it and `evolve`, 120 s unless given) and blends the best.
   */
  method?: Method | "auto";
  /**
   * A Hugging Face folder or hub name, or `false` for a search without one. Default:
   * `GLOSSA_ENCODER`, else all-MiniLM-L6-v2.
   */
  encoder?: string | false;
  /** The folder of a model with an encoder, to fine-tune further. It keeps its labels. */
  from?: string;
  /** Opens the folder of `from` or `encoder`, if that is encrypted. */
  passphrase?: string;
  /** Rows to tune and score on, never trained on. Default: rows held out from the examples. */
  validation?: readonly Example[];
  /** Scores held-out rows, to choose the weights by; higher is better. Default: the task's own. */
  metric?: (truth: Example[], predictions: Prediction[]) => number;
  /** The encoder's window, in tokens. Default: the encoder's own limit. */
  maxLength?: number;
  /** Each layer's rate is this share of the rate of the layer above. Default 1. */
  layerDecay?: number;
  /** Keeps the embeddings and this many of the lowest layers as they are. Default: none. */
  freezeLayers?: number;
  /**
   * Fine-tunes this many times, each with other rows held out, and averages the weights. Default:
   * up to 5 on little data, and 1 if `epochs` is given.
   */
  rounds?: number;
  /** The most chunks of one text in a training step; a longer text gives a sample. Default 32. */
  maxChunks?: number;
  /** In fine-tuning, replaces each of the encoder's dropout rates; 0 turns dropout off. */
  dropout?: number;
  /**
   * From `joinRanks` of `@glossa/tensors`: shares `finetune` among processes that make the same
   * call. `batchSize` is then each rank's. Every rank gets the model, and one should save it.
   */
  ranks?: Ranks;
  /** Default 0. */
  seed?: number;
  /** Saved with the model, and used for nothing else. */
  columns?: Columns;
}

/** The options of every model that has labels. Rows with several take the highest number. */
export interface LabelOptions {
  /** Labels that the model has even without examples, for a later training `from` it. */
  labels?: readonly (string | number | boolean)[];
  /** Each label's weight in the loss; `balanced` is the inverse of its frequency. Default 1. */
  classWeights?: "balanced" | Readonly<Record<string, number>>;
  /** How often each label's rows are repeated; `true` evens them out, up to ten times. */
  upsample?: boolean | Readonly<Record<string, number>>;
  /** The chance that a row with this label is trained on. Default 1. */
  labelProbabilities?: Readonly<Record<string, number>>;
  /**
   * Fine-tunes on each label's name too, or on the text given for it. Default: when labels have
   * few examples.
   */
  labelNames?: boolean | Readonly<Record<string, string>>;
}

export interface ContrastiveOptions {
  /** Epochs that first pull each label's texts together. Default: 1 with few examples, else 0. */
  contrastiveEpochs?: number;
}

/** As a map, since valibot's `record` drops keys such as `constructor`. */
function perLabel<Value extends v.GenericSchema>(value: Value) {
  return v.pipe(
    v.custom<Record<string, v.InferInput<Value>>>(
      (given) => typeof given === "object" && given !== null && !Array.isArray(given),
      "must be an object with a value for each label",
    ),
    v.transform((given) => (given instanceof Map ? given : new Map(Object.entries(given)))),
    v.map(v.string(), value),
  );
}

/** Either a word or a flag, or values by label. Unlike a union, it tells which value is wrong. */
function wholeOrPerLabel<Whole extends v.GenericSchema, Value extends v.GenericSchema>(
  whole: Whole,
  value: Value,
) {
  return v.optional(v.lazy((given) => (typeof given === "object" ? perLabel(value) : whole)));
}

const folder = v.optional(v.pipe(v.string(), v.nonEmpty("must be a folder or a hub name")));
const count = v.optional(option.wholeNumber(1));
const atMost = (limit: number) =>
  v.maxValue<number, number, string>(limit, `must be at most ${limit}`);

export const commonEntries = {
  ...trainingOptions,
  ...deviceOptions,
  ...option.supervision,
  method: v.optional(v.picklist(["auto", ...methods]), "auto"),
  encoder: v.optional(v.lazy((given) => (given === false ? v.literal(false) : folder))),
  from: folder,
  passphrase: option.passphrase,
  validation: v.optional(v.custom<readonly unknown[]>(Array.isArray, "must be an array")),
  metric: v.optional(
    v.custom<(truth: unknown[], predictions: unknown[]) => number>(
      (given) => typeof given === "function",
      "must be a function",
    ),
  ),
  maxLength: v.optional(option.wholeNumber(3)),
  longTexts: v.optional(v.picklist(["mean", "max", "truncate"])),
  chunkSize: count,
  chunkStride: count,
  minChunkLength: count,
  maxTextLength: count,
  maxChunks: count,
  rounds: v.optional(v.pipe(option.wholeNumber(1), atMost(10))),
  layerDecay: v.optional(v.pipe(option.positive, atMost(1))),
  freezeLayers: v.optional(option.wholeNumber(0)),
  dropout: v.optional(option.fraction),
  ranks: v.optional(
    v.custom<Ranks>(
      (given) => typeof given === "object" && given !== null && "gather" in given,
      "must be what joinRanks() gave",
    ),
  ),
  seed: v.optional(option.seed, 0),
  columns: v.optional(columnsSchema),
};

export const labelEntries = {
  labels: v.optional(labelList),
  classWeights: wholeOrPerLabel(v.literal("balanced"), option.positive),
  upsample: wholeOrPerLabel(
    v.boolean(),
    v.pipe(v.number(), v.minValue(1, "must be at least 1"), atMost(1000)),
  ),
  labelProbabilities: v.optional(perLabel(v.pipe(option.nonNegative, atMost(1)))),
  labelNames: wholeOrPerLabel(v.boolean(), v.string()),
};

/** The widest set of options; each model takes its part. */
export const trainSchema = v.strictObject({
  ...commonEntries,
  ...labelEntries,
  contrastiveEpochs: v.optional(option.nonNegative),
});

export type TrainSettings = v.InferOutput<typeof trainSchema>;

/** Options that only fine-tuning reads. The time limit and the stop signal concern every method. */
export function fineTuningOptionsIn(settings: TrainSettings): string[] {
  const { timeLimit, stopSignal, ...others } = trainingOptions;
  const own = [
    "from",
    "layerDecay",
    "freezeLayers",
    "dropout",
    "rounds",
    "maxChunks",
    "labelNames",
    "contrastiveEpochs",
  ];
  const names = [...Object.keys(others), ...own] as (keyof TrainSettings)[];
  return names.filter((name) => settings[name] !== undefined);
}

/** Options that only an encoder reads, besides its name. */
export function longTextOptionsIn(settings: TrainSettings): string[] {
  const names = [
    "longTexts",
    "chunkSize",
    "chunkStride",
    "minChunkLength",
    "maxTextLength",
  ] as const;
  return names.filter((name) => settings[name] !== undefined);
}

export interface LoadOptions extends DeviceOptions, PassphraseOptions, Supervision {}

export const loadSchema = v.strictObject({
  ...deviceOptions,
  ...option.supervision,
  passphrase: option.passphrase,
});

export interface PredictOptions extends Supervision {
  /** Adds `words`: those that moved the prediction most. It costs a pass for each word. */
  explain?: boolean;
  /** Adds `chunks`: the prediction for each chunk of the text alone. */
  chunks?: boolean;
}

export const flag = v.optional(v.boolean(), false);

export const predictSchema = v.strictObject({ ...option.supervision, explain: flag, chunks: flag });

export const evaluateSchema = v.strictObject(option.supervision);

export function supervisionOf({ signal, onProgress, onWarning }: Supervision): Supervision {
  return { signal, onProgress, onWarning };
}

/** What an encoder needs of the settings. */
export function encoderOptionsOf(settings: TrainSettings) {
  const { device, threads, precision, maxLength, passphrase } = settings;
  return { device, threads, precision, maxLength, passphrase, ...supervisionOf(settings) };
}
