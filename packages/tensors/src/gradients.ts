import { GlossaError } from "@glossa/core";
import * as tf from "@tensorflow/tfjs-core";
import { distinctRows } from "./operations/rows.js";
import { type Gradient, isSparse, onTape, type TapeNode, toDense, valuesOf } from "./tape.js";

function sum(first: Gradient, second: Gradient, shape: number[]): Gradient {
  if (!isSparse(first) || !isSparse(second)) {
    return tf.add(toDense(first, shape), toDense(second, shape));
  }
  const { rows, slots } = distinctRows([...first.rows, ...second.rows]);
  const values = tf.concat([first.values, second.values]);
  return { rows, values: toDense({ rows: slots, values }, [rows.length, shape[1]]) };
}

/** The ids of the tensors on a tape that depend on one of the targets. */
function dependents(tape: TapeNode[], targets: readonly tf.Tensor[]): Set<number> {
  const ids = new Set(targets.map((target) => target.id));
  for (const node of tape) {
    if (!Object.values(node.inputs).some((input) => ids.has(input.id))) continue;
    for (const output of node.outputs) if (output.dtype === "float32") ids.add(output.id);
  }
  return ids;
}

/**
 * Sums the gradients of one or more losses with respect to some tensors.
 *
 * It walks the tape itself, where `tf.grads` would hold every activation and gradient until the
 * end. Here each is freed once used, and the gradients of embedding tables stay sparse.
 */
export class Gradients {
  private readonly totals = new Map<number, Gradient>();

  constructor(private readonly targets: readonly tf.Tensor[]) {}

  /**
   * Runs `loss`, adds the gradient of `weight` times the sum of its result, and returns that
   * result. If this throws, the sums are incomplete and should be disposed of.
   */
  accumulate(loss: () => tf.Tensor, weight: number | tf.Tensor = 1): tf.Tensor {
    const tape: TapeNode[] = [];
    const kept = new Set(this.targets.map((target) => target.id));
    try {
      const value = onTape(tape, () => tf.tidy(loss));
      onTape(null, () => {
        const wanted = dependents(tape, this.targets);
        tf.tidy(() => {
          this.add(value, typeof weight === "number" ? tf.fill(value.shape, weight) : weight);
        });
        for (let at = tape.length - 1; at >= 0; at--) {
          const node = tape[at];
          tf.tidy(() => this.propagate(node, wanted));
          tf.dispose(node.saved);
          for (const { id } of node.outputs) if (!kept.has(id)) this.drop(id);
        }
      });
      return value;
    } finally {
      for (const node of tape) tf.dispose(node.saved);
      for (const id of this.totals.keys()) if (!kept.has(id)) this.drop(id);
    }
  }

  /** A target's gradient, which may be sparse; none if no loss depended on it. */
  of(target: tf.Tensor): Gradient | undefined {
    return this.totals.get(target.id);
  }

  /** A target's gradient as a new tensor of its shape. */
  dense(target: tf.Tensor): tf.Tensor {
    const gradient = this.of(target);
    return tf.tidy(() =>
      gradient ? tf.clone(toDense(gradient, target.shape)) : tf.zeros(target.shape),
    );
  }

  /** Puts another gradient in the place of a target's. Call it inside a tidy. */
  replace(target: tf.Tensor, gradient: Gradient): void {
    this.drop(target.id);
    this.add(target, gradient);
  }

  /** Frees the sums. The object can then start again from zero. */
  dispose(): void {
    for (const id of this.totals.keys()) this.drop(id);
  }

  private propagate(node: TapeNode, wanted: Set<number>): void {
    const inputs = Object.entries(node.inputs);
    if (!node.outputs.some(({ id }) => this.totals.has(id))) return;
    if (!inputs.some(([, input]) => wanted.has(input.id))) return;
    const upstream = node.outputs.map(({ id, shape }) => {
      const gradient = this.totals.get(id);
      return gradient && toDense(gradient, shape);
    });
    if (node.backward && upstream[0]) {
      const requests = inputs.map(([, { id }]) => ({
        wanted: wanted.has(id),
        sofar: this.totals.get(id),
      }));
      const results = node.backward(upstream[0], node.saved ?? [], requests);
      for (const [at, result] of results.entries()) {
        const { wanted, sofar } = requests[at];
        if (result && wanted && result !== sofar) this.add(inputs[at][1], result);
      }
      return;
    }
    const results = node.gradient?.(upstream);
    for (const [name, input] of inputs) {
      if (!wanted.has(input.id)) continue;
      if (!results?.[name]) {
        throw new GlossaError("NO_GRADIENT", `The operation ${node.kernelName} has no gradient.`);
      }
      this.add(input, results[name]());
    }
  }

  /** Call inside a tidy: the total gets a handle of its own, and the argument is left alone. */
  private add({ id, shape }: tf.Tensor, gradient: Gradient): void {
    const sofar = this.totals.get(id);
    const total = sofar ? sum(sofar, gradient, shape) : gradient;
    const values = tf.keep(tf.clone(valuesOf(total)));
    this.drop(id);
    this.totals.set(id, isSparse(total) ? { rows: total.rows, values } : values);
  }

  private drop(id: number): void {
    const gradient = this.totals.get(id);
    if (gradient) valuesOf(gradient).dispose();
    this.totals.delete(id);
  }
}
