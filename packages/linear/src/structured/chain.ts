import { GlossaError, option, parseOptions } from "@glossa/core";
import * as v from "valibot";
import type { Decoder, Structure } from "./parts.js";

export interface ChainDecoder extends Decoder {
  /** `[sites, labels]`: each label's probability, when a labelling's is `exp(score)` normalised. */
  marginals(input: Structure, scores: Float64Array): Float64Array;
}

const schema = v.strictObject({
  labels: option.wholeNumber(1),
  bigrams: v.optional(v.boolean(), true),
});

function logSum(terms: Float64Array): number {
  let most = -Infinity;
  for (const term of terms) most = Math.max(most, term);
  if (most === -Infinity) return most;
  let sum = 0;
  for (const term of terms) sum += Math.exp(term - most);
  return most + Math.log(sum);
}

/**
 * Viterbi and forward-backward over a sequence. With `bigrams` (the default), the second block has
 * a row for each two neighbours, whose state is `previous * labels + next`. Without, there is only
 * the first block, and each site is labelled on its own.
 */
export function chainDecoder(options: { labels: number; bigrams?: boolean }): ChainDecoder {
  const { labels, bigrams } = parseOptions(schema, options);

  function lengthOf({ blocks: [sites, links] }: Structure): number {
    const wanted = Math.max(0, sites.rows - 1);
    if (!bigrams || links?.rows === wanted) return sites.rows;
    const problem = `A chain of ${sites.rows} sites needs ${wanted} links, not ${links?.rows ?? 0}.`;
    throw new GlossaError("INVALID_INPUT", problem);
  }
  /** The part that leads into `site`. */
  const linkPart = (length: number, site: number, previous: number, next: number) =>
    length * labels + ((site - 1) * labels + previous) * labels + next;

  return {
    states: bigrams ? [labels, labels ** 2] : [labels],

    partsOf(input, chosen) {
      const length = lengthOf(input);
      const parts = new Int32Array(bigrams ? Math.max(0, 2 * length - 1) : length);
      for (let site = 0; site < length; site++) {
        parts[site] = site * labels + chosen[site];
        if (!bigrams || site === 0) continue;
        parts[length + site - 1] = linkPart(length, site, chosen[site - 1], chosen[site]);
      }
      return parts;
    },

    decode(input, scores) {
      const length = lengthOf(input);
      const best = scores.slice(0, length * labels);
      const from = new Int32Array(best.length);
      for (let site = 1; site < length; site++) {
        for (let next = 0; next < labels; next++) {
          let most = -Infinity;
          for (let previous = 0; previous < labels; previous++) {
            const link = bigrams ? scores[linkPart(length, site, previous, next)] : 0;
            const score = best[(site - 1) * labels + previous] + link;
            if (score <= most) continue;
            most = score;
            from[site * labels + next] = previous;
          }
          best[site * labels + next] += most;
        }
      }
      const path = new Int32Array(length);
      if (length === 0) return path;
      const last = best.subarray(-labels);
      path[length - 1] = last.indexOf(Math.max(...last));
      for (let site = length - 1; site > 0; site--)
        path[site - 1] = from[site * labels + path[site]];
      return path;
    },

    marginals(input, scores) {
      const length = lengthOf(input);
      const link = (site: number, previous: number, next: number) =>
        bigrams ? scores[linkPart(length, site, previous, next)] : 0;
      const forward = scores.slice(0, length * labels);
      const backward = new Float64Array(forward.length);
      const terms = new Float64Array(labels);
      for (let site = 1; site < length; site++) {
        const mirror = length - site;
        for (let own = 0; own < labels; own++) {
          for (let other = 0; other < labels; other++) {
            terms[other] = forward[(site - 1) * labels + other] + link(site, other, own);
          }
          forward[site * labels + own] += logSum(terms);
          for (let other = 0; other < labels; other++) {
            const part = mirror * labels + other;
            terms[other] = link(mirror, own, other) + scores[part] + backward[part];
          }
          backward[(mirror - 1) * labels + own] = logSum(terms);
        }
      }
      const total = logSum(forward.subarray(-labels));
      return forward.map((score, part) => Math.exp(score + backward[part] - total));
    },
  };
}
