// Predicts how likely each common word is to be in the reply.
import { Random, type Supervision } from "@glossa/core";
import {
  activate,
  type Device,
  dropout,
  dropoutIn,
  embeddingLayer,
  infer,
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
import { type Cue, PARTS } from "./cues.js";
import { commonest, tally } from "./words.js";

/** A cue, and the words of the reply that followed it. */
export interface Example {
  cue: Cue;
  words: string[];
}

interface Layout {
  /** The terms that are read, as `column * PARTS + part`. */
  inputs: number[];
  words: string[];
  /** The share of replies with each word. */
  rates: number[];
  /** Of a cue's `meaning`. */
  dimensions: number;
}

const HIDDEN = 320;
const MOST_INPUTS = 24_000;
const MOST_WORDS = 2000;
/** For each part of a cue, how much likelier a word in it is: any word, and more so a rare one. */
const GATES = 2 * PARTS;
/** Unit vectors have small values, which would be slow to learn from. */
const MEANING_SCALE = 4;
const TERM_SCALE = 0.6;
const TERM_DROPOUT = 0.7;
const DROPOUT = 0.45;
const LEARNING_RATE = 3e-3;
const BATCH_SIZE = 64;
const EPOCHS = 14;
const LEAST_STEPS = 150;

function layoutOf(examples: readonly Example[]): Layout {
  const least = examples.length < 500 ? 1 : 3;
  function* inputs(): Generator<Iterable<number>> {
    for (const { cue } of examples) {
      for (const [part, { columns }] of cue.terms.entries()) {
        yield columns.map((column) => column * PARTS + part);
      }
    }
  }
  const words = commonest(tally(examples.map((example) => example.words)), MOST_WORDS, least);
  return {
    inputs: commonest(tally(inputs()), MOST_INPUTS, least).map(([input]) => input),
    words: words.map(([word]) => word),
    rates: words.map(([, count]) => count / (examples.length + 1)),
    dimensions: examples[0].cue.meaning.length,
  };
}

/**
 * One hidden layer over a cue's terms and embeddings, and a logistic output for each word. Gates
 * raise the words that the conversation has, so that a name need not be learnt to be taken up.
 */
export class WordNetwork {
  readonly parameters: Parameters;
  private readonly rowOf: Map<number, number>;
  private readonly outputOf: Map<string, number>;
  private readonly priors: Float32Array;
  private readonly layers;

  constructor(
    device: Device,
    readonly layout: Layout,
    source: WeightSource,
  ) {
    const { inputs, words, rates, dimensions } = layout;
    this.parameters = new Parameters(device);
    this.rowOf = new Map(inputs.map((input, row) => [input, row]));
    this.outputOf = new Map(words.map((word, output) => [word, output]));
    this.priors = Float32Array.from(rates, (rate) => Math.log(rate / (1 - rate)));
    const scope = this.parameters.scope(source);
    try {
      this.layers = {
        // The last row is in every cue, as a bias.
        terms: embeddingLayer(scope.at("terms"), inputs.length + 1, HIDDEN, 0),
        meaning: dimensions > 0 ? linearLayer(scope.at("meaning"), dimensions, HIDDEN) : undefined,
        output: linearLayer(scope.at("output"), HIDDEN, words.length + GATES),
      };
    } catch (error) {
      this.parameters.dispose();
      throw error;
    }
  }

  static untrained(device: Device, examples: readonly Example[], seed: number): WordNetwork {
    return new WordNetwork(device, layoutOf(examples), { random: new Random(seed) });
  }

  /** Ends on the weights that did best on `validation`, if there is any. */
  async fit(examples: readonly Example[], validation: readonly Example[], options: TrainOptions) {
    const validate = async () => {
      let loss = 0;
      const outputs = await this.outputs(
        validation.map(({ cue }) => cue),
        options,
      );
      for (const [at, example] of validation.entries())
        loss += this.differentiate(outputs[at], example);
      return { score: -loss, loss: loss / validation.length };
    };
    await train(
      this.parameters,
      {
        examples,
        loss: (batch, pass) => this.loss(batch, pass),
        validate: validation.length > 0 ? validate : undefined,
      },
      {
        epochs: Math.max(EPOCHS, LEAST_STEPS / Math.ceil(examples.length / BATCH_SIZE)),
        batchSize: BATCH_SIZE,
        learningRate: LEARNING_RATE,
        ...options,
      },
    );
  }

  /** For each cue, the probability of each of `layout.words`. */
  async predict(cues: readonly Cue[], options: Supervision): Promise<Float32Array[]> {
    const outputs = await this.outputs(cues, options);
    return cues.map((cue, at) => this.probabilities(outputs[at], this.mentionsOf(cue)));
  }

  private async outputs(cues: readonly Cue[], options: Supervision): Promise<Float32Array[]> {
    const forward = (part: readonly Cue[]) => this.forward(part, { training: false });
    const inference = { examples: cues, tokens: () => 16, forward };
    const all = await infer(this.parameters.device, inference, options);
    const width = this.priors.length + GATES;
    return cues.map((_, at) => all.subarray(at * width, (at + 1) * width));
  }

  private forward(cues: readonly Cue[], pass: Pass): Tensor {
    const { inputs, dimensions } = this.layout;
    const [rows, weights, lengths]: number[][] = [[], [], []];
    const scale = TERM_SCALE / (pass.training ? 1 - TERM_DROPOUT : 1);
    for (const { terms } of cues) {
      const start = rows.length;
      for (const [part, { columns, values }] of terms.entries()) {
        for (let at = 0; at < columns.length; at++) {
          if (pass.training && pass.random.float() < TERM_DROPOUT) continue;
          const row = this.rowOf.get(columns[at] * PARTS + part);
          if (row === undefined) continue;
          rows.push(row);
          weights.push(values[at] * scale);
        }
      }
      weights.push(1);
      lengths.push(rows.push(inputs.length) - start);
    }
    const column = tf.tensor2d(new Float32Array(weights), [rows.length, 1]);
    const weighted = tf.mul(this.layers.terms(new Int32Array(rows)), column); // [terms, hidden]
    let hidden = pool(weighted, offsetsOf(lengths), "sum"); // [cues, hidden]
    if (this.layers.meaning) {
      const meanings = new Float32Array(cues.length * dimensions);
      for (const [at, { meaning }] of cues.entries()) meanings.set(meaning, at * dimensions);
      const input = tf.mul(tf.tensor2d(meanings, [cues.length, dimensions]), MEANING_SCALE);
      hidden = tf.add(hidden, this.layers.meaning(dropout(input, dropoutIn(pass, DROPOUT))));
    }
    return this.layers.output(dropout(activate(hidden, "gelu"), dropoutIn(pass, DROPOUT)));
  }

  /** The outputs of the words in each part of a cue. */
  private mentionsOf(cue: Cue): number[][] {
    return cue.mentions.map((texts) => {
      const outputs = new Set<number | undefined>();
      for (const words of texts) for (const word of words) outputs.add(this.outputOf.get(word));
      return [...outputs].filter((output) => output !== undefined);
    });
  }

  private rarity(word: number): number {
    return -this.priors[word] / 4;
  }

  private probabilities(outputs: Float32Array, mentions: number[][]): Float32Array {
    const { priors } = this;
    const values = outputs.slice(0, priors.length);
    for (const [part, words] of mentions.entries()) {
      const gate = priors.length + 2 * part;
      for (const word of words)
        values[word] += outputs[gate] + outputs[gate + 1] * this.rarity(word);
    }
    for (let word = 0; word < values.length; word++) {
      values[word] = 1 / (1 + Math.exp(-values[word] - priors[word]));
    }
    return values;
  }

  /** Returns the log loss of one example, and overwrites its outputs with their gradient. */
  private differentiate(outputs: Float32Array, { cue, words }: Example): number {
    const mentions = this.mentionsOf(cue);
    const errors = this.probabilities(outputs, mentions);
    for (const word of words) {
      const output = this.outputOf.get(word);
      if (output !== undefined) errors[output] -= 1;
    }
    let loss = 0;
    for (let word = 0; word < errors.length; word++) {
      const error = Math.abs(errors[word]);
      // Most errors are so small that the logarithm would change nothing.
      loss += error < 1e-3 ? error : -Math.log(Math.max(1e-7, 1 - error));
    }
    outputs.fill(0).set(errors);
    for (const [part, mentioned] of mentions.entries()) {
      for (const word of mentioned) {
        outputs[errors.length + 2 * part] += errors[word];
        outputs[errors.length + 2 * part + 1] += errors[word] * this.rarity(word);
      }
    }
    return loss;
  }

  /** The gates are sparse, so the loss is worked out in arrays; its tangent stands in on the tape. */
  private loss(batch: readonly Example[], pass: Pass): Tensor {
    const outputs = this.forward(
      batch.map(({ cue }) => cue),
      pass,
    );
    const slopes = new Float32Array(outputs.dataSync());
    const width = slopes.length / batch.length;
    let loss = 0;
    for (const [at, example] of batch.entries()) {
      loss += this.differentiate(slopes.subarray(at * width, (at + 1) * width), example);
    }
    const tangent = tf.sum(tf.mul(outputs, tf.tensor(slopes, outputs.shape)));
    return tf.mul(tf.add(tangent, loss - tangent.dataSync()[0]), 1 / batch.length);
  }
}
