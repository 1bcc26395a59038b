import type { Random } from "@glossa/core";
import type { Tensor } from "@tensorflow/tfjs-core";
import { addNorm, linear } from "./operations/fused.js";
import type { Activation, Dropout } from "./operations/kernels.js";
import { embedding } from "./operations/rows.js";
import type { Initializer, Scope } from "./parameters.js";

/**
 * The mode of one forward pass. A training pass draws its dropout from `random`, and its `dropout`
 * replaces each of the model's rates that is above zero.
 */
export type Pass = { training: false } | { training: true; random: Random; dropout?: number };

/** The settings for one use of dropout in this pass; none outside training. */
export function dropoutIn(pass: Pass, usual: number): Dropout | undefined {
  if (!pass.training || !(usual > 0)) return undefined;
  const { dropout: rate = usual } = pass;
  return rate > 0 ? { rate, seed: pass.random.uint32() } : undefined;
}

/** The initialisation of BERT and GPT-2. */
const smallNormal: Initializer = (random) => 0.02 * random.normal();

export interface LinearLayerOptions {
  /** Default `identity`. */
  activation?: Activation;
  /** Default true. */
  bias?: boolean;
  /** Multiply in float32 whatever the device's precision. Default false. */
  exact?: boolean;
  /** Of the weight; the bias starts at zero. Default: normal with deviation 0.02. */
  initial?: Initializer;
}

/** A dense layer, with the weights `weight` (`[outputs, inputs]`) and `bias`. */
export function linearLayer(
  scope: Scope,
  inputs: number,
  outputs: number,
  options: LinearLayerOptions = {},
): (input: Tensor) => Tensor {
  const { activation, exact, initial = smallNormal } = options;
  const weight = scope.weight("weight", [outputs, inputs], initial);
  const bias = options.bias === false ? undefined : scope.weight("bias", [outputs], 0);
  return (input) => linear(input, weight, { bias, activation, exact });
}

/** Layer normalisation of `dropout(input) + residual`, with the weights `weight` and `bias`. */
export function normLayer(
  scope: Scope,
  width: number,
  epsilon?: number,
): (input: Tensor, residual?: Tensor, dropout?: Dropout) => Tensor {
  const gain = scope.weight("weight", [width], 1);
  const bias = scope.weight("bias", [width], 0);
  return (input, residual, dropout) => addNorm(input, { gain, bias, residual, epsilon, dropout });
}

/** A lookup table, with the weight `weight`. It does not decay, so unused rows stay as they were. */
export function embeddingLayer(
  scope: Scope,
  rows: number,
  width: number,
  initial: Initializer = smallNormal,
): (ids: Int32Array) => Tensor {
  const table = scope.weight("weight", [rows, width], initial, { decay: false });
  return (ids) => embedding(table, ids);
}
