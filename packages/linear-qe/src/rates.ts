// How often words, n-grams and aligned pairs were BAD in training, smoothed towards the mean.
import { breathe } from "@glossa/core";
import { PairIndex } from "@glossa/linear";
import type { Labels } from "./edits.js";
import type { Reading } from "./reading.js";
import { wordsOf } from "./segment.js";
import { joined } from "./words.js";

export interface Rates {
  /** Pairs of a template's number and a hash. */
  keys: PairIndex;
  counts: Float32Array;
  sums: Float32Array;
  /** Of each template. */
  means: number[];
}

type Outcome = "words" | "kept" | "gapBefore" | "gapAfter" | "source" | "sourceHter" | "targetHter";
type Template = [name: string, outcome: Outcome, key: (reading: Reading, at: number) => number];

const found = ({ source, found }: Reading, at: number) => source.ids[found.ofTarget[at][0]] ?? 0;
const linked = ({ source, links }: Reading, at: number) => source.ids[links.ofTarget[at][0]] ?? 0;
const word = ({ target }: Reading, at: number) => target.ids[at] ?? 0;
const leftBigram = (own: Reading, at: number) => joined(word(own, at - 1), word(own, at));
const rightBigram = (own: Reading, at: number) => leftBigram(own, at + 1);
const sourceWord = ({ source }: Reading, at: number) => source.ids[at] ?? 0;
const shape = ({ measures }: Reading, at: number) => measures.target.shape[at] ?? -1;

/** Stored keys hold a template's place in this list, so a new one goes at the end. */
const TEMPLATES: Template[] = [
  ["word", "words", word],
  ["stem", "words", ({ target }, at) => target.stems[at]],
  ["ending", "words", (own, at) => joined(own.target.endings[at], shape(own, at))],
  ["left bigram", "words", leftBigram],
  ["right bigram", "words", rightBigram],
  ["trigram", "words", (own, at) => joined(leftBigram(own, at), word(own, at + 1))],
  ["after word", "words", (own, at) => word(own, at - 1)],
  ["before word", "words", (own, at) => word(own, at + 1)],
  ["found pair", "words", (own, at) => joined(found(own, at), word(own, at))],
  ["linked pair", "words", (own, at) => joined(linked(own, at), word(own, at))],
  ["linked word", "words", linked],
  [
    "stem pair",
    "words",
    ({ source, target, links }, at) =>
      joined(source.stems[links.ofTarget[at][0]], target.stems[at]),
  ],
  [
    "shapes",
    "words",
    (own, at) =>
      joined(
        joined(shape(own, at - 1), shape(own, at)),
        2 * shape(own, at + 1) + own.measures.target.copied[at],
      ),
  ],
  ["word kept", "kept", word],
  ["pair kept", "kept", (own, at) => joined(found(own, at), word(own, at))],
  ["word HTER", "targetHter", word],
  ["gap before", "gapBefore", word],
  ["gap within", "gapBefore", leftBigram],
  ["gap after", "gapAfter", word],
  ["word", "source", sourceWord],
  ["stem", "source", ({ source }, at) => source.stems[at]],
  ["ending", "source", ({ source }, at) => source.endings[at]],
  ["left bigram", "source", (own, at) => joined(sourceWord(own, at - 1), sourceWord(own, at))],
  [
    "linked pair",
    "source",
    (own, at) => joined(sourceWord(own, at), own.target.ids[own.links.ofSource[at][0]]),
  ],
  ["word HTER", "sourceHter", sourceWord],
  ["stem HTER", "sourceHter", ({ source }, at) => source.stems[at]],
];

/** The mean weighs as much as this many sightings. */
const PRIOR_WEIGHT = 3;

const sideOf = (outcome: Outcome) => (outcome.startsWith("source") ? "source" : "target");

function outcomesOf({ segment, source, target }: Reading, labels: Labels) {
  const edited = segment.postEdit === undefined ? undefined : new Set(wordsOf(segment.postEdit));
  return {
    words: labels.words,
    kept: target.written.map((own, at) =>
      edited ? Number(edited.has(own)) : 1 - labels.words[at],
    ),
    gapBefore: labels.gaps?.slice(0, -1),
    gapAfter: labels.gaps?.slice(1),
    source: labels.source,
    sourceHter: source.ids.map(() => labels.hter),
    targetHter: target.ids.map(() => labels.hter),
  };
}

/** Adds each template's rate and count to the measures of a reading. */
export function measureRates(reading: Reading, { keys, counts, sums, means }: Rates): void {
  for (const [template, [name, outcome, keyOf]] of TEMPLATES.entries()) {
    const side = sideOf(outcome);
    const entries = reading[side].ids.map((_, at) => keys.find(template, keyOf(reading, at)));
    const prior = PRIOR_WEIGHT * means[template];
    reading.measures[side][`${name} rate`] = entries.map((entry) =>
      entry < 0 ? prior / PRIOR_WEIGHT : (sums[entry] + prior) / (counts[entry] + PRIOR_WEIGHT),
    );
    reading.measures[side][`${name} count`] = entries.map((entry) =>
      entry < 0 ? 0 : counts[entry],
    );
  }
}

/** Counts all the examples, and gives each the rates of the folds other than its own. */
export async function learnRates(
  examples: readonly { reading: Reading; labels: Labels; fold: number }[],
  signal?: AbortSignal,
): Promise<Rates> {
  const keys = new PairIndex();
  const totals = TEMPLATES.map(() => ({ sum: 0, count: 0 }));
  const sightings = new Map<number, { entries: number[]; values: number[] }>();
  for (const { reading, labels, fold } of examples) {
    await breathe(signal);
    const own = sightings.get(fold) ?? { entries: [], values: [] };
    sightings.set(fold, own);
    const outcomes = outcomesOf(reading, labels);
    for (const [template, [, outcome, keyOf]] of TEMPLATES.entries()) {
      outcomes[outcome]?.forEach((value, at) => {
        own.entries.push(keys.add(template, keyOf(reading, at)));
        own.values.push(value);
        totals[template].sum += value;
        totals[template].count++;
      });
    }
  }
  const means = totals.map(({ sum, count }) => sum / (count || 1));
  const without = (left?: number): Rates => {
    const [counts, sums] = [new Float32Array(keys.size), new Float32Array(keys.size)];
    for (const [fold, { entries, values }] of sightings) {
      for (let at = 0; fold !== left && at < entries.length; at++) {
        counts[entries[at]]++;
        sums[entries[at]] += values[at];
      }
    }
    return { keys, counts, sums, means };
  };
  for (const left of sightings.keys()) {
    const rates = without(left);
    for (const { reading, fold } of examples) {
      if (fold !== left) continue;
      await breathe(signal);
      measureRates(reading, rates);
    }
  }
  return without();
}
