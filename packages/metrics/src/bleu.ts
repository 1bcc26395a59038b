import { GlossaError, option, parseOptions, parseStored } from "@glossa/core";
import * as v from "valibot";
import { checkSameKind, checkTexts } from "./checks.js";
import { matchingNgrams, splitAtSpaces, withoutTrailingSpace } from "./ngrams.js";

export interface BleuOptions {
  /**
   * `sacrebleu`, the default: the 13a tokenizer and exponential smoothing. `nltk`: words split at
   * spaces, no smoothing, and a prediction shorter than n counts as one wrong n-gram.
   */
  variant?: "sacrebleu" | "nltk";
  /** The longest n-gram, up to 9. Default: 4. */
  order?: number;
  /** Default: false. */
  lowercase?: boolean;
}

const bleuOptions = v.strictObject({
  variant: v.optional(v.picklist(["sacrebleu", "nltk"]), "sacrebleu"),
  order: v.optional(v.pipe(option.wholeNumber(1), v.maxValue(9, "must be at most 9")), 4),
  lowercase: v.optional(v.boolean(), false),
});

interface StoredBleu {
  formatVersion: 1;
  kind: "bleu";
  options: Required<BleuOptions>;
  /** The words of the predictions and of the references; then matches and n-grams by order. */
  counts: number[];
}

const storedBleu = v.pipe(
  v.object({
    formatVersion: v.literal(1),
    kind: v.literal("bleu"),
    options: bleuOptions,
    counts: v.array(option.wholeNumber(0)),
  }),
  v.check(
    ({ options, counts }) => counts.length === 2 + 2 * options.order,
    "must have two counts for each order",
  ),
);

/** The rules of NIST's mteval-v13a. */
function words13a(text: string): string[] {
  const plain = withoutTrailingSpace(text)
    .replaceAll("<skipped>", "")
    .replaceAll("-\n", "")
    .replaceAll("&quot;", '"')
    .replaceAll("&amp;", "&")
    .replaceAll("&lt;", "<")
    .replaceAll("&gt;", ">");
  const spaced = ` ${plain} `
    .replace(/[!-&(-+/:-@[-`{-~]/g, " $& ")
    .replace(/(\D)([.,])/g, "$1 $2 ")
    .replace(/([.,])(\D)/g, " $1 $2")
    .replace(/(\d)-/g, "$1 - ");
  return splitAtSpaces(spaced);
}

/** Corpus BLEU (Papineni et al., 2002), from 0 to 1. It holds counts, so it merges exactly. */
export class BleuTally {
  readonly kind = "bleu";
  private readonly options: Required<BleuOptions>;
  private readonly counts: number[];

  constructor(options?: BleuOptions) {
    this.options = parseOptions(bleuOptions, options);
    this.counts = new Array<number>(2 + 2 * this.options.order).fill(0);
  }

  /** Names the variant, to be quoted with a score. */
  get signature(): string {
    const { variant, order, lowercase } = this.options;
    const rules = variant === "nltk" ? "tok:none|smooth:none" : "tok:13a|smooth:exp";
    return `${variant}|order:${order}|case:${lowercase ? "lc" : "mixed"}|${rules}`;
  }

  add(prediction: string, references: readonly string[]): this {
    checkTexts(prediction, references);
    const { variant, order, lowercase } = this.options;
    const split = variant === "nltk" ? splitAtSpaces : words13a;
    const [words, ...wanted] = [prediction, ...references].map((text) =>
      split(lowercase ? text.toLowerCase() : text),
    );
    const distance = (length: number) => Math.abs(length - words.length);
    const [closest] = wanted
      .map((reference) => reference.length)
      .sort((a, b) => distance(a) - distance(b) || a - b);
    const counts = [words.length, closest];
    const fewest = variant === "nltk" ? 1 : 0;
    for (let n = 1; n <= order; n++) {
      counts.push(matchingNgrams(words, wanted, n), Math.max(fewest, words.length - n + 1));
    }
    return this.absorb(counts);
  }

  /** Adds the texts of another tally with the same options. */
  merge(other: BleuTally): this {
    checkSameKind(this, other);
    if (other.signature !== this.signature) {
      throw new GlossaError(
        "INVALID_INPUT",
        `BLEU as ${this.signature} cannot merge with BLEU as ${other.signature}.`,
      );
    }
    return this.absorb(other.counts);
  }

  value(): number {
    const { variant, order } = this.options;
    const [length, wantedLength, sharedWords] = this.counts;
    if (sharedWords === 0) return 0;
    let logPrecisions = 0;
    let smoothed = 1;
    for (let n = 1; n <= order; n++) {
      const [matches, ngrams] = this.counts.slice(2 * n);
      if (ngrams === 0 || (matches === 0 && variant === "nltk")) return 0;
      // Method 3 of Chen and Cherry (2014): orders without a match get a half, a quarter, ...
      if (matches === 0) smoothed /= 2;
      logPrecisions += Math.log((matches || smoothed) / ngrams);
    }
    return Math.exp(Math.min(0, 1 - wantedLength / length) + logPrecisions / order);
  }

  /** Plain data, for `fromJSON`. */
  toJSON(): StoredBleu {
    const { kind, options, counts } = this;
    return { formatVersion: 1, kind, options: { ...options }, counts: [...counts] };
  }

  /** Restores what `toJSON` gave. Errors name `file`. */
  static fromJSON(data: unknown, file = "tally"): BleuTally {
    const { options, counts } = parseStored(storedBleu, data, { file, code: "INVALID_TALLY" });
    return new BleuTally(options).absorb(counts);
  }

  private absorb(counts: readonly number[]): this {
    for (const [at, count] of counts.entries()) this.counts[at] += count;
    return this;
  }
}
