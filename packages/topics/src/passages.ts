// What the encoder reads of a text. Its time goes by the token, so a long text has a budget.
import { splitSentences } from "@glossa/tokenize";
import type { Lexicon } from "./lexicon.js";
import { bestOf } from "./vectors.js";

/** Characters of the longest sentence that is kept in one piece. */
const PIECE = 200;
/** Characters read at once: about 128 tokens, on which sentence encoders are trained. */
const CHUNK = 640;

function piecesOf(text: string): string[] {
  return splitSentences(text).flatMap(({ text: sentence }) => {
    const size = sentence.length / Math.ceil(sentence.length / PIECE);
    const pieces: string[] = [];
    for (let from = 0; from < sentence.length; ) {
      const least = Math.ceil(from + size);
      const to = least + Math.max(0, sentence.slice(least, least + 20).indexOf(" "));
      pieces.push(sentence.slice(from, to).trim());
      from = to;
    }
    return pieces;
  });
}

/** From each equal stretch of a text, the sentence with most of the text's weightiest words. */
function digest(text: string, pieces: string[], budget: number, lexicon: Lexicon): string[] {
  const weights = lexicon.weigh(lexicon.read(text));
  const worth = (piece: string) => {
    let sum = 0;
    for (const term of new Set(lexicon.read(piece))) sum += (weights.get(term) ?? 0) ** 2;
    return sum / Math.sqrt(piece.length + 20);
  };
  const chosen: string[] = [];
  const typical = Math.max(text.length / pieces.length, PIECE / 2);
  for (let from = 0, left = budget; from < pieces.length && left > 0; ) {
    const stretches = Math.max(1, Math.round(left / typical));
    const length = Math.ceil((pieces.length - from) / stretches);
    const best = pieces[from + bestOf(length, (at) => worth(pieces[from + at]))];
    chosen.push(best);
    left -= Math.min(best.length, stretches > 1 ? left - 1 : left);
    from += length;
  }
  return chosen;
}

/** The chunks to embed for a text, of about `budget` characters in all. */
export function passagesOf(text: string, budget: number, lexicon: Lexicon): string[] {
  if (text.length <= Math.min(budget, CHUNK)) return [text];
  const pieces = piecesOf(text);
  if (pieces.length === 0) return [""];
  const read = text.length > budget ? digest(text, pieces, budget, lexicon) : pieces;
  const length = read.reduce((sum, piece) => sum + piece.length, 0);
  const size = length / Math.max(1, Math.round(length / CHUNK));
  const chunks = [""];
  for (const piece of read) {
    if (chunks[chunks.length - 1].length >= size) chunks.push("");
    chunks[chunks.length - 1] += `${piece} `;
  }
  return chunks.map((chunk) => chunk.trimEnd());
}
