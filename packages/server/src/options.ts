import { option, type Supervision } from "@glossa/core";
import type { DeviceOptions } from "@glossa/tensors";
import * as v from "valibot";

export interface ModelSource {
  /** A saved model, or an encoder's folder. */
  folder: string;
  /** The `model` of requests. Default: the folder's own name. */
  name?: string;
  /** Opens it, if it is encrypted. */
  passphrase?: string;
}

export interface LabellingOptions {
  /** A data file of texts to label. */
  pool: string;
  /** The `.csv` or `.tsv` sheet that gets the labels. One that exists is continued. */
  labels: string;
  /** The pool's columns. Default: found from the file. */
  text?: string;
  pair?: string;
}

export interface ServeOptions extends DeviceOptions, Pick<Supervision, "onWarning"> {
  /** Default 7860; 0 takes a free one. */
  port?: number;
  /** Default 127.0.0.1. Any address but loopback needs a `token`. */
  host?: string;
  /** What clients must send as `Authorization: Bearer TOKEN`; 16 characters or more. */
  token?: string;
  /** An encoder for `/v1/embeddings` and for labelling. Here, `folder` may be a hub name. */
  encoder?: string | ModelSource;
  /** A larger body gets 413. Default 1 MiB. */
  maxBodyBytes?: number;
  /** The requests that one model may have waiting or running; more get 429. Default 256. */
  maxQueue?: number;
  /** A folder of static files to serve at `/`, such as `playgroundFolder`. */
  pages?: string;
  labelling?: LabellingOptions;
}

const path = v.pipe(v.string(), v.nonEmpty("must be a path"));
const between = (least: number, most: number) =>
  v.pipe(option.wholeNumber(least), v.maxValue(most, `must be at most ${most}`));

const source = v.pipe(
  v.unknown(),
  v.transform((given) => (typeof given === "string" ? { folder: given } : given)),
  v.strictObject({
    folder: path,
    name: v.optional(v.pipe(v.string(), v.nonEmpty("must be a name"))),
    passphrase: option.passphrase,
  }),
);

export const modelsSchema = v.object({ models: v.array(source, "must be a list of folders") });

export const serveSchema = v.strictObject({
  port: v.optional(between(0, 65535), 7860),
  host: v.optional(v.pipe(v.string(), v.nonEmpty("must be an address")), "127.0.0.1"),
  // Checked apart, by a message that does not quote it.
  token: v.optional(v.unknown()),
  encoder: v.optional(source),
  maxBodyBytes: v.optional(between(1, 2 ** 28), 2 ** 20),
  maxQueue: v.optional(option.wholeNumber(1), 256),
  pages: v.optional(path),
  labelling: v.optional(
    v.strictObject({
      pool: path,
      labels: v.pipe(path, v.regex(/\.[ct]sv$/i, "must name a .csv or .tsv file")),
      text: v.optional(v.string()),
      pair: v.optional(v.string()),
    }),
  ),
  // The workers check these. Importing their schema would load the tensor engine here.
  device: v.optional(v.custom<NonNullable<DeviceOptions["device"]>>(() => true)),
  threads: v.optional(option.wholeNumber(1)),
  precision: v.optional(v.custom<NonNullable<DeviceOptions["precision"]>>(() => true)),
  onWarning: option.supervision.onWarning,
});

export type Settings = v.InferOutput<typeof serveSchema>;
