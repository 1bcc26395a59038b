import { splitWords } from "@glossa/tokenize";

/** Links, addresses and English clitics, whose pieces would pass for words. */
const NOISE =
  /\b(?:https?:\/\/|www\.)\S+|@[\w.-]+|<\/?[a-z]{1,6} ?\/?>|&\w{2,6};|\b[a-z]{2,6}n['’]t\b|['’](?:s|ll|ve|re|d|m)\b/gi;
const WORD = /[\p{L}\p{N}][\p{L}\p{N}\p{M}]*/gu;
const UNSPACED =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;
const LONGEST_WORD = 40;

/** Calls `visit` with each word, and with what stands between it and the word before. */
export function eachWord(text: string, visit: (word: string, gap: string) => void): void {
  const plain = text.normalize("NFKC").replaceAll("\u00ad", "").replace(NOISE, " . ");
  let end = 0;
  const take = (word: string, start: number) => {
    if (word.length > LONGEST_WORD) return;
    visit(word, end === 0 ? "." : plain.slice(end, start));
    end = start + word.length;
  };
  if (UNSPACED.test(plain)) {
    for (const word of splitWords(plain, { punctuation: false })) take(word.text, word.start);
  } else {
    for (const found of plain.matchAll(WORD)) take(found[0], found.index);
  }
}

/** In lower case. */
export function wordsOf(text: string): string[] {
  const words: string[] = [];
  eachWord(text, (word) => words.push(word.toLowerCase()));
  return words;
}

/** The same for texts that differ only in case, spacing or their closing marks. */
export function keyOf(text: string): string {
  const folded = text.normalize("NFKC").toLowerCase().replace(/\s+/g, " ").trim();
  let end = folded.length;
  while (end > 0 && " .!?。".includes(folded[end - 1])) end--;
  return folded.slice(0, end);
}
