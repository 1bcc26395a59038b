// The files that `topics` reads beside its texts.
import { GlossaError } from "@glossa/core";
import { readLines } from "@glossa/data";
import { englishWords } from "@glossa/topics";

/** A list that Glossa has, or the lines of a file. */
export async function readWordList(name: string): Promise<string[]> {
  if (name === "english-small") return englishWords("small");
  if (name === "english-large") return englishWords("large");
  const words: string[] = [];
  for await (const line of readLines(name)) if (line.trim() !== "") words.push(line.trim());
  if (words.length > 0) return words;
  throw new GlossaError("INVALID_INPUT", "The list has no words.", { file: name });
}

function vectorIn(line: string): Float32Array | undefined {
  try {
    const value = JSON.parse(line);
    const list: unknown = value.embedding ?? value;
    const isVector = Array.isArray(list) && list.length > 0 && list.every(Number.isFinite);
    return isVector ? Float32Array.from(list) : undefined;
  } catch {
    return undefined;
  }
}

/** JSON Lines, each a list of numbers or `{"embedding"}`. */
export async function readEmbeddings(file: string): Promise<Float32Array[]> {
  const vectors: Float32Array[] = [];
  let line = 0;
  for await (const text of readLines(file)) {
    line++;
    if (text.trim() === "") continue;
    const vector = vectorIn(text);
    if (!vector || vector.length !== (vectors[0] ?? vector).length) {
      const problem = vector
        ? `This vector has ${vector.length} values, but the first has ${vectors[0].length}.`
        : 'This is neither a JSON list of numbers nor {"embedding": [...]}.';
      throw new GlossaError("INVALID_INPUT", problem, { file, line });
    }
    vectors.push(vector);
  }
  return vectors;
}
