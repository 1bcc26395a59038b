import type { Tensor, Variable } from "@tensorflow/tfjs-core";
import type { Gradient } from "../tape.js";

/** In the order of their numbers at the native boundary. */
export const activations = [
  "identity",
  "gelu",
  "geluTanh",
  "relu",
  "tanh",
  "sigmoid",
  "silu",
] as const;

export type Activation = (typeof activations)[number];

/** One use of dropout. The same seed gives the same mask on every device. */
export interface Dropout {
  rate: number;
  /** A 32-bit unsigned integer. */
  seed: number;
}

export interface LinearSettings {
  bias: Tensor | undefined;
  activation: Activation;
  exact: boolean;
}

export interface NormSettings {
  gain: Tensor;
  bias: Tensor;
  residual: Tensor | undefined;
  epsilon: number;
  dropout: Dropout;
}

export interface AttentionSettings {
  offsets: Int32Array;
  keyOffsets: Int32Array;
  heads: number;
  scale: number;
  causal: boolean;
  /** `[heads, 2 * longest - 1]` */
  distanceBias: Tensor | undefined;
  dropout: Dropout;
}

export interface AdamWStep {
  weights: Variable;
  mean: Variable;
  variance: Variable;
  gradient: Gradient;
  /** A scalar that multiplies the gradient; a tensor, so that clipping needs no read-back. */
  gradientScale: Tensor;
  beta1: number;
  beta2: number;
  /** The rate and epsilon, with any bias correction folded in. */
  stepSize: number;
  epsilon: number;
  /** What weight decay leaves of a weight. */
  retention: number;
}

/**
 * What a device supplies: the fused operations, on checked matrices. `portable.ts` defines them in
 * plain TensorFlow.js, and is the oracle for `native/kernels.ts`.
 */
export interface Kernels {
  linear(input: Tensor, weight: Tensor, settings: LinearSettings): Tensor;
  activate(input: Tensor, activation: Activation): Tensor;
  dropout(input: Tensor, dropout: Dropout): Tensor;
  addNorm(input: Tensor, settings: NormSettings): Tensor;
  attention(queries: Tensor, keys: Tensor, values: Tensor, settings: AttentionSettings): Tensor;
  /** Optional, with no gradient: `attention` of one query a sequence to `rows` of two tables. */
  newestAttention?(inputs: Tensor[], rows: Int32Array, settings: AttentionSettings): Tensor;
  /** Optional, with no gradient: `appendRows` into spare rows. */
  appendRows?(table: Tensor, used: number, fresh: Tensor): Tensor;
  crossEntropy(logits: Tensor, targets: Int32Array, smoothing: number): Tensor;
  /** The sum of the squares of all values, as a scalar. */
  squaredNorm(tensors: Tensor[]): Tensor;
  adamW(step: AdamWStep): void;
  /** A tensor that takes the array over; the caller must not touch it again. */
  adopt(values: Float32Array, shape: number[]): Tensor;
  /** Optional: a tensor's own memory, to change in place, if no other tensor shares it. */
  exclusive?(tensor: Tensor): Float32Array | undefined;
}
