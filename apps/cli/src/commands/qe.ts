import { existsSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import type {
  LabelledSegment,
  QualityPrediction,
  Segment,
  SegmentFileOptions,
  TrainOptions,
} from "@glossa/linear-qe";
import { Command } from "commander";
import {
  acceptSeed,
  addDeviceFlags,
  choice,
  deviceOptions,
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
import { markedLine, metricsTable } from "../quality-display.js";
import { answerAll } from "../rows.js";
import { status } from "../status.js";
import { nameOf } from "../terminal.js";

interface Flags
  extends OutputFlags,
    PassphraseFlags,
    SegmentFileOptions,
    Omit<TrainOptions, "validation"> {
  out?: string;
  validation?: string;
  threshold?: number;
  explain?: number | true;
  report?: string;
}

const SEGMENTS = "a WMT prefix (PREFIX.src, PREFIX.mt, ...), a table, or an XLIFF or TMX file";
const THRESHOLD = "a target word is BAD from this probability (default: the tuned one)";

const train: Command = new Command("train")
  .description("learn from translations that have tags or post-edits")
  .argument("<segments>", SEGMENTS)
  .option("-o, --out <dir>", "the model's folder", "qe-model")
  .option("--validation <segments>", "to tune and score on (default: an eighth is held out)")
  .option("--stack", "add a neural tagger, which takes longer")
  .addOption(
    choice("--features <set>", "basic is quicker and weaker (default: full)", ["basic", "full"]),
  )
  .option("--no-bigrams", "tag each word without regard to its neighbours' tags")
  .addOption(
    choice("--algorithm <name>", "of the chains (default: svm-mira)", [
      "perceptron",
      "mira",
      "svm-mira",
      "svm-sgd",
    ]),
  )
  .option("--epochs <n>", "of the chains; the best is kept (default: 8)", number)
  .option("--c <n>", "less regularises more (default: by the data's size)", number)
  .option("--false-positive-cost <n>", "of tagging a good word BAD", number)
  .option("--false-negative-cost <n>", "of tagging a bad word OK", number)
  .option("--seed <n>", "the same seed gives the same model (default: 0)", number)
  .action(runTrain);

const predict: Command = new Command("predict")
  .description("tag the words of translations, and score each segment")
  .argument("<dir>", "the model's folder")
  .argument("<segments>", SEGMENTS)
  .option("--threshold <p>", THRESHOLD, number)
  .option("--explain [n]", "add the n weightiest features behind each tag (default: 5)", number)
  .option("--report <file>", "also write an HTML page with the worst segments first")
  .action(runPredict);

const evaluate: Command = new Command("evaluate")
  .description("score a model against tags or post-edits")
  .argument("<dir>", "the model's folder")
  .argument("<segments>", SEGMENTS)
  .option("--threshold <p>", THRESHOLD, number)
  .action(runEvaluate);

export const qe: Command = new Command("qe")
  .summary("mark the wrong words in machine translations")
  .description("Estimate the quality of machine translations, with no reference translation.");

for (const command of [train, predict, evaluate]) {
  if (command !== train) acceptSeed(command);
  command
    .optionsGroup("Reading (found from the file unless given):")
    .option("--source <name>", "a table's column of sources, or a language of a TMX file")
    .option("--target <name>", "the same for the machine translations")
    .option("--format <format>", "a table's format, such as csv or jsonl")
    .option("--encoding <name>", "the character set, such as windows-1251")
    .option("--sheet <sheet>", "a workbook's sheet, or the key of a list in a JSON object");
  if (command !== predict) {
    command
      .option("--post-edit <column>", "a table's column of corrected translations")
      .option("--post-edits <file>", "a later version of the file, whose targets are corrected");
  }
  addDeviceFlags(command);
  addPassphraseFlags(command, { saves: command === train });
  qe.addCommand(command);
}

async function segmentsOf(path: string, flags: Flags, labelled: boolean) {
  const { readSegments } = await import("@glossa/linear-qe");
  const { source, target, postEdit, postEdits, format, encoding, sheet } = flags;
  const { onWarning } = status.supervision;
  return readSegments(path, {
    source,
    target,
    postEdit,
    postEdits,
    format,
    encoding,
    sheet,
    labelled,
    onWarning,
  });
}

async function readLabelled(path: string, flags: Flags): Promise<LabelledSegment[]> {
  const segments: LabelledSegment[] = [];
  for await (const segment of await segmentsOf(path, flags, true)) segments.push(segment);
  return segments;
}

async function openEstimator(folder: string, flags: Flags) {
  const { QualityEstimator } = await import("@glossa/linear-qe");
  const passphrase = await passphraseToOpen(folder, flags);
  const { onWarning } = status.supervision;
  return QualityEstimator.load(folder, { ...deviceOptions(flags), passphrase, onWarning });
}

async function runTrain(path: string): Promise<void> {
  const flags = train.optsWithGlobals<Flags & { out: string }>();
  const { out, features, bigrams, stack, algorithm, epochs, c, seed } = flags;
  const { checkModelDestination } = await import("@glossa/core");
  const { QualityEstimator } = await import("@glossa/linear-qe");
  await checkModelDestination(out);
  if (existsSync(join(out, "glossa.json"))) status.note(`The model in ${out} will be replaced.`);
  const passphrase = await passphraseToSave(flags);
  const segments = await readLabelled(path, flags);
  const model = await QualityEstimator.train(segments, {
    ...{ features, bigrams, stack, algorithm, epochs, c, seed },
    falsePositiveCost: flags.falsePositiveCost,
    falseNegativeCost: flags.falseNegativeCost,
    validation:
      flags.validation === undefined
        ? undefined
        : await readLabelled(flags.validation, { ...flags, postEdits: undefined }),
    ...deviceOptions(flags),
    ...status.supervision,
  });
  await model.save(out, { passphrase, title: `Translation quality: ${basename(nameOf(path))}` });
  status.note(`Saved the model, and its report as ${join(out, "report.html")}.`);
  const { threshold, validation } = model;
  if (flags.json)
    await printJson({ segments: segments.length, threshold, validation, folder: out });
  else if (validation) await print(`On the validation set:\n${metricsTable(validation)}`);
}

async function runPredict(folder: string, path: string): Promise<void> {
  const flags = predict.optsWithGlobals<Flags>();
  const { report, threshold } = flags;
  if (report !== undefined && !(/\.html?$/i.test(report) && existsSync(dirname(report)))) {
    predict.error("error: --report must end in .html, and be in a folder that exists.");
  }
  const explain = flags.explain === true ? 5 : flags.explain;
  const model = await openEstimator(folder, flags);
  const { onWarning } = status.supervision;
  const review = { segments: [] as Segment[], predictions: [] as QualityPrediction[] };
  await answerAll<Segment, QualityPrediction>(await segmentsOf(path, flags, false), flags, {
    lengthOf: ({ source, target }) => source.length + target.length,
    async answer(segments) {
      const predictions = await model.predict(segments, { explain, threshold, onWarning });
      if (report !== undefined) {
        review.segments.push(...segments);
        review.predictions.push(...predictions);
      }
      return predictions;
    },
    display: () => markedLine,
  });
  if (report === undefined) return;
  const { GlossaError } = await import("@glossa/core");
  const { reviewReport } = await import("@glossa/linear-qe");
  const page = reviewReport(review, `Translation quality: ${basename(nameOf(path))}`);
  await writeFile(report, page).catch((cause) => {
    throw new GlossaError("FILE_UNWRITABLE", `It cannot be written (${cause.code}).`, {
      file: report,
      cause,
    });
  });
  status.note(`Wrote the report to ${report}.`);
}

async function runEvaluate(folder: string, path: string): Promise<void> {
  const flags = evaluate.optsWithGlobals<Flags>();
  const model = await openEstimator(folder, flags);
  const options = { threshold: flags.threshold, ...status.supervision };
  const metrics = await model.evaluate(await readLabelled(path, flags), options);
  await (flags.json || !process.stdout.isTTY ? printJson(metrics) : print(metricsTable(metrics)));
}
