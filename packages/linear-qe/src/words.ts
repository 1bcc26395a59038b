/** The forms of a sentence's words. Tables are keyed by hashes, so they need no vocabulary. */
export interface Words {
  written: readonly string[];
  lower: string[];
  shapes: Shape[];
  /** Hashes of the word in lower case, of its first letters and of its last. */
  ids: number[];
  stems: number[];
  endings: number[];
  /** For each word, 64 bits in two numbers: which pairs of letters it holds. */
  spellings: number[];
}

export const SHAPES = [
  "lower",
  "initial",
  "proper noun",
  "capitals",
  "digit",
  "punctuation",
] as const;
type Shape = (typeof SHAPES)[number];

const STEM_LETTERS = 4;
const ENDING_LETTERS = 3;

/** FNV-1a. Never 0, which stands for no word. */
function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash | 0 || 1;
}

/** One hash for two, in order. A position outside the sentence is no word. */
export function joined(first = 0, second = 0): number {
  const mixed = Math.imul(first ^ (first >>> 15), 0x2c1b3c6d);
  return (Math.imul(mixed ^ (mixed >>> 13), 0x297a2d39) + second) | 0;
}

function shapeOf(word: string, at: number): Shape {
  if (/\p{N}/u.test(word)) return "digit";
  if (!/\p{L}/u.test(word) || /^&\w+;$/.test(word)) return "punctuation";
  if (!/^\p{Lu}/u.test(word)) return "lower";
  if (/^\p{Lu}{2}/u.test(word)) return "capitals";
  return at === 0 ? "initial" : "proper noun";
}

export function describeWords(written: readonly string[]): Words {
  const lower = written.map((word) => word.toLowerCase().normalize("NFC"));
  const spellings = new Array<number>(2 * lower.length).fill(0);
  for (const [at, word] of lower.entries()) {
    const plain = ` ${word.normalize("NFD").replace(/[\u0300-\u036f]/g, "")}`;
    for (let letter = 1; letter < plain.length; letter++) {
      const pair = joined(plain.charCodeAt(letter - 1), plain.charCodeAt(letter));
      const bit = Math.imul(pair, 0x9e3779b1) >>> 26;
      spellings[2 * at + (bit >> 5)] |= 1 << (bit & 31);
    }
  }
  return {
    written,
    lower,
    shapes: written.map(shapeOf),
    ids: lower.map(hashOf),
    stems: lower.map((word) => hashOf(word.slice(0, STEM_LETTERS))),
    endings: lower.map((word) => hashOf(word.slice(-ENDING_LETTERS))),
    spellings,
  };
}

function bitsIn(value: number): number {
  const pairs = value - ((value >>> 1) & 0x55555555);
  const fours = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((fours + (fours >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** `[source, target]`: how alike two words are spelt, from 0 to 1. It finds names and cognates. */
export function likenesses(source: Words, target: Words): Float32Array {
  const [ours, theirs] = [source.spellings, target.spellings];
  const table = new Float32Array(source.ids.length * target.ids.length);
  for (let from = 0, cell = 0; from < ours.length; from += 2) {
    for (let to = 0; to < theirs.length; to += 2) {
      const both = bitsIn(ours[from] & theirs[to]) + bitsIn(ours[from + 1] & theirs[to + 1]);
      const either = bitsIn(ours[from] | theirs[to]) + bitsIn(ours[from + 1] | theirs[to + 1]);
      const isSame = source.ids[from / 2] === target.ids[to / 2];
      table[cell++] = isSame ? 1 : both / (either + 1);
    }
  }
  return table;
}
