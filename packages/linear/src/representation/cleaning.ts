import { normalize, wordsOf } from "../words.js";

export const REMOVABLE = ["mentions", "hashtags", "urls"] as const;

export interface Cleaning {
  /** Each of these is replaced by one word that says what it was. */
  clean: readonly (typeof REMOVABLE)[number][];
  maxCharacters: number;
}

/** A text in the forms that subspaces read. */
export interface Passage {
  /** With its case. */
  cleaned: string;
  normal: string;
}

const PATTERNS = {
  urls: /\b(?:https?:\/\/|www\.)\S+/giu,
  mentions: /(?<![\p{L}\p{N}_])@[\p{L}\p{N}_]+/gu,
  hashtags: /(?<![\p{L}\p{N}_&])#[\p{L}\p{N}_]+/gu,
};
/** Escapes that an export has left in a text, which would otherwise cling to the next word. */
const ESCAPES = /\\{1,4}(?:x[\da-f]{2}|u[\da-f]{4}|[nrt])/g;

export function passageOf(text: string, { clean, maxCharacters }: Cleaning): Passage {
  const tail = Math.floor(maxCharacters / 4);
  let cleaned =
    text.length > maxCharacters
      ? `${text.slice(0, maxCharacters - tail - 1)} ${text.slice(text.length - tail)}`
      : text;
  cleaned = cleaned.replace(ESCAPES, " ");
  for (const kind of REMOVABLE.toReversed()) {
    if (clean.includes(kind)) cleaned = cleaned.replace(PATTERNS[kind], `_${kind.slice(0, -1)}_`);
  }
  return { cleaned, normal: normalize(cleaned, maxCharacters) };
}

/** A phrase as a single term. */
export function termOf(phrase: string): string {
  return wordsOf(normalize(phrase, phrase.length)).join("_");
}
