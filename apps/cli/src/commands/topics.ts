import { existsSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { basename, dirname, join, resolve, sep } from "node:path";
import type { DeviceOptions } from "@glossa/tensors";
import type { SearchOptions, TopicModel } from "@glossa/topics";
import { Command } from "commander";
import {
  addDeviceFlags,
  addFileFlags,
  deviceOptions,
  type FileFlags,
  flagOf,
  names,
  number,
  type OutputFlags,
} from "../flags.js";
import { print, printJson } from "../output.js";
import {
  addPassphraseFlags,
  type PassphraseFlags,
  passphraseToOpen,
  passphraseToSave,
} from "../passphrase.js";
import { readingOf } from "../rows.js";
import { status } from "../status.js";
import { nameOf } from "../terminal.js";
import { holdsTopicModel, openTopicModel, topicTable } from "../topic-models.js";

interface Flags extends FileFlags, OutputFlags, DeviceOptions, PassphraseFlags {
  count?: number | "auto";
  out?: string;
  weakLabels?: string;
  minMatch?: number;
  seed?: number;
  language?: string;
  vocabulary?: string;
  overlap?: string;
  add?: string[];
  exclude?: string[];
  require?: string[];
  encoder?: string[] | false;
  embeddings?: string;
  readingBudget?: number | "all";
}

const numberOr = (word: string) => (value: string) => (value === word ? word : number(value));
const wordList = (value: string) => (value === "" ? [] : names(value));
const repeated = (value: string, earlier?: string[] | false) => [...(earlier || []), value];

export const topics: Command = new Command("topics")
  .summary("find named topics in unlabelled text")
  .description('Find named topics in unlabelled text. "glossa predict" assigns new texts to them.')
  .argument("<file>", 'a data file, "-", or a topic model\'s folder to search again')
  .option(
    "--count <n>",
    "how many topics (default: auto, which proposes a number)",
    numberOr("auto"),
  )
  .option("-o, --out <dir>", "save the model and report.html here")
  .option("--weak-labels <file>", 'write a new CSV or TSV file that "glossa train" reads')
  .option("--min-match <share>", "a text that matches less gets no topic (default: 0.02)", number)
  .option("--seed <n>", "the same seed gives the same topics (default: 0)", number)
  .optionsGroup("Words (a list is a file with one a line, english-small or english-large):")
  .option("--language <tag>", "such as en or de (default: found from the texts)")
  .option("--vocabulary <list>", "the possible names (default: derived, from the texts)")
  .option("--overlap <list>", "keep only the names that are also in this list")
  .option("--add <a,b>", "further possible names", wordList)
  .option("--exclude <a,b>", "words that neither name nor describe a topic", wordList)
  .option("--require <a,b>", "words that must each name a topic", wordList)
  .optionsGroup("Encoder:")
  .option(
    "--encoder <name>",
    "a folder or hub name; may be repeated (default: GLOSSA_ENCODER or all-MiniLM-L6-v2)",
    repeated,
  )
  .option("--no-encoder", "use latent semantic analysis")
  .option("--embeddings <file>", 'your own vectors, a line a row, as from "glossa embed"')
  .option(
    "--reading-budget <n>",
    "characters embedded of a long text, or all (default: 600)",
    numberOr("all"),
  )
  .action(run);
addFileFlags(topics);
addDeviceFlags(topics);
addPassphraseFlags(topics, { saves: true });

async function searchOptions(flags: Flags): Promise<SearchOptions> {
  const { readWordList } = await import("../topic-inputs.js");
  const { count, minMatch, seed, vocabulary, overlap } = flags;
  return {
    count,
    minMatch,
    seed,
    vocabulary:
      vocabulary === undefined || vocabulary === "derived"
        ? vocabulary
        : await readWordList(vocabulary),
    overlapVocabulary: overlap === undefined ? undefined : await readWordList(overlap),
    additionalWords: flags.add,
    excludedWords: flags.exclude,
    mandatoryWords: flags.require,
    ...status.supervision,
  };
}

async function searchAgain(folder: string, flags: Flags): Promise<TopicModel> {
  for (const name of ["language", "encoder", "embeddings", "readingBudget"] as const) {
    if (flags[name] === undefined) continue;
    topics.error(`error: ${flagOf(name)} cannot change in a saved model. Give the file of texts.`);
  }
  const options = await searchOptions(flags);
  return (await openTopicModel(folder, flags)).search(options);
}

/** An encrypted encoder is opened here, where the passphrase is. */
async function encoderFor(name: string, flags: Flags) {
  const passphrase = await passphraseToOpen(name, flags);
  if (passphrase === undefined) return name;
  const { SentenceEncoder } = await import("@glossa/transformer");
  return SentenceEncoder.load(name, { ...deviceOptions(flags), passphrase });
}

async function searchFile(file: string, flags: Flags): Promise<TopicModel> {
  const { GlossaError } = await import("@glossa/core");
  const { readTexts } = await import("@glossa/data");
  const { TopicModel } = await import("@glossa/topics");
  const { readEmbeddings } = await import("../topic-inputs.js");
  const options = await searchOptions(flags);
  const reading = readingOf(file, flags);
  let column: string | undefined;
  const rows = readTexts(file, {
    ...reading,
    onColumns(columns) {
      column = columns.text;
      reading.onColumns?.(columns);
    },
  });
  const texts: string[] = [];
  for await (const { text } of rows) texts.push(text);
  if (texts.every((text) => text.trim() === "")) {
    throw new GlossaError("NO_EXAMPLES", "There is no text to find topics in.", {
      file: nameOf(file),
    });
  }
  const { encoder, embeddings, language, readingBudget } = flags;
  return TopicModel.train(texts, {
    ...options,
    ...deviceOptions(flags),
    language,
    readingBudget,
    column,
    encoder: encoder && (await Promise.all(encoder.map((name) => encoderFor(name, flags)))),
    embeddings: embeddings === undefined ? undefined : await readEmbeddings(embeddings),
  });
}

/** Refuses, before the long work, what could not be written after it. */
async function checkDestinations({ out, weakLabels }: Flags): Promise<void> {
  if (weakLabels !== undefined) {
    const refuse = (problem: string) => topics.error(`error: --weak-labels ${problem}.`);
    if (!/\.[ct]sv$/i.test(weakLabels)) refuse("must end in .csv or .tsv");
    if (existsSync(weakLabels)) refuse("names a file that exists, and may hold your corrections");
    if (out !== undefined && resolve(weakLabels).startsWith(resolve(out) + sep)) {
      refuse("must be outside the model's folder, which saving replaces");
    }
    if (!existsSync(dirname(weakLabels))) refuse("is in a folder that does not exist");
  }
  if (out === undefined) return;
  await (await import("@glossa/core")).checkModelDestination(out);
  if (existsSync(join(out, "glossa.json"))) status.note(`The model in ${out} will be replaced.`);
}

async function writeWeakLabels(model: TopicModel, file: string): Promise<void> {
  const { GlossaError } = await import("@glossa/core");
  const sheet = model.weakLabels(/\.tsv$/i.test(file) ? "tsv" : "csv");
  await writeFile(file, sheet, { flag: "wx" }).catch((cause) => {
    throw new GlossaError("FILE_UNWRITABLE", `It cannot be written (${cause.code}).`, {
      file,
      cause,
    });
  });
  status.note(`Wrote the weak labels to ${file}.`);
}

async function run(file: string): Promise<void> {
  const flags = topics.optsWithGlobals<Flags>();
  const { out, weakLabels } = flags;
  if (flags.encrypt && out === undefined) topics.error("error: --encrypt needs --out.");
  await checkDestinations(flags);
  const passphrase = out === undefined ? undefined : await passphraseToSave(flags);
  const model = await ((await holdsTopicModel(file)) ? searchAgain : searchFile)(file, flags);
  if (out !== undefined) {
    await model.save(out, { passphrase, title: `Topics of ${basename(nameOf(file))}` });
    status.note(`Saved the model, and its report as ${join(out, "report.html")}.`);
  }
  if (weakLabels !== undefined) await writeWeakLabels(model, weakLabels);
  if (!flags.json) return print(await topicTable(model));
  const { assignments, totalGain, maxGain, language } = model;
  await printJson({ topics: model.topics, assignments, totalGain, maxGain, language });
}
