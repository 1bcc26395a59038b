import type { AnyModel, LoadOptions, Prediction } from "@glossa/classify";
import {
  GlossaError,
  identifyModelFolder,
  option,
  parseOptions,
  type Supervision,
} from "@glossa/core";
import * as v from "valibot";
import { hasCode, type Trainable } from "../routing.js";
import type { Training } from "../trainer.js";
import { Blobs } from "./blobs.js";
import { checkTravel, RemoteTraining, taskNameOf } from "./remote-training.js";
import { Submitter } from "./submitter.js";

/** A model that the workers predict with. `Answer` is what the model itself would give. */
export interface SharedModel<Answer = Prediction> {
  /** As the model's own `predict`, with its options: an answer for each input, in order. */
  predict(inputs: readonly unknown[], options?: Supervision & object): Promise<Answer[]>;
  /** Removes it from the database. */
  dispose(): Promise<void>;
}

/** A study in a database. */
export interface StoredStudy {
  name: string;
  /** How many have ended. */
  trials: number;
  /** The size of its best model, if that is kept. */
  bytes: number;
}

const SHARD_ROWS = 512;

const shareSchema = v.strictObject({
  precision: v.optional(v.picklist(["auto", "float32", "bfloat16", "int8"])),
  signal: option.supervision.signal,
});
const supervised = v.looseObject(option.supervision);

const STUDIES = `SELECT study AS name,
  (count(*) FILTER (WHERE starts_with(entry, '{"type":"end"')))::float8 AS trials,
  (SELECT coalesce(sum(length(bytes)), 0) FROM glossa.blobs b WHERE b.study = j.study)::float8 AS bytes
FROM glossa.journal j GROUP BY study ORDER BY study`;

/** The workers of one PostgreSQL database. */
export class Cluster {
  private constructor(private readonly submitter: Submitter) {}

  /** `database` is a URL, such as `postgres://user@host/name`. */
  static async connect(database: string): Promise<Cluster> {
    return new Cluster(await Submitter.connect(database));
  }

  /** How many of this version are alive. */
  get workers(): number {
    return this.submitter.workers;
  }

  /** Has a worker do `task.train(examples, options)`, for a task of `@glossa/classify`. */
  async train<Example, Options extends object, Model extends AnyModel>(
    task: Trainable<Example, Options, Model>,
    examples: readonly NoInfer<Example>[],
    options?: NoInfer<Options>,
  ): Promise<Model> {
    taskNameOf(task);
    if (!Array.isArray(examples)) {
      throw new GlossaError("INVALID_INPUT", "The examples must be an array.");
    }
    // Training checks its options first, and then refuses the lack of examples.
    await task.train([], options).catch((thrown) => {
      if (hasCode(thrown, "INVALID_OPTION")) throw thrown;
    });
    const training = new RemoteTraining(this.submitter, task as Trainable<unknown, object, Model>);
    try {
      return await training.train(examples, (options ?? {}) as Training);
    } catch (thrown) {
      if (hasCode(thrown, "ABORTED", "STORAGE_FAILED")) this.submitter.database.hurry();
      throw thrown;
    } finally {
      // What is left goes at `close`.
      await training.forget().catch(() => {});
    }
  }

  /** Sends a saved model of `@glossa/classify` to the workers. */
  async share<Answer = Prediction>(
    folder: string,
    options?: Pick<LoadOptions, "precision" | "signal">,
  ): Promise<SharedModel<Answer>> {
    const { submitter } = this;
    const { precision, signal } = parseOptions(shareSchema, options);
    await identifyModelFolder(folder);
    const model = await submitter.sendFolder(folder, signal);
    let isDisposed = false;
    return {
      async predict(inputs, given) {
        if (isDisposed) throw new GlossaError("DISPOSED", "This model has been disposed of.");
        const { signal, onProgress, onWarning, ...options } = parseOptions(supervised, given);
        checkTravel(options);
        if (!Array.isArray(inputs)) {
          throw new GlossaError("INVALID_INPUT", "The inputs must be an array.");
        }
        const length = Math.ceil(inputs.length / SHARD_ROWS);
        const starts = Array.from({ length }, (_, at) => at * SHARD_ROWS);
        const supervision = { signal, onProgress, stage: "Shards" };
        const shards = await submitter.map(starts, supervision, (start, signal) => {
          const shard = {
            model,
            precision,
            options,
            inputs: inputs.slice(start, start + SHARD_ROWS),
          };
          return submitter
            .run({ kind: "predict", ...shard }, { signal, onWarning })
            .catch((thrown) => Promise.reject(withinShard(thrown, start)));
        });
        return shards.flat() as Answer[];
      },
      async dispose() {
        isDisposed = true;
        await new Blobs(submitter.database).remove(model.blob);
      },
    };
  }

  /** The studies that the database holds, by name. */
  studies(): Promise<StoredStudy[]> {
    return this.submitter.database.query<StoredStudy>(STUDIES);
  }

  /** Removes a study's trials and its best model, for good. Returns false if there is none. */
  removeStudy(name: string): Promise<boolean> {
    return this.submitter.database.transaction(async (query) => {
      await query("DELETE FROM glossa.blobs WHERE study = $1", [name]);
      const gone = await query("DELETE FROM glossa.journal WHERE study = $1 RETURNING 1", [name]);
      return gone.length > 0;
    });
  }

  /** Withdraws its jobs, and removes all that it has sent. */
  close(): Promise<void> {
    return this.submitter.close();
  }
}

/** A worker counts the inputs of its shard from 0. */
function withinShard(thrown: unknown, start: number): unknown {
  if (start === 0 || !hasCode(thrown, "INVALID_INPUT", "INVALID_DOCUMENT")) return thrown;
  const { code, message } = thrown as GlossaError;
  const shifted = message.replace(/(?<=index |^documents\[)\d+/, (at) => `${start + Number(at)}`);
  return new GlossaError(code, shifted);
}
