import { breathe, type Supervision } from "@glossa/core";
import * as v from "valibot";
import { readWords } from "./languages.js";
import { eachWord, wordsOf } from "./words.js";

export const storedLexicon = v.object({
  language: v.string(),
  /** Lemmas, commonest first. `weight` is the inverse document frequency. */
  terms: v.array(
    v.object({
      lemma: v.string(),
      forms: v.array(v.string()),
      isNoun: v.boolean(),
      weight: v.number(),
    }),
  ),
  /** Pairs of words that belong together, commonest first. */
  phrases: v.array(v.string()),
});
type StoredLexicon = v.InferOutput<typeof storedLexicon>;

const MOST_FORMS = 30_000;
const MOST_TERMS = 10_000;
const MOST_PHRASES = 2000;
/** Past this many entries a tally drops what it has seen once, to bound its memory. */
const MOST_TALLIED = 1_000_000;

function tally(counts: Map<string, number>, key: string, amount = 1): void {
  counts.set(key, (counts.get(key) ?? 0) + amount);
  if (counts.size <= MOST_TALLIED) return;
  for (let floor = 1; counts.size > MOST_TALLIED / 2; floor *= 2) {
    for (const [other, count] of counts) if (count <= floor) counts.delete(other);
  }
}

const commonestFirst = (counts: Map<string, number>) => [...counts].sort((a, b) => b[1] - a[1]);

/** How many texts hold each word and each pair, and how each word is usually written. */
async function census(texts: readonly string[], { signal, onProgress }: Supervision) {
  const [words, pairs, spellings] = [0, 1, 2].map(() => new Map<string, number>());
  for (const [at, text] of texts.entries()) {
    await breathe(signal);
    const [ownWords, ownPairs] = [new Set<string>(), new Set<string>()];
    let previous = "";
    eachWord(text, (word, gap) => {
      const lower = word.toLowerCase();
      const isJoined = gap === " " || gap === "-";
      ownWords.add(lower);
      if (isJoined) ownPairs.add(previous + gap + lower);
      // A capital that opens a sentence says little.
      tally(spellings, word, isJoined || word === lower ? 1 : 0.01);
      previous = lower;
    });
    for (const word of ownWords) tally(words, word);
    for (const pair of ownPairs) tally(pairs, pair);
    if (at % 1000 === 0)
      onProgress?.({ stage: "Counting words", completed: at, total: texts.length });
  }
  const usual = new Map<string, { spelling: string; isSure: boolean }>();
  for (const [spelling, count] of commonestFirst(spellings)) {
    const lower = spelling.toLowerCase();
    if (!usual.has(lower)) usual.set(lower, { spelling, isSure: count >= 1 });
  }
  return { words, pairs, usual };
}

/** The content words of a corpus, by lemma. */
export class Lexicon {
  readonly terms: StoredLexicon["terms"];
  private readonly places = new Map<string, number>();

  constructor(readonly stored: StoredLexicon) {
    this.terms = stored.terms;
    for (const [term, { lemma }] of this.terms.entries())
      this.places.set(lemma.toLowerCase(), term);
    for (const [term, { forms }] of this.terms.entries()) {
      for (const form of forms) this.places.set(form, term);
    }
  }

  static async learn(texts: readonly string[], language: string, supervision: Supervision) {
    const { words, pairs, usual } = await census(texts, supervision);
    const spell = (word: string) => {
      const found = usual.get(word);
      // A German word seen only at the start of a sentence is most likely a noun.
      return found && (found.isSure || language === "de") ? found.spelling : word;
    };
    const frequent = commonestFirst(words).slice(0, MOST_FORMS);
    const spelt = frequent.map(([word]) => spell(word));
    const readings = await readWords(spelt, language, supervision.signal);
    const lemmas = new Map<
      string,
      { lemma: string; forms: string[]; isNoun: boolean; held: number }
    >();
    for (const [at, [form, held]] of frequent.entries()) {
      const reading = readings.get(spelt[at]);
      if (!reading) continue;
      const key = reading.lemma.toLowerCase();
      const entry = lemmas.get(key) ?? { ...reading, forms: [], held: 0 };
      entry.forms.push(form);
      entry.held = Math.min(texts.length, entry.held + held);
      lemmas.set(key, entry);
    }
    const terms = [...lemmas.values()]
      .filter(({ held }, _, all) => held > 1 || all.length < MOST_TERMS / 5)
      .sort((a, b) => b.held - a.held)
      .slice(0, MOST_TERMS)
      .map(({ held, ...term }) => ({ ...term, weight: Math.log((texts.length + 1) / held) }));

    const phrases: string[] = [];
    for (const [pair, held] of commonestFirst(pairs)) {
      if (held < 3 || phrases.length === MOST_PHRASES) break;
      const [first, gap, second] = pair.split(/([ -])/);
      const [left, right] = [first, second].map((word) => readings.get(spell(word)));
      const rarer = Math.min(words.get(first) ?? held, words.get(second) ?? held);
      const isCompound = gap === "-" && !/\d/.test(first) && (left || right || held > rarer / 20);
      // An inflected first word, as in "charged fee", is rarely part of a name.
      const isPlain = left && left.lemma === spell(first);
      const isNounPhrase = isPlain && right?.isNoun && (language !== "de" || left.isNoun);
      if (first === second || held < rarer / 10 || !(isCompound || isNounPhrase)) continue;
      phrases.push(spell(first) + gap + spell(second));
    }
    return new Lexicon({ language, terms, phrases });
  }

  termOf(word: string): number | undefined {
    return this.places.get(word.toLowerCase());
  }

  /** The terms of a text in ascending order, each as often as it occurs. */
  read(text: string): Int32Array {
    const found: number[] = [];
    eachWord(text, (word) => {
      const term = this.termOf(word);
      if (term !== undefined) found.push(term);
    });
    return Int32Array.from(found).sort();
  }

  /** Sublinear TF-IDF of unit length. */
  weigh(terms: Int32Array): Map<number, number> {
    const counts = new Map<number, number>();
    for (const term of terms) counts.set(term, (counts.get(term) ?? 0) + 1);
    let squares = 0;
    for (const [term, count] of counts) {
      const value = (1 + Math.log(count)) * this.terms[term].weight;
      counts.set(term, value);
      squares += value ** 2;
    }
    for (const [term, value] of counts) counts.set(term, value / Math.sqrt(squares));
    return counts;
  }

  /** The lemmas of a word or phrase, in lower case: the same for "Cards" and "card". */
  lemmasOf(phrase: string): string[] {
    const lemmas = wordsOf(phrase).map((word) => {
      // It may be a plural that the texts lack.
      const term = this.termOf(word) ?? this.termOf(word.replace(/s$/, ""));
      return term === undefined ? word : this.terms[term].lemma.toLowerCase();
    });
    return lemmas.length > 0 ? lemmas : [phrase];
  }
}
