// What all worlds do with the agents in them.

import { GlossaError, throwIfAborted } from "@glossa/core";
import type { ActOptions, Agent } from "../agent.js";
import type { Message } from "../dialogue.js";
import { checkMessage } from "../history.js";

export function checkAgent(agent: Agent, name: string): Agent {
  if ([agent?.observe, agent?.act, agent?.reset].some((method) => typeof method !== "function")) {
    throw new GlossaError("INVALID_INPUT", `${name} needs the methods observe, act and reset.`, {
      remedy: "A model gives an agent with model.agent().",
    });
  }
  return agent;
}

export function partiesOf(
  agents: Readonly<Record<string, Agent>>,
  fewest: number,
): { name: string; agent: Agent }[] {
  const parties = Object.entries(agents ?? {}).map(([name, agent]) => ({
    name,
    agent: checkAgent(agent, `The agent "${name}"`),
  }));
  if (parties.length < fewest) {
    throw new GlossaError(
      "INVALID_INPUT",
      `This world has ${parties.length} named agents and needs at least ${fewest}.`,
    );
  }
  if (new Set(parties.map(({ agent }) => agent)).size < parties.length) {
    throw new GlossaError("INVALID_INPUT", "One agent cannot take part under two names.", {
      remedy: "Call model.agent() once for each.",
    });
  }
  return parties;
}

/** A person's line as a message. */
export function userMessage(said: string | Message): Message {
  const message: Message = typeof said === "string" ? { role: "user", text: said } : said;
  checkMessage(message);
  return { ...message };
}

/** To a listener, whatever another says is a user's message; `assistant` would mean its own. */
export function overheard(message: Message): Message {
  return { ...message, role: "user" };
}

/** Lets an agent act, and gives nothing for either form of silence. */
export async function replyOf(
  agent: Agent,
  { silence, ...options }: ActOptions & { silence: string },
): Promise<Message | undefined> {
  throwIfAborted(options.signal);
  const reply = await agent.act(options);
  if (reply === undefined) return undefined;
  checkMessage(reply);
  return reply.text.trim() === silence.trim() ? undefined : reply;
}

/** Like `Promise.all`, but a failure waits for the rest, so that no agent is left working. */
export async function together<Result>(work: Promise<Result>[]): Promise<Result[]> {
  await Promise.allSettled(work);
  return Promise.all(work);
}
