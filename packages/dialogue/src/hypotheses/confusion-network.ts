import { option, parseOptions } from "@glossa/core";
import * as v from "valibot";
import type { Hypothesis } from "../dialogue.js";
import { formatActs, parseActs } from "./acts.js";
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
import { logAdd } from "./log-domain.js";
import { NBestList } from "./n-best.js";
import { alignWords } from "./word-alignment.js";

/** A word, a dialogue act, or anything else that may be part of an utterance. */
export interface Fact extends Hypothesis {
  /** Facts of one group exclude each other. Default: the text, so that the fact stands alone. */
  group?: string;
}

type GroupedFact = Required<Fact>;

/** What is left of 1 after adding up probabilities may be no more than rounding. */
const ROUNDING = 1e-12;

const networkOptions = v.strictObject({ separator: v.optional(v.string(), " ") });
const listOptions = v.strictObject({ count: v.optional(option.wholeNumber(1), 10) });
const keyOf = ({ group, text }: GroupedFact) => JSON.stringify([group, text]);

/**
 * Uncertainty part by part: a row of independent groups, in each of which one fact holds or, with
 * the probability that is left, none. Every method gives a new network.
 */
export class ConfusionNetwork {
  /** In the order in which they were first named, each with its likeliest fact first. */
  readonly groups: readonly (readonly GroupedFact[])[];
  private readonly separator: string;

  /** Repeated facts add up. The `separator`, a space by default, joins facts into a text. */
  constructor(facts: readonly Fact[] = [], options?: { separator?: string }) {
    this.separator = parseOptions(networkOptions, options).separator;
    checkWeighted(facts);
    const named = facts.map(({ text, probability, group = text }) => ({
      text,
      probability,
      group,
    }));
    const groups = new Map<string, GroupedFact[]>();
    for (const fact of combined(named, "add", keyOf)) {
      const members = groups.get(fact.group);
      if (members) members.push(fact);
      else groups.set(fact.group, [fact]);
    }
    this.groups = [...groups.values()].map(likeliestFirst);
  }

  /** Aligns the words of a list. Each place is a group, named by its number from 0. */
  static fromWords(list: NBestList): ConfusionNetwork {
    checkWeighted(list?.hypotheses);
    const facts = alignWords(list.hypotheses).flatMap((column, place) =>
      [...column].map(([text, probability]) => ({ text, probability, group: String(place) })),
    );
    return new ConfusionNetwork(facts);
  }

  /**
   * Splits a list of texts such as `inform(food=thai)&request(area)` into acts. The values of one
   * type and slot are a group, unless some hypothesis holds two of them.
   */
  static fromActs(list: NBestList): ConfusionNetwork {
    checkWeighted(list?.hypotheses);
    const compatible = new Set<string>();
    const facts = list.hypotheses.flatMap(({ text, probability }) => {
      const groupByAct = new Map(
        parseActs(text).map((act) => [
          formatActs([act]),
          formatActs([{ type: act.type, slot: act.slot }]),
        ]),
      );
      const seen = new Set<string>();
      for (const group of groupByAct.values()) (seen.has(group) ? compatible : seen).add(group);
      return [...groupByAct].map(([act, group]) => ({ text: act, probability, group }));
    });
    return new ConfusionNetwork(
      facts.map((fact) => (compatible.has(fact.group) ? { ...fact, group: fact.text } : fact)),
      { separator: "&" },
    );
  }

  /** What the constructor takes. */
  get facts(): GroupedFact[] {
    return this.groups.flat();
  }

  /** The probability of a fact, in its likeliest group; 0 if it is absent. */
  probabilityOf(text: string): number {
    const found = this.facts.filter((fact) => fact.text === text);
    return likeliestFirst(found)[0]?.probability ?? 0;
  }

  /** Facts in both networks are combined, by default with `max`; the others stay as they are. */
  merge(other: ConfusionNetwork, combine: Combine = "max"): ConfusionNetwork {
    checkWeighted(other?.facts);
    return this.holding(combined([...this.facts, ...other.facts], combine, keyOf));
  }

  /** Scales down to 1 each group that adds up to more. */
  normalize(): ConfusionNetwork {
    return this.holding(
      this.groups.flatMap((group) => dividedBy(group, Math.max(1, massOf(group)))),
    );
  }

  /** Drops unlikely facts; `count` applies to each group. */
  prune(options?: PruneOptions): ConfusionNetwork {
    return this.holding(this.groups.flatMap(pruning(options)));
  }

  /** The likeliest paths through the normalised network, 10 by default. Equal texts add up. */
  toNBest(options?: { count?: number }): NBestList {
    const { count } = parseOptions(listOptions, options);
    let beam: [text: string, logProbability: number][] = [["", 0]];
    for (const group of this.normalize().groups) {
      const none = 1 - massOf(group);
      const choices = [
        ...group.slice(0, count).filter(({ probability }) => probability > 0),
        ...(none > ROUNDING ? [{ text: "", probability: none }] : []),
      ];
      const grown = new Map<string, number>();
      for (const [start, score] of beam) {
        for (const { text, probability } of choices) {
          const path = start && text ? start + this.separator + text : start + text;
          grown.set(path, logAdd(grown.get(path) ?? -Infinity, score + Math.log(probability)));
        }
      }
      beam = [...grown].sort((a, b) => b[1] - a[1]).slice(0, count);
    }
    return new NBestList(beam.map(([text, score]) => ({ text, probability: Math.exp(score) })));
  }

  private holding(facts: Fact[]): ConfusionNetwork {
    return new ConfusionNetwork(facts, { separator: this.separator });
  }
}
