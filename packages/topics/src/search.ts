// From a corpus to its topics: words give a first division, clustering refines it, and each
// cluster is named again.
import { breathe, GlossaError, Random, type Supervision } from "@glossa/core";
import { assign, type Boundaries, fitBoundaries, reorder } from "./boundaries.js";
import { type Clustering, improve, kMeans, proposeCount } from "./clustering.js";
import { type Corpus, holdersOf, placeWords } from "./corpus.js";
import { bestMatches, chooseWords } from "./coverage.js";
import type { Encoders } from "./encoders.js";
import { type Candidates, describingWords, distinctExamples, nameTopics } from "./naming.js";
import { nearestNeighbours, smooth } from "./neighbours.js";
import type { SearchSettings } from "./options.js";
import { bestOf, clusterMeans, dot, isZero, normalize, type Rows } from "./vectors.js";
import { exclusion, vocabularyOf } from "./vocabulary.js";

export interface Topic {
  name: string;
  /** Up to ten words that describe it. */
  words: string[];
  /** How many rows it has, copies included. */
  size: number;
  /** The sum of its name's matches with its own texts. Copies count once in every gain. */
  gain: number;
  /** The sum of its name's matches with all texts: its gain if it were the only topic. */
  independentGain: number;
  /** Up to five typical texts that differ from each other. */
  examples: string[];
  /** Its rows, counted from 0, best match first. A match, from 0 to 1, is with its centre. */
  texts: { index: number; match: number }[];
}

export interface Findings {
  topics: Topic[];
  maxGain: number;
  boundaries: Boundaries;
}

type Run = SearchSettings & Supervision;

/** Clustering sees this many texts at most, so that time is linear in their number. */
const SAMPLE = 6000;
const NEIGHBOURS = 30;
const SMOOTHING_ROUNDS = 6;
/** With fewer texts than this to a topic, words are a better guide than clusters. */
const FEW = 4;
/** With this many, a topic's discriminant is a better guide than a text's neighbours. */
const MANY = 100;

/** Each row goes to the word that it matches best. Those nearest a mandatory word stay there. */
function divide(rows: Rows, words: Rows, mandatory: number) {
  const labels = Int32Array.from(rows, (row) => bestOf(words.length, (at) => dot(words[at], row)));
  const pinned = new Map<number, number>();
  for (const [topic, word] of words.slice(0, mandatory).entries()) {
    const nearest = [...rows.keys()]
      .map((at) => ({ at, match: dot(word, rows[at]) }))
      .filter(({ at }) => !pinned.has(at))
      .sort((a, b) => b.match - a.match);
    const close = nearest.filter(
      ({ at, match }) => labels[at] === topic && match >= 0.6 * nearest[0].match,
    );
    const kept = close.length > 0 ? close : nearest.slice(0, 1);
    for (const { at } of kept.slice(0, Math.ceil(rows.length / words.length / 2))) {
      pinned.set(at, topic);
      labels[at] = topic;
    }
  }
  return { labels, pinned };
}

interface Division {
  boundaries: Boundaries;
  /** The texts that keep their cluster, whatever the boundaries say. */
  clusters: Map<number, number>;
}

async function cluster({ places }: Corpus, candidates: Candidates, run: Run): Promise<Division> {
  const { signal } = run;
  const { mandatory, vectors } = candidates;
  const report = (completed: number) =>
    run.onProgress?.({ stage: "Finding topics", completed, total: 4 });
  const random = new Random(run.seed, 1);
  const sample = random
    .permutation(places.length)
    .filter((text) => !isZero(places[text]))
    .slice(0, SAMPLE);
  const rows = sample.map((text) => normalize(places[text].slice()));
  const most = Math.min(rows.length, vectors.length);
  if (mandatory > most) {
    const problem = `There are ${mandatory} mandatory words, but only ${most} different texts.`;
    throw new GlossaError("INVALID_OPTION", problem);
  }
  if (most === 0) {
    return {
      boundaries: { centres: [], weights: [], biases: new Float32Array() },
      clusters: new Map(),
    };
  }

  report(0);
  const graph = await nearestNeighbours(rows, NEIGHBOURS, signal);
  const within = (count: number) => graph.map((others) => others.slice(0, Math.floor(count)));
  const propose = async () => {
    const near = within(Math.min(rows.length / FEW, 1.5 * Math.sqrt(rows.length)));
    return proposeCount(await smooth(rows, near, 1, signal), near, random, { signal });
  };
  const count = Math.min(
    most,
    run.count === "auto" ? Math.max(mandatory, await propose()) : run.count,
  );
  report(1);
  const matches = await bestMatches(rows, vectors, signal);
  const chosen = await chooseWords(matches, { texts: rows.length, count, mandatory, signal });
  const { labels, pinned } = divide(
    rows,
    chosen.map((word) => vectors[word]),
    mandatory,
  );
  report(2);
  const size = rows.length / count;
  const near = within(Math.min(size / FEW, 1.6 * Math.sqrt(size)));
  const smoothed = await smooth(rows, near, SMOOTHING_ROUNDS, signal);
  let best: Clustering = await kMeans(smoothed, clusterMeans(smoothed, labels, count).means, {
    signal,
    pinned,
  });
  if (mandatory === 0 && rows.length >= FEW * count) {
    best = await improve(smoothed, best, count, random, { signal });
  }
  report(3);
  const boundaries = await fitBoundaries(rows, best.labels, count, signal);
  report(4);
  const used = [...new Set(best.labels)].sort((a, b) => a - b);
  const kept = size < MANY ? [...sample.keys()] : [...pinned.keys()];
  const clusters = new Map(kept.map((at) => [sample[at], used.indexOf(best.labels[at])]));
  return { boundaries: reorder(boundaries, used), clusters };
}

/** The topic of each text, and the rows of each topic. */
async function assignAll(
  { places, textOfRow }: Corpus,
  { boundaries, clusters }: Division,
  run: Run,
) {
  const [labels, matches] = [new Int32Array(places.length), new Float64Array(places.length)];
  for (const [at, place] of places.entries()) {
    await breathe(run.signal);
    ({ topic: labels[at], match: matches[at] } = assign(
      boundaries,
      place,
      run.minMatch,
      clusters.get(at),
    ));
  }
  const rows = boundaries.centres.map((): Topic["texts"] => []);
  for (const [index, text] of textOfRow.entries()) {
    if (labels[text] >= 0) rows[labels[text]].push({ index, match: matches[text] });
  }
  for (const own of rows) own.sort((a, b) => b.match - a.match);
  return { labels, rows };
}

/** Goes through the text-by-word matrix a row at a time. */
async function measureGains(
  places: Rows,
  labels: Int32Array,
  words: Rows,
  names: number[],
  run: Run,
) {
  const gains = names.map(() => ({ gain: 0, independentGain: 0 }));
  const matches = new Float64Array(words.length);
  let maxGain = 0;
  for (const [at, place] of places.entries()) {
    await breathe(run.signal);
    if (at % 1000 === 0)
      run.onProgress?.({ stage: "Measuring gains", completed: at, total: places.length });
    let best = 0;
    for (let word = 0; word < words.length; word++) {
      matches[word] = Math.max(0, dot(words[word], place));
      best = Math.max(best, matches[word]);
    }
    maxGain += best;
    for (const [topic, word] of names.entries()) {
      gains[topic].independentGain += matches[word];
      if (topic === labels[at]) gains[topic].gain += matches[word];
    }
  }
  return { gains, maxGain };
}

export async function searchTopics(
  corpus: Corpus,
  encoders: Encoders,
  run: Run,
): Promise<Findings> {
  const { lexicon, places, textOfRow } = corpus;
  const { signal } = run;
  const { words, mandatory } = vocabularyOf(lexicon, run);
  const holders = await holdersOf(corpus, words, signal);
  const vectors = await placeWords(corpus, encoders, { words, holders }, run);
  const unknown = words.slice(0, mandatory).find((_, at) => isZero(vectors[at]));
  if (unknown) {
    throw new GlossaError("INVALID_OPTION", `No text has the mandatory word "${unknown}".`, {
      remedy: "Without an encoder, only the texts' own words have a meaning.",
    });
  }
  const candidates = { words, vectors, holders, mandatory };
  const found = await cluster(corpus, candidates, run);
  const { labels, rows } = await assignAll(corpus, found, run);
  const names = await nameTopics(corpus, labels, rows.length, candidates, signal);
  const { gains, maxGain } = await measureGains(places, labels, vectors, names, run);

  const isExcluded = exclusion(lexicon, run.excludedWords);
  const lemmas = lexicon.terms.map(({ lemma }) => (isExcluded(lemma) ? "" : lemma));
  const postings = await holdersOf(corpus, lemmas, signal);
  const members = rows.map((own) => [...new Set(own.map(({ index }) => textOfRow[index]))]);
  const order = [...rows.keys()].sort((a, b) => rows[b].length - rows[a].length);
  const topics: Topic[] = [];
  for (const own of order) {
    await breathe(signal);
    topics.push({
      name: words[names[own]],
      words: describingWords(corpus, members[own], postings),
      size: rows[own].length,
      ...gains[own],
      examples: distinctExamples(corpus, members[own]),
      texts: rows[own],
    });
  }
  if (topics.length < (run.count === "auto" ? 1 : run.count)) {
    const message = `There are too few different texts or words for more than ${topics.length} topics.`;
    run.onWarning?.({ code: "FEWER_TOPICS", message });
  }
  return { topics, maxGain, boundaries: reorder(found.boundaries, order) };
}
