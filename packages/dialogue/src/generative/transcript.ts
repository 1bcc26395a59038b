// Conversations as tokens: each turn is a mark for its role, its text and an end token.
import { GlossaError } from "@glossa/core";
import type { Tokenizer } from "@glossa/tokenize";
import type { Dialogue, Message } from "../dialogue.js";
import { checkMessage, History } from "../history.js";

type Role = Message["role"] | "context";

/** The marks in a vocabulary of our own. */
export const MARKS = { user: "<user>", assistant: "<assistant>", context: "<context>" };
/** A checkpoint's vocabulary stays as it is, so there the marks are words. */
const SPELLED = { user: "User:", assistant: "Assistant:", context: "Context:" };

/** Saved with a model. */
export interface Layout {
  /** The most tokens of context and history. */
  window: number;
  /** The most tokens of a reply, without its end. */
  replyLength: number;
  /** Whether users' messages start with their speaker's name. */
  speakers: boolean;
  /** Whether the tokens in view get a learned bias. */
  copying: boolean;
}

/** What is in view when a reply is written. */
export interface View {
  context: number[];
  /** Oldest first. */
  turns: number[][];
  /** Whether any of the conversation is left out. */
  truncated: boolean;
}

/** A reply and what it follows from. */
export interface Exchange {
  view: View;
  /** Without its mark and end. */
  reply: number[];
}

export function messagesOf({ turns }: Pick<Dialogue, "turns">): Message[] {
  return turns.filter((turn) => turn.role !== "action");
}

export class Transcript {
  readonly end: number;
  readonly marks: Record<Role, number[]>;
  /** Tokens that have a role, and so are never part of a text. */
  readonly reserved: ReadonlySet<number>;

  constructor(
    readonly tokenizer: Tokenizer,
    readonly layout: Layout,
  ) {
    const { end } = tokenizer.specialIds;
    if (end === undefined) {
      throw new GlossaError("INVALID_OPTION", "The tokenizer has no token to end a turn with.");
    }
    this.end = end;
    const own = Object.values(MARKS).flatMap((mark) => tokenizer.idOf(mark) ?? []);
    const names = own.length === 3 ? MARKS : SPELLED;
    this.marks = {
      user: this.encode(names.user),
      assistant: this.encode(names.assistant),
      context: this.encode(names.context),
    };
    const { unknown: _, ...others } = tokenizer.specialIds;
    this.reserved = new Set([...own, ...Object.values(others)]);
  }

  /** A text that spells a mark or the end token gets those characters, not that token. */
  idsOf(text: string): number[] {
    const trimmed = text.trim();
    // After a space, the first word is the same token as anywhere else.
    return this.encode(trimmed && ` ${trimmed}`).flatMap((id) => {
      if (!this.reserved.has(id)) return id;
      return [...(this.tokenizer.tokenOf(id) ?? "")].flatMap((letter) => this.encode(letter));
    });
  }

  /** Follows one conversation. */
  follow(context: string | undefined) {
    const { window, speakers } = this.layout;
    const pinned = context?.trim() ? this.idsOf(context) : [];
    const contextRoom = Math.max(1, Math.floor(window / 2) - this.overhead("context"));
    const head = pinned.length > 0 ? this.framed("context", pinned.slice(0, contextRoom)) : [];
    const room = Math.max(0, window - head.length);
    const history = new History({ recordSilence: true });
    const known = new Map<string, number[]>();
    const idsOf = (text: string) => {
      const ids = known.get(text) ?? this.idsOf(text);
      known.set(text, ids);
      return ids;
    };
    const overhead = Math.max(this.overhead("user"), this.overhead("assistant"));
    return {
      add(message: Message): void {
        checkMessage(message);
        const { role, text, speaker } = message;
        const isNamed = speakers && role === "user" && speaker !== undefined;
        history.add({ role, text: isNamed ? `${speaker}: ${text}` : text });
      },
      view: (): View => {
        const { messages, dropped } = history.window(room, (text) => idsOf(text).length + overhead);
        return {
          context: head,
          turns: messages.map(({ role, text }) => this.framed(role, idsOf(text))),
          truncated: dropped > 0 || pinned.length > contextRoom,
        };
      },
    };
  }

  /** One for each of the assistant's messages. */
  exchanges(dialogue: Dialogue): Exchange[] {
    const conversation = this.follow(dialogue.context);
    const exchanges: Exchange[] = [];
    for (const message of messagesOf(dialogue)) {
      if (message.role === "assistant") {
        const reply = this.idsOf(message.text).slice(0, this.layout.replyLength);
        exchanges.push({ view: conversation.view(), reply });
      }
      conversation.add(message);
    }
    return exchanges;
  }

  /** All that is in view, in order, and the mark that starts the reply. */
  beforeReply({ context, turns }: View): number[] {
    return [...context, ...turns.flat(), ...this.marks.assistant];
  }

  private overhead(role: Role): number {
    return this.marks[role].length + 1;
  }

  private framed(role: Role, ids: readonly number[]): number[] {
    return [...this.marks[role], ...ids, this.end];
  }

  private encode(text: string): number[] {
    return Array.from(this.tokenizer.encode(text, { specialTokens: false }).ids);
  }
}
