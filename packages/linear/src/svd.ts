import { breathe, option, parseOptions, Random } from "@glossa/core";
import * as v from "valibot";
import type { SparseMatrix } from "./sparse-matrix.js";

export interface TruncatedSvd {
  /** The largest first. There are fewer than were asked for if the matrix has a lower rank. */
  singularValues: Float64Array;
  /** `[columns, singularValues]`: the right singular vectors, onto which rows are projected. */
  components: Float32Array;
}

const schema = v.strictObject({
  rank: option.wholeNumber(1),
  iterations: v.optional(option.wholeNumber(1), 5),
  seed: v.optional(option.seed, 0),
  signal: v.optional(option.signal),
});
const OVERSAMPLING = 10;
const NEGLIGIBLE = 1e-10;

function dot(left: Float64Array, right: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < left.length; at++) sum += left[at] * right[at];
  return sum;
}

/** `AᵀA x` */
function gramTimes({ rows, offsets, indices, values }: SparseMatrix, vector: Float64Array) {
  const out = new Float64Array(vector.length);
  for (let row = 0; row < rows; row++) {
    const end = offsets[row + 1];
    let sum = 0;
    for (let at = offsets[row]; at < end; at++) sum += values[at] * vector[indices[at]];
    for (let at = offsets[row]; at < end; at++) out[indices[at]] += values[at] * sum;
  }
  return out;
}

/** Modified Gram-Schmidt, which leaves out a vector that the basis already spans. */
function extend(basis: Float64Array[], vector: Float64Array): void {
  const before = Math.sqrt(dot(vector, vector));
  for (const other of basis) {
    const overlap = dot(vector, other);
    for (let at = 0; at < vector.length; at++) vector[at] -= overlap * other[at];
  }
  const length = Math.sqrt(dot(vector, vector));
  if (length <= NEGLIGIBLE * before) return;
  for (let at = 0; at < vector.length; at++) vector[at] /= length;
  basis.push(vector);
}

/**
 * Rotates the rows of a positive semi-definite matrix until they are orthogonal (Hestenes, 1958).
 * Each is then an eigenvector times its eigenvalue.
 */
async function orthogonalize(rows: Float64Array[], signal?: AbortSignal): Promise<void> {
  for (let sweep = 0, isSettled = false; sweep < 30 && !isSettled; sweep++) {
    isSettled = true;
    for (const [place, first] of rows.entries()) {
      await breathe(signal);
      for (const second of rows.slice(place + 1)) {
        const [a, b, overlap] = [dot(first, first), dot(second, second), dot(first, second)];
        if (Math.abs(overlap) <= NEGLIGIBLE * Math.sqrt(a * b)) continue;
        isSettled = false;
        const angle = Math.atan2(2 * overlap, a - b) / 2;
        const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
        for (let at = 0; at < first.length; at++) {
          const kept = first[at];
          first[at] = cos * kept + sin * second[at];
          second[at] = cos * second[at] - sin * kept;
        }
      }
    }
  }
}

/**
 * The `rank` largest singular values and their vectors, by randomised subspace iteration (Halko et
 * al., 2011). On TF-IDF rows this is latent semantic analysis. Defaults: 5 `iterations`, `seed` 0.
 */
export async function truncatedSvd(
  matrix: SparseMatrix,
  options: { rank: number; iterations?: number; seed?: number; signal?: AbortSignal },
): Promise<TruncatedSvd> {
  const { rank, iterations, seed, signal } = parseOptions(schema, options);
  const { rows, columns } = matrix;
  const random = new Random(seed);
  let basis: Float64Array[] = Array.from(
    { length: Math.min(rank + OVERSAMPLING, rows, columns) },
    () => new Float64Array(columns).map(() => random.float() - 0.5),
  );
  for (let round = 0; round < iterations; round++) {
    const next: Float64Array[] = [];
    for (const vector of basis) {
      await breathe(signal);
      extend(next, gramTimes(matrix, vector));
    }
    basis = next;
  }
  const small: Float64Array[] = [];
  for (const vector of basis) {
    await breathe(signal);
    const image = gramTimes(matrix, vector);
    small.push(Float64Array.from(basis, (other) => dot(image, other)));
  }
  await orthogonalize(small, signal);
  const kept = small
    .map((vector) => ({ vector, value: Math.sqrt(dot(vector, vector)) }))
    .sort((a, b) => b.value - a.value)
    .filter(({ value }, at, all) => at < rank && value > NEGLIGIBLE * all[0].value);
  const components = new Float32Array(columns * kept.length);
  for (const [own, { vector, value }] of kept.entries()) {
    await breathe(signal);
    for (const [place, direction] of basis.entries()) {
      const share = vector[place] / value;
      for (let at = 0; at < columns; at++)
        components[at * kept.length + own] += share * direction[at];
    }
  }
  return { singularValues: Float64Array.from(kept, ({ value }) => Math.sqrt(value)), components };
}
