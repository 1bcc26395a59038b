// Tells the formats apart by their content, and reads one file.
import { breathe, GlossaError, type Supervision } from "@glossa/core";
import { readRecords } from "@glossa/data";
import { parseActionLog } from "../actions/format.js";
import type { Dialogue } from "../dialogue.js";
import { isLogRecord, parseLog } from "./chat-log.js";
import { isMessages, isPair, parseMessages, parsePairs } from "./messages.js";
import { isMultiwoz, parseMultiwoz } from "./multiwoz.js";
import { isParlai, parseParlai } from "./parlai.js";
import { asText, type FileRecord, quote } from "./records.js";
import { isSgd, parseSgd } from "./sgd.js";

/** In the order in which they are tried. */
export const FORMATS = [
  "multiwoz",
  "sgd",
  "messages",
  "log",
  "parlai",
  "pairs",
  "actions",
] as const;

/** The kinds of file that hold dialogues. */
export type DialogueFormat = (typeof FORMATS)[number];

export interface FileOptions extends Supervision {
  /** Default: found from the content. */
  format?: DialogueFormat;
  /** Such as `windows-1251`. Default: found from the content. */
  encoding?: string;
  /** In a chat log, the speaker whose messages are to be learnt. Default: whoever answers. */
  assistant?: string;
}

interface Reader {
  recognises(value: unknown): boolean;
  parse(records: readonly FileRecord[], file: string, assistant?: string): Dialogue[];
}

const MOST_RECORDS = 5_000_000;
const SAMPLE_RECORDS = 50;

const READERS: Record<DialogueFormat, Reader> = {
  multiwoz: { recognises: isMultiwoz, parse: parseMultiwoz },
  sgd: { recognises: isSgd, parse: parseSgd },
  messages: { recognises: isMessages, parse: parseMessages },
  log: { recognises: isLogRecord, parse: parseLog },
  parlai: { recognises: isParlai, parse: parseParlai },
  pairs: { recognises: isPair, parse: parsePairs },
  actions: {
    recognises: (value) =>
      typeof value === "string" && /^\s*(\w+ =( |$)|(PREDICT: *)?\[ACTION\])/.test(value),
    parse: (records, file) =>
      parseActionLog(
        records.map(({ value }) => asText(value)),
        file,
      ),
  },
};

function detect(records: readonly FileRecord[], file: string): DialogueFormat {
  for (const { value } of records.slice(0, SAMPLE_RECORDS)) {
    const format = FORMATS.find((name) => READERS[name].recognises(value));
    if (format) return format;
  }
  const [{ value, line }] = records;
  throw new GlossaError("UNSUPPORTED_FORMAT", `${quote(value)} starts no known kind of dialogue.`, {
    file,
    line,
    remedy:
      'Give JSON Lines of {"messages": [{"role", "content"}]}, a chat log, a table with a question and an answer column, ParlAI text, MultiWOZ, Schema-Guided Dialogue or action logs.',
  });
}

/** An empty file has no format. */
export async function readDialogueFile(
  path: string,
  { format: named, encoding, assistant, signal, onWarning }: FileOptions,
): Promise<{ dialogues: Dialogue[]; format?: DialogueFormat }> {
  const file = path === "-" ? "standard input" : path;
  const all: FileRecord[] = [];
  for await (const record of readRecords(path, { encoding, signal, onWarning })) {
    if (all.push(record) <= MOST_RECORDS) continue;
    const problem = `The file is over the limit of ${MOST_RECORDS.toLocaleString("en")} records.`;
    throw new GlossaError("LIMIT_EXCEEDED", problem, { file });
  }
  const records = all.filter(({ value }) => typeof value !== "string" || value.trim() !== "");
  if (records.length === 0) return { dialogues: [] };
  const format = named ?? detect(records, file);
  await breathe(signal);
  // The parser of action logs counts the lines itself, blank ones too.
  const dialogues = READERS[format].parse(format === "actions" ? all : records, file, assistant);
  return { dialogues, format };
}
