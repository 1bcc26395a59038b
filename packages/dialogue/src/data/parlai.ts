// ParlAI's text format: an exchange a line, as `key:value` fields between tabs.
import type { Dialogue, Message } from "../dialogue.js";
import { asText, type FileRecord, invalid, quote } from "./records.js";

const PERSONA = /^(your|partner's) persona:/i;
const SILENCE = "__SILENCE__";

export const isParlai = (value: unknown): boolean =>
  typeof value === "string" && /(^\s*|\t)(text|labels|eval_labels):/.test(value);

const unescaped = (text: string) =>
  text.replaceAll("\\n", "\n").replaceAll("\\t", "\t").replaceAll("__PIPE__", "|").trim();

function fieldsOf({ value, line }: FileRecord, file: string): Map<string, string> {
  const remedy = 'A line is as in "text:Hello<TAB>labels:Hi<TAB>episode_done:True".';
  const fields = new Map<string, string>();
  for (const cell of asText(value).split("\t")) {
    if (cell.trim() === "") continue;
    const colon = cell.indexOf(":");
    if (colon < 1) throw invalid(`The field ${quote(cell)} has no key.`, { file, line }, remedy);
    fields.set(cell.slice(0, colon).trim(), cell.slice(colon + 1));
  }
  if (isParlai(value)) return fields;
  throw invalid("The line has neither a text nor labels.", { file, line }, remedy);
}

/** The first label is the reply, and the persona lines of a text are pinned. */
export function parseParlai(records: readonly FileRecord[], file: string): Dialogue[] {
  const dialogues: Dialogue[] = [];
  let [turns, persona]: [Message[], string[]] = [[], []];
  const finish = () => {
    if (turns.length > 0) dialogues.push({ context: persona.join("\n") || undefined, turns });
    [turns, persona] = [[], []];
  };
  for (const record of records) {
    const fields = fieldsOf(record, file);
    const lines = unescaped(fields.get("text") ?? "").split("\n");
    for (const line of lines) if (PERSONA.test(line)) persona.push(line);
    const text = lines.filter((line) => !PERSONA.test(line) && line !== SILENCE).join("\n");
    if (text) turns.push({ role: "user", text });
    const labels = fields.get("labels") ?? fields.get("eval_labels");
    if (labels !== undefined) {
      turns.push({ role: "assistant", text: unescaped(labels.split("|")[0]) });
    }
    if (/^\s*(true|1)\s*$/i.test(fields.get("episode_done") ?? "")) finish();
  }
  finish();
  return dialogues;
}
