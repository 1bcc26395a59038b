// `train` with --trials or --database.
import { createHash } from "node:crypto";
import { basename, resolve } from "node:path";
import {
  AutoMl,
  Cluster,
  categorical,
  floatRange,
  intRange,
  type Space,
  type TrialRecord,
} from "@glossa/automl";
import * as classify from "@glossa/classify";
import { GlossaError, messageOf, type Supervision } from "@glossa/core";
import type { SearchFlags, Tasks } from "./search-flags.js";
import { status } from "./status.js";
import { count } from "./terminal.js";

type AnyModel = classify.AnyModel;
type Task = Parameters<typeof AutoMl.open<unknown, object, AnyModel, Space>>[0];

interface Options extends Supervision, Record<string, unknown> {
  validation?: readonly unknown[];
  stopSignal?: AbortSignal;
  seed?: number;
}

export interface SearchSummary {
  study: string;
  best?: TrialRecord;
  trials: TrialRecord[];
}

interface Call extends SearchFlags {
  file: string;
  out: string;
  time?: number;
}

/** Where a search leaves its account. */
type Told = { search?: SearchSummary };

const invalid = (problem: string) => new GlossaError("INVALID_OPTION", problem);

function spaceOf(given: Record<string, unknown>): Space {
  const parameters = Object.entries(given).map(([name, value]) => {
    try {
      if (Array.isArray(value)) return [name, categorical(value)];
      const { low, high, ...rest } = Object(value);
      if (low !== undefined) return [name, floatRange(low, high, rest)];
      throw new Error('It must be a list, or have "low" and "high".');
    } catch (thrown) {
      throw invalid(
        `In --space, ${JSON.stringify(name)}: ${messageOf(thrown).replace("The option ", "")}`,
      );
    }
  });
  return Object.fromEntries(parameters);
}

/** What a method leaves open, less what the flags have fixed. */
function defaultSpace(task: Task, training: Options): Space {
  const balance: Space =
    task === classify.TextRegressor
      ? {}
      : { classWeights: categorical([null, "balanced"]), upsample: categorical([false, true]) };
  const own: Record<string, Space> = {
    finetune: {
      learningRate: floatRange(2e-5, 5e-4, { log: true }),
      batchSize: categorical([8, 16, 32]),
      layerDecay: floatRange(0.7, 1, { step: 0.05 }),
      schedule: categorical(["linear", "cosine"]),
    },
    evolve: { ...balance, seed: intRange(0, 9999) },
  };
  const parameters = Object.entries(own[`${training.method}`] ?? balance);
  const open = parameters.filter(([name]) => !Object.hasOwn(training, name));
  if (open.length > 0) return Object.fromEntries(open);
  throw invalid("This method and these flags leave nothing to search; give --space.");
}

/** The same call goes on with the same study, and any other starts its own. */
function nameOf(file: string, ...parts: unknown[]): string {
  const hash = createHash("sha256");
  for (const part of parts.flat()) hash.update(`${JSON.stringify(part)}\n`);
  const stem = file === "-" ? "input" : basename(resolve(file)).replace(/[^\p{L}\p{N}._]+/gu, "-");
  return `${[...stem].slice(0, 40).join("")}-${hash.digest("hex").slice(0, 8)}`;
}

async function search(
  task: Task,
  rows: readonly unknown[],
  options: Options,
  call: Call,
  told: Told,
) {
  const { validation, stopSignal, onProgress, onWarning, seed, ...rest } = options;
  const { database, trials: totalTrials = 0 } = call;
  const fixed = Object.entries({ ...rest, timeLimit: call.time });
  const training: Options = Object.fromEntries(fixed.filter(([, value]) => value !== undefined));
  if (!call.space && (training.method ?? "auto") === "auto") {
    training.method = training.encoder === false ? "linear" : "finetune";
  }
  const space = call.space ? spaceOf(call.space) : defaultSpace(task, training);
  const { device, threads, passphrase, ...decisive } = training;
  const name = nameOf(call.file, rows, validation, space, decisive, seed);
  const file = database === undefined ? `${resolve(call.out)}.studies.db` : undefined;
  const opening = { space, training, validation, seed, name, database, file };
  const auto = await AutoMl.open(task, rows, opening).catch((thrown) => {
    const [, named, rest] = /^The option "(\w+)"(.*)/.exec(messageOf(thrown)) ?? [];
    throw named && Object.hasOwn(call.space ?? {}, named)
      ? invalid(`In --space, "${named}"${rest}`)
      : thrown;
  });
  try {
    const known = (await auto.study.trials()).filter(({ seconds }) => seconds !== undefined).length;
    const start = known > 0 ? `Going on from ${count(known, "trial")} of` : "Starting";
    const place = file ? `, in ${basename(file)}` : "";
    status.note(`${start} the study ${name}${place}, over ${Object.keys(space).join(", ")}.`);
    const supervision = { onProgress, onWarning };
    // Without --validation, the rows that scored the trials are worth learning from too.
    const model = await auto
      .search({ totalTrials, retrain: !validation, signal: stopSignal, ...supervision })
      .catch(async (thrown) => {
        if (!stopSignal?.aborted) throw thrown;
        if (!(await auto.study.best())) {
          throw new GlossaError("ABORTED", "Stopped before any trial had given a model.");
        }
        status.write("Stopped early, with the best trial's model. The same command goes on.");
        return auto.search({ trials: 0, ...supervision });
      });
    const trials = await auto.study.trials();
    if (trials.length < totalTrials && !stopSignal?.aborted) {
      status.note(`The space has only ${count(trials.length, "combination")}; --space widens it.`);
    }
    told.search = { study: name, best: await auto.study.best(), trials };
    return model;
  } finally {
    // Trials that cannot be handed back are taken over later.
    await auto.close().catch(() => {});
  }
}

async function trainOnWorker(task: Task, rows: readonly unknown[], options: Options, url: string) {
  const cluster = await Cluster.connect(url);
  try {
    return await cluster.train(task, rows, options);
  } finally {
    await cluster.close();
  }
}

/** The tasks of `@glossa/classify`, with a `train` that does what the flags say. */
export function tasksFor(call: Call, told: Told): Tasks {
  const routed = (task: Task) => ({
    train: (rows: readonly unknown[], options: Options) =>
      call.trials === undefined
        ? trainOnWorker(task, rows, options, call.database ?? "")
        : search(task, rows, options, call, told),
  });
  const { TextClassifier, MultiLabelClassifier, TextRegressor, DocumentModel } = classify;
  const tasks = { TextClassifier, MultiLabelClassifier, TextRegressor, DocumentModel };
  const entries = Object.entries(tasks).map(([name, task]) => [name, routed(task as Task)]);
  return Object.fromEntries(entries);
}
