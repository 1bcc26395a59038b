// Hands jobs to the workers, and waits for their results.
import { randomUUID } from "node:crypto";
import { basename, resolve } from "node:path";
import { GlossaError, type Supervision, throwIfAborted } from "@glossa/core";
import { Lanes } from "../lanes.js";
import { hasCode } from "../routing.js";
import { Blobs } from "./blobs.js";
import { Database } from "./database.js";
import { modelFiles } from "./model-files.js";
import { pauseAfter, repeat } from "./pacing.js";
import { Queue, VERSION } from "./queue.js";
import type { Answers, Request, Result, SentFolder } from "./requests.js";

const LEASE_SECONDS = 300;
/** Workers that are started along with the submitter get this long to appear. */
const QUIET_MILLISECONDS = 3000;

export interface Waiting extends Supervision {
  /** Is passed on to the job. If no worker is there to heed it, the wait ends with `ABORTED`. */
  stopSignal?: AbortSignal;
}

export class Submitter {
  #versions: string[] = [];
  #lastWorkerSeen = performance.now();
  #hasWarned = false;
  readonly #closing = new AbortController();
  readonly #stopBeating = repeat(1000, () => this.#beat());

  private constructor(private readonly queue: Queue) {}

  static async connect(url: string): Promise<Submitter> {
    const database = await Database.open(url);
    let submitter: Submitter | undefined;
    try {
      submitter = new Submitter(await Queue.join(database, "submitter", LEASE_SECONDS));
      await submitter.#beat();
      return submitter;
    } catch (thrown) {
      await (submitter ?? database).close();
      throw thrown;
    }
  }

  get database(): Database {
    return this.queue.database;
  }

  /** How many workers can take its jobs. */
  get workers(): number {
    return this.#versions.filter((version) => version === VERSION).length;
  }

  /** Stores a value for later jobs, until `close`. */
  async sendJson(value: unknown, what: string, signal?: AbortSignal): Promise<string> {
    return this.#blobs(signal).putJson(value, what, { owner: this.queue.id });
  }

  /** The same for a model or an encoder. */
  async sendFolder(folder: string, signal?: AbortSignal): Promise<SentFolder> {
    const files = await modelFiles(folder);
    const blob = await this.#blobs(signal).putFolder(folder, files, { owner: this.queue.id });
    return { blob, name: basename(resolve(folder)).replace(/\.+$/, "") || "model" };
  }

  /** Has a worker do one job. However that ends, nothing of it stays but a model that it gave. */
  async run<Own extends Request>(request: Own, waiting: Waiting): Promise<Answers[Own["kind"]]> {
    const { queue, database } = this;
    const { onWarning } = waiting;
    const signal = AbortSignal.any([this.#closing.signal, waiting.signal ?? []].flat());
    const blobs = this.#blobs(signal);
    throwIfAborted(signal);
    signal.addEventListener("abort", database.hurry);
    database.onWarning = onWarning;
    const id = randomUUID();
    try {
      await queue.draft(id);
      await queue.send({ id, request: await blobs.putJson(request, "A job", { job: id }) });
      const stored = await this.#resultOf(id, { ...waiting, signal });
      const { answer, warnings } = (await blobs.getJson(stored)) as Result<Answers[Own["kind"]]>;
      await queue.withdraw(id, Object(answer).model);
      for (const warning of warnings) onWarning?.(warning);
      return answer;
    } catch (thrown) {
      if (hasCode(thrown, "STORAGE_FAILED")) database.hurry();
      await queue.withdraw(id).catch(() => {});
      throwIfAborted(signal);
      throw thrown;
    } finally {
      signal.removeEventListener("abort", database.hurry);
    }
  }

  /**
   * Does `work` for each item, keeping two jobs a worker in the queue, and gives the results in the
   * items' order. The first failure cancels the rest.
   */
  async map<Item, Answer>(
    items: readonly Item[],
    { signal: given, onProgress, stage }: Supervision & { stage: string },
    work: (item: Item, signal: AbortSignal) => Promise<Answer>,
  ): Promise<Answer[]> {
    const failure = new AbortController();
    const signal = AbortSignal.any([failure.signal, given ?? []].flat());
    const answers = new Array<Answer>(items.length);
    let completed = 0;
    const lanes = new Lanes(() => 2 * this.workers + 1);
    for (const [at, item] of items.entries()) {
      await lanes.vacancy();
      if (signal.aborted) break;
      lanes.start(async () => {
        try {
          answers[at] = await work(item, signal);
          onProgress?.({ stage, completed: ++completed, total: items.length });
        } catch (thrown) {
          failure.abort(thrown);
        }
      });
    }
    await lanes.end();
    if (failure.signal.aborted) throw failure.signal.reason;
    throwIfAborted(given);
    return answers;
  }

  /** Withdraws its jobs, and removes what it has stored. */
  async close(): Promise<void> {
    if (this.#closing.signal.aborted) return;
    this.#closing.abort();
    this.database.hurry();
    await this.#stopBeating();
    await this.queue.leave();
    await this.database.close();
  }

  #blobs(signal?: AbortSignal): Blobs {
    if (this.#closing.signal.aborted) {
      throw new GlossaError("DISPOSED", "The connection to the workers has been closed.");
    }
    return new Blobs(this.database, signal);
  }

  async #beat(): Promise<void> {
    await this.queue.renew();
    await this.queue.reap();
    this.#versions = await this.queue.workers();
    if (this.workers === 0) return;
    this.#lastWorkerSeen = performance.now();
    this.#hasWarned = false;
  }

  async #resultOf(id: string, waiting: Waiting): Promise<string> {
    const { signal, stopSignal, onProgress } = waiting;
    let isStopping = false;
    for (const since = performance.now(); ; await pauseAfter(since, signal)) {
      throwIfAborted(signal);
      if (stopSignal?.aborted && !isStopping) {
        isStopping = true;
        await this.queue.stop(id);
      }
      const { outcome, progress } = await this.queue.inspect(id);
      if (outcome && "result" in outcome) return outcome.result;
      if (outcome) throw new GlossaError(outcome.error.code, outcome.error.message);
      if (progress) onProgress?.(progress);
      if (this.workers > 0) continue;
      if (isStopping) throw new GlossaError("ABORTED", "Stopped before any worker did the work.");
      this.#missWorkers(waiting);
    }
  }

  #missWorkers({ onWarning }: Supervision): void {
    if (this.#hasWarned || performance.now() - this.#lastWorkerSeen < QUIET_MILLISECONDS) return;
    this.#hasWarned = true;
    const others = [...new Set(this.#versions)].join(", ");
    const lack = others
      ? `The workers at ${this.database.place} have version ${others} of @glossa/automl, and these jobs need ${VERSION}.`
      : `No worker is at ${this.database.place}.`;
    const message = `${lack} Waiting for one: start "glossa worker --database URL" on any machine.`;
    onWarning?.({ code: "NO_WORKERS", message });
  }
}
