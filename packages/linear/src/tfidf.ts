import {
  breathe,
  option,
  parseOptions,
  parseStored,
  requireTexts,
  type Supervision,
} from "@glossa/core";
import * as v from "valibot";
import { DEFAULT_FEATURES } from "./linear-model.js";
import type { NgramRange } from "./ngrams.js";
import { SparseBuilder, type SparseMatrix } from "./sparse-matrix.js";
import { Census, type Terms, Vocabulary } from "./vocabulary.js";
import { normalize } from "./words.js";

export interface TfidfOptions extends Supervision {
  /** The shortest and longest run of words, up to 8. Default `[1, 2]`. */
  wordNgrams?: [number, number];
  /** The shortest and longest run of characters within a word, up to 8. Default `[2, 5]`. */
  characterNgrams?: [number, number];
  /** The most columns to keep; n-grams that more texts hold come first. Default 200,000. */
  maxFeatures?: number;
  /** An n-gram that fewer texts hold is dropped. Default 1. */
  minTexts?: number;
  /** Of a longer text, only the start and the end are read. Default 10,000 UTF-16 units. */
  maxCharacters?: number;
}

interface StoredVectorizer {
  formatVersion: 1;
  /** How many texts it was fitted on. */
  texts: number;
  maxCharacters: number;
  words: Terms & { range: NgramRange };
  characters: Terms & { range: NgramRange };
}

const range = v.pipe(
  v.strictTuple([option.wholeNumber(1), option.wholeNumber(1)]),
  v.check(([least, most]) => least <= most && most <= 8, "must be [shortest, longest], up to 8"),
);

const schema = v.strictObject({
  wordNgrams: v.optional(range, [1, 2]),
  characterNgrams: v.optional(range, [2, 5]),
  maxFeatures: v.optional(option.wholeNumber(1), DEFAULT_FEATURES),
  minTexts: v.optional(option.wholeNumber(1), 1),
  maxCharacters: v.optional(option.wholeNumber(1), 10_000),
  ...option.supervision,
});

/** Checks a long list without a schema for each item, which would slow down loading. */
function listOf<Item>(accepts: (item: unknown) => boolean, message: string) {
  return v.custom<Item[]>((list) => Array.isArray(list) && list.every(accepts), message);
}

export const storedTerms = v.pipe(
  v.object({
    range,
    terms: listOf<string>((term) => typeof term === "string", "must be a list of strings"),
    frequencies: listOf<number>(
      (count) => Number.isSafeInteger(count) && Number(count) > 0,
      "must be a list of counts",
    ),
  }),
  v.check((part) => part.terms.length === part.frequencies.length, "must have a count per term"),
);

const storedVectorizer = v.object({
  formatVersion: v.literal(1),
  texts: option.wholeNumber(0),
  maxCharacters: option.wholeNumber(1),
  words: storedTerms,
  characters: storedTerms,
});

const TEXTS_PER_REPORT = 200;

/**
 * Turns texts into sparse rows: word n-grams, then character n-grams. A value is
 * `(1 + ln count) * (1 + ln((1 + texts) / (1 + texts with the n-gram)))`, and each of the two
 * parts of a row is scaled to unit length.
 */
export class TfidfVectorizer {
  /** The number of columns. */
  readonly size: number;
  private readonly words: Vocabulary;
  private readonly characters: Vocabulary;

  private constructor(private readonly stored: StoredVectorizer) {
    const { words, characters, texts } = stored;
    this.size = words.terms.length + characters.terms.length;
    this.words = new Vocabulary("words", words.range, words, texts);
    this.characters = new Vocabulary("characters", characters.range, characters, texts);
  }

  /** Learns the n-grams of `texts`. `rows` is what `transform` gives for them. */
  static async fit(
    texts: readonly string[],
    options: TfidfOptions = {},
  ): Promise<{ vectorizer: TfidfVectorizer; rows: SparseMatrix }> {
    const settings = parseOptions(schema, options);
    const { wordNgrams, characterNgrams, maxFeatures, minTexts, maxCharacters } = settings;
    requireTexts(texts);
    const read = async (stage: string, visit: (text: string) => void) => {
      for (const [index, text] of texts.entries()) {
        await breathe(settings.signal);
        visit(normalize(text, maxCharacters));
        const completed = index + 1;
        if (completed % TEXTS_PER_REPORT === 0 || completed === texts.length) {
          settings.onProgress?.({ stage, completed, total: texts.length });
        }
      }
    };

    const wordCensus = new Census("words", wordNgrams);
    const characterCensus = new Census("characters", characterNgrams);
    await read("Counting words", (text) => {
      wordCensus.add(text);
      characterCensus.add(text);
    });
    const words = wordCensus.commonest(maxFeatures, minTexts);
    await breathe(settings.signal);
    const characters = characterCensus.commonest(maxFeatures, minTexts);
    await breathe(settings.signal);
    dropRarest(words, characters, maxFeatures);

    const vectorizer = new TfidfVectorizer({
      formatVersion: 1,
      texts: texts.length,
      maxCharacters,
      words: { range: wordNgrams, ...words },
      characters: { range: characterNgrams, ...characters },
    });
    const entries = words.frequencies.concat(characters.frequencies).reduce((a, b) => a + b, 0);
    const builder = new SparseBuilder(vectorizer.size, entries);
    await read("Weighing words", (text) => vectorizer.write(text, builder));
    return { vectorizer, rows: builder.build() };
  }

  /** One row for each text. A text with no known n-gram gives an empty row. */
  transform(texts: readonly string[]): SparseMatrix {
    requireTexts(texts);
    const builder = new SparseBuilder(this.size);
    for (const text of texts) this.write(normalize(text, this.stored.maxCharacters), builder);
    return builder.build();
  }

  /** Plain data for `fromJSON`. The columns are `words.terms`, then `characters.terms`. */
  toJSON(): StoredVectorizer {
    return structuredClone(this.stored);
  }

  /** Restores what `toJSON` gave. Errors name `file`. */
  static fromJSON(data: unknown, file = "vectorizer"): TfidfVectorizer {
    const remedy = "The file is damaged, or comes from a newer release of Glossa.";
    return new TfidfVectorizer(
      parseStored(storedVectorizer, data, { file, code: "INVALID_VECTORIZER", remedy }),
    );
  }

  private write(text: string, builder: SparseBuilder): void {
    this.words.write(text, 0, builder);
    this.characters.write(text, this.stored.words.terms.length, builder);
    builder.endRow();
  }
}

/** Shortens two lists, each sorted by falling frequency, to `limit` terms in all. */
function dropRarest(first: Terms, second: Terms, limit: number): void {
  const rarest = ({ frequencies }: Terms) => frequencies.at(-1) ?? Number.POSITIVE_INFINITY;
  while (first.terms.length + second.terms.length > limit) {
    const list = rarest(first) <= rarest(second) ? first : second;
    list.terms.pop();
    list.frequencies.pop();
  }
}
