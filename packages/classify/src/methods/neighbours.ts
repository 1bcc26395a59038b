// Kernel ridge regression on the nearest training rows of a text (Bottou and Vapnik, 1992). It is as
// accurate as the regression on all rows, has nothing to train, and draws boundaries that a linear
// head cannot.
import { encodeSafetensors, type StoredTensor } from "@glossa/core";
import { type Device, linear, type Tensor, tf } from "@glossa/tensors";
import { rowsOf } from "../tasks/task.js";

const NEAREST = 48;
/** The kernel is `exp(SHARPNESS * (cosine - 1))`. */
const SHARPNESS = 2;
const RIDGE = 0.05;

function dot(first: Float32Array, second: Float32Array): number {
  let [even, odd, at] = [0, 0, 0];
  for (; at + 1 < first.length; at += 2) {
    even += first[at] * second[at];
    odd += first[at + 1] * second[at + 1];
  }
  return even + odd + (at < first.length ? first[at] * second[at] : 0);
}

export function unit(values: Float32Array): Float32Array {
  const length = Math.sqrt(dot(values, values)) || 1;
  return values.map((value) => value / length);
}

/** The places of the highest values, the highest first. */
function highest(values: Float32Array, count: number): number[] {
  const places: number[] = [];
  for (let at = 0; at < values.length; at++) {
    if (places.length === count && values[at] <= values[places[count - 1]]) continue;
    let rank = Math.min(places.length, count - 1);
    for (; rank > 0 && values[places[rank - 1]] < values[at]; rank--) {
      places[rank] = places[rank - 1];
    }
    places[rank] = at;
  }
  return places;
}

/** Solves a positive definite system by Cholesky's method, in place. It reads the lower triangle. */
function solve(matrix: Float64Array[], values: Float64Array): Float64Array {
  for (const [row, own] of matrix.entries()) {
    for (let column = 0; column <= row; column++) {
      let sum = own[column];
      for (let at = 0; at < column; at++) sum -= own[at] * matrix[column][at];
      own[column] = column === row ? Math.sqrt(sum) : sum / matrix[column][column];
    }
    for (let at = 0; at < row; at++) values[row] -= own[at] * values[at];
    values[row] /= own[row];
  }
  for (let row = values.length - 1; row >= 0; row--) {
    values[row] /= matrix[row][row];
    for (let at = 0; at < row; at++) values[at] -= matrix[row][at] * values[row];
  }
  return values;
}

export interface Memory {
  /** `[rows, width]`, centred and of unit length. */
  vectors: Float32Array;
  /** The output of each row's label. */
  outputs: Int32Array;
}

export class Neighbours {
  private readonly rows: Float32Array[];
  private readonly matrix: Tensor;

  constructor(
    private readonly device: Device,
    private readonly memory: Memory,
  ) {
    const shape = [memory.outputs.length, memory.vectors.length / memory.outputs.length];
    this.rows = rowsOf(memory.vectors, shape[1]);
    this.matrix = device.run(() => tf.tensor(memory.vectors, shape));
  }

  /** `[queries, outputs]`: near 1 for the label of a query's neighbours, and near 0 for the others. */
  votes(queries: Float32Array, outputs: number): Float32Array {
    const { rows, memory } = this;
    const shape = [queries.length / rows[0].length, rows[0].length];
    const cosines = this.device.run(() =>
      linear(tf.tensor(queries, shape), this.matrix, { exact: true }).dataSync<"float32">(),
    );
    const kernel = (cosine: number) => Math.exp(SHARPNESS * (cosine - 1));
    const votes = new Float32Array(shape[0] * outputs);
    for (const [query, own] of rowsOf(cosines, rows.length).entries()) {
      const nearest = highest(own, NEAREST);
      const gram = nearest.map((row, place) => {
        const line = new Float64Array(place + 1);
        for (let at = 0; at < place; at++) line[at] = kernel(dot(rows[row], rows[nearest[at]]));
        line[place] = 1 + RIDGE;
        return line;
      });
      const weights = solve(
        gram,
        Float64Array.from(nearest, (row) => kernel(own[row])),
      );
      for (const [at, row] of nearest.entries()) {
        votes[query * outputs + memory.outputs[row]] += weights[at];
      }
    }
    return votes;
  }

  /** A safetensors file of the memory and these other tensors. */
  encode(others: Record<string, Float32Array>): Uint8Array[] {
    const all = Object.entries({ ...this.memory, ...others });
    const tensors = all.map(([name, data]): [string, StoredTensor] => [
      name,
      { shape: [data.length], data },
    ]);
    return encodeSafetensors(new Map(tensors));
  }

  dispose(): void {
    this.matrix.dispose();
  }
}
