import { breathe, GlossaError, option, parseOptions, Random, type Supervision } from "@glossa/core";
import * as v from "valibot";
import { Difference } from "./difference.js";
import {
  type Costs,
  costAt,
  type Decoder,
  decodeWithCosts,
  type Structure,
  type StructuredExample,
  type StructuredModel,
  scoreParts,
} from "./parts.js";

const ALGORITHMS = ["perceptron", "mira", "svm-mira", "svm-sgd"] as const;

export interface StructuredOptions extends Supervision {
  /** Default `svm-mira`. */
  algorithm?: (typeof ALGORITHMS)[number];
  /** Default 10. */
  epochs?: number;
  /** The SVM's C, and MIRA's longest step: less regularises more. Default 1. */
  c?: number;
  costs?: Costs;
  /** Gives the mean of the weights over all steps. Default true. */
  average?: boolean;
  /** Scores the model after each epoch, higher being better. The best epoch is kept. */
  validate?: (model: StructuredModel) => number | Promise<number>;
  /** For the order of the examples. Default 0. */
  seed?: number;
}

export interface StructuredTraining {
  model: StructuredModel;
  /** Counted from 1. */
  keptEpoch: number;
  /** For each epoch, the summed cost of the rivals that it met, and its validation score. */
  epochs: { cost: number; score?: number }[];
}

const costList = v.optional(v.array(option.nonNegative));
const schema = v.strictObject({
  algorithm: v.optional(v.picklist(ALGORITHMS), "svm-mira"),
  epochs: v.optional(option.wholeNumber(1), 10),
  c: v.optional(option.positive, 1),
  costs: v.optional(v.strictObject({ falsePositives: costList, falseNegatives: costList }), {}),
  average: v.optional(v.boolean(), true),
  validate: v.optional(
    v.custom<NonNullable<StructuredOptions["validate"]>>(
      (value) => typeof value === "function",
      "must be a function",
    ),
  ),
  seed: v.optional(option.seed, 0),
  ...option.supervision,
});

function checkExamples(examples: readonly StructuredExample[], states: readonly number[]): void {
  if (examples.length === 0) throw new GlossaError("NO_EXAMPLES", "There are no examples.");
  for (const [at, { input, labels, siteWeights }] of examples.entries()) {
    const refusal = (need: string) =>
      new GlossaError("INVALID_INPUT", `The example at index ${at} needs ${need}.`);
    if (input.blocks.length !== states.length) throw refusal(`${states.length} blocks of features`);
    const { rows } = input.blocks[0];
    const isLabel = (label: number) => Number.isInteger(label) && label >= 0 && label < states[0];
    if (labels.length !== rows || !Array.from(labels).every(isLabel)) {
      throw refusal(`${rows} labels from 0 to ${states[0] - 1}`);
    }
    const isWeight = (weight: number) => Number.isFinite(weight) && weight >= 0;
    if (siteWeights && (siteWeights.length !== rows || !Array.from(siteWeights).every(isWeight))) {
      throw refusal(`${rows} site weights of at least 0`);
    }
  }
}

/**
 * Learns weights online, for any decoder: the perceptron (Collins, 2002), MIRA against the best or
 * the cost-augmented output (Crammer et al., 2006), or Pegasos (Shalev-Shwartz et al., 2007).
 */
export async function trainStructured<Input extends Structure>(
  decoder: Decoder<Input>,
  examples: readonly StructuredExample<Input>[],
  options: StructuredOptions = {},
): Promise<StructuredTraining> {
  const settings = parseOptions(schema, options);
  const { algorithm, c, costs } = settings;
  const { states } = decoder;
  checkExamples(examples, states);
  for (const [name, list] of Object.entries(costs)) {
    if (list === undefined || list.length === states[0]) continue;
    const problem = `The option "costs.${name}" must have ${states[0]} numbers, one for each label.`;
    throw new GlossaError("INVALID_OPTION", problem);
  }
  const sizes = states.map(
    (width, block) =>
      width * examples.reduce((most, { input }) => Math.max(most, input.blocks[block].columns), 0),
  );
  // The weights are `scale * sums`, so that Pegasos shrinks them all at no cost. `dated` sums each
  // update times its step, from which the mean follows (Daumé, 2006).
  const sums = sizes.map((size) => new Float32Array(size));
  const dated = sizes.map((size) => new Float64Array(size));
  const difference = new Difference(sizes, states);
  let [steps, scale, inverseScales] = [0, 1, 0];

  function learn(example: StructuredExample<Input>): number {
    const { input, labels } = example;
    const scores = scoreParts({ states, weights: sums }, input);
    if (scale !== 1) for (let part = 0; part < scores.length; part++) scores[part] *= scale;
    const rival = algorithm.startsWith("svm")
      ? decodeWithCosts(decoder, example, scores, costs)
      : decoder.decode(input, scores);
    if (rival.every((label, site) => label === labels[site])) return 0;
    const cost = rival.reduce((sum, label, site) => sum + costAt(example, site, label, costs), 0);
    const signs = new Int8Array(scores.length);
    for (const part of decoder.partsOf(input, labels)) signs[part]++;
    for (const part of decoder.partsOf(input, rival)) signs[part]--;
    const loss = scores.reduce((sum, score, part) => sum - signs[part] * score, cost);
    // An approximate decoder can return a rival that is already beaten.
    if (loss <= 0 && algorithm !== "perceptron") return cost;
    difference.set(input, signs);
    const step = algorithm.endsWith("mira") ? Math.min(c, loss / difference.squaredNorm()) : 1;
    difference.addTo(sums, step);
    if (settings.average) difference.addTo(dated, step * steps);
    return cost;
  }

  const present = (): StructuredModel => ({
    states,
    weights: sums.map((own, block) =>
      own.map((sum, at) =>
        settings.average ? (steps * sum - dated[block][at]) / inverseScales : scale * sum,
      ),
    ),
  });

  const epochs: StructuredTraining["epochs"] = [];
  let best: { model: StructuredModel; keptEpoch: number; score: number } | undefined;
  for (let epoch = 1; epoch <= settings.epochs; epoch++) {
    let cost = 0;
    for (const at of new Random(settings.seed, epoch).permutation(examples.length)) {
      await breathe(settings.signal);
      cost += learn(examples[at]);
      steps++;
      if (algorithm === "svm-sgd") scale = (c * examples.length) / steps;
      inverseScales += 1 / scale;
    }
    if (settings.validate) {
      const model = present();
      const score = await settings.validate(model);
      if (!best || score > best.score || Number.isNaN(best.score)) {
        best = { model, keptEpoch: epoch, score };
      }
      epochs.push({ cost, score });
    } else epochs.push({ cost });
    settings.onProgress?.({ stage: "Training", completed: epoch, total: settings.epochs });
  }
  return { model: best?.model ?? present(), keptEpoch: best?.keptEpoch ?? settings.epochs, epochs };
}
