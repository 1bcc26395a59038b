import { namesRole } from "./column-names.js";
import { quoted, type ReadOptions, type Source } from "./source.js";
import { cellText, isBlank, mapRows, type Row, type Table } from "./table.js";

/** Where the names and the data are in a grid of cells. */
export interface Layout {
  /** The header's index in the sample, or -1. */
  header: number;
  /** How many of the two roles, text and label, the header names. */
  roles: number;
}

/** How far down a header may be; less far where the signs of it are weak. */
const PREAMBLE_ROWS = 30;
const TITLE_ROWS = 3;

const filled = (row: Row) => row.cells.filter((cell) => !isBlank(cell)).length;
const textAt = (row: Row, column: number) => cellText(row.cells[column]).trim();
const isNumber = (text: string) => /^[-+]?\d[\d.,:/-]*$/.test(text);

/** The commonest value; the larger on a tie. */
export function commonest(values: number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}

function rolesNamed(row: Row, request: ReadOptions): number {
  const names = Array.from(row.cells, cellText);
  const text = names.findIndex((name) => namesRole(name, "text", request));
  const label = names.some((name, index) => index !== text && namesRole(name, "label", request));
  return Number(text >= 0) + Number(label);
}

/** Names are short, are neither numbers nor sentences, and do not come again below. */
function couldBeNames(row: Row, below: Row[]): boolean {
  const others = below.filter((other) => !sameCells(row, other));
  return row.cells.every((_, column) => {
    const name = textAt(row, column);
    if (name === "") return true;
    if (name.length > 60 || name.split(/\s+/).length > 4) return false;
    if (isNumber(name) || /[.!?。]$/.test(name)) return false;
    return !others.some((other) => textAt(other, column) === name);
  });
}

function sameCells(header: Row, row: Row): boolean {
  return header.cells.every((_, column) => textAt(header, column) === textAt(row, column));
}

/** Finds the header among the first non-empty rows, below any title or export details. */
export function findLayout(sample: Row[], request: ReadOptions): Layout {
  const width = commonest(sample.map(filled));
  const top = sample.slice(0, PREAMBLE_ROWS);
  const roles = top.map((row) => rolesNamed(row, request));
  const both = top.findIndex((row, index) => roles[index] === 2 && filled(row) * 2 >= width);
  // A first row of names outranks a later row of data that happens to read like names.
  if (both >= 0 && !(both > TITLE_ROWS && roles[0] > 0 && filled(top[0]) >= Math.max(2, width))) {
    return { header: both, roles: 2 };
  }
  let widest = 0;
  let unknown = -1;
  for (const [index, row] of top.entries()) {
    const size = filled(row);
    const afterGap = index > 0 && index <= TITLE_ROWS && row.line > top[index - 1].line + 1;
    // A header is wider than all that is above it, or set apart from it.
    const stands = size > widest || (afterGap && size === widest && roles[index] > 0);
    widest = Math.max(widest, size);
    if (!stands || size < Math.min(2, width) || size < width - 1) continue;
    const below = sample.slice(index + 1);
    const isNames = couldBeNames(row, below);
    const exact = row.cells.some((cell) => /^\s*(text|label)\s*$/i.test(cellText(cell)));
    if (roles[index] > 0 && (isNames || (exact && index === 0))) {
      if (size > 1 || !below.some((other) => filled(other) > 1 && rolesNamed(other, request))) {
        return { header: index, roles: 1 };
      }
    }
    const untitled = top.slice(0, index).every((above) => filled(above) < width);
    if (unknown < 0 && size > 1 && untitled && (isNames || isPositions(row))) unknown = index;
  }
  return { header: unknown, roles: 0 };
}

/** pandas writes 0, 1, 2 above columns that have no names. */
function isPositions(row: Row): boolean {
  return /^,?0,1(,\d+)*$/.test(row.cells.map(cellText).join());
}

/** The columns and data rows of a grid whose `sample` is laid out as `layout` says. */
export function applyLayout(
  grid: AsyncIterable<Row[]>,
  sample: Row[],
  layout: Layout,
  source: Source,
  check?: (row: Row) => void,
): Pick<Table, "columns" | "rows"> {
  const header: Row | undefined = sample[layout.header];
  const width = Math.max(0, ...sample.slice(Math.max(0, layout.header)).map((r) => r.cells.length));
  const columns = Array.from(
    { length: width },
    (_, column) => (header && textAt(header, column)) || `column ${column + 1}`,
  );
  if (layout.header > 0) {
    const above = quoted(
      ...sample.slice(0, layout.header).map((row) => row.cells.join(" ").trim()),
    );
    source.warn("TITLE_SKIPPED", `The header is here; skipped above it: ${above}.`, header.line);
  }
  if (header && layout.roles === 0) {
    const message = `This row was taken as the header: ${quoted(...columns)}.`;
    source.warn("HEADER_ASSUMED", message, header.line);
  }
  let toSkip = layout.header + 1;
  const repeatable = header !== undefined && filled(header) > 1;
  const rows = mapRows(grid, (row) => {
    if (toSkip > 0) {
      toSkip--;
      return undefined;
    }
    if (repeatable && sameCells(header, row)) {
      source.warn("HEADER_REPEATED", "The header comes again, and was skipped.", row.line);
      return undefined;
    }
    check?.(row);
    return row;
  });
  return { columns, rows };
}
