// Opens each kind of model. A package is imported only by the worker that needs it.
import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Document, Input } from "@glossa/classify";
import { GlossaError, identifyModelFolder } from "@glossa/core";
import type { Message } from "@glossa/dialogue";
import type { Segment } from "@glossa/linear-qe";
import { openLearner } from "../labelling/learner.js";
import { openEncoder } from "./embeddings.js";
import type { Duty, Engine, Loading, Opener } from "./protocol.js";
import { tableOpener } from "./tables.js";

const openClassifier: Opener = async (folder, loading) => {
  const { loadModel } = await import("@glossa/classify");
  const model = await loadModel(folder, loading);
  if (model.task === "documents") {
    const { type, labels, classes } = model;
    return {
      card: {
        route: "documents",
        task: type,
        labels: [...labels],
        classes: [...classes],
        explains: true,
      },
      run: (documents: Document[], options, { signal, onWarning }) =>
        model.predict(documents, { ...options, signal, onWarning }),
    };
  }
  const { task, readsPairs } = model;
  const labels = model.task === "regression" ? [] : [...model.labels];
  const columns = model.columns && { text: model.columns.text, pair: model.columns.pair };
  return {
    card: { route: "classify", task, labels, readsPairs, columns, explains: true },
    run: (texts: Input[], options, { signal, onWarning }) =>
      model.predict(texts, { ...options, signal, onWarning }),
  };
};

const openEvolved: Opener = async (folder, { passphrase, onWarning }) => {
  const { EvolvedModel } = await import("@glossa/automl");
  const model = await EvolvedModel.load(folder, { passphrase, onWarning });
  const [{ labels, value, scores = {} }] = await model.predict([""]);
  const task = labels ? "multi-label" : value === undefined ? "single-label" : "regression";
  const textOf = (input: Input) => {
    if (typeof input === "string") return input;
    if (input.pair === undefined) return input.text;
    throw new GlossaError("INVALID_INPUT", "There is a pair, but the model reads single texts.");
  };
  return {
    card: { route: "classify", task, labels: Object.keys(scores), readsPairs: false },
    run: (texts: Input[], options, { signal, onWarning }) =>
      model.predict(texts.map(textOf), { ...options, signal, onWarning }),
  };
};

const openTopics: Opener = async (folder, loading) => {
  const { TopicModel } = await import("@glossa/topics");
  const model = await TopicModel.load(folder, loading);
  const topics = model.topics.map(({ name, words, size }) => ({ name, words, size }));
  return {
    card: { route: "topics", topics },
    run: (texts: string[], _, { signal, onWarning }) => model.predict(texts, { signal, onWarning }),
  };
};

const openQuality: Opener = async (folder, loading) => {
  const { QualityEstimator } = await import("@glossa/linear-qe");
  const model = await QualityEstimator.load(folder, loading);
  return {
    card: { route: "quality", explains: true },
    run: (segments: Segment[], options, { signal, onWarning }) =>
      model.predict(segments, { ...options, signal, onWarning }),
  };
};

export interface ChatOptions {
  context?: string;
  sampling: { temperature?: number; topP?: number; seed?: number };
}

const openChat: Opener = async (folder, loading) => {
  const { loadDialogueModel } = await import("@glossa/dialogue");
  const model = await loadDialogueModel(folder, loading);
  return {
    card: { route: "chat", task: model.kind },
    // Its one item is a conversation, since a reply is always a job of its own.
    async run([messages]: Message[][], { context, sampling }: ChatOptions, watch) {
      const { signal, onText, onWarning } = watch;
      const agent =
        model.kind === "generative"
          ? model.agent({ context, onWarning, ...sampling })
          : model.agent({ context, onWarning });
      for (const message of messages) agent.observe(message);
      return [(await agent.act({ signal, onText }))?.text ?? ""];
    },
  };
};

const OPENERS = new Map<string, Opener>([
  ["text-classifier", openClassifier],
  ["multi-label-classifier", openClassifier],
  ["text-regressor", openClassifier],
  ["document-model", openClassifier],
  ["evolved-model", openEvolved],
  ["table-model", tableOpener("TableModel")],
  ["split-model", tableOpener("SplitModel")],
  ["topic-model", openTopics],
  ["quality-estimator", openQuality],
  ["dialogue-retrieval", openChat],
  ["dialogue-generative", openChat],
  ["dialogue-fixed", openChat],
  ["transformer", openEncoder],
]);

const ELSEWHERE = new Map([
  [
    "dialogue-action",
    'It calls your own functions: run it with "glossa chat" or @glossa/dialogue.',
  ],
  ["image-labeller", 'Run it with "glossa segment predict" or @glossa/segment.'],
]);

export async function openEngine(duty: Duty, loading: Loading): Promise<Engine> {
  if (duty.role === "learner") return openLearner(duty, loading);
  const { folder, passphrase } = duty.source;
  const has = (file: string) => existsSync(join(folder, file));
  const isCheckpoint = !has("glossa.json") && (has("config.json") || has("modules.json"));
  const isEncoder = duty.role === "encoder" || isCheckpoint;
  const { kind } = isEncoder ? { kind: "transformer" } : await identifyModelFolder(folder);
  const open = OPENERS.get(kind);
  if (open) return open(folder, { ...loading, passphrase });
  throw new GlossaError("MODEL_WRONG_KIND", `A model of the kind "${kind}" cannot be served.`, {
    file: folder,
    remedy: ELSEWHERE.get(kind),
  });
}
