import type { AnyModel, Detailed, Document, DocumentModel, PredictOptions } from "@glossa/classify";
import type { DeviceOptions } from "@glossa/tensors";
import { Command } from "commander";
import { addDatabaseFlag, type DatabaseFlags, refuseDatabase } from "../database-flag.js";
import { documentsOf, located, placeOf, type Records } from "../documents.js";
import {
  acceptSeed,
  addDeviceFlags,
  addFileFlags,
  FILE_ARGUMENT,
  type FileFlags,
  names,
  number,
  type OutputFlags,
} from "../flags.js";
import { columnsFor, openModel, requireFlagsToSuit } from "../model-loading.js";
import { addPassphraseFlags, type PassphraseFlags } from "../passphrase.js";
import {
  type AnyPrediction,
  documentDisplay,
  labelLine,
  predictionDisplay,
  UNSURE,
} from "../prediction-display.js";
import { answerAll, readingOf, type TextRow } from "../rows.js";
import type { Workers } from "../shards.js";
import { status } from "../status.js";
import { holdsTableModel } from "../table-flags.js";
import { columnsOf } from "../terminal.js";
import { holdsTopicModel, predictTopics } from "../topic-models.js";

interface Flags
  extends FileFlags,
    OutputFlags,
    DeviceOptions,
    PassphraseFlags,
    DatabaseFlags,
    PredictOptions {
  abstain?: boolean;
  threshold?: number;
  classes?: string[];
  scores?: boolean;
}

export const predict: Command = new Command("predict")
  .summary("label each row of a file")
  .description(
    'Label each row of a file. Piped, it prints a line a row: {"label", "score", "scores"}, {"labels", "scores"}, {"value"} or an annotated document.',
  )
  .argument("<dir>", "the model's folder")
  .argument("<file>", FILE_ARGUMENT)
  .option("--explain", "add the words that moved each prediction")
  .option("--chunks", "add the prediction for each chunk of a long text")
  .option("--abstain", "give a null label where the model is unsure, or the text is empty")
  .option("--threshold <score>", "for several labels: give those that reach this", number)
  .option("--classes <a,b>", "for documents: analyse only these classes", names)
  .option("--scores", "for documents: add probabilities to the tags")
  .action(run);
addFileFlags(predict, { pairs: true });
addDatabaseFlag(predict);
addDeviceFlags(predict);
addPassphraseFlags(predict);
acceptSeed(predict);

function detailsOf({ explain, chunks }: Flags): PredictOptions {
  return { explain, chunks, onWarning: status.supervision.onWarning };
}

async function annotate(model: DocumentModel, file: string, flags: Flags, workers?: Workers) {
  const { readDocuments } = await import("@glossa/data");
  const options = { ...detailsOf(flags), classes: flags.classes, scores: flags.scores };
  const annotated = (records: Records["records"]) =>
    workers?.predict<Document>(documentsOf({ records }), options) ??
    model.predict(documentsOf({ records }), options);
  await (workers?.answerAll ?? answerAll)(readDocuments(file, readingOf(file, flags)), flags, {
    lengthOf: ({ value }) => JSON.stringify(value).length,
    // The documents before a malformed one get their answers first.
    answer: (records) =>
      located({ documents: { file, records } }, () =>
        annotated(records).catch((thrown) => {
          const sound = placeOf(thrown)?.index;
          return sound ? annotated(records.slice(0, sound)) : Promise.reject(thrown);
        }),
      ),
    display: (cells) => documentDisplay(cells, flags),
  });
}

async function label(
  model: Exclude<AnyModel, DocumentModel>,
  file: string,
  flags: Flags,
  workers?: Workers,
) {
  const { readTexts } = await import("@glossa/data");
  const { abstain, threshold } = flags;
  const details = detailsOf(flags);
  const answer = (rows: TextRow[]): Promise<Detailed<AnyPrediction>[]> => {
    if (workers) {
      const texts = rows.map(({ text, pair }) => ({ text, pair }));
      return workers.predict(texts, { ...details, abstain, threshold });
    }
    if (model.task === "single-label") return model.predict(rows, { ...details, abstain });
    return model.task === "multi-label"
      ? model.predict(rows, { ...details, threshold })
      : model.predict(rows, details);
  };
  const rows = readTexts(file, readingOf(file, flags, columnsFor(model)));
  await (workers?.answerAll ?? answerAll)(rows, flags, {
    lengthOf: ({ text, pair = "" }: TextRow) => text.length + pair.length,
    answer,
    display(cells) {
      const half = Math.floor(columnsOf(process.stdout) / 2);
      if (model.task === "regression") return predictionDisplay(cells, 10);
      const verdicts =
        model.task === "multi-label"
          ? [labelLine(model.labels), labelLine([])]
          : [...model.labels, abstain ? UNSURE : ""];
      return predictionDisplay(cells, cells.widest(verdicts, half));
    },
  });
}

async function run(folder: string, file: string): Promise<void> {
  const [isTable, isTopics] = [await holdsTableModel(folder), await holdsTopicModel(folder)];
  if (isTable || isTopics) refuseDatabase(predict);
  if (isTable) return (await import("../tables.js")).predictTable(predict, folder, file);
  if (isTopics) return predictTopics(predict, folder, file);
  const flags = predict.optsWithGlobals<Flags>();
  const model = await openModel(folder, flags);
  requireFlagsToSuit(predict, model.task, {
    abstain: ["single-label"],
    threshold: ["multi-label"],
    classes: ["documents"],
  });
  const work = (workers?: Workers) =>
    model.task === "documents"
      ? annotate(model, file, flags, workers)
      : label(model, file, flags, workers);
  const { database, precision } = flags;
  if (database === undefined) return work();
  await (await import("../shards.js")).onWorkers(folder, { database, precision }, work);
}
