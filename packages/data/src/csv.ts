import { namesRole } from "./column-names.js";
import { type Dialect, type Parse, RecordReader } from "./csv-records.js";
import { splitLines } from "./decoding.js";
import { applyLayout, commonest, findLayout, type Layout } from "./header.js";
import { LIMITS } from "./limits.js";
import type { Source } from "./source.js";
import { cellText, isBlank, type Row, type Table } from "./table.js";

/** One way to read the start of a file. */
interface Reading {
  dialect: Dialect;
  sample: Row[];
  layout: Layout;
  /** The share of data rows that have the usual number of cells. */
  regularity: number;
  /** The first line is `sep=;`, which tells Excel the delimiter. */
  declared: boolean;
  parse: Parse;
}

const DELIMITERS = ["\t", ",", ";", "|"];
const TOO_MANY_FOR_CHANCE = 20;
const DECLARATION = /^"?sep=(.)"?[,;\t ]*$/i;

/** The first lines of a file; `complete` if there are no more. */
interface Head {
  lines: string[];
  complete: boolean;
}

function isPadded({ cells }: Row): boolean {
  return cells.slice(1).every((cell) => cell === "" || cellText(cell).startsWith(" "));
}

function tryDelimiter(head: Head, delimiter: string | undefined, parse: Parse, source: Source) {
  const { lines } = head;
  const read = (dialect: Dialect) => {
    const reader = new RecordReader(dialect, parse, source);
    const sample = reader.read(lines, head.complete || delimiter === "\t");
    // A cell that is still open is cut off by the end of the head, unless a title opened it.
    if (sample.length === 0) sample.push(...reader.read([], true));
    return { dialect, sample, strays: reader.strays, layout: findLayout(sample, source.request) };
  };
  const opening = lines.filter((line) => /(^|\t)"/.test(line) && /"(\t|$)/.test(line)).length;
  const enclosed = /[,;|]/.test(delimiter ?? "") || opening >= Math.max(3, lines.length * 0.7);
  let best = read({ delimiter, escape: '"', spaced: false, enclosed, width: 0 });
  const telling = best.layout.roles > 0 ? [best.sample[best.layout.header]] : best.sample;
  const wide = telling.filter(({ cells }) => !cells.slice(1).every(isBlank));
  if (delimiter !== "\t" && wide.length > 0 && wide.filter(isPadded).length >= wide.length * 0.8) {
    best = read({ ...best.dialect, spaced: true });
  }
  if (best.strays > 0 && lines.some((line) => line.includes('\\"'))) {
    const escaped = read({ ...best.dialect, escape: "\\" });
    if (escaped.strays * 4 < best.strays) best = escaped;
  }
  const { sample, layout } = best;
  const widths = sample.slice(Math.max(0, layout.header)).map(({ cells }) => cells.length);
  const usual = commonest(widths);
  const regularity = widths.filter((each) => each === usual).length / (widths.length || 1);
  const width = layout.roles > 0 ? Math.max(usual, widths[0]) : usual;
  return { dialect: { ...best.dialect, width }, sample, layout, regularity, parse };
}

/** Whether rows without a known header are a table, rather than sentences with commas in them. */
function isTabular({ dialect, sample, layout, regularity }: Reading, expected: boolean): boolean {
  const data = sample.slice(sample.length > 2 ? layout.header + 1 : 0);
  const rows = data.filter(({ cells }) => cells.length === dialect.width);
  if (dialect.width < 2 || regularity < (expected ? 0.6 : 0.9)) return false;
  if (rows.length < (expected ? 1 : 2)) return false;
  const columns = rows[0].cells.map((_, index) => rows.map(({ cells }) => cellText(cells[index])));
  if (dialect.delimiter === "\t") return expected || !columns[0].every(isBlank);
  const prose = ({ cells }: Row) =>
    cells.some(
      (cell, index) =>
        index > 0 &&
        (/^ /.test(cellText(cell)) ||
          (/^\d{3}\b/.test(cellText(cell)) && / \D?\d+$/.test(cellText(cells[index - 1])))),
    );
  const spaced = dialect.spaced || rows.filter(prose).length > rows.length / 2;
  if (spaced && !expected) return false;
  if (!spaced && (expected || rows.length >= TOO_MANY_FOR_CHANCE)) return true;
  return columns.some(
    (values) =>
      values.every((value) => /^\d+$/.test(value)) ||
      (new Set(values).size <= values.length * 0.75 &&
        !values.every(isBlank) &&
        values.every((value) => value.trim().split(" ").length <= 3)),
  );
}

/**
 * The best reading of a file's first lines as a table. Unless a table is `expected`, lines that
 * show no sign of one give nothing.
 */
export async function sniffTable(head: Head, source: Source, expected: boolean) {
  const { request } = source;
  const start = head.lines;
  const first = start.find((line) => line.trim() !== "") ?? "";
  const stated = DECLARATION.exec(start[0] ?? "")?.[1];
  const lines = stated ? ["", ...start.slice(1)] : start;
  const offered = request.format === "tsv" ? ["\t"] : DELIMITERS;
  const present = stated ? [stated] : offered.filter((each) => lines.some((l) => l.includes(each)));
  const lone = namesRole(first.replace(/^"(.*)"$/, "$1"), "text", request);
  if (!expected && !lone && present.length === 0) return undefined;

  const { parse } = await import("csv-parse/sync");
  const attempt = (delimiter?: string): Reading => ({
    ...tryDelimiter({ ...head, lines }, delimiter, parse, source),
    declared: stated !== undefined,
  });
  const readings = present
    .map((delimiter) => attempt(delimiter))
    .filter(({ sample, layout }) => layout.header < 0 || sample[layout.header].cells.length > 1)
    .sort((a, b) => b.layout.roles - a.layout.roles || b.regularity - a.regularity);
  const named = readings.find(({ layout, regularity, dialect }) => {
    if (layout.roles !== 1) return layout.roles === 2;
    if (layout.header > 0)
      return dialect.width > 1 && regularity >= 0.9 && !(lone && dialect.spaced);
    return expected || (regularity >= 0.9 && !dialect.spaced);
  });
  if (named) return named;
  const needed = expected || source.labelled || request.text !== undefined;
  const table = readings.find((reading) => isTabular(reading, needed));
  if (table && !(lone && table.layout.header < 0)) return table;
  if (expected) return attempt();
  return lone && !/\.txt(\.gz)?$/i.test(source.path) ? attempt() : undefined;
}

/** Refuses a row whose cells may have shifted right, and warns of any other odd width. */
function widthCheck({ dialect, sample, layout }: Reading, source: Source) {
  const names = sample[layout.header]?.cells;
  const width = names?.length ?? dialect.width;
  const named = names ? names.findLastIndex((name) => !isBlank(name)) + 1 : width;
  return ({ cells, line }: Row) => {
    if (cells.length === width) return;
    const problem = `The row has ${cells.length} cells where ${width} are expected.`;
    if (cells.length > width && !cells.slice(named).every(isBlank)) {
      throw source.error("RAGGED_ROW", problem, {
        line,
        remedy: `Put quotes around any cell that holds ${JSON.stringify(dialect.delimiter)}.`,
      });
    }
    if (cells.length < named) {
      source.warn("RAGGED_ROW", `${problem} Its last cells were taken to be empty.`, line);
    } else if (cells.length > width && cells.length !== dialect.width) {
      source.warn("RAGGED_ROW", `${problem} The empty ones at its end were ignored.`, line);
    }
  };
}

export function readCsv(text: AsyncIterable<string>, reading: Reading, source: Source): Table {
  const { dialect, sample, layout } = reading;
  if (dialect.width > LIMITS.columns) throw source.tooLarge("A row", LIMITS.columns, "cells");
  // Lines above the header are never parsed, as a title may have any quotes in it.
  const headerLine = sample[layout.header]?.line ?? Number(reading.declared) + 1;
  async function* grid() {
    const reader = new RecordReader(dialect, reading.parse, source);
    let seen = 0;
    yield sample.slice(0, Math.max(0, layout.header));
    for await (const lines of splitLines(text, source)) {
      yield reader.read(lines.fill("", 0, Math.max(0, headerLine - 1 - seen)));
      seen += lines.length;
    }
    yield reader.read([], true);
  }
  // The sample may end inside a quoted cell, so odd rows in it must not add columns.
  const regular = sample.filter(
    (row, index) =>
      index <= layout.header || (layout.header < 0 && row.cells.length === dialect.width),
  );
  const format = dialect.delimiter === "\t" ? "tsv" : "csv";
  return { format, ...applyLayout(grid(), regular, layout, source, widthCheck(reading, source)) };
}
