// Checks the values that callers put into a table.
import { GlossaError } from "@glossa/core";
import { quoted } from "../source.js";
import { type Attribute, indexOfValue, invalid } from "./attributes.js";
import type { Cell } from "./instances.js";

const EXACT_DATE_FORMAT = "yyyy-MM-dd'T'HH:mm:ss.SSS";
const WANTED = {
  numeric: "Pass a number.",
  string: "Pass a string.",
  nominal: "Pass one of the strings in its values.",
  date: "Pass a valid Date.",
  relational: "Pass a DataTable with the same attributes.",
};

function isMissing(value: unknown): boolean {
  return value === null || value === undefined || Number.isNaN(value);
}

export function misfit(value: unknown, { name, type }: Attribute): GlossaError {
  let shown = typeof value === "object" ? "this object" : `the ${typeof value} ${String(value)}`;
  if (typeof value === "string") shown = quoted(value);
  const problem = `The ${type} attribute ${quoted(name)} cannot hold ${shown}.`;
  return new GlossaError("INVALID_VALUE", problem, { remedy: WANTED[type] });
}

/** The cell for any value but that of a relational attribute. */
export function plainCell(value: unknown, attribute: Attribute): Cell {
  if (isMissing(value)) return null;
  const { type } = attribute;
  if (type === "numeric" && typeof value === "number") return value;
  if (type === "date" && value instanceof Date && !Number.isNaN(+value)) return value.getTime();
  if (typeof value === "string") {
    if (type === "string") return value;
    if (type === "nominal" && indexOfValue(attribute.values, value) >= 0) return value;
  }
  throw misfit(value, attribute);
}

export function requireList(list: unknown, what: string, length?: number): void {
  const isList = Array.isArray(list) || (ArrayBuffer.isView(list) && "length" in list);
  if (!isList) throw invalid(`${what} must be an array.`);
  if (length !== undefined && list.length !== length) {
    throw invalid(`${what} must have ${length} items, not ${list.length}.`);
  }
}

/** The attribute with any of these strings that it lacks, if it is nominal. */
export function withValues(attribute: Attribute, values: readonly unknown[]): Attribute {
  if (attribute.type !== "nominal") return attribute;
  const found = values.filter((value) => typeof value === "string");
  return { ...attribute, values: [...new Set([...attribute.values, ...found])] };
}

/** The attribute for a column of this type or, by default, of the type of its first value. */
export function inferAttribute(
  name: string,
  values: readonly unknown[],
  type?: Attribute["type"],
): Attribute {
  const first = values.find((value) => !isMissing(value));
  const { attributes } = Object(first);
  type ??= typeof first === "number" ? "numeric" : first instanceof Date ? "date" : undefined;
  type ??= attributes ? "relational" : "string";
  if (type === "nominal") return withValues({ name, type, values: [] }, values);
  if (type === "date") return { name, type, format: EXACT_DATE_FORMAT };
  return type === "relational" ? { name, type, attributes } : { name, type };
}

/** Records as a list for each key that any of them has, in the order first met. */
export function columnsOf(records: readonly object[]): Map<string, unknown[]> {
  requireList(records, "The records");
  const columns = new Map<string, unknown[]>();
  for (const [row, record] of records.entries()) {
    if (typeof record !== "object" || record === null) {
      throw invalid(`The record at index ${row} is not an object.`);
    }
    for (const [name, value] of Object.entries(record)) {
      const column = columns.get(name) ?? [];
      column[row] = value;
      columns.set(name, column);
    }
  }
  return columns;
}
