// What a dialogue has made known so far: who said what, which variables exist and how they were used.
import type { Action, Dialogue, Turn } from "../dialogue.js";
import { kindOf } from "./steps.js";
import { isMark, keysOf, type Word, wordsOf } from "./words.js";

/** The turns in view, beside the pinned context and variables. */
export const WINDOW = 80;
const MOST_VARIABLES = 600;
const QUOTED_MESSAGES = 8;
const LONGEST_SPAN = 8;

/** The variables about one thing: a call's result, or one item of a list of results. */
export interface Entity {
  /** The turn that returned it; -1 for the pinned variables. */
  turn: number;
  call?: Action;
  /** The number of later calls that returned something. */
  age: number;
  /** Its place in a list. */
  item?: number;
  variables: Variable[];
  values: Set<string>;
}

export interface Variable {
  /** The name without the numbers of its call and item: `name` for `v2_0_name`. */
  field: string;
  value: string;
  entity: Entity;
}

/** A variable as the parameter of an action. */
export interface Use {
  turn: number;
  action: Action;
  place: number;
  variable: Variable;
}

export interface Utterance {
  turn: number;
  role: "user" | "assistant";
  text: string;
  words: Word[];
}

/** The words from `first` to `last` of a user's utterance, which `age` later ones follow. */
export interface Span {
  value: string;
  utterance: Utterance;
  age: number;
  first: number;
  last: number;
}

const VARIABLE = /^(v\d+_)?(\d+[_.])?(.*)$/s;

function entitiesOf(variables: Dialogue["variables"], turn: number, call?: Action): Entity[] {
  const byPrefix = new Map<string, Entity>();
  for (const [name, value] of Object.entries(variables ?? {}).slice(0, MOST_VARIABLES)) {
    const [, result, item, field] = VARIABLE.exec(name) ?? [];
    const prefix = `${result}${item}`;
    const entity = byPrefix.get(prefix) ?? { turn, call, age: 0, variables: [], values: new Set() };
    byPrefix.set(prefix, entity);
    entity.variables.push({ field, value, entity });
    entity.values.add(value);
  }
  const entities = [...byPrefix.values()];
  if (entities.length > 1) for (const [item, entity] of entities.entries()) entity.item = item;
  return entities;
}

export class Scene {
  readonly turns: readonly Turn[];
  /** Oldest first, as are the uses and the utterances. */
  readonly entities: Entity[];
  readonly uses: Use[] = [];
  readonly utterances: Utterance[] = [];
  /** The user's utterances. */
  readonly heard: Utterance[];
  /** The turn at which the user last spoke, or -1. */
  readonly heardAt: number;
  /** The user's latest messages, with no other turn between them. */
  readonly request: Utterance[];
  private quoted?: Span[];
  private readonly entityKeys = new Map<Entity, Set<string>>();

  constructor(readonly dialogue: Dialogue) {
    this.turns = dialogue.turns.slice(-WINDOW);
    this.entities = entitiesOf(dialogue.variables, -1);
    for (const [at, turn] of this.turns.entries()) {
      if (turn.role === "action") this.addAction(turn, at);
      else {
        const { role, text } = turn;
        this.utterances.push({ turn: at, role, text, words: wordsOf(text) });
      }
    }
    this.heard = this.utterances.filter(({ role }) => role === "user");
    this.heardAt = this.heard.at(-1)?.turn ?? -1;
    this.request = this.heard.filter(
      ({ turn }, at) => this.heardAt - turn === this.heard.length - 1 - at,
    );
  }

  /** The pinned ones, and those of the latest calls. */
  get variables(): Variable[] {
    const all = this.entities.flatMap(({ variables }) => variables);
    if (all.length <= MOST_VARIABLES) return all;
    const pinned = all.filter(({ entity }) => entity.turn < 0);
    return [...pinned, ...all.slice(pinned.length).slice(-MOST_VARIABLES)];
  }

  /** Every run of up to eight words in the user's last eight messages, as it was spelt. */
  get spans(): Span[] {
    this.quoted ??= this.heard.slice(-QUOTED_MESSAGES).flatMap((utterance, at, recent) => {
      const { text, words } = utterance;
      const age = recent.length - 1 - at;
      const marks = words.map(({ key }) => isMark(key));
      const spans: Span[] = [];
      for (let first = 0; first < words.length; first++) {
        const end = marks[first] ? first : Math.min(words.length, first + LONGEST_SPAN);
        for (let last = first; last < end; last++) {
          if (marks[last]) continue;
          const value = text.slice(words[first].start, words[last].end);
          spans.push({ value, utterance, age, first, last });
        }
      }
      return spans;
    });
    return this.quoted;
  }

  /** The words of an entity's values. */
  keysOf(entity: Entity): Set<string> {
    const keys = this.entityKeys.get(entity) ?? new Set([...entity.values].flatMap(keysOf));
    this.entityKeys.set(entity, keys);
    return keys;
  }

  /** The variable that each value most likely came from: one entity tends to supply several. */
  sourcesOf(values: readonly string[]): (Variable | undefined)[] {
    const merit = (entity: Entity) =>
      2 * values.filter((value) => entity.values.has(value)).length +
      Number(entity === this.uses.at(-1)?.variable.entity);
    return values.map((value) => {
      const holders = this.entities.filter(({ values }) => values.has(value));
      holders.sort((a, b) => merit(b) - merit(a) || b.turn - a.turn);
      return holders[0]?.variables.find((variable) => variable.value === value);
    });
  }

  private addAction(action: Action, turn: number): void {
    for (const [place, variable] of this.sourcesOf(action.parameters).entries()) {
      if (variable) this.uses.push({ turn, action, place, variable });
    }
    const returned = entitiesOf(action.results, turn, action);
    if (returned.length > 0) for (const entity of this.entities) entity.age++;
    this.entities.push(...returned);
  }
}

export const isCall = (turn: Turn): turn is Action =>
  turn.role === "action" && kindOf(turn.name) === "call";
