// Training of `@glossa/classify` as jobs. Rows and folders are sent once, however many jobs use them.
import { statSync } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { AnyModel, LoadOptions } from "@glossa/classify";
import type { Trainable } from "../routing.js";
import { invalidOption } from "../space.js";
import type { Training } from "../trainer.js";
import { Blobs } from "./blobs.js";
import { encryptionRefusal } from "./model-files.js";
import { FOLDER_OPTIONS, type RequestOf, type SentFolder, TASK_NAMES, TASKS } from "./requests.js";
import type { Submitter } from "./submitter.js";

function isPlain(value: unknown): boolean {
  if (typeof value === "function") return false;
  if (typeof value !== "object" || value === null) return true;
  const isBare = [Object.prototype, Array.prototype, null].includes(Object.getPrototypeOf(value));
  return isBare && Object.values(value).every(isPlain);
}

/** Refuses options that cannot travel, or would mean nothing on another machine. */
export function checkTravel(options: object): void {
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue;
    if (name === "passphrase") throw encryptionRefusal();
    if (name === "checkpoint" || name === "logFolder") {
      throw invalidOption(`The option "${name}" names a folder, which workers do not share.`);
    }
    if (!isPlain(value)) {
      throw invalidOption(`The option "${name}" is not plain data, and no code goes to workers.`);
    }
  }
}

export function taskNameOf(task: unknown): AnyModel["task"] {
  const name = TASK_NAMES.find((each) => TASKS[each] === task);
  if (name) return name;
  throw invalidOption(
    "Workers train only TextClassifier, MultiLabelClassifier, TextRegressor and DocumentModel.",
  );
}

/** A promise for each key, which is forgotten if it fails. */
function once<Key, Value>(known: Map<Key, Promise<Value>>, key: Key, make: () => Promise<Value>) {
  const value = known.get(key) ?? make();
  known.set(key, value);
  value.catch(() => known.delete(key));
  return value;
}

export class RemoteTraining<Model extends AnyModel> {
  readonly #rows = new Map<readonly unknown[], Promise<string>>();
  readonly #folders = new Map<string, Promise<SentFolder>>();

  constructor(
    private readonly submitter: Submitter,
    private readonly task: Trainable<unknown, object, Model>,
  ) {}

  sendRows(rows: readonly unknown[], signal?: AbortSignal): Promise<string> {
    return once(this.#rows, rows, () => this.submitter.sendJson(rows, "The rows", signal));
  }

  async run(rows: readonly unknown[], given: Training, wanted: RequestOf<"train">["wanted"]) {
    // The device and the threads are each worker's own.
    const { signal, stopSignal, onProgress, onWarning, device, threads, ...ofJob } = given;
    const { validation, ...rest } = ofJob;
    const options: Record<string, unknown> = rest;
    checkTravel(options);
    const readsEncoder =
      !options.from && options.method !== "linear" && options.method !== "evolve";
    if (readsEncoder) options.encoder ??= process.env.GLOSSA_ENCODER || undefined;
    const folders: RequestOf<"train">["folders"] = {};
    for (const key of FOLDER_OPTIONS) {
      const path = options[key];
      if (key === "encoder" && !readsEncoder) delete options.encoder;
      else if (
        typeof path === "string" &&
        statSync(path, { throwIfNoEntry: false })?.isDirectory()
      ) {
        folders[key] = await once(this.#folders, path, () =>
          this.submitter.sendFolder(path, signal),
        );
        delete options[key];
      }
    }
    const request: RequestOf<"train"> = {
      kind: "train",
      task: taskNameOf(this.task),
      rows: await this.sendRows(rows, signal),
      validation: validation && (await this.sendRows(validation, signal)),
      ...{ options, folders, wanted },
    };
    return this.submitter.run(request, { signal, stopSignal, onProgress, onWarning });
  }

  async train(rows: readonly unknown[], options: Training): Promise<Model> {
    const { device, threads, precision, signal, onWarning } = options;
    const { model = "" } = await this.run(rows, options, true);
    const loaded = await this.load(model, { device, threads, precision, signal, onWarning });
    await new Blobs(this.submitter.database).remove(model);
    return loaded;
  }

  async load(blob: string, options: LoadOptions): Promise<Model> {
    const folder = await mkdtemp(join(tmpdir(), "glossa-model-"));
    try {
      await new Blobs(this.submitter.database, options.signal).getFolder(blob, folder);
      return await this.task.load(folder, options);
    } finally {
      await rm(folder, { recursive: true, force: true });
    }
  }

  /** Removes the rows and folders that it has sent. */
  async forget(): Promise<void> {
    const blobs = new Blobs(this.submitter.database);
    for (const rows of this.#rows.values()) await blobs.remove(await rows);
    for (const folder of this.#folders.values()) await blobs.remove((await folder).blob);
    this.#rows.clear();
    this.#folders.clear();
  }
}
