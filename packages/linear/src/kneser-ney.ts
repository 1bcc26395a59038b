import { breathe, GlossaError, option, parseOptions } from "@glossa/core";
import * as v from "valibot";
import { PairIndex } from "./pair-index.js";

export interface KneserNeyOptions {
  /** Token ids run from 0 to `vocabularySize - 1`. That number itself stands for the end. */
  vocabularySize: number;
  /** The longest n-gram, up to 10. Default 3. */
  order?: number;
  signal?: AbortSignal;
}

/** All that a model is made of. */
export interface KneserNeyCounts {
  vocabularySize: number;
  order: number;
  /** Pairs of a context and the token before it. Context 0 is empty; pair `n` is context `n + 1`. */
  contexts: Int32Array;
  /** Pairs of a context and the token after it. */
  grams: Int32Array;
  counts: Int32Array;
}

const START = -1;
const schema = v.strictObject({
  vocabularySize: option.wholeNumber(1),
  order: v.optional(v.pipe(option.wholeNumber(1), v.maxValue(10, "must be at most 10")), 3),
  signal: option.supervision.signal,
});

function checkToken(token: number, limit: number): number {
  if (Number.isInteger(token) && token >= 0 && token < limit) return token;
  throw new GlossaError(
    "INVALID_INPUT",
    `A token id must be from 0 to ${limit - 1}, not ${token}.`,
  );
}

/** An n-gram language model with interpolated Kneser-Ney smoothing (Chen and Goodman, 1998). */
export class KneserNeyModel {
  private readonly contexts: PairIndex;
  private readonly grams: PairIndex;
  /** Of each context: the sum of its counts, and how many different tokens follow it. */
  private readonly totals: Int32Array;
  private readonly kinds: Int32Array;
  /** For each length of context. */
  private readonly discounts: number[];

  /** Restores a model from the result of `toJSON`. */
  constructor(private readonly stored: KneserNeyCounts) {
    const { contexts, grams, counts, order } = stored;
    this.contexts = new PairIndex(contexts);
    this.grams = new PairIndex(grams);
    const lengths = new Uint8Array(this.contexts.size + 1);
    for (let at = 1; at < lengths.length; at++) lengths[at] = lengths[contexts[2 * at - 2]] + 1;
    this.totals = new Int32Array(lengths.length);
    this.kinds = new Int32Array(lengths.length);
    const [once, twice] = [new Int32Array(order), new Int32Array(order)];
    for (let gram = 0; gram < counts.length; gram++) {
      const context = grams[2 * gram];
      this.totals[context] += counts[gram];
      this.kinds[context]++;
      if (counts[gram] <= 2) (counts[gram] === 1 ? once : twice)[lengths[context]]++;
    }
    this.discounts = Array.from(once, (ones, at) =>
      ones > 0 && twice[at] > 0 ? ones / (ones + 2 * twice[at]) : 0.75,
    );
  }

  /** Counts sequences of token ids. Their starts and ends are added here. */
  static async train(
    sequences: Iterable<ArrayLike<number>>,
    options: KneserNeyOptions,
  ): Promise<KneserNeyModel> {
    const { vocabularySize, order, signal } = parseOptions(schema, options);
    const [contexts, grams] = [new PairIndex(), new PairIndex()];
    const counts: number[] = [];
    const path = new Int32Array(order);
    for (const tokens of sequences) {
      await breathe(signal);
      for (let at = 0; at <= tokens.length; at++) {
        const token = at < tokens.length ? checkToken(tokens[at], vocabularySize) : vocabularySize;
        const longest = Math.min(order - 1, at + 1);
        for (let back = 1; back <= longest; back++) {
          path[back] = contexts.add(path[back - 1], back > at ? START : tokens[at - back]) + 1;
        }
        // A shorter n-gram counts the different tokens before it, so only a new one passes down.
        for (let length = longest; length >= 0; length--) {
          const gram = grams.add(path[length], token);
          if (gram === counts.length) counts.push(0);
          if (counts[gram]++ > 0) break;
        }
      }
    }
    const pairs = { contexts: contexts.toJSON(), grams: grams.toJSON() };
    return new KneserNeyModel({ vocabularySize, order, ...pairs, counts: Int32Array.from(counts) });
  }

  /** The probability of `token` after `history`, which runs from the start of its sequence. */
  probability(history: ArrayLike<number>, token: number): number {
    checkToken(token, this.stored.vocabularySize + 1);
    return this.estimate(history, history.length, token).probability;
  }

  /**
   * For each token and then for the end: its natural log probability, and the length of the longest
   * n-gram ending there that training saw (0 for an unseen token).
   */
  score(tokens: ArrayLike<number>): { logProbabilities: number[]; orders: number[] } {
    const { vocabularySize } = this.stored;
    const [logProbabilities, orders]: number[][] = [[], []];
    for (let at = 0; at <= tokens.length; at++) {
      const token = at < tokens.length ? checkToken(tokens[at], vocabularySize) : vocabularySize;
      const { probability, order } = this.estimate(tokens, at, token);
      logProbabilities.push(Math.log(probability));
      orders.push(order);
    }
    return { logProbabilities, orders };
  }

  /** Numbers and typed arrays, to store as safetensors. */
  toJSON(): KneserNeyCounts {
    return this.stored;
  }

  private estimate(history: ArrayLike<number>, at: number, token: number) {
    let probability = 1 / (this.stored.vocabularySize + 1);
    let order = 0;
    for (let length = 0, context = 0; this.totals[context] > 0; ) {
      const gram = this.grams.find(context, token);
      const discount = this.discounts[length++];
      const own = gram < 0 ? 0 : this.stored.counts[gram] - discount;
      probability = (own + discount * this.kinds[context] * probability) / this.totals[context];
      if (gram >= 0) order = length;
      context = this.contexts.find(context, length > at ? START : history[at - length]) + 1;
      if (context === 0) break;
    }
    return { probability, order };
  }
}
