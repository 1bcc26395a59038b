// A topic model's folder: the texts, their places, the topics, and a copy of each encoder.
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
import * as v from "valibot";
import { type Corpus, readTerms, withoutCopies } from "./corpus.js";
import { Encoders } from "./encoders.js";
import { Lexicon, storedLexicon } from "./lexicon.js";
import {
  type LoadOptions,
  loadSchema,
  readingBudget,
  type SearchSettings,
  searchSettings,
} from "./options.js";
import type { Findings } from "./search.js";
import { concatenate, type Rows } from "./vectors.js";

export interface ModelState {
  corpus: Corpus;
  encoders: Encoders;
  settings: SearchSettings;
  findings: Findings;
}

const FORMAT = { kind: "topic-model", formatVersion: 1 };
const [CORPUS, TOPICS, VECTORS] = ["corpus.json", "topics.json", "vectors.safetensors"];

const strings = v.array(v.string());
const manifestSchema = v.object({
  readingBudget,
  column: v.optional(v.string()),
  lexicalShare: v.number(),
  /** Whether the folder holds each of the encoders. */
  encoders: v.array(v.boolean()),
});
const corpusSchema = v.object({ rows: strings, lexicon: storedLexicon, words: strings });
const topicsSchema = v.object({
  settings: searchSettings,
  maxGain: v.number(),
  topics: v.array(
    v.object({
      name: v.string(),
      words: strings,
      size: v.number(),
      gain: v.number(),
      independentGain: v.number(),
      examples: strings,
      texts: v.array(v.object({ index: v.number(), match: v.number() })),
    }),
  ),
});

export async function writeModel(
  folder: string,
  { corpus, encoders, settings, findings }: ModelState,
  report: string,
  options?: PassphraseOptions,
): Promise<void> {
  const { rows, lexicon, space, places, wordVectors, readingBudget, column } = corpus;
  const { boundaries, ...found } = findings;
  const matrices: Record<string, Rows> = {
    mean: [space.mean],
    axes: space.axes,
    termVectors: space.termVectors,
    lexicalMean: [space.lexicalMean],
    places,
    wordVectors: [...wordVectors.values()],
    centres: boundaries.centres,
    weights: boundaries.weights,
    biases: [boundaries.biases],
  };
  const tensors = Object.entries(matrices).map(([name, own]): [string, StoredTensor] => [
    name,
    { shape: [own.length, own[0]?.length ?? 0], data: concatenate(own) },
  ]);
  const files = new Map<string, string | Uint8Array | Uint8Array[]>([
    [CORPUS, JSON.stringify({ rows, lexicon: lexicon.stored, words: [...wordVectors.keys()] })],
    [TOPICS, JSON.stringify({ settings, ...found })],
    [VECTORS, encodeSafetensors(new Map(tensors))],
  ]);
  const copies = await encoders.files();
  for (const [at, copy] of copies.entries()) {
    for (const [name, bytes] of copy ?? []) files.set(`encoder-${at + 1}/${name}`, bytes);
  }
  const described = {
    readingBudget,
    column,
    lexicalShare: space.lexicalShare,
    encoders: copies.map(Boolean),
  };
  const attachments = new Map([["report.html", report]]);
  await saveModelFolder(folder, { ...FORMAT, settings: described, files, attachments }, options);
}

export async function readModel(path: string, given: LoadOptions): Promise<ModelState> {
  const options = parseOptions(loadSchema, given);
  const { passphrase, signal } = options;
  const { folder, key, settings: described } = await openModelFolder(path, FORMAT, { passphrase });
  const source = (name: string) => ({ file: join(folder, name), code: "MODEL_DAMAGED" });
  const read = async <Schema extends v.GenericSchema>(name: string, schema: Schema) =>
    parseStored(schema, await readJsonFile(join(folder, name), key), source(name));
  const manifest = parseStored(manifestSchema, described, source("glossa.json"));
  const { rows, words, lexicon: stored } = await read(CORPUS, corpusSchema);
  const { settings, ...found } = await read(TOPICS, topicsSchema);
  const tensors = await readSafetensors(join(folder, VECTORS), key);
  const matrix = (name: string, count?: number, width?: number): Rows => {
    const { shape: [height, across] = [], data } = tensors.get(name) ?? {};
    const fits = height === (count ?? height) && (height === 0 || across === (width ?? across));
    if (!(data instanceof Float32Array) || !fits) {
      throw new GlossaError(
        "MODEL_DAMAGED",
        `The tensor "${name}" is missing or misshapen.`,
        source(VECTORS),
      );
    }
    return Array.from({ length: height }, (_, row) =>
      data.subarray(row * across, (row + 1) * across),
    );
  };

  const { readingBudget, column, lexicalShare } = manifest;
  const lexicon = new Lexicon(stored);
  const { texts, textOfRow, textOfKey } = withoutCopies(rows);
  const [[mean], [lexicalMean]] = [matrix("mean", 1), matrix("lexicalMean", 1)];
  const axes = matrix("axes", undefined, mean.length);
  const termVectors = matrix("termVectors", lexicon.terms.length, lexicalMean.length);
  const width = axes.length + lexicalMean.length;
  const wordVectors = matrix("wordVectors", words.length, axes.length);
  const corpus: Corpus = {
    rows,
    texts,
    textOfRow,
    textOfKey,
    lexicon,
    terms: await readTerms(lexicon, texts, signal),
    space: { mean, axes, termVectors, lexicalMean, lexicalShare },
    places: matrix("places", texts.length, width),
    wordVectors: new Map(words.map((word, at) => [word, wordVectors[at]])),
    readingBudget,
    column,
  };
  const count = found.topics.length;
  const boundaries = {
    centres: matrix("centres", count, width),
    weights: matrix("weights", count, width),
    biases: matrix("biases", 1, count)[0],
  };

  const own = [options.encoder].flat();
  const lacking = manifest.encoders.filter((isHeld) => !isHeld).length;
  if (own.length !== lacking) {
    const problem = `The option "encoder" must give back the model's own embedders: ${lacking}, not ${own.length}.`;
    throw new GlossaError("INVALID_OPTION", problem, { file: path });
  }
  let next = 0;
  const wanted = manifest.encoders.map((isHeld, at) =>
    isHeld ? join(folder, `encoder-${at + 1}`) : own[next++],
  );
  const encoders = await Encoders.open(wanted, options, key);
  return { corpus, encoders, settings, findings: { ...found, boundaries } };
}
