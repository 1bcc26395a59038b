// What the readers share: their options, their errors, and the texts of a row.
import { fileURLToPath } from "node:url";
import { GlossaError, option, throwIfAborted } from "@glossa/core";
import * as v from "valibot";
import type { Inputs } from "./pairs.js";
import { FORMATS, quoted, type Source } from "./source.js";
import { cellError, cellText, type Row, type Table } from "./table.js";

const name = v.optional(v.string("must be a string"));
export const separator = v.optional(
  v.pipe(v.string("must be a string"), v.nonEmpty("must have a character")),
);
export const readOptions = v.strictObject({
  text: name,
  pair: name,
  label: name,
  prefer: v.optional(v.object({ text: name, pair: name, label: name, separator })),
  format: v.optional(v.picklist(FORMATS, `must be one of ${FORMATS.join(", ")}`)),
  encoding: name,
  sheet: v.optional(v.union([v.string(), option.wholeNumber(1)], "must be a name or a position")),
  onColumns: v.optional(option.callback<{ text: string; pair?: string; label?: string }>()),
  ...option.supervision,
});

export function pathOf(path: string | URL): string {
  if (path instanceof URL && path.protocol === "file:") return fileURLToPath(path);
  if (typeof path === "string" && path !== "") return path;
  throw new GlossaError("INVALID_OPTION", 'The path must name a file or a folder, or be "-".');
}

/** Turns a failure of the file system into a `GlossaError`. */
export function explain(thrown: unknown, source: Source): unknown {
  throwIfAborted(source.request.signal);
  if (!(thrown instanceof Error && "syscall" in thrown && "code" in thrown)) return thrown;
  const details = { file: "path" in thrown ? String(thrown.path) : source.name, cause: thrown };
  return thrown.code === "ENOENT"
    ? new GlossaError("FILE_NOT_FOUND", "There is no such file or folder.", details)
    : new GlossaError("FILE_UNREADABLE", `It cannot be read (${thrown.message}).`, details);
}

function textOf(table: Table, row: Row, column: number, source: Source): string {
  const cell = row.cells[column];
  if (Array.isArray(cell)) {
    const [fault, remedy] = ["holds a list", "Each row must have a single text."];
    throw cellError({ table, source }, { row, column }, { code: "LIST_IN_CELL", fault, remedy });
  }
  if (cell === undefined && table.format.startsWith("json")) {
    const message = `A record lacks the key ${quoted(table.columns[column])}; its text is empty.`;
    source.warn("KEY_MISSING", message, table.counted ? undefined : row.line);
  }
  return cellText(cell);
}

interface Texts {
  text: string;
  pair?: string;
}

export function textsOf(table: Table, row: Row, [first, second]: Inputs, source: Source): Texts {
  const text = textOf(table, row, first, source);
  return second === undefined ? { text } : { text, pair: textOf(table, row, second, source) };
}

export function namesOf({ columns }: Table, [first, second]: Inputs): Texts {
  const text = columns[first];
  return second === undefined ? { text } : { text, pair: columns[second] };
}
