// Schema-Guided Dialogue (Rastogi et al., 2020), whose layout MultiWOZ 2.2 shares.
import * as v from "valibot";
import type { Dialogue, Turn } from "../dialogue.js";
import { asText, type FileRecord, isObject, shaped } from "./records.js";

const slots = v.custom<Record<string, unknown>>(isObject);
const frameSchema = v.object({
  service_call: v.nullish(v.object({ method: v.string(), parameters: v.optional(slots, {}) })),
  service_results: v.nullish(v.array(slots), []),
});
const dialogueSchema = v.object({
  dialogue_id: v.optional(v.union([v.string(), v.number()])),
  turns: v.array(
    v.object({
      speaker: v.pipe(v.string(), v.toUpperCase(), v.picklist(["USER", "SYSTEM"])),
      utterance: v.string(),
      frames: v.nullish(v.array(frameSchema), []),
    }),
  ),
});

export const isSgd = (value: unknown): boolean =>
  isObject(value) && Array.isArray(value.turns) && "utterance" in Object(value.turns[0]);

/** The rows that services return are numbered through a dialogue: `v1_address`, `v2_address`. */
export function parseSgd(records: readonly FileRecord[], file: string): Dialogue[] {
  return records.map(({ value, line }) => {
    const dialogue = shaped(dialogueSchema, value, "The dialogue", { file, line });
    const turns: Turn[] = [];
    let rows = 0;
    for (const { speaker, utterance, frames } of dialogue.turns) {
      for (const { service_call: call, service_results: returned } of frames) {
        if (!call) continue;
        const results = returned.flatMap((row) => {
          rows++;
          return Object.entries(row).map(([slot, held]) => [`v${rows}_${slot}`, asText(held)]);
        });
        turns.push({
          role: "action",
          name: call.method,
          parameters: Object.values(call.parameters).map(asText),
          parameterNames: Object.keys(call.parameters),
          results: Object.fromEntries(results),
        });
      }
      turns.push({ role: speaker === "USER" ? "user" : "assistant", text: utterance });
    }
    return { id: dialogue.dialogue_id?.toString(), turns };
  });
}
