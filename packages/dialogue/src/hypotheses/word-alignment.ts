import { GlossaError } from "@glossa/core";
import type { Hypothesis } from "../dialogue.js";

const MOST_WORDS = 2000;

/** The probability of each word at one place. The empty word stands for none. */
type Column = Map<string, number>;

/** For each step of the cheapest edit path, the column and the word that it takes, if any. */
function cheapestPath(columns: Column[], words: string[]): [Column | undefined, string][] {
  const width = words.length + 1;
  const costs = new Uint32Array((columns.length + 1) * width);
  // The cost of what remains from a column and a word on, for each of the three steps.
  const steps = (c: number, w: number) => {
    const [column, at] = [columns[c], c * width + w];
    const hasWord = w < words.length;
    return [
      column && hasWord ? costs[at + width + 1] + Number(!column.has(words[w])) : Infinity,
      column ? costs[at + width] + Number(!column.has("")) : Infinity,
      hasWord ? costs[at + 1] + 1 : Infinity,
    ];
  };
  for (let c = columns.length; c >= 0; c--) {
    for (let w = c === columns.length ? words.length - 1 : words.length; w >= 0; w--) {
      costs[c * width + w] = Math.min(...steps(c, w));
    }
  }
  const path: [Column | undefined, string][] = [];
  for (let c = 0, w = 0; c < columns.length || w < words.length; ) {
    const [pair, skip] = steps(c, w).map((cost) => cost === costs[c * width + w]);
    if (pair) path.push([columns[c++], words[w++]]);
    else if (skip) path.push([columns[c++], ""]);
    else path.push([undefined, words[w++]]);
  }
  return path;
}

/** Aligns each hypothesis with the likelier ones before it, as ROVER does (Fiscus, 1997). */
export function alignWords(hypotheses: readonly Hypothesis[]): Column[] {
  let columns: Column[] = [];
  for (const [rank, { text, probability }] of hypotheses.entries()) {
    const words = text.match(/\S+/g) ?? [];
    if (words.length > MOST_WORDS) {
      throw new GlossaError(
        "INVALID_INPUT",
        `A hypothesis has ${words.length} words; at most ${MOST_WORDS} can be aligned.`,
      );
    }
    columns = cheapestPath(columns, words).map(([known, word]) => {
      const column: Column = known ?? new Map(rank === 0 ? [] : [["", 0]]);
      return column.set(word, (column.get(word) ?? 0) + probability);
    });
  }
  for (const column of columns) column.delete("");
  return columns;
}
