import { GlossaError } from "@glossa/core";
import type { Hypothesis, Message } from "../dialogue.js";
import {
  type Combine,
  checkWeighted,
  combined,
  dividedBy,
  likeliestFirst,
  massOf,
  type PruneOptions,
  pruning,
} from "./combine.js";
import { logDomain } from "./log-domain.js";

const textOf = ({ text }: Hypothesis) => text;

/** Readings of one utterance that exclude each other. Every method gives a new list. */
export class NBestList {
  /** Distinct texts, the likeliest first; ties keep their order. */
  readonly hypotheses: readonly Hypothesis[];

  /** The probabilities of a repeated text add up. */
  constructor(hypotheses: readonly Hypothesis[] = []) {
    checkWeighted(hypotheses);
    const plain = hypotheses.map(({ text, probability }) => ({ text, probability }));
    this.hypotheses = likeliestFirst(combined(plain, "add", textOf));
  }

  /** A normalised list from natural logarithms of any scale, as recognisers give them. */
  static fromLogScores(scored: readonly { text: string; score: number }[]): NBestList {
    const at = scored.findIndex(({ score }) => typeof score !== "number" || !(score < Infinity));
    if (at >= 0) {
      throw new GlossaError("INVALID_INPUT", `The score at index ${at} is ${scored[at].score}.`);
    }
    const probabilities = logDomain.toLinear(logDomain.normalize(scored.map(({ score }) => score)));
    return new NBestList(scored.map(({ text }, at) => ({ text, probability: probabilities[at] })));
  }

  /** Undefined in an empty list. */
  get best(): Hypothesis | undefined {
    return this.hypotheses[0];
  }

  /** The probability that none of them is right. */
  get remainder(): number {
    return Math.max(0, 1 - massOf(this.hypotheses));
  }

  /** Texts in both lists are combined, by default with `max`; the others stay as they are. */
  merge(other: NBestList, combine: Combine = "max"): NBestList {
    checkWeighted(other?.hypotheses);
    return new NBestList(combined([...this.hypotheses, ...other.hypotheses], combine, textOf));
  }

  /** Scales the probabilities to a sum of 1, unless all are 0. */
  normalize(): NBestList {
    return new NBestList(dividedBy(this.hypotheses, massOf(this.hypotheses) || 1));
  }

  /** Drops unlikely hypotheses, and leaves the others' probabilities as they are. */
  prune(options?: PruneOptions): NBestList {
    return new NBestList(pruning(options)(this.hypotheses));
  }

  /** A user's message for an agent to observe. */
  toMessage(): Message {
    return { role: "user", text: this.best?.text ?? "", hypotheses: this.hypotheses };
  }

  /** What the constructor takes. */
  toJSON(): readonly Hypothesis[] {
    return this.hypotheses;
  }
}
