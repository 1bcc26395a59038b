// The reference scorers are Python programs, whose white space is not quite that of `\s`.
// biome-ignore lint/suspicious/noControlCharactersInRegex: they separate words there.
const WORD = /[^\p{White_Space}\x1c-\x1f]+/gu;

export function splitAtSpaces(text: string): string[] {
  return text.match(WORD) ?? [];
}

export function withoutTrailingSpace(text: string): string {
  const last = splitAtSpaces(text).at(-1);
  return last === undefined ? "" : text.slice(0, text.lastIndexOf(last) + last.length);
}

/** How often each run of `order` words occurs. */
function countNgrams(words: readonly string[], order: number): Map<string, number> {
  const counts = new Map<string, number>();
  for (let start = 0; start + order <= words.length; start++) {
    const ngram = order === 1 ? words[start] : words.slice(start, start + order).join(" ");
    counts.set(ngram, (counts.get(ngram) ?? 0) + 1);
  }
  return counts;
}

/** The predicted n-grams that a reference has, each at most as often as one reference has it. */
export function matchingNgrams(
  prediction: readonly string[],
  references: readonly (readonly string[])[],
  order: number,
): number {
  const allowed = references.map((reference) => countNgrams(reference, order));
  let matches = 0;
  for (const [ngram, count] of countNgrams(prediction, order)) {
    const most = allowed.reduce((best, counts) => Math.max(best, counts.get(ngram) ?? 0), 0);
    matches += Math.min(count, most);
  }
  return matches;
}
