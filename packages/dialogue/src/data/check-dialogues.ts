import { GlossaError } from "@glossa/core";
import * as v from "valibot";
import type { Dialogue } from "../dialogue.js";
import { isObject } from "./records.js";

// valibot's `record` would drop keys such as `__proto__`.
export const variablesSchema = v.custom<Record<string, string>>(
  (value) => isObject(value) && Object.values(value).every((held) => typeof held === "string"),
);
export const hypothesesSchema = v.array(
  v.object({ text: v.string(), probability: v.pipe(v.number(), v.finite(), v.minValue(0)) }),
);
export const messageSchema = v.object({
  role: v.picklist(["user", "assistant"]),
  text: v.string(),
  speaker: v.optional(v.string()),
  time: v.optional(v.number()),
  hypotheses: v.optional(hypothesesSchema),
});
export const actionSchema = v.object({
  role: v.literal("action"),
  name: v.string(),
  parameters: v.array(v.string()),
  parameterNames: v.optional(v.array(v.string())),
  results: v.optional(variablesSchema),
});
export const dialoguesSchema = v.array(
  v.object({
    context: v.optional(v.string()),
    turns: v.array(v.variant("role", [messageSchema, actionSchema])),
  }),
);

/** Throws `INVALID_INPUT` unless `value` fits; `name` starts the path to the fault. */
export function requireShape(schema: v.GenericSchema, value: unknown, name: string): void {
  const [issue] = v.safeParse(schema, value, { abortEarly: true }).issues ?? [];
  if (!issue) return;
  const path = [name, v.getDotPath(issue)].filter(Boolean).join(".");
  const problem =
    issue.input === undefined
      ? "is missing"
      : `must be ${issue.expected ?? "valid"}, not ${issue.received.slice(0, 60)}`;
  throw new GlossaError("INVALID_INPUT", `"${path}" ${problem}.`);
}

export function checkDialogues(dialogues: readonly Dialogue[]): void {
  requireShape(dialoguesSchema, dialogues, "dialogues");
}
