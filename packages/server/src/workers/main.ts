// The program of a worker: loads one model, and runs what the server sends.
import type { Warning } from "@glossa/core";
import { asGlossaError } from "../failures.js";
import { openEngine } from "./engines.js";
import type { Engine, Failure, Order, Outcome, Report } from "./protocol.js";

type Jobs = Extract<Order, { type: "run" }>["jobs"];

const report = (message: Report) => void process.send?.(message, () => {});
const stops = new Map<number, AbortController>();
const warned = new Set<string>();
let engine: Engine;

/** Once for each cause, or a busy server would fill its log. */
function onWarning(warning: Warning): void {
  if (warned.size < warned.add(warning.code).size) report({ type: "warning", warning });
}

function failureFrom(thrown: unknown): Failure {
  const { code, message } = asGlossaError(thrown);
  return { code, message };
}

async function answer(jobs: Jobs, options: object, signal: AbortSignal): Promise<Outcome[]> {
  const [{ id }] = jobs;
  try {
    const onText = (piece: string) => report({ type: "text", id, piece });
    const items = jobs.flatMap((job) => job.items);
    const results = await engine.run(items, options, { signal, onWarning, onText });
    return jobs.map((job) => {
      const own = results.splice(0, job.items.length);
      return { id: job.id, json: JSON.stringify(engine.present?.(own, options) ?? own) };
    });
  } catch (thrown) {
    if (jobs.length === 1) return [{ id, failure: failureFrom(thrown) }];
    // Halving finds the request at fault, whose error then counts from its own first item.
    const half = jobs.length >> 1;
    const first = await answer(jobs.slice(0, half), options, signal);
    return [...first, ...(await answer(jobs.slice(half), options, signal))];
  }
}

async function obey(order: Order): Promise<void> {
  if (order.type === "cancel") stops.get(order.id)?.abort();
  else if (order.type === "run") {
    const [{ id }] = order.jobs;
    const stop = new AbortController();
    stops.set(id, stop);
    const outcomes = await answer(order.jobs, order.options, stop.signal);
    stops.delete(id);
    report({ type: "done", outcomes, residentBytes: process.memoryUsage.rss() });
  } else {
    try {
      engine = await openEngine(order.duty, { ...order.device, onWarning });
      report({ type: "ready", card: engine.card, residentBytes: process.memoryUsage.rss() });
    } catch (thrown) {
      report({ type: "refused", failure: failureFrom(thrown) });
    }
  }
}

process.on("message", obey);
process.on("disconnect", () => process.exit());
// Ctrl-C and service managers signal every process, while the server still has answers to finish.
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => {});
