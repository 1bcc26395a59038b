import { join } from "node:path";
import {
  GlossaError,
  openModelFolder,
  type PassphraseOptions,
  parseOptions,
  parseStored,
  readTextFile,
  saveModelFolder,
  throwIfAborted,
} from "@glossa/core";
import { SequenceClassifier } from "@glossa/transformer";
import * as v from "valibot";
import {
  BlendScorer,
  encoderEntries,
  type Member,
  membersSchema,
  subfolderOf,
} from "./methods/blend-scorer.js";
import type { Chunking } from "./methods/chunking.js";
import { loadEvolved } from "./methods/evolve.js";
import { loadLinear } from "./methods/linear.js";
import { NeighbourScorer } from "./methods/neighbour-scorer.js";
import { NetworkScorer } from "./methods/network-scorer.js";
import type { Scorer } from "./methods/scorer.js";
import {
  type Columns,
  columnsSchema,
  type LoadOptions,
  loadSchema,
  type Method,
} from "./options.js";
import { summarySchema, type TrainingSummary } from "./summary.js";
import type { Task } from "./tasks/task.js";

const FORMAT_VERSION = 1;
const REPORT = "report.html";

/** One of the models that this package has. */
export interface Kind<Own extends Task<unknown>> {
  /** In `glossa.json`. */
  name: string;
  /** Of the report. */
  title: string;
  /** From the settings of a task to the task. */
  schema: v.GenericSchema<unknown, Own>;
}

/** Everything that a model consists of. */
export interface Trained<Own extends Task<unknown>> {
  kind: Kind<Own>;
  task: Own;
  scorer: Scorer;
  pairs: boolean;
  summary: TrainingSummary;
  columns?: Columns;
  /** Absent when it was deleted from the folder. */
  report?: string;
}

const commonSchema = v.object({
  summary: summarySchema,
  columns: v.optional(columnsSchema),
  pairs: v.optional(v.boolean(), false),
  ...encoderEntries,
  blend: v.optional(membersSchema),
});

export function saveTrained(
  folder: string,
  model: Trained<Task<unknown>>,
  options?: PassphraseOptions,
) {
  const { kind, task, scorer, pairs, summary, columns, report } = model;
  const contents = {
    kind: kind.name,
    formatVersion: FORMAT_VERSION,
    settings: { ...task.settings, ...scorer.settings, pairs, summary, columns },
    files: scorer.files(task),
    attachments: new Map(report === undefined ? [] : [[REPORT, report]]),
  };
  return saveModelFolder(folder, contents, options);
}

export async function loadTrained<Own extends Task<unknown>>(
  path: string,
  kind: Kind<Own>,
  given: LoadOptions,
): Promise<Trained<Own>> {
  const { passphrase, ...options } = parseOptions(loadSchema, given);
  throwIfAborted(options.signal);
  const format = { kind: kind.name, formatVersion: FORMAT_VERSION };
  const opened = await openModelFolder(path, format, { passphrase });
  const { folder, settings, key } = opened;
  const source = { file: join(folder, "glossa.json"), code: "MODEL_DAMAGED" };
  const task = parseStored(kind.schema, settings, source);
  const { chunking, neighbours, blend, ...common } = parseStored(commonSchema, settings, source);
  const report = await readTextFile(join(folder, REPORT), key).catch(() => undefined);
  const outputs = task.outputs.length;
  const damaged = (problem: string) => new GlossaError(source.code, problem, source);

  const loadScorer = async (
    method: Method,
    subfolder: string,
    own: { chunking?: Chunking; neighbours?: boolean },
  ) => {
    if (method === "linear") return loadLinear(opened, outputs, common.pairs);
    if (method === "evolve") return loadEvolved(opened, outputs, common.pairs);
    const place = join(folder, subfolder);
    const network = await SequenceClassifier.load(place, { ...options, passphrase: key });
    try {
      if (network.classes !== outputs) {
        throw damaged(`The labels need ${outputs} outputs, but the model has ${network.classes}.`);
      }
      const scorer = new NetworkScorer(network, own.chunking);
      return own.neighbours ? await NeighbourScorer.load(scorer, place, key) : scorer;
    } catch (error) {
      network.dispose();
      throw error;
    }
  };
  const parts = { kind, task, report, ...common };
  const { method } = common.summary;
  if (method !== "blend")
    return { ...parts, scorer: await loadScorer(method, "", { chunking, neighbours }) };

  if (
    !blend?.every(({ scales, offsets }) => scales.length === outputs && offsets.length === outputs)
  ) {
    throw damaged(`The members of the blend do not fit its ${outputs} outputs.`);
  }
  const members: Member[] = [];
  try {
    for (const { chunking, neighbours, ...member } of blend) {
      const scorer = await loadScorer(member.method, subfolderOf(member.method, blend), {
        chunking,
        neighbours,
      });
      members.push({ ...member, scorer });
    }
  } catch (error) {
    for (const { scorer } of members) scorer.dispose();
    throw error;
  }
  return { ...parts, scorer: new BlendScorer(members) };
}
