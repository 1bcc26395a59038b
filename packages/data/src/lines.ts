import { splitLines } from "./decoding.js";
import type { Source } from "./source.js";
import { mapRows, type Table } from "./table.js";

const PREFIX = "__label__";
const LABEL = /(?:^|\s)__label__\S+/g;

/** Every line is a text, blank ones too, so that results line up with the file. */
export function readPlainLines(text: AsyncIterable<string>, source: Source): Table {
  let line = 0;
  const rows = mapRows(splitLines(text, source), (cell) => ({ cells: [cell], line: ++line }));
  return { format: "lines", columns: ["text"], rows };
}

/** Whether the first lines carry fastText labels; a header such as `text,label` shows a table. */
export function looksLikeFastText(lines: string[]): boolean {
  const used = lines.filter((line) => line.trim() !== "");
  const labelled = used.filter((line) => /(^|\s)__label__\S/.test(line));
  if (labelled.length === 0 || /^\w+([,;\t]\w+)+$/.test(used[0].replace(PREFIX, " "))) return false;
  return used[0].startsWith(PREFIX) || labelled.length * 2 >= used.length;
}

/** As in fastText, any word that starts with `__label__` is a label, wherever it stands. */
export function readFastText(text: AsyncIterable<string>, source: Source): Table {
  let line = 0;
  const rows = mapRows(splitLines(text, source), (content) => {
    line++;
    if (content.trim() === "") return undefined;
    const labels = new Set(content.match(LABEL)?.map((word) => word.trim().slice(PREFIX.length)));
    const label = labels.size > 1 ? [...labels] : [...labels][0];
    return { cells: [content.replace(LABEL, "").trim(), label], line };
  });
  return { format: "fasttext", columns: ["text", "label"], rows };
}
