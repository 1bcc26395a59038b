import {
  breathe,
  GlossaError,
  option,
  type PassphraseOptions,
  parseOptions,
  requireTexts,
} from "@glossa/core";
import { formatSheet } from "@glossa/data";
import { normalizedMutualInformation, topicCoherence } from "@glossa/metrics";
import * as v from "valibot";
import { assign, matchOf } from "./boundaries.js";
import { buildCorpus, placeTexts } from "./corpus.js";
import { checkedVectors, Encoders } from "./encoders.js";
import {
  type LoadOptions,
  type PredictOptions,
  predictSchema,
  type SearchOptions,
  searchSchema,
  searchSettings,
  type TrainOptions,
  trainSchema,
} from "./options.js";
import { reportOf } from "./report.js";
import { searchTopics, type Topic } from "./search.js";
import { type ModelState, readModel, writeModel } from "./storage.js";
import { keyOf } from "./words.js";

export interface TopicPrediction {
  /** A place in `topics`, or `null` for a text that is empty or fits none. */
  topic: number | null;
  /** That topic's name. */
  label: string | null;
  /** The match with that topic's centre, from 0 to 1. It is no probability. */
  score: number;
  /** The match with each topic's centre, by name. */
  scores: Record<string, number>;
}

export interface TopicMetrics {
  count: number;
  /** Agreement with the labels, if every example has one. Texts without a topic are one cluster. */
  nmi?: number;
  /** How much each topic's words occur together in these texts, from -1 to 1. */
  npmi: number;
  /** The share of the texts that have a topic. */
  assigned: number;
}

const titled = { title: v.optional(v.string(), "Topics"), signal: v.optional(option.signal) };
const saveSchema = v.strictObject({ ...titled, passphrase: option.passphrase });

/** Named topics of a corpus, and the topic of any text. */
export class TopicModel {
  /** Largest first. */
  readonly topics: readonly Topic[];
  /** For each text that it was trained on, a place in `topics`, or `null`. */
  readonly assignments: readonly (number | null)[];
  /** The sum of the topics' gains. */
  readonly totalGain: number;
  /** The gain if every word of the vocabulary were a topic. */
  readonly maxGain: number;
  /** As given or found; `und` if unknown. */
  readonly language: string;
  /** The option `column`. */
  readonly column: string | undefined;
  private readonly topicOfText = new Map<number, number>();
  private isDisposed = false;

  private constructor(private readonly held: ModelState) {
    const { corpus, findings } = held;
    const assignments = new Array<number | null>(corpus.rows.length).fill(null);
    for (const [topic, { texts }] of findings.topics.entries()) {
      for (const { index } of texts) {
        assignments[index] = topic;
        this.topicOfText.set(corpus.textOfRow[index], topic);
      }
    }
    this.topics = findings.topics;
    this.assignments = assignments;
    this.totalGain = findings.topics.reduce((sum, { gain }) => sum + gain, 0);
    this.maxGain = findings.maxGain;
    this.language = corpus.lexicon.stored.language;
    this.column = corpus.column;
  }

  static async train(texts: readonly string[], options: TrainOptions = {}): Promise<TopicModel> {
    requireTexts(texts);
    const run = parseOptions(trainSchema, options);
    const encoders = await Encoders.forTraining(run);
    try {
      const corpus = await buildCorpus(texts, encoders, run);
      const findings = await searchTopics(corpus, encoders, run);
      return new TopicModel({ corpus, encoders, findings, settings: v.parse(searchSettings, run) });
    } catch (error) {
      encoders.release();
      throw error;
    }
  }

  static async load(folder: string, options: LoadOptions = {}): Promise<TopicModel> {
    return new TopicModel(await readModel(folder, options));
  }

  private get state(): ModelState {
    if (this.isDisposed) throw new GlossaError("DISPOSED", "This model has been disposed of.");
    return this.held;
  }

  /**
   * A new model of the same texts, with the given settings changed and the others kept. Only words
   * that are new are embedded. Dispose of both models.
   */
  async search(options: SearchOptions = {}): Promise<TopicModel> {
    const { corpus, encoders, settings } = this.state;
    parseOptions(searchSchema, options);
    const changed = Object.entries(options).filter(([, value]) => value !== undefined);
    const run = parseOptions(searchSchema, { ...settings, ...Object.fromEntries(changed) });
    const findings = await searchTopics(corpus, encoders, run);
    const kept = v.parse(searchSettings, run);
    return new TopicModel({ corpus, encoders: encoders.share(), findings, settings: kept });
  }

  /** A text of the corpus, or a copy of one, gets the topic that it has in `assignments`. */
  async predict(
    texts: readonly string[],
    options: PredictOptions = {},
  ): Promise<TopicPrediction[]> {
    requireTexts(texts);
    const { embeddings, ...supervision } = parseOptions(predictSchema, options);
    const { corpus, encoders, findings, settings } = this.state;
    const given = embeddings && checkedVectors(embeddings, texts.length);
    const nowhere = new Float32Array(corpus.places[0].length);
    const keys = texts.map(keyOf);
    const known = keys.map((key) => corpus.textOfKey.get(key) ?? -1);
    const places = known.map((text, at) => (keys[at] === "" ? nowhere : corpus.places[text]));
    const fresh = [...places.keys()].filter((at) => !places[at]);
    const placed = await placeTexts(
      corpus,
      encoders,
      fresh.map((at) => texts[at]),
      {
        ...supervision,
        embeddings: given && fresh.map((at) => given[at]),
      },
    );
    for (const [order, at] of fresh.entries()) places[at] = placed[order];

    const { boundaries, topics } = findings;
    const predictions: TopicPrediction[] = [];
    for (const [at, place] of places.entries()) {
      await breathe(supervision.signal);
      const own = this.topicOfText.get(known[at]);
      const minMatch =
        known[at] >= 0 && own === undefined ? Number.POSITIVE_INFINITY : settings.minMatch;
      const { topic, match } = assign(boundaries, place, minMatch, own);
      const scores = topics.map(({ name }, own) => [name, matchOf(boundaries.centres[own], place)]);
      predictions.push({
        topic: topic < 0 ? null : topic,
        label: topics[topic]?.name ?? null,
        score: match,
        scores: Object.fromEntries(scores),
      });
    }
    return predictions;
  }

  async evaluate(
    examples: readonly { text: string; label?: string }[],
    options: PredictOptions = {},
  ): Promise<TopicMetrics> {
    if (!Array.isArray(examples) || examples.length === 0) {
      throw new GlossaError("INVALID_INPUT", "The examples must be an array with something in it.");
    }
    const texts = examples.map((example) => example?.text);
    const topics = (await this.predict(texts, options)).map(({ topic }) => topic);
    const labels = examples.flatMap(({ label }) => label ?? []);
    const { lexicon } = this.state.corpus;
    const lemmas: string[][] = [];
    for (const text of texts) {
      await breathe(options.signal);
      lemmas.push(Array.from(new Set(lexicon.read(text)), (term) => lexicon.terms[term].lemma));
    }
    const coherence = topicCoherence(
      this.topics.map(({ words }) => words),
      lemmas,
    );
    return {
      count: texts.length,
      ...(labels.length === texts.length && { nmi: normalizedMutualInformation(labels, topics) }),
      npmi: coherence.reduce((sum, value) => sum + value, 0) / (coherence.length || 1),
      assigned: topics.filter((topic) => topic !== null).length / texts.length,
    };
  }

  /** The rows that have a topic, as a sheet to correct and to train a classifier on. Default: CSV. */
  weakLabels(format: "csv" | "tsv" = "csv"): string {
    const { rows } = this.state.corpus;
    const labelled = this.topics
      .flatMap(({ name, texts }) => texts.map((text) => ({ name, ...text })))
      .sort((a, b) => a.index - b.index)
      .map(({ name, index, match }) => [
        rows[index],
        name,
        name,
        Number(match.toFixed(3)),
        index + 1,
      ]);
    return formatSheet([["text", "label", "suggested", "score", "row"], ...labelled], format);
  }

  /** One HTML page, with a map of the texts. The default `title` is "Topics". */
  async report(options: { title?: string; signal?: AbortSignal } = {}): Promise<string> {
    return reportOf(this.state, this.topicOfText, parseOptions(v.strictObject(titled), options));
  }

  /** Writes the model with its texts, its encoders and `report.html`, which has the `title`. */
  async save(
    folder: string,
    options: PassphraseOptions & { title?: string; signal?: AbortSignal } = {},
  ): Promise<void> {
    const { passphrase, ...ofReport } = parseOptions(saveSchema, options);
    await writeModel(folder, this.state, await this.report(ofReport), { passphrase });
  }

  /** Frees the encoders that it loaded, once no model from `search` needs them. */
  dispose(): void {
    if (!this.isDisposed) this.held.encoders.release();
    this.isDisposed = true;
  }
}
