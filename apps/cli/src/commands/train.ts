import { existsSync } from "node:fs";
import { basename, join, resolve, sep } from "node:path";
import type { AnyModel, TextClassifierOptions, TrainingSummary } from "@glossa/classify";
import type { Dataset, DatasetOptions } from "@glossa/data";
import type { Ranks } from "@glossa/tensors";
import { Command } from "commander";
import { documentsOf, located } from "../documents.js";
import {
  addDeviceFlags,
  addEncoderFlags,
  addFileFlags,
  choice,
  FILE_ARGUMENT,
  type FileFlags,
  fileOptions,
  inFlagTerms,
  number,
  type OutputFlags,
} from "../flags.js";
import { stopOnInterrupt } from "../interruption.js";
import { readLabelled, readLabelledFor } from "../labelled-file.js";
import { openModel, requireFlagsToSuit } from "../model-loading.js";
import { print, printJson } from "../output.js";
import {
  addPassphraseFlags,
  type PassphraseFlags,
  passphraseToOpen,
  passphraseToSave,
} from "../passphrase.js";
import { onRanks, stopOnForwardedSignal } from "../ranks.js";
import { heldOutFacts } from "../scores.js";
import type { SearchSummary } from "../search.js";
import {
  addSearchFlags,
  checkSearchFlags,
  type SearchFlags,
  searchFacts,
  type Tasks,
} from "../search-flags.js";
import { status } from "../status.js";
import { addTableFlags, type TableFlags, unlessTable } from "../table-flags.js";
import { count, duration, facts } from "../terminal.js";
import { addTrainingFlags, SUITED_TASKS } from "../training-flags.js";

type Options = Omit<TextClassifierOptions, "validation" | "metric">;

interface Flags
  extends FileFlags,
    OutputFlags,
    PassphraseFlags,
    SearchFlags,
    TableFlags,
    Pick<DatasetOptions, "task" | "separator">,
    Omit<Options, "checkpoint"> {
  out?: string;
  time?: number;
  validation?: string;
  checkpoint?: string;
  logDir?: string;
  standardLabel?: string | false;
}

const methods = ["auto", "linear", "evolve", "embed", "finetune"];
const tasks = ["single-label", "multi-label", "regression", "documents"];

export const train: Command = new Command("train")
  .summary("train a model on a labelled file")
  .description(
    "Train a model for one label, several labels, a number or annotated documents, and write it with its report.html. Ctrl-C saves the best model so far.",
  )
  .argument("<file>", FILE_ARGUMENT)
  .option("-o, --out <dir>", "the model's folder (default: NAME-model, after the file)")
  .addOption(choice("--method <method>", "auto, the default, tries all and blends", methods))
  .option("--time <seconds>", "fit the training into this time (default for auto: 120)", number)
  .option("--validation <file>", "rows to tune and score on (default: held out from the file)")
  .option("--seed <n>", "the same seed gives the same model (default: 0)", number)
  .action((file) => onRanks(train, file, (ranks) => run(file, ranks)));
addTrainingFlags(train);
train.option("--dropout <rate>", "in place of the encoder's own; 0 turns it off", number);
addEncoderFlags(train);
train.option("--no-encoder", "search without one");
addFileFlags(train, { pairs: true });
train
  .addOption(choice("--task <task>", "what the labels are", tasks))
  .option("--separator <text>", "between several labels in one cell");
addTableFlags(train);
addSearchFlags(train);
addDeviceFlags(train);
addPassphraseFlags(train, { saves: true });

/** `data/tickets.csv.gz` gives `tickets-model`. */
function defaultFolder(file: string): string {
  if (file === "-") return "model";
  return `${basename(resolve(file)).replace(/(?<=.)(\.[a-z]+)?(\.gz)?$/i, "")}-model`;
}

async function checkCall(
  file: string,
  out: string,
  { validation, checkpoint, logDir, encrypt, ranks }: Flags,
) {
  if (file === "-" && validation === "-") {
    train.error("error: Standard input cannot be both the file and --validation.");
  }
  if (encrypt && checkpoint !== undefined) {
    train.error(
      "error: --checkpoint would leave the weights unencrypted, so it cannot go with --encrypt.",
    );
  }
  for (const [flag, folder] of Object.entries({
    "--checkpoint": checkpoint,
    "--log-dir": logDir,
  })) {
    if (folder !== undefined && (resolve(folder) + sep).startsWith(resolve(out) + sep)) {
      train.error(`error: ${flag} must be outside the model's folder, which saving replaces.`);
    }
  }
  checkSearchFlags(train);
  const { checkModelDestination } = await import("@glossa/core");
  if (!ranks?.rank) await checkModelDestination(out);
}

async function trainOptions(flags: Flags): Promise<Options & { standardLabel?: string | null }> {
  const { out, json, quiet, debug, encrypt, passphraseFile, database, trials, space, ...ofModel } =
    flags;
  const { text, pair, label, format, encoding, sheet, task, separator, ...ofTraining } = ofModel;
  const { time, validation, checkpoint, logDir, standardLabel, ...sameName } = ofTraining;
  const start = flags.from ?? (flags.encoder || undefined);
  let isDownloading = false;
  return {
    ...sameName,
    ...(standardLabel !== undefined && {
      standardLabel: standardLabel === false ? null : standardLabel,
    }),
    // Starting and reading the file count too.
    timeLimit: time && time - Math.min(time / 2, process.uptime()),
    checkpoint: checkpoint === undefined ? undefined : { folder: checkpoint },
    logFolder: logDir,
    passphrase: start && (await passphraseToOpen(start, flags)),
    stopSignal: flags.ranks ? stopOnForwardedSignal() : stopOnInterrupt(() => !isDownloading),
    onWarning: status.supervision.onWarning,
    onProgress(progress) {
      isDownloading = progress.stage.startsWith("Downloading");
      status.supervision.onProgress(progress);
    },
  };
}

/** The training file and the validation file, which is read as the first one was. */
async function readFiles(file: string, flags: Flags): Promise<[Dataset, Dataset?]> {
  const { task, separator, encoding } = flags;
  const options = { ...fileOptions(flags), separator, ...(task && { task }) };
  const forerunner = flags.from === undefined ? undefined : await openModel(flags.from, flags);
  forerunner?.dispose();
  const read = await (forerunner
    ? readLabelledFor(forerunner, file, options)
    : readLabelled(file, options));
  if (flags.validation === undefined) return [read];
  if (forerunner?.task === "documents")
    return [read, await readLabelledFor(forerunner, flags.validation, { encoding })];
  const prefer = read.task === "documents" ? undefined : read.columns;
  return [read, await readLabelled(flags.validation, { encoding, task: read.task, prefer })];
}

async function trainOn(
  file: string,
  [read, other]: [Dataset, Dataset?],
  flags: Flags,
  { DocumentModel, MultiLabelClassifier, TextClassifier, TextRegressor }: Tasks,
): Promise<AnyModel> {
  const given = await trainOptions(flags);
  if (read.task === "documents") {
    const documents = { file, records: read.documents };
    const validation =
      other?.task === read.task
        ? { file: flags.validation ?? "", records: other.documents }
        : undefined;
    const options = { ...given, validation: validation && documentsOf(validation) };
    return located({ documents, validation }, () =>
      DocumentModel.train(documentsOf(documents), options),
    );
  }
  const options = { ...given, columns: read.columns };
  if (read.task === "multi-label") {
    return MultiLabelClassifier.train(read.examples, {
      ...options,
      validation: other?.task === read.task ? other.examples : undefined,
    });
  }
  if (read.task === "regression") {
    return TextRegressor.train(read.examples, {
      ...options,
      validation: other?.task === read.task ? other.examples : undefined,
    });
  }
  return TextClassifier.train(read.examples, {
    ...options,
    validation: other?.task === read.task ? other.examples : undefined,
  });
}

function describe(
  summary: TrainingSummary & { model: string; report?: string; search?: SearchSummary },
): string {
  const { method, reason, stopped, chunkedRows, leaderboard = [] } = summary;
  const shares = leaderboard.flatMap((own) =>
    own.share ? `${Math.round(100 * own.share)}% ${own.method}` : [],
  );
  const model = method === "blend" ? `blend of ${shares.join(", ")}` : method;
  return facts({
    Method: reason ? `${model} (${reason})` : model,
    ...searchFacts(summary.search),
    Encoder: summary.encoder,
    Device: summary.device,
    "In chunks": chunkedRows === undefined ? undefined : count(chunkedRows, "long text"),
    Time: duration(summary.seconds) + (stopped ? ", stopped early" : ""),
    ...heldOutFacts(summary),
    Model: summary.model,
    Report: summary.report ?? `encrypted; "glossa report" prints it`,
  });
}

async function run(file: string, ranks?: Ranks): Promise<void> {
  const flags = { ...train.optsWithGlobals<Flags>(), ...(ranks && { ranks }) };
  const out = flags.out ?? defaultFolder(file);
  await checkCall(file, out, flags);
  const passphrase = await passphraseToSave(flags);
  const files = await unlessTable(file, flags, () => readFiles(file, flags));
  if (files) requireFlagsToSuit(train, files[0].task, SUITED_TASKS);
  if (existsSync(join(out, "glossa.json"))) status.note(`The model in ${out} will be replaced.`);
  else if (!flags.out)
    status.note(`The model will be saved in ${out}; --out names another folder.`);

  if (!files) return (await import("../tables.js")).trainTable(train, file, { out, passphrase });

  const searched: { search?: SearchSummary } = {};
  const trainers =
    (flags.trials ?? flags.database) === undefined
      ? await import("@glossa/classify")
      : (await import("../search.js")).tasksFor({ ...flags, file, out }, searched);
  const model = await trainOn(file, files, flags, trainers);
  if (ranks?.rank) return;
  await model.save(out, { passphrase });

  const { summary, task, columns } = model;
  if (summary.stopped) status.write("Stopped early, and saved the best model so far.");
  const result = {
    model: out,
    report: passphrase ? undefined : join(out, "report.html"),
    task,
    ...summary,
    reason: summary.reason && inFlagTerms(summary.reason),
    ...(model.task === "documents" && { type: model.type, classes: model.classes }),
    labels: model.task === "regression" ? undefined : model.labels,
    columns,
    unlabelled: files[0].unlabelled,
    ...searched,
  };
  await (flags.json ? printJson(result) : print(describe(result)));
}
