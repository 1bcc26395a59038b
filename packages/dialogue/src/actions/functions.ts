// The typed functions that a user lets an agent call.
import { option, parseOptions } from "@glossa/core";
import * as v from "valibot";
import type { Action } from "../dialogue.js";
import type { Form, Offer, Rule } from "./repertoire.js";

/** A list allows only its values, and a pattern only the texts that it matches. */
export type ParameterType =
  "string" | "number" | "integer" | "boolean" | readonly string[] | RegExp;

type Parameters = Readonly<Record<string, ParameterType>>;

type ValueOf<Type> = Type extends "number" | "integer"
  ? number
  : Type extends "boolean"
    ? boolean
    : Type extends readonly (infer Allowed)[]
      ? Allowed
      : string;

type Arguments<Given extends Parameters, Optional extends keyof Given> = {
  [Name in Exclude<keyof Given, Optional>]: ValueOf<Given[Name]>;
} & { [Name in Optional]?: ValueOf<Given[Name]> };

/** A function that an agent may call. */
export interface ActionFunction<
  Given extends Parameters = Parameters,
  Optional extends keyof Given = never,
> {
  /** In the order of the transcripts' parameters, where those have no names. */
  parameters: Given;
  /** The parameters that a call may leave out. Default: none. */
  optional?: readonly Optional[];
  /** What it returns is bound to variables. What it throws is shown to the agent. */
  run(values: Arguments<Given, Optional>, options: { signal?: AbortSignal }): unknown;
}

/** A function with parameters of any types. */
export interface RegisteredFunction {
  parameters: Parameters;
  optional?: readonly string[];
  run(values: never, options: { signal?: AbortSignal }): unknown;
}

const typeSchema = v.union(
  [
    v.picklist(["string", "number", "integer", "boolean"]),
    v.pipe(v.array(v.string()), v.minLength(1, "must have a value")),
    v.instance(RegExp),
  ],
  'must be "string", "number", "integer", "boolean", a list of strings or a RegExp',
);

export const functionSchema = v.pipe(
  v.strictObject({
    parameters: v.record(v.string(), typeSchema),
    optional: v.optional(v.array(v.string()), []),
    run: option.callback(),
  }),
  v.check(
    ({ parameters, optional }) => optional.every((name) => name in parameters),
    "must list only its own parameters as optional",
  ),
);

/** Checks a function, and gives the arguments of its `run` the types of its `parameters`. */
export function actionFunction<
  const Given extends Parameters,
  const Optional extends keyof Given & string = never,
>(definition: ActionFunction<Given, Optional>): ActionFunction<Given, Optional> {
  parseOptions(functionSchema, definition);
  return definition;
}

const NUMBER = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;

function ruleOf(type: ParameterType): Rule {
  if (type instanceof RegExp) return { accepts: (value) => value.search(type) >= 0 };
  if (typeof type !== "string") return { allowed: type, accepts: (value) => type.includes(value) };
  if (type === "string") return { accepts: (value) => value.trim() !== "" };
  if (type === "boolean") return { accepts: (value) => /^(?:true|false)$/i.test(value) };
  const isOfType = type === "integer" ? Number.isSafeInteger : Number.isFinite;
  return { accepts: (value) => NUMBER.test(value) && isOfType(Number(value)) };
}

function namesOf(definition: RegisteredFunction, count: number, given?: readonly string[]) {
  return given ?? Object.keys(definition.parameters).slice(0, count);
}

/** Nothing, if the form has a parameter that the function lacks, or lacks one that it needs. */
export function offerOf(form: Form, definition: RegisteredFunction): Offer | undefined {
  const { parameters, optional = [] } = definition;
  const names = namesOf(definition, form.slots.length, form.parameterNames);
  const fits =
    names.length === form.slots.length &&
    names.every((name) => Object.hasOwn(parameters, name)) &&
    Object.keys(parameters).every((name) => names.includes(name) || optional.includes(name));
  return fits ? { form, rules: names.map((name) => ruleOf(parameters[name])) } : undefined;
}

/** A form whose parameters take variables and the user's words, or a truth value. */
export function openForm(name: string, types: readonly ParameterType[]): Form {
  const slots = types.map((type) => ({
    role: "<any>",
    quotes: true,
    constants: type === "boolean" ? ["true", "false"] : [],
  }));
  return { name, slots, count: 0 };
}

/** For a function that no transcript shows: its parameters in order, less optional last ones. */
export function openOffers(name: string, definition: RegisteredFunction): Offer[] {
  const types = Object.values(definition.parameters);
  return Array.from(
    { length: types.length + 1 },
    (_, count) => offerOf(openForm(name, types.slice(0, count)), definition) ?? [],
  ).flat();
}

export function argumentsOf(definition: RegisteredFunction, action: Action) {
  const names = namesOf(definition, action.parameters.length, action.parameterNames);
  const typed = (type: ParameterType, value: string) => {
    if (type === "boolean") return value.toLowerCase() === "true";
    return type === "number" || type === "integer" ? Number(value) : value;
  };
  return Object.fromEntries(
    names.map((name, at) => [name, typed(definition.parameters[name], action.parameters[at])]),
  );
}
