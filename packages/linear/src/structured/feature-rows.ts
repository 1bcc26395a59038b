import { SparseMatrix } from "../sparse-matrix.js";
import type { LabelDictionary } from "./dictionary.js";

/** Gathers rows of named features as sparse matrices, so that each name is looked up only once. */
export class FeatureRows {
  private offsets = [0];
  private indices: number[] = [];
  private values: number[] = [];

  /** With `grow`, a new name joins the dictionary. By default it is left out of the row. */
  constructor(
    private readonly dictionary: LabelDictionary,
    private readonly options: { grow?: boolean } = {},
  ) {}

  /** A numeric feature, or a binary one with the default value of 1. Add a name once to a row. */
  add(name: string, value = 1): void {
    if (value === 0) return;
    const id = this.options.grow ? this.dictionary.add(name) : this.dictionary.find(name);
    if (id < 0) return;
    this.indices.push(id);
    this.values.push(value);
  }

  /** A binary feature for the interval that holds `value`, among rising `edges`. */
  addQuantized(name: string, value: number, edges: readonly number[]): void {
    const above = edges.findIndex((edge) => value < edge);
    if (above < 0) this.add(`${name}>=${edges.at(-1)}`);
    else this.add(`${above > 0 ? `${edges[above - 1]}<=` : ""}${name}<${edges[above]}`);
  }

  endRow(): void {
    this.offsets.push(this.indices.length);
  }

  /** The rows that were ended since the last call. */
  take(): SparseMatrix {
    const matrix = new SparseMatrix({
      columns: this.dictionary.names.length,
      offsets: new Int32Array(this.offsets),
      indices: new Int32Array(this.indices),
      values: new Float32Array(this.values),
    });
    [this.offsets, this.indices, this.values] = [[0], [], []];
    return matrix;
  }
}
