// Steering replies toward items, after the vocabulary bias of KBRD (Chen et al., 2019).
import { GlossaError, option, parseOptions } from "@glossa/core";
import * as v from "valibot";
import type { Message } from "../dialogue.js";

export interface Recommendation {
  /** As a reply should spell it. */
  name: string;
  /** Added to the log-probability of the name's first token. Below 0, it discourages. */
  weight: number;
}

/** Called before each reply, with all messages so far. */
export type Recommender = (conversation: {
  context?: string;
  messages: readonly Message[];
}) => readonly Recommendation[] | Promise<readonly Recommendation[]>;

const name = v.pipe(v.string(), v.trim(), v.nonEmpty("must have a character"));
const weight = v.pipe(v.number(), v.finite("must be a finite number"));
const recommendations = v.array(v.object({ name, weight }));

export function checkRecommendations(given: unknown): Recommendation[] {
  const result = v.safeParse(recommendations, given);
  if (result.success) return result.output;
  const problem = 'The option "recommend" must return an array of names with finite weights.';
  throw new GlossaError("INVALID_OPTION", problem, { remedy: "Return [{ name, weight }]." });
}

const schema = v.strictObject({
  items: v.array(v.union([name, v.strictObject({ name, keywords: v.array(name) })])),
  weight: v.optional(weight, 3),
  decay: v.optional(v.pipe(option.nonNegative, v.maxValue(1, "must be at most 1")), 0.7),
});

/** Words between spaces, so that a phrase is found only whole. Unspaced scripts go by character. */
function spaced(text: string): string {
  const words = text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]/gu, " $& ")
    .match(/[\p{L}\p{M}\p{N}]+/gu);
  return words ? ` ${words.join(" ")} ` : "";
}

/**
 * Recommends the items whose name, or one of whose keywords, the conversation mentions. An item in
 * the last message gets `weight` (default 3), multiplied by `decay` (default 0.7) for each message
 * since. Case and punctuation do not matter.
 */
export function mentionedItems(
  items: readonly (string | { name: string; keywords: readonly string[] })[],
  options?: { weight?: number; decay?: number },
): Recommender {
  const settings = parseOptions(schema, { ...options, items });
  const catalogue = settings.items.map((item) => {
    const { name, keywords } = typeof item === "string" ? { name: item, keywords: [] } : item;
    return { name, phrases: [name, ...keywords].map(spaced).filter(Boolean) };
  });
  return ({ context = "", messages }) => {
    const texts = [context, ...messages.map(({ text }) => text)].map(spaced).reverse();
    return catalogue.flatMap(({ name, phrases }) => {
      const age = texts.findIndex((text) => phrases.some((phrase) => text.includes(phrase)));
      return age < 0 ? [] : [{ name, weight: settings.weight * settings.decay ** age }];
    });
  };
}
