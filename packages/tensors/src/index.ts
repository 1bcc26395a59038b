/** TensorFlow.js itself, with its gradients registered, for the operations that are not fused. */

export type { Tensor } from "@tensorflow/tfjs-core";
export * as tf from "@tensorflow/tfjs-core";
export type { Device, DeviceInfo, Precision } from "./devices/device.js";
export { type DeviceName, type DeviceOptions, deviceOptions, openDevice } from "./devices/open.js";
export { Gradients } from "./gradients.js";
export { dropoutIn, embeddingLayer, linearLayer, normLayer, type Pass } from "./layers.js";
export {
  type AttentionOptions,
  activate,
  addNorm,
  attention,
  attentionWeights,
  crossEntropy,
  dropout,
  linear,
} from "./operations/fused.js";
export { type Activation, activations, type Dropout } from "./operations/kernels.js";
export {
  appendRows,
  embedding,
  lengthsOf,
  offsetsOf,
  type Pooling,
  pool,
} from "./operations/rows.js";
export { type Initializer, Parameters, type Scope, type WeightSource } from "./parameters.js";
export { infer } from "./parts.js";
export { joinRanks } from "./ranks/mpi.js";
export type { Ranks } from "./ranks/ranks.js";
export { decided, recomputed } from "./recomputation/recomputed.js";
export { reversible } from "./recomputation/reversible.js";
export type { CustomOptimizer, Optimizer } from "./training/optimizers.js";
export {
  type Objective,
  type TrainingOptions,
  type TrainOptions,
  trainingOptions,
} from "./training/options.js";
export type { Schedule } from "./training/schedules.js";
export { type TrainingHistory, train } from "./training/train.js";
export { mergeablePair, unsqueezeAs } from "./utilities/broadcasting.js";
export { classWeights } from "./utilities/class-weights.js";
export { type FeedForwardOptions, feedForwardLayer } from "./utilities/feed-forward.js";
export { reverseGradient, scaleGradient } from "./utilities/gradient-scaling.js";
export { sequenceMask, unmask } from "./utilities/masks.js";
export {
  gruLayer,
  lstmLayer,
  type RecurrentLayer,
  type RecurrentOptions,
} from "./utilities/recurrent.js";
export { padTimesteps, selectPositions, slidingWindows } from "./utilities/timesteps.js";
export { piecesToTokens, replaceToken, tokenMask } from "./utilities/tokens.js";
