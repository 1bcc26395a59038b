import { once } from "node:events";
import { existsSync } from "node:fs";
import { Worker } from "node:worker_threads";
import { throwIfAborted } from "@glossa/core";
import { type Block, type Job, type Outcome, runJob } from "./fitting.js";

export type Run = (job: Job) => Promise<Outcome>;

function shared({ columns, offsets, indices, values }: Block): Block {
  const room = (bytes: number) => new SharedArrayBuffer(bytes);
  const copy = {
    columns,
    offsets,
    indices: new Int32Array(room(indices.byteLength)),
    values: new Float32Array(room(values.byteLength)),
  };
  copy.indices.set(indices);
  copy.values.set(values);
  return copy;
}

/** This thread and some workers, which share out jobs on the same blocks. */
export class Crew {
  private readonly workers: Worker[] = [];
  private readonly hands: Run[];

  constructor(
    private readonly blocks: readonly Block[],
    private readonly signal?: AbortSignal,
  ) {
    this.hands = [(job) => runJob(blocks, job, signal)];
  }

  get size(): number {
    return this.hands.length;
  }

  /** Where a bundler has left out the worker's file, this thread does all the work. */
  hire(threads: number): void {
    const file = new URL("./evolution-worker.js", import.meta.url);
    if (threads <= this.size || file.protocol !== "file:" || !existsSync(file)) return;
    const workerData = this.blocks.map(shared);
    while (this.size < threads) {
      const worker = new Worker(file, { workerData, execArgv: [] });
      let hasFailed = false;
      worker.on("error", () => {
        hasFailed = true;
      });
      this.workers.push(worker);
      this.hands.push(async (job) => {
        try {
          if (!hasFailed) {
            worker.postMessage(job);
            return (await once(worker, "message", { signal: this.signal }))[0];
          }
        } catch {
          throwIfAborted(this.signal);
        }
        return this.hands[0](job);
      });
    }
  }

  /** Each hand takes the next item when it is free. The results are in the items' order. */
  async map<Item, Result>(items: readonly Item[], work: (item: Item, run: Run) => Promise<Result>) {
    const results: Result[] = [];
    let next = 0;
    const serve = async (run: Run) => {
      try {
        while (next < items.length) {
          const at = next++;
          results[at] = await work(items[at], run);
        }
      } finally {
        next = items.length;
      }
    };
    await Promise.all(this.hands.toReversed().map(serve));
    return results;
  }

  async dismiss(): Promise<void> {
    await Promise.all(this.workers.map((worker) => worker.terminate()));
  }
}
