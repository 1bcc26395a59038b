// A retrieval model's folder: the transcripts, their embeddings, the network and the encoder.
import { join } from "node:path";
import {
  encodeSafetensors,
  GlossaError,
  openModelFolder,
  type PassphraseOptions,
  parseOptions,
  parseStored,
  readJsonFile,
  readSafetensors,
  type StoredTensor,
  saveModelFolder,
} from "@glossa/core";
import { TfidfVectorizer } from "@glossa/linear";
import { openDevice } from "@glossa/tensors";
import { SentenceEncoder } from "@glossa/transformer";
import * as v from "valibot";
import { dialoguesSchema } from "../data/check-dialogues.js";
import { CueReader, exchangesOf, type Meanings, textsOf } from "./cues.js";
import { NO_MEANINGS } from "./meanings.js";
import { type LoadOptions, loadSchema } from "./options.js";
import { Repertoire } from "./repertoire.js";
import { type RetrievalState, readExchanges } from "./training.js";
import { WordNetwork } from "./word-network.js";

const FORMAT = { kind: "dialogue-retrieval", formatVersion: 1 };
const [DIALOGUES, VECTORIZER, LAYOUT] = ["dialogues.json", "vectorizer.json", "network.json"];
const [WEIGHTS, ENCODER, MEANINGS] = ["model.safetensors", "encoder", "meanings"];

const manifestSchema = v.object({
  summary: v.object({
    dialogues: v.number(),
    turns: v.number(),
    replies: v.number(),
    usesEncoder: v.boolean(),
    validation: v.optional(v.record(v.string(), v.number())),
  }),
});
const layoutSchema = v.object({
  inputs: v.array(v.number()),
  words: v.array(v.string()),
  rates: v.array(v.number()),
  dimensions: v.number(),
});

/** The texts of the rows of the tensor `meanings`. */
const heardIn = (dialogues: RetrievalState["dialogues"]) =>
  textsOf(dialogues.flatMap(exchangesOf), "user");

export async function writeModel(
  folder: string,
  { dialogues, meanings, encoder, reader, network, summary }: RetrievalState,
  options?: PassphraseOptions,
): Promise<void> {
  const tensors = network.parameters.read();
  if (encoder) {
    const [texts, { dimensions, vectors }] = [heardIn(dialogues), meanings];
    const data = new Float32Array(texts.length * dimensions);
    for (const [at, text] of texts.entries()) data.set(vectors.get(text) ?? [], at * dimensions);
    tensors.set(MEANINGS, { shape: [texts.length, dimensions], data });
  }
  const files = new Map<string, string | Uint8Array | Uint8Array[]>([
    [DIALOGUES, JSON.stringify(dialogues)],
    [VECTORIZER, JSON.stringify(reader.vectorizer)],
    [LAYOUT, JSON.stringify(network.layout)],
    [WEIGHTS, encodeSafetensors(tensors)],
  ]);
  for (const [name, bytes] of (await encoder?.files()) ?? [])
    files.set(`${ENCODER}/${name}`, bytes);
  await saveModelFolder(folder, { ...FORMAT, settings: { summary }, files }, options);
}

function meaningsOf(texts: string[], stored: StoredTensor | undefined, file: string): Meanings {
  const { shape: [rows, dimensions] = [], data } = stored ?? {};
  if (rows !== texts.length || !(data instanceof Float32Array)) {
    const problem = `The tensor "${MEANINGS}" is missing or misshapen.`;
    throw new GlossaError("MODEL_DAMAGED", problem, { file });
  }
  const row = (at: number) => data.subarray(at * dimensions, (at + 1) * dimensions);
  return { dimensions, vectors: new Map(texts.map((text, at) => [text, row(at)])) };
}

export async function readModel(path: string, options: LoadOptions): Promise<RetrievalState> {
  const { passphrase, signal, onProgress, ...placing } = parseOptions(loadSchema, options);
  const { folder, key, settings } = await openModelFolder(path, FORMAT, { passphrase });
  const damaged = (name: string) => ({ file: join(folder, name), code: "MODEL_DAMAGED" });
  const read = (name: string) => readJsonFile(join(folder, name), key);
  const { summary } = parseStored(manifestSchema, settings, damaged("glossa.json"));
  const dialogues = parseStored(dialoguesSchema, await read(DIALOGUES), damaged(DIALOGUES));
  const layout = parseStored(layoutSchema, await read(LAYOUT), damaged(LAYOUT));
  const vectorizer = TfidfVectorizer.fromJSON(await read(VECTORIZER), join(folder, VECTORIZER));
  const file = join(folder, WEIGHTS);
  const tensors = await readSafetensors(file, key);
  const meanings = summary.usesEncoder
    ? meaningsOf(heardIn(dialogues), tensors.get(MEANINGS), file)
    : NO_MEANINGS;
  const reader = new CueReader(vectorizer);
  const exchanges = await readExchanges(dialogues, { reader, meanings }, { signal });

  const stored = (name: string) => tensors.get(name);
  const network = new WordNetwork(await openDevice(placing), layout, { stored, file });
  let encoder: SentenceEncoder | undefined;
  try {
    if (summary.usesEncoder) {
      const loading = { ...placing, signal, onProgress, passphrase: key };
      encoder = await SentenceEncoder.load(join(folder, ENCODER), loading);
    }
    const repertoire = await Repertoire.of(exchanges.flat(), network, reader.width, signal);
    return { dialogues, meanings, encoder, reader, network, repertoire, summary };
  } catch (error) {
    encoder?.dispose();
    network.parameters.dispose();
    throw error;
  }
}
