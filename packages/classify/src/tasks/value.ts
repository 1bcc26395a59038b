// A number for each text. The output is the value less the training mean, in standard deviations.
import { option } from "@glossa/core";
import { softmaxRows, trainLinearOutputs } from "@glossa/linear";
import { type RegressionMetrics, RegressionTally } from "@glossa/metrics";
import { tf } from "@glossa/tensors";
import * as v from "valibot";
import { shown } from "../inputs.js";
import type { HeldOut, Row, Task } from "./task.js";

/** Active learning needs answers to choose between: these, each as likely as it is near. */
const LEVELS = Float32Array.of(-2, -1, 0, 1, 2);
const LEVEL_VARIANCE = 0.25;

export const valueSchema = v.object({
  mean: v.pipe(v.number(), v.finite()),
  deviation: option.positive,
});

type Contract = Task<number, { value: number }, RegressionMetrics>;

export class ValueTask implements Contract {
  readonly problem = "regression";
  readonly outputs = ["value"];

  constructor(readonly settings: v.InferOutput<typeof valueSchema>) {}

  static of(values: readonly number[]): ValueTask {
    const average = (terms: readonly number[]) =>
      terms.reduce((sum, term) => sum + term / terms.length, 0);
    const mean = average(values);
    const deviation = Math.sqrt(average(values.map((value) => (value - mean) ** 2)));
    return new ValueTask({ mean, deviation: deviation || 1 });
  }

  labelsOf(): string[] {
    return [];
  }

  names() {
    return [];
  }

  lossOf: Contract["lossOf"] = (rows) => {
    const goals = this.goalsOf(rows);
    return (logits) => {
      const errors = tf.sub(tf.reshape(logits, [rows.length]), tf.tensor(goals));
      return tf.mul(tf.square(errors), 0.5);
    };
  };

  trainLinear: Contract["trainLinear"] = (matrix, rows, options) =>
    trainLinearOutputs(matrix, () => this.goalsOf(rows), {
      ...options,
      outputs: 1,
      loss: "squared",
    });

  calibrated(): this {
    return this;
  }

  affine() {
    return { scales: [1], offsets: [0] };
  }

  doubt(truth: number, logits: Float32Array) {
    const { value } = this.predict(logits);
    const strength = Math.abs(value - truth) / this.settings.deviation;
    const suggested = String(Number(value.toPrecision(4)));
    return strength > 1.5 ? { label: String(truth), suggested, strength } : undefined;
  }

  predict([output]: Float32Array): { value: number } {
    return { value: this.settings.mean + this.settings.deviation * output };
  }

  assess(heldOut: HeldOut<number>) {
    const tally = new RegressionTally();
    for (const { truth, predicted } of this.points(heldOut)) tally.add(truth, predicted);
    const metrics = tally.summary();
    const { count, ...headline } = metrics;
    const loss = (metrics.rmse / this.settings.deviation) ** 2 / 2;
    return { metrics, headline, score: -loss, loss };
  }

  report: Contract["report"] = async (basics, heldOut) => {
    const { regressionReport } = await import("@glossa/report");
    const points = this.points(heldOut);
    const errorOf = ({ truth, predicted }: (typeof points)[number]) => Math.abs(truth - predicted);
    const mistakes = points.map((point, at) => ({ ...point, text: shown(heldOut.rows[at]) }));
    return regressionReport({
      ...basics,
      metrics: points.length > 0 ? this.assess(heldOut).metrics : undefined,
      points,
      mistakes: mistakes.sort((a, b) => errorOf(b) - errorOf(a)),
    });
  };

  claims([output]: Float32Array) {
    return [{ strength: (logits: Float32Array) => this.predict(logits).value, isLow: output < 0 }];
  }

  answers([output]: Float32Array): Float64Array[] {
    const nearness = LEVELS.map((level) => -((output - level) ** 2) / (2 * LEVEL_VARIANCE));
    return [softmaxRows(nearness, LEVELS.length)];
  }

  private goalsOf(rows: readonly Row<number>[]): Float32Array {
    const { mean, deviation } = this.settings;
    return Float32Array.from(rows, ({ target }) => (target - mean) / deviation);
  }

  private points({ rows, logits }: HeldOut<number>) {
    return rows.map(({ target }, at) => ({
      truth: target,
      predicted: this.predict(logits.subarray(at)).value,
    }));
  }
}
