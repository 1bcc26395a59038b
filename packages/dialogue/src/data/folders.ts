// Which files of a folder hold dialogues, and to which part each belongs.
import { readdir, stat } from "node:fs/promises";
import { join } from "node:path";
import { GlossaError, messageOf } from "@glossa/core";

export type Part = "train" | "validation" | "test";

const MOST_LEVELS = 8;
const DATA_FILE = /\.(jsonl?|ndjson|txt|log|csv|tsv|xlsx|parquet)(\.gz)?$/i;
/** What data sets keep beside their dialogues. */
const COMPANION =
  /^(readme|licen[cs]e|schema|ontology|slot_descriptions|(test|val)ListFile|(dialog|dialogue|system)_acts|.+_db)\./i;

function unreadable(file: string) {
  return (cause: NodeJS.ErrnoException): never => {
    throw cause.code === "ENOENT"
      ? new GlossaError("FILE_NOT_FOUND", "There is no such file or folder.", { file, cause })
      : new GlossaError("FILE_UNREADABLE", `It cannot be read (${messageOf(cause)}).`, { file });
  };
}

export async function isFolder(path: string): Promise<boolean> {
  // Without `bigint`, the status of a pipe misleads Node 20's later imports.
  return path !== "-" && (await stat(path, { bigint: true }).catch(unreadable(path))).isDirectory();
}

/** In the order of their characters, without hidden files and what archivers and Office leave. */
export async function namesIn(folder: string): Promise<string[]> {
  const names = await readdir(folder).catch(unreadable(folder));
  return names.filter((name) => !/^(\.|~\$|__MACOSX$)/.test(name)).sort();
}

function partNamed(name: string): Part | undefined {
  if (/^test(\.|$)/i.test(name)) return "test";
  return /^(dev|val|valid|validation)(\.|$)/i.test(name) ? "validation" : undefined;
}

/** The name at the top, such as `test/` or `valid.txt`, decides the part. */
export async function dataFilesIn(folder: string): Promise<{ file: string; part: Part }[]> {
  const found: { file: string; part: Part }[] = [];
  async function visit(above: string, level: number, named?: Part): Promise<void> {
    if (level > MOST_LEVELS) {
      const problem = `Folders are nested over the limit of ${MOST_LEVELS} levels.`;
      throw new GlossaError("LIMIT_EXCEEDED", problem, { file: above });
    }
    for (const name of await namesIn(above)) {
      const file = join(above, name);
      const part = named ?? partNamed(name) ?? "train";
      if (await isFolder(file)) await visit(file, level + 1, part);
      else if (DATA_FILE.test(name) && !COMPANION.test(name)) found.push({ file, part });
    }
  }
  await visit(folder, 0);
  return found;
}
