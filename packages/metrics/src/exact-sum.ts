import { GlossaError } from "@glossa/core";

/**
 * A sum that is rounded once, when it is read, so the order of its terms cannot change a single bit
 * (Shewchuk, 1997).
 */
export class ExactSum {
  /** Their true sum is that of the terms. They grow in magnitude, and their bits do not overlap. */
  parts: readonly number[] = [];

  add(...terms: readonly number[]): void {
    this.parts = terms.reduce(withTerm, this.parts);
  }

  value(): number {
    const { parts } = this;
    let sum = 0;
    for (let at = parts.length - 1; at >= 0; at--) {
      const rounded = sum + parts[at];
      const lost = parts[at] - (rounded - sum);
      sum = rounded;
      if (lost === 0) continue;
      // What looked like a tie between two doubles is none if smaller parts lean the same way.
      const leans = at > 0 && Math.sign(parts[at - 1]) === Math.sign(lost);
      const neighbour = sum + 2 * lost;
      return leans && neighbour - sum === 2 * lost ? neighbour : sum;
    }
    return sum;
  }
}

function withTerm(parts: readonly number[], term: number): number[] {
  const grown: number[] = [];
  let carry = term;
  for (const part of parts) {
    const sum = carry + part;
    const lost = Math.abs(carry) < Math.abs(part) ? carry - (sum - part) : part - (sum - carry);
    if (lost !== 0) grown.push(lost);
    carry = sum;
  }
  if (!Number.isFinite(carry)) {
    throw new GlossaError("INVALID_INPUT", `Adding ${term} makes the sum too large for a number.`);
  }
  if (carry !== 0) grown.push(carry);
  return grown;
}
