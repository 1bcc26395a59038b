// What people read of a topic: its name, its describing words and its examples.
import { breathe } from "@glossa/core";
import type { Corpus } from "./corpus.js";
import { bestOf, clusterMeans, dot, normalize, type Rows, Shortlist } from "./vectors.js";

export interface Candidates {
  words: readonly string[];
  vectors: Rows;
  holders: readonly number[][];
  /** The first this many words are the names of the first topics. */
  mandatory: number;
}

/** How much a name is marked down for suiting the runner-up among the other topics. */
const RIVALRY = 0.3;
/** The weight of a word's occurring in the topic's texts and no others, beside its match. */
const OCCURRENCE = 1;
const NOT_A_NOUN = 0.75;
const PROPER_NAME = 0.85;
/** How much a name is marked down for suiting only a part of its topic, as "rugby" does sport. */
const UNEVENNESS = 1.5;
const NAMES_WEIGHED = 40;
const TEXTS_WEIGHED = 200;

function deviation(values: number[]): number {
  const mean = values.reduce((sum, value) => sum + value, 0) / (values.length || 1);
  return Math.sqrt(
    values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (values.length || 1),
  );
}

/** A different word for each topic: close to its texts, used in them, and unlike the other topics. */
export async function nameTopics(
  { places, lexicon }: Corpus,
  labels: Int32Array,
  count: number,
  { words, vectors, holders, mandatory }: Candidates,
  signal?: AbortSignal,
): Promise<number[]> {
  const { means, sizes } = clusterMeans(places, labels, count);
  const centres = means.map(normalize);
  const lists = centres.map(() => new Shortlist(2 * count + NAMES_WEIGHED));
  for (let word = mandatory; word < words.length; word++) {
    await breathe(signal);
    const matches = centres.map((centre) => dot(vectors[word], centre));
    const [first, second = 0] = matches.toSorted((a, b) => b - a);
    const inside = new Int32Array(count);
    for (const text of holders[word]) if (labels[text] >= 0) inside[labels[text]]++;
    const isNoun = lexicon.terms[lexicon.termOf(words[word]) ?? -1]?.isNoun ?? true;
    const isProper = lexicon.stored.language === "en" && /^\p{Lu}\p{Ll}/u.test(words[word]);
    const worth = (isNoun ? 1 : NOT_A_NOUN) * (isProper ? PROPER_NAME : 1);
    for (const [topic, match] of matches.entries()) {
      const overlap = (2 * inside[topic]) / (sizes[topic] + holders[word].length || 1);
      const rival = Math.max(0, match === first ? second : first);
      const score = match - RIVALRY * rival + OCCURRENCE * Math.sqrt(overlap);
      lists[topic].offer(word, score < 0 ? score : worth * score);
    }
  }
  const names = centres.map((_, topic) => (topic < mandatory ? topic : -1));
  const lemmasOf = (word: number) =>
    lexicon.lemmasOf(words[word]).sort().join("").replace(/s$/, "");
  const taken = new Set(names.slice(0, mandatory).map(lemmasOf));
  const offers: { topic: number; word: number; score: number }[] = [];
  for (const [topic, { items, scores }] of lists.entries()) {
    await breathe(signal);
    const step = Math.ceil(sizes[topic] / TEXTS_WEIGHED);
    const own = places.filter((_, at) => labels[at] === topic).filter((_, at) => at % step === 0);
    for (const [at, word] of items.entries()) {
      const spread =
        at < NAMES_WEIGHED ? deviation(own.map((place) => dot(vectors[word], place))) : 1;
      const trust = own.length / (own.length + 10);
      offers.push({ topic, word, score: scores[at] - UNEVENNESS * trust * spread });
    }
  }
  offers.sort((a, b) => b.score - a.score);
  // "top-ups" and "topup" both name topics only if the vocabulary has nothing else.
  for (const isStrict of [true, false]) {
    for (const { topic, word } of offers) {
      if (names[topic] >= 0 || names.includes(word)) continue;
      if (isStrict && taken.has(lemmasOf(word))) continue;
      names[topic] = word;
      taken.add(lemmasOf(word));
    }
  }
  return names;
}

const WORDS = 10;
const CANDIDATE_WORDS = 30;
/** The weight of occurring with the words chosen so far, beside being typical of the topic. */
const COHESION = 4;

/**
 * Ten words that are much commoner in the topic's texts than elsewhere, and that occur together.
 * `postings` has the texts that hold each term; an excluded term has none.
 */
export function describingWords(
  { terms, lexicon, texts }: Corpus,
  members: readonly number[],
  postings: readonly (readonly number[])[],
): string[] {
  const inside = new Map<number, number>();
  for (const text of members) {
    for (const term of new Set(terms[text])) inside.set(term, (inside.get(term) ?? 0) + 1);
  }
  const typical = new Shortlist(CANDIDATE_WORDS);
  const usable = [...inside].filter(([term]) => postings[term].length > 0);
  // A word of one text only is often a misspelling.
  const repeated = usable.filter(([term, held]) => held > 1 || postings[term].length > 2);
  for (const [term, held] of repeated.length >= WORDS ? repeated : usable) {
    const share = held / members.length;
    const lift = share / (postings[term].length / (texts.length + members.length / 10));
    typical.offer(term, share * Math.log(lift) * (lexicon.terms[term].isNoun ? 1 : NOT_A_NOUN));
  }
  const { items, scores } = typical;
  const cohesion = new Float64Array(items.length);
  const chosen: number[] = [];
  while (chosen.length < Math.min(WORDS, items.length)) {
    const next = bestOf(items.length, (at) =>
      chosen.includes(at)
        ? Number.NEGATIVE_INFINITY
        : Math.log(Math.max(scores[at], 1e-6)) + (COHESION * cohesion[at]) / (chosen.length || 1),
    );
    chosen.push(next);
    const holders = new Set(postings[items[next]]);
    for (const [at, term] of items.entries()) {
      const both = postings[term].filter((text) => holders.has(text)).length;
      const joint = (both + 0.01) / (texts.length + 1);
      const chance = (holders.size * postings[term].length) / texts.length ** 2;
      cohesion[at] += Math.log(joint / chance) / -Math.log(joint);
    }
  }
  return chosen.map((at) => lexicon.terms[items[at]].lemma);
}

const EXAMPLES = 5;
const ALIKE = 0.9;

/** The first of `members` that are not nearly the same as one before them. */
export function distinctExamples({ places, texts }: Corpus, members: readonly number[]): string[] {
  const chosen = new Map<number, Float32Array>();
  for (const text of members) {
    const place = normalize(places[text].slice());
    if ([...chosen.values()].every((other) => dot(place, other) < ALIKE)) chosen.set(text, place);
    if (chosen.size === EXAMPLES) break;
  }
  return [...chosen.keys()].map((text) => texts[text]);
}
