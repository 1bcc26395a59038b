// From files to samples, the same way in training and afterwards.
import { breathe, GlossaError, type Supervision } from "@glossa/core";
import { describer, type FeatureSettings } from "./features/blocks.js";
import { aggregateClasses, type ImageClass, isVoidName, VOID } from "./files/classes.js";
import type { LabelledImage } from "./files/folders.js";
import { decodeImage, type ImageSource, nameOf, scaledTo, sizeOf } from "./files/images.js";
import { type LabelMap, readLabelMap, requireSameSize, resizeLabels } from "./files/label-maps.js";
import { countLabels, type LabelledSample, sampleOf } from "./learning/sample.js";
import type { ReadingSettings } from "./options.js";

/** Saved with a model. */
export interface Reading extends FeatureSettings {
  /** Those of the label maps. */
  classes: ImageClass[];
  aggregate: [string, string[]][];
  size: number;
  /** The classes, after merging, that had pixels in training. The learners number only these. */
  learned: number[];
  /** The features' names. */
  names: string[];
}

const USUAL_SIZE = 400;
const MAX_IMAGES = 5000;
/** The CRF and the priors grow with the square of this. */
const MAX_LEARNED = 64;

export function requireList(items: unknown, noun: string): void {
  if (Array.isArray(items)) return;
  throw new GlossaError("INVALID_INPUT", `The ${noun}s must be an array.`, {
    remedy: `Pass a single one as [${noun}].`,
  });
}

export const imageName = (image: ImageSource, at: number) =>
  nameOf(image, `The image at index ${at}`);

/** An example's label map, once it is known to fit its image. */
export async function truthOf(example: LabelledImage, at: number, classes: readonly ImageClass[]) {
  const { image, labels }: LabelledImage = Object(example);
  const file = nameOf(labels, `The label map at index ${at}`);
  const size = await sizeOf(image, imageName(image, at));
  const map = await readLabelMap(labels, file, classes);
  requireSameSize(map, size, file, nameOf(image, "its image"));
  return map;
}

export class Reader {
  /** After merging. */
  readonly classes: ImageClass[];
  private readonly describe: ReturnType<typeof describer>;

  constructor(readonly reading: Reading) {
    this.classes = aggregateClasses(reading.classes, new Map(reading.aggregate)).classes;
    this.describe = describer(reading);
  }

  /** The name that a class of the label maps has after merging. */
  mergedName(name: string): string {
    return this.reading.aggregate.find(([, members]) => members.includes(name))?.[0] ?? name;
  }

  async read(image: ImageSource, file: string) {
    const { pixels, original } = await decodeImage(image, file, this.reading.size);
    const features = this.describe(pixels);
    const { names } = this.reading;
    if (names.length === 0) names.push(...features.names);
    if (names.length === 0 || names.join("\n") !== features.names.join("\n")) {
      const problem = "The blocks must give features, and the same ones for every image.";
      throw new GlossaError("INVALID_INPUT", problem, { file });
    }
    return { pixels, original, regions: features.regions, sample: sampleOf(features) };
  }
}

/** Reads every label map before any image, so that a bad one is found at once. */
async function readMaps(examples: readonly LabelledImage[], settings: ReadingSettings) {
  const { classes, signal, onProgress } = settings;
  requireList(examples, "example");
  if (examples.length === 0) throw new GlossaError("NO_EXAMPLES", "There are no images.");
  if (examples.length > MAX_IMAGES) {
    throw new GlossaError(
      "TOO_LARGE",
      `There are ${examples.length} images, and the limit is ${MAX_IMAGES}.`,
    );
  }
  const maps: LabelMap[] = [];
  let { size } = settings;
  for (const [at, example] of examples.entries()) {
    await breathe(signal);
    const map = await truthOf(example, at, classes);
    const longer = Math.max(map.width, map.height);
    size ??= Math.max(8, Math.min(USUAL_SIZE, longer));
    maps.push(resizeLabels(map, scaledTo(map, size)));
    onProgress?.({ stage: "Reading labels", completed: at + 1, total: examples.length });
  }
  return { maps, size: size ?? USUAL_SIZE };
}

function learnedClasses(
  maps: readonly LabelMap[],
  merged: ReturnType<typeof aggregateClasses>,
  { onWarning }: Supervision,
) {
  const occurs = new Uint8Array(VOID + 1);
  for (const { labels } of maps) for (let at = 0; at < labels.length; at++) occurs[labels[at]] = 1;
  const seen = new Set(merged.indices.filter((_, index) => occurs[index]));
  const real = [...merged.classes.keys()].filter((own) => !isVoidName(merged.classes[own].name));
  const learned = real.filter((own) => seen.has(own));
  if (learned.length < 2 || learned.length > MAX_LEARNED) {
    const problem = `Training needs pixels of 2 to ${MAX_LEARNED} classes, and the label maps have ${learned.length}.`;
    throw new GlossaError("INVALID_LABELS", problem);
  }
  const absent = real.filter((own) => !seen.has(own)).map((own) => `"${merged.classes[own].name}"`);
  if (absent.length > 0) {
    const message = `No pixel is labelled ${absent.join(" or ")}, so the model never says so.`;
    onWarning?.({ code: "CLASS_ABSENT", message });
  }
  return learned;
}

/** A sample for each example, and the reader that will make others like them. */
export async function readSamples(examples: readonly LabelledImage[], settings: ReadingSettings) {
  const { classes, aggregate, superpixels, channels, blocks, signal, onProgress } = settings;
  const merged = aggregateClasses(classes, new Map(aggregate));
  const { maps, size } = await readMaps(examples, settings);
  const learned = learnedClasses(maps, merged, settings);
  const reader = new Reader({
    classes,
    aggregate,
    superpixels,
    channels,
    blocks,
    size,
    learned,
    names: [],
  });
  const indices = merged.indices.map((own) => learned.indexOf(own));
  const samples: LabelledSample[] = [];
  for (const [at, { image }] of examples.entries()) {
    await breathe(signal);
    const { regions, sample } = await reader.read(image, imageName(image, at));
    samples.push({ ...sample, ...countLabels(regions, maps[at].labels, indices, learned.length) });
    onProgress?.({ stage: "Describing images", completed: at + 1, total: examples.length });
  }
  return { reader, samples };
}
