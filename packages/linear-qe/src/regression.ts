import { minimize } from "@glossa/linear";
import { mean, sigmoid } from "./columns.js";

export interface Line {
  weights: number[];
  bias: number;
}

export const onLine = ({ weights, bias }: Line, row: ArrayLike<number>) =>
  weights.reduce((total, weight, at) => total + weight * row[at], bias);

/** Ridge or logistic regression on standardised columns; the result takes them as they were. */
export async function fitLine(
  rows: readonly ArrayLike<number>[],
  targets: readonly number[],
  options: { logistic?: boolean; penalty: number; signal?: AbortSignal },
): Promise<Line> {
  const { logistic, penalty, signal } = options;
  const width = rows[0].length;
  const columns = Array.from({ length: width }, (_, at) => rows.map((row) => row[at]));
  const centres = columns.map(mean);
  const spreads = columns.map((own, at) => {
    const spread = Math.sqrt(mean(own.map((value) => (value - centres[at]) ** 2)));
    return spread > 1e-6 ? spread : Infinity;
  });
  const scaled = columns.map(
    (own, at) => new Float64Array(own.map((value) => (value - centres[at]) / spreads[at])),
  );
  scaled.push(new Float64Array(rows.length).fill(1));
  const outputs = new Float64Array(rows.length);
  const objective = (weights: Float32Array, gradient: Float32Array) => {
    outputs.fill(0);
    for (const [at, column] of scaled.entries()) {
      for (let row = 0; row < outputs.length; row++) outputs[row] += weights[at] * column[row];
    }
    let loss = 0;
    const errors = outputs.map((output, row) => {
      const softplus = Math.max(output, 0) + Math.log1p(Math.exp(-Math.abs(output)));
      loss += logistic ? softplus - targets[row] * output : (output - targets[row]) ** 2 / 2;
      return (logistic ? sigmoid(output) : output) - targets[row];
    });
    for (const [at, column] of scaled.entries()) {
      // The bias is held only enough to stay finite when all targets are alike.
      const strength = at < width ? penalty : 0.01;
      let slope = strength * weights[at];
      for (let row = 0; row < errors.length; row++) slope += errors[row] * column[row];
      gradient[at] = slope / rows.length;
      loss += (strength * weights[at] ** 2) / 2;
    }
    return loss / rows.length;
  };
  const { x } = await minimize(objective, new Float32Array(width + 1), { signal });
  const weights = spreads.map((spread, at) => x[at] / spread);
  return { weights, bias: x[width] - onLine({ weights, bias: 0 }, centres) };
}
