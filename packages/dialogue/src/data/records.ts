// What the parsers of all formats are given, and how they refuse it.
import { GlossaError } from "@glossa/core";
import * as v from "valibot";

/** A JSON value, a table's row or a line of text. */
export interface FileRecord {
  value: unknown;
  line: number;
}

export interface Place {
  file: string;
  line?: number;
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

const plainKey = (key: string) => key.toLowerCase().replace(/[\s_-]/g, "");

/** The value under the first of `names` that a record has, whatever its case and separators. */
export function field(record: unknown, names: readonly string[]): unknown {
  if (!isObject(record)) return undefined;
  const keys = Object.keys(record);
  const plain = keys.map(plainKey);
  const name = names.find((each) => plain.includes(each));
  return name === undefined ? undefined : record[keys[plain.indexOf(name)]];
}

export const asText = (value: unknown): string =>
  typeof value === "object" && value !== null ? JSON.stringify(value) : String(value ?? "");

export const quote = (value: unknown) => JSON.stringify(asText(value).slice(0, 60));

export function invalid(problem: string, place: Place, remedy?: string): GlossaError {
  return new GlossaError("INVALID_DIALOGUE", problem, { ...place, remedy });
}

/** `subject` names the value in a refusal, such as `The dialogue "MUL0003.json"`. */
export function shaped<Schema extends v.GenericSchema>(
  schema: Schema,
  value: unknown,
  subject: string,
  place: Place,
): v.InferOutput<Schema> {
  const result = v.safeParse(schema, value, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  const path = v.getDotPath(issue);
  const problem =
    issue.input === undefined
      ? `lacks "${path}"`
      : `has ${issue.received.slice(0, 60)}${path ? ` at "${path}"` : ""} in place of ${issue.expected}`;
  throw invalid(`${subject} ${problem}.`, place);
}
