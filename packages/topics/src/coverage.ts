// Facility location: a set of words gains, from each text, the match of the word that suits it best.
import { breathe } from "@glossa/core";
import { bestOf, dot, type Rows, Shortlist } from "./vectors.js";

/** For each word, the texts that it matches and how well. */
type Matches = readonly { texts: number[]; values: number[] }[];

const WORDS_PER_TEXT = 48;
const SWAP_ROUNDS = 3;

/** Keeps each text's best words only, so that the text-by-word matrix is never held. */
export async function bestMatches(
  texts: Rows,
  words: Rows,
  signal?: AbortSignal,
): Promise<Matches> {
  const matches: Matches = words.map(() => ({ texts: [], values: [] }));
  for (const [text, place] of texts.entries()) {
    await breathe(signal);
    const best = new Shortlist(WORDS_PER_TEXT);
    for (let word = 0; word < words.length; word++) best.offer(word, dot(words[word], place));
    for (const [rank, word] of best.items.entries()) {
      if (best.scores[rank] <= 0) break;
      matches[word].texts.push(text);
      matches[word].values.push(best.scores[rank]);
    }
  }
  return matches;
}

function gainOf({ texts, values }: Matches[number], covered: Float64Array): number {
  let gain = 0;
  for (let at = 0; at < texts.length; at++) gain += Math.max(0, values[at] - covered[texts[at]]);
  return gain;
}

function cover(covered: Float64Array, { texts, values }: Matches[number]): Float64Array {
  for (const [at, text] of texts.entries()) covered[text] = Math.max(covered[text], values[at]);
  return covered;
}

/**
 * The `count` words that cover the texts best, beginning with the first `mandatory` ones: lazy greedy
 * choice (Minoux, 1978), then swaps.
 */
export async function chooseWords(
  matches: Matches,
  task: { texts: number; count: number; mandatory: number; signal?: AbortSignal },
): Promise<number[]> {
  const { texts, count, mandatory, signal } = task;
  const coverageOf = (words: number[]) =>
    words.reduce<Float64Array>((sum, word) => cover(sum, matches[word]), new Float64Array(texts));
  const chosen = Array.from({ length: mandatory }, (_, word) => word);
  const covered = coverageOf(chosen);
  // A gain only falls as words are chosen, so its last value is a bound.
  const bounds = matches.map((own, word) => (word < mandatory ? -1 : gainOf(own, covered)));
  while (chosen.length < Math.min(count, matches.length)) {
    await breathe(signal);
    const word = bestOf(bounds.length, (at) => bounds[at]);
    const gain = gainOf(matches[word], covered);
    if (gain < bounds[word]) {
      bounds[word] = gain;
      continue;
    }
    chosen.push(word);
    cover(covered, matches[word]);
    bounds[word] = -1;
  }
  for (let round = 0, hasSwapped = true; round < SWAP_ROUNDS && hasSwapped; round++) {
    hasSwapped = false;
    for (let place = mandatory; place < chosen.length; place++) {
      await breathe(signal);
      const rest = coverageOf(chosen.toSpliced(place, 1));
      const best = bestOf(matches.length, (word) => gainOf(matches[word], rest));
      if (gainOf(matches[best], rest) <= gainOf(matches[chosen[place]], rest)) continue;
      chosen[place] = best;
      hasSwapped = true;
    }
  }
  return chosen;
}
