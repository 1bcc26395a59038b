import { GlossaError, option, parseOptions, type Warning } from "@glossa/core";
import * as v from "valibot";
import type { Agent } from "../agent.js";
import { variablesSchema } from "../data/check-dialogues.js";
import { isObject } from "../data/records.js";
import type { Action } from "../dialogue.js";
import { functionSchema, type RegisteredFunction } from "./functions.js";

export interface ActionAgentOptions {
  /** By name. The agent calls no others. Default: none. */
  functions?: Readonly<Record<string, RegisteredFunction>>;
  /** Pinned variables, such as where the user is. */
  variables?: Readonly<Record<string, string>>;
  /** Pinned text. */
  context?: string;
  /** The most actions in one turn. Default 10. */
  maxSteps?: number;
  /** Speaks where the transcripts have free text rather than a template. Default: silence. */
  replies?: Agent;
  /** Gets each action once it has been carried out, with its results. */
  onAction?: (action: Action) => void;
  onWarning?: (warning: Warning) => void;
}

export const agentSchema = v.strictObject({
  functions: v.optional(
    v.custom<Record<string, RegisteredFunction>>(isObject, "must be an object"),
  ),
  variables: v.optional(v.message(variablesSchema, "must be an object of strings")),
  context: v.optional(v.string()),
  maxSteps: v.optional(option.wholeNumber(1), 10),
  replies: v.optional(v.custom<Agent>((value) => "act" in Object(value), "must be an agent")),
  onAction: v.optional(option.callback<Action>()),
  onWarning: option.supervision.onWarning,
});

export type AgentSettings = ReturnType<typeof withFunctionsChecked>;

export function withFunctionsChecked(settings: v.InferOutput<typeof agentSchema>) {
  const functions = new Map(Object.entries(settings.functions ?? {}));
  for (const [name, definition] of functions) {
    try {
      parseOptions(functionSchema, definition);
    } catch (error) {
      if (!(error instanceof GlossaError)) throw error;
      throw new GlossaError(error.code, `In the function "${name}": ${error.message}`);
    }
  }
  return { ...settings, functions };
}
