import { parseOptions } from "@glossa/core";
import * as v from "valibot";
import { openBytes } from "./bytes.js";
import { decode, splitLines } from "./decoding.js";
import { openTable } from "./formats.js";
import { jsonValues } from "./json-values.js";
import { LIMITS } from "./limits.js";
import { Lookahead, sizeOf } from "./lookahead.js";
import { explain, pathOf, readOptions } from "./reading.js";
import { type ReadOptions, Source } from "./source.js";

type FileRecord = { value: unknown; line: number };

const schema = v.pick(readOptions, ["encoding", "signal", "onProgress", "onWarning"]);
const TABLE_NAME = /\.(csv|tsv|xlsx|parquet)(\.gz)?$/i;
const SAMPLE_CHARACTERS = 2 ** 20;

async function* rowsOf(source: Source): AsyncGenerator<FileRecord> {
  const { columns, rows } = await openTable(source);
  for await (const batch of rows) {
    for (const { cells, line } of batch) {
      yield { value: Object.fromEntries(columns.map((name, at) => [name, cells[at]])), line };
    }
  }
}

async function* valuesOrLinesOf(source: Source): AsyncGenerator<FileRecord> {
  const text = new Lookahead(decode((await openBytes(source)).bytes, source));
  const head = (await text.peek((held) => sizeOf(held) >= SAMPLE_CHARACTERS)).join("").trimStart();
  if (/^(\{|\[\s*[[{\]])/.test(head)) {
    const isListPerLine =
      /^\[.*\]$/s.test(head.split("\n", 1)[0].trimEnd()) && /\n\s*\[/.test(head);
    const options = { unwrap: !isListPerLine, firstLimit: LIMITS.jsonValue };
    for await (const batch of jsonValues(text, source, options)) {
      for (const { value, line } of batch) yield { value, line };
    }
    return;
  }
  let line = 0;
  for await (const batch of splitLines(text, source)) {
    for (const value of batch) yield { value, line: ++line };
  }
}

/**
 * Streams a file for a reader with a format of its own: the values of JSON Lines, the elements of a
 * JSON array or the one JSON object; an object for each row of a file that is named as a table
 * (csv, tsv, xlsx, parquet); and of any other file, each line as a string.
 */
export async function* readRecords(
  path: string | URL,
  options: Pick<ReadOptions, "encoding" | "signal" | "onProgress" | "onWarning"> = {},
): AsyncGenerator<FileRecord> {
  const source = new Source(pathOf(path), parseOptions(schema, options), true);
  try {
    yield* TABLE_NAME.test(source.path) ? rowsOf(source) : valuesOrLinesOf(source);
  } catch (thrown) {
    throw explain(thrown, source);
  } finally {
    await source.close();
  }
}
