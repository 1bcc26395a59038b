// The costly part of a model, which every search shares: the texts and their places.
import { breathe, GlossaError, Random, type Supervision } from "@glossa/core";
import { checkedVectors, type Encoders } from "./encoders.js";
import { baseLanguage, detectLanguage } from "./languages.js";
import { Lexicon } from "./lexicon.js";
import type { PredictOptions, TrainSettings } from "./options.js";
import { passagesOf } from "./passages.js";
import { fitSpace, placeOf, type Space, wordVectorOf } from "./space.js";
import { addTo, normalize, type Rows, zeros } from "./vectors.js";
import { vocabularyOf } from "./vocabulary.js";
import { keyOf } from "./words.js";

export interface Corpus {
  /** As given. */
  rows: readonly string[];
  /** The first copy of each text that is not empty. */
  texts: readonly string[];
  /** For each row, its place in `texts`, or -1. */
  textOfRow: Int32Array;
  /** The same, by `keyOf`. */
  textOfKey: ReadonlyMap<string, number>;
  lexicon: Lexicon;
  /** The terms of each text, as `Lexicon.read` gives them. */
  terms: readonly Int32Array[];
  space: Space;
  places: Rows;
  /** The words that have been embedded so far. */
  wordVectors: Map<string, Float32Array>;
  readingBudget: number | "all";
  column?: string;
}

const TEXTS_AT_ONCE = 512;
const TEXTS_FOR_SPACE = 20_000;

export function withoutCopies(rows: readonly string[]) {
  const seen = new Map<string, number>();
  const firstRows: number[] = [];
  const textOfRow = Int32Array.from(rows, (row, at) => {
    const key = keyOf(row);
    if (key === "") return -1;
    if (!seen.has(key)) seen.set(key, firstRows.push(at) - 1);
    return seen.get(key) ?? -1;
  });
  return { texts: firstRows.map((at) => rows[at]), firstRows, textOfRow, textOfKey: seen };
}

export async function readTerms(lexicon: Lexicon, texts: readonly string[], signal?: AbortSignal) {
  const terms: Int32Array[] = [];
  for (const text of texts) {
    await breathe(signal);
    terms.push(lexicon.read(text));
  }
  return terms;
}

const budgetOf = (budget: number | "all") => (budget === "all" ? Number.POSITIVE_INFINITY : budget);

/** The mean of each text's chunks, weighted by their lengths. */
async function embedTexts(
  texts: readonly string[],
  { lexicon, readingBudget }: Pick<Corpus, "lexicon" | "readingBudget">,
  encoders: Encoders,
  { signal, onProgress, onWarning }: Supervision,
): Promise<Rows> {
  if (encoders.isEmpty) return zeros(texts.length, 0);
  const embeddings: Float32Array[] = [];
  const report = (done: number) =>
    onProgress?.({ stage: "Embedding texts", completed: Math.floor(done), total: texts.length });
  for (let start = 0; start < texts.length; start += TEXTS_AT_ONCE) {
    const passages: string[][] = [];
    for (const text of texts.slice(start, start + TEXTS_AT_ONCE)) {
      await breathe(signal);
      passages.push(passagesOf(text, budgetOf(readingBudget), lexicon));
    }
    report(start);
    const vectors = await encoders.embed(passages.flat(), { signal, onWarning });
    let next = 0;
    for (const chunks of passages) {
      const sum = new Float32Array(vectors[0].length);
      for (const chunk of chunks) addTo(sum, vectors[next++], chunk.length);
      embeddings.push(normalize(sum));
    }
  }
  report(texts.length);
  return embeddings;
}

export async function buildCorpus(
  rows: readonly string[],
  encoders: Encoders,
  settings: TrainSettings,
): Promise<Corpus> {
  const { readingBudget, column, seed, signal } = settings;
  const { texts, firstRows, textOfRow, textOfKey } = withoutCopies(rows);
  if (texts.length === 0)
    throw new GlossaError("INVALID_INPUT", "There is no text to find topics in.");
  const given = settings.embeddings && checkedVectors(settings.embeddings, rows.length);
  const language = baseLanguage(settings.language ?? "") ?? detectLanguage(texts);
  const lexicon = await Lexicon.learn(texts, language, settings);
  // Refuses words that contradict each other before the long wait.
  vocabularyOf(lexicon, settings);
  const terms = await readTerms(lexicon, texts, signal);
  const embeddings = given
    ? firstRows.map((row) => given[row])
    : await embedTexts(texts, { lexicon, readingBudget }, encoders, settings);

  const evidenceOf = (at: number) => ({
    embedding: embeddings[at],
    weights: lexicon.weigh(terms[at]),
  });
  const sample = new Random(seed).permutation(texts.length).slice(0, TEXTS_FOR_SPACE);
  const beyond = (text: string) => Math.max(0, 1 - budgetOf(readingBudget) / text.length);
  const unread = texts.reduce((sum, text) => sum + beyond(text), 0) / texts.length;
  const sizes = { terms: lexicon.terms.length, unread };
  const space = await fitSpace(sample.map(evidenceOf), { ...sizes, seed, signal });
  const places: Float32Array[] = [];
  for (const at of texts.keys()) {
    await breathe(signal);
    places.push(placeOf(space, evidenceOf(at)));
  }
  const wordVectors = new Map<string, Float32Array>();
  return {
    rows: [...rows],
    texts,
    textOfRow,
    textOfKey,
    lexicon,
    terms,
    space,
    places,
    wordVectors,
    readingBudget,
    column,
  };
}

function requireWidth({ mean }: Space, vectors: Rows): void {
  if (vectors.length === 0 || vectors[0].length === mean.length) return;
  if (vectors[0].length > 0) {
    const problem = `The vectors have ${vectors[0].length} values, but the model's have ${mean.length}.`;
    throw new GlossaError("INVALID_INPUT", problem);
  }
  throw new GlossaError("INVALID_INPUT", "This model was made from the caller's own embeddings.", {
    remedy: 'Give "embeddings" for the new texts.',
  });
}

/** The places of texts that the corpus does not hold. */
export async function placeTexts(
  corpus: Corpus,
  encoders: Encoders,
  texts: readonly string[],
  options: Omit<PredictOptions, "embeddings"> & { embeddings?: Rows },
): Promise<Rows> {
  const { lexicon, space } = corpus;
  const embeddings = options.embeddings ?? (await embedTexts(texts, corpus, encoders, options));
  requireWidth(space, embeddings);
  const places: Float32Array[] = [];
  for (const [at, text] of texts.entries()) {
    await breathe(options.signal);
    places.push(
      placeOf(space, { embedding: embeddings[at], weights: lexicon.weigh(lexicon.read(text)) }),
    );
  }
  return places;
}

/** For each word or phrase, the texts that hold all of its terms. */
export async function holdersOf(corpus: Corpus, words: readonly string[], signal?: AbortSignal) {
  const { lexicon, terms } = corpus;
  const postings = lexicon.terms.map((): number[] => []);
  for (const [text, own] of terms.entries()) {
    await breathe(signal);
    for (const [at, term] of own.entries()) if (term !== own[at - 1]) postings[term].push(text);
  }
  const holders: number[][] = [];
  for (const word of words) {
    await breathe(signal);
    // The last term is the rarest.
    const [rarest, ...others] = lexicon.read(word).reverse();
    const holdsAll = (text: number) => others.every((term) => terms[text].includes(term));
    holders.push(rarest === undefined ? [] : postings[rarest].filter(holdsAll));
  }
  return holders;
}

/** With an encoder, a word's embedding; without one, the direction of the texts that hold it. */
export async function placeWords(
  corpus: Corpus,
  encoders: Encoders,
  { words, holders }: { words: readonly string[]; holders: readonly number[][] },
  { signal, onProgress, onWarning }: Supervision,
): Promise<Rows> {
  const { wordVectors, space, places } = corpus;
  const missing = words.filter((word) => !wordVectors.has(word));
  for (let start = 0; start < missing.length && !encoders.isEmpty; start += TEXTS_AT_ONCE) {
    onProgress?.({ stage: "Embedding words", completed: start, total: missing.length });
    const part = missing.slice(start, start + TEXTS_AT_ONCE);
    const embeddings = await encoders.embed(part, { signal, onWarning });
    requireWidth(space, embeddings);
    for (const [at, word] of part.entries())
      wordVectors.set(word, wordVectorOf(space, embeddings[at]));
  }
  const vectors: Float32Array[] = [];
  const direction = (texts: number[]) =>
    normalize(
      texts.reduce<Float32Array>(
        (sum, text) => addTo(sum, places[text]),
        new Float32Array(places[0].length),
      ),
    );
  for (const [at, word] of words.entries()) {
    await breathe(signal);
    vectors.push(wordVectors.get(word) ?? direction(holders[at]));
  }
  return vectors;
}
