import { GlossaError, parseOptions } from "@glossa/core";
import * as v from "valibot";
import type { Message } from "./dialogue.js";

/** Ordinary text, which any tokenizer can spell, so no vocabulary has to grow for it. */
export const SILENCE = "__SILENCE__";

export const silenceOption = v.optional(
  v.pipe(v.string(), v.regex(/\S/, "must be more than white space")),
  SILENCE,
);

export interface HistoryOptions {
  /** Pinned: it is in every window. */
  context?: string;
  /** Whether texts in a window start with their speaker, as in `Ann: hello`. Default: false. */
  speakers?: boolean;
  /** Whether they start with their time in UTC, as in `[09:30:00] hello`. Default: false. */
  times?: boolean;
  /** The text by which the assistant says nothing. Default: `__SILENCE__`. */
  silence?: string;
  /** Whether the assistant's silence is kept as a message. Default: false. */
  recordSilence?: boolean;
}

/** As much of a history as a model can read. */
export interface HistoryWindow {
  context?: string;
  /** The latest messages, oldest first, with speakers and times written into their texts. */
  messages: Message[];
  /** How many messages are missing, wholly or in part. */
  dropped: number;
}

const historyOptions = v.strictObject({
  context: v.optional(v.string()),
  speakers: v.optional(v.boolean(), false),
  times: v.optional(v.boolean(), false),
  silence: silenceOption,
  recordSilence: v.optional(v.boolean(), false),
});

function faultOf(message: Message): string | undefined {
  if (typeof message?.text !== "string") return "must be an object with a text";
  const { role, speaker, time } = message;
  if (role !== "user" && role !== "assistant") return 'must have the role "user" or "assistant"';
  if (typeof (speaker ?? "") !== "string") return "must have a string for its speaker";
  const isTime = typeof time === "number" && !Number.isNaN(new Date(time).getTime());
  return time === undefined || isTime ? undefined : "must have its time in milliseconds since 1970";
}

export function checkMessage(message: Message): void {
  const fault = faultOf(message);
  if (fault) throw new GlossaError("INVALID_INPUT", `A message ${fault}.`);
}

/** The longest end of `text` that fits, in whole words where there are several. */
function endThatFits(text: string, fits: (end: string) => boolean): string {
  const characters = [...text];
  let [tooEarly, start] = [0, characters.length];
  while (start - tooEarly > 1) {
    const middle = (tooEarly + start) >> 1;
    if (fits(characters.slice(middle).join(""))) start = middle;
    else tooEarly = middle;
  }
  const end = characters.slice(start).join("");
  const wholeWords = `${characters[tooEarly] ?? ""}${end}`.replace(/^\S*\s*/, "");
  return wholeWords !== "" && fits(wholeWords) ? wholeWords : end;
}

/** What one agent has heard and said. */
export class History {
  private readonly options: v.InferOutput<typeof historyOptions>;
  private held: Message[] = [];

  constructor(options?: HistoryOptions) {
    this.options = parseOptions(historyOptions, options);
  }

  /** All of them, oldest first, as they were added. */
  get messages(): readonly Message[] {
    return this.held;
  }

  /** Nothing, like the assistant's saying the silence token, is the assistant's silence. */
  add(message: Message | undefined): void {
    const { silence, recordSilence } = this.options;
    const said: Message = message === undefined ? { role: "assistant", text: silence } : message;
    checkMessage(said);
    const isSilence = said.role === "assistant" && said.text.trim() === silence.trim();
    if (recordSilence || !isSilence) this.held.push({ ...said });
  }

  /** Forgets the messages, but not the pinned context. */
  clear(): void {
    this.held = [];
  }

  /**
   * The context, whole, and the latest messages that fit beside it in `size`, as `sizeOf` measures
   * each text. If the last message alone is too long, its end is kept.
   */
  window(size: number, sizeOf: (text: string) => number): HistoryWindow {
    if (!(size >= 0)) {
      throw new GlossaError("INVALID_INPUT", `A window's size must be at least 0, not ${size}.`);
    }
    const { context } = this.options;
    let room = size - (context ? sizeOf(context) : 0);
    const messages: Message[] = [];
    let dropped = this.held.length;
    for (; dropped > 0; dropped--) {
      const message = this.held[dropped - 1];
      const heading = this.headingOf(message);
      const needed = sizeOf(heading + message.text);
      if (needed <= room) {
        messages.push(rewritten(message, (text) => heading + text));
        room -= needed;
        continue;
      }
      if (messages.length === 0) {
        const fits = (text: string) => sizeOf(heading + text) <= room;
        const cut = (text: string) => heading + (fits(text) ? text : endThatFits(text, fits));
        const end = rewritten(message, cut);
        if (end.text !== heading) messages.push(end);
      }
      break;
    }
    return { ...(context === undefined ? {} : { context }), messages: messages.reverse(), dropped };
  }

  private headingOf({ role, speaker, time }: Message): string {
    const { speakers, times } = this.options;
    const clock = times && time !== undefined ? new Date(time).toISOString().slice(-13, -5) : "";
    return `${clock && `[${clock}] `}${speakers ? `${speaker ?? role}: ` : ""}`;
  }
}

/** Changes every reading of a message alike. */
function rewritten(message: Message, change: (text: string) => string): Message {
  const hypotheses = message.hypotheses?.map((one) => ({ ...one, text: change(one.text) }));
  return { ...message, text: change(message.text), ...(hypotheses && { hypotheses }) };
}
