import * as v from "valibot";
import {
  BEHAVIORS,
  type Behavior,
  type Cutter,
  cutAt,
  cutByKind,
  ISOLATED,
  inTurn,
  LETTER,
  passOn,
  SYMBOL,
} from "./cutting.js";
import {
  type Builders,
  buildStage,
  type Part,
  parseTokenizerData,
  partsOf,
  unsupported,
} from "./part.js";
import {
  compilePattern,
  type Pattern,
  patternSchema,
  withoutNewCharacters,
  wordCharacter,
} from "./pattern.js";
import { PUNCTUATION } from "./unicode-classes.js";

interface PreTokenizer {
  cut: Cutter;
  /** Present if the model gets each word as bytes. It cuts those further. */
  cutBytes?: Cutter;
}

/** The words of GPT-2 (Radford et al., 2019). */
const GPT2_WORD = String.raw`'(?:[stmd]|re|ve|ll)| ?(?:\p{L}+|\p{N}+|[^\s\p{L}\p{N}]+)|\s+(?!\S)|\s+`;

const punctuation = new RegExp(`[${PUNCTUATION}]`, "u");
const behavior = v.picklist(BEHAVIORS);
const oneUnit = v.pipe(v.string(), v.length(1, "must be one character"));

export const metaspaceSchema = v.pipe(
  v.object({
    replacement: oneUnit,
    prepend_scheme: v.nullish(v.picklist(["always", "first", "never"]), "always"),
    // What early releases wrote instead of a scheme.
    add_prefix_space: v.nullish(v.boolean(), true),
    split: v.nullish(v.boolean(), true),
  }),
  v.transform(({ replacement, prepend_scheme, add_prefix_space, split }) => {
    return { replacement, split, scheme: add_prefix_space ? prepend_scheme : "never" };
  }),
);

function cutByPattern(pattern: Pattern, behavior: Behavior, invert: boolean, file: string): Cutter {
  const searched = "Regex" in pattern ? withoutNewCharacters : undefined;
  return cutAt(compilePattern(pattern, file), behavior, { invert, searched });
}

const builders: Builders<Cutter> = {
  BertPreTokenizer: () => cutByKind((one) => (punctuation.test(one) ? ISOLATED : LETTER)),
  Whitespace: () => cutByKind((one) => (wordCharacter.test(one) ? LETTER : SYMBOL)),
  WhitespaceSplit: () => cutByKind(() => LETTER),
  ByteLevel(part, file) {
    const schema = v.object({
      add_prefix_space: v.boolean(),
      use_regex: v.optional(v.boolean(), true),
    });
    const { add_prefix_space, use_regex } = parseTokenizerData(schema, part, file);
    const space: Cutter = (next) => (text, start, added) =>
      text[0] === " " ? next(text, start, added) : next(` ${text}`, start, added + 1);
    const cutters = add_prefix_space ? [space] : [];
    if (use_regex) cutters.push(cutByPattern({ Regex: GPT2_WORD }, "Isolated", false, file));
    return inTurn(cutters);
  },
  Metaspace(part, file) {
    const { replacement, scheme, split } = parseTokenizerData(metaspaceSchema, part, file);
    const mark: Cutter = (next, opensText) => (text, start, added) => {
      const marked = text.includes(" ") ? text.replaceAll(" ", replacement) : text;
      const isDue = scheme === "always" || (scheme === "first" && opensText(start));
      if (!isDue || marked[0] === replacement) return next(marked, start, added);
      return next(replacement + marked, start, added + 1);
    };
    const cutBeforeMarks: Cutter = (next) => (text, start, added) => {
      for (let from = 0, to = 0; from < text.length; from = to) {
        to = text.indexOf(replacement, from + 1);
        if (to < 0) to = text.length;
        if (!passOn(next, text, start, added, from, to)) return false;
      }
      return true;
    };
    return split ? inTurn([mark, cutBeforeMarks]) : mark;
  },
  Split(part, file) {
    const schema = v.object({
      pattern: patternSchema,
      behavior,
      invert: v.optional(v.boolean(), false),
    });
    const settings = parseTokenizerData(schema, part, file);
    return cutByPattern(settings.pattern, settings.behavior, settings.invert, file);
  },
  Punctuation(part, file) {
    const schema = v.object({ behavior: v.optional(behavior, "Isolated") });
    return cutAt(new RegExp(punctuation, "gu"), parseTokenizerData(schema, part, file).behavior);
  },
  Digits(part, file) {
    const settings = parseTokenizerData(v.object({ individual_digits: v.boolean() }), part, file);
    return cutAt(/\p{N}/gu, settings.individual_digits ? "Isolated" : "Contiguous");
  },
  CharDelimiterSplit(part, file) {
    const { delimiter } = parseTokenizerData(v.object({ delimiter: oneUnit }), part, file);
    return cutByPattern({ String: delimiter }, "Removed", false, file);
  },
};

export function buildPreTokenizer(part: Part | null | undefined, file: string): PreTokenizer {
  const parts = partsOf(part, "pretokenizers", file);
  const cutters = parts.map((one) => buildStage("pre-tokenizer", builders, one, file));
  const at = parts.findIndex(({ type }) => type === "ByteLevel");
  if (at < 0) return { cut: inTurn(cutters) };
  const late = parts.slice(at + 1).find(({ type }) => type === "ByteLevel" || type === "Metaspace");
  if (late) {
    const remedy = "Only a pre-tokenizer that changes no text can follow it.";
    throw unsupported(`The pre-tokenizer "${late.type}" after "ByteLevel"`, file, remedy);
  }
  return { cut: inTurn(cutters.slice(0, at + 1)), cutBytes: inTurn(cutters.slice(at + 1)) };
}
