// Conversations as plain data: what the readers give, and what agents learn from.

/** One reading of what was said, as a speech recogniser gives several. */
export interface Hypothesis {
  text: string;
  probability: number;
}

/** Something said. */
export interface Message {
  /** An agent learns to say the `assistant`'s messages. */
  role: "user" | "assistant";
  text: string;
  /** Tells several people of one role apart. Default: the role. */
  speaker?: string;
  /** Milliseconds since 1970. */
  time?: number;
  /** An n-best list, of which `text` is the likeliest. */
  hypotheses?: readonly Hypothesis[];
}

/** A step of the assistant: a function call, a template to say, or waiting for the user. */
export interface Action {
  role: "action";
  name: string;
  parameters: readonly string[];
  /** Of the parameters, where the data names them. */
  parameterNames?: readonly string[];
  /** The variables that it returned. */
  results?: Readonly<Record<string, string>>;
}

export type Turn = Message | Action;

export interface Dialogue {
  id?: string;
  /** Pinned: it stays in view however long the conversation grows. */
  context?: string;
  /** Known before the first turn, for actions to use. */
  variables?: Readonly<Record<string, string>>;
  turns: readonly Turn[];
}
