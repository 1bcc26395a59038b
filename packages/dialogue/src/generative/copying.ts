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

/** Tokens, and the places of those that are predicted, in order. */
export interface Passage {
  ids: readonly number[];
  targets: readonly number[];
}

/** Says that the weight at `weight` is added to the logit of `token`, for the `target`-th place. */
type Link = (target: number, token: number, weight: number) => void;

export class Copying {
  private readonly weights: tf.Variable;
  private readonly size: number;

  /** Adds its weights, all zero, to those of a network. */
  constructor(
    parameters: Parameters,
    private readonly transcript: Transcript,
  ) {
    this.size = transcript.tokenizer.vocabularySize;
    const scope = parameters.scope({ random: new Random(0) });
    this.weights = scope.weight(COPYING, [2 * ROWS, this.size], 0);
  }

  /** What to add to the logits of the passages' targets, `[targets, vocabulary]`. */
  bias(passages: readonly Passage[]): Tensor {
    const { size } = this;
    // Pairs of a place in the result and a place in the weights.
    let links = new Int32Array(1 << 16);
    let [count, rows] = [0, 0];
    for (const passage of passages) {
      this.link(passage, (target, token, weight) => {
        if (count === links.length) {
          const full = links;
          links = new Int32Array(4 * count);
          links.set(full);
        }
        links[count++] = size * (rows + target) + token;
        links[count++] = weight;
      });
      rows += passage.targets.length;
    }
    const sum = (from: Tensor, side: 0 | 1, shape: number[]) => {
      const values = from.dataSync();
      const sums = new Float32Array(shape[0] * shape[1]);
      for (let at = 0; at < count; at += 2) sums[links[at + side]] += values[links[at + 1 - side]];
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
    return (ids, scores) =>
      this.link({ ids, targets: [ids.length] }, (_, token, weight) => {
        scores[token] += values[weight];
      });
  }

  /** Reads a passage once. The weights that apply at a target follow from the tokens before it. */
  private link({ ids, targets }: Passage, link: Link): void {
    const { size } = this;
    const { end, marks } = this.transcript;
    const seen: number[] = [];
    // By token: where it last stood. By place: where its token stood before, and its turn.
    const latest = new Int32Array(size).fill(-1);
    const [earlier, turns] = [new Int32Array(ids.length), new Int32Array(ids.length)];
    let [turn, mark] = [0, ids[0]];
    const ageAt = (place: number) => Math.min(turn - turns[place], AGES - 1);

    for (let last = 0, target = 0; target < targets.length; last++) {
      const id = ids[last];
      // At the start of a turn its role is not known yet, so it counts as that of the turn before.
      if (last > 0 && ids[last - 1] === end) mark = id;
      turns[last] = turn;
      earlier[last] = latest[id];
      latest[id] = last;
      if (id === end) turn++;
      else if (earlier[last] < 0) seen.push(id);
      if (last + 1 < targets[target]) continue;

      const first = mark === marks.assistant[0] ? 0 : ROWS;
      const shared = size * (first + SHARED);
      for (const token of seen) {
        const age = ageAt(latest[token]);
        link(target, token, size * (first + BY_TOKEN + age) + token);
        link(target, token, shared + age);
      }
      for (const [token, { length, place }] of matchesOf(ids, last, earlier)) {
        if (token === end) continue;
        const age = ageAt(place);
        const other = Math.min(1, age);
        link(target, token, size * (first + BY_MATCHED_TOKEN + other) + token);
        link(target, token, size * (first + BY_TOKEN_BEFORE + other) + id);
        link(target, token, shared + AGES * length + age);
      }
      target++;
    }
  }
}

/** Each token that has followed the one at `last`, with the latest of its longest matches. */
function matchesOf(ids: readonly number[], last: number, earlier: Int32Array) {
  const matches = new Map<number, { length: number; place: number }>();
  for (let at = earlier[last]; at >= 0; at = earlier[at]) {
    const most = Math.min(at + 1, LONGEST_MATCH);
    let length = 1;
    while (length < most && ids[at - length] === ids[last - length]) length++;
    const place = at + 1;
    if (length > (matches.get(ids[place])?.length ?? 0)) matches.set(ids[place], { length, place });
  }
  return matches;
}
