import { GlossaError } from "@glossa/core";
import { splitWords } from "@glossa/tokenize";
import * as v from "valibot";

export type Tag = "OK" | "BAD";
/** A source position and a target position, from 0. */
export type Link = readonly [source: number, target: number];

/** What other tools say of each target word. A model uses those that it was trained with. */
export interface Annotations {
  /** Parts of speech. This list alone follows the source words. */
  sourcePos?: readonly string[];
  targetPos?: readonly string[];
  /** The dependency head, counted from 1; 0 is the root. */
  heads?: readonly number[];
  relations?: readonly string[];
  /** The order of the longest known n-gram that ends at the word, and that starts at it. */
  ngramLeft?: readonly number[];
  ngramRight?: readonly number[];
  /** A language model's back-off score. */
  backoff?: readonly number[];
  /** The translation system's probability of the word, or its logarithm. */
  wordProbabilities?: readonly number[];
  /** The scores of other quality estimators, equally many for each word. */
  stacked?: readonly (readonly number[])[];
}

/** A text and its machine translation. A string is tokenized; a list is taken as the words. */
export interface Segment extends Annotations {
  source: string | readonly string[];
  target: string | readonly string[];
  /** Default: those of the built-in aligner. */
  alignments?: readonly Link[];
}

/** A segment with `tags` or a `postEdit`. Whatever else is missing is derived. */
export interface LabelledSegment extends Segment {
  postEdit?: string | readonly string[];
  /** One for each target word; or gaps and words in turn, from the gap before the first word. */
  tags?: readonly Tag[];
  sourceTags?: readonly Tag[];
  hter?: number;
}

/** Alignment takes time in proportion to the product of two lengths. */
const MAX_WORDS = 2000;

export function wordsOf(text: Segment["source"]): readonly string[] {
  return typeof text === "string" ? splitWords(text).map((word) => word.text) : text;
}

export const textOf = (text: Segment["source"]) =>
  typeof text === "string" ? text : text.join(" ");

const text = v.union([v.string(), v.array(v.string())], "a string or a list of words");
const finite = v.pipe(v.number("a number"), v.finite("a finite number"));
const position = v.pipe(finite, v.integer("a whole number"), v.minValue(0, "0 or more"));
const list = <Item extends v.GenericSchema>(item: Item) => v.optional(v.array(item, "a list"));
const names = list(v.string("a string"));
const tags = list(v.picklist(["OK", "BAD"], "OK or BAD"));
const inputs = {
  source: text,
  target: text,
  alignments: list(v.tuple([position, position], "a pair of positions")),
  sourcePos: names,
  targetPos: names,
  heads: list(position),
  relations: names,
  ngramLeft: list(finite),
  ngramRight: list(finite),
  backoff: list(finite),
  wordProbabilities: list(finite),
  stacked: list(v.array(finite, "a list")),
};
const unlabelled = v.object(inputs, "present");
const labelled = v.object(
  {
    ...inputs,
    postEdit: v.optional(text),
    tags,
    sourceTags: tags,
    hter: v.optional(v.pipe(finite, v.minValue(0, "0 or more"))),
  },
  "present",
);

export const ANNOTATIONS = [
  "sourcePos",
  "targetPos",
  "heads",
  "relations",
  "ngramLeft",
  "ngramRight",
  "backoff",
  "wordProbabilities",
  "stacked",
] as const;

export type Checked = LabelledSegment & { source: readonly string[]; target: readonly string[] };
type Refusal = (field: string, problem: string) => GlossaError;

/** A copy with its texts tokenized. Without `withLabels`, the labels are not even looked at. */
export function checkSegment(given: unknown, withLabels: boolean, refusal: Refusal): Checked {
  const result = v.safeParse(withLabels ? labelled : unlabelled, given, { abortEarly: true });
  if (!result.success) {
    const [{ path, message, received }] = result.issues;
    const field = String(path?.[0].key ?? "source");
    throw refusal(field, `"${field}" must be ${message}, not ${received.slice(0, 60)}.`);
  }
  const segment: LabelledSegment = result.output;
  const [source, target, postEdit] = (["source", "target", "postEdit"] as const).map((field) => {
    const own = segment[field] ?? [];
    // A huge text is refused from its start, without tokenizing it all.
    const isHuge = typeof own === "string" && own.length > 100 * MAX_WORDS;
    const words = isHuge ? [] : wordsOf(own);
    if (!isHuge && words.length <= MAX_WORDS) return words;
    const limit = `${MAX_WORDS} words or ${100 * MAX_WORDS} characters`;
    throw refusal(field, `The text is over the limit of ${limit}. Split it into sentences.`);
  });
  for (const field of [...ANNOTATIONS, "tags", "sourceTags"] as const) {
    const found = segment[field]?.length;
    const { length } = field.startsWith("source") ? source : target;
    if (found === undefined || found === length) continue;
    if (field === "tags" && found === 2 * length + 1) continue;
    const problem =
      field === "tags"
        ? `There are ${found} tags for ${length} words; expected ${length}, or ${2 * length + 1} with gaps.`
        : `There are ${found} values of "${field}" for ${length} words.`;
    throw refusal(field, problem);
  }
  const stray = segment.alignments?.find(
    ([from, to]) => from >= source.length || to >= target.length,
  );
  if (stray) {
    const sizes = `${source.length} source and ${target.length} target words, counted from 0`;
    throw refusal("alignments", `The alignment ${stray.join("-")} is out of range for ${sizes}.`);
  }
  const head = segment.heads?.find((own) => own > target.length);
  if (head) throw refusal("heads", `The head ${head} is out of range for ${target.length} words.`);
  if (segment.stacked?.some((scores, _, all) => scores.length !== all[0].length)) {
    throw refusal("stacked", "Each word must have equally many stacked scores.");
  }
  if (withLabels && !segment.tags && segment.postEdit === undefined) {
    throw refusal("tags", "There are neither tags nor a post-edit.");
  }
  return { ...segment, source, target, ...(segment.postEdit !== undefined && { postEdit }) };
}

export function requireList(segments: unknown): asserts segments is readonly unknown[] {
  if (Array.isArray(segments)) return;
  throw new GlossaError("INVALID_INPUT", "The segments must be an array.", {
    remedy: "Pass a single segment as [{ source, target }].",
  });
}

export const refusalAt =
  (index: number, noun = "segment"): Refusal =>
  (_, problem) =>
    new GlossaError("INVALID_INPUT", `The ${noun} at index ${index} is invalid. ${problem}`);
