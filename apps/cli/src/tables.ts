// `train`, `predict` and `evaluate` for table models.
import { join } from "node:path";
import { SplitModel, TableModel, type TableModelOptions } from "@glossa/automl";
import { identifyModelFolder } from "@glossa/core";
import { type DataTable, readArff } from "@glossa/data";
import type { Command } from "commander";
import type { DatabaseFlags } from "./database-flag.js";
import { type FileFlags, flagOf, type OutputFlags } from "./flags.js";
import { stopOnInterrupt } from "./interruption.js";
import { requireFlagsToSuit } from "./model-loading.js";
import { print, printJson } from "./output.js";
import { type PassphraseFlags, passphraseToOpen } from "./passphrase.js";
import { answerAll } from "./rows.js";
import { heldOutFacts, scoreTable } from "./scores.js";
import { status } from "./status.js";
import type { TableFlags } from "./table-flags.js";
import { count, duration, facts, nameOf, percent, printable } from "./terminal.js";

interface Flags extends FileFlags, OutputFlags, PassphraseFlags, TableFlags, DatabaseFlags {
  method?: string;
  time?: number;
  seed?: number;
  validation?: string;
  threshold?: number;
}

/** Those of the device and the encoder are let through, so that a script can give them to every call. */
const ACCEPTED = new Set([
  ...["out", "time", "seed", "validation", "label", "attributes", "learner", "split", "threshold"],
  ...["encoding", "encrypt", "passphraseFile", "json", "quiet", "debug", "scores", "database"],
  ...["device", "threads", "precision", "encoder"],
]);

function flagsOf(command: Command): Flags {
  const flags = command.optsWithGlobals<Flags>();
  for (const [name, value] of Object.entries(flags)) {
    if (ACCEPTED.has(name) || command.getOptionValueSource(name) !== "cli") continue;
    if (name === "format" && value === "arff") continue;
    if (name === "method" && (value === "auto" || value === "linear")) continue;
    command.error(`error: ${flagOf(name)} is for models of text, and this is a table model.`);
  }
  return flags;
}

const readTable = (file: string, { encoding }: Flags) =>
  readArff(file, { encoding, ...status.supervision });

/** A name, a position from 1, or several with commas; a name may end in `*`. */
function attributesNamed(table: DataTable, given: string): string[] {
  if (table.indexOf(given) >= 0) return [given];
  const all = table.attributes.map(({ name }) => name);
  return given.split(",").flatMap((part) => {
    const key = part.trim();
    if (all.includes(key)) return key;
    if (/^\d+$/.test(key)) return all[Number(key) - 1] ?? key;
    const matches = key.endsWith("*")
      ? all.filter((name) => name.startsWith(key.slice(0, -1)))
      : [];
    return matches.length > 0 ? matches : key;
  });
}

export async function trainTable(
  command: Command,
  file: string,
  { out, passphrase }: { out: string; passphrase?: string },
): Promise<void> {
  const flags = flagsOf(command);
  const { label, split, seed, validation } = flags;
  const table = await readTable(file, flags);
  status.note(
    `Read a table of ${count(table.size, "row")} and ${count(table.attributes.length, "attribute")} from ${nameOf(file)}.`,
  );
  const options: TableModelOptions = {
    target: label === undefined ? undefined : attributesNamed(table, `${label}`),
    attributes: Array.isArray(flags.attributes)
      ? flags.attributes.flatMap((key) => attributesNamed(table, `${key}`))
      : flags.attributes,
    learner: flags.learner ?? (flags.method === "linear" ? "linear" : undefined),
    timeLimit: flags.time,
    seed,
    database: flags.database,
    validation: validation === undefined ? undefined : await readTable(validation, flags),
    stopSignal: stopOnInterrupt(() => true),
    ...status.supervision,
  };
  const model = await (split === undefined
    ? TableModel.train(table, options)
    : SplitModel.train(table, { ...options, split }));
  await model.save(out, { passphrase });

  const { task, target, attributes, labels, summary } = model;
  const values = model instanceof SplitModel ? model.values : undefined;
  const report = passphrase ? undefined : join(out, "report.html");
  if (flags.json) {
    const classes = task === "regression" ? undefined : labels;
    return printJson({
      model: out,
      report,
      task,
      method: "table",
      ...summary,
      target,
      attributes,
      labels: classes,
      split,
      values,
    });
  }
  await print(
    facts({
      Target:
        target.length > 1 ? `${target.length} labels, ${target[0]} to ${target.at(-1)}` : target[0],
      Learner: values
        ? `${count(values.length, "model")} by ${split}, and a fallback`
        : summary.learner,
      Time: duration(summary.seconds) + (summary.stopped ? ", stopped early" : ""),
      ...heldOutFacts(summary),
      Model: out,
      Report: report ?? `encrypted; "glossa report" prints it`,
    }),
  );
}

async function openTableModel(folder: string, flags: Flags): Promise<TableModel | SplitModel> {
  const options = { passphrase: await passphraseToOpen(folder, flags) };
  const { kind } = await identifyModelFolder(folder);
  return kind === "split-model"
    ? SplitModel.load(folder, options)
    : TableModel.load(folder, options);
}

export async function predictTable(command: Command, folder: string, file: string): Promise<void> {
  const flags = flagsOf(command);
  const model = await openTableModel(folder, flags);
  requireFlagsToSuit(command, model.task, { threshold: ["multi-label"] });
  const predictions = await model.predict(await readTable(file, flags), {
    threshold: flags.threshold,
  });
  async function* rows() {
    yield* predictions;
  }
  await answerAll(rows(), flags, {
    lengthOf: () => 1,
    answer: (batch) => [...batch],
    display: () => (one) => {
      if ("value" in one) return `${Number(one.value.toPrecision(6))}`;
      if ("labels" in one) return printable(one.labels.join(", ") || "(none)");
      return `${percent(one.score).padStart(6)}  ${printable(one.label)}`;
    },
  });
}

export async function evaluateTable(command: Command, folder: string, file: string): Promise<void> {
  const flags = flagsOf(command);
  const model = await openTableModel(folder, flags);
  let table = await readTable(file, flags);
  const named = flags.label === undefined ? [] : attributesNamed(table, `${flags.label}`);
  if (named.length === 1 && model.target.length === 1 && named[0] !== model.target[0]) {
    const [target] = model.target;
    if (table.indexOf(target) >= 0) table = table.removeAttributes(target);
    table = table.renameAttribute(named[0], target);
  }
  const metrics = await model.evaluate(table, status.supervision);
  if (process.stdout.isTTY && !flags.json) await print(await scoreTable(metrics));
  else await printJson(metrics);
}
