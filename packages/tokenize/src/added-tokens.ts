import * as v from "valibot";
import type { Vocabulary } from "./models/vocabulary.js";
import type { Normalizer } from "./normalizers/normalizer.js";
import { escaped, whitespace, wordCharacter } from "./pattern.js";

const flag = v.optional(v.boolean(), false);
export const addedTokenSchema = v.object({
  content: v.string(),
  single_word: flag,
  lstrip: flag,
  rstrip: flag,
  normalized: v.optional(v.boolean()),
  special: flag,
});
export type AddedToken = v.InferOutput<typeof addedTokenSchema>;
type NumberedToken = AddedToken & { id: number; normalized: boolean };

interface Match {
  token: NumberedToken;
  start: number;
  end: number;
}

/** The next added token at or after `from`. */
type Matcher = (text: string, from: number) => Match | undefined;

/** Tokens that are cut out of a text whole, before it is split into words. */
export interface AddedTokens {
  inRawText: Matcher;
  inNormalizedText: Matcher;
  /** By id. `written` is the token as the decoder gets it, which is normalised if the token is. */
  byId: ReadonlyMap<number, NumberedToken & { written: string }>;
  byContent: ReadonlyMap<string, NumberedToken>;
  /** The highest id plus one. */
  size: number;
  /** In UTF-16 units, raw or normalised. */
  longest: number;
}

const endsInWord = new RegExp(`${wordCharacter.source}$`, "u");
const startsInWord = new RegExp(`^${wordCharacter.source}`, "u");

function touchesWord(text: string, start: number, end: number): boolean {
  const before = text.slice(Math.max(start - 2, 0), start);
  return endsInWord.test(before) || startsInWord.test(text.slice(end, end + 2));
}

function matcherOf(tokens: Map<string, NumberedToken>): Matcher {
  const lengthsByFirstUnit = new Map<string, Set<number>>();
  for (const content of [...tokens.keys()].filter(Boolean).sort((a, b) => b.length - a.length)) {
    const lengths = lengthsByFirstUnit.get(content[0]) ?? new Set();
    lengthsByFirstUnit.set(content[0], lengths.add(content.length));
  }
  if (lengthsByFirstUnit.size === 0) return () => undefined;
  const firstUnit = new RegExp(`[${escaped([...lengthsByFirstUnit.keys()].join(""))}]`, "g");
  const longestAt = (text: string, start: number): Match | undefined => {
    for (const length of lengthsByFirstUnit.get(text[start]) ?? []) {
      const end = start + length;
      const token = end <= text.length && tokens.get(text.slice(start, end));
      if (token) return { token, start, end };
    }
    return undefined;
  };
  return (text, from) => {
    firstUnit.lastIndex = from;
    while (firstUnit.test(text)) {
      const match = longestAt(text, firstUnit.lastIndex - 1);
      if (!match) continue;
      const { single_word, lstrip, rstrip } = match.token;
      firstUnit.lastIndex = match.end;
      if (single_word && touchesWord(text, match.start, match.end)) continue;
      while (lstrip && match.start > from && whitespace.test(text[match.start - 1])) match.start--;
      while (rstrip && match.end < text.length && whitespace.test(text[match.end])) match.end++;
      return match;
    }
    return undefined;
  };
}

/** As `tokenizers` does, ignores stated ids: a token outside the vocabulary takes the next one. */
function numberTokens(
  tokens: AddedToken[],
  vocabulary: Pick<Vocabulary, "ids" | "count">,
): Map<string, NumberedToken> {
  const numbered = new Map<string, NumberedToken>();
  let next = vocabulary.count;
  for (const token of tokens) {
    if (token.content === "") continue;
    const id = numbered.get(token.content)?.id ?? vocabulary.ids.get(token.content) ?? next++;
    numbered.set(token.content, { id, ...token, normalized: token.normalized ?? !token.special });
  }
  return numbered;
}

export function buildAddedTokens(
  tokens: AddedToken[],
  vocabulary: Vocabulary,
  normalize: Normalizer,
): AddedTokens {
  const byContent = numberTokens(tokens, vocabulary);
  const byId = new Map<number, NumberedToken & { written: string }>();
  const raw = new Map<string, NumberedToken>();
  const normalized = new Map<string, NumberedToken>();
  let size = 0;
  let longest = 0;
  for (const token of byContent.values()) {
    const written = token.normalized ? normalize(token.content).text : token.content;
    if (!token.normalized) raw.set(written, token);
    else if (!normalized.has(written)) normalized.set(written, token);
    byId.set(token.id, { ...token, written });
    size = Math.max(size, token.id + 1);
    longest = Math.max(longest, written.length, token.content.length);
  }
  const matchers = { inRawText: matcherOf(raw), inNormalizedText: matcherOf(normalized) };
  return { ...matchers, byId, byContent, size, longest };
}
