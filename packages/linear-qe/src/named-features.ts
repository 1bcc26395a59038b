// The sparse features of the chains, after Luong et al. (2014) and Martins et al. (2016).
import { createRequire } from "node:module";
import type { FeatureRows } from "@glossa/linear";
import { annotatedNumbers } from "./numeric-features.js";
import type { Reading } from "./reading.js";
import type { Words } from "./words.js";

/** Returns a function that adds the features of one site. */
export type Describer = (
  reading: Reading,
  stopWords: ReadonlySet<string>,
) => (rows: Pick<FeatureRows, "add" | "addQuantized">, at: number) => void;

const COUNTS = [5, 10, 15, 20, 25, 30, 40, 60];
const RATIOS = [0.6, 0.8, 0.9, 1, 1.1, 1.25, 1.5, 2];
const SCORES = [-8, -4, -2, -1, -0.5, -0.2, -0.05, 0, 0.1, 0.3, 0.5, 0.7, 0.9, 1.5, 2.5, 3.5, 4.5];

const wordAt = ({ lower }: Words, at: number) => lower[at] ?? (at < 0 ? "<start>" : "<end>");
const wordsAt = (words: Words, places: number[]) =>
  places
    .slice(0, 4)
    .map((at) => words.lower[at])
    .join(" ") || "<unaligned>";

/** The published list of stop words that covers most of these sentences. */
export function chooseStopWords(sentences: readonly Words[]): string[] {
  const library: Record<string, string[]> = createRequire(import.meta.url)("stopword");
  const sample = sentences.slice(0, 500).flatMap(({ lower }) => lower);
  let best = { list: [] as string[], hits: sample.length / 20 };
  for (const [language, list] of Object.entries(library)) {
    if (language.length !== 3) continue;
    const known = new Set(list);
    const hits = sample.filter((word) => known.has(word) && /\p{L}/u.test(word)).length;
    if (hits > best.hits) best = { list, hits };
  }
  return best.list;
}

const describeSyntax: Describer = ({ segment, target, links }) => {
  const { targetPos, sourcePos, heads, relations } = segment;
  const headOf = (at: number) => (at < 0 || !heads ? -1 : heads[at] - 1);
  return (rows, at) => {
    const word = target.lower[at];
    const pos = targetPos?.[at];
    if (targetPos) {
      rows.add(`pos=${pos}`);
      rows.add(`pos context=${targetPos[at - 1] ?? ""}|${pos}|${targetPos[at + 1] ?? ""}`);
    }
    if (sourcePos) {
      const aligned = links.ofTarget[at].map((from) => sourcePos[from]).join(" ");
      rows.add(`source pos=${aligned}`);
      if (targetPos) rows.add(`pos+source pos=${pos}|${aligned}`);
    }
    if (relations) {
      rows.add(`relation=${relations[at]}`);
      rows.add(`word+relation=${word}|${relations[at]}`);
    }
    if (!heads) return;
    const relatives = {
      head: headOf(at),
      grandparent: headOf(headOf(at)),
      "left sibling": at === 0 ? -1 : heads.lastIndexOf(heads[at], at - 1),
      "right sibling": heads.indexOf(heads[at], at + 1),
    };
    for (const [name, place] of Object.entries(relatives)) {
      rows.add(`word+${name}=${word}|${target.lower[place] ?? "<none>"}`);
      if (targetPos) rows.add(`pos+${name} pos=${pos}|${targetPos[place] ?? "<none>"}`);
    }
  };
};

export const describeWord: Describer = (reading, stopWords) => {
  const { source, target, links, segment } = reading;
  const addSyntax = describeSyntax(reading, stopWords);
  const numbers = Object.entries(annotatedNumbers(segment));
  return (rows, at) => {
    const [left, word, right] = [wordAt(target, at - 1), target.lower[at], wordAt(target, at + 1)];
    const partners = links.ofTarget[at];
    const aligned = wordsAt(source, partners);
    rows.add(`word=${word}`);
    rows.add(`left=${left}`);
    rows.add(`right=${right}`);
    rows.add(`source=${aligned}`);
    if (partners.length > 0) {
      rows.add(`source left=${wordAt(source, partners[0] - 1)}`);
      rows.add(`source right=${wordAt(source, partners[partners.length - 1] + 1)}`);
    }
    rows.add(`left+word=${left}|${word}`);
    rows.add(`word+right=${word}|${right}`);
    rows.add(`word+source=${word}|${aligned}`);
    rows.add(`shape=${target.shapes[at]}`);
    if (word === aligned) rows.add(`copied=${target.shapes[at]}`);
    if (stopWords.has(word)) rows.add("stop word");
    rows.addQuantized("source words", source.ids.length, COUNTS);
    rows.addQuantized("target words", target.ids.length, COUNTS);
    rows.addQuantized(
      "source words per target word",
      source.ids.length / target.ids.length,
      RATIOS,
    );
    addSyntax(rows, at);
    for (const [name, values] of numbers) rows.addQuantized(name, values[at], SCORES);
  };
};

export const describeGap: Describer =
  ({ target, links }) =>
  (rows, at) => {
    const [left, right] = [wordAt(target, at - 1), wordAt(target, at)];
    rows.add(`left=${left}`);
    rows.add(`right=${right}`);
    rows.add(`left+right=${left}|${right}`);
    const jump = links.ofTarget[at]?.[0] - links.ofTarget[at - 1]?.[0];
    if (!Number.isNaN(jump)) rows.addQuantized("source jump", jump, [0, 1, 2, 3, 5]);
  };

export const describeSourceWord: Describer =
  ({ source, target, links, segment }) =>
  (rows, at) => {
    const aligned = wordsAt(target, links.ofSource[at]);
    rows.add(`word=${source.lower[at]}`);
    rows.add(`left=${wordAt(source, at - 1)}`);
    rows.add(`right=${wordAt(source, at + 1)}`);
    rows.add(`target=${aligned}`);
    rows.add(`word+target=${source.lower[at]}|${aligned}`);
    rows.add(`shape=${source.shapes[at]}`);
    if (segment.sourcePos) rows.add(`pos=${segment.sourcePos[at]}`);
  };
