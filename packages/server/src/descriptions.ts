// What the server says of itself, for its clients.

export const ROUTES = [
  "classify",
  "documents",
  "topics",
  "quality",
  "tables",
  "chat",
  "embeddings",
] as const;
export type ModelRoute = (typeof ROUTES)[number];

/** One served model, as `/v1/models` lists it. */
export interface ModelCard {
  /** The `model` of requests. */
  id: string;
  /** The route under `/v1` that takes it; for `chat`, that is `chat/completions`. */
  route: ModelRoute;
  /** Such as `single-label`, `regression`, `class-label` or `retrieval`. */
  task?: string;
  labels?: string[];
  classes?: string[];
  readsPairs?: boolean;
  /** Whether it takes `explain`. */
  explains?: boolean;
  /** Those of the file that it was trained on. */
  columns?: { text: string; pair?: string };
  topics?: { name: string; words: string[]; size: number }[];
  /** What a table model reads. */
  attributes?: { name: string; type: "number" | "string" | "date" }[];
  /** The length of an embedding. */
  dimensions?: number;
}

/** A text to label. */
export interface LabellingItem {
  /** Its place in the pool, from 1. */
  row: number;
  text: string;
  pair?: string;
  /** The learner's answer; empty before it knows anything. */
  suggested: string[];
  /** The likeliest labels, the best first. */
  ranking: { label: string; score: number }[];
}

/** How far labelling has come, and what is next. */
export interface LabellingState {
  task: "single-label" | "multi-label";
  /** The name of the file that gets the labels. */
  file: string;
  /** Every label that the model or the file has. */
  labels: string[];
  /** Rows of the file that have a label. */
  labelled: number;
  /** Texts of the pool that are neither labelled nor skipped. */
  remaining: number;
  /** How many labels the suggestions have been learnt from. */
  learntFrom: number;
  /** Whether newer suggestions are on their way. */
  learning: boolean;
  /** The next texts, the most useful first. */
  items: LabellingItem[];
}
