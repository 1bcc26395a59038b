// The requests of one model. No timer holds one back: a batch is whatever came in while the last
// one ran, so a lone request starts at once and batches grow with the load.
import { GlossaError } from "@glossa/core";
import type { ModelCard } from "../descriptions.js";
import type { Settings } from "../options.js";
import type { Duty, Outcome } from "./protocol.js";
import { Worker } from "./worker.js";

const BATCH_ITEMS = 512;
const BATCH_CHARACTERS = 64_000;
/** Long jobs that take turns with the batches, and with each other, in the worker. */
const LONG_JOBS_AT_ONCE = 4;

export interface Work {
  items: readonly unknown[];
  options: object;
  /** Runs beside the batches, where it holds up no other request and can be stopped halfway. */
  isLong?: boolean;
  signal?: AbortSignal;
  onText?: (piece: string) => void;
}

interface Job extends Work {
  id: number;
  characters: number;
  /** Jobs with the same key may share a batch. */
  key: string;
  /** It was running when a worker crashed, and is to have the next one to itself. */
  isSuspect?: boolean;
  hasSpoken?: boolean;
  resolve(json: string): void;
  reject(error: GlossaError): void;
}

const cancelled = () => new GlossaError("ABORTED", "The request was cancelled.");

export class ModelQueue {
  readonly worker: Worker;
  readonly #waiting = new Set<Job>();
  readonly #running = new Map<number, Job>();
  #lastId = 0;
  #planned: NodeJS.Immediate | undefined;

  constructor(
    readonly name: string,
    duty: Duty,
    private readonly settings: Settings,
    private readonly onBatch: (requests: number) => void,
  ) {
    this.worker = new Worker(name, duty, settings, {
      onChange: () => this.#dispatch(),
      onCrash: () => this.#recover(),
      onReport: (report) => {
        if (report.type === "done") return this.#finish(report.outcomes);
        const job = this.#running.get(report.id);
        if (!job?.onText) return;
        job.hasSpoken = true;
        job.onText(report.piece);
      },
    });
  }

  get card(): ModelCard {
    return { id: this.name, ...this.worker.card };
  }

  get depth(): number {
    return this.#waiting.size + this.#running.size;
  }

  /** The answer, as JSON. */
  submit(work: Work): Promise<string> {
    return new Promise((resolve, reject) => {
      if (work.signal?.aborted) throw cancelled();
      if (this.depth >= this.settings.maxQueue) {
        const problem = `The queue of ${this.name} is full (${this.depth} requests).`;
        throw new GlossaError("QUEUE_FULL", problem, { remedy: "Try again shortly." });
      }
      const characters = JSON.stringify(work.items).length;
      const isLong =
        work.isLong || work.items.length > BATCH_ITEMS || characters > BATCH_CHARACTERS;
      const key = JSON.stringify(work.options);
      const job = { ...work, id: ++this.#lastId, characters, isLong, key, resolve, reject };
      work.signal?.addEventListener("abort", () => this.#cancel(job), { once: true });
      this.#waiting.add(job);
      // Requests that arrived together are all read before any is sent.
      this.#planned ??= setImmediate(() => {
        this.#planned = undefined;
        this.#dispatch();
      });
    });
  }

  async close(): Promise<void> {
    await this.worker.close();
    for (const job of this.#running.values()) this.#waiting.add(job);
    this.#running.clear();
    this.#dispatch();
  }

  #cancel(job: Job): void {
    this.#waiting.delete(job);
    if (job.isLong && this.#running.has(job.id)) this.worker.send({ type: "cancel", id: job.id });
    job.reject(cancelled());
  }

  #dispatch(): void {
    const { state } = this.worker;
    if (state === "failed" || state === "closed") {
      const error = new GlossaError("WORKER_UNAVAILABLE", `${this.name} is not loaded at present.`);
      for (const job of this.#waiting) job.reject(error);
      this.#waiting.clear();
    }
    const running = [...this.#running.values()];
    if (state !== "ready" || running.some(({ isSuspect }) => isSuspect)) return;
    let long = running.filter(({ isLong }) => isLong).length;
    let hasBatch = long < running.length;
    for (const job of this.#waiting) {
      // Suspects stand first in line, so nothing is running when one comes up.
      if (job.isSuspect) {
        this.#start([job]);
        return;
      }
      if (job.isLong && long < LONG_JOBS_AT_ONCE) {
        long++;
        this.#start([job]);
      } else if (!job.isLong && !hasBatch) {
        hasBatch = true;
        this.#start(this.#batchLike(job));
      }
    }
  }

  #batchLike(first: Job): Job[] {
    const batch: Job[] = [];
    let [items, characters] = [0, 0];
    for (const job of this.#waiting) {
      if (job.isLong || job.key !== first.key) continue;
      items += job.items.length;
      characters += job.characters;
      if (items > BATCH_ITEMS || characters > BATCH_CHARACTERS) break;
      batch.push(job);
    }
    return batch;
  }

  #start(batch: Job[]): void {
    for (const job of batch) {
      this.#waiting.delete(job);
      this.#running.set(job.id, job);
    }
    const jobs = batch.map(({ id, items }) => ({ id, items }));
    this.worker.send({ type: "run", options: batch[0].options, jobs });
    this.onBatch(batch.length);
  }

  #finish(outcomes: Outcome[]): void {
    for (const outcome of outcomes) {
      const job = this.#running.get(outcome.id);
      this.#running.delete(outcome.id);
      if ("json" in outcome) job?.resolve(outcome.json);
      else job?.reject(new GlossaError(outcome.failure.code, outcome.failure.message));
    }
    this.#dispatch();
  }

  /** Each job that was lost runs again alone, so one that crashes workers fails only itself. */
  #recover(): void {
    const lost = [...this.#running.values()].filter(({ signal }) => !signal?.aborted);
    const behind = [...this.#waiting];
    this.#running.clear();
    this.#waiting.clear();
    for (const job of lost) {
      if (job.isSuspect || job.hasSpoken) {
        job.reject(
          new GlossaError(
            "WORKER_CRASHED",
            `The worker of ${this.name} crashed during this request.`,
          ),
        );
      } else this.#waiting.add(Object.assign(job, { isSuspect: true }));
    }
    for (const job of behind) this.#waiting.add(job);
  }
}
