// All that a table model or a split model holds: put together from parts, saved and loaded.
import { join } from "node:path";
import {
  GlossaError,
  openModelFolder,
  type PassphraseOptions,
  parseStored,
  readJsonFile,
  readTextFile,
  saveModelFolder,
} from "@glossa/core";
import { type Attribute, DataTable } from "@glossa/data";
import * as v from "valibot";
import { type Fitted, fittedSchema } from "./fitting.js";
import type { Layout, TrainedPart } from "./parts.js";
import { tableReport } from "./table-report.js";
import { metricsOf, targetSchema } from "./target.js";

/** How a table model was trained. */
export interface TableSummary {
  /** Such as `trees, depth 3`; of a split model, its fallback's. */
  learner: string;
  rows: number;
  seconds: number;
  /** Whether `stopSignal` cut the comparison short. */
  stopped: boolean;
  /** Scores on rows that neither chose nor trained the model. Absent if there were too few. */
  heldOut?: { count: number } & Record<string, number>;
}

export interface Contents {
  layout: Layout;
  summary: TableSummary;
  fallback: Fitted;
  parts: [value: string, fitted: Fitted][];
  report?: string;
}

const FORMAT_VERSION = 1;
const [MODEL_FILE, REPORT_FILE] = ["model.json", "report.html"];

function isAttribute(given: unknown): boolean {
  try {
    return DataTable.fromRows([given as Attribute], []).isEmpty;
  } catch {
    return false;
  }
}

const attribute = v.custom<Attribute>(isAttribute, "must be an attribute");
const storedSchema = v.object({
  layout: v.object({
    name: v.string(),
    target: targetSchema,
    attributes: v.array(attribute),
    split: v.optional(attribute),
  }),
  summary: v.object({
    learner: v.string(),
    rows: v.number(),
    seconds: v.number(),
    stopped: v.boolean(),
    heldOut: v.optional(v.objectWithRest({ count: v.number() }, v.number())),
  }),
  fallback: fittedSchema,
  parts: v.array(v.tuple([v.string(), fittedSchema])),
});

export function assemble(given: readonly TrainedPart[]): Contents {
  const whole = Array.isArray(given) ? given.find((part) => part?.value === null) : undefined;
  const isComplete =
    whole?.fitted &&
    given.length === whole.plan.parts &&
    given.every((part) => part?.fitted && part.plan.digest === whole.plan.digest) &&
    new Set(given.map(({ value }) => value)).size === given.length;
  if (!isComplete) {
    throw new GlossaError(
      "INVALID_INPUT",
      "There must be one trained part for each job of one plan.",
    );
  }
  const others = given
    .filter((part) => part !== whole)
    .sort((a, b) => (`${a.value}` < `${b.value}` ? -1 : 1));
  const parts: TrainedPart[] = [whole, ...others];
  // A row is scored by its own part, and by the fallback if that had nothing else to learn from.
  const scored = [
    ...new Map(parts.flatMap(({ heldOut }) => heldOut).map((row) => [row.place, row])).values(),
  ];
  const metrics = scored.length > 0 ? metricsOf(whole.layout.target, scored) : undefined;
  const figures = Object.entries(metrics ?? {}).filter(([, value]) => Number.isFinite(value));
  return {
    layout: whole.layout,
    summary: {
      learner: whole.fitted.learner,
      rows: whole.rows,
      seconds: parts.reduce((sum, { seconds }) => sum + seconds, 0),
      stopped: parts.some(({ stopped }) => stopped),
      heldOut: metrics && { ...Object.fromEntries(figures), count: metrics.count },
    },
    fallback: whole.fitted,
    parts: others.map(({ value, fitted }) => [`${value}`, fitted]),
    report: tableReport(parts, scored, metrics),
  };
}

export function saveContents(
  folder: string,
  { report, ...stored }: Contents,
  options?: PassphraseOptions,
): Promise<void> {
  const { target, split } = stored.layout;
  const contents = {
    kind: split ? "split-model" : "table-model",
    formatVersion: FORMAT_VERSION,
    settings: { task: target.task, target: target.attributes, labels: target.labels },
    files: new Map([[MODEL_FILE, JSON.stringify(stored)]]),
    attachments: new Map(report === undefined ? [] : [[REPORT_FILE, report]]),
  };
  return saveModelFolder(folder, contents, options);
}

export async function loadContents(
  path: string,
  kind: string,
  options?: PassphraseOptions,
): Promise<Contents> {
  const { folder, key } = await openModelFolder(
    path,
    { kind, formatVersion: FORMAT_VERSION },
    options,
  );
  const file = join(folder, MODEL_FILE);
  const stored = parseStored(storedSchema, await readJsonFile(file, key), {
    file,
    code: "MODEL_DAMAGED",
  });
  // A report may have been deleted.
  const report = await readTextFile(join(folder, REPORT_FILE), key).catch(() => undefined);
  return { ...stored, report };
}
