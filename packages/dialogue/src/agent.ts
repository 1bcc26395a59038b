import type { Message } from "./dialogue.js";

export interface ActOptions {
  signal?: AbortSignal;
  /** Gets a reply piece by piece, from an agent that writes it that way. */
  onText?: (piece: string) => void;
}

/** One side of one conversation. A model makes a new one for each, so they share no state. */
export interface Agent {
  /**
   * Hears a message. Worlds give every other party's the role `user`; one with the role `assistant`
   * is to be remembered as the agent's own, which is how a true history is replayed.
   */
  observe(message: Message): void;
  /** Speaks, and remembers having done so. Nothing is silence. */
  act(options?: ActOptions): Promise<Message | undefined>;
  /** Forgets the conversation, but not the pinned context. */
  reset(): void;
}
