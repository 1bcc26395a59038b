import { NgramCounter, type NgramRange, type NgramUnit } from "./ngrams.js";
import type { SparseBuilder } from "./sparse-matrix.js";
import { widened } from "./trie.js";

/** N-grams, each with the number of texts that hold it. */
export interface Terms {
  terms: string[];
  frequencies: number[];
}

/** About 100 MB. Hashes, base64 and the like would otherwise add nodes without end. */
const MAX_NODES = 4_000_000;
/** Anything longer is a hash or an attachment, and would only swell the stored vocabulary. */
const MAX_TERM_LENGTH = 100;

/** Counts in how many texts each n-gram occurs. Past `maxNodes`, it forgets the rarest. */
export class Census {
  private counter: NgramCounter;
  /** By node. */
  private frequencies = new Int32Array(0);

  constructor(
    private readonly unit: NgramUnit,
    private readonly range: NgramRange,
    private readonly maxNodes = MAX_NODES,
  ) {
    this.counter = new NgramCounter(unit, range);
  }

  add(text: string): void {
    if (this.counter.trie.size > this.maxNodes) this.forgetRarest();
    this.counter.count(text);
    this.coverNodes();
    const { found, distinct } = this.counter;
    for (let at = 0; at < distinct; at++) this.frequencies[found[at]]++;
  }

  /** Up to `limit` n-grams that occur in at least `least` texts, the most widespread first. */
  commonest(limit: number, least: number): Terms {
    const { frequencies: byNode, counter } = this;
    // A counting sort: there are millions of nodes, and few different frequencies.
    let highest = 0;
    for (let node = 0; node < counter.trie.size && node < byNode.length; node++) {
      highest = Math.max(highest, byNode[node]);
    }
    const places = new Int32Array(highest + 1);
    for (let node = 0; node < byNode.length; node++) places[byNode[node]]++;
    let total = 0;
    for (let frequency = highest; frequency >= least; frequency--) {
      const size = places[frequency];
      places[frequency] = total;
      total += size;
    }
    const nodes = new Int32Array(total);
    for (let node = 0; node < byNode.length; node++) {
      if (byNode[node] >= least) nodes[places[byNode[node]]++] = node;
    }
    const kept: Terms = { terms: [], frequencies: [] };
    for (let at = 0; at < total && kept.terms.length < limit; at++) {
      const term = counter.termOf(nodes[at]);
      if (term.length > MAX_TERM_LENGTH) continue;
      kept.terms.push(term);
      kept.frequencies.push(byNode[nodes[at]]);
    }
    return kept;
  }

  private coverNodes(): void {
    const { size } = this.counter.trie;
    if (this.frequencies.length < size) this.frequencies = widened(this.frequencies, 2 * size);
  }

  private forgetRarest(): void {
    const { terms, frequencies } = this.commonest(this.maxNodes / 8, 2);
    this.counter = new NgramCounter(this.unit, this.range);
    this.frequencies = new Int32Array(0);
    for (let at = 0; at < terms.length && this.counter.trie.size < this.maxNodes / 2; at++) {
      const node = this.counter.nodeOf(terms[at]);
      this.coverNodes();
      this.frequencies[node] = frequencies[at];
    }
  }
}

/** `1 + ln(count)` for the counts that nearly all n-grams have. */
const DAMPED = Float64Array.from({ length: 256 }, (_, count) => 1 + Math.log(count));

/** A fixed list of n-grams, which turns a text into a run of TF-IDF columns of unit length. */
export class Vocabulary {
  private readonly counter: NgramCounter;
  /** By node; -1 for a node that is only a prefix. */
  private readonly columns: Int32Array;
  private readonly rarities: Float64Array;
  private readonly weights: Float64Array;

  constructor(unit: NgramUnit, range: NgramRange, { terms, frequencies }: Terms, texts: number) {
    this.counter = new NgramCounter(unit, range);
    const nodes = terms.map((term) => this.counter.nodeOf(term));
    this.counter.trie.growing = false;
    this.columns = new Int32Array(this.counter.trie.size).fill(-1);
    this.rarities = new Float64Array(terms.length);
    this.weights = new Float64Array(terms.length);
    for (let column = 0; column < nodes.length; column++) {
      this.columns[nodes[column]] = column;
      this.rarities[column] = 1 + Math.log((1 + texts) / (1 + frequencies[column]));
    }
  }

  /**
   * Adds the entries of a normalised text to the present row, from `firstColumn` on. Each unknown word n-gram
   * adds `unknownWeight` to the length that the row is divided by.
   */
  write(text: string, firstColumn: number, builder: SparseBuilder, unknownWeight = 0): void {
    const { counter, columns, rarities, weights } = this;
    counter.count(text);
    const { found, distinct, counts } = counter;
    let length = 0;
    let squares = 0;
    let unknown = counter.total;
    for (let at = 0; at < distinct; at++) {
      const column = columns[found[at]];
      if (column < 0) continue;
      const count = counts[found[at]];
      unknown -= count;
      const damped = count < DAMPED.length ? DAMPED[count] : 1 + Math.log(count);
      const weight = damped * rarities[column];
      weights[length++] = weight;
      squares += weight * weight;
    }
    const scale = 1 / Math.sqrt(squares + Math.max(0, unknown) * unknownWeight ** 2);
    for (let at = 0, next = 0; at < distinct; at++) {
      const column = columns[found[at]];
      if (column >= 0) builder.push(firstColumn + column, weights[next++] * scale);
    }
  }
}
