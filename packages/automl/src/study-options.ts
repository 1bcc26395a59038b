import { option } from "@glossa/core";
import * as v from "valibot";
import { databaseOption } from "./cluster/address.js";
import type { Halving } from "./halving.js";
import { type Sampler, samplers } from "./samplers/propose.js";
import { invalidOption, type Space } from "./space.js";

/** Where a study is kept, and how it picks its trials. */
export interface SharedOptions {
  /** A SQLite file, which is made if it is absent. Default: the study stays in memory. */
  file?: string;
  /** In place of a file: a PostgreSQL database, such as `postgres://user@host/name`. */
  database?: string;
  /** Tells the studies of one file or database apart. Default `study`. */
  name?: string;
  /** Default `tpe`. */
  sampler?: Sampler;
  /** Default 0. */
  seed?: number;
}

export interface StudyOptions<Own extends Space = Space> extends SharedOptions {
  space: Own;
  /** Default `minimize`. */
  direction?: "minimize" | "maximize";
  /** Ends trials whose reports fall behind, by successive halving. Default false. */
  pruning?: boolean | Partial<Halving>;
  /** What else the values depend on, such as the data's version. A stored study must have the same. */
  context?: string;
}

/** It throws by itself, since a schema's complaint would repeat a URL's password. */
function refuseUrl(file: string): true {
  if (!/^postgres(ql)?:\/\//i.test(file)) return true;
  throw invalidOption('The option "file" is a path; give a URL as "database".');
}

export function requireOnePlace({ file, database }: SharedOptions): void {
  if (file && database) throw invalidOption('Give either "file" or "database", not both.');
}

export const sharedEntries = {
  space: v.unknown(),
  file: v.optional(v.pipe(v.string(), v.nonEmpty("must be a path"), v.check(refuseUrl))),
  database: v.optional(databaseOption),
  name: v.optional(
    v.pipe(
      v.string(),
      v.regex(/^[^\p{Cc}\p{Cs}]{1,200}$/u, "must be 1 to 200 printable characters"),
    ),
    "study",
  ),
  sampler: v.optional(v.picklist(samplers), "tpe"),
  seed: v.optional(option.seed, 0),
};

const halvingSchema = v.strictObject({
  firstStep: v.optional(option.positive, 1),
  reduction: v.optional(option.wholeNumber(2), 3),
});
const switchSchema = v.pipe(
  v.boolean(),
  v.transform((isOn) => (isOn ? v.getDefaults(halvingSchema) : undefined)),
);

export const studySchema = v.strictObject({
  ...sharedEntries,
  direction: v.optional(v.picklist(["minimize", "maximize"]), "minimize"),
  pruning: v.optional(
    v.lazy((given) => (typeof given === "object" ? halvingSchema : switchSchema)),
  ),
  context: v.optional(v.string()),
});

export type StudySettings = v.InferOutput<typeof studySchema>;
