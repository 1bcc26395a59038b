import { ABSENT, ROOT, Trie, widened } from "./trie.js";
import { wordsOf } from "./words.js";

/** The shortest and the longest n-gram. */
export type NgramRange = [number, number];

export type NgramUnit = "words" | "characters";

/** Symbols from here on stand for a space and a whole word: this plus the word's own node. */
const FIRST_WORD = 0x110000;
const SPACE = 0x20;

/** Counts the word or character n-grams of one text at a time, each known by a node's number. */
export class NgramCounter {
  readonly trie = new Trie();
  /** By node: how often it occurs in the latest text. */
  counts = new Int32Array(1024);
  /** The first `distinct` entries are the nodes that occur in the latest text. */
  found = new Int32Array(1024);
  distinct = 0;
  /** How many word n-grams the latest text has, known or not. */
  total = 0;
  /** Code points, or the nodes of words. */
  private units = new Int32Array(1024);

  constructor(
    private readonly unit: NgramUnit,
    private readonly range: NgramRange,
  ) {}

  /** Takes a normalised text. */
  count(text: string): void {
    for (let at = 0; at < this.distinct; at++) this.counts[this.found[at]] = 0;
    this.distinct = 0;
    if (text === "") return;
    if (this.units.length < text.length + 2) this.units = new Int32Array(2 * text.length);
    if (this.unit === "words") this.countWords(text);
    else this.countCharacters(text);
  }

  /** The node of an n-gram as `termOf` writes it. */
  nodeOf(term: string): number {
    if (this.unit === "characters") return this.spell(term, 0, term.length);
    let node = ROOT;
    for (let start = 0; start < term.length; ) {
      const space = term.indexOf(" ", start);
      const end = space === -1 ? term.length : space;
      const word = this.spell(term, start, end);
      node = start === 0 ? word : this.trie.child(node, FIRST_WORD + word);
      start = end + 1;
    }
    return node;
  }

  termOf(node: number): string {
    const parts: string[] = [];
    for (let at = node; at !== ROOT; at = this.trie.parent(at)) {
      const symbol = this.trie.symbol(at);
      if (symbol < FIRST_WORD) parts.push(String.fromCodePoint(symbol));
      else parts.push(this.termOf(symbol - FIRST_WORD), " ");
    }
    return parts.reverse().join("");
  }

  private spell(text: string, start: number, end: number): number {
    let node = ROOT;
    for (let at = start; at < end && node !== ABSENT; at++) {
      const point = text.codePointAt(at) as number;
      if (point > 0xffff) at++;
      node = this.trie.child(node, point);
    }
    return node;
  }

  private countWords(text: string): void {
    const { trie, units } = this;
    const [shortest, longest] = this.range;
    let length = 0;
    for (const word of wordsOf(text)) units[length++] = this.spell(word, 0, word.length);
    this.total = 0;
    for (let size = shortest; size <= longest; size++) this.total += Math.max(0, length - size + 1);
    for (let start = 0; start < length; start++) {
      let node = units[start];
      for (let size = 1; node !== ABSENT; size++) {
        if (size >= shortest) this.note(node);
        if (size === longest || start + size === length || units[start + size] === ABSENT) break;
        node = trie.child(node, FIRST_WORD + units[start + size]);
      }
    }
  }

  /** An n-gram may begin or end with the space around a word, but does not reach across it. */
  private countCharacters(text: string): void {
    const { trie, units } = this;
    const [shortest, longest] = this.range;
    let length = 0;
    units[length++] = SPACE;
    for (let at = 0; at < text.length; at++) {
      const point = text.codePointAt(at) as number;
      if (point > 0xffff) at++;
      units[length++] = point;
    }
    units[length++] = SPACE;
    for (let start = 0; start < length; start++) {
      let node = ROOT;
      for (let size = 1; size <= longest && start + size <= length; size++) {
        const point = units[start + size - 1];
        node = trie.child(node, point);
        if (node === ABSENT) break;
        if (size >= shortest) this.note(node);
        if (point === SPACE && size > 1) break;
      }
    }
  }

  private note(node: number): void {
    if (node >= this.counts.length) this.counts = widened(this.counts, 2 * node);
    if (this.counts[node]++ > 0) return;
    if (this.distinct === this.found.length) this.found = widened(this.found, 2 * this.distinct);
    this.found[this.distinct++] = node;
  }
}
