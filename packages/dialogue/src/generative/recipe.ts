// The size of a network and the way to train it, from the amount of text and of time.
import type { TrainOptions } from "@glossa/tensors";
import type { TrainSettings } from "./options.js";

const CHARACTERS_PER_TOKEN = 3.5;
/** Of one modest core. It is not measured, so that a model's shape is the same on any machine. */
const OPERATIONS_PER_SECOND = 3e10;

/** Each needs this many tokens of text, and the time to read them once. */
const SIZES = [
  { tokens: 0, width: 64, layers: 2, vocabularySize: 1000 },
  { tokens: 30_000, width: 128, layers: 2, vocabularySize: 2000 },
  { tokens: 1_000_000, width: 192, layers: 3, vocabularySize: 2000 },
  { tokens: 4_000_000, width: 256, layers: 4, vocabularySize: 4000 },
  { tokens: 20_000_000, width: 384, layers: 6, vocabularySize: 8000 },
];

export interface Shape {
  width: number;
  layers: number;
  vocabularySize: number;
  dropout: number;
}

/** How many tokens a network can train on in that time: six operations for each weight. */
function reach({ width, layers, vocabularySize }: Omit<Shape, "dropout">, seconds: number) {
  return (OPERATIONS_PER_SECOND * seconds) / (6 * width * (10 * width * layers + vocabularySize));
}

export function shapeFor(characters: number, settings: TrainSettings): Shape {
  const tokens = characters / CHARACTERS_PER_TOKEN;
  const { timeLimit } = settings;
  const suited =
    SIZES.findLast((size) => size.tokens <= Math.min(tokens, reach(size, timeLimit))) ?? SIZES[0];
  const {
    width = suited.width,
    layers = suited.layers,
    vocabularySize = suited.vocabularySize,
  } = settings;
  const size = { width, layers, vocabularySize };
  // Text that is read only a few times is not learned by heart.
  const { dropout = reach(size, timeLimit) > 4 * tokens ? 0.1 : 0 } = settings;
  return { ...size, dropout };
}

/** A network needs this many steps to learn anything, however little the text. */
const FEWEST_STEPS = 300;

export function scheduleFor(settings: TrainSettings, width: number, steps: number): TrainOptions {
  const isFresh = settings.checkpoint === undefined;
  const {
    epochs = isFresh ? Math.max(40, FEWEST_STEPS / steps) : 3,
    learningRate = isFresh ? 0.005 * Math.min(1, 128 / width) : 1e-4,
  } = settings;
  // The fewer steps an epoch has, the more each must forget, or the text is learned by heart.
  const weightDecay = isFresh ? Math.min(0.4, 4.5 / Math.sqrt(steps)) : 0.01;
  return {
    epochs,
    learningRate,
    optimizer: { name: "adamw", beta2: 0.99, weightDecay },
    schedule: { name: "linear", warmup: 0.04 },
    validateEvery: Math.min(2000, Math.max(50, steps)),
  };
}
