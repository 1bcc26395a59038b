import type { LoadOptions } from "@glossa/classify";
import {
  GlossaError,
  messageOf,
  option,
  type Progress,
  parseOptions,
  parseStored,
  type Warning,
} from "@glossa/core";
import * as v from "valibot";
import { databaseOption } from "./address.js";
import { Blobs } from "./blobs.js";
import { Database } from "./database.js";
import { pause, pauseAfter, repeat } from "./pacing.js";
import { type Job, Queue, VERSION } from "./queue.js";
import { type Request, type Result, requestSchema } from "./requests.js";
import { Workshop } from "./workshop.js";

/** How one job went on a worker. */
export interface JobRecord {
  /** Absent if the job could not be read. */
  kind?: Request["kind"];
  /** A `dropped` job was withdrawn, or given to another worker. A `returned` one waits for one. */
  state: "done" | "failed" | "dropped" | "returned";
  reason?: string;
  seconds: number;
}

export interface WorkerOptions extends Pick<LoadOptions, "device" | "threads"> {
  /** Such as `postgres://user@host/name`. */
  database: string;
  /** Seconds of silence after which its job goes to another worker. Default 30. */
  lease?: number;
  /** Ends the worker, which hands its job back. */
  signal?: AbortSignal;
  /** Called once it is connected. `place` is the URL without its user and password. */
  onReady?: (worker: { name: string; version: string; place: string }) => void;
  onJob?: (job: JobRecord) => void;
  /** Hears of the database's outages. A job's warnings go to its submitter. */
  onWarning?: (warning: Warning) => void;
}

const LEASE_RULE = "must be from 1 to 86400 seconds";
const schema = v.strictObject({
  database: databaseOption,
  lease: v.optional(
    v.pipe(v.number(LEASE_RULE), v.minValue(1, LEASE_RULE), v.maxValue(86_400, LEASE_RULE)),
    30,
  ),
  device: v.optional(v.custom<LoadOptions["device"]>((given) => typeof given === "string")),
  threads: v.optional(option.wholeNumber(1)),
  signal: option.supervision.signal,
  onWarning: option.supervision.onWarning,
  onReady: v.optional(option.callback<Parameters<NonNullable<WorkerOptions["onReady"]>>[0]>()),
  onJob: v.optional(option.callback<JobRecord>()),
});

/** Faults of this machine, which another worker may not have. */
const OWN_FAULT =
  /^(DEVICE_UNAVAILABLE|OUT_OF_MEMORY|DISK_FULL|(WRITE|STORAGE)_FAILED|HUB_(OFFLINE|UN.*|CACHE_.*|RATE_LIMITED))$/;
/** After one, a worker stands back, so that it does not use up the job's attempts by itself. */
const STAND_BACK_MILLISECONDS = 3000;
const LONGEST_REASON = 2000;
const MOST_WARNINGS = 100;

const isOwnFault = (thrown: unknown) =>
  !(thrown instanceof GlossaError) || OWN_FAULT.test(thrown.code);

class Worker {
  #current: { job: Job; drop: AbortController; stop: AbortController } | undefined;
  #progress: Progress | undefined;

  constructor(
    private readonly queue: Queue,
    private readonly workshop: Workshop,
    private readonly signal: AbortSignal,
  ) {}

  async beat(): Promise<void> {
    await this.queue.renew();
    await this.#heed();
    await this.queue.reap();
  }

  async run(onJob: WorkerOptions["onJob"]): Promise<void> {
    const { queue, signal } = this;
    let idleSince = performance.now();
    while (!signal.aborted) {
      const job = await queue.take();
      if (!job) {
        await this.workshop.tidy(new Blobs(queue.database));
        await pauseAfter(idleSince, signal);
        continue;
      }
      const started = performance.now();
      const { standsBack, ...record } = await this.#attempt(job);
      onJob?.({ ...record, seconds: (performance.now() - started) / 1000 });
      if (standsBack) await pause(STAND_BACK_MILLISECONDS, signal);
      idleSince = performance.now();
    }
  }

  /** Learns whether the job is still wanted. */
  async #heed(): Promise<void> {
    const current = this.#current;
    if (!current) return;
    const orders = await this.queue.report(current.job, this.#progress);
    if (!orders) current.drop.abort();
    else if (orders.stop) current.stop.abort();
  }

  async #attempt(job: Job): Promise<Omit<JobRecord, "seconds"> & { standsBack?: boolean }> {
    const { queue } = this;
    const [drop, stop] = [new AbortController(), new AbortController()];
    const cancel = () => drop.abort();
    this.signal.addEventListener("abort", cancel);
    if (this.signal.aborted) cancel();
    this.#current = { job, drop, stop };
    this.#progress = undefined;
    const blobs = new Blobs(queue.database, drop.signal);
    let kind: JobRecord["kind"];
    try {
      await this.#heed();
      const source = { file: queue.database.place, code: "INVALID_JOB" };
      const request = parseStored(requestSchema, await blobs.getJson(job.request), source);
      kind = request.kind;
      const warnings: Warning[] = [];
      const answer = await this.workshop.perform(request, {
        job: job.id,
        blobs,
        stopSignal: stop.signal,
        supervision: {
          signal: drop.signal,
          onWarning: (warning) => void (warnings.length < MOST_WARNINGS && warnings.push(warning)),
          onProgress: (progress) => {
            this.#progress = progress;
          },
        },
      });
      const whole: Result = { answer, warnings };
      const result = await blobs.putJson(whole, "A job's result", { job: job.id });
      return { kind, state: (await queue.finish(job, { result })) ? "done" : "dropped" };
    } catch (thrown) {
      if (drop.signal.aborted) {
        return { kind, state: (await queue.release(job)) ? "returned" : "dropped" };
      }
      const reason = messageOf(thrown).slice(0, LONGEST_REASON);
      const standsBack = isOwnFault(thrown);
      const wasHeld = await (standsBack
        ? queue.fail(job, `of a fault on ${queue.name} (${reason})`)
        : queue.finish(job, { error: { code: Object(thrown).code, message: reason } }));
      return wasHeld ? { kind, state: "failed", reason, standsBack } : { kind, state: "dropped" };
    } finally {
      this.#current = undefined;
      this.signal.removeEventListener("abort", cancel);
    }
  }
}

/** Does jobs from a database, one at a time, until `signal` fires. It waits out any outage. */
export async function runWorker(options: WorkerOptions): Promise<void> {
  const settings = parseOptions(schema, options);
  const { lease, device, threads, signal = new AbortController().signal } = settings;
  const database = await Database.open(settings.database, Number.POSITIVE_INFINITY);
  database.onWarning = settings.onWarning;
  signal.addEventListener("abort", database.hurry);
  const endings = [() => database.close()];
  try {
    const workshop = await Workshop.open({ device, threads });
    endings.unshift(() => workshop.close());
    const queue = await Queue.join(database, "worker", lease);
    const worker = new Worker(queue, workshop, signal);
    const stopBeating = repeat(Math.min(1000, 250 * lease), () => worker.beat());
    endings.unshift(stopBeating, () => queue.leave());
    settings.onReady?.({ name: queue.name, version: VERSION, place: database.place });
    await worker.run(settings.onJob);
  } catch (thrown) {
    // Told to end during an outage: its lease sees to the rest.
    if (!signal.aborted) throw thrown;
  } finally {
    signal.removeEventListener("abort", database.hurry);
    database.hurry();
    for (const end of endings) await end();
  }
}
