// What is done to the scores before each token of a reply.
import type { NextToken } from "@glossa/transformer";
import type { Learned } from "./learning.js";
import type { Recommendation } from "./recommender.js";
import type { View } from "./transcript.js";

const FORBIDDEN = Number.NEGATIVE_INFINITY;

/** Whether the first `count` of `part` stand in `ids` at `start`. */
function standsAt(ids: readonly number[], start: number, part: readonly number[], count: number) {
  for (let at = 0; at < count; at++) if (ids[start + at] !== part[at]) return false;
  return true;
}

/** Unlike the loop's own `blockNgrams`, this lets a reply repeat what the history says. */
function blockRepeats({ ids, scores }: NextToken, size: number): void {
  const last = ids.length - (size - 1);
  const ending = ids.slice(last);
  for (let start = 0; start < last; start++) {
    if (standsAt(ids, start, ending, size - 1)) scores[ids[start + size - 1]] = FORBIDDEN;
  }
}

/** Favours each name's next token, the more the further it has come, until it has been said. */
function favour({ ids, scores }: NextToken, items: { tokens: number[]; weight: number }[]): void {
  const biases = new Map<number, number>();
  for (const { tokens, weight } of items) {
    const isSaid = ids.some((_, start) => standsAt(ids, start, tokens, tokens.length));
    if (isSaid && weight > 0) continue;
    let begun = Math.min(ids.length, tokens.length - 1);
    while (!standsAt(ids, ids.length - begun, tokens, begun)) begun--;
    const bias = weight * (begun + 1);
    // Many names start alike, and that is no reason to favour their start more.
    if (Math.abs(bias) > Math.abs(biases.get(tokens[begun]) ?? 0)) biases.set(tokens[begun], bias);
  }
  for (const [id, bias] of biases) scores[id] += bias;
}

/** What one reply follows from. */
export interface Occasion {
  view: View;
  recommended: readonly Recommendation[];
}

/** A `constrain` for the generation loop, with an occasion for each prompt. */
export function steering(
  { generator, transcript }: Learned,
  occasions: readonly Occasion[],
  blockNgrams: number,
) {
  const items = occasions.map(({ recommended }) =>
    recommended.map(({ name, weight }) => ({ tokens: transcript.idsOf(name), weight })),
  );
  const addCopying = generator.copying?.adder();
  return (next: NextToken): undefined => {
    const { index, ids, scores } = next;
    addCopying?.([...transcript.beforeReply(occasions[index].view), ...ids], scores);
    for (const id of transcript.reserved) if (id !== transcript.end) scores[id] = FORBIDDEN;
    if (blockNgrams > 0) blockRepeats(next, blockNgrams);
    favour(next, items[index]);
  };
}
