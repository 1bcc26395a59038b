// What sources and post-edits teach without any tags: lexicons, language models and word counts.
import { KneserNeyModel, PairIndex } from "@glossa/linear";
import { type Lexicon, lexiconLearner } from "./lexicon.js";
import type { Words } from "./words.js";

export interface Language {
  /** A word's id in the language models is its number here plus 1; 0 is any other word. */
  vocabulary: PairIndex;
  counts: Int32Array;
  forward: KneserNeyModel;
  backward: KneserNeyModel;
}

export interface Corpus {
  stems: Lexicon;
  /** Absent from a model with basic features, which needs only to align. */
  full?: { words: Lexicon; source: Language; target: Language };
}

export const idsIn = (vocabulary: PairIndex, words: Words) =>
  words.ids.map((word) => vocabulary.find(word, 0) + 1);

async function learnLanguage(sentences: Words[], signal?: AbortSignal): Promise<Language> {
  const vocabulary = new PairIndex();
  const sequences = sentences.map(({ ids }) => ids.map((word) => vocabulary.add(word, 0) + 1));
  const counts = new Int32Array(vocabulary.size + 1);
  for (const ids of sequences) for (const id of ids) counts[id]++;
  const options = { vocabularySize: counts.length, signal };
  const reversed = sequences.map((ids) => ids.toReversed());
  return {
    vocabulary,
    counts,
    forward: await KneserNeyModel.train(sequences, options),
    backward: await KneserNeyModel.train(reversed, options),
  };
}

/** The result learns from any subset of the pairs of a source and its good translation. */
export async function corpusLearner(
  pairs: readonly (readonly [Words, Words])[],
  isFull: boolean,
  signal?: AbortSignal,
): Promise<(isUsed: (pair: number) => boolean) => Promise<Corpus>> {
  const learnerOf = (form: "ids" | "stems") =>
    lexiconLearner(
      pairs.map(([source, target]) => [source[form], target[form]]),
      signal,
    );
  const learnStems = await learnerOf("stems");
  const learnWords = isFull ? await learnerOf("ids") : undefined;
  return async (isUsed) => {
    const side = (at: number) => pairs.filter((_, pair) => isUsed(pair)).map((pair) => pair[at]);
    return {
      stems: await learnStems(isUsed),
      full: learnWords && {
        words: await learnWords(isUsed),
        source: await learnLanguage(side(0), signal),
        target: await learnLanguage(side(1), signal),
      },
    };
  };
}
