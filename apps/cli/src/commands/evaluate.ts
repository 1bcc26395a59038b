import type { AnyModel } from "@glossa/classify";
import type { Dataset } from "@glossa/data";
import type { DeviceOptions } from "@glossa/tensors";
import { Command } from "commander";
import { documentsOf, located } from "../documents.js";
import {
  acceptSeed,
  addDeviceFlags,
  addFileFlags,
  FILE_ARGUMENT,
  type FileFlags,
  fileOptions,
  names,
  type OutputFlags,
} from "../flags.js";
import { readLabelledFor } from "../labelled-file.js";
import { openModel, requireFlagsToSuit } from "../model-loading.js";
import { print, printJson } from "../output.js";
import { addPassphraseFlags, type PassphraseFlags } from "../passphrase.js";
import { scoreTable } from "../scores.js";
import { status } from "../status.js";
import { holdsTableModel } from "../table-flags.js";

type Flags = FileFlags & OutputFlags & DeviceOptions & PassphraseFlags & { classes?: string[] };

export const evaluate: Command = new Command("evaluate")
  .summary("score a model on a labelled file")
  .description('Score a model on a labelled file. Piped, it prints {"accuracy", "macroF1", ...}.')
  .argument("<dir>", "the model's folder")
  .argument("<file>", FILE_ARGUMENT)
  .option("--classes <a,b>", "for documents: score only these classes", names)
  .action(run);
addFileFlags(evaluate, { pairs: true });
addDeviceFlags(evaluate);
addPassphraseFlags(evaluate);
acceptSeed(evaluate);

function metricsOf(model: AnyModel, read: Dataset, file: string, { classes }: Flags) {
  const { supervision } = status;
  if (model.task === "single-label" && read.task === model.task)
    return model.evaluate(read.examples, supervision);
  if (model.task === "multi-label" && read.task === model.task)
    return model.evaluate(read.examples, supervision);
  if (model.task === "regression" && read.task === model.task)
    return model.evaluate(read.examples, supervision);
  if (model.task === "documents" && read.task === model.task) {
    const documents = { file, records: read.documents };
    return located({ documents }, () =>
      model.evaluate(documentsOf(documents), { ...supervision, classes }),
    );
  }
  return evaluate.error(
    `error: The model's task is ${model.task}, but the file's is ${read.task}.`,
  );
}

async function run(folder: string, file: string): Promise<void> {
  if (await holdsTableModel(folder))
    return (await import("../tables.js")).evaluateTable(evaluate, folder, file);
  const flags = evaluate.optsWithGlobals<Flags>();
  const model = await openModel(folder, flags);
  requireFlagsToSuit(evaluate, model.task, { classes: ["documents"] });
  const read = await readLabelledFor(model, file, fileOptions(flags));
  const metrics = await metricsOf(model, read, file, flags);
  if (process.stdout.isTTY && !flags.json) await print(await scoreTable(metrics));
  else await printJson(metrics);
}
