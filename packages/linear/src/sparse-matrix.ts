import { GlossaError } from "@glossa/core";

/**
 * Compressed sparse rows. Row `r` holds the entries from `offsets[r]` up to `offsets[r + 1]` of
 * `indices` (their columns, each at most once, in any order) and `values`.
 */
export class SparseMatrix {
  readonly rows: number;
  readonly columns: number;
  readonly offsets: Int32Array;
  readonly indices: Int32Array;
  readonly values: Float32Array;

  /** Checks the arrays and keeps them, without a copy. */
  constructor(parts: Pick<SparseMatrix, "columns" | "offsets" | "indices" | "values">) {
    this.rows = parts.offsets.length - 1;
    this.columns = parts.columns;
    this.offsets = parts.offsets;
    this.indices = parts.indices;
    this.values = parts.values;
    const flaw = flawOf(this);
    if (flaw) throw new GlossaError("INVALID_INPUT", `A sparse matrix needs ${flaw}.`);
  }

  /** A copy of full rows, `[rows, columns]`, from several arrays one below the other. */
  static dense(parts: readonly Float32Array[], columns: number): SparseMatrix {
    const values = joined(parts, Float32Array);
    const indices = new Int32Array(values.length);
    for (let at = 0; at < indices.length; at++) indices[at] = at % columns;
    const offsets = new Int32Array(Math.floor(values.length / columns) + 1);
    for (let row = 0; row < offsets.length; row++) offsets[row] = row * columns;
    return new SparseMatrix({ columns, offsets, indices, values });
  }

  /** A copy of matrices of the same width, one below the other. */
  static stack(parts: readonly SparseMatrix[]): SparseMatrix {
    const columns = parts[0]?.columns ?? 0;
    const offsets = [0];
    for (const [at, part] of parts.entries()) {
      if (part.columns !== columns) {
        const problem = `The matrix at index ${at} has ${part.columns} columns, not ${columns}.`;
        throw new GlossaError("INVALID_INPUT", problem);
      }
      const before = offsets[offsets.length - 1];
      for (const offset of part.offsets.subarray(1)) offsets.push(before + offset);
    }
    return new SparseMatrix({
      columns,
      offsets: Int32Array.from(offsets),
      indices: joined(
        parts.map(({ indices }) => indices),
        Int32Array,
      ),
      values: joined(
        parts.map(({ values }) => values),
        Float32Array,
      ),
    });
  }

  /** A copy of the given rows, in the given order. A row may be named more than once. */
  select(rows: ArrayLike<number>): SparseMatrix {
    const offsets = new Int32Array(rows.length + 1);
    for (let at = 0; at < rows.length; at++) {
      const row = rows[at];
      if (!Number.isInteger(row) || row < 0 || row >= this.rows) {
        throw new GlossaError("INVALID_INPUT", `There is no row ${row} among ${this.rows} rows.`);
      }
      offsets[at + 1] = offsets[at] + this.offsets[row + 1] - this.offsets[row];
    }
    const indices = new Int32Array(offsets[rows.length]);
    const values = new Float32Array(indices.length);
    for (let at = 0; at < rows.length; at++) {
      const start = this.offsets[rows[at]];
      const end = this.offsets[rows[at] + 1];
      indices.set(this.indices.subarray(start, end), offsets[at]);
      values.set(this.values.subarray(start, end), offsets[at]);
    }
    return new SparseMatrix({ columns: this.columns, offsets, indices, values });
  }
}

export function joined<Entries extends Int32Array | Float32Array>(
  parts: readonly ArrayLike<number>[],
  Kind: new (length: number) => Entries,
): Entries {
  const whole = new Kind(checkEntries(parts.reduce((total, part) => total + part.length, 0)));
  let filled = 0;
  for (const part of parts) {
    whole.set(part, filled);
    filled += part.length;
  }
  return whole;
}

function flawOf({ rows, columns, offsets, indices, values }: SparseMatrix): string | undefined {
  if (!Number.isInteger(columns) || columns < 0) return `a count of columns, not ${columns}`;
  if (indices.length !== values.length) return "as many indices as values";
  const rising = offsets.every((offset, row) => (row ? offset >= offsets[row - 1] : offset === 0));
  if (!rising || offsets[rows] !== values.length) {
    return `offsets that rise from 0 to ${values.length}`;
  }
  for (let at = 0; at < indices.length; at++) {
    if (indices[at] < 0 || indices[at] >= columns) {
      return `indices from 0 to ${columns - 1}, not ${indices[at]}`;
    }
    if (!Number.isFinite(values[at])) return `finite values, not ${values[at]}`;
  }
  return undefined;
}

const MAX_ENTRIES = 2 ** 30;

/** Gathers a matrix row by row. */
export class SparseBuilder {
  private readonly offsets = [0];
  private indices: Int32Array;
  private values: Float32Array;
  private length = 0;

  constructor(
    private readonly columns: number,
    expectedEntries = 1024,
  ) {
    this.indices = new Int32Array(checkEntries(expectedEntries));
    this.values = new Float32Array(expectedEntries);
  }

  push(column: number, value: number): void {
    if (this.length === this.indices.length) this.grow();
    this.indices[this.length] = column;
    this.values[this.length++] = value;
  }

  endRow(): void {
    this.offsets.push(this.length);
  }

  build(): SparseMatrix {
    return new SparseMatrix({
      columns: this.columns,
      offsets: Int32Array.from(this.offsets),
      indices: this.indices.subarray(0, this.length),
      values: this.values.subarray(0, this.length),
    });
  }

  private grow(): void {
    const { indices, values } = this;
    const capacity = Math.min(MAX_ENTRIES, Math.ceil(checkEntries(this.length + 1) * 1.5));
    this.indices = new Int32Array(capacity);
    this.values = new Float32Array(capacity);
    this.indices.set(indices);
    this.values.set(values);
  }
}

function checkEntries(entries: number): number {
  if (entries <= MAX_ENTRIES) return entries;
  throw new GlossaError("TOO_LARGE", `A sparse matrix holds ${MAX_ENTRIES} entries at most.`, {
    remedy: "Use fewer rows or shorter texts.",
  });
}

/** Throws unless the rows are as wide as those that a model was trained on. */
export function checkWidth(rows: SparseMatrix, features: number): void {
  if (rows.columns === features) return;
  throw new GlossaError(
    "INVALID_INPUT",
    `The rows have ${rows.columns} columns, but the model has ${features} features.`,
    { remedy: "Use the vectorizer that the model was trained with." },
  );
}
