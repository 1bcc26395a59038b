// Chat-message JSON, with a conversation in each record, and rows of a question and its answer.
import * as v from "valibot";
import type { Action, Dialogue, Message, Turn } from "../dialogue.js";
import { actionSchema, hypothesesSchema, variablesSchema } from "./check-dialogues.js";
import {
  asText,
  type FileRecord,
  field,
  invalid,
  isObject,
  type Place,
  quote,
  shaped,
} from "./records.js";
import { parseTime } from "./times.js";

export const TEXT = ["content", "text", "message", "value", "utterance", "body"];
export const SPEAKER = ["speaker", "name", "author", "sender", "nick", "username", "user", "from"];
export const TIME = ["time", "timestamp", "datetime", "createdat", "ts", "timestep", "date"];
const LIST = ["messages", "conversations", "conversation", "turns", "dialogue", "dialog"];
const QUESTION = ["prompt", "question", "user", "input", "query"];
const ANSWER = ["reply", "response", "answer", "completion", "assistant", "output"];

/** The role that a name such as `human` or `bot` stands for. */
export function roleOf(name: unknown): Message["role"] | undefined {
  const plain = asText(name).trim();
  if (/^(user|human|customer|client)$/i.test(plain)) return "user";
  return /^(assistant|bot|agent|gpt|model|ai|support)$/i.test(plain) ? "assistant" : undefined;
}

/** A string, or a list of parts of which those with a `text` count. */
export function textOf(content: unknown, place: Place): string {
  if (isObject(content)) throw invalid(`The text ${quote(content)} is an object.`, place);
  if (!Array.isArray(content)) return asText(content);
  const parts = content.map((part) => (isObject(part) ? part.text : part));
  return parts.filter((part) => typeof part === "string").join("\n");
}

/** The fields beside role and text that a record has. */
export function detailsOf(record: unknown, place: Place): Partial<Message> {
  const speaker = field(record, SPEAKER);
  const time = parseTime(field(record, TIME), place);
  const hypotheses = field(record, ["hypotheses"]);
  return {
    ...(speaker ? { speaker: asText(field(speaker, ["name", "username"]) ?? speaker).trim() } : {}),
    ...(time === undefined ? {} : { time }),
    ...(hypotheses
      ? { hypotheses: shaped(hypothesesSchema, hypotheses, "The n-best list", place) }
      : {}),
  };
}

const callsSchema = v.array(
  v.object({
    id: v.optional(v.string()),
    function: v.object({ name: v.string(), arguments: v.optional(v.unknown()) }),
  }),
);

/** The entries of a JSON object, which may come as text. Anything else is one entry, `value`. */
function entriesOf(given: unknown): [string, string][] {
  let value = given;
  try {
    if (typeof given === "string") value = JSON.parse(given);
  } catch {
    // Plain text is a value too.
  }
  if (isObject(value)) return Object.entries(value).map(([name, held]) => [name, asText(held)]);
  return given ? [["value", asText(given)]] : [];
}

function parseConversation(value: unknown, place: Place): Dialogue {
  const list = Array.isArray(value) ? value : field(value, LIST);
  if (!Array.isArray(list)) throw invalid('The record has no list of "messages".', place);
  const turns: Turn[] = [];
  const pinned = [asText(field(value, ["context", "system"]))];
  const awaited: { id?: string; action: Action }[] = [];
  let returns = 0;
  for (const [at, message] of list.entries()) {
    const subject = `Message ${at + 1}`;
    const named = asText(field(message, ["role", "from", "speaker"])).toLowerCase();
    const [role, content] = [roleOf(named), field(message, TEXT)];
    if (named === "action") {
      turns.push(shaped(actionSchema, message, subject, place));
    } else if (named === "system" || named === "developer") {
      pinned.push(textOf(content, place));
    } else if (named === "tool" || named === "function") {
      const answered = awaited.findIndex(({ id }) => id === field(message, ["toolcallid"]));
      const [call] = awaited.splice(Math.max(0, answered), 1);
      if (!call) throw invalid(`${subject} is the result of no call.`, place);
      returns++;
      const results = entriesOf(content).map(([name, held]) => [`v${returns}_${name}`, held]);
      call.action.results = Object.fromEntries(results);
    } else if (role) {
      const calls = shaped(callsSchema, field(message, ["toolcalls"]) ?? [], subject, place);
      const isCallOnly = calls.length > 0 && !content;
      if (!isCallOnly && content === undefined) throw invalid(`${subject} has no content.`, place);
      const { speaker, ...details } = detailsOf(message, place);
      const person = speaker && speaker.toLowerCase() !== named ? { speaker } : {};
      if (!isCallOnly) turns.push({ role, text: textOf(content, place), ...person, ...details });
      for (const { id, function: called } of calls) {
        const entries = entriesOf(called.arguments);
        const action: Action = {
          role: "action",
          name: called.name,
          parameters: entries.map(([, held]) => held),
          parameterNames: entries.map(([name]) => name),
        };
        turns.push(action);
        awaited.push({ id, action });
      }
    } else {
      const problem = `${subject} has ${named ? `the role ${quote(named)}` : "no role"}.`;
      throw invalid(problem, place, "The roles are user, assistant, system and tool.");
    }
  }
  const variables = field(value, ["variables"]);
  return {
    id: asText(field(value, ["id", "conversationid", "dialogueid"])) || undefined,
    context: pinned.filter(Boolean).join("\n") || undefined,
    variables: variables ? shaped(variablesSchema, variables, '"variables"', place) : undefined,
    turns,
  };
}

export const isMessages = (value: unknown): boolean =>
  Array.isArray(value) || Array.isArray(field(value, LIST));

export function parseMessages(records: readonly FileRecord[], file: string): Dialogue[] {
  return records.map(({ value, line }) => parseConversation(value, { file, line }));
}

export const isPair = (value: unknown): boolean =>
  field(value, QUESTION) !== undefined && field(value, ANSWER) !== undefined;

export function parsePairs(records: readonly FileRecord[], file: string): Dialogue[] {
  return records.map(({ value, line }) => {
    const place = { file, line };
    if (!isPair(value)) throw invalid("The row lacks its question or its answer.", place);
    return {
      turns: [
        { role: "user", text: textOf(field(value, QUESTION), place) },
        { role: "assistant", text: textOf(field(value, ANSWER), place) },
      ],
    };
  });
}
