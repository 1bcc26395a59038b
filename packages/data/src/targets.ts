// Gives the label cells their meaning, and so decides the task.
import { breathe } from "@glossa/core";
import { isPlural, numbersMean } from "./column-names.js";
import {
  areBareLists,
  areIndicators,
  areNumberLists,
  findSeparator,
  listIn,
  SEPARATORS,
} from "./label-lists.js";
import { labelKey } from "./labels.js";
import { judgeNumbers, parseNumbers } from "./numbers.js";
import { flagIn } from "./profile.js";
import { isRecord } from "./records.js";
import { isSheet } from "./sheet.js";
import { quoted, type Source } from "./source.js";
import { cellError, cellText, isBlank, type Row, type Table } from "./table.js";

/** A file that has been read whole. */
export interface Loaded {
  table: Table;
  rows: Row[];
  source: Source;
}

/** The rows that have a target, and the target of each. */
type Targets = { rows: Row[]; reason?: string } & (
  | { values: number[] }
  | { labels: string[][]; separator?: string }
);

function readFlags(file: Loaded, columns: number[]): Targets {
  const names = file.table.columns;
  // Where a no is written out, a row of empty cells has not been labelled yet.
  const writesNo = file.rows.some(({ cells }) => columns.some((at) => flagIn(cells[at]) === false));
  const rows = file.rows.filter(
    ({ cells }) => !writesNo || columns.some((at) => !isBlank(cells[at])),
  );
  const isSet = (row: Row, column: number) => {
    const flag = isBlank(row.cells[column]) ? false : flagIn(row.cells[column]);
    if (flag !== undefined) return flag;
    const fault = `holds ${quoted(String(row.cells[column]))}`;
    const remedy =
      'Each cell of a label\'s column must be 0 or 1; the "label" option chooses the columns.';
    throw cellError(file, { row, column }, { code: "INVALID_LABEL", fault, remedy });
  };
  const labels = rows.map((row) => columns.filter((at) => isSet(row, at)).map((at) => names[at]));
  const reason = `Each of the 0/1 columns ${quoted(...columns.map((at) => names[at]))} is a label.`;
  return { rows, labels, reason };
}

function readValues(
  file: Loaded,
  column: number,
  parsed: ReturnType<typeof parseNumbers>,
): Targets {
  const { rows, source, table } = file;
  const { values, doubt } = parsed;
  const row = rows[values.findIndex(Number.isNaN)];
  if (row) {
    const cell = row.cells[column];
    const fault = `holds ${Array.isArray(cell) ? "a list" : quoted(cellText(cell))}, which is not a number`;
    const otherwise = source.request.task ? "" : ' If these are classes, set the "task" option.';
    const remedy = `Correct it, or empty the cell to leave the row out.${otherwise}`;
    throw cellError(file, { row, column }, { code: "NOT_A_NUMBER", fault, remedy });
  }
  if (doubt !== undefined) {
    const message = `${quoted(cellText(rows[doubt].cells[column]))} was read as ${values[doubt]}.`;
    const remedy = "If that is wrong, save the numbers without thousands separators.";
    source.warn(
      "NUMBER_ASSUMED",
      `${message} ${remedy}`,
      table.counted ? undefined : rows[doubt].line,
    );
  }
  const total = values.slice(0, -1).reduce((sum, value) => sum + value, 0);
  const last = values.length - 1;
  if (last > 2 && Math.abs(values[last] - total) < Math.abs(total) * 1e-6) {
    const message = "The last number is the sum of the others. If that row is a total, remove it.";
    source.warn("TOTAL_ROW", message, table.counted ? undefined : rows[last].line);
  }
  return { rows, values };
}

/** What separates labels in the distinct cells of a column, and why. */
function chooseSeparator(cells: string[], name: string, { request }: Source) {
  const { task, prefer } = request;
  const occurs = (separator?: string) =>
    separator && cells.some((cell) => cell.includes(separator));
  if (task === "single-label") return {};
  if (occurs(prefer?.separator)) return { separator: prefer?.separator };
  const separator = findSeparator(cells, isPlural(name));
  const present = separator ?? SEPARATORS.find(occurs);
  if (task === "multi-label") return { separator: separator ?? prefer?.separator ?? present };
  if (present === undefined) return {};
  const pieces = `In the column ${quoted(name)}, the pieces between ${quoted(present)}`;
  return separator
    ? { separator, reason: `${pieces} come in different combinations, so each is a label.` }
    : { reason: `${pieces} do not recombine, so each cell is one label.` };
}

async function readLabels(file: Loaded, column: number): Promise<Targets> {
  const { rows, source, table } = file;
  const itemText = (item: unknown, row: Row) => {
    if (!isRecord(item) && !Array.isArray(item)) return cellText(item);
    const [fault, remedy] = ["holds a list of lists or objects", "List the labels by name."];
    throw cellError(file, { row, column }, { code: "INVALID_LABEL", fault, remedy });
  };
  const lists = rows.map((row) => listIn(row.cells[column])?.map((item) => itemText(item, row)));
  const texts = rows.map(({ cells }) => cellText(cells[column]));
  if (lists.every((list) => list !== undefined) && areIndicators(lists)) {
    const labels = lists.map((list) => list.flatMap((bit, at) => (flagIn(bit) ? String(at) : [])));
    return {
      rows,
      labels,
      reason: "The lists hold a 0 or 1 for each label, named by its place from 0.",
    };
  }
  const bare = areBareLists([...new Set(texts)]) && lists.includes(undefined);
  const plain = [...new Set(texts.filter((_, at) => !lists[at]))];
  // Where some rows have lists, a plain cell is one label.
  const listed = bare || lists.some((list) => list?.length);
  const { separator, reason }: { separator?: string; reason?: string } =
    source.request.separator !== undefined || listed
      ? { separator: source.request.separator }
      : chooseSeparator(plain, table.columns[column], source);
  const pieces = (text: string) => {
    if (bare)
      return text
        .trim()
        .slice(1, -1)
        .split(",")
        .map((item) => item.trim().replace(/^"(.*)"$/, "$1"));
    return separator ? text.split(separator).map((piece) => piece.trim()) : [text];
  };
  await breathe(source.request.signal);
  const labels = texts.map((text, at) =>
    (lists[at] ?? pieces(text)).filter((label) => !isEmpty(label)),
  );
  return { rows, labels, separator, reason };
}

function isEmpty(cell: unknown): boolean {
  if (typeof cell !== "string") return isBlank(cell);
  return !/[!-~]/.test(cell) && labelKey(cell) === "";
}

/** Reads the label cells as the task asks, or as they suggest. An empty cell is an unlabelled row. */
export async function readTargets(whole: Loaded, columns: number[]): Promise<Targets> {
  const { task, separator } = whole.source.request;
  if (columns.length > 1 && task === "regression") {
    throw whole.source.error(
      "INVALID_OPTION",
      "Regression takes one column of numbers, not several.",
    );
  }
  if (columns.length > 1) return readFlags(whole, columns);
  const [column] = columns;
  const file = { ...whole, rows: whole.rows.filter(({ cells }) => !isEmpty(cells[column])) };
  const cells = file.rows.map((row) => row.cells[column]);
  if (task === "regression") return readValues(file, column, parseNumbers(cells));
  const nominal = file.table.relation?.attributes[column].type === "nominal";
  if (nominal && task !== "multi-label" && separator === undefined) {
    return { rows: file.rows, labels: cells.map((cell) => [cellText(cell)]) };
  }
  if (task !== undefined || separator !== undefined) return readLabels(file, column);

  const name = file.table.columns[column];
  const distinct = [...new Set(cells.map(cellText))];
  const listed = numbersMean(name) !== "quantities" && areNumberLists(distinct, isPlural(name));
  if (listed) return readLabels(file, column);
  const parsed = parseNumbers(cells);
  // A sheet has too few rows for class numbers to repeat.
  const verdict = judgeNumbers(name, parsed.values, isSheet(file.table.columns));
  const targets = verdict?.quantities
    ? readValues(file, column, parsed)
    : await readLabels(file, column);
  return { ...targets, reason: targets.reason ?? verdict?.reason };
}
