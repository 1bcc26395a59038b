import type { Action, Dialogue, Turn } from "../dialogue.js";
import { WAIT } from "./format.js";

/** The step of saying something in free text, as an assistant's message does. */
export const REPLY = "<reply>";
/** The step of ending a turn where the transcript does not write `wait_for_user`. */
export const END = "<end>";

export type StepKind = "call" | "say" | "reply" | "wait";

/** A name that could be an identifier is a function's; any other is a sentence to say. */
export function kindOf(name: string): StepKind {
  const bare = name.trim();
  if (bare === REPLY) return "reply";
  if (bare === WAIT || bare === END) return "wait";
  return /^[A-Za-z_$][\w$]*(?:[./:-][\w$]+)*$/.test(bare) ? "call" : "say";
}

export const isImplicit = (name: string): boolean => name === REPLY || name === END;

const step = (name: string): Action => ({ role: "action", name, parameters: [] });

/** Writes out the decisions that a transcript only implies, so that they can be learnt too. */
export function withImplicitSteps(dialogue: Dialogue, isFinished = false): Dialogue {
  const turns: Turn[] = [];
  const endTurn = () => {
    const last = turns.at(-1);
    if (last?.role === "action" && kindOf(last.name) !== "wait") turns.push(step(END));
  };
  for (const turn of dialogue.turns) {
    if (turn.role === "user") endTurn();
    if (turn.role === "assistant") turns.push(step(REPLY));
    turns.push(turn);
  }
  if (isFinished) endTurn();
  return { ...dialogue, turns };
}

/** Each action, with the dialogue as it stood before it. */
export function* stepsOf(
  dialogues: readonly Dialogue[],
): Generator<{ before: Dialogue; action: Action; dialogue: Dialogue }> {
  for (const dialogue of dialogues) {
    for (const [at, action] of dialogue.turns.entries()) {
      if (action.role !== "action") continue;
      yield { before: { ...dialogue, turns: dialogue.turns.slice(0, at) }, action, dialogue };
    }
  }
}
