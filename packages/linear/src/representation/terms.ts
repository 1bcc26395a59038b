// Subspaces that count terms. Each rewrites a passage, and takes the n-grams of the result.
import { breathe, option } from "@glossa/core";
import * as v from "valibot";
import type { NgramRange, NgramUnit } from "../ngrams.js";
import { SparseBuilder, type SparseMatrix } from "../sparse-matrix.js";
import { storedTerms } from "../tfidf.js";
import { topK } from "../top-k.js";
import { Census, Vocabulary } from "../vocabulary.js";
import { wordsOf } from "../words.js";
import type { Passage } from "./cleaning.js";
import type { FitSettings, Subspace, SubspaceKind } from "./subspace.js";

export interface Recipe {
  unit?: NgramUnit;
  range?: NgramRange;
  rewrite?(passage: Passage): string | Promise<string>;
  /** Changes the TF-IDF values of a row, in place. */
  reweigh?(values: Float32Array): void;
  /** Whether a term of a single text is kept however many texts there are. */
  keepsRare?: boolean;
}

export const termsSchema = v.object({ texts: option.wholeNumber(0), vocabulary: storedTerms });
type Stored = v.InferOutput<typeof termsSchema>;

/** In more text than this, terms that occur once are most of a model and little of its skill. */
const AMPLE_CHARACTERS = 200_000;

async function rewritten(passages: readonly Passage[], { rewrite }: Recipe, signal?: AbortSignal) {
  if (!rewrite) return passages.map(({ normal }) => normal);
  const texts: string[] = [];
  for (const passage of passages) {
    await breathe(signal);
    texts.push(await rewrite(passage));
  }
  return texts;
}

export function restoreTerms(recipe: Recipe, stored: Stored) {
  const { range, terms } = stored.vocabulary;
  const vocabulary = new Vocabulary(recipe.unit ?? "words", range, stored.vocabulary, stored.texts);
  // A new text is then scaled as a held-out one was, whose own rare terms were in the vocabulary.
  const unknownWeight = 1 + Math.log((1 + stored.texts) / 2);
  const weigh = async (texts: string[], signal?: AbortSignal): Promise<SparseMatrix> => {
    const builder = new SparseBuilder(terms.length);
    for (const [at, text] of texts.entries()) {
      if (at % 16 === 0) await breathe(signal);
      vocabulary.write(text, 0, builder, unknownWeight);
      builder.endRow();
    }
    const matrix = builder.build();
    for (let row = 0; recipe.reweigh && row < matrix.rows; row++) {
      recipe.reweigh(matrix.values.subarray(matrix.offsets[row], matrix.offsets[row + 1]));
    }
    return matrix;
  };
  const transform: Subspace["transform"] = async (passages, signal) =>
    weigh(await rewritten(passages, recipe, signal), signal);
  return { features: terms, stored, transform, weigh };
}

export async function fitTerms(
  recipe: Recipe,
  passages: readonly Passage[],
  settings: FitSettings,
) {
  const { unit = "words", range = [1, 1], keepsRare } = recipe;
  const { signal, columns } = settings;
  const texts = await rewritten(passages, recipe, signal);
  const census = new Census(unit, range);
  for (const [at, text] of texts.entries()) {
    if (at % 16 === 0) await breathe(signal);
    census.add(text);
  }
  const size = passages.reduce((sum, { normal }) => sum + normal.length, 0);
  const terms = census.commonest(columns, keepsRare || size < AMPLE_CHARACTERS ? 1 : 2);
  const subspace = restoreTerms(recipe, { texts: texts.length, vocabulary: { range, ...terms } });
  return { ...subspace, rows: await subspace.weigh(texts, signal) };
}

export function termKind(effort: number, recipe: Recipe): SubspaceKind {
  return {
    effort,
    fit: (passages, settings) => fitTerms(recipe, passages, settings),
    restore: (check) => restoreTerms(recipe, check(termsSchema)),
  };
}

const eachWord = (change: (word: string) => string) => (passage: Passage) =>
  wordsOf(passage.normal).map(change).join(" ");

const RELATION = { stem: 4, window: 8, longText: 60, longWindow: 2 };

/** The stems of each two words that are near each other, in either order. */
function relations({ normal }: Passage): string {
  const stems = wordsOf(normal).map((word) => word.slice(0, RELATION.stem));
  const window = stems.length > RELATION.longText ? RELATION.longWindow : RELATION.window;
  const pairs: string[] = [];
  for (let first = 0; first < stems.length; first++) {
    const end = Math.min(stems.length, first + window + 1);
    for (let second = first + 1; second < end; second++) {
      const [a, b] = [stems[first], stems[second]];
      pairs.push(a < b ? `${a}_${b}` : `${b}_${a}`);
    }
  }
  return pairs.join(" ");
}

const NEGATED = /(?:\b(?:not|no|never|cannot|without)|n['’]t) ([^.,!?;:]+)/g;

/** The words from an English negation to the end of its clause (Das and Chen, 2001). */
function negations({ normal }: Passage): string {
  const words = [...normal.matchAll(NEGATED)].flatMap(([, clause]) => wordsOf(clause));
  return words.map((word) => `not_${word}`).join(" ");
}

/** Keeps the words that set a text apart most: as many as the root of their number. */
function keepKeywords(values: Float32Array): void {
  const kept = topK(values, Math.ceil(Math.sqrt(values.length)), { above: 0 });
  values.fill(0);
  for (const at of kept) values[at] = 1 / Math.sqrt(kept.length);
}

export const termKinds = {
  words: termKind(1, { keepsRare: true }),
  bigrams: termKind(2, { range: [2, 2] }),
  trigrams: termKind(3, { range: [3, 3] }),
  presence: termKind(2, {
    range: [1, 2],
    reweigh: (values) =>
      values.fill(Math.sqrt(values.reduce((sum, value) => sum + value ** 2, 0) / values.length)),
  }),
  characters: termKind(5, { unit: "characters", range: [2, 5] }),
  spans: termKind(8, {
    unit: "characters",
    range: [4, 6],
    rewrite: ({ normal }) => normal.replaceAll(" ", "_"),
  }),
  prefixes: termKind(1.5, { rewrite: eachWord((word) => word.slice(0, 4)) }),
  suffixes: termKind(1.5, { rewrite: eachWord((word) => word.slice(-3)) }),
  relations: termKind(12, { rewrite: relations }),
  negations: termKind(0.5, { rewrite: negations }),
  keywords: termKind(1.5, { reweigh: keepKeywords }),
};
