import { GlossaError, parseOptions } from "@glossa/core";
import { type Comparison, compareModels, type Partition } from "@glossa/linear";
import { type SegmentationMetrics, segmentationMetrics } from "@glossa/metrics";
import * as v from "valibot";
import type { LabelledImage } from "./files/folders.js";
import { pipelineLearner } from "./learning/pipeline.js";
import { type ModelOptions, modelEntries, type ReadingOptions, readingSchema } from "./options.js";
import { readSamples } from "./reader.js";

export interface LabellerComparison {
  /** `train` and `test` are pixel accuracies, and `metrics` are of the test images. */
  runs: (Omit<Comparison["runs"][number], "confusion"> & { metrics: SegmentationMetrics })[];
  means: Comparison["means"];
}

const schema = v.strictObject({
  ...readingSchema.entries,
  shares: v.optional(v.array(v.number())),
});
const images = v.array(v.unknown());
const setsSchema = v.object({ partitions: v.array(v.object({ train: images, test: images })) });

/**
 * Trains each of the named models on each partition, describing every image only once. With
 * `shares` of the training images, such as `[0.25, 0.5, 1]`, the means are learning curves.
 */
export async function compareLabellers(
  models: Readonly<Record<string, ModelOptions>>,
  partitions: readonly Partition<LabelledImage>[],
  options: ReadingOptions & { shares?: readonly number[] },
): Promise<LabellerComparison> {
  const settings = parseOptions(schema, options);
  const { shares, seed, signal, onProgress } = settings;
  parseOptions(setsSchema, { partitions });
  const recipes = Object.entries(models).map(
    ([name, own]) => [name, parseOptions(v.strictObject(modelEntries), own)] as const,
  );
  if (recipes.length === 0) throw new GlossaError("INVALID_INPUT", "There is no model to compare.");
  const examples = [...new Set(partitions.flatMap(({ train, test }) => [...train, ...test]))];
  const { reader, samples } = await readSamples(examples, settings);
  const labels = reader.reading.learned.map((own) => reader.classes[own].name);
  const classes = labels.length;
  const samplesOf = (part: readonly LabelledImage[]) =>
    part
      .map((own) => samples[examples.indexOf(own)])
      .filter((own) => own.labels.some((label) => label >= 0));
  const { runs, means } = await compareModels(
    Object.fromEntries(
      recipes.map(([name, recipe]) => [name, pipelineLearner({ ...recipe, classes, seed })]),
    ),
    partitions.map(({ train, test }) => ({ train: samplesOf(train), test: samplesOf(test) })),
    { classes, shares, seed, signal, onProgress },
  );
  return {
    runs: runs.map(({ confusion: counts, ...run }) => ({
      ...run,
      metrics: segmentationMetrics({ labels, counts }),
    })),
    means,
  };
}
