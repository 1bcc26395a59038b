// Scores of one predicted text, each from 0 to 1.

import { GlossaError, parseOptions, requireTexts } from "@glossa/core";
import * as v from "valibot";
import { checkNumber, checkTexts } from "./checks.js";
import { matchingNgrams, splitAtSpaces } from "./ngrams.js";
import { AverageMetric } from "./running.js";

const ASCII_PUNCTUATION = /[!-/:-@[-`{-~]/g;
const ARTICLE = /(?<![\p{L}\p{N}])(?:an?|the)(?![\p{L}\p{N}])/gu;

function answerWords(text: string): string[] {
  return splitAtSpaces(text.toLowerCase().replace(ASCII_PUNCTUATION, " ").replace(ARTICLE, " "));
}

const normalized = (text: string) => answerWords(text).join(" ");

function f1(matches: number, predicted: number, wanted: number): number {
  return matches === 0 ? 0 : (2 * matches) / (predicted + wanted);
}

function ngramF1(prediction: string[], reference: string[], order: number): number {
  const matches = matchingNgrams(prediction, [reference], order);
  return f1(matches, prediction.length - order + 1, reference.length - order + 1);
}

/** 1 if a reference is the same but for case, spacing, ASCII punctuation and "a", "an", "the". */
export function exactMatch(prediction: string, references: readonly string[]): number {
  checkTexts(prediction, references);
  return Number(references.map(normalized).includes(normalized(prediction)));
}

/** The F1 of the words shared with the closest reference, normalised as by `exactMatch`. */
export function unigramF1(prediction: string, references: readonly string[]): number {
  checkTexts(prediction, references);
  const words = answerWords(prediction);
  return references.reduce((best, text) => Math.max(best, ngramF1(words, answerWords(text), 1)), 0);
}

/** 1 if one of the first `k` of a ranking, best first, is an `exactMatch` of a reference. */
export function hitsAtK(
  ranking: readonly string[],
  references: readonly string[],
  k: number,
): number {
  requireTexts(ranking);
  checkTexts("", references);
  checkNumber("rank k", k, 1);
  return Number(ranking.slice(0, k).some((text) => exactMatch(text, references) === 1));
}

/** The share of places with the right token, as a metric that merges by tokens, not by texts. */
export function tokenAccuracy<Token extends number | string>(
  predicted: ArrayLike<Token>,
  truth: ArrayLike<Token>,
): AverageMetric {
  if (predicted.length !== truth.length) {
    throw new GlossaError(
      "INVALID_INPUT",
      `There are ${predicted.length} predicted tokens for ${truth.length} true ones.`,
    );
  }
  let right = 0;
  for (let at = 0; at < truth.length; at++) if (predicted[at] === truth[at]) right++;
  return new AverageMetric().add(right, truth.length);
}

/** Allison and Dix (1986), with one bit for each word of `first`. */
function longestCommonSubsequence(first: string[], second: string[]): number {
  const shared = new Set(second);
  const places = new Map<string, bigint>();
  for (const [at, word] of first.entries()) {
    if (shared.has(word)) places.set(word, (places.get(word) ?? 0n) | (1n << BigInt(at)));
  }
  let row = 0n;
  for (const word of second) {
    const reached = row | (places.get(word) ?? 0n);
    row = reached & ~(reached - ((row << 1n) | 1n));
  }
  return row.toString(2).replaceAll("0", "").length;
}

const MOST_ROUGE_WORDS = 50_000;
const ROUGE_WORD = { ascii: /[a-z0-9]+/g, unicode: /[\p{L}\p{M}\p{N}]+/gu };
const rougeOptions = v.strictObject({
  words: v.optional(v.picklist(["ascii", "unicode"]), "ascii"),
});

/**
 * The F-measures of ROUGE (Lin, 2004) without stemming, as the rouge-score package has them. There
 * a word is a run of a to z and digits; `words: "unicode"` keeps the letters of every script.
 */
export function rouge(
  prediction: string,
  reference: string,
  options?: { words?: "ascii" | "unicode" },
): { rouge1: number; rouge2: number; rougeL: number } {
  checkTexts(prediction, [reference]);
  const pattern = ROUGE_WORD[parseOptions(rougeOptions, options).words];
  const wordsOf = (text: string): string[] => text.toLowerCase().match(pattern) ?? [];
  const [ours, theirs] = [wordsOf(prediction), wordsOf(reference)];
  if (Math.min(ours.length, theirs.length) > MOST_ROUGE_WORDS) {
    throw new GlossaError(
      "INVALID_INPUT",
      `ROUGE needs one of its two texts to have at most ${MOST_ROUGE_WORDS} words.`,
    );
  }
  const [shorter, longer] = ours.length < theirs.length ? [ours, theirs] : [theirs, ours];
  return {
    rouge1: ngramF1(ours, theirs, 1),
    rouge2: ngramF1(ours, theirs, 2),
    rougeL: f1(longestCommonSubsequence(shorter, longer), ours.length, theirs.length),
  };
}
