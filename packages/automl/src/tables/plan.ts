// From a table and options to the jobs that train its model.
import { GlossaError, option, type Supervision } from "@glossa/core";
import { type Attribute, DataTable, type TableValue } from "@glossa/data";
import * as v from "valibot";
import { databaseOption } from "../cluster/address.js";
import { invalidOption } from "../space.js";
import { digestOf } from "../validation.js";
import { type Channel, channelsOf, columnOf } from "./channels.js";
import { foldsOf, type Sample, subsample } from "./fitting.js";
import { LEARNERS, type LearnerName } from "./learners.js";
import type { Layout, PartJob, PartOptions } from "./parts.js";
import { targetOf, truthsOf } from "./target.js";

export interface TableModelOptions extends PartOptions {
  /** What to predict; several yes-or-no attributes are labels. Default: the last nominal or numeric one. */
  target?: string | readonly string[];
  /** What to predict it from. Default: all the others whose weight is not 0. */
  attributes?: readonly string[];
  /** Default `auto`, which compares them by cross-validation. */
  learner?: LearnerName | "auto";
  /** In seconds. What was chosen is trained to its end even so. Default 60. */
  timeLimit?: number;
  /** The rows to score on. Default: rows held out from the table. */
  validation?: DataTable;
  /** Default 0. */
  seed?: number;
  /** The URL of a PostgreSQL database, whose workers are to do the training. Default: none. */
  database?: string;
}

export interface SplitModelOptions extends TableModelOptions {
  /** The attribute whose values each get a model. */
  split: string;
  /** A value with fewer rows is left to the fallback, which learns from all rows. Default 1. */
  minRows?: number;
}

const names = v.pipe(v.array(v.string()), v.nonEmpty("must name an attribute"));
const table = v.custom<DataTable>((given) => given instanceof DataTable, "must be a DataTable");
export const partSchema = v.strictObject({
  stopSignal: v.optional(option.signal),
  ...option.supervision,
});
export const tableSchema = v.strictObject({
  target: v.optional(v.union([v.string(), names], "must be a name or a list of names")),
  attributes: v.optional(names),
  learner: v.optional(v.picklist(["auto", ...LEARNERS]), "auto"),
  timeLimit: v.optional(option.positive, 60),
  validation: v.optional(table),
  seed: v.optional(option.seed, 0),
  database: v.optional(databaseOption),
  ...partSchema.entries,
});
export const splitSchema = v.strictObject({
  split: v.string(),
  minRows: v.optional(option.wholeNumber(1), 1),
  ...tableSchema.entries,
});
export type Settings = v.InferOutput<typeof tableSchema> & { split?: string; minRows?: number };

/** Up to this many rows, each is scored, by a cross-validation around the one that chooses. */
const FEW_ROWS = 300;
const MAX_PARTS = 10_000;

export const keyOf = (value: TableValue) =>
  value === null ? null : `${value instanceof Date ? value.toISOString() : value}`;

function layoutOf(rows: DataTable, settings: Settings): Layout {
  const target = targetOf(rows, settings.target);
  const isTarget = ({ name }: Attribute) => target.attributes.includes(name);
  const split = settings.split === undefined ? undefined : rows.attribute(settings.split);
  const attributes = settings.attributes
    ? [...new Set(settings.attributes)].map((name) => rows.attribute(name))
    : rows.attributes.filter((one) => !isTarget(one) && one.weight !== 0);
  const leak = [...attributes, ...(split ? [split] : [])].find(isTarget);
  if (leak)
    throw invalidOption(
      `${JSON.stringify(leak.name)} is the target, so the model cannot be given it.`,
    );
  if (split?.type === "relational")
    throw invalidOption('The option "split" must not name a relational attribute.');
  if (attributes.length === 0) {
    throw new GlossaError("INVALID_INPUT", "The table has no attribute besides its target.");
  }
  if (target.task === "regression" && settings.learner === "svm") {
    throw invalidOption('The option "learner" cannot be svm for a numeric target.', "Use linear.");
  }
  return { name: rows.name, target, attributes, split };
}

/** The rows of a table that have a target and a weight. */
function usable(
  rows: DataTable,
  { target, attributes, split }: Layout,
  { onWarning }: Supervision,
) {
  const [truths, weights] = [truthsOf(rows, target), rows.weights()];
  const places = [...truths.keys()].filter((row) => truths[row] !== null && weights[row] > 0);
  if (places.length === 0) {
    throw new GlossaError("INVALID_INPUT", "No row has both a target and a weight above 0.");
  }
  const unlabelled = truths.filter((truth) => truth === null).length;
  if (unlabelled > 0) {
    onWarning?.({
      code: "UNLABELLED_ROWS",
      message: `Rows left out for lack of a target: ${unlabelled}.`,
    });
  }
  const all = { target, channels: channelsOf(rows, attributes), truths, weights } as Sample;
  const values = split ? columnOf(rows, split) : [];
  return {
    sample: subsample(all, places),
    places,
    keys: places.map((row) => keyOf(values[row] ?? null)),
  };
}

function joined(first: Sample, second: Sample): Sample {
  return {
    target: first.target,
    channels: first.channels.map(
      (one, at) => ({ ...one, values: [...one.values, ...second.channels[at].values] }) as Channel,
    ),
    truths: [...first.truths, ...second.truths],
    weights: [...first.weights, ...second.weights],
  };
}

/** The job for all rows comes first. The jobs share the time limit by their sizes. */
export function planJobs(rows: DataTable, settings: Settings): PartJob[] {
  if (!(rows instanceof DataTable)) {
    const remedy = "Make one with readArff or DataTable.fromRecords.";
    throw new GlossaError("INVALID_INPUT", "A DataTable is needed.", { remedy });
  }
  const { learner, seed, timeLimit, minRows = 1 } = settings;
  const layout = layoutOf(rows, settings);
  const own = usable(rows, layout, settings);
  const given = settings.validation && usable(settings.validation, layout, settings);
  const size = own.places.length;
  const sample = given ? joined(own.sample, given.sample) : own.sample;
  const places = [...own.places, ...(given?.places ?? [])];
  const folds = given
    ? places.map((_, row) => Number(row < size))
    : foldsOf(sample.truths, 5, seed);
  const scoring = given ? "validation" : size <= FEW_ROWS ? "nested" : "split";

  const groups = new Map<string | null, number[]>([[null, [...places.keys()]]]);
  for (const [row, key] of [...own.keys, ...(given?.keys ?? [])].entries()) {
    if (key !== null) (groups.get(key) ?? groups.set(key, []).get(key))?.push(row);
  }
  const parts = [...groups].filter(
    ([key, members]) => key === null || members.filter((row) => row < size).length >= minRows,
  );
  if (parts.length > MAX_PARTS) {
    const problem = `The split would make ${parts.length} models; the limit is ${MAX_PARTS}.`;
    throw new GlossaError("TOO_LARGE", problem, {
      remedy: "Split by an attribute with fewer values.",
    });
  }
  const total = parts.reduce((sum, [, members]) => sum + members.length, 0);
  const plan = {
    digest: digestOf([layout, learner, seed, sample.truths, folds]),
    parts: parts.length,
  };
  return parts.map(([value, members]) => ({
    ...{ layout, plan, value, learner, seed },
    scoring,
    sample: value === null ? sample : subsample(sample, members),
    places: members.map((row) => places[row]),
    folds: members.map((row) => folds[row]),
    seconds: (timeLimit * members.length) / total,
  }));
}
