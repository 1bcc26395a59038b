import type { JobRecord } from "@glossa/automl";
import type { DeviceOptions } from "@glossa/tensors";
import { Command } from "commander";
import { cancelOnInterrupt } from "../cancellation.js";
import { DATABASE_FLAG, DATABASE_FORM } from "../database-flag.js";
import { acceptSeed, addDeviceFlags, number, type OutputFlags } from "../flags.js";
import { printJson } from "../output.js";
import { status } from "../status.js";
import { printable } from "../terminal.js";

interface Flags extends OutputFlags, DeviceOptions {
  database: string;
  lease?: number;
}

export const worker: Command = new Command("worker")
  .summary("do the jobs of train and predict, from a PostgreSQL database")
  .description(
    "Do the jobs that train and predict put into a PostgreSQL database, one at a time, until stopped. Ctrl-C hands the present job to another worker.",
  )
  .requiredOption(DATABASE_FLAG, DATABASE_FORM)
  .option("--lease <seconds>", "silence after which its job goes to another (default: 30)", number)
  .action(run);
addDeviceFlags(worker);
acceptSeed(worker);

const NOUNS = { train: "A training", predict: "A shard", part: "A table model" };
const ENDS = {
  done: "is done",
  failed: "failed",
  dropped: "was withdrawn",
  returned: "was handed back",
};

function tell({ kind, state, reason, seconds }: JobRecord): void {
  const line = `${kind ? NOUNS[kind] : "A job"} ${ENDS[state]} after ${seconds.toFixed(1)} s`;
  if (reason) status.write(`warning: ${line}: ${printable(reason)}`);
  else status.note(`${line}.`);
}

async function run(): Promise<void> {
  const { database, lease, device, threads, precision, json } = worker.optsWithGlobals<Flags>();
  if (precision !== undefined) {
    worker.error("error: --precision changes results, so give it to train or predict.");
  }
  const { onWarning } = status.supervision;
  const [{ runWorker }, { openDevice }] = await Promise.all([
    import("@glossa/automl"),
    import("@glossa/tensors"),
  ]);
  // A worker whose device cannot start would fail each job that it took.
  await openDevice({ device, threads, onWarning });
  const jobs = { done: 0, failed: 0, dropped: 0, returned: 0 };
  await runWorker({
    ...{ database, lease, device, threads, onWarning },
    signal: cancelOnInterrupt(),
    onReady: ({ name, place }) => status.note(`Worker ${name} is waiting for jobs at ${place}.`),
    onJob(job) {
      jobs[job.state]++;
      tell(job);
    },
  });
  if (json) await printJson(jobs);
}
