import { breathe, GlossaError, option, parseOptions, Random, type Supervision } from "@glossa/core";
import * as v from "valibot";
import { Difference } from "./difference.js";
import { CuttingPlanes } from "./one-slack.js";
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

const ALGORITHMS = ["perceptron", "mira", "svm-mira", "svm-sgd", "one-slack"] as const;

export interface StructuredOptions extends Supervision {
  /** Default `svm-mira`. */
  algorithm?: (typeof ALGORITHMS)[number];
  /** Default 10. For `one-slack` it is the most cutting planes, and 200 by default. */
  epochs?: number;
  /** The SVM's C, and MIRA's longest step: less regularises more. Default 1. */
  c?: number;
  costs?: Costs;
  /** Gives the mean of the weights over all steps; not for `one-slack`. Default true. */
  average?: boolean;
  /** Weights to start from and to regularise towards. Default: all 0. */
  start?: StructuredModel;
  /** `one-slack` stops within this much cost an example of its optimum. Default 0.001. */
  tolerance?: number;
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
  epochs: v.optional(option.wholeNumber(1)),
  c: v.optional(option.positive, 1),
  costs: v.optional(v.strictObject({ falsePositives: costList, falseNegatives: costList }), {}),
  average: v.optional(v.boolean(), true),
  start: v.optional(
    v.object({ states: v.array(v.number()), weights: v.array(v.instance(Float32Array)) }),
  ),
  tolerance: v.optional(option.positive, 0.001),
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
 * Learns weights for any decoder: the perceptron (Collins, 2002), MIRA against the best or the
 * cost-augmented output (Crammer et al., 2006), Pegasos (Shalev-Shwartz et al., 2007), or the
 * one-slack structured SVM, which alone updates once an epoch.
 */
export async function trainStructured<Input extends Structure>(
  decoder: Decoder<Input>,
  examples: readonly StructuredExample<Input>[],
  options: StructuredOptions = {},
): Promise<StructuredTraining> {
  const settings = parseOptions(schema, options);
  const { algorithm, c, costs, start } = settings;
  const isBatch = algorithm === "one-slack";
  const { epochs: total = isBatch ? 200 : 10 } = settings;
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
  if (start && !sizes.every((size, block) => start.weights[block]?.length === size)) {
    const problem = `The option "start" must have blocks of ${sizes.join(" and ")} weights.`;
    throw new GlossaError("INVALID_OPTION", problem);
  }
  // The weights are `start + scale * sums`, so that Pegasos shrinks them all at no cost. `dated` sums each
  // update times its step, from which the mean follows (Daumé, 2006).
  const sums = sizes.map((size) => new Float32Array(size));
  const dated = sizes.map((size) => new Float64Array(size));
  const difference = new Difference(sizes, states);
  let [steps, scale, inverseScales] = [0, 1, 0];

  const weightsAt = (learned: (sum: number, block: number, at: number) => number) => ({
    states,
    weights: sums.map((own, block) =>
      own.map((sum, at) => (start?.weights[block][at] ?? 0) + learned(sum, block, at)),
    ),
  });
  const planes = new CuttingPlanes(sums, c);
  const present = (): StructuredModel =>
    weightsAt((sum, block, at) => {
      if (isBatch) return planes.best[block][at];
      return settings.average ? (steps * sum - dated[block][at]) / inverseScales : scale * sum;
    });

  /** The best rival's cost, and its `loss`: by how much the right labels fail to beat it by that. */
  function contest(example: StructuredExample<Input>) {
    const { input, labels } = example;
    const model = start ? weightsAt((sum) => scale * sum) : { states, weights: sums };
    const scores = scoreParts(model, input);
    if (!start && scale !== 1)
      for (let part = 0; part < scores.length; part++) scores[part] *= scale;
    const rival =
      algorithm === "perceptron" || algorithm === "mira"
        ? decoder.decode(input, scores)
        : decodeWithCosts(decoder, example, scores, costs);
    if (rival.every((label, site) => label === labels[site])) return { cost: 0 };
    const cost = rival.reduce((sum, label, site) => sum + costAt(example, site, label, costs), 0);
    const signs = new Int8Array(scores.length);
    let loss = cost;
    for (const [chosen, sign] of [
      [labels, 1],
      [rival, -1],
    ] as const) {
      for (const part of decoder.partsOf(input, chosen)) {
        signs[part] += sign;
        loss -= sign * scores[part];
      }
    }
    // An approximate decoder can return a rival that is already beaten.
    if (loss <= 0 && algorithm !== "perceptron") return { cost };
    difference.set(input, signs);
    return { cost, loss };
  }

  async function learnOnline(epoch: number) {
    let cost = 0;
    for (const at of new Random(settings.seed, epoch).permutation(examples.length)) {
      await breathe(settings.signal);
      const { loss, cost: own } = contest(examples[at]);
      cost += own;
      if (loss !== undefined) {
        const step = algorithm.endsWith("mira") ? Math.min(c, loss / difference.squaredNorm()) : 1;
        difference.addTo(sums, step);
        if (settings.average) difference.addTo(dated, step * steps);
      }
      steps++;
      if (algorithm === "svm-sgd") scale = (c * examples.length) / steps;
      inverseScales += 1 / scale;
    }
    return { cost, isSolved: false };
  }

  async function cutOnce() {
    const direction = sizes.map((size) => new Float32Array(size));
    let [cost, violation] = [0, 0];
    for (const example of examples) {
      await breathe(settings.signal);
      const { loss, cost: own } = contest(example);
      cost += own;
      if (loss === undefined) continue;
      violation += loss;
      difference.addTo(direction, 1);
    }
    const isSolved = !planes.cut(direction, violation, settings.tolerance * examples.length);
    return { cost, isSolved };
  }

  const epochs: StructuredTraining["epochs"] = [];
  let best: { model: StructuredModel; keptEpoch: number; score: number } | undefined;
  for (let epoch = 1; epoch <= total; epoch++) {
    const { cost, isSolved } = await (isBatch ? cutOnce() : learnOnline(epoch));
    if (settings.validate) {
      const model = present();
      const score = await settings.validate(model);
      if (!best || score > best.score || Number.isNaN(best.score)) {
        best = { model, keptEpoch: epoch, score };
      }
      epochs.push({ cost, score });
    } else epochs.push({ cost });
    settings.onProgress?.({ stage: "Training", completed: epoch, total });
    if (isSolved) break;
  }
  return { model: best?.model ?? present(), keptEpoch: best?.keptEpoch ?? epochs.length, epochs };
}
