import { parentPort, workerData } from "node:worker_threads";
import { type Job, runJob } from "./fitting.js";

parentPort?.on("message", async (job: Job) => {
  const outcome = await runJob(workerData, job);
  parentPort?.postMessage(outcome, [outcome.weights.buffer as ArrayBuffer]);
});
