// A segment as a corpus sees it: aligned, with numbers for the words of both sides.
import { align, type Partners, partnersOf } from "./aligner.js";
import { type Corpus, idsIn, type Language } from "./corpus.js";
import { diagonalPrior, lookUp } from "./lexicon.js";
import type { Checked } from "./segment.js";
import { describeWords, likenesses, SHAPES, type Words } from "./words.js";

interface Pair {
  segment: Checked;
  source: Words;
  target: Words;
}

export type Measures = Record<string, number[]>;

export interface Reading extends Pair {
  /** By the built-in aligner. */
  found: Partners;
  /** The segment's own alignments if it has any, else the same. */
  links: Partners;
  measures: { source: Measures; target: Measures };
}

const FLOOR = 1e-5;
/** Words that are spelt less alike than this are so by chance. */
const LEAST_LIKENESS = 0.4;

export function pairOf(segment: Checked): Pair {
  return { segment, source: describeWords(segment.source), target: describeWords(segment.target) };
}

/** Sums up a `[source, target]` table for each word of one side. */
function margins(table: Float32Array, prior: Float32Array, pair: Pair, side: "source" | "target") {
  const [rows, columns] = [pair.source.ids.length, pair.target.ids.length];
  const [words, others, outer, inner] =
    side === "source" ? [rows, columns, columns, 1] : [columns, rows, 1, columns];
  const [best, total, near]: number[][] = [[], [], []];
  for (let word = 0; word < words; word++) {
    let [most, all, weighted, weights] = [0, 0, 0, FLOOR];
    for (let other = 0, cell = word * outer; other < others; other++, cell += inner) {
      most = Math.max(most, table[cell]);
      all += table[cell];
      weighted += prior[cell] * table[cell];
      weights += prior[cell];
    }
    best.push(most);
    total.push(all);
    near.push(Math.log(FLOOR + weighted / weights));
  }
  return { best, total, near };
}

function languageMeasures(language: Language, words: Words): Measures {
  const ids = idsIn(language.vocabulary, words);
  const forward = language.forward.score(ids);
  const backward = language.backward.score(ids.toReversed());
  const seen = new Map<number, number>();
  for (const word of words.ids) seen.set(word, (seen.get(word) ?? 0) + 1);
  const bigrams = words.lower.map((word, at) => `${words.lower[at - 1]} ${word}`);
  return {
    "corpus count": ids.map((id) => Math.log1p(language.counts[id])),
    unseen: ids.map((id) => Number(id === 0)),
    "left fluency": forward.logProbabilities.slice(0, -1),
    "right fluency": backward.logProbabilities.slice(0, -1).reverse(),
    "left n-gram order": forward.orders.slice(0, -1),
    "right n-gram order": backward.orders.slice(0, -1).reverse(),
    occurrences: words.ids.map((word) => seen.get(word) ?? 0),
    "repeated bigram": bigrams.map((own) =>
      Number(bigrams.indexOf(own) < bigrams.lastIndexOf(own)),
    ),
    letters: words.lower.map((word) => word.length),
    shape: words.shapes.map((shape) => SHAPES.indexOf(shape)),
  };
}

export function read(pair: Pair, { stems, full }: Corpus): Reading {
  const { segment, source, target } = pair;
  const [rows, columns] = [source.ids.length, target.ids.length];
  const prior = diagonalPrior(rows, columns);
  const spelling = likenesses(source, target);
  const byStem = lookUp(stems, source.stems, target.stems);
  const byWord = full && lookUp(full.words, source.ids, target.ids);
  const strengths = (direction: "forward" | "backward") =>
    byStem[direction].map((stem, cell) => {
      const alike = spelling[cell] >= LEAST_LIKENESS ? spelling[cell] ** 2 : 0;
      return prior[cell] * (stem + (byWord?.[direction][cell] ?? stem) + alike);
    });
  const [ahead, back] = [strengths("forward"), strengths("backward")];
  const found = partnersOf(align(ahead, back, rows, columns), rows, columns);
  const links = segment.alignments ? partnersOf(segment.alignments, rows, columns) : found;
  if (!full || !byWord) return { ...pair, found, links, measures: { source: {}, target: {} } };

  const mutual = ahead.map((strength, cell) => Math.sqrt(strength * back[cell]));
  const measure = (side: "source" | "target"): Measures => {
    const over = (table: Float32Array) => margins(table, prior, pair, side);
    const [own, reverse] =
      side === "target" ? (["forward", "backward"] as const) : (["backward", "forward"] as const);
    const [word, stem] = [over(byWord[own]), over(byStem[own])];
    const partners = side === "target" ? "ofTarget" : "ofSource";
    const others = new Set(pair[side === "target" ? "source" : "target"].written);
    return {
      ...languageMeasures(full[side], pair[side]),
      "best translation": word.best,
      "IBM 1": word.total,
      "IBM 2": word.near,
      "best back-translation": over(byWord[reverse]).best,
      "best stem translation": stem.best,
      "stem IBM 2": stem.near,
      "stem back-translation": over(byStem[reverse]).total,
      "link strength": over(mutual).best,
      likeness: over(spelling).best,
      copied: pair[side].written.map((written) => Number(others.has(written))),
      "found links": found[partners].map(({ length }) => length),
      links: links[partners].map(({ length }) => length),
    };
  };
  return {
    ...pair,
    found,
    links,
    measures: { source: measure("source"), target: measure("target") },
  };
}
