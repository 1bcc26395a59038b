// A corpus as tokens, cut into passages.
import { breathe, GlossaError, Random, type Supervision } from "@glossa/core";
import { splitSentences } from "@glossa/tokenize";
import type { Encoder } from "../encoder.js";

export type Documents =
  Iterable<string | { text: string }> | AsyncIterable<string | { text: string }>;

/** What a token begins. */
export const Start = { nothing: 0, word: 1, sentence: 2 };

interface Document {
  ids: Int32Array;
  /** A `Start` for each token. */
  starts: Uint8Array;
  /** For a teacher: the text, and where each token starts and ends in it. */
  source?: { text: string; bounds: Int32Array };
}

/** The tokens of a document from `from` up to `to`. */
export interface Passage {
  document: Document;
  from: number;
  to: number;
}

export const sizeOf = ({ from, to }: Passage) => to - from;

const MOST_TOKENS = 50_000_000;
const MOST_DOCUMENTS = 1_000_000;
/** A longer document is taken as several, so that tokenizing it holds little and yields. */
const MOST_CHARACTERS = 100_000;
const HELD_OUT_SHARE = 0.05;
const MOST_HELD_OUT = 128;

function* piecesOf(text: string): Generator<string> {
  let from = 0;
  while (text.length - from > MOST_CHARACTERS) {
    const piece = text.slice(from, from + MOST_CHARACTERS);
    const space = Math.max(piece.lastIndexOf(" "), piece.lastIndexOf("\n"));
    const length = space > 0 ? space : piece.length;
    yield piece.slice(0, length);
    from += length;
  }
  yield text.slice(from);
}

interface Needs {
  sentences: boolean;
  source: boolean;
}

function tokenized(given: string, encoder: Encoder, needs: Needs): Document {
  const read = encoder.lowered(given);
  const { ids, offsets, wordStarts } = encoder.tokenizer.encode(read, { specialTokens: false });
  // Lowering rarely moves offsets; where it does, they fit only the lowered text.
  const text = read.length === given.length ? given : read;
  const starts = Uint8Array.from(wordStarts, Number);
  if (needs.sentences) {
    let token = 0;
    for (const { start } of splitSentences(text)) {
      while (token < ids.length && offsets[token][1] <= start) token++;
      if (token < ids.length) starts[token] = Start.sentence;
    }
  }
  const source = needs.source ? { text, bounds: Int32Array.from(offsets.flat()) } : undefined;
  return { ids: Int32Array.from(ids), starts, source };
}

/** Tokenizes the documents that have any tokens. */
export async function tokenizeCorpus(
  texts: Documents,
  encoder: Encoder,
  needs: Needs,
  { signal, onProgress }: Supervision,
): Promise<Document[]> {
  const documents: Document[] = [];
  let [completed, tokens] = [0, 0];
  for await (const row of texts) {
    const text: unknown = typeof row === "string" ? row : row?.text;
    if (typeof text !== "string") {
      throw new GlossaError("INVALID_INPUT", `The document at index ${completed} is not a text.`);
    }
    for (const piece of piecesOf(text)) {
      const document = tokenized(piece, encoder, needs);
      if (document.ids.length > 0) documents.push(document);
      tokens += document.ids.length;
      if (tokens > MOST_TOKENS || documents.length > MOST_DOCUMENTS) {
        const [most, unit] =
          tokens > MOST_TOKENS ? [MOST_TOKENS, "tokens"] : [MOST_DOCUMENTS, "documents"];
        const problem = `The corpus is over the limit of ${most.toLocaleString("en")} ${unit}.`;
        const remedy = "Split it, and continue from each part's encoder with the next part.";
        throw new GlossaError("LIMIT_EXCEEDED", problem, { remedy });
      }
      await breathe(signal);
    }
    completed++;
    onProgress?.({ stage: "Reading", completed });
  }
  return documents;
}

/** The last of the strongest boundaries in the second half of the room. */
function endOf(starts: Uint8Array, from: number, room: number): number {
  if (from + room >= starts.length) return starts.length;
  let end = from + room;
  for (let at = end - 1; at > from + room / 2; at--) if (starts[at] > starts[end]) end = at;
  return end;
}

/** Cuts a document into passages, each with room for between `low` and `high` tokens. */
export function passagesOf(document: Document, [low, high]: number[], random: Random): Passage[] {
  const passages: Passage[] = [];
  for (let from = 0; from < document.ids.length; ) {
    const to = endOf(document.starts, from, low + random.integer(high - low + 1));
    passages.push({ document, from, to });
    from = to;
  }
  return passages;
}

/**
 * Shuffled passages, some of them held out: whole documents, where there are enough of those. No
 * seed has a say, so that a later run on the same corpus holds out the same ones.
 */
export function splitCorpus(documents: Document[], room: number[]) {
  const random = new Random(0);
  const cut = random.shuffle(documents.map((document) => passagesOf(document, room, random)));
  const total = cut.reduce((sum, { length }) => sum + length, 0);
  if (total < 2) {
    throw new GlossaError("NO_EXAMPLES", "The corpus is too short to adapt to.", {
      remedy: "It needs two passages at least: one to train on, and one to hold out.",
    });
  }
  const wanted = Math.min(MOST_HELD_OUT, Math.ceil(HELD_OUT_SHARE * total));
  let heldOut: Passage[] = [];
  let training: Passage[] = [];
  for (const passages of cut) {
    const side = heldOut.length + passages.length <= wanted ? heldOut : training;
    for (const passage of passages) side.push(passage);
  }
  if (heldOut.length < wanted / 2) {
    training = random.shuffle(cut.flat());
    heldOut = training.splice(0, wanted);
  }
  return { training: random.shuffle(training), heldOut: random.shuffle(heldOut) };
}
