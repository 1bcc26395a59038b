import type { Action, Dialogue } from "../dialogue.js";
import { choicesOf, formKey, keyOfAction, type Offer } from "./repertoire.js";

/** An action that may come next. */
export interface Choice {
  name: string;
  /** Where the transcripts name the parameters. */
  parameterNames?: readonly string[];
  /** For each parameter, the values that it may take. None of the sets is empty. */
  values: readonly ReadonlySet<string>[];
}

/** A choice with its parameters filled in. */
export interface Proposal {
  name: string;
  parameterNames?: readonly string[];
  parameters: readonly string[];
  /** From 0 to 1; the highest wins. Scores are averaged over the readings of an n-best list. */
  score: number;
}

/** Decides what an action agent does next. */
export interface ActionPredictor {
  /** Some ways to go on, in any order. One that is not among the `choices` is never carried out. */
  propose(
    dialogue: Dialogue,
    choices: readonly Choice[],
    options: { signal?: AbortSignal },
  ): Promise<Proposal[]>;
}

export const keyOfChoice = ({ name, values, parameterNames }: Choice): string =>
  formKey(name, values.length, parameterNames);

const MOST_READINGS = 5;

/** The dialogue once for each of the likeliest readings of the user's last message. */
function readingsOf(dialogue: Dialogue): { dialogue: Dialogue; weight: number }[] {
  const { turns } = dialogue;
  const at = turns.map(({ role }) => role).lastIndexOf("user");
  const message = turns[at];
  const hypotheses = (message?.role === "user" ? [...(message.hypotheses ?? [])] : [])
    .filter(({ probability }) => probability > 0)
    .sort((a, b) => b.probability - a.probability)
    .slice(0, MOST_READINGS);
  if (hypotheses.length === 0) return [{ dialogue, weight: 1 }];
  const total = hypotheses.reduce((sum, { probability }) => sum + probability, 0);
  return hypotheses.map(({ text, probability }) => ({
    dialogue: {
      ...dialogue,
      turns: turns.map((turn, own) => (own === at ? { role: "user", text } : turn)),
    },
    weight: probability / total,
  }));
}

export interface Decision {
  /** The well-formed proposals, best first. */
  ranked: Action[];
  /** The others. */
  refused: Action[];
}

/** Asks the predictor, and holds it to the choices. */
export async function decide(
  predictor: ActionPredictor,
  offers: readonly Offer[],
  history: Dialogue,
  signal?: AbortSignal,
): Promise<Decision> {
  const merged = new Map<string, { action: Action; score: number }>();
  const refused: Action[] = [];
  for (const { dialogue, weight } of readingsOf(history)) {
    const choices = choicesOf(offers, dialogue);
    if (choices.length === 0) continue;
    const byKey = new Map(choices.map((choice) => [keyOfChoice(choice), choice]));
    for (const proposal of await predictor.propose(dialogue, choices, { signal })) {
      const { name, parameters, parameterNames, score } = proposal;
      const action: Action = { role: "action", name, parameters };
      if (parameterNames) action.parameterNames = parameterNames;
      const choice = byKey.get(keyOfAction(action));
      if (!choice?.values.every((values, place) => values.has(parameters[place]))) {
        refused.push(action);
        continue;
      }
      const key = JSON.stringify(action);
      merged.set(key, { action, score: (merged.get(key)?.score ?? 0) + weight * score });
    }
  }
  const ranked = [...merged.values()].sort((a, b) => b.score - a.score);
  return { ranked: ranked.map(({ action }) => action), refused };
}
