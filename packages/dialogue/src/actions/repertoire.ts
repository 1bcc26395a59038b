// The actions that an agent knows, and the values that each of their parameters may take.
import { breathe } from "@glossa/core";
import * as v from "valibot";
import type { Action, Dialogue } from "../dialogue.js";
import type { Choice } from "./predictor.js";
import { Scene } from "./scene.js";
import { stepsOf } from "./steps.js";
import { keysOf } from "./words.js";

const slotSchema = v.object({
  /** The field of its usual variable, `<words>` or `<constant>`; `<any>` if it was not learnt. */
  role: v.string(),
  /** Whether it takes the user's words. Every slot takes variables. */
  quotes: v.boolean(),
  /** Commonest first. */
  constants: v.array(v.string()),
});
const formSchema = v.object({
  name: v.string(),
  parameterNames: v.optional(v.array(v.string())),
  slots: v.array(slotSchema),
  count: v.number(),
});
export const repertoireSchema = v.pipe(v.array(formSchema), v.minLength(1));

/** A parameter of an action. */
export type Slot = v.InferOutput<typeof slotSchema>;
/** An action with one list of parameters. A function with optional ones has several forms. */
export type Form = v.InferOutput<typeof formSchema>;

/** What a registered function asks of a parameter. */
export interface Rule {
  allowed?: readonly string[];
  accepts(value: string): boolean;
}

export interface Offer {
  form: Form;
  rules?: readonly Rule[];
}

const MOST_CONSTANTS = 200;

export function formKey(name: string, count: number, names?: readonly string[]): string {
  return JSON.stringify([name, count, names?.length ? names : null]);
}

export const keyOfForm = ({ name, slots, parameterNames }: Form): string =>
  formKey(name, slots.length, parameterNames);

export const keyOfAction = ({ name, parameters, parameterNames }: Action): string =>
  formKey(name, parameters.length, parameterNames);

/** The forms of a function share what is known of a named parameter. */
export function slotKey(of: Pick<Action, "name" | "parameterNames">, place: number): string {
  return `${of.name}\t${of.parameterNames?.[place] ?? place}`;
}

interface Filling {
  value: string;
  role: string;
  dialogue: Dialogue;
}

function roleOf(value: string, scene: Scene): string {
  const known = new Set(scene.heard.flatMap(({ words }) => words.map(({ key }) => key)));
  const isKnown = (key: string) =>
    known.has(key) || scene.entities.some((entity) => scene.keysOf(entity).has(key));
  const keys = keysOf(value);
  return keys.length > 0 && keys.every(isKnown) ? "<words>" : "<constant>";
}

function commonestFirst(items: readonly string[]): [string, number][] {
  const counts = new Map<string, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1]);
}

function slotOf(fillings: readonly Filling[]): Slot {
  const roles = new Map(commonestFirst(fillings.map(({ role }) => role)));
  const [quoted, invented] = ["<words>", "<constant>"].map((role) => roles.get(role) ?? 0);
  // Where values are often not in the dialogue, as normalised dates are not, all are remembered.
  const isClosed = invented >= 0.1 * fillings.length;
  const remembered = fillings.filter(({ role }) => isClosed || role === "<constant>");
  const seen = new Map<string, Set<Dialogue>>();
  for (const { value, dialogue } of remembered) {
    seen.set(value, (seen.get(value) ?? new Set()).add(dialogue));
  }
  const least = isClosed && fillings.length < 20 ? 1 : 2;
  const constants = [...seen]
    .filter(([, dialogues]) => dialogues.size >= least)
    .sort((a, b) => b[1].size - a[1].size)
    .map(([value]) => value);
  return {
    role: [...roles.keys()][0],
    quotes: quoted + invented >= 0.03 * fillings.length,
    constants: constants.slice(0, MOST_CONSTANTS),
  };
}

/** The forms that the dialogues use, commonest first. */
export async function learnRepertoire(
  dialogues: readonly Dialogue[],
  signal?: AbortSignal,
): Promise<Form[]> {
  const forms = new Map<string, { action: Action; count: number }>();
  const fillings = new Map<string, Filling[]>();
  for (const { before, action, dialogue } of stepsOf(dialogues)) {
    await breathe(signal);
    const key = keyOfAction(action);
    forms.set(key, { action, count: (forms.get(key)?.count ?? 0) + 1 });
    if (action.parameters.length === 0) continue;
    const scene = new Scene(before);
    for (const [place, source] of scene.sourcesOf(action.parameters).entries()) {
      const value = action.parameters[place];
      const own = fillings.get(slotKey(action, place)) ?? [];
      own.push({ value, role: source?.field ?? roleOf(value, scene), dialogue });
      fillings.set(slotKey(action, place), own);
    }
  }
  return [...forms.values()]
    .sort((a, b) => b.count - a.count)
    .map(({ action, count }) => ({
      name: action.name,
      ...(action.parameterNames?.length ? { parameterNames: [...action.parameterNames] } : {}),
      slots: action.parameters.map((_, place) =>
        slotOf(fillings.get(slotKey(action, place)) ?? []),
      ),
      count,
    }));
}

/** The offers whose parameters can all be filled now, with the values that would do. */
export function choicesOf(offers: readonly Offer[], dialogue: Dialogue): Choice[] {
  const scene = new Scene(dialogue);
  const { variables } = scene;
  const bound = new Set(variables.flatMap(({ field, value }) => (field === "error" ? [] : value)));
  const errors = variables.flatMap(({ field, value }) => (field === "error" ? value : []));
  let boundOrQuoted: Set<string> | undefined;
  const valuesOf = ({ role, quotes, constants }: Slot, rule?: Rule): ReadonlySet<string> => {
    if (rule?.allowed) return new Set(rule.allowed);
    let values = bound;
    if (quotes) {
      boundOrQuoted ??= new Set([...bound, ...scene.spans.map(({ value }) => value)]);
      values = boundOrQuoted;
    }
    // An error's message must not pass for a result: only a slot that is meant for one takes it.
    const others = role === "error" || role === "<any>" ? [...constants, ...errors] : constants;
    if (!rule && others.length === 0) return values;
    return new Set([...values, ...others].filter((value) => rule?.accepts(value) ?? true));
  };
  return offers
    .map(({ form: { name, parameterNames, slots }, rules }) => ({
      name,
      ...(parameterNames && { parameterNames }),
      values: slots.map((slot, place) => valuesOf(slot, rules?.[place])),
    }))
    .filter(({ values }) => values.every(({ size }) => size > 0));
}
