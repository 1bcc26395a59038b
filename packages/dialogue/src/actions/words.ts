import type { Dialogue } from "../dialogue.js";

/** A word or a mark, with its place in the text. */
export interface Word {
  /** In lower case. */
  key: string;
  start: number;
  end: number;
}

const UNSPACED = String.raw`[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]`;
const RUN = String.raw`(?:(?!${UNSPACED})[\p{L}\p{N}\p{M}])+`;
// Times, decimals, addresses of mail and negative numbers stay whole.
const WORD = new RegExp(
  String.raw`(?:(?<!\S)-(?=\d)|(?<!\S)['’](?=\p{Ll}{1,2}\b))?${RUN}(?:[-:.&/@_'’]${RUN})*|\S`,
  "gu",
);
const MOST_WORDS = 120;

/** The first 120 words and marks. */
export function wordsOf(text: string): Word[] {
  const words: Word[] = [];
  for (const { 0: word, index } of text.slice(0, 40 * MOST_WORDS).matchAll(WORD)) {
    words.push({ key: word.toLowerCase(), start: index, end: index + word.length });
    if (words.length === MOST_WORDS) break;
  }
  return words;
}

export const isMark = (key: string): boolean => !/[\p{L}\p{N}]/u.test(key);

/** The words in lower case, without marks. */
export function keysOf(text: string): string[] {
  return wordsOf(text).flatMap(({ key }) => (isMark(key) ? [] : key));
}

/** The number of `edges` that a value reaches. */
export function band(value: number, ...edges: number[]): number {
  return edges.filter((edge) => value >= edge).length;
}

/** How usual each of the users' words is. Unusual ones tend to be the values of parameters. */
export class Lexicon {
  private readonly shares: Map<string, number>;

  /** Each word with the share of the dialogues in which the user says it. */
  constructor(readonly entries: [string, number][]) {
    this.shares = new Map(entries);
  }

  /** Leaves out the rarest words, so that training meets unknown words as use will. */
  static learn(dialogues: readonly Dialogue[]): Lexicon {
    const counts = new Map<string, number>();
    for (const { turns } of dialogues) {
      const words = turns.flatMap((turn) => (turn.role === "user" ? wordsOf(turn.text) : []));
      for (const key of new Set(words.map(({ key }) => key))) {
        counts.set(key, (counts.get(key) ?? 0) + 1);
      }
    }
    const least = dialogues.length < 20 ? 2 : 3;
    const kept = [...counts].filter(([, count]) => count >= least);
    return new Lexicon(kept.map(([key, count]) => [key, count / dialogues.length]));
  }

  /** The word, if it is known. */
  name(key: string): string {
    return this.shares.has(key) ? key : /\d/.test(key) ? "<number>" : "<rare>";
  }

  /** From 0, for unknown words, to 4. */
  usualness(key: string): number {
    return band(this.shares.get(key) ?? 0, 1e-9, 0.02, 0.06, 0.2);
  }

  isUnusual(key: string): boolean {
    return this.usualness(key) < 2 && !isMark(key);
  }
}
