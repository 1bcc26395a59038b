// Acts without their values, so that what is learnt about one value serves for all.

import { GlossaError, parseOptions } from "@glossa/core";
import * as v from "valibot";
import type { DialogueAct } from "./acts.js";

export interface AbstractionOptions {
  /** The category of each slot that shares one, as `from` and `to` do. Default: its name in capitals. */
  categories?: Readonly<Record<string, string>>;
  /**
   * Abstracts this one value alone. With `hideOthers`, the other values of its category become
   * `CATEGORY_OTHER`, and cannot be restored.
   */
  only?: { category: string; value: string; hideOthers?: boolean };
}

const abstractionOptions = v.strictObject({
  // Not `v.record`, which drops a slot named `constructor`.
  categories: v.optional(
    v.custom<Readonly<Record<string, string>>>(
      (value) =>
        typeof value === "object" &&
        value !== null &&
        Object.values(value).every((category) => typeof category === "string"),
      "must be an object of strings",
    ),
  ),
  only: v.optional(
    v.strictObject({
      category: v.string(),
      value: v.string(),
      hideOthers: v.optional(v.boolean(), false),
    }),
  ),
});

/**
 * Replaces values with placeholders named for their category: `CITY`, then `CITY_2` for a second
 * city. `values` holds what each stands for.
 */
export function abstractActs(
  acts: readonly DialogueAct[],
  options?: AbstractionOptions,
): { acts: DialogueAct[]; values: Record<string, string> } {
  const { categories = {}, only } = parseOptions(abstractionOptions, options);
  const categoryBySlot = new Map(Object.entries(categories));
  const taken = new Set(acts.map(({ placeholder }) => placeholder));
  const values = new Map<string, string>();
  const abstracted = acts.map((act): DialogueAct => {
    const { value, ...rest } = act;
    if (value === undefined) return rest;
    const slot = act.slot ?? "value";
    const category = categoryBySlot.get(slot) ?? slot.toUpperCase();
    if (only && (category !== only.category || value !== only.value)) {
      const isHidden = only.hideOthers && category === only.category;
      return isHidden ? { ...rest, placeholder: `${category}_OTHER` } : { ...act };
    }
    let placeholder = category;
    for (let n = 2; taken.has(placeholder) && values.get(placeholder) !== value; n++) {
      placeholder = `${category}_${n}`;
    }
    taken.add(placeholder);
    values.set(placeholder, value);
    return { ...rest, placeholder };
  });
  return { acts: abstracted, values: Object.fromEntries(values) };
}

/** Fills every placeholder with its entry of `values`. One without an entry is an error. */
export function instantiateActs(
  acts: readonly DialogueAct[],
  values: Readonly<Record<string, string>>,
): DialogueAct[] {
  return acts.map(({ placeholder, ...act }) => {
    if (placeholder === undefined) return act;
    const value = Object.hasOwn(values, placeholder) ? values[placeholder] : undefined;
    if (typeof value !== "string") {
      throw new GlossaError("INVALID_ACT", `There is no value for <${placeholder}>.`);
    }
    return { ...act, value };
  });
}
