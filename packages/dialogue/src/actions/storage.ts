import { join } from "node:path";
import {
  encodeSafetensors,
  GlossaError,
  type ModelContents,
  openModelFolder,
  option,
  type PassphraseOptions,
  parseStored,
  readJsonFile,
  readSafetensors,
  saveModelFolder,
} from "@glossa/core";
import { storedTrees } from "@glossa/linear";
import { openDevice } from "@glossa/tensors";
import { SentenceEncoder } from "@glossa/transformer";
import * as v from "valibot";
import { Gpt2Predictor } from "./gpt2/gpt2-predictor.js";
import { type ActionLoadOptions, loadingOf } from "./options.js";
import { Ranker } from "./ranking/ranker.js";
import { type RankingParts, RankingPredictor } from "./ranking/ranking-predictor.js";
import { StepNetwork } from "./ranking/step-network.js";
import { type Form, repertoireSchema } from "./repertoire.js";
import { Lexicon } from "./words.js";

/** What an action model learnt from, and what it can do. */
export interface ActionSummary {
  predictor: "encoder" | "gpt2";
  /** Whether it has a sentence encoder. */
  encoder: boolean;
  dialogues: number;
  actions: number;
  /** The names of the functions that it can call. */
  functions: string[];
  /** The number of sentences that it can say. */
  templates: number;
  /** The metrics on the option `validation`. */
  validation?: Record<string, number>;
}

export interface ModelState {
  forms: Form[];
  predictor: RankingPredictor | Gpt2Predictor;
  summary: ActionSummary;
}

const FORMAT = { kind: "dialogue-action", formatVersion: 1 };
const REPERTOIRE = "repertoire.json";
const RANKING = "ranking.json";
const WEIGHTS = "ranking.safetensors";

const manifestSchema = v.object({
  summary: v.object({
    predictor: v.picklist(["encoder", "gpt2"]),
    encoder: v.boolean(),
    dialogues: v.number(),
    actions: v.number(),
    functions: v.array(v.string()),
    templates: v.number(),
    validation: v.optional(v.record(v.string(), v.number())),
  }),
});
const rankingSchema = v.object({
  words: v.array(v.tuple([v.string(), v.number()])),
  features: v.array(v.string()),
  dimensions: option.wholeNumber(0),
  trees: v.optional(storedTrees),
  rankerNames: v.array(v.string()),
});

type Files = ModelContents["files"];

const within = (folder: string, files: Files): Files =>
  new Map([...files].map(([name, content]) => [`${folder}/${name}`, content]));

async function rankingFiles(parts: RankingParts): Promise<Files> {
  const { lexicon, features, network, trees, ranker, encoder } = parts;
  const { names, pairs, weights } = ranker.stored;
  const tensors = network.weights();
  tensors.set("ranker.pairs", { shape: [weights.length, 2], data: pairs });
  tensors.set("ranker.weights", { shape: [weights.length], data: weights });
  const { dimensions } = network.shape;
  const described = { words: lexicon.entries, features, dimensions, trees, rankerNames: names };
  return new Map([
    [RANKING, JSON.stringify(described)],
    [WEIGHTS, encodeSafetensors(tensors)],
    ...within("encoder", (await encoder?.files()) ?? new Map()),
  ]);
}

export async function writeModel(
  folder: string,
  { forms, predictor, summary }: ModelState,
  options?: PassphraseOptions,
): Promise<void> {
  const own =
    predictor.kind === "gpt2"
      ? within("gpt2", predictor.model.files())
      : await rankingFiles(predictor.parts);
  const files = new Map([[REPERTOIRE, JSON.stringify(forms)], ...own]);
  await saveModelFolder(folder, { ...FORMAT, settings: { summary }, files }, options);
}

export async function readModel(path: string, options: ActionLoadOptions): Promise<ModelState> {
  const { passphrase, device, threads, precision, onWarning } = options;
  const { folder, key, settings } = await openModelFolder(path, FORMAT, { passphrase });
  const source = (name: string) => ({ file: join(folder, name), code: "MODEL_DAMAGED" });
  const read = async <Schema extends v.GenericSchema>(name: string, schema: Schema) =>
    parseStored(schema, await readJsonFile(join(folder, name), key), source(name));
  const { summary } = parseStored(manifestSchema, settings, source("glossa.json"));
  const forms = await read(REPERTOIRE, repertoireSchema);
  if (summary.predictor === "gpt2") {
    const predictor = await Gpt2Predictor.load(join(folder, "gpt2"), options, key);
    return { forms, summary, predictor };
  }

  const { words, features, dimensions, trees, rankerNames } = await read(RANKING, rankingSchema);
  const { file } = source(WEIGHTS);
  const tensors = await readSafetensors(file, key);
  const [pairs, weights] = ["pairs", "weights"].map((name) => tensors.get(`ranker.${name}`)?.data);
  if (!(weights instanceof Float32Array) || pairs?.length !== 2 * weights.length) {
    throw new GlossaError("MODEL_DAMAGED", "The ranker is missing or misshapen.", { file });
  }
  const network = new StepNetwork(
    await openDevice({ device, threads, precision, onWarning }),
    { features: features.length, dimensions, classes: forms.length },
    { stored: (name) => tensors.get(name), file },
  );
  try {
    const loading = { ...loadingOf(options), passphrase: key };
    const encoder = summary.encoder
      ? await SentenceEncoder.load(join(folder, "encoder"), loading)
      : undefined;
    const [lexicon, ranker] = [new Lexicon(words), new Ranker(rankerNames, pairs, weights)];
    const parts = { lexicon, features, network, trees, ranker, encoder };
    return { forms, summary, predictor: new RankingPredictor(forms, parts) };
  } catch (error) {
    network.dispose();
    throw error;
  }
}
