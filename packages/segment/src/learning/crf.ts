// A pairwise conditional random field over the regions, on top of their probabilities.
import { breathe, type Supervision } from "@glossa/core";
import {
  type Graph,
  graphDecoder,
  SparseMatrix,
  type StructuredModel,
  scoreParts,
  trainStructured,
} from "@glossa/linear";
import { BORDER_FEATURES } from "../features/borders.js";
import { type LabelledSample, type Sample, weightsOf } from "./sample.js";

export const CRF_ALGORITHMS = ["svm-mira", "one-slack", "perceptron"] as const;
export type CrfAlgorithm = (typeof CRF_ALGORITHMS)[number];

const LEAST_PROBABILITY = 1e-4;
const SWEEPS = { training: 1, prediction: 4 };
/** Of the plain field, to try. */
const SMOOTHINGS = [0, 0.2, 0.5, 1];
/** An image's margin sums over hundreds of regions, so the steps from the plain field are small. */
const RECIPES = {
  "svm-mira": (images: number) => ({
    scale: 1,
    c: 1.5e-4,
    epochs: Math.min(10, Math.ceil(400 / images)),
  }),
  "one-slack": (images: number) => ({ scale: 1, c: 0.006 / images, epochs: 25, tolerance: 0.1 }),
  perceptron: (images: number) => ({ scale: 1000 * images, epochs: 3 }),
};

/** A region's features are a bias and its log probabilities, all times its relative area. */
function graphOf({ areas, edges, links }: Sample, probabilities: Float64Array): Graph {
  const classes = probabilities.length / areas.length;
  const usual = areas.reduce((sum, area) => sum + area, 0) / areas.length;
  const sites = new Float32Array(areas.length * (classes + 1));
  for (const [id, area] of areas.entries()) {
    sites[id * (classes + 1) + classes] = area / usual;
    for (let own = 0; own < classes; own++) {
      const log = Math.log(probabilities[id * classes + own] + LEAST_PROBABILITY);
      sites[id * (classes + 1) + own] = (0.2 * area * log) / usual;
    }
  }
  const blocks = [
    SparseMatrix.dense([sites], classes + 1),
    SparseMatrix.dense([links], BORDER_FEATURES),
  ];
  return { blocks, edges };
}

/** The graph without its void regions, which have no right label to learn. */
function exampleOf(sample: LabelledSample, probabilities: Float64Array) {
  const { blocks, edges } = graphOf(sample, probabilities);
  const kept = [...sample.labels.keys()].filter((id) => sample.labels[id] >= 0);
  const places = new Map(kept.map((id, at) => [id, at]));
  const ends = (link: number) => [0, 1].map((side) => places.get(edges[2 * link + side]) ?? -1);
  const links = [...Array(edges.length / 2).keys()].filter((link) => !ends(link).includes(-1));
  const weights = weightsOf(sample);
  return {
    input: {
      blocks: [blocks[0].select(kept), blocks[1].select(links)],
      edges: Int32Array.from(links.flatMap(ends)),
    },
    labels: kept.map((id) => sample.labels[id]),
    siteWeights: kept.map((id) => weights[id]),
  };
}

/** Trusts the probabilities, and rewards neighbours, most of all of like colour, for agreeing. */
function plainField(classes: number, smoothing: number, scale = 1): StructuredModel {
  const sites = new Float32Array((classes + 1) * classes);
  const links = new Float32Array(BORDER_FEATURES * classes ** 2);
  for (let own = 0; own < classes; own++) {
    sites[own * (classes + 1)] = 2 * scale;
    links[own * (classes + 1)] = (smoothing * scale) / 6;
    links[classes ** 2 + own * (classes + 1)] = smoothing * scale;
  }
  return { states: [classes, classes ** 2], weights: [sites, links] };
}

/** Finds how much plain smoothing helps, and from there learns weights for each pair of classes. */
export async function trainCrf(
  samples: readonly LabelledSample[],
  probabilities: readonly Float64Array[],
  settings: Supervision & { crf: CrfAlgorithm; classes: number; seed: number },
): Promise<StructuredModel> {
  const { crf, classes, seed, signal, onProgress } = settings;
  const decoder = graphDecoder({ labels: classes, sweeps: SWEEPS.training });
  const fields = SMOOTHINGS.map((smoothing) => plainField(classes, smoothing));
  const hits = fields.map(() => 0);
  const examples = [];
  for (const [at, sample] of samples.entries()) {
    await breathe(signal);
    const example = exampleOf(sample, probabilities[at]);
    const { input, labels, siteWeights } = example;
    for (const [own, field] of fields.entries()) {
      const given = decoder.decode(input, scoreParts(field, input));
      hits[own] += siteWeights.reduce(
        (sum, weight, id) => sum + weight * +(given[id] === labels[id]),
        0,
      );
    }
    examples.push(example);
    onProgress?.({ stage: "Smoothing", completed: at + 1, total: samples.length });
  }
  const { scale, ...recipe } = RECIPES[crf](examples.length);
  const { model } = await trainStructured(decoder, examples, {
    ...recipe,
    algorithm: crf,
    start: plainField(classes, SMOOTHINGS[hits.indexOf(Math.max(...hits))], scale),
    seed,
    signal,
    onProgress: (progress) => onProgress?.({ ...progress, stage: "Training the CRF" }),
  });
  return model;
}

export function crfLabels(model: StructuredModel, sample: Sample, probabilities: Float64Array) {
  const graph = graphOf(sample, probabilities);
  const decoder = graphDecoder({ labels: model.states[0], sweeps: SWEEPS.prediction });
  return decoder.decode(graph, scoreParts(model, graph));
}
