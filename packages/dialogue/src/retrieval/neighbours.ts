// How like a new cue each remembered one is.
import { breathe } from "@glossa/core";
import { type Device, linear, type Tensor, tf } from "@glossa/tensors";
import { type Cue, PARTS } from "./cues.js";

/** Of a cue's parts in the likeness. */
const PART_WEIGHTS = [0.65, 0.2, 0.15];
/** Of embeddings in the likeness of the first part. */
const MEANING_SHARE = 0.6;

/** For each column of one part, the cues that have it: from `offsets[column]` to the next. */
interface Postings {
  offsets: Int32Array;
  cues: Int32Array;
  values: Float32Array;
}

async function invert(cues: readonly Cue[], part: number, width: number, signal?: AbortSignal) {
  const offsets = new Int32Array(width + 1);
  for (const { terms } of cues) for (const column of terms[part].columns) offsets[column + 1]++;
  for (let column = 0; column < width; column++) offsets[column + 1] += offsets[column];
  const size = offsets[width];
  const postings = { offsets, cues: new Int32Array(size), values: new Float32Array(size) };
  const next = offsets.slice();
  for (const [cue, { terms }] of cues.entries()) {
    await breathe(signal);
    const { columns, values } = terms[part];
    for (let at = 0; at < columns.length; at++) {
      postings.cues[next[columns[at]]] = cue;
      postings.values[next[columns[at]]++] = values[at];
    }
  }
  return postings;
}

function lastMeanings(cues: readonly Cue[], weight: number): Tensor {
  const dimensions = cues[0].meaning.length / 2;
  const rows = new Float32Array(cues.length * dimensions);
  for (const [at, { meaning }] of cues.entries()) {
    rows.set(meaning.subarray(0, dimensions), at * dimensions);
  }
  return tf.mul(tf.tensor2d(rows, [cues.length, dimensions]), weight);
}

export class Neighbours {
  private constructor(
    private readonly device: Device,
    private readonly count: number,
    private readonly postings: Postings[],
    private readonly meanings: Tensor | undefined,
  ) {}

  /** `width` is the number of columns in a part. */
  static async index(device: Device, cues: readonly Cue[], width: number, signal?: AbortSignal) {
    const postings: Postings[] = [];
    for (let part = 0; part < PARTS; part++) postings.push(await invert(cues, part, width, signal));
    const meanings =
      cues[0].meaning.length > 0
        ? device.run(() => lastMeanings(cues, PART_WEIGHTS[0] * MEANING_SHARE))
        : undefined;
    return new Neighbours(device, cues.length, postings, meanings);
  }

  /** For each cue in turn, a weighted mean of cosines with each remembered one. */
  *likenesses(cues: readonly Cue[]): Generator<Float32Array> {
    const { count, meanings } = this;
    const all = meanings
      ? this.device.run(
          () => linear(lastMeanings(cues, 1), meanings, { exact: true }).dataSync() as Float32Array,
        )
      : new Float32Array(cues.length * count);
    for (const [at, cue] of cues.entries()) {
      const likeness = all.subarray(at * count, (at + 1) * count);
      for (let part = 0; part < PARTS; part++) this.addTerms(cue, part, likeness);
      yield likeness;
    }
  }

  private addTerms({ terms }: Cue, part: number, likeness: Float32Array): void {
    const { offsets, cues, values } = this.postings[part];
    const share = PART_WEIGHTS[part] * (part === 0 && this.meanings ? 1 - MEANING_SHARE : 1);
    for (const [at, column] of terms[part].columns.entries()) {
      const weight = share * terms[part].values[at];
      const end = offsets[column + 1];
      for (let entry = offsets[column]; entry < end; entry++) {
        likeness[cues[entry]] += weight * values[entry];
      }
    }
  }

  dispose(): void {
    this.meanings?.dispose();
  }
}
