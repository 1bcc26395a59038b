import { parseOptions } from "@glossa/core";
import { openBytes } from "./bytes.js";
import { decode, splitLines } from "./decoding.js";
import { explain, pathOf, readOptions } from "./reading.js";
import { Source } from "./source.js";

/** Streams every line of a text file, which may be gzipped, without its line ending. */
export async function* readLines(path: string | URL): AsyncGenerator<string> {
  const source = new Source(pathOf(path), parseOptions(readOptions, {}), false);
  try {
    const { bytes } = await openBytes(source);
    for await (const lines of splitLines(decode(bytes, source), source)) yield* lines;
  } catch (thrown) {
    throw explain(thrown, source);
  } finally {
    await source.close();
  }
}
