import {
  breathe,
  GlossaError,
  messageOf,
  option,
  parseOptions,
  throwIfAborted,
} from "@glossa/core";
import * as v from "valibot";
import type { Agent } from "../agent.js";
import type { Message } from "../dialogue.js";
import { silenceOption } from "../history.js";
import { checkAgent, overheard, partiesOf, replyOf, userMessage } from "./parties.js";

export interface MultiPartyOptions {
  /** Gets every message, in the order of the transcript. */
  onMessage?: (message: Message) => void;
  /** Gets the failure of an agent or of `onMessage`. By default, the next `settled` throws it. */
  onError?: (error: GlossaError) => void;
  /** How many replies may follow from one post, replies to replies included. Default: 100. */
  maxReplies?: number;
  /** The text by which an agent says nothing. Default: `__SILENCE__`. */
  silence?: string;
  /** Ends the world. */
  signal?: AbortSignal;
}

const multiPartyOptions = v.strictObject({
  onMessage: v.optional(option.callback<Message>()),
  onError: v.optional(option.callback<GlossaError>()),
  maxReplies: v.optional(option.wholeNumber(1), 100),
  silence: silenceOption,
  signal: v.optional(option.signal),
});

/** Shared by a post and all that follows from it. */
interface Thread {
  replies: number;
}

interface Party {
  name: string;
  agent: Agent;
  /** The place in the log of the next message for it. */
  next: number;
}

/**
 * A room in which people post at any time and agents think at their own pace. There is one
 * transcript. Each agent works through it in order: it observes one message of another party, acts,
 * and only then observes the next.
 */
export class MultiPartyWorld {
  private readonly options: v.InferOutput<typeof multiPartyOptions>;
  private readonly parties: Party[];
  private readonly log: { message: Message; author?: Party; thread: Thread }[] = [];
  private readonly working = new Map<Party, Promise<void>>();
  private failure: unknown;
  private runaway: GlossaError | undefined;

  constructor(agents: Readonly<Record<string, Agent>>, options?: MultiPartyOptions) {
    this.options = parseOptions(multiPartyOptions, options);
    this.parties = partiesOf(agents, 1).map((party) => ({ ...party, next: 0 }));
  }

  /** Everything said so far, in the order in which it arrived. */
  get transcript(): Message[] {
    return this.log.map(({ message }) => ({ ...message }));
  }

  /** Adds a person's message, and returns at once. Its `time` defaults to now. */
  post(message: string | Message): void {
    this.throwIfEnded();
    this.publish(userMessage(message), { replies: 0 });
  }

  /** Waits until every agent has answered, or passed over, every message. */
  async settled(): Promise<void> {
    while (this.working.size > 0) await Promise.all(this.working.values());
    this.throwIfEnded();
    const { failure } = this;
    this.failure = undefined;
    if (failure !== undefined) throw failure;
  }

  private get hasEnded(): boolean {
    return this.runaway !== undefined || this.options.signal?.aborted === true;
  }

  private throwIfEnded(): void {
    throwIfAborted(this.options.signal);
    if (this.runaway) throw this.runaway;
  }

  private publish(said: Message, thread: Thread, author?: Party): void {
    const message = { ...said, time: said.time ?? Date.now() };
    this.log.push({ message, thread, author });
    for (const party of this.parties) {
      if (!this.working.has(party)) this.working.set(party, this.catchUp(party));
    }
    try {
      this.options.onMessage?.({ ...message });
    } catch (cause) {
      this.report(failed("CALLBACK_FAILED", "onMessage", cause));
    }
  }

  private async catchUp(party: Party): Promise<void> {
    while (party.next < this.log.length) {
      // Also lets `publish` finish, so that an agent never runs inside another's call.
      await breathe();
      if (this.hasEnded) break;
      const { message, author, thread } = this.log[party.next++];
      if (author === party) continue;
      try {
        await this.takeTurn(party, message, thread);
      } catch (cause) {
        if (!this.hasEnded) this.report(failed("AGENT_FAILED", `The agent "${party.name}"`, cause));
      }
    }
    this.working.delete(party);
  }

  private async takeTurn(party: Party, heard: Message, thread: Thread): Promise<void> {
    const { silence, signal, maxReplies } = this.options;
    party.agent.observe(overheard(heard));
    const reply = await replyOf(party.agent, { silence, signal });
    if (!reply) return;
    this.publish({ ...reply, role: "assistant", speaker: party.name }, thread, party);
    if (++thread.replies > maxReplies && !this.runaway) {
      this.runaway = new GlossaError(
        "TOO_MANY_REPLIES",
        `The agents keep answering each other: one post has had more than ${maxReplies} replies.`,
        { remedy: "Let them keep silent, as with speakWhen, or raise maxReplies." },
      );
      this.report(this.runaway);
    }
  }

  private report(error: GlossaError): void {
    const { onError } = this.options;
    try {
      if (onError) onError(error);
      else this.failure ??= error;
    } catch (cause) {
      this.failure ??= failed("CALLBACK_FAILED", "onError", cause);
    }
  }
}

function failed(code: string, who: string, cause: unknown): GlossaError {
  return new GlossaError(code, `${who} failed: ${messageOf(cause)}`, { cause });
}

/** Wraps an agent so that it hears everything, but answers only the messages that pass `test`. */
export function speakWhen(agent: Agent, test: (message: Message) => boolean): Agent {
  checkAgent(agent, "The agent");
  let isAsked = false;
  return {
    observe(message) {
      agent.observe(message);
      isAsked ||= message.role === "user" && test(message);
    },
    async act(options) {
      if (!isAsked) return undefined;
      isAsked = false;
      return agent.act(options);
    },
    reset() {
      isAsked = false;
      agent.reset();
    },
  };
}
