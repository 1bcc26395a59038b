// A conditional logit model (McFadden, 1974): a candidate's score is the sum of a weight for each
// pair of one of its features and one of the question's contexts.
import type { Supervision } from "@glossa/core";
import { minimize, type Objective, PairIndex } from "@glossa/linear";
import type { Candidate } from "./variable-features.js";

export interface Question {
  /** Ever more general descriptions of what is asked for, so that rare slots learn from others. */
  contexts: readonly string[];
  candidates: readonly Candidate[];
}

/** Candidates share most of their features, so each distinct one is weighed once. */
interface Encoded {
  contexts: number;
  /** `[distinct features, contexts]`: the number of a weight, or -1. */
  pairs: Int32Array;
  /** The distinct features of each candidate, end to end. */
  members: Int32Array;
  offsets: Int32Array;
}

const COST = 0.25;
const ITERATIONS = 70;

function sharesOf({ contexts, pairs, members, offsets }: Encoded, weights: Float32Array) {
  const sums = new Float64Array(pairs.length / contexts);
  for (let feature = 0, at = 0; feature < sums.length; feature++) {
    for (const end = at + contexts; at < end; at++) {
      if (pairs[at] >= 0) sums[feature] += weights[pairs[at]];
    }
  }
  const shares = new Float64Array(offsets.length - 1);
  let [top, total] = [Number.NEGATIVE_INFINITY, 0];
  for (let own = 0; own < shares.length; own++) {
    let score = 0;
    for (let at = offsets[own]; at < offsets[own + 1]; at++) score += sums[members[at]];
    shares[own] = score;
    top = Math.max(top, score);
  }
  for (let own = 0; own < shares.length; own++) {
    shares[own] = Math.exp(Math.max(shares[own] - top, -60));
    total += shares[own];
  }
  for (let own = 0; own < shares.length; own++) shares[own] /= total;
  return shares;
}

/** Any candidate with the right value is right, so their probabilities are summed. */
function addLoss(lesson: Encoded, right: number[], weights: Float32Array, gradient: Float32Array) {
  const { contexts, pairs, members, offsets } = lesson;
  const slopes = sharesOf(lesson, weights);
  const likelihood = right.reduce((sum, own) => sum + slopes[own], 0);
  for (const own of right) slopes[own] -= slopes[own] / likelihood;
  const sums = new Float64Array(pairs.length / contexts);
  for (let own = 0; own < slopes.length; own++) {
    const slope = slopes[own];
    if (Math.abs(slope) < 1e-6) continue;
    for (let at = offsets[own]; at < offsets[own + 1]; at++) sums[members[at]] += slope;
  }
  for (let feature = 0, at = 0; feature < sums.length; feature++) {
    for (const end = at + contexts; at < end; at++) gradient[pairs[at]] += sums[feature];
  }
  return -Math.log(likelihood);
}

export class Ranker {
  private readonly ids: Map<string, number>;
  private readonly index: PairIndex;
  private lessons: { lesson: Encoded; right: number[] }[] = [];

  constructor(
    names: readonly string[] = [],
    pairs: ArrayLike<number> = [],
    private weights: Float32Array = new Float32Array(),
  ) {
    this.ids = new Map(names.map((name, id) => [name, id]));
    this.index = new PairIndex(pairs);
  }

  /** The arguments of the constructor. */
  get stored() {
    return { names: [...this.ids.keys()], pairs: this.index.toJSON(), weights: this.weights };
  }

  /** Keeps a question for `fit`, unless no candidate has the answer. */
  teach(question: Question, answer: string): void {
    const right = question.candidates.flatMap(({ value }, at) => (value === answer ? at : []));
    if (right.length > 0) this.lessons.push({ lesson: this.encode(question, true), right });
  }

  async fit(isOver: () => boolean, { signal, onProgress }: Supervision): Promise<void> {
    const { lessons } = this;
    let evaluations = 0;
    const objective: Objective = (weights, gradient) => {
      let loss = 0;
      for (let at = 0; at < weights.length; at++) {
        loss += (weights[at] * weights[at]) / (2 * COST);
        gradient[at] = weights[at] / COST;
      }
      for (const { lesson, right } of lessons) loss += addLoss(lesson, right, weights, gradient);
      // A gradient of zero ends the search at the next point that is an improvement.
      if (++evaluations > 5 && isOver()) gradient.fill(0);
      return loss;
    };
    const { x } = await minimize(objective, new Float32Array(this.index.size), {
      maxIterations: ITERATIONS,
      signal,
      onProgress: (progress) => onProgress?.({ ...progress, stage: "Learning the parameters" }),
    });
    this.weights = x;
    this.lessons = [];
  }

  /** The probability of each candidate. */
  rank(question: Question): Float64Array {
    return sharesOf(this.encode(question, false), this.weights);
  }

  private encode({ contexts, candidates }: Question, grows: boolean): Encoded {
    const { ids, index } = this;
    const idOf = (name: string) => {
      if (grows && !ids.has(name)) ids.set(name, ids.size);
      return ids.get(name) ?? -1;
    };
    const contextIds = contexts.map(idOf);
    const places = new Map<string, number>();
    const [pairs, members, offsets]: number[][] = [[], [], [0]];
    for (const { features } of candidates) {
      for (const feature of features) {
        let place = places.get(feature);
        if (place === undefined) {
          place = places.size;
          places.set(feature, place);
          const id = idOf(feature);
          for (const own of contextIds)
            pairs.push(grows ? index.add(own, id) : index.find(own, id));
        }
        members.push(place);
      }
      offsets.push(members.length);
    }
    return {
      contexts: contexts.length,
      pairs: Int32Array.from(pairs),
      members: Int32Array.from(members),
      offsets: Int32Array.from(offsets),
    };
  }
}
