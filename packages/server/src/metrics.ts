import { Counter, Gauge, Histogram, Registry } from "prom-client";
import type { ModelQueue } from "./workers/queue.js";

const SECONDS = [0.001, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30];

/** Labels hold only the names of routes and models, so clients cannot add series. */
export class Metrics {
  readonly registry = new Registry();
  readonly #requests: Counter;
  readonly #durations: Histogram;
  readonly #batches: Histogram;

  constructor(queues: readonly ModelQueue[]) {
    const registers = [this.registry];
    const named = (name: string, help: string, ...labelNames: string[]) => ({
      name,
      help,
      labelNames,
      registers,
    });
    this.#requests = new Counter(
      named("glossa_requests_total", "Requests answered.", "route", "status"),
    );
    this.#durations = new Histogram({
      ...named(
        "glossa_request_duration_seconds",
        "From a request's start to its answer's end.",
        "route",
      ),
      buckets: SECONDS,
    });
    this.#batches = new Histogram({
      ...named("glossa_batch_requests", "Requests that ran as one batch.", "model"),
      buckets: [1, 2, 4, 8, 16, 32, 64, 128, 256],
    });
    new Counter({
      ...named("glossa_worker_restarts_total", "Workers that ended unasked.", "model"),
      collect() {
        this.reset();
        for (const { name, worker } of queues) this.inc({ model: name }, worker.crashes);
      },
    });
    const perModel = (name: string, help: string, read: (queue: ModelQueue) => number) =>
      new Gauge({
        ...named(name, help, "model"),
        collect() {
          for (const queue of queues) this.set({ model: queue.name }, read(queue));
        },
      });
    perModel("glossa_queue_requests", "Requests waiting or running.", ({ depth }) => depth);
    perModel("glossa_worker_pid", "The worker's process id, or 0.", ({ worker }) => worker.pid);
    perModel(
      "glossa_worker_resident_memory_bytes",
      "As of its last answer.",
      ({ worker }) => worker.residentBytes,
    );
    new Gauge({
      ...named("process_resident_memory_bytes", "Of the process that speaks HTTP."),
      collect() {
        this.set(process.memoryUsage.rss());
      },
    });
  }

  countRequest(route: string, status: number, seconds: number): void {
    this.#requests.inc({ route, status });
    this.#durations.observe({ route }, seconds);
  }

  countBatch(model: string, requests: number): void {
    this.#batches.observe({ model }, requests);
  }
}
