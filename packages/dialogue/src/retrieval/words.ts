// Texts as the bags of words that unigram F1 compares.

/** Scripts that put no spaces between words; each of their characters is taken as one. */
const UNSPACED = "\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}\\p{sc=Thai}\\p{sc=Lao}\\p{sc=Khmer}";
const WORD = new RegExp(`[${UNSPACED}\\p{So}]|(?:(?![${UNSPACED}])[\\p{L}\\p{N}\\p{M}])+`, "gu");
const ARTICLES = new Set(["a", "an", "the"]);
const MOST_CHARACTERS = 4000;

/**
 * The words in lower case, without articles. A repeat is numbered, as in `you 2`, so that the
 * overlap of two bags is that of two sets. A text without words is its own one word.
 */
export function wordsOf(text: string): string[] {
  const plain = text.slice(0, MOST_CHARACTERS).toLowerCase();
  const counts = new Map<string, number>();
  const words = (plain.match(WORD) ?? [])
    .filter((word) => !ARTICLES.has(word))
    .map((word) => {
      const count = (counts.get(word) ?? 0) + 1;
      counts.set(word, count);
      return count === 1 ? word : `${word} ${count}`;
    });
  return words.length > 0 ? words : [plain.trim()];
}

export const isRepeat = (word: string) => word.includes(" ");

/** In how many of the bags each item is. */
export function tally<Item>(bags: Iterable<Iterable<Item>>): Map<Item, number> {
  const counts = new Map<Item, number>();
  for (const bag of bags) for (const item of bag) counts.set(item, (counts.get(item) ?? 0) + 1);
  return counts;
}

/** Up to `most` of the items that were counted at least `least` times, commonest first. */
export function commonest<Item>(counts: Map<Item, number>, most: number, least: number) {
  return [...counts]
    .filter(([, count]) => count >= least)
    .sort((first, second) => second[1] - first[1])
    .slice(0, most);
}
