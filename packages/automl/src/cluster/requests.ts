// All that a worker can be asked to do. A request is data: it names a task, and never holds code.
import {
  type AnyModel,
  DocumentModel,
  MultiLabelClassifier,
  TextClassifier,
  TextRegressor,
  type TrainingSummary,
} from "@glossa/classify";
import type { Warning } from "@glossa/core";
import * as v from "valibot";
import type { Trainable } from "../routing.js";
import type { PartJob, TrainedPart } from "../tables/parts.js";

export const TASKS = {
  "single-label": TextClassifier,
  "multi-label": MultiLabelClassifier,
  regression: TextRegressor,
  documents: DocumentModel,
} as Record<AnyModel["task"], Trainable<unknown, object, AnyModel>>;
export const TASK_NAMES = Object.keys(TASKS) as AnyModel["task"][];

/** The options of training that name a folder to read. */
export const FOLDER_OPTIONS = ["encoder", "from"] as const;

const blob = v.pipe(v.string(), v.uuid());
const options = v.custom<Record<string, unknown>>((given) => Object(given) === given);
const folder = v.object({ blob, name: v.pipe(v.string(), v.regex(/^[^/\\]*[^/\\.]$/)) });
export type SentFolder = v.InferOutput<typeof folder>;

const trainSchema = v.object({
  kind: v.literal("train"),
  task: v.picklist(TASK_NAMES),
  rows: blob,
  validation: v.optional(blob),
  options,
  folders: v.record(v.picklist(FOLDER_OPTIONS), folder),
  /** Whether the model is to come back: always, never, or if its score beats `bar`. */
  wanted: v.union([
    v.boolean(),
    v.object({ score: v.optional(v.string()), bar: v.optional(v.number()), winsTie: v.boolean() }),
  ]),
});

const predictSchema = v.object({
  kind: v.literal("predict"),
  model: folder,
  precision: v.optional(v.picklist(["auto", "float32", "bfloat16", "int8"])),
  inputs: v.array(v.unknown()),
  options,
});

const partSchema = v.object({ kind: v.literal("part"), job: v.custom<PartJob>(Boolean) });

export const requestSchema = v.variant("kind", [trainSchema, predictSchema, partSchema]);
export type Request = v.InferOutput<typeof requestSchema>;
export type RequestOf<Kind> = Extract<Request, { kind: Kind }>;

export interface Answers {
  train: { summary: TrainingSummary; model?: string };
  predict: unknown[];
  part: TrainedPart;
}

export interface Result<Answer = unknown> {
  answer: Answer;
  warnings: Warning[];
}
