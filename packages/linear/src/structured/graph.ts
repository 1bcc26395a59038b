import { GlossaError, option, parseOptions } from "@glossa/core";
import * as v from "valibot";
import type { Decoder, Structure } from "./parts.js";

/** Sites and the links between them. The second block has a row for each link. */
export interface Graph extends Structure {
  /** `[links, 2]`: the two sites of each. A link's state is `first's label * labels + second's`. */
  edges: Int32Array;
}

const schema = v.strictObject({
  labels: option.wholeNumber(1),
  sweeps: v.optional(option.wholeNumber(1), 10),
});

const SETTLED = 1e-9;

/** For each site, its ends of links as places in `edges`; the other end of `end` is `end ^ 1`. */
function endsOf({ blocks: [sites, links], edges }: Graph): number[][] {
  if (edges.length !== 2 * links?.rows) {
    const problem = `A graph of ${links?.rows ?? 0} links needs two sites for each in its edges, not ${edges.length} in all.`;
    throw new GlossaError("INVALID_INPUT", problem);
  }
  const ends = Array.from({ length: sites.rows }, (): number[] => []);
  for (const [end, site] of edges.entries()) {
    if (!ends[site] || site === edges[end ^ 1]) {
      const problem = `The link at index ${end >> 1} must join two of the ${sites.rows} sites.`;
      throw new GlossaError("INVALID_INPUT", problem);
    }
    ends[site].push(end);
  }
  return ends;
}

/** Max-product belief propagation (Pearl, 1988), in sweeps forwards and backwards over the sites. */
class Propagation {
  private readonly ends: number[][];
  private readonly edges: Int32Array;
  /** `[ends, labels]`: what the site at each end has been told along that link. */
  private readonly messages: Float64Array;
  private readonly belief: Float64Array;
  private readonly fresh: Float64Array;
  private readonly firstLink: number;

  constructor(
    graph: Graph,
    private readonly scores: Float64Array,
    private readonly labels: number,
  ) {
    this.ends = endsOf(graph);
    this.edges = graph.edges;
    this.messages = new Float64Array(graph.edges.length * labels);
    this.belief = new Float64Array(labels);
    this.fresh = new Float64Array(labels);
    this.firstLink = this.ends.length * labels;
  }

  /** Returns the largest change of a message. */
  sweep(): number {
    const { ends, edges } = this;
    let change = 0;
    for (const direction of [1, -1]) {
      for (let site = direction > 0 ? 0 : ends.length - 1; ends[site]; site += direction) {
        this.gather(site);
        for (const end of ends[site]) {
          if ((edges[end ^ 1] - site) * direction > 0) change = Math.max(change, this.send(end));
        }
      }
    }
    return change;
  }

  /** Labels each site given those before it, then improves one at a time (Besag, 1986). */
  labelling(): Int32Array {
    const { belief } = this;
    const chosen = new Int32Array(this.ends.length).fill(-1);
    for (let hasChanged = true; hasChanged; ) {
      hasChanged = false;
      for (let site = 0; site < chosen.length; site++) {
        this.gather(site, chosen);
        let best = Math.max(0, chosen[site]);
        for (let own = 0; own < belief.length; own++) {
          if (belief[own] > belief[best] + SETTLED) best = own;
        }
        hasChanged ||= best !== chosen[site];
        chosen[site] = best;
      }
    }
    return chosen;
  }

  /** A site's scores, with each neighbour's message, or its link's score once it has a label. */
  private gather(site: number, chosen?: Int32Array): void {
    const { belief, labels, scores, messages } = this;
    for (let own = 0; own < labels; own++) belief[own] = scores[site * labels + own];
    for (const end of this.ends[site]) {
      const other = chosen ? chosen[this.edges[end ^ 1]] : -1;
      if (other < 0) {
        for (let own = 0; own < labels; own++) belief[own] += messages[end * labels + own];
        continue;
      }
      const stride = end & 1 ? 1 : labels;
      const first = this.tableOf(end) + other * (end & 1 ? labels : 1);
      for (let own = 0; own < labels; own++) belief[own] += scores[first + own * stride];
    }
  }

  private send(end: number): number {
    const { belief, fresh, labels, scores, messages } = this;
    const ownStride = end & 1 ? 1 : labels;
    const otherStride = end & 1 ? labels : 1;
    const table = this.tableOf(end);
    for (let other = 0; other < labels; other++) fresh[other] = -Infinity;
    // With the likeliest label first, few of the others improve on it, so the branch is predictable.
    let lead = 0;
    for (let own = 1; own < labels; own++) if (belief[own] > belief[lead]) lead = own;
    for (let turn = 0; turn < labels; turn++) {
      const own = turn === 0 ? lead : turn === lead ? 0 : turn;
      const rest = belief[own] - messages[end * labels + own];
      for (let other = 0, at = table + own * ownStride; other < labels; other++) {
        const score = rest + scores[at];
        if (score > fresh[other]) fresh[other] = score;
        at += otherStride;
      }
    }
    let top = -Infinity;
    for (let other = 0; other < labels; other++) if (fresh[other] > top) top = fresh[other];
    let change = 0;
    for (let other = 0, at = (end ^ 1) * labels; other < labels; other++, at++) {
      change = Math.max(change, Math.abs(fresh[other] - top - messages[at]));
      messages[at] = fresh[other] - top;
    }
    return change;
  }

  private tableOf(end: number): number {
    return this.firstLink + (end >> 1) * this.labels * this.labels;
  }
}

/**
 * Labels any graph by belief propagation, in at most `sweeps` (default 10). The result is exact on a
 * forest whose paths are no longer than that. With cycles, it is the best labelling met, which no
 * change of one site improves.
 */
export function graphDecoder(options: { labels: number; sweeps?: number }): Decoder<Graph> {
  const { labels, sweeps } = parseOptions(schema, options);

  function partsOf({ blocks: [{ rows }], edges }: Graph, chosen: ArrayLike<number>): Int32Array {
    const parts = new Int32Array(rows + edges.length / 2);
    for (let site = 0; site < rows; site++) parts[site] = site * labels + chosen[site];
    for (let link = 0; rows + link < parts.length; link++) {
      const state = chosen[edges[2 * link]] * labels + chosen[edges[2 * link + 1]];
      parts[rows + link] = (rows + link * labels) * labels + state;
    }
    return parts;
  }

  return {
    states: [labels, labels ** 2],
    partsOf,
    decode(graph, scores) {
      const propagation = new Propagation(graph, scores, labels);
      let best: { chosen: Int32Array; score: number } | undefined;
      for (let sweep = 1; ; sweep++) {
        const change = propagation.sweep();
        const chosen = propagation.labelling();
        const score = partsOf(graph, chosen).reduce((sum, part) => sum + scores[part], 0);
        if (!best || score > best.score) best = { chosen, score };
        if (sweep === sweeps || change < SETTLED) return best.chosen;
      }
    },
  };
}
