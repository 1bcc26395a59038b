/** Dense vectors of one width. */
export type Rows = readonly Float32Array[];

export function dot(left: Float32Array, right: Float32Array): number {
  // Four sums do not wait for one another.
  let a = 0;
  let b = 0;
  let c = 0;
  let d = 0;
  let at = 0;
  for (const end = left.length - 3; at < end; at += 4) {
    a += left[at] * right[at];
    b += left[at + 1] * right[at + 1];
    c += left[at + 2] * right[at + 2];
    d += left[at + 3] * right[at + 3];
  }
  for (; at < left.length; at++) a += left[at] * right[at];
  return a + b + c + d;
}

export function addTo(sum: Float32Array, vector: Float32Array, weight = 1): Float32Array {
  for (let at = 0; at < sum.length; at++) sum[at] += weight * vector[at];
  return sum;
}

export function scale(vector: Float32Array, factor: number): Float32Array {
  for (let at = 0; at < vector.length; at++) vector[at] *= factor;
  return vector;
}

/** Scales to unit length, in place. A zero vector stays zero. */
export function normalize(vector: Float32Array): Float32Array {
  return scale(vector, 1 / (Math.sqrt(dot(vector, vector)) || 1));
}

export const isZero = (vector: Float32Array) => vector.every((value) => value === 0);

export function concatenate(parts: Rows): Float32Array {
  const whole = new Float32Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

export function zeros(count: number, width: number): Float32Array[] {
  return Array.from({ length: count }, () => new Float32Array(width));
}

/** The mean and the size of each cluster. A row with a negative label is in none. */
export function clusterMeans(rows: Rows, labels: ArrayLike<number>, count: number) {
  const means = zeros(count, rows[0]?.length ?? 0);
  const sizes = new Array<number>(count).fill(0);
  for (const [at, row] of rows.entries()) {
    if (labels[at] < 0) continue;
    addTo(means[labels[at]], row);
    sizes[labels[at]]++;
  }
  for (const [cluster, mean] of means.entries()) scale(mean, 1 / (sizes[cluster] || 1));
  return { means, sizes };
}

/** The first place below `count` with the highest score, or -1 if none is above minus infinity. */
export function bestOf(count: number, score: (at: number) => number): number {
  let best = -1;
  let highest = Number.NEGATIVE_INFINITY;
  for (let at = 0; at < count; at++) {
    const value = score(at);
    if (value > highest) {
      best = at;
      highest = value;
    }
  }
  return best;
}

/** Keeps the `size` highest of the scores that it is offered, highest first. */
export class Shortlist {
  readonly items: number[] = [];
  readonly scores: number[] = [];

  constructor(private readonly size: number) {}

  offer(item: number, score: number): void {
    const { items, scores, size } = this;
    if (scores.length === size && score <= scores[size - 1]) return;
    let at = Math.min(scores.length, size - 1);
    for (; at > 0 && scores[at - 1] < score; at--) {
      scores[at] = scores[at - 1];
      items[at] = items[at - 1];
    }
    scores[at] = score;
    items[at] = item;
  }
}
