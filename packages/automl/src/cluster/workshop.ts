// Where a worker does what a request asks: a temporary folder, and the model last predicted with.
import { existsSync } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type AnyModel, type LoadOptions, loadModel } from "@glossa/classify";
import { GlossaError, type Supervision } from "@glossa/core";
import { trainPart } from "../tables/parts.js";
import { directionOf, scoreOf } from "../validation.js";
import type { Blobs } from "./blobs.js";
import { modelFiles } from "./model-files.js";
import {
  type Answers,
  FOLDER_OPTIONS,
  type Request,
  type RequestOf,
  type SentFolder,
  TASKS,
} from "./requests.js";

export type Hardware = Pick<LoadOptions, "device" | "threads">;

export interface Assignment {
  job: string;
  blobs: Blobs;
  supervision: Supervision;
  stopSignal: AbortSignal;
}

function isWanted({ wanted }: RequestOf<"train">, { summary }: AnyModel): boolean {
  if (typeof wanted === "boolean") return wanted;
  const { score, bar, winsTie } = wanted;
  try {
    const value = scoreOf(summary, score);
    if (value === undefined || bar === undefined) return value !== undefined;
    if (value === bar) return winsTie;
    return directionOf(score) === "maximize" ? value > bar : value < bar;
  } catch {
    // The submitter finds the same fault in the summary, and ends its search.
    return false;
  }
}

export class Workshop {
  /** The blobs that have been fetched whole. */
  readonly #folders = new Set<string>();
  #loaded: { blob: string; precision?: string; model: AnyModel } | undefined;

  private constructor(
    private readonly root: string,
    private readonly hardware: Hardware,
  ) {}

  static async open(hardware: Hardware): Promise<Workshop> {
    return new Workshop(await mkdtemp(join(tmpdir(), "glossa-worker-")), hardware);
  }

  perform(request: Request, assignment: Assignment): Promise<Answers[Request["kind"]]> {
    if (request.kind === "train") return this.#train(request, assignment);
    if (request.kind === "predict") return this.#predict(request, assignment);
    return trainPart(request.job, { ...assignment.supervision, stopSignal: assignment.stopSignal });
  }

  /** Lets go of whatever the database no longer has. */
  async tidy(blobs: Blobs): Promise<void> {
    for (const blob of this.#folders) {
      if (await blobs.has(blob)) continue;
      if (this.#loaded?.blob === blob) this.#unload();
      this.#folders.delete(blob);
      await rm(join(this.root, blob), { recursive: true, force: true });
    }
  }

  async close(): Promise<void> {
    this.#unload();
    await rm(this.root, { recursive: true, force: true });
  }

  async #train(request: RequestOf<"train">, assignment: Assignment): Promise<Answers["train"]> {
    const { job, blobs, supervision, stopSignal } = assignment;
    // No job chooses where a worker writes, nor which of its folders it reads.
    const { checkpoint, logFolder, ...options } = request.options;
    for (const key of FOLDER_OPTIONS) {
      const [sent, name] = [request.folders[key], options[key]];
      if (sent) options[key] = await this.#fetch(sent, blobs);
      else if (typeof name === "string" && (key === "from" || existsSync(name))) {
        const problem = "There is no such folder on the machine that sent the job.";
        throw new GlossaError("MODEL_NOT_FOUND", problem, { file: name });
      }
    }
    const rows = (await blobs.getJson(request.rows)) as unknown[];
    const validation = request.validation && (await blobs.getJson(request.validation));
    const settings = { ...options, ...this.hardware, ...supervision, validation, stopSignal };
    const model = await TASKS[request.task].train(rows, settings);
    const folder = join(this.root, "trained");
    try {
      const { summary } = model;
      if (!isWanted(request, model)) return { summary };
      await model.save(folder);
      return { summary, model: await blobs.putFolder(folder, await modelFiles(folder), { job }) };
    } finally {
      model.dispose();
      await rm(folder, { recursive: true, force: true });
    }
  }

  async #predict(request: RequestOf<"predict">, { blobs, supervision }: Assignment) {
    const { model: sent, precision, inputs, options } = request;
    let loaded = this.#loaded;
    if (loaded?.blob !== sent.blob || loaded.precision !== precision) {
      this.#unload();
      const loading = { ...this.hardware, ...supervision, precision };
      const model = await loadModel(await this.#fetch(sent, blobs), loading);
      loaded = this.#loaded = { blob: sent.blob, precision, model };
    }
    // Each model checks its own inputs.
    return loaded.model.predict(inputs as never[], { ...options, ...supervision });
  }

  async #fetch({ blob, name }: SentFolder, blobs: Blobs): Promise<string> {
    // Under its own name, which a model's summary gives as that of its encoder.
    const folder = join(this.root, blob, name);
    if (this.#folders.has(blob)) return folder;
    await this.tidy(blobs);
    try {
      await blobs.getFolder(blob, folder);
    } catch (thrown) {
      await rm(join(this.root, blob), { recursive: true, force: true });
      throw thrown;
    }
    this.#folders.add(blob);
    return folder;
  }

  #unload(): void {
    this.#loaded?.model.dispose();
    this.#loaded = undefined;
  }
}
