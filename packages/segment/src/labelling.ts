// What a trained model does with new images.
import { breathe, GlossaError, type Supervision } from "@glossa/core";
import { type SegmentationMetrics, segmentationMetrics } from "@glossa/metrics";
import { type ImageClass, isVoidName, VOID } from "./files/classes.js";
import type { LabelledImage } from "./files/folders.js";
import type { ImageSource } from "./files/images.js";
import { type LabelMap, resizeLabels } from "./files/label-maps.js";
import { labelRegions, type Pipeline } from "./learning/pipeline.js";
import { paintRegions } from "./painting.js";
import { imageName, type Reader, requireList, truthOf } from "./reader.js";

export interface Trained {
  reader: Reader;
  pipeline: Pipeline;
}

export async function labelImage(
  { reader, pipeline }: Trained,
  image: ImageSource,
  at: number,
): Promise<LabelMap> {
  const { original, regions, sample } = await reader.read(image, imageName(image, at));
  const labels = labelRegions(pipeline, sample).map((own) => reader.reading.learned[own]);
  return resizeLabels(paintRegions(regions, labels), original);
}

/** Over every labelled pixel, at the images' own size. */
export async function scoreImages(
  trained: Trained,
  examples: readonly LabelledImage[],
  options: Supervision & { classes?: ImageClass[] },
): Promise<SegmentationMetrics> {
  const { reader } = trained;
  const { classes = reader.reading.classes, signal, onProgress, onWarning } = options;
  requireList(examples, "example");
  const labels = reader.classes.map(({ name }) => name);
  const rows = classes.map(({ name: given }) => {
    const name = reader.mergedName(given);
    if (isVoidName(name)) return VOID;
    if (labels.includes(name)) return labels.indexOf(name);
    onWarning?.({
      code: "UNKNOWN_LABEL",
      message: `The model has no class "${name}", so its pixels count as mistakes.`,
    });
    return labels.push(name) - 1;
  });
  const counts = labels.map(() => labels.map(() => 0));
  const rowOf = rows.map((row) => (row === VOID ? undefined : counts[row]));
  for (const [at, example] of examples.entries()) {
    await breathe(signal);
    const truth = (await truthOf(example, at, classes)).labels;
    const given = (await labelImage(trained, example.image, at)).labels;
    for (let pixel = 0; pixel < truth.length; pixel++) {
      const row = truth[pixel] === VOID ? undefined : rowOf[truth[pixel]];
      if (row) row[given[pixel]]++;
    }
    onProgress?.({ stage: "Scoring", completed: at + 1, total: examples.length });
  }
  const metrics = segmentationMetrics({ labels, counts });
  if (metrics.count > 0) return metrics;
  throw new GlossaError("NO_EXAMPLES", "There is no labelled pixel to score.");
}
