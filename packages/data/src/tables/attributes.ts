import { GlossaError } from "@glossa/core";
import { LIMITS } from "../limits.js";
import { quoted } from "../source.js";
import { dateFormat } from "./dates.js";

/** A column of a table. `weight` is 1 when absent. */
export type Attribute = { readonly name: string; readonly weight?: number } & (
  | { readonly type: "numeric" }
  | { readonly type: "string" }
  | { readonly type: "nominal"; readonly values: readonly string[] }
  /** `format` is a pattern of Java's `SimpleDateFormat`; `yyyy-MM-dd'T'HH:mm:ss` by default. */
  | { readonly type: "date"; readonly format?: string }
  | { readonly type: "relational"; readonly attributes: readonly Attribute[] }
);

/** An attribute's name, or its index from 0. */
export type AttributeKey = string | number;

export function invalid(problem: string, remedy?: string): GlossaError {
  return new GlossaError("INVALID_INPUT", problem, { remedy });
}

function firstRepeat(names: readonly string[]): string | undefined {
  const seen = new Set<string>();
  return names.find((name) => seen.size === seen.add(name).size);
}

function isWeight(weight: unknown): weight is number {
  return typeof weight === "number" && Number.isFinite(weight) && weight >= 0;
}

function checkAttribute(attribute: Attribute, depth: number): Attribute {
  if (typeof attribute?.name !== "string") {
    throw invalid("An attribute has no name.", 'Pass one such as { name: "x", type: "numeric" }.');
  }
  const { name, weight = 1 } = attribute;
  const refuse = (fault: string) => invalid(`The attribute ${quoted(name)} ${fault}.`);
  if (!isWeight(weight)) throw refuse(`has the weight ${weight}, not a number of at least 0`);
  const base = weight === 1 ? { name } : { name, weight };
  switch (attribute.type) {
    case "numeric":
    case "string":
      return { ...base, type: attribute.type };
    case "nominal": {
      const { values } = attribute;
      if (!Array.isArray(values) || values.some((value) => typeof value !== "string")) {
        throw refuse('needs "values", a list of strings');
      }
      const repeat = firstRepeat(values);
      if (repeat !== undefined) throw refuse(`lists the value ${quoted(repeat)} twice`);
      return { ...base, type: "nominal", values: Object.freeze([...values]) };
    }
    case "date": {
      const { format } = attribute;
      if (format === undefined) return { ...base, type: "date" };
      if (typeof format !== "string") throw refuse("has a format that is not a string");
      dateFormat(format);
      return { ...base, type: "date", format };
    }
    case "relational": {
      if (depth >= LIMITS.nesting) throw refuse(`is nested over ${LIMITS.nesting} levels deep`);
      const attributes = checkAttributes(attribute.attributes, depth + 1);
      if (attributes.length === 0) throw refuse("has no attributes of its own");
      return { ...base, type: "relational", attributes };
    }
    default:
      throw refuse("needs a type: numeric, string, nominal, date or relational");
  }
}

/** Checked and frozen copies, so that tables can share them. */
export function checkAttributes(attributes: readonly Attribute[], depth = 0): readonly Attribute[] {
  if (!Array.isArray(attributes)) throw invalid("The attributes must be an array.");
  const checked = attributes.map((attribute) => Object.freeze(checkAttribute(attribute, depth)));
  const repeat = firstRepeat(checked.map(({ name }) => name));
  if (repeat !== undefined) {
    throw invalid(`Two attributes are named ${quoted(repeat)}.`, "Rename one of them.");
  }
  return Object.freeze(checked);
}

const valueIndices = new WeakMap<readonly string[], Map<string, number>>();

/** The index of a nominal value, or -1, in constant time. */
export function indexOfValue(values: readonly string[], value: string): number {
  let indices = valueIndices.get(values);
  if (!indices) {
    indices = new Map(values.map((each, index) => [each, index]));
    valueIndices.set(values, indices);
  }
  return indices.get(value) ?? -1;
}

/** Throws unless both have the same types in the same order, under the same names. */
export function requireAlike(ours: readonly Attribute[], theirs: readonly Attribute[]): void {
  const differ = (problem: string) =>
    new GlossaError("TABLES_DIFFER", problem, {
      remedy: "Select, rename or remove attributes until they agree.",
    });
  if (ours.length !== theirs.length) {
    throw differ(`One table has ${ours.length} attributes and the other ${theirs.length}.`);
  }
  for (const [index, one] of ours.entries()) {
    const other = theirs[index];
    if (one.type !== other.type || one.name !== other.name) {
      const [first, second] = [one, other].map(({ name, type }) => `${quoted(name)} (${type})`);
      throw differ(`Attribute ${index} is ${first} in one table and ${second} in the other.`);
    }
    if (one.type === "relational" && other.type === "relational") {
      requireAlike(one.attributes, other.attributes);
    }
  }
}

/** The first attributes, with the nominal values that only the second have put after their own. */
export function uniteValues(
  first: readonly Attribute[],
  second: readonly Attribute[],
): readonly Attribute[] {
  return first.map((one, index) => {
    const other = second[index];
    if (one.type === "nominal" && other.type === "nominal") {
      return { ...one, values: [...new Set([...one.values, ...other.values])] };
    }
    if (one.type === "relational" && other.type === "relational") {
      return { ...one, attributes: uniteValues(one.attributes, other.attributes) };
    }
    return one;
  });
}
