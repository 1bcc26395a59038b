// What `dialogue` and `chat` share: opening a model, and showing what it is and does.
import type { DialogueModel, ReadDialoguesOptions } from "@glossa/dialogue";
import type { DeviceOptions } from "@glossa/tensors";
import type { Command } from "commander";
import { choice, deviceOptions } from "./flags.js";
import { type PassphraseFlags, passphraseToOpen } from "./passphrase.js";
import { status } from "./status.js";
import { count, facts, nameOf, percent } from "./terminal.js";

export type DialogueFileFlags = Pick<
  ReadDialoguesOptions,
  "format" | "encoding" | "assistant" | "part"
>;

const FORMATS = ["messages", "log", "pairs", "parlai", "multiwoz", "sgd", "actions"];

export function addDialogueFileFlags(command: Command, usualPart: string): void {
  command
    .optionsGroup("Reading (found from the data unless given):")
    .addOption(choice("--format <format>", "the kind of file", FORMATS))
    .option("--encoding <name>", "the character set, such as windows-1251")
    .option("--assistant <speaker>", "in a chat log, the speaker whose part the agent takes")
    .addOption(
      choice("--part <part>", `of a folder that names its parts (default: ${usualPart})`, [
        "train",
        "validation",
        "test",
        "all",
      ]),
    );
}

/** `flags.part` outranks `usualPart`. */
export async function readPart(
  path: string,
  { format, encoding, assistant, part }: DialogueFileFlags,
  usualPart: DialogueFileFlags["part"],
) {
  const { readDialogues } = await import("@glossa/dialogue");
  const { onWarning } = status.supervision;
  const options = { format, encoding, assistant, part: part ?? usualPart, onWarning };
  const data = await readDialogues(path, options);
  if (data.dialogues.length > 0) {
    const from = `${data.part === "all" ? "" : `the ${data.part} part of `}${nameOf(path)}`;
    status.note(`Read ${count(data.dialogues.length, "dialogue")} (${data.format}) from ${from}.`);
  }
  return data;
}

export async function openDialogueModel(
  folder: string,
  flags: PassphraseFlags & DeviceOptions,
): Promise<DialogueModel> {
  const { loadDialogueModel } = await import("@glossa/dialogue");
  const passphrase = await passphraseToOpen(folder, flags);
  const { onWarning } = status.supervision;
  return loadDialogueModel(folder, { ...deviceOptions(flags), passphrase, onWarning });
}

const NAMES = new Map([
  ["f1", "Unigram F1"],
  ["bleu", "BLEU"],
  ["rouge1", "ROUGE-1"],
  ["rouge2", "ROUGE-2"],
  ["rougeL", "ROUGE-L"],
]);
const IS_FRACTION = /f1|bleu|rouge|match|accuracy|formed/i;

function titleOf(key: string): string {
  const words = key.replace(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return NAMES.get(key) ?? words[0].toUpperCase() + words.slice(1);
}

function shown(key: string, value: unknown): string | undefined {
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value !== "number") return typeof value === "string" ? value : undefined;
  return IS_FRACTION.test(key) ? percent(value) : value.toLocaleString("en");
}

/** The plain values of a summary or of metrics, one a line. Each kind of model has its own. */
export function figureTable(figures: object): string {
  const rows = Object.entries(figures).map(([key, value]) => [titleOf(key), shown(key, value)]);
  return facts(Object.fromEntries(rows));
}

/** As in `find_place("usc village", "33.98")`. */
export const callLine = (name: string, parameters: readonly string[]) =>
  `${name}(${parameters.map((value) => JSON.stringify(value)).join(", ")})`;
