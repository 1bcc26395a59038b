import { Random, type StoredTensor } from "@glossa/core";
import {
  activate,
  crossEntropy,
  type Device,
  dropout,
  dropoutIn,
  embeddingLayer,
  linearLayer,
  offsetsOf,
  Parameters,
  type Pass,
  pool,
  type Tensor,
  type TrainOptions,
  tf,
  train,
  type WeightSource,
} from "@glossa/tensors";
import { TRAITS } from "./form-traits.js";

export interface StepInput {
  features: Int32Array;
  /** Empty without an encoder. */
  embedding: Float32Array;
  /** `[classes, TRAITS]` */
  traits: Uint8Array;
}

export interface NetworkShape {
  features: number;
  dimensions: number;
  classes: number;
}

const MEMBERS = 4;
const WIDTH = 96;
const FEATURE_DROPOUT = 0.3;
const HIDDEN_DROPOUT = 0.55;
/** Lets the few weights of the traits move faster than the others. */
const TRAIT_SCALE = 5;
const BATCH = 128;
const EPOCHS = 12;
const LEAST_STEPS = 120;

/** A few networks of one hidden layer, over a bag of features and an embedding, that vote. */
export class StepNetwork {
  private readonly parameters: Parameters;
  private readonly members: ((inputs: readonly StepInput[], pass: Pass) => Tensor)[];
  private readonly suitability: (inputs: readonly StepInput[]) => Tensor;

  constructor(
    device: Device,
    readonly shape: NetworkShape,
    source: WeightSource,
  ) {
    const { features, dimensions, classes } = shape;
    this.parameters = new Parameters(device);
    const traitScope = this.parameters.scope(source).at("traits");
    const weigh = linearLayer(traitScope, TRAITS, 1, { bias: false, exact: true });
    this.suitability = (inputs) => {
      const flags = new Float32Array(inputs.length * classes * TRAITS);
      for (const [at, { traits }] of inputs.entries()) flags.set(traits, at * traits.length);
      const scores = weigh(tf.tensor(flags, [inputs.length * classes, TRAITS]));
      return tf.mul(tf.reshape(scores, [inputs.length, classes]), TRAIT_SCALE);
    };
    this.members = Array.from({ length: MEMBERS }, (_, member) => {
      const scope = this.parameters.scope(source).at("member", member);
      const table = embeddingLayer(scope.at("features"), features, WIDTH);
      const project = dimensions > 0 && linearLayer(scope.at("embedding"), dimensions, WIDTH);
      const output = linearLayer(scope.at("output"), WIDTH, classes, { exact: true });
      return (inputs, pass) => {
        const bags = inputs.map(({ features }) =>
          pass.training ? features.filter(() => pass.random.float() >= FEATURE_DROPOUT) : features,
        );
        const offsets = offsetsOf(bags.map(({ length }) => length));
        const ids = new Int32Array(offsets[bags.length]);
        for (const [at, bag] of bags.entries()) ids.set(bag, offsets[at]);
        let hidden = pool(table(ids), offsets, "sum"); // [inputs, WIDTH]
        if (!pass.training) hidden = tf.mul(hidden, 1 - FEATURE_DROPOUT);
        if (project) {
          const rows = new Float32Array(inputs.length * dimensions);
          for (const [at, { embedding }] of inputs.entries()) rows.set(embedding, at * dimensions);
          const dense = tf.tensor(rows, [inputs.length, dimensions]);
          hidden = tf.add(hidden, project(dropout(dense, dropoutIn(pass, FEATURE_DROPOUT))));
        }
        return output(dropout(activate(hidden, "relu"), dropoutIn(pass, HIDDEN_DROPOUT)));
      };
    });
  }

  static async train(
    device: Device,
    shape: NetworkShape,
    examples: readonly (StepInput & { target: number })[],
    options: TrainOptions & { seed: number },
  ): Promise<StepNetwork> {
    const network = new StepNetwork(device, shape, { random: new Random(options.seed) });
    const loss = (batch: typeof examples, pass: Pass) => {
      const targets = Int32Array.from(batch, ({ target }) => target);
      return network
        .forward(batch, pass)
        .map((logits) => tf.mean(crossEntropy(logits, targets)))
        .reduce((sum, own) => tf.add(sum, own));
    };
    try {
      await train(
        network.parameters,
        { examples, loss },
        {
          ...options,
          stage: "Learning the actions",
          epochs:
            options.epochs ?? Math.max(EPOCHS, LEAST_STEPS / Math.ceil(examples.length / BATCH)),
          batchSize: BATCH,
          learningRate: 4e-3,
          clipNorm: false,
        },
      );
      return network;
    } catch (error) {
      network.dispose();
      throw error;
    }
  }

  /** The mean of the members' logits. */
  logits(input: StepInput): Float32Array {
    return this.parameters.device.run(() =>
      tf.tidy(() => {
        const all = this.forward([input], { training: false });
        const sum = all.reduce((total, own) => tf.add(total, own));
        return Float32Array.from(sum.dataSync(), (logit) => logit / MEMBERS);
      }),
    );
  }

  weights(): Map<string, StoredTensor> {
    return this.parameters.read();
  }

  dispose(): void {
    this.parameters.dispose();
  }

  /** Each member's logits, `[inputs, classes]`. */
  private forward(inputs: readonly StepInput[], pass: Pass): Tensor[] {
    const shared = this.suitability(inputs);
    return this.members.map((member) => tf.add(member(inputs, pass), shared));
  }
}
