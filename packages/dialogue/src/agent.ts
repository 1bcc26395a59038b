import type { Message } from "./dialogue.js";

export interface ActOptions {
  signal?: AbortSignal;
  /** Gets a reply piece by piece, from an agent that writes it that way. */
  onText?: (piece: string) => void;
}

/** One side of one conversation. A model makes a new one for each, so they share no state. */
export interface Agent {
  /** Hears what another party said. */
  observe(message: Message): void;
  /** Speaks, and remembers having done so. Nothing is silence. */
  act(options?: ActOptions): Promise<Message | undefined>;
  /** Forgets the conversation, but not the pinned context. */
  reset(): void;
}
