// A dialogue as the tokens of the action format. Each name and value is tokenized by itself, so
// that what is learnt and what decoding allows are the same tokens.
import { GlossaError } from "@glossa/core";
import type { Tokenizer } from "@glossa/tokenize";
import type { Dialogue, Turn } from "../../dialogue.js";
import {
  ACTION_MARK,
  inline,
  messageLine,
  parameterMark,
  pinnedLines,
  variableLines,
} from "../format.js";

/** Tokens, with 1 in the `mask` for those that the model has to predict. */
export interface Passage {
  ids: number[];
  mask: number[];
}

const given = (ids: number[]): Passage => ({ ids, mask: ids.map(() => 0) });

function joined(passages: readonly Passage[]): Passage {
  return { ids: passages.flatMap(({ ids }) => ids), mask: passages.flatMap(({ mask }) => mask) };
}

export class Script {
  /** A line break or, if the tokenizer has none, its end token. */
  readonly lineEnd: number;
  /** The most tokens of one action that are generated from one prompt. */
  readonly room: number;

  constructor(
    private readonly tokenizer: Tokenizer,
    private readonly positions: number,
  ) {
    const lineEnd = this.encode("\n").at(-1) ?? tokenizer.specialIds.end;
    if (lineEnd === undefined) {
      throw new GlossaError("INVALID_OPTION", "The checkpoint's tokenizer cannot end a line.", {
        remedy: "Use one with a token for a line break, or an end token.",
      });
    }
    this.lineEnd = lineEnd;
    this.room = Math.max(1, Math.min(96, Math.floor(positions / 4)));
  }

  /** The tokens of a name or a value. */
  piece(text: string): number[] {
    return this.encode(` ${inline(text)}`).filter((id) => id !== this.lineEnd);
  }

  /** The tokens before a value. */
  mark(parameterName: string | undefined): number[] {
    return this.encode(parameterMark(parameterName));
  }

  /** The pinned lines and the latest others, up to the name of the next action and `begun`. */
  prompt(dialogue: Dialogue, begun: readonly number[]): number[] {
    const pinned = this.pinned(dialogue).ids;
    const size = this.positions - this.room - pinned.length;
    let ids = [...this.encode(ACTION_MARK), ...begun];
    for (let at = dialogue.turns.length - 1; at >= 0 && ids.length < size; at--) {
      ids = [...this.turn(dialogue.turns[at]).ids, ...ids];
    }
    return [...pinned, ...ids.slice(-size)];
  }

  /** Overlapping passages that fit the positions, in which each token of an action counts once. */
  windows(dialogue: Dialogue): Passage[] {
    const pinned = this.pinned(dialogue);
    const { ids, mask } = joined(dialogue.turns.map((turn) => this.turn(turn)));
    const size = this.positions - pinned.ids.length;
    const windows: Passage[] = [];
    for (let first = mask.indexOf(1); first >= 0; ) {
      const start = Math.max(0, first - Math.ceil(size / 2));
      const end = mask.lastIndexOf(1, start + size - 1) + 1;
      const counted = mask.slice(start, end).fill(0, 0, first - start);
      windows.push(joined([pinned, { ids: ids.slice(start, end), mask: counted }]));
      first = mask.indexOf(1, Math.max(end, first + 1));
    }
    return windows;
  }

  private encode(text: string): number[] {
    return Array.from(this.tokenizer.encode(text, { specialTokens: false }).ids);
  }

  private lines(lines: readonly string[]): Passage {
    return given(lines.flatMap((line) => [...this.encode(line), this.lineEnd]));
  }

  private pinned(dialogue: Dialogue): Passage {
    return given(this.lines(pinnedLines(dialogue)).ids.slice(0, Math.floor(this.positions / 4)));
  }

  private turn(turn: Turn): Passage {
    if (turn.role !== "action") return this.lines([messageLine(turn)]);
    const values = turn.parameters.flatMap((value, at) => [
      ...this.mark(turn.parameterNames?.[at]),
      ...this.piece(value),
    ]);
    const ids = [...this.piece(turn.name), ...values, this.lineEnd];
    return joined([
      given(this.encode(ACTION_MARK)),
      { ids, mask: ids.map(() => 1) },
      this.lines(variableLines(turn.results)),
    ]);
  }
}
