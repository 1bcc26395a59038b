// What training found out about its model, for the summary and the report.

import { basename } from "node:path";
import { breathe, type Supervision } from "@glossa/core";
import { compareModels, siteConfusion } from "@glossa/linear";
import { segmentationMetrics } from "@glossa/metrics";
import type { SegmentReportData } from "@glossa/report";
import { VOID } from "./files/classes.js";
import type { LabelledImage } from "./files/folders.js";
import { encodeImage, nameOf } from "./files/images.js";
import type { Trained } from "./labelling.js";
import { type LocationPriors, priorAt } from "./learning/location-priors.js";
import { foldOf, pipelineLearner, type Recipe, type Step } from "./learning/pipeline.js";
import type { LabelledSample } from "./learning/sample.js";
import { colorsOf, paintRegions, tinted } from "./painting.js";
import { imageName, truthOf } from "./reader.js";

export type Review = Omit<SegmentReportData, "title" | "facts" | "scoredOn" | "warnings">;

interface Training extends Trained {
  examples: readonly LabelledImage[];
  samples: readonly LabelledSample[];
  steps: readonly Step[];
}
type Settings = Recipe & Supervision & { classes: number; seed: number };

const OVERLAYS = 6;
const PRIOR_CLASSES = 12;
const PRIOR_SIDE = 41;
const CURVE_SHARES = [0.125, 0.25, 0.5, 1];
const CURVE_ROUNDS = 15;

/** Evenly spaced from the worst image to the best. */
async function overlaysOf(
  { reader, examples, samples, steps }: Training,
  { classes, signal }: Settings,
) {
  const guesses = steps[steps.length - 1].labels;
  const labels = Array.from({ length: classes }, String);
  const ranked = samples
    .map((sample, at) => {
      const counts = siteConfusion([sample], [guesses[at]], classes);
      return { at, accuracy: segmentationMetrics({ labels, counts }).accuracy };
    })
    .sort((a, b) => a.accuracy - b.accuracy);
  const places = Array.from({ length: OVERLAYS }, (_, at) =>
    Math.round((at * (ranked.length - 1)) / (OVERLAYS - 1)),
  );
  const { reading } = reader;
  const colors = colorsOf(reader.classes);
  const merged = reading.classes.map(({ name }) =>
    reading.learned.find((own) => reader.classes[own].name === reader.mergedName(name)),
  );
  const overlays = [];
  for (const place of new Set(places)) {
    await breathe(signal);
    const { at, accuracy } = ranked[place];
    const { pixels, regions } = await reader.read(
      examples[at].image,
      imageName(examples[at].image, at),
    );
    const given = await truthOf(examples[at], at, reading.classes);
    const truth = { ...given, labels: given.labels.map((own) => merged[own] ?? VOID) };
    const guess = paintRegions(
      regions,
      guesses[at].map((own) => reading.learned[own]),
    );
    overlays.push({
      name: basename(nameOf(examples[at].image, `Image ${at + 1}`)),
      accuracy,
      photo: await encodeImage(pixels, "jpeg"),
      truth: await encodeImage(tinted(pixels, truth, colors), "jpeg"),
      predicted: await encodeImage(tinted(pixels, guess, colors), "jpeg"),
    });
  }
  return overlays;
}

/** Offsets of up to half the image, from white through to blue at the map's own peak. */
function priorPicture(priors: LocationPriors, given: number, own: number) {
  const offset = (cell: number) => cell / (PRIOR_SIDE - 1) - 0.5;
  const values = Array.from({ length: PRIOR_SIDE ** 2 }, (_, at) =>
    priorAt(priors, given, own, offset(at % PRIOR_SIDE), offset(Math.floor(at / PRIOR_SIDE))),
  );
  const peak = Math.max(...values);
  const data = Uint8Array.from(
    values.flatMap((value) => [235, 185, 85].map((drop) => 255 - (drop * value) / peak)),
  );
  return encodeImage({ width: PRIOR_SIDE, height: PRIOR_SIDE, data }, "png");
}

async function priorsOf(priors: LocationPriors, names: string[], counts: number[][]) {
  const areas = counts.map((row) => row.reduce((sum, count) => sum + count, 0));
  const shown = [...names.keys()].sort((a, b) => areas[b] - areas[a]).slice(0, PRIOR_CLASSES);
  const maps = [];
  for (const given of shown)
    maps.push(await Promise.all(shown.map((own) => priorPicture(priors, given, own))));
  return { classes: shown.map((own) => names[own]), maps };
}

/** Of a quick model of single regions, which is enough to show whether more images would pay. */
async function learningCurveOf(samples: readonly LabelledSample[], settings: Settings) {
  const { classes, folds, seed, signal, onProgress } = settings;
  const [test, train] = [true, false].map((isHeld) =>
    samples.filter((_, at) => (foldOf(at, samples.length, folds) === 0) === isHeld),
  );
  if (train.length < 4) return undefined;
  const quick = pipelineLearner({
    ...{ classes, seed, c: settings.c },
    ...{ learner: "trees", rounds: CURVE_ROUNDS, priors: false, crf: false, folds: 1 },
  });
  const { means } = await compareModels({ quick }, [{ train, test }], {
    classes,
    shares: CURVE_SHARES,
    seed,
    signal,
    onProgress: (progress) => onProgress?.({ ...progress, stage: "Learning curve" }),
  });
  return means.map(({ items, train, test }) => ({ images: items, train, test }));
}

export async function reviewOf(training: Training, settings: Settings): Promise<Review> {
  const { reader, pipeline, samples, steps } = training;
  const { learned } = reader.reading;
  const labels = learned.map((own) => reader.classes[own].name);
  const colors = colorsOf(reader.classes);
  const counts = steps.map((step) => siteConfusion(samples, step.labels, learned.length));
  const scores = counts.map((own) => segmentationMetrics({ labels, counts: own }));
  return {
    metrics: scores[scores.length - 1],
    steps: steps.map(({ name }, at) => ({
      name,
      accuracy: scores[at].accuracy,
      meanIoU: scores[at].meanIoU,
    })),
    legend: learned.map((own, at) => ({ name: labels[at], color: colors[own] })),
    overlays: await overlaysOf(training, settings),
    priors: pipeline.located && (await priorsOf(pipeline.located.priors, labels, counts[0])),
    learningCurve: await learningCurveOf(samples, settings),
  };
}
