import {
  GlossaError,
  option,
  type PassphraseOptions,
  parseOptions,
  type Supervision,
} from "@glossa/core";
import type { DataTable } from "@glossa/data";
import * as v from "valibot";
import { Submitter } from "../cluster/submitter.js";
import { channelsOf, columnOf, selectRows, type TableRows } from "./channels.js";
import {
  assemble,
  type Contents,
  loadContents,
  saveContents,
  type TableSummary,
} from "./contents.js";
import { applyFitted, type Fitted } from "./fitting.js";
import { type PartJob, type PartOptions, type TrainedPart, trainPart } from "./parts.js";
import {
  keyOf,
  partSchema,
  planJobs,
  type Settings,
  type SplitModelOptions,
  splitSchema,
  type TableModelOptions,
  tableSchema,
} from "./plan.js";
import {
  metricsOf,
  type Output,
  predictionOf,
  type TableMetrics,
  type TablePrediction,
  type Target,
  truthsOf,
} from "./target.js";

const supervised = v.strictObject(option.supervision);
const predictSchema = v.strictObject({
  threshold: v.optional(v.pipe(option.nonNegative, v.maxValue(1, "must be at most 1"))),
  ...option.supervision,
});

async function trainOnWorkers(jobs: PartJob[], database: string, options: PartOptions) {
  const { signal, stopSignal, onProgress, onWarning } = options;
  const submitter = await Submitter.connect(database);
  try {
    return await submitter.map(jobs, { signal, onProgress, stage: "Parts" }, (job, signal) =>
      submitter.run({ kind: "part", job }, { signal, stopSignal, onWarning }),
    );
  } finally {
    await submitter.close();
  }
}

async function trainAll(table: DataTable, settings: Settings): Promise<Contents> {
  const { database, signal, stopSignal, onProgress, onWarning } = settings;
  const options = { signal, stopSignal, onProgress, onWarning };
  const jobs = planJobs(table, settings);
  if (database) return assemble(await trainOnWorkers(jobs, database, options));
  const parts: TrainedPart[] = [];
  for (const job of jobs) parts.push(await trainPart(job, options));
  return assemble(parts);
}

/** What both models do once they are trained: a table model is a fallback with no parts. */
class TablePredictor {
  readonly task: Target["task"];
  /** The attribute that it predicts, or those that are its labels. */
  readonly target: readonly string[];
  /** The attributes that it reads. */
  readonly attributes: readonly string[];
  /** Empty for a numeric target. */
  readonly labels: readonly string[];
  readonly summary: TableSummary;
  #held: Contents | undefined;

  protected constructor(contents: Contents) {
    const { target, attributes } = contents.layout;
    this.task = target.task;
    this.target = [...target.attributes];
    this.attributes = attributes.map(({ name }) => name);
    this.labels = [...target.labels];
    this.summary = contents.summary;
    this.#held = contents;
  }

  /** An answer for each row. Of several labels, those are given that reach `threshold` (0.5). */
  async predict(
    rows: TableRows,
    options?: Supervision & { threshold?: number },
  ): Promise<TablePrediction[]> {
    const { signal, threshold } = parseOptions(predictSchema, options);
    const { target } = this.#contents.layout;
    return (await this.#outputs(rows, signal)).map((one) => predictionOf(target, one, threshold));
  }

  /** Scores the rows that have a target. Each counts once, whatever its weight. */
  async evaluate(rows: TableRows, options?: Supervision): Promise<TableMetrics> {
    const { signal, onWarning } = parseOptions(supervised, options);
    const { target } = this.#contents.layout;
    const truths = truthsOf(rows, target);
    const outputs = await this.#outputs(rows, signal);
    const scored = truths.flatMap((truth, row) =>
      truth === null ? [] : { truth, output: outputs[row] },
    );
    if (scored.length === 0)
      throw new GlossaError("INVALID_INPUT", "No row has a target to score.");
    if (scored.length < truths.length) {
      const message = `Rows left out for lack of a target: ${truths.length - scored.length}.`;
      onWarning?.({ code: "UNLABELLED_ROWS", message });
    }
    return metricsOf(target, scored);
  }

  /** Writes the model and its `report.html`, atomically. */
  async save(folder: string, options?: PassphraseOptions): Promise<void> {
    await saveContents(folder, this.#contents, options);
  }

  /** Lets go of the weights. The model cannot be used afterwards. */
  dispose(): void {
    this.#held = undefined;
  }

  get #contents(): Contents {
    if (this.#held) return this.#held;
    throw new GlossaError("DISPOSED", "The model has been disposed of.");
  }

  async #outputs(rows: TableRows, signal?: AbortSignal): Promise<Output[]> {
    const { layout, fallback, parts } = this.#contents;
    const channels = channelsOf(rows, layout.attributes);
    const keys = layout.split ? columnOf(rows, layout.split).map(keyOf) : [];
    const byValue = new Map<string | null, Fitted>(parts);
    const groups = new Map<Fitted, number[]>();
    for (const row of channels[0].values.keys()) {
      const fitted = byValue.get(keys[row]) ?? fallback;
      (groups.get(fitted) ?? groups.set(fitted, []).get(fitted))?.push(row);
    }
    const outputs = new Array<Output>(channels[0].values.length);
    for (const [fitted, members] of groups) {
      const own = await applyFitted(fitted, layout.target, selectRows(channels, members), signal);
      for (const [at, row] of members.entries()) outputs[row] = own[at];
    }
    return outputs;
  }
}

/** Predicts an attribute of a table from its others. */
export class TableModel extends TablePredictor {
  static async train(table: DataTable, options?: TableModelOptions): Promise<TableModel> {
    return new TableModel(await trainAll(table, parseOptions(tableSchema, options)));
  }

  static async load(folder: string, options?: PassphraseOptions): Promise<TableModel> {
    return new TableModel(await loadContents(folder, "table-model", options));
  }
}

/** A table model for each value of an attribute, and a fallback for missing and unseen values. */
export class SplitModel extends TablePredictor {
  /** The attribute that picks the model. */
  readonly split: string;
  /** Its values that have a model of their own. */
  readonly values: readonly string[];

  private constructor(contents: Contents) {
    super(contents);
    this.split = contents.layout.split?.name ?? "";
    this.values = contents.parts.map(([value]) => value);
  }

  /** Plans the parts, trains them here or on workers, and assembles them. */
  static async train(table: DataTable, options: SplitModelOptions): Promise<SplitModel> {
    return new SplitModel(await trainAll(table, parseOptions(splitSchema, options)));
  }

  /** A job for each part, as JSON. They can be trained anywhere and in any order. */
  static plan(table: DataTable, options: SplitModelOptions): PartJob[] {
    return planJobs(table, parseOptions(splitSchema, options));
  }

  /** Does one job of `plan`. The result is JSON too. */
  static async trainPart(job: PartJob, options?: PartOptions): Promise<TrainedPart> {
    return trainPart(job, parseOptions(partSchema, options));
  }

  /** The model that the results of all the jobs make, in any order. */
  static assemble(parts: readonly TrainedPart[]): SplitModel {
    return new SplitModel(assemble(parts));
  }

  static async load(folder: string, options?: PassphraseOptions): Promise<SplitModel> {
    return new SplitModel(await loadContents(folder, "split-model", options));
  }
}
