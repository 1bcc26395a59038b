import { GlossaError } from "@glossa/core";
import type { Lexicon } from "./lexicon.js";
import type { SearchSettings } from "./options.js";
import { wordsOf } from "./words.js";

/** Each must be embedded, and a rare word makes a poor name. */
const DERIVED_WORDS = 2000;
const DERIVED_PHRASES = 500;

/** Whether a word or phrase holds one that is excluded, in any of its forms. */
export function exclusion(lexicon: Lexicon, excluded: readonly string[]) {
  const banned = new Set(excluded.map((word) => lexicon.lemmasOf(word).join(" ")));
  return (phrase: string) => {
    if (banned.size === 0) return false;
    const lemmas = lexicon.lemmasOf(phrase);
    return banned.has(lemmas.join(" ")) || lemmas.some((lemma) => banned.has(lemma));
  };
}

/** The possible names, without case duplicates. The first `mandatory` of them must be used. */
export function vocabularyOf(lexicon: Lexicon, settings: SearchSettings) {
  const { vocabulary, overlapVocabulary, additionalWords, excludedWords, mandatoryWords } =
    settings;
  const lower = (word: string) => word.toLowerCase();
  const clash = mandatoryWords.find((word) => excludedWords.map(lower).includes(lower(word)));
  if (clash) {
    throw new GlossaError("INVALID_OPTION", `The word "${clash}" is both mandatory and excluded.`);
  }
  const isExcluded = exclusion(lexicon, excludedWords);
  const overlap = new Set(overlapVocabulary.map(lower));
  const overlaps = (word: string) =>
    overlap.size === 0 ||
    overlap.has(lower(word)) ||
    wordsOf(word).every((part) => overlap.has(part));
  const allowed = (words: readonly string[]) =>
    words.filter((word) => overlaps(word) && !isExcluded(word));
  const main =
    vocabulary === "derived"
      ? [
          ...allowed(lexicon.terms.map(({ lemma }) => lemma)).slice(0, DERIVED_WORDS),
          ...allowed(lexicon.stored.phrases).slice(0, DERIVED_PHRASES),
        ]
      : allowed(vocabulary);

  const distinct = new Map(mandatoryWords.map((word) => [lower(word), word]));
  const mandatory = distinct.size;
  for (const word of [...additionalWords.filter((word) => !isExcluded(word)), ...main]) {
    if (!distinct.has(lower(word))) distinct.set(lower(word), word);
  }
  if (settings.count !== "auto" && mandatory > settings.count) {
    const problem = `There are ${mandatory} mandatory words, but the option "count" is ${settings.count}.`;
    throw new GlossaError("INVALID_OPTION", problem);
  }
  if (distinct.size === 0 && (vocabulary !== "derived" || lexicon.terms.length > 0)) {
    throw new GlossaError("INVALID_OPTION", "No word is left to name a topic with.", {
      remedy: "Give a larger vocabulary or overlap vocabulary, or exclude fewer words.",
    });
  }
  return { words: [...distinct.values()], mandatory };
}
