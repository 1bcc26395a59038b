import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { GlossaError, option, parseOptions } from "@glossa/core";
import * as v from "valibot";
import type { Dialogue } from "../dialogue.js";
import { dataFilesIn, isFolder, namesIn, type Part } from "./folders.js";
import { type DialogueFormat, type FileOptions, FORMATS, readDialogueFile } from "./formats.js";
import { isTestList, readTestList } from "./multiwoz.js";

export interface ReadDialoguesOptions extends FileOptions {
  /**
   * For a folder that names its parts, by MultiWOZ's `testListFile.txt` or by files or subfolders
   * called `test` and `dev`. Other data is read whole, and has no `validation` part. Default `all`.
   */
  part?: Part | "all";
}

/** What a file or a folder holds. */
export interface DialogueData {
  dialogues: Dialogue[];
  /** Of the first file; `messages` if there is nothing to tell by. */
  format: DialogueFormat;
  /** The part that was read: `all` where the data does not name the one that was asked for. */
  part: Part | "all";
}

const text = v.optional(v.string("must be a string"));
const schema = v.strictObject({
  part: v.optional(v.picklist(["train", "validation", "test", "all"]), "all"),
  format: v.optional(v.picklist(FORMATS)),
  encoding: text,
  assistant: text,
  ...option.supervision,
});
type Settings = v.InferOutput<typeof schema>;

/** A file in no known format is passed over with a warning, unless all of them are such. */
async function readFiles(files: readonly string[], settings: Settings) {
  const read: Dialogue[][] = [];
  const strangers: GlossaError[] = [];
  let format: DialogueFormat | undefined;
  for (const [completed, file] of files.entries()) {
    settings.onProgress?.({ stage: "Reading", completed, total: files.length });
    try {
      const own = await readDialogueFile(file, settings);
      read.push(own.dialogues);
      format ??= own.format;
    } catch (error) {
      if (!(error instanceof GlossaError && error.code === "UNSUPPORTED_FORMAT")) throw error;
      strangers.push(error);
    }
  }
  if (!format && strangers.length > 0) throw strangers[0];
  for (const { file } of strangers) {
    const message = `${file} was left out: it holds no known kind of dialogue.`;
    settings.onWarning?.({ code: "FILE_SKIPPED", message });
  }
  return { dialogues: read.flat(), format: format ?? "messages" };
}

async function readFolder(folder: string, settings: Settings): Promise<DialogueData> {
  const { part, onWarning } = settings;
  const found = await dataFilesIn(folder);
  if (found.length === 0) {
    const problem = "The folder has no JSON, text or table file to read dialogues from.";
    throw new GlossaError("FILE_NOT_FOUND", problem, { file: folder });
  }
  const own = found.filter((each) => each.part === part);
  const isNamed = part === "validation" || (own.length > 0 && own.length < found.length);
  const files = (isNamed ? own : found).map(({ file }) => file);
  const data = { ...(await readFiles(files, settings)), part: isNamed ? part : "all" };

  const list = (await namesIn(folder)).find(isTestList);
  if (!list || part === "all" || part === "validation") return data;
  const isListed = await readTestList(join(folder, list));
  const dialogues = data.dialogues.filter((each) => isListed(each) === (part === "test"));
  if (dialogues.length > 0 || part === "train") return { ...data, dialogues, part };
  const message = `${join(folder, list)} names none of the dialogues, so all of them are used.`;
  onWarning?.({ code: "TEST_LIST_UNUSED", message });
  return data;
}

async function readSingleFile(file: string, settings: Settings): Promise<DialogueData> {
  const { part, onWarning } = settings;
  const data = await readFiles(part === "validation" ? [] : [file], settings);
  if (data.format === "multiwoz" && part !== "all" && file !== "-") {
    const beside = await namesIn(dirname(file)).catch(() => []);
    const message = `${file} is used whole. To keep to the test list beside it, give its folder.`;
    if (beside.some(isTestList)) onWarning?.({ code: "TEST_LIST_UNUSED", message });
  }
  return { ...data, part: part === "validation" ? part : "all" };
}

/**
 * Reads a file, `-` for standard input, or the files of a folder in the order of their names. The
 * format and the character set are found from the content, which may be gzipped.
 */
export async function readDialogues(
  path: string | URL,
  options: ReadDialoguesOptions = {},
): Promise<DialogueData> {
  const settings = parseOptions(schema, options);
  const name = path instanceof URL && path.protocol === "file:" ? fileURLToPath(path) : path;
  if (typeof name !== "string" || name === "") {
    throw new GlossaError("INVALID_OPTION", 'The path must name a file or a folder, or be "-".');
  }
  return (await isFolder(name)) ? readFolder(name, settings) : readSingleFile(name, settings);
}
