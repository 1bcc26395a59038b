import type { Choice } from "../predictor.js";
import type { Script } from "./script.js";

/** One way to read the tokens so far: part of the way through the last piece of an action. */
interface Reading {
  choice: Choice;
  parameters: string[];
  piece: readonly number[];
  at: number;
}

/** The lines that spell one of the choices, as an automaton over tokens that is built as needed. */
export class LineGrammar {
  private readonly states = new Map<string, Reading[]>();
  private readonly pieces = new Map<string, number[]>();

  constructor(
    private readonly script: Script,
    choices: readonly Choice[],
  ) {
    const start = (choice: Choice) =>
      this.settle({ choice, parameters: [], piece: script.piece(choice.name), at: 0 });
    this.states.set("", choices.flatMap(start));
  }

  /** The tokens that may follow. The end of the line is one once an action is whole. */
  allowed(ids: readonly number[]): Set<number> {
    return new Set(this.after(ids).map(({ piece, at }) => piece[at] ?? this.script.lineEnd));
  }

  /** The action that the tokens spell, if it is whole. */
  parse(ids: readonly number[]): Pick<Reading, "choice" | "parameters"> | undefined {
    return this.after(ids).find(({ piece, at }) => at === piece.length);
  }

  private after(ids: readonly number[]): Reading[] {
    const key = ids.join(" ");
    let readings = this.states.get(key);
    if (!readings) {
      const last = ids.at(-1);
      const moved = this.after(ids.slice(0, -1))
        .filter(({ piece, at }) => piece[at] === last)
        .map((reading) => ({ ...reading, at: reading.at + 1 }));
      // Values that a tokenizer cannot tell apart would multiply with each parameter.
      const ended = new Map<Choice, Reading>();
      for (const reading of moved) {
        const isEnded = reading.at === reading.piece.length;
        if (isEnded && !ended.has(reading.choice)) ended.set(reading.choice, reading);
      }
      readings = [
        ...moved.filter(({ piece, at }) => at < piece.length),
        ...[...ended.values()].flatMap((reading) => this.settle(reading)),
      ];
      this.states.set(key, readings);
    }
    return readings;
  }

  /** At the end of a piece, branches into the values of the next parameter. */
  private settle(reading: Reading): Reading[] {
    const { choice, parameters, piece, at } = reading;
    const place = parameters.length;
    if (at < piece.length || place === choice.values.length) return [reading];
    const mark = this.script.mark(choice.parameterNames?.[place]);
    return [...choice.values[place]].flatMap((value) => {
      const ids = this.pieces.get(value) ?? this.script.piece(value);
      this.pieces.set(value, ids);
      const next = [...mark, ...ids];
      return this.settle({ choice, parameters: [...parameters, value], piece: next, at: 0 });
    });
  }
}
