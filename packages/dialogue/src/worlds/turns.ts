// Worlds in which the parties take turns.

import { breathe, option, parseOptions, requireTexts, type Supervision } from "@glossa/core";
import * as v from "valibot";
import type { ActOptions, Agent } from "../agent.js";
import type { Dialogue, Message } from "../dialogue.js";
import { silenceOption } from "../history.js";
import { checkAgent, overheard, partiesOf, replyOf, together, userMessage } from "./parties.js";

export interface ConverseOptions {
  /** Put in the first agent's mouth. By default, it opens by itself. */
  opening?: string;
  /** Default: 20. */
  maxMessages?: number;
  /** The text by which an agent says nothing. Default: `__SILENCE__`. */
  silence?: string;
  signal?: AbortSignal;
}

const limits = { maxMessages: v.optional(option.wholeNumber(1), 20), silence: silenceOption };
const converseOptions = v.strictObject({
  ...limits,
  opening: v.optional(v.string()),
  signal: v.optional(option.signal),
});

/**
 * Two or more named agents speak in turn, until none has anything new to answer. The first one's
 * messages have the role `user`, the others' `assistant`.
 */
export async function* converse(
  agents: Readonly<Record<string, Agent>>,
  options?: ConverseOptions,
): AsyncGenerator<Message, void> {
  const { opening, maxMessages, silence, signal } = parseOptions(converseOptions, options);
  const parties = partiesOf(agents, 2);
  const prompted = new Set([parties[0]]);
  for (let turn = 0, said = 0; prompted.size > 0 && said < maxMessages; turn++) {
    const party = parties[turn % parties.length];
    if (!prompted.delete(party)) continue;
    await breathe(signal);
    let reply: Message | undefined;
    if (turn === 0 && opening !== undefined) {
      reply = { role: "assistant", text: opening };
      party.agent.observe({ ...reply });
    } else {
      reply = await replyOf(party.agent, { silence, signal });
    }
    if (!reply) continue;
    const role = party === parties[0] ? "user" : "assistant";
    const message: Message = { ...reply, role, speaker: party.name };
    for (const listener of parties.filter((other) => other !== party)) {
      listener.agent.observe(overheard(message));
      prompted.add(listener);
    }
    said++;
    yield message;
  }
}

export interface SelfChatOptions extends Supervision, Omit<ConverseOptions, "opening"> {
  /** How many conversations run at once. Default: 8. */
  batchSize?: number;
}

const selfChatOptions = v.strictObject({
  ...limits,
  ...option.supervision,
  batchSize: v.optional(option.wholeNumber(1), 8),
});

/** One conversation for each opening, between two new agents. The result can be trained on. */
export async function selfChat(
  newAgent: (side: "user" | "assistant", conversation: number) => Agent,
  openings: readonly string[],
  options?: SelfChatOptions,
): Promise<Dialogue[]> {
  const { batchSize, onProgress, maxMessages, silence, signal } = parseOptions(
    selfChatOptions,
    options,
  );
  requireTexts(openings);
  async function chat(opening: string, index: number): Promise<Dialogue> {
    const agents = { user: newAgent("user", index), assistant: newAgent("assistant", index) };
    const turns: Message[] = [];
    for await (const message of converse(agents, { opening, maxMessages, silence, signal })) {
      turns.push(message);
    }
    return { turns };
  }
  const dialogues: Dialogue[] = [];
  for (let start = 0; start < openings.length; start += batchSize) {
    const batch = openings.slice(start, start + batchSize);
    dialogues.push(...(await together(batch.map((opening, at) => chat(opening, start + at)))));
    onProgress?.({ stage: "Chatting", completed: dialogues.length, total: openings.length });
  }
  return dialogues;
}

const interactOptions = v.strictObject({
  silence: silenceOption,
  signal: v.optional(option.signal),
  onText: v.optional(option.callback<string>()),
});

/**
 * A person talks to an agent. Gives a reply for each of the `lines`, such as those of a `readline`
 * interface, or undefined where the agent is silent. `silence` defaults to `__SILENCE__`.
 */
export async function* interact(
  agent: Agent,
  lines: AsyncIterable<string | Message> | readonly (string | Message)[],
  options?: ActOptions & { silence?: string },
): AsyncGenerator<Message | undefined, void> {
  const settings = parseOptions(interactOptions, options);
  checkAgent(agent, "The agent");
  if (typeof lines === "string") requireTexts(lines);
  for await (const line of lines) {
    await breathe(settings.signal);
    agent.observe(overheard(userMessage(line)));
    yield await replyOf(agent, settings);
  }
}
