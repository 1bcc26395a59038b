// MultiWOZ 2.0 and 2.1 (Budzianowski et al., 2018; Eric et al., 2019).
import { join } from "node:path";
import { GlossaError } from "@glossa/core";
import { readLines, readRecords } from "@glossa/data";
import * as v from "valibot";
import type { Dialogue } from "../dialogue.js";
import { namesIn } from "./folders.js";
import { type FileRecord, invalid, isObject, quote, shaped } from "./records.js";

const dialogueSchema = v.object({ log: v.array(v.object({ text: v.string() })) });
const hasLog = (value: unknown) => isObject(value) && Array.isArray(value.log);

export const isMultiwoz = (value: unknown): boolean =>
  isObject(value) && (hasLog(value) || Object.values(value).some(hasLog));

/** Goals, acts and belief states are left out, since a live user would not supply them. */
export function parseMultiwoz(records: readonly FileRecord[], file: string): Dialogue[] {
  return records.flatMap(({ value, line }) => {
    if (!isObject(value)) throw invalid("This is no object of dialogues.", { file, line });
    const entries = hasLog(value) ? [[undefined, value] as const] : Object.entries(value);
    return entries.map(([id, entry]): Dialogue => {
      const { log } =
        id === undefined
          ? shaped(dialogueSchema, entry, "The dialogue", { file, line })
          : shaped(dialogueSchema, entry, `The dialogue ${quote(id)}`, { file });
      return {
        id,
        turns: log.map(({ text }, at) => ({ role: at % 2 ? "assistant" : "user", text })),
      };
    });
  });
}

export const isTestList = (name: string) => /^testListFile\.(txt|json)(\.gz)?$/i.test(name);

/** Releases differ in whether an id ends in `.json`. */
const bareId = (id: string) => id.trim().replace(/\.json$/i, "");

/** Whether the list, of one id a line, names a dialogue. */
export async function readTestList(file: string): Promise<(dialogue: Dialogue) => boolean> {
  const ids = new Set<string>();
  for await (const line of readLines(file)) ids.add(bareId(line.replace(/[[\]",]/g, "")));
  return ({ id }) => id !== undefined && ids.has(bareId(id));
}

/** The rows of each `DOMAIN_db.json` in a MultiWOZ folder, by domain. */
export async function readDatabases(
  folder: string,
): Promise<Map<string, Record<string, unknown>[]>> {
  const databases = new Map<string, Record<string, unknown>[]>();
  for (const name of await namesIn(folder)) {
    const domain = /^(.+)_db\.json(\.gz)?$/i.exec(name)?.[1];
    if (domain === undefined) continue;
    const file = join(folder, name);
    const rows: Record<string, unknown>[] = [];
    for await (const { value, line } of readRecords(file)) {
      if (isObject(value)) rows.push(value);
      else throw new GlossaError("INVALID_DATABASE", "A row must be an object.", { file, line });
    }
    databases.set(domain, rows);
  }
  if (databases.size > 0) return databases;
  const problem = "The folder has no database, such as hotel_db.json.";
  throw new GlossaError("FILE_NOT_FOUND", problem, { file: folder });
}
