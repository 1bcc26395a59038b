// The saved model that a training continues from.
import { GlossaError } from "@glossa/core";
import type { HeadWeights } from "@glossa/transformer";
import { BlendScorer } from "./methods/blend-scorer.js";
import type { Chunking } from "./methods/chunking.js";
import { NetworkScorer } from "./methods/network-scorer.js";
import type { TrainSettings } from "./options.js";
import { type Kind, loadTrained } from "./storage.js";
import { rowsOf, type Task } from "./tasks/task.js";

export interface Forerunner<Own extends Task<unknown> = Task<unknown>> {
  task: Own;
  pairs: boolean;
  head: HeadWeights;
  chunking?: Chunking;
}

/** Nothing without the option `from`. */
export async function readForerunner<Own extends Task<unknown>>(
  kind: Kind<Own>,
  {
    from,
    encoder,
    method,
    passphrase,
    device,
    threads,
    precision,
    signal,
    onWarning,
  }: TrainSettings,
): Promise<Forerunner<Own> | undefined> {
  if (from === undefined) return undefined;
  const refusal = (problem: string, remedy: string) =>
    new GlossaError("INVALID_OPTION", `The option "from" ${problem}.`, { remedy });
  if (encoder !== undefined) throw refusal("brings its own encoder", "Name no other.");
  if (method !== "auto" && method !== "finetune") {
    throw refusal(`fine-tunes, and cannot use the ${method} method`, "Name no method.");
  }
  const options = { passphrase, device, threads, precision, signal, onWarning };
  const { task, scorer, pairs } = await loadTrained(from, kind, options);
  try {
    const encoder = scorer instanceof BlendScorer ? scorer.encoder : scorer;
    if (encoder instanceof NetworkScorer) {
      return { task, pairs, head: encoder.network.readHead(), chunking: encoder.chunking };
    }
    throw refusal(
      "names a linear model, which cannot learn more",
      "Train anew on the old and new rows.",
    );
  } finally {
    scorer.dispose();
  }
}

/** Overwrites the parts of `head` that belong to outputs which the forerunner has too. */
export function inherit(head: HeadWeights, task: Task<unknown>, forerunner: Forerunner): void {
  const old = forerunner.task.outputs;
  const places = new Map(old.map((name, at) => [name, at]));
  const width = head.weight.length / task.outputs.length;
  const [weights, queries] = [forerunner.head.weight, forerunner.head.query].map(
    (values) => values && rowsOf(values, width),
  );
  for (const [at, name] of task.outputs.entries()) {
    const before = places.get(name);
    if (before === undefined || !weights) continue;
    head.weight.set(weights[before], at * width);
    head.bias[at] = forerunner.head.bias[before];
    if (!head.query || !task.queries) continue;
    const group = Math.floor((at * task.queries) / task.outputs.length);
    // A head without queries read the mean, as a query of zeros does.
    const query = queries?.[Math.floor((before * queries.length) / old.length)];
    head.query.set(query ?? new Float32Array(width), group * width);
  }
}
