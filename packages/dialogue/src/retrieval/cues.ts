// What a reply is chosen by: the conversation so far, as vectors.
import { breathe, type Supervision } from "@glossa/core";
import { type TfidfVectorizer, topK } from "@glossa/linear";
import { splitAddress } from "../data/threads.js";
import type { Dialogue, Hypothesis, Message } from "../dialogue.js";
import { wordsOf } from "./words.js";

/** Messages that are read before a reply. */
export const WINDOW = 32;
/** A cue has three parts: what the user just said, the assistant's last message, and the rest. */
export const PARTS = 3;
/** In the third part, each message counts this much of the one after it. */
const DECAY = 0.8;
const MOST_TERMS = [200, 120, 64];

/** The messages before a reply, and the pinned context. */
export interface Situation {
  context?: string;
  messages: readonly Message[];
}

interface Terms {
  columns: Int32Array;
  values: Float32Array;
}

export interface Cue {
  /** The TF-IDF vector of each part, of unit length. The last column marks an empty part. */
  terms: Terms[];
  /** The embedding of the user's last words, then that of their earlier ones. */
  meaning: Float32Array;
  /** The words of each text in each part. */
  mentions: string[][][];
  /** The words of each of the assistant's messages. */
  said: string[][];
}

/** The texts of a message, with probabilities that add up to 1. */
function readingsOf({ text, hypotheses = [] }: Message): Hypothesis[] {
  const total = hypotheses.reduce((sum, { probability }) => sum + probability, 0);
  if (!(total > 0)) return [{ text, probability: 1 }];
  return hypotheses
    .filter(({ probability }) => probability > 0)
    .map((one) => ({ text: one.text, probability: one.probability / total }));
}

/** Each assistant message with its situation. Calls on other speakers, as in `ann: hi`, are cut. */
export function exchangesOf({ context, turns }: Dialogue): (Situation & { reply: string })[] {
  const speakers = new Set<string | undefined>();
  const messages = turns
    .filter((turn) => turn.role !== "action")
    .map((message) => {
      const { name, rest } = splitAddress(message.text);
      const isAddressed = name !== undefined && rest !== "" && speakers.has(name);
      speakers.add(message.speaker);
      return isAddressed ? { ...message, text: rest } : message;
    });
  return messages.flatMap(({ role, text }, at) =>
    role === "assistant"
      ? { context, messages: messages.slice(Math.max(0, at - WINDOW), at), reply: text }
      : [],
  );
}

/** The distinct texts of some situations: all of them, or those of one role. */
export function textsOf(situations: readonly Situation[], role?: Message["role"]): string[] {
  const texts = new Set<string>();
  for (const message of new Set(situations.flatMap(({ messages }) => messages))) {
    if (role && message.role !== role) continue;
    for (const { text } of readingsOf(message)) texts.add(text);
  }
  if (!role) for (const { context } of situations) if (context) texts.add(context);
  return [...texts];
}

type Source = { text: string; weight: number; role?: Message["role"] };

function partsOf({ context, messages }: Situation): Source[][] {
  const parts: Source[][] = [[], [], context ? [{ text: context, weight: DECAY }] : []];
  const lastHeard = messages.findLastIndex(({ role }) => role === "user");
  const lastSaid = messages.findLastIndex(({ role }) => role === "assistant");
  const runStart = messages.findLastIndex(({ role }, at) => at < lastHeard && role !== "user") + 1;
  for (const [at, message] of messages.entries()) {
    const part = at >= runStart && at <= lastHeard ? 0 : at === lastSaid ? 1 : 2;
    // Of several messages in a row, the last is the one to answer.
    const age = part === 0 ? 3 * (lastHeard - at) : Math.max(0, lastSaid - at - 1);
    for (const { text, probability } of readingsOf(message)) {
      parts[part].push({ text, weight: probability * DECAY ** age, role: message.role });
    }
  }
  return parts;
}

function normalize(values: Float32Array): Float32Array {
  const length = Math.sqrt(values.reduce((sum, value) => sum + value * value, 0)) || 1;
  for (let at = 0; at < values.length; at++) values[at] /= length;
  return values;
}

/** The embeddings of what users said. Without an encoder they have no dimensions. */
export interface Meanings {
  dimensions: number;
  vectors: ReadonlyMap<string, Float32Array>;
}

export class CueReader {
  private readonly sums: Float32Array;

  constructor(readonly vectorizer: TfidfVectorizer) {
    this.sums = new Float32Array(vectorizer.size);
  }

  /** Columns of each part. */
  get width(): number {
    return this.vectorizer.size + 1;
  }

  async read(
    situations: readonly Situation[],
    meanings: Meanings,
    { signal }: Supervision,
  ): Promise<Cue[]> {
    const known = new Map<string, Terms & { words: string[] }>();
    const lookUp = (text: string) => {
      let reading = known.get(text);
      if (!reading) {
        const { indices, values } = this.vectorizer.transform([text]);
        reading = { columns: indices.slice(), values: values.slice(), words: wordsOf(text) };
        known.set(text, reading);
      }
      return reading;
    };
    const cues: Cue[] = [];
    for (const situation of situations) {
      await breathe(signal);
      const parts = partsOf(situation);
      const meaning = new Float32Array(2 * meanings.dimensions);
      addMeanings(parts[0], meanings, meaning.subarray(0, meanings.dimensions));
      addMeanings(parts[2], meanings, meaning.subarray(meanings.dimensions));
      const own = situation.messages.filter(({ role }) => role === "assistant");
      cues.push({
        terms: parts.map((part, at) => this.sum(part, lookUp, MOST_TERMS[at])),
        meaning,
        mentions: parts.map((part) => part.map(({ text }) => lookUp(text).words)),
        said: own.map(({ text }) => lookUp(text).words),
      });
    }
    return cues;
  }

  /** The `most` heaviest terms of the weighted sum. */
  private sum(sources: Source[], termsOf: (text: string) => Terms, most: number): Terms {
    if (sources.length === 0) {
      return { columns: Int32Array.of(this.vectorizer.size), values: Float32Array.of(1) };
    }
    const { sums } = this;
    const used: number[] = [];
    for (const { text, weight } of sources) {
      const { columns, values } = termsOf(text);
      for (let at = 0; at < columns.length; at++) {
        const isNew = sums[columns[at]] === 0;
        sums[columns[at]] += weight * values[at];
        if (isNew && sums[columns[at]] > 0) used.push(columns[at]);
      }
    }
    const weights = used.map((column) => sums[column]);
    const kept = used.length > most ? topK(weights, most).map((at) => used[at]) : used;
    const values = new Float32Array(kept.map((column) => sums[column]));
    for (const column of used) sums[column] = 0;
    return { columns: new Int32Array(kept), values: normalize(values) };
  }
}

function addMeanings(sources: Source[], { vectors }: Meanings, sum: Float32Array): void {
  for (const { text, weight, role } of sources) {
    const vector = role === "user" ? vectors.get(text) : undefined;
    if (vector) for (let at = 0; at < sum.length; at++) sum[at] += weight * vector[at];
  }
  normalize(sum);
}
