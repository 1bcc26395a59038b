// Regions are classified alone, then again with the votes of the others, then all together.
import { breathe, type Supervision } from "@glossa/core";
import { bestClasses, type SiteLearner, type StructuredModel } from "@glossa/linear";
import { type CrfAlgorithm, crfLabels, trainCrf } from "./crf.js";
import {
  computePriors,
  type LocationPriors,
  smoothPriors,
  voteByPriors,
} from "./location-priors.js";
import { type LabelledSample, type Sample, weightsOf } from "./sample.js";
import { type LearnerName, type Stage, stageProbabilities, trainStage } from "./stage.js";

export interface Pipeline {
  first: Stage;
  located?: { priors: LocationPriors; stage: Stage };
  crf?: StructuredModel;
}

export interface Recipe {
  learner: LearnerName;
  priors: boolean;
  crf: CrfAlgorithm | false;
  rounds: number;
  c: number;
  folds: number;
}

/** A class for each region of each image, after one of the steps. */
export interface Step {
  name: string;
  labels: Int32Array[];
}

/** A region's features, and then the logarithms of its votes. */
function withVotes(priors: LocationPriors, sample: Sample, probabilities: Float64Array) {
  const { classes } = priors;
  const { all, self, near } = voteByPriors(priors, sample, probabilities);
  const count = sample.areas.length;
  const columns = sample.values.length / count;
  const rows = new Float32Array(count * (columns + 3 * classes));
  for (let id = 0, to = 0; id < count; id++) {
    rows.set(sample.values.subarray(id * columns, (id + 1) * columns), to);
    to += columns;
    for (let at = id * classes; at < (id + 1) * classes; at++) {
      rows[to++] = Math.log(Math.max(0, all[at] - self[at]) + 1e-4);
      rows[to++] = Math.log(self[at] + 1e-4);
      rows[to++] = Math.log(near[at] + 1e-4);
    }
  }
  return rows;
}

const likeliest = (probabilities: Float64Array, { areas }: Sample) =>
  bestClasses(Float32Array.from(probabilities), probabilities.length / areas.length);

export function labelRegions({ first, located, crf }: Pipeline, sample: Sample): Int32Array {
  let probabilities = stageProbabilities(first, sample.values);
  if (located) {
    const rows = withVotes(located.priors, sample, probabilities);
    probabilities = stageProbabilities(located.stage, rows);
  }
  return crf ? crfLabels(crf, sample, probabilities) : likeliest(probabilities, sample);
}

const RUNS_A_FOLD = 4;

/** Neighbours share a fold, since frames and photos of one place are named in order. */
export const foldOf = (at: number, count: number, folds: number) =>
  Math.floor((at * Math.min(RUNS_A_FOLD * folds, count)) / count) % folds;

/** For experiments that train a pipeline several times. */
export function pipelineLearner(
  settings: Recipe & { classes: number; seed: number },
): SiteLearner<LabelledSample, Pipeline> {
  return {
    fit: async (samples, watch) =>
      (await trainPipeline(samples, { ...settings, ...watch })).pipeline,
    predict: labelRegions,
  };
}

/** Also returns what each step made of images that its classifiers had not learned from. */
export async function trainPipeline(
  samples: readonly LabelledSample[],
  settings: Recipe & Supervision & { classes: number; seed: number },
): Promise<{ pipeline: Pipeline; steps: Step[] }> {
  const { classes, crf, signal } = settings;
  const steps: Step[] = [];
  async function each<Result>(work: (sample: LabelledSample, at: number) => Result) {
    const results: Result[] = [];
    for (const [at, sample] of samples.entries()) {
      await breathe(signal);
      results.push(work(sample, at));
    }
    return results;
  }
  async function classify(name: string, rowsOf: (sample: Sample, at: number) => Float32Array) {
    const lessons = await each((sample, at) => ({
      rows: rowsOf(sample, at),
      labels: sample.labels,
      weights: weightsOf(sample),
      fold: foldOf(at, samples.length, settings.folds),
    }));
    const trained = await trainStage(lessons, { ...settings, name });
    steps.push({
      name,
      labels: await each((sample, at) => likeliest(trained.heldOut[at], sample)),
    });
    return trained;
  }

  const alone = await classify("Regions alone", ({ values }) => values);
  const pipeline: Pipeline = { first: alone.stage };
  let { heldOut } = alone;
  if (settings.priors) {
    const priors = smoothPriors(await computePriors(samples, { classes, signal }));
    const second = await classify("With location priors", (sample, at) =>
      withVotes(priors, sample, alone.heldOut[at]),
    );
    pipeline.located = { priors, stage: second.stage };
    heldOut = second.heldOut;
  }
  if (crf) {
    const model = await trainCrf(samples, heldOut, { ...settings, crf });
    pipeline.crf = model;
    steps.push({
      name: "With the CRF",
      labels: await each((sample, at) => crfLabels(model, sample, heldOut[at])),
    });
  }
  return { pipeline, steps };
}
