// A small network takes long to learn to repeat a name or a time from earlier in a conversation.
// So tokens in view get a learned bias, as in cache language models (Kuhn and De Mori, 1990): by
// how many turns ago they occurred, and by how many of the tokens before them match the last ones.
import { Random } from "@glossa/core";
import { type Parameters, type Tensor, tf } from "@glossa/tensors";
import type { Transcript } from "./transcript.js";

export const COPYING = "copying";

/** This turn, the last, the one before, and all earlier ones. */
const AGES = 4;
const LONGEST_MATCH = 4;

// The weights of each role are rows as long as the vocabulary.
const BY_TOKEN = 0; // a row for each age
const BY_MATCHED_TOKEN = AGES; // two rows: in this turn, and in another
const BY_TOKEN_BEFORE = AGES + 2; // the same
const SHARED = AGES + 4; // by length of match, and age
const ROWS = AGES + 5;

/** Tokens, and the places of those that are predicted. */
export interface Passage {
  ids: readonly number[];
  targets: readonly number[];
}

export class Copying {
  private readonly weights: tf.Variable;
  private readonly size: number;
  /** For each token: -1 until it is seen, then its longest match, and that match's age. */
  private readonly lengths: Int8Array;
  private readonly ages: Int8Array;

  /** Adds its weights, all zero, to those of a network. */
  constructor(
    parameters: Parameters,
    private readonly transcript: Transcript,
  ) {
    this.size = transcript.tokenizer.vocabularySize;
    const scope = parameters.scope({ random: new Random(0) });
    this.weights = scope.weight(COPYING, [2 * ROWS, this.size], 0, { decay: false });
    this.lengths = new Int8Array(this.size);
    this.ages = new Int8Array(this.size);
  }

  /** What to add to the logits of the passages' targets, `[targets, vocabulary]`. */
  bias(passages: readonly Passage[]): Tensor {
    const { size } = this;
    // Pairs of a place in the result and a place in the weights.
    const links: number[] = [];
    let rows = 0;
    for (const { ids, targets } of passages) {
      for (const place of targets) this.link(ids, place, size * rows++, links);
    }
    const sum = (from: Tensor, side: 0 | 1, shape: number[]) => {
      const values = from.dataSync();
      const sums = new Float32Array(shape[0] * shape[1]);
      for (let at = 0; at < links.length; at += 2) {
        sums[links[at + side]] += values[links[at + 1 - side]];
      }
      return tf.tensor(sums, shape);
    };
    return tf.customGrad((weights) => ({
      value: sum(weights as Tensor, 0, [rows, size]),
      gradFunc: (gradient: Tensor) => sum(gradient, 1, this.weights.shape),
    }))(this.weights);
  }

  /** For generation: a function that adds the bias to the scores of the token after `ids`. */
  adder(): (ids: readonly number[], scores: Float32Array) => void {
    const values = this.weights.dataSync();
    return (ids, scores) => {
      const links: number[] = [];
      this.link(ids, ids.length, 0, links);
      for (let at = 0; at < links.length; at += 2) scores[links[at]] += values[links[at + 1]];
    };
  }

  /** Lists the weights that apply to each candidate for `place`, from the tokens before it alone. */
  private link(ids: readonly number[], place: number, offset: number, links: number[]): void {
    const { size, lengths, ages } = this;
    const { end, marks } = this.transcript;
    // At the start of a turn its role is not known yet, so it counts as that of the turn before.
    const mark = ids[place > 1 ? ids.lastIndexOf(end, place - 2) + 1 : 0];
    const first = mark === marks.assistant[0] ? 0 : ROWS;
    const row = (number: number) => size * (first + number);
    const matched: number[] = [];
    lengths.fill(-1);
    for (let at = place - 1, age = 0; at >= 0; at--) {
      const token = ids[at];
      if (token === end) {
        age = Math.min(age + 1, AGES - 1);
        continue;
      }
      if (lengths[token] < 0) {
        lengths[token] = 0;
        links.push(offset + token, row(BY_TOKEN + age) + token, offset + token, row(SHARED) + age);
      }
      let length = 0;
      const most = Math.min(at, LONGEST_MATCH);
      while (length < most && ids[at - 1 - length] === ids[place - 1 - length]) length++;
      if (length <= lengths[token]) continue;
      if (lengths[token] === 0) matched.push(token);
      lengths[token] = length;
      ages[token] = age;
    }
    for (const token of matched) {
      const other = Math.min(1, ages[token]);
      links.push(offset + token, row(BY_MATCHED_TOKEN + other) + token);
      links.push(offset + token, row(BY_TOKEN_BEFORE + other) + ids[place - 1]);
      links.push(offset + token, row(SHARED) + AGES * lengths[token] + ages[token]);
    }
  }
}
