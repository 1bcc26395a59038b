import { GlossaError } from "@glossa/core";

type Vector = ArrayLike<number>;

const ZERO = Number.NEGATIVE_INFINITY;

function pairwise(a: Vector, b: Vector, operation: (x: number, y: number) => number): number[] {
  if (a.length !== b.length) {
    throw new GlossaError("INVALID_INPUT", `The vectors have ${a.length} and ${b.length} entries.`);
  }
  return Array.from(a, (x, at) => operation(x, b[at]));
}

export function logAdd(x: number, y: number): number {
  if (x === y) return x + Math.LN2;
  return Math.max(x, y) + Math.log1p(Math.exp(-Math.abs(x - y)));
}

/** Each branch is accurate where the other cancels (Mächler, 2012). */
function logSubtract(x: number, y: number): number {
  if (y > x) {
    throw new GlossaError("INVALID_INPUT", `e^${x} - e^${y} is negative and has no logarithm.`);
  }
  if (y === ZERO) return x;
  const gap = y - x;
  return x + (gap > -Math.LN2 ? Math.log(-Math.expm1(gap)) : Math.log1p(-Math.exp(gap)));
}

const sum = (a: Vector): number => Array.from(a).reduce(logAdd, ZERO);
const multiply = (a: Vector, b: Vector): number[] => pairwise(a, b, (x, y) => x + y);

/**
 * Arithmetic on vectors of natural logarithms, named for what it does to the numbers that they
 * stand for. Nothing underflows, and `-Infinity` is zero.
 */
export const logDomain = {
  fromLinear: (a: Vector): number[] => Array.from(a, Math.log),
  toLinear: (a: Vector): number[] => Array.from(a, Math.exp),
  add: (a: Vector, b: Vector): number[] => pairwise(a, b, logAdd),
  /** A negative difference is an error. */
  subtract: (a: Vector, b: Vector): number[] => pairwise(a, b, logSubtract),
  multiply,
  divide: (a: Vector, b: Vector): number[] => pairwise(a, b, (x, y) => x - y),
  sum,
  dot: (a: Vector, b: Vector): number => sum(multiply(a, b)),
  /** Scales to a sum of one. Zeros alone stay zeros. */
  normalize(a: Vector): number[] {
    const total = sum(a);
    return Array.from(a, (x) => (total === ZERO ? x : x - total));
  },
} as const;
