// The flags that several commands share. Packages check the values; here they are only parsed.
import type { DatasetOptions, Format } from "@glossa/data";
import type { DeviceOptions } from "@glossa/tensors";
import { type Command, InvalidArgumentError, Option } from "commander";

export interface OutputFlags {
  json?: boolean;
  quiet?: boolean;
  debug?: boolean;
}

export type FileFlags = Pick<
  DatasetOptions,
  "text" | "pair" | "label" | "format" | "encoding" | "sheet"
>;

export interface EncoderFlags {
  encoder?: string;
  maxLength?: number;
}

export const FILE_ARGUMENT = 'a data file or a folder per class; "-" is standard input';

export function number(value: string): number {
  if (value.trim() !== "" && Number.isFinite(Number(value))) return Number(value);
  throw new InvalidArgumentError("It must be a number.");
}

function json(value: string): unknown {
  try {
    return JSON.parse(value);
  } catch {
    throw new InvalidArgumentError("It is not valid JSON.");
  }
}

/** `a,b`, or a JSON list for names that have commas. */
export function names(value: string): unknown {
  return value.startsWith("[") ? json(value) : value.split(",").map((name) => name.trim());
}

/** `a=2,b=0.5`, or a JSON object. */
export function numbersByName(value: string): unknown {
  if (value.startsWith("{")) return json(value);
  const entries = value.split(",").map((entry) => {
    const at = entry.lastIndexOf("=");
    if (at < 1) throw new InvalidArgumentError("It must be as in spam=2,ham=0.5.");
    return [entry.slice(0, at).trim(), number(entry.slice(at + 1))];
  });
  return Object.fromEntries(entries);
}

export function choice(flag: string, description: string, values: readonly string[]): Option {
  return new Option(flag, description).choices(values);
}

export function addOutputFlags(command: Command): void {
  command
    .option("--json", "print one JSON value")
    .option("-q, --quiet", "print no progress and no notes, only warnings and errors")
    .option("--debug", "print the stack trace of an error");
}

const formats: Format[] = [
  "csv",
  "tsv",
  "json",
  "jsonl",
  "xlsx",
  "parquet",
  "arff",
  "fasttext",
  "lines",
  "folders",
];

/** With `pairs`, also `--pair`. */
export function addFileFlags(command: Command, { pairs = false } = {}): void {
  command
    .optionsGroup("Reading (found from the file unless given):")
    .option("--text <column>", "the text column: a name, a dotted path or a position from 1");
  if (pairs) command.option("--pair <column>", "the column of the second text of each pair");
  command
    .option("--label <column>", "the label column")
    .addOption(choice("--format <format>", "the kind of file", formats))
    .option("--encoding <name>", "the character set, such as windows-1251")
    .option("--sheet <sheet>", "a workbook's sheet, or the key of a list in a JSON object");
}

export function fileOptions({ text, pair, label, format, encoding, sheet }: FileFlags): FileFlags {
  return { text, pair, label, format, encoding, sheet };
}

/** With `hidden`, a command that uses no device accepts them, so that a script can give them to all. */
export function addDeviceFlags(command: Command, { hidden = false } = {}): void {
  const options = [
    new Option(
      "--device <device>",
      "auto, cpu, wasm, cuda or cuda:N (default: GLOSSA_DEVICE or auto)",
    ),
    new Option("--threads <n>", "threads of the cpu device (default: one per core)").argParser(
      number,
    ),
    choice("--precision <format>", "of matrix products", ["auto", "float32", "bfloat16", "int8"]),
  ];
  if (!hidden) command.optionsGroup("Device:");
  for (const own of options) command.addOption(own.hideHelp(hidden));
}

export function deviceOptions({ device, threads, precision }: DeviceOptions): DeviceOptions {
  return { device, threads, precision };
}

export function addEncoderFlags(command: Command): void {
  command
    .optionsGroup("Encoder:")
    .option(
      "--encoder <name>",
      "a folder or hub name (default: GLOSSA_ENCODER or all-MiniLM-L6-v2)",
    )
    .option("--max-length <n>", "tokens read at once (default: the encoder's limit)", number);
}

/** Lets a script give one `--seed` to every command, also to those that draw no random numbers. */
export function acceptSeed(command: Command): void {
  command.addOption(new Option("--seed <n>").argParser(number).hideHelp());
}

const RENAMED = new Map([
  ["timeLimit", "time"],
  ["logFolder", "logDir"],
]);

export function flagOf(option: string): string {
  const [name] = option.split(".");
  return `--${(RENAMED.get(name) ?? name).replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** Rewrites a package's message so that it names flags where it named options. */
export function inFlagTerms(message: string): string {
  return message
    .replace(/(?<=\b[Tt]he option )"([\w.]+)"/g, (_, option) => flagOf(option))
    .replace(/"(\w+)"(?= option\b| was given$)/g, (_, option) => flagOf(option))
    .replace(/(?<=^Only (?:fine-tuning|an encoder) uses )[\w, ]+/, (list) =>
      list.replace(/\w+/g, flagOf),
    )
    .replace(/(?<=\b(?:[Uu]se|or) )the (device|precision) "([\w:]+)"/g, "--$1 $2");
}
