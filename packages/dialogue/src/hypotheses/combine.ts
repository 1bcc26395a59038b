// What n-best lists and confusion networks have in common.

import { GlossaError, option, parseOptions } from "@glossa/core";
import * as v from "valibot";

/** How two probabilities of the same thing become one; `new` takes the second. */
export type Combine = "new" | "max" | "add" | "arithmetic" | "harmonic";

export interface PruneOptions {
  /** The least probability to keep. Default: 0.001. */
  threshold?: number;
  /** The most alternatives to keep. Default: all. */
  count?: number;
}

const RULES: Record<Combine, (old: number, fresh: number) => number> = {
  new: (_, fresh) => fresh,
  max: Math.max,
  add: (old, fresh) => old + fresh,
  arithmetic: (old, fresh) => (old + fresh) / 2,
  harmonic: (old, fresh) => 2 / (1 / old + 1 / fresh),
};

const mergeOptions = v.strictObject({ combine: v.picklist(Object.keys(RULES) as Combine[]) });
const pruneOptions = v.strictObject({
  threshold: v.optional(option.nonNegative, 0.001),
  count: v.optional(option.wholeNumber(1)),
});

interface Weighted {
  text: string;
  probability: number;
}

export function checkWeighted(items: readonly Weighted[]): void {
  if (!Array.isArray(items)) {
    throw new GlossaError("INVALID_INPUT", "Hypotheses must be an array of { text, probability }.");
  }
  const at = items.findIndex(
    (item) =>
      typeof item?.text !== "string" || !Number.isFinite(item.probability) || item.probability < 0,
  );
  if (at >= 0) {
    throw new GlossaError(
      "INVALID_INPUT",
      `The hypothesis at index ${at} needs a text and a finite probability of at least 0.`,
      { remedy: "For logarithms, use NBestList.fromLogScores." },
    );
  }
}

/** One item for each key, where the key first occurred. */
export function combined<Item extends Weighted>(
  items: readonly Item[],
  combine: Combine,
  keyOf: (item: Item) => string,
): Item[] {
  const rule = RULES[parseOptions(mergeOptions, { combine }).combine];
  const distinct = new Map<string, Item>();
  for (const item of items) {
    const old = distinct.get(keyOf(item));
    const probability = old ? rule(old.probability, item.probability) : item.probability;
    distinct.set(keyOf(item), { ...item, probability });
  }
  return [...distinct.values()];
}

export function likeliestFirst<Item extends Weighted>(items: readonly Item[]): Item[] {
  return items.toSorted((a, b) => b.probability - a.probability);
}

export function massOf(items: readonly Weighted[]): number {
  return items.reduce((sum, { probability }) => sum + probability, 0);
}

export function dividedBy<Item extends Weighted>(items: readonly Item[], total: number): Item[] {
  return items.map((item) => ({ ...item, probability: item.probability / total }));
}

/** Gives a function that prunes alternatives, which come likeliest first. */
export function pruning(options: PruneOptions | undefined) {
  const { threshold, count } = parseOptions(pruneOptions, options);
  return <Item extends Weighted>(items: readonly Item[]): Item[] =>
    items.filter(({ probability }) => probability >= threshold).slice(0, count);
}
