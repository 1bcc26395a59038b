// Fitting a linear head on the features of a frozen encoder, with the products on a device.
import type { Supervision } from "@glossa/core";
import { minimize } from "@glossa/linear";
import { Gradients, linear, offsetsOf, pool, type Tensor, tf } from "@glossa/tensors";
import type { HeadWeights } from "@glossa/transformer";
import { type Row, rowsOf, type Task } from "../tasks/task.js";
import { type NetworkScorer, type Passage, sharesOf, tokensOf } from "./network-scorer.js";

/** `[outputs, width]` weights, then `[outputs]` biases. */
export type Coefficients = Float32Array;

export interface Regression {
  coefficients: Coefficients;
  /** The objective at each evaluation that lowered it. */
  losses: number[];
}

/** Rows, and tokens, embedded between two looks at the stop signal. */
const AT_ONCE = { rows: 128, tokens: 8192 };

/** A mean of logits is the logit of the mean, so one row of features can stand for all chunks. */
function meanOf(chunks: Float32Array[], passage: Passage): Float32Array {
  const shares = sharesOf(passage);
  return chunks[0].map((_, at) => chunks.reduce((sum, row, of) => sum + row[at] * shares[of], 0));
}

type Embedding = Supervision & { stopSignal?: AbortSignal; least?: number };

/** Each passage's features; after a stop, only as many as it has, but at least `least`. */
export async function embedPassages(
  scorer: NetworkScorer,
  passages: readonly Passage[],
  { signal, stopSignal, onProgress, onWarning, least = 0 }: Embedding,
): Promise<Float32Array[][]> {
  const { network, chunking } = scorer;
  const features: Float32Array[][] = [];
  while (features.length < passages.length && (features.length < least || !stopSignal?.aborted)) {
    let tokens = 0;
    const part = passages
      .slice(features.length, features.length + AT_ONCE.rows)
      .filter((passage) => {
        const fits = tokens < AT_ONCE.tokens;
        tokens += tokensOf(passage);
        return fits;
      });
    const chunks = part.flatMap((passage) => passage.chunks);
    const rows = rowsOf(
      await network.features(chunks, { signal, onWarning }),
      network.featureWidth,
    );
    for (const passage of part) {
      const own = rows.splice(0, passage.chunks.length);
      features.push(own.length > 1 && chunking?.pooling === "mean" ? [meanOf(own, passage)] : own);
    }
    onProgress?.({ stage: "Embedding", completed: features.length, total: passages.length });
  }
  return features;
}

/** Passages' features, centred and scaled to about unit length, which L-BFGS needs to be quick. */
export class FrozenRows {
  private readonly width: number;
  readonly mean: Float32Array;
  private readonly scale: number;

  /** Takes the features over: for each passage one row, or under `max` one for each chunk. */
  private constructor(
    private readonly scorer: NetworkScorer,
    private readonly features: Float32Array[][],
  ) {
    this.width = scorer.network.featureWidth;
    const rows = features.flat();
    const sums = new Float64Array(this.width);
    for (const row of rows) for (let at = 0; at < row.length; at++) sums[at] += row[at];
    this.mean = Float32Array.from(sums, (sum) => sum / rows.length);
    this.scale = 1 / Math.sqrt(this.width);
    for (const row of rows) {
      for (let at = 0; at < row.length; at++) row[at] = (row[at] - this.mean[at]) * this.scale;
    }
  }

  static async embed(
    scorer: NetworkScorer,
    passages: readonly Passage[],
    options: Embedding,
  ): Promise<FrozenRows> {
    return new FrozenRows(scorer, await embedPassages(scorer, passages, options));
  }

  get count(): number {
    return this.features.length;
  }

  /** The features of a passage that has one row of them. */
  rowOf(position: number): Float32Array {
    return this.features[position][0];
  }

  /** Minimises the summed loss of some rows plus the squared weights over twice `cost`. */
  async fit<Target>(
    task: Task<Target>,
    rows: readonly (Row<Target> & { position: number })[],
    options: { cost: number; start?: Coefficients; signal?: AbortSignal },
  ): Promise<Regression> {
    const { classes, parameters } = this.scorer.network;
    const { cost, signal, start = new Float32Array(classes * (this.width + 1)) } = options;
    // A squared error needs a stronger penalty than a log loss, for the same effect.
    const penalty = (task.problem === "regression" ? 10 : 1) / (cost * rows.length);
    const lossOf = task.lossOf(rows);
    const shares = Float32Array.from(rows, ({ weight = 1 }) => weight / rows.length);
    const selected = this.select(rows.map(({ position }) => position));
    const losses: number[] = [];
    const objective = (coefficients: Float32Array, gradient: Float32Array) =>
      parameters.device.run(() => {
        const [weight, bias] = this.split(coefficients);
        const gradients = new Gradients([weight, bias]);
        try {
          const loss = () => lossOf(selected.logits(weight, bias));
          const ofRows = gradients.accumulate(loss, tf.tensor(shares)).dataSync();
          gradient.set(gradients.dense(weight).dataSync());
          gradient.set(gradients.dense(bias).dataSync(), weight.size);
          let value = 0;
          for (let row = 0; row < rows.length; row++) value += ofRows[row] * shares[row];
          for (let at = 0; at < weight.size; at++) {
            value += (penalty / 2) * coefficients[at] ** 2;
            gradient[at] += penalty * coefficients[at];
          }
          if (value < (losses.at(-1) ?? Infinity)) losses.push(value);
          return value;
        } finally {
          gradients.dispose();
        }
      });
    try {
      const limits = { maxIterations: 150, tolerance: penalty / 4, signal };
      return { coefficients: (await minimize(objective, start, limits)).x, losses };
    } finally {
      selected.dispose();
    }
  }

  logits(positions: number[], coefficients: Coefficients): Float32Array {
    const selected = this.select(positions);
    try {
      const { device } = this.scorer.network.parameters;
      return device.run(() => selected.logits(...this.split(coefficients)).dataSync<"float32">());
    } finally {
      selected.dispose();
    }
  }

  /** These coefficients as a head that reads the features as they came. */
  headOf(coefficients: Coefficients): HeadWeights {
    const { width, mean, scale } = this;
    const size = this.scorer.network.classes * width;
    const weight = coefficients.subarray(0, size).map((value) => value * scale);
    const bias = coefficients.slice(size);
    for (let at = 0; at < size; at++) bias[Math.floor(at / width)] -= weight[at] * mean[at % width];
    return { weight, bias };
  }

  private select(positions: number[]) {
    const { features, width, scorer } = this;
    const rows = positions.flatMap((at) => features[at]);
    const values = new Float32Array(rows.length * width);
    for (const [at, row] of rows.entries()) values.set(row, at * width);
    const input = scorer.network.parameters.device.run(() =>
      tf.tensor(values, [rows.length, width]),
    );
    const offsets = offsetsOf(positions.map((at) => features[at].length));
    return {
      logits(weight: Tensor, bias: Tensor): Tensor {
        const logits = linear(input, weight, { bias, exact: true });
        return rows.length > positions.length ? pool(logits, offsets, "max") : logits;
      },
      dispose: () => input.dispose(),
    };
  }

  private split(coefficients: Coefficients): [weight: Tensor, bias: Tensor] {
    const [outputs, width] = [this.scorer.network.classes, this.width];
    const weight = tf.tensor(coefficients.subarray(0, outputs * width), [outputs, width]);
    return [weight, tf.tensor(coefficients.subarray(outputs * width), [outputs])];
  }
}
