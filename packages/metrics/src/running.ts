// Metrics of one number each. Their sums are exact, so no split into batches changes a value.

import { GlossaError, parseStored } from "@glossa/core";
import * as v from "valibot";
import { checkNumber, checkSameKind } from "./checks.js";
import { ExactSum } from "./exact-sum.js";

interface StoredMetric {
  formatVersion: 1;
  kind: string;
  sums: number[][];
  range: number[];
}

const finite = v.pipe(v.number(), v.finite());

/** What every one of them holds: some sums, and the least and greatest number seen. */
abstract class RunningMetric {
  abstract readonly kind: string;
  protected readonly total = new ExactSum();
  protected readonly weight = new ExactSum();
  protected range: [] | [least: number, greatest: number] = [];

  abstract value(): number;

  /** Adds everything that another metric of this kind has seen. */
  merge(other: this): this {
    checkSameKind(this, other);
    return this.absorb(other.toJSON());
  }

  /** Plain data, for `fromJSON`. */
  toJSON(): StoredMetric {
    const sums = [[...this.total.parts], [...this.weight.parts]];
    return { formatVersion: 1, kind: this.kind, sums, range: [...this.range] };
  }

  /** Restores what `toJSON` gave. Errors name `file`. */
  static fromJSON<Kind extends RunningMetric>(
    this: new () => Kind,
    data: unknown,
    file = "metric",
  ): Kind {
    const metric = new this();
    const parts = v.pipe(v.array(finite), v.maxLength(2100));
    const schema = v.object({
      formatVersion: v.literal(1),
      kind: v.literal(metric.kind),
      sums: v.strictTuple([parts, parts]),
      range: v.pipe(v.array(finite), v.maxLength(2)),
    });
    return metric.absorb(parseStored(schema, data, { file, code: "INVALID_TALLY" }));
  }

  protected cover(value: number): void {
    const [least = value, greatest = value] = this.range;
    this.range = [Math.min(least, value), Math.max(greatest, value)];
  }

  protected coverSpan(start: number, end: number): void {
    checkNumber("start", start);
    checkNumber("end", end, start);
    this.cover(start);
    this.cover(end);
  }

  protected seconds(): number {
    const [start = 0, end = 0] = this.range;
    return (end - start) / 1000;
  }

  protected addRatio(total: number, weight: number): this {
    checkNumber("total", total);
    checkNumber("count", weight, 0);
    if (weight === 0 && total !== 0) {
      throw new GlossaError("INVALID_INPUT", `A total of ${total} cannot have a count of 0.`);
    }
    this.total.add(total);
    this.weight.add(weight);
    return this;
  }

  private absorb({ sums: [total, weight], range }: StoredMetric): this {
    this.total.add(...total);
    this.weight.add(...weight);
    for (const value of range) this.cover(value);
    return this;
  }
}

/** A total. */
export class SumMetric extends RunningMetric {
  readonly kind = "sum";

  add(value: number): this {
    checkNumber("value", value);
    this.total.add(value);
    return this;
  }

  value(): number {
    return this.total.value();
  }
}

/** A total over a count, divided when it is read; 0 while the count is. */
export class AverageMetric extends RunningMetric {
  readonly kind = "average";

  /** Adds the `total` of `count` cases, by default of one. */
  add(total: number, count = 1): this {
    return this.addRatio(total, count);
  }

  value(): number {
    return this.total.value() / (this.weight.value() || 1);
  }
}

/** e to the mean loss per token, raised once, after all merging; NaN without tokens. */
export class PerplexityMetric extends RunningMetric {
  readonly kind = "perplexity";

  /** Adds the summed cross-entropy, in nats, of so many tokens. */
  add(summedLoss: number, tokens: number): this {
    return this.addRatio(summedLoss, tokens);
  }

  value(): number {
    return Math.exp(this.total.value() / this.weight.value());
  }
}

abstract class Extreme extends RunningMetric {
  add(value: number): this {
    checkNumber("value", value);
    this.cover(value);
    return this;
  }
}

/** The least value; NaN without one. */
export class MinMetric extends Extreme {
  readonly kind = "min";

  value(): number {
    return this.range[0] ?? Number.NaN;
  }
}

/** The greatest value; NaN without one. */
export class MaxMetric extends Extreme {
  readonly kind = "max";

  value(): number {
    return this.range[1] ?? Number.NaN;
  }
}

/** Seconds from the earliest start to the latest end, so that parallel work counts once. */
export class TimerMetric extends RunningMetric {
  readonly kind = "timer";

  /** Times are milliseconds since 1970. The `end` defaults to now. */
  add(start: number, end = Math.max(start, Date.now())): this {
    this.coverSpan(start, end);
    return this;
  }

  value(): number {
    return this.seconds();
  }
}

/** A count per second, from the earliest start to the latest end; 0 until time has passed. */
export class RateMetric extends RunningMetric {
  readonly kind = "rate";

  /** Times are milliseconds since 1970. The `end` defaults to now. */
  add(count: number, start: number, end = Math.max(start, Date.now())): this {
    checkNumber("count", count, 0);
    this.coverSpan(start, end);
    this.total.add(count);
    return this;
  }

  value(): number {
    const seconds = this.seconds();
    return seconds === 0 ? 0 : this.total.value() / seconds;
  }
}
