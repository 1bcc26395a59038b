// A frozen encoder whose linear head is joined by the votes of the nearest training rows.
import { join } from "node:path";
import {
  breathe,
  type FolderKey,
  GlossaError,
  readSafetensors,
  type Supervision,
} from "@glossa/core";
import { linear, tf } from "@glossa/tensors";
import type { HeadWeights } from "@glossa/transformer";
import type { Texts } from "../inputs.js";
import type { HeldOut, Task } from "../tasks/task.js";
import { type Fold, joinLogits } from "./folds.js";
import { embedPassages, type FrozenRows } from "./frozen-rows.js";
import { type Memory, Neighbours, unit } from "./neighbours.js";
import { NetworkScorer } from "./network-scorer.js";
import { type Problem, type Sampling, scoredApart } from "./scorer.js";

const FILE = "neighbours.safetensors";
const TEXTS_AT_ONCE = 64;
/** 30 MB for MiniLM, and about as long to search as a short text takes to embed. */
const MOST_REMEMBERED = 20_000;
/** Enough to tell how much a vote should weigh. */
const WEIGHING_ROWS = 500;

export class NeighbourScorer extends NetworkScorer {
  private readonly neighbours: Neighbours;
  private readonly head: HeadWeights;

  /** Takes the network over. `centre` is the mean of the features, and `weight` that of a vote. */
  constructor(
    { network, chunking }: NetworkScorer,
    memory: Memory,
    private readonly centre: Float32Array,
    private readonly weight: number,
  ) {
    super(network, chunking);
    this.neighbours = new Neighbours(network.parameters.device, memory);
    this.head = network.readHead();
  }

  static async load(scorer: NetworkScorer, folder: string, key?: FolderKey) {
    const file = join(folder, FILE);
    const tensors = await readSafetensors(file, key);
    const [vectors, outputs, centre, weight] = ["vectors", "outputs", "centre", "weight"].map(
      (name) => tensors.get(name)?.data,
    );
    const { featureWidth, classes } = scorer.network;
    if (
      vectors instanceof Float32Array &&
      outputs instanceof Int32Array &&
      centre instanceof Float32Array &&
      weight?.length === 1 &&
      centre.length === featureWidth &&
      vectors.length === outputs.length * featureWidth &&
      outputs.every((output) => output >= 0 && output < classes)
    ) {
      return new NeighbourScorer(scorer, { vectors, outputs }, centre, Number(weight[0]));
    }
    throw new GlossaError("MODEL_DAMAGED", "The neighbours do not fit the encoder.", { file });
  }

  override get settings() {
    return { ...super.settings, neighbours: true };
  }

  override async logits(
    texts: readonly Texts[],
    { onProgress, sampling, ...options }: Supervision & { sampling?: Sampling } = {},
  ): Promise<Float32Array> {
    const { classes, featureWidth, parameters } = this.network;
    const parts: Float32Array[] = [];
    for (let start = 0; start < texts.length; start += TEXTS_AT_ONCE) {
      const some = texts.slice(start, start + TEXTS_AT_ONCE);
      const passages = some.map((own) => this.read(own));
      const features = (await embedPassages(this, passages, options)).flat();
      const logits = sampling
        ? await super.logits(some, { ...options, sampling })
        : parameters.device.run(() => {
            const input = tf.tensor(joinLogits(features), [some.length, featureWidth]);
            const weight = tf.tensor(this.head.weight, [classes, featureWidth]);
            const bias = tf.tensor(this.head.bias, [classes]);
            return linear(input, weight, { bias, exact: true }).dataSync<"float32">();
          });
      const queries = features.map((own) => unit(own.map((value, at) => value - this.centre[at])));
      const votes = this.neighbours.votes(joinLogits(queries), classes);
      const width = logits.length / some.length;
      const voteAt = (at: number) => votes[Math.floor(at / width) * classes + (at % classes)];
      parts.push(logits.map((logit, at) => logit + this.weight * voteAt(at)));
      onProgress?.({ stage: "Predicting", completed: start + some.length, total: texts.length });
    }
    return joinLogits(parts);
  }

  override async chunks(texts: Texts, options: Supervision) {
    return scoredApart(this, texts, await super.chunks(texts, options), options);
  }

  override files(task: Pick<Task<unknown>, "outputs" | "problem">) {
    const others = { centre: this.centre, weight: Float32Array.of(this.weight) };
    return super.files(task).set(FILE, this.neighbours.encode(others));
  }

  override dispose(): void {
    super.dispose();
    this.neighbours.dispose();
  }
}

/** The linear head's logits on a fold, whose positions are those of `features` and `labels`. */
interface Trial<Target> extends Fold {
  scored: HeldOut<Target>;
}

/**
 * Adds neighbours to a fitted head. The two count alike once each is calibrated on `tuning`.
 * `heldOut` is `audit` with the votes of its own training rows.
 */
export async function addNeighbours<Target>(
  scorer: NetworkScorer,
  data: Pick<Problem<Target>, "task" | "judge"> & { features: FrozenRows; labels: string[] },
  { tuning, audit, all }: { tuning: Trial<Target>; audit: Trial<Target>; all: number[] },
  signal?: AbortSignal,
) {
  const { task, judge, features, labels } = data;
  const outputs = task.outputs.length;
  const places = new Map(task.outputs.map((label, at) => [label, at]));
  const vectorsOf = (rows: number[]) => joinLogits(rows.map((at) => unit(features.rowOf(at))));
  const memoryOf = (rows: number[]): Memory => {
    const kept = rows.slice(0, MOST_REMEMBERED);
    const own = Int32Array.from(kept, (at) => places.get(labels[at]) ?? 0);
    return { vectors: vectorsOf(kept), outputs: own };
  };
  const votesOn = async ({ train, heldOut }: Fold) => {
    const neighbours = new Neighbours(scorer.network.parameters.device, memoryOf(train));
    const parts: Float32Array[] = [];
    try {
      for (let start = 0; start < heldOut.length; start += TEXTS_AT_ONCE) {
        await breathe(signal);
        parts.push(
          neighbours.votes(vectorsOf(heldOut.slice(start, start + TEXTS_AT_ONCE)), outputs),
        );
      }
    } finally {
      neighbours.dispose();
    }
    return joinLogits(parts);
  };

  const scaleOf = (heldOut: HeldOut<Target>) => judge(heldOut).task.affine().scales[0];
  const heldOut = tuning.heldOut.slice(0, WEIGHING_ROWS);
  const rows = tuning.scored.rows.slice(0, heldOut.length);
  const ofVotes = scaleOf({ rows, logits: await votesOn({ ...tuning, heldOut }) });
  const weight = Math.fround(ofVotes / scaleOf(tuning.scored));
  const votes = await votesOn(audit);
  const logits = audit.scored.logits.map((logit, at) => logit + weight * votes[at]);
  return {
    scorer: new NeighbourScorer(scorer, memoryOf(all), features.mean, weight),
    heldOut: { rows: audit.scored.rows, logits },
  };
}
