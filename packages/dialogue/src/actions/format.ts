// The plain-text action format of MEEP (Arkhangorodsky et al., 2020).
import { GlossaError } from "@glossa/core";
import type { Action, Dialogue, Message, Turn } from "../dialogue.js";

/** The action by which a transcript hands the turn to the user. */
export const WAIT = "wait_for_user";
export const ACTION_MARK = "PREDICT: [ACTION]";

const ACTION = /^(?:PREDICT:\s*)?\[ACTION\](?: |\t|$)/;
const PARAMETER = /[ \t]\[PARAM(?: ([^\]]{1,200}))?\](?:[ \t](?!\[PARAM[ \]])|(?=[ \t]|$))/;
const SPEECH = /^(USER|AGENT|CONTEXT):[ \t]?/;
const WORD = /^u(\d+)_(\d+)$/;
const DIVIDER = /^(?:---+|<\|endoftext\|>)$/;
const LONGEST_LINE = 100_000;

type Refusal = (problem: string) => GlossaError;

function parseAction(text: string, refusal: Refusal): Action {
  const [name, ...rest] = ` ${text}`.split(PARAMETER);
  if (name.trim() === "") throw refusal("The action has no name.");
  const parameters = rest.filter((_, at) => at % 2 === 1);
  const names = rest.filter((part, at) => at % 2 === 0 && part !== undefined);
  const action: Action = { role: "action", name: name.slice(1), parameters };
  if (names.length === 0) return action;
  if (names.length < parameters.length) throw refusal("Only some of the parameters have names.");
  if (new Set(names).size < names.length) throw refusal("Two parameters have the same name.");
  return { ...action, parameterNames: names };
}

/** Gathers one dialogue, a line at a time. */
class Transcript {
  readonly turns: Turn[] = [];
  readonly context: string[] = [];
  private readonly variables = new Map<string, string>();
  private readonly results = new Map<Action, Map<string, string>>();
  private bound = this.variables;
  private spelling?: { utterance: string; message: Message };

  addAction(action: Action): void {
    this.turns.push(action);
    this.bound = new Map();
    this.results.set(action, this.bound);
  }

  addVariable(name: string, value: string): void {
    const utterance = WORD.exec(name)?.[1];
    if (utterance === undefined) {
      this.bound.set(name, value);
      return;
    }
    const { spelling } = this;
    if (spelling?.utterance === utterance && spelling.message === this.turns.at(-1)) {
      spelling.message.text += ` ${value.trim()}`;
    } else {
      this.spelling = { utterance, message: { role: "user", text: value.trim() } };
      this.turns.push(this.spelling.message);
    }
  }

  finish(): Dialogue[] {
    const { turns, context, variables } = this;
    if (turns.length + context.length + variables.size === 0) return [];
    for (const [action, results] of this.results) {
      if (results.size > 0) action.results = Object.fromEntries(results);
    }
    return [
      {
        ...(context.length > 0 && { context: context.join("\n") }),
        ...(variables.size > 0 && { variables: Object.fromEntries(variables) }),
        turns,
      },
    ];
  }
}

/** Reads the lines of `file`. Names and values keep their spelling, with any space at their end. */
export function parseActionLog(lines: readonly string[], file: string): Dialogue[] {
  const dialogues: Dialogue[] = [];
  let transcript = new Transcript();
  for (const [at, whole] of lines.entries()) {
    const refusal: Refusal = (problem) =>
      new GlossaError("INVALID_DIALOGUE", problem, {
        file,
        line: at + 1,
        remedy: 'A line is "USER: text", "[ACTION] name [PARAM] value" or "variable = value".',
      });
    if (whole.length > LONGEST_LINE) throw refusal(`The line is over ${LONGEST_LINE} characters.`);
    const line = whole.trimStart().replace(/\r$/, "");
    const bare = line.trimEnd();
    if (bare === "" || bare === "PREDICT:") continue;
    const [action, speech] = [ACTION.exec(line), SPEECH.exec(line)];
    if (DIVIDER.test(bare)) {
      dialogues.push(...transcript.finish());
      transcript = new Transcript();
    } else if (action) {
      transcript.addAction(parseAction(line.slice(action[0].length), refusal));
    } else if (speech) {
      const text = line.slice(speech[0].length).trim();
      if (speech[1] === "CONTEXT") transcript.context.push(text);
      else transcript.turns.push({ role: speech[1] === "USER" ? "user" : "assistant", text });
    } else {
      const equals = line.indexOf("=");
      if (equals < 1 || /^PREDICT:|^\[(?:ACTION|PARAM)/.test(line)) {
        throw refusal(`${JSON.stringify(bare.slice(0, 60))} is no utterance, action or variable.`);
      }
      const value = line.slice(equals + 1).replace(/^[ \t]/, "");
      transcript.addVariable(line.slice(0, equals).trimEnd(), value);
    }
  }
  dialogues.push(...transcript.finish());
  return dialogues.map((dialogue, at) => ({
    id: dialogues.length > 1 ? `${file}#${at + 1}` : file,
    ...dialogue,
  }));
}

/** The format has no escapes, so text that would start a line or a parameter is defused. */
export function inline(text: string): string {
  return text.replace(/[\r\n\u2028\u2029]+/g, " ").replaceAll("[PARAM", "(PARAM");
}

export function parameterMark(name: string | undefined): string {
  return name ? ` [PARAM ${inline(name).replaceAll("]", ")")}]` : " [PARAM]";
}

export function variableLines(variables: Dialogue["variables"]): string[] {
  return Object.entries(variables ?? {}).map(([given, value]) => {
    const name = inline(given).replaceAll("=", "_").trim();
    const isMistakable = name === "" || WORD.test(name) || /^(?:\[|[A-Z]+:)/.test(name);
    return `${isMistakable ? "_" : ""}${name} = ${inline(value)}`;
  });
}

export function pinnedLines({ context, variables }: Dialogue): string[] {
  const lines = context?.split(/\r?\n/).map((line) => `CONTEXT: ${inline(line)}`) ?? [];
  return [...lines, ...variableLines(variables)];
}

export function messageLine({ role, text }: Message): string {
  return `${role === "user" ? "USER" : "AGENT"}: ${inline(text)}`;
}

function linesOf(turn: Turn): string[] {
  if (turn.role !== "action") return [messageLine(turn)];
  const parameters = turn.parameters.map(
    (value, at) => `${parameterMark(turn.parameterNames?.[at])} ${inline(value)}`,
  );
  const line = `${ACTION_MARK} ${inline(turn.name)}${parameters.join("")}`;
  return [line, ...variableLines(turn.results)];
}

/** Writes dialogues in the action format, which `readDialogues` reads. */
export function formatActionLog(dialogues: readonly Dialogue[]): string {
  return dialogues
    .map((dialogue) => [...pinnedLines(dialogue), ...dialogue.turns.flatMap(linesOf)].join("\n"))
    .map((text) => `${text}\n`)
    .join("---\n");
}
