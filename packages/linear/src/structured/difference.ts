import type { Structure } from "./parts.js";

/** The features of the right parts minus those of a rival's, for one block of weights. */
class BlockDifference {
  readonly values: Float64Array;
  /** Where `values` may be other than 0. */
  readonly touched: number[] = [];
  private readonly isTouched: Uint8Array;

  constructor(size: number) {
    this.values = new Float64Array(size);
    this.isTouched = new Uint8Array(size);
  }

  add(weight: number, value: number): void {
    if (!this.isTouched[weight]) this.touched.push(weight);
    this.isTouched[weight] = 1;
    this.values[weight] += value;
  }

  clear(): void {
    for (const weight of this.touched) this.values[weight] = this.isTouched[weight] = 0;
    this.touched.length = 0;
  }
}

/** The direction of an update, which costs only as much as the parts that differ. */
export class Difference {
  readonly blocks: BlockDifference[];

  constructor(
    sizes: readonly number[],
    private readonly states: readonly number[],
  ) {
    this.blocks = sizes.map((size) => new BlockDifference(size));
  }

  /** `signs` holds, for each part, 1 if only the truth has it and -1 if only the rival does. */
  set(input: Structure, signs: Int8Array): void {
    let part = 0;
    for (const [block, { rows, offsets, indices, values }] of input.blocks.entries()) {
      const own = this.blocks[block];
      const width = this.states[block];
      own.clear();
      for (let row = 0; row < rows; row++) {
        for (let state = 0; state < width; state++) {
          const sign = signs[part++];
          if (sign === 0) continue;
          for (let at = offsets[row]; at < offsets[row + 1]; at++) {
            own.add(indices[at] * width + state, sign * values[at]);
          }
        }
      }
    }
  }

  squaredNorm(): number {
    let sum = 0;
    for (const { touched, values } of this.blocks) for (const at of touched) sum += values[at] ** 2;
    return sum;
  }

  addTo(weights: readonly (Float32Array | Float64Array)[], factor: number): void {
    for (const [block, { touched, values }] of this.blocks.entries()) {
      const own = weights[block];
      for (const at of touched) own[at] += factor * values[at];
    }
  }
}
