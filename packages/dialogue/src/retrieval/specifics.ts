// Which words commit a reply to something that the conversation may not support.
import { breathe } from "@glossa/core";
import type { Example } from "./word-network.js";
import { isRepeat, tally } from "./words.js";

/** A capital inside a sentence. */
const NAME = /(?<=[\p{L}\p{N},] )\p{Lu}[\p{L}\p{M}]+/gu;
/** Replies' worth of doubt, so that a word seen once or twice is not judged by that alone. */
const SMOOTHING = 2;

/**
 * From 0 to 1 for each word of the replies. Numbers and names are specific. So is a word that the
 * assistant hardly says unless it has come up, such as `Friday` or `cheap`, and a very rare one.
 */
export async function specificities(
  examples: readonly (Example & { reply: string })[],
  signal?: AbortSignal,
): Promise<Map<string, number>> {
  const inReplies = tally(examples.map(({ words }) => words));
  const asNames = tally(
    examples.map(({ reply }) => new Set(reply.match(NAME)?.map((name) => name.toLowerCase()))),
  );
  const [inCues, inBoth] = [new Map<string, number>(), new Map<string, number>()];
  for (const { cue, words } of examples) {
    await breathe(signal);
    const mentioned = mentionedIn(cue);
    for (const word of mentioned) inCues.set(word, (inCues.get(word) ?? 0) + 1);
    for (const word of words)
      if (mentioned.has(word)) inBoth.set(word, (inBoth.get(word) ?? 0) + 1);
  }
  const specificityOf = (word: string, count: number) => {
    if (isRepeat(word)) return 0;
    if (/\p{N}/u.test(word)) return 1;
    const byChance = (inCues.get(word) ?? 0) / (examples.length + 1);
    const echoed = (inBoth.get(word) ?? 0) / (count + SMOOTHING);
    const isRare = count < examples.length / 2000;
    const named = (asNames.get(word) ?? 0) / count;
    return Math.max(
      named,
      isRare ? 0.5 : 0,
      Math.max(0, (echoed - byChance) / (1 - byChance)) ** 2,
    );
  };
  return new Map([...inReplies].map(([word, count]) => [word, specificityOf(word, count)]));
}

export function mentionedIn({ mentions }: Example["cue"]): Set<string> {
  const mentioned = new Set<string>();
  for (const part of mentions)
    for (const words of part) for (const word of words) mentioned.add(word);
  return mentioned;
}
