import * as tf from "@tensorflow/tfjs-core";
import {
  type AttentionSettings,
  activations,
  type Dropout,
  type Kernels,
  type NormSettings,
} from "../operations/kernels.js";
import { differentiable } from "../tape.js";
import { adamW } from "./adamw.js";
import type { NativeBackend } from "./backend.js";
import { appendRows, newestAttention } from "./decoding.js";
import { linear, type Products } from "./linear.js";

function addNorm(backend: NativeBackend, input: tf.Tensor, settings: NormSettings): tf.Tensor {
  const { gain, bias, residual, epsilon } = settings;
  const { rate, seed } = settings.dropout;
  const { shape } = input;
  const [rows] = shape;
  const inputs = residual ? [input, gain, bias, residual] : [input, gain, bias];
  return differentiable("AddNorm", inputs, (recording) => {
    const [value, out] = backend.output(shape);
    const saved = recording ? backend.output([input.size + rows]) : undefined;
    const [x, g, b, r] = inputs.map((tensor) => backend.floats(tensor));
    backend.addon.addNorm(x, r, g, b, rows, epsilon, rate, seed, out, saved?.[1]);
    return {
      value,
      saved: saved && [saved[0], gain],
      backward(upstream, [normalised, gain]) {
        const toSum = backend.output(shape);
        const toInput = rate > 0 ? backend.output(shape) : undefined;
        const [toGain, toBias] = [backend.output(gain.shape), backend.output(gain.shape)];
        // biome-ignore format: follows the signature
        backend.addon.addNormBackward(
          backend.floats(upstream), backend.floats(normalised), backend.floats(gain),
          rows, rate, seed, toSum[1], toInput?.[1], toGain[1], toBias[1],
        );
        return [(toInput ?? toSum)[0], toGain[0], toBias[0], toSum[0]].slice(0, inputs.length);
      },
    };
  });
}

function attention(backend: NativeBackend, inputs: tf.Tensor[], settings: AttentionSettings) {
  const { offsets, keyOffsets, heads, scale, causal, dropout } = settings;
  const headSize = (inputs[0].shape[1] ?? 0) / heads;
  const run = (operands: tf.Tensor[], out: Float32Array, gradients: Float32Array[]) => {
    const [queries, keys, values, bias] = operands.map((tensor) => backend.floats(tensor));
    // biome-ignore format: follows the signature
    backend.addon.attention(
      queries, keys, values, offsets, keyOffsets,
      heads, headSize, scale, causal, dropout.rate, dropout.seed, bias, out, ...gradients,
    );
  };
  return differentiable("Attention", inputs, () => {
    const [value, out] = backend.output(inputs[0].shape);
    run(inputs, out, []);
    return {
      value,
      saved: inputs,
      backward(upstream, saved) {
        // The bias gets a gradient from each sequence.
        const gradients = saved.map(({ shape }, at) =>
          backend.output(at < 3 ? shape : [offsets.length - 1, ...shape]),
        );
        run(
          saved,
          backend.floats(upstream),
          gradients.map(([, floats]) => floats),
        );
        return gradients.map(([tensor], at) => (at < 3 ? tensor : tf.sum(tensor, 0)));
      },
    };
  });
}

function dropout(backend: NativeBackend, input: tf.Tensor, { rate, seed }: Dropout): tf.Tensor {
  const apply = (tensor: tf.Tensor) => {
    const [value, out] = backend.output(tensor.shape);
    backend.addon.dropout(backend.floats(tensor), rate, seed, out);
    return value;
  };
  return differentiable("Dropout", [input], () => ({
    value: apply(input),
    backward: (upstream) => [apply(upstream)],
  }));
}

/** The fused operations on the Rust kernels. */
export function nativeKernels(backend: NativeBackend, products: Products): Kernels {
  const { addon } = backend;
  return {
    linear: (input, weight, settings) => linear(backend, products, [input, weight], settings),
    addNorm: (input, settings) => addNorm(backend, input, settings),
    attention: (queries, keys, values, settings) =>
      attention(backend, [queries, keys, values].concat(settings.distanceBias ?? []), settings),
    newestAttention: (inputs, rows, settings) => newestAttention(backend, inputs, rows, settings),
    appendRows: (table, used, fresh) => appendRows(backend, table, used, fresh),
    dropout: (input, settings) => dropout(backend, input, settings),
    adamW: (step) => tf.tidy(() => adamW(backend, step)),
    adopt: (values, shape) => backend.adopt(values, shape),
    exclusive: (tensor) => backend.exclusive(tensor),

    activate: (input, activation) =>
      differentiable("Activate", [input], (recording) => {
        const [value, out] = backend.output(input.shape);
        const slope = recording ? backend.output(input.shape) : undefined;
        addon.activate(activations.indexOf(activation), backend.floats(input), out, slope?.[1]);
        return {
          value,
          saved: slope && [slope[0]],
          backward: (upstream, [slope]) => [tf.mul(upstream, slope)],
        };
      }),

    crossEntropy: (logits, targets, smoothing) =>
      differentiable("CrossEntropy", [logits], () => {
        const [rows, classes = 0] = logits.shape;
        const [value, losses] = backend.output([rows]);
        const [slope, gradient] = backend.output(logits.shape);
        addon.crossEntropy(backend.floats(logits), targets, classes, smoothing, losses, gradient);
        return {
          value,
          saved: [slope],
          backward: (upstream, [slope]) => [tf.mul(slope, tf.reshape(upstream, [rows, 1]))],
        };
      }),

    squaredNorm: (tensors) =>
      tf.scalar(
        tensors.reduce((sum, tensor) => sum + addon.sumOfSquares(backend.floats(tensor)), 0),
      ),
  };
}
