import {
  breathe,
  GlossaError,
  option,
  type PassphraseOptions,
  parseOptions,
  type Supervision,
  type Warning,
} from "@glossa/core";
import type { SegmentationMetrics } from "@glossa/metrics";
import { type SegmentReportData, segmentReport } from "@glossa/report";
import * as v from "valibot";
import type { ImageClass } from "./files/classes.js";
import type { LabelledImage } from "./files/folders.js";
import type { ImageSource } from "./files/images.js";
import type { LabelMap } from "./files/label-maps.js";
import { labelImage, scoreImages, type Trained } from "./labelling.js";
import { trainPipeline } from "./learning/pipeline.js";
import {
  type EvaluateOptions,
  evaluateSchema,
  type LoadOptions,
  loadSchema,
  type TrainOptions,
  trainSchema,
} from "./options.js";
import { imageName, readSamples, requireList, truthOf } from "./reader.js";
import { reviewOf } from "./review.js";
import { readLabeller, writeLabeller } from "./storage.js";

const saveSchema = v.strictObject({
  title: v.optional(v.string(), "Image labelling"),
  passphrase: option.passphrase,
});
const LEARNER_NAMES = {
  trees: "Boosted trees",
  logistic: "Logistic regression",
  svm: "Linear SVM",
};

/** Gives every pixel of a photo a class. */
export class ImageLabeller {
  private review: Omit<SegmentReportData, "title"> | undefined;

  private constructor(private trained: Trained | undefined) {}

  /** Learns from photos and their label maps. */
  static async train(
    examples: readonly LabelledImage[],
    options: TrainOptions,
  ): Promise<ImageLabeller> {
    const given = parseOptions(trainSchema, options);
    const warnings: string[] = [];
    const onWarning = (warning: Warning) => {
      warnings.push(warning.message);
      given.onWarning?.(warning);
    };
    const { validation } = options;
    for (const [at, example] of (validation ?? []).entries())
      await truthOf(example, at, given.classes);
    const { reader, samples: all } = await readSamples(examples, { ...given, onWarning });
    const isUsable = all.map(({ labels }) => labels.some((label) => label >= 0));
    for (const [at, { image }] of examples.entries()) {
      if (isUsable[at]) continue;
      onWarning({
        code: "LABELS_MISSING",
        message: `${imageName(image, at)} is left out: all of it is void.`,
      });
    }
    const usable = <Item>(items: readonly Item[]) => items.filter((_, at) => isUsable[at]);
    const samples = usable(all);
    if (samples.length === 1 && !validation) {
      onWarning({
        code: "FEW_EXAMPLES",
        message: "With one image, none is held out, and the scores are too good.",
      });
    }
    const settings = { ...given, classes: reader.reading.learned.length };
    const { pipeline, steps } = await trainPipeline(samples, settings);
    const model = new ImageLabeller({ reader, pipeline });
    const review = await reviewOf(
      { reader, pipeline, examples: usable(examples), samples, steps },
      settings,
    );
    const method = [
      LEARNER_NAMES[given.learner],
      given.priors && "location priors",
      given.crf && "CRF",
    ];
    model.review = {
      ...review,
      metrics: validation ? await scoreImages(model.open(), validation, given) : review.metrics,
      facts: [
        { name: "Method", value: method.filter(Boolean).join(", ") },
        { name: "Images", value: `${samples.length}` },
        { name: "Features", value: `${reader.reading.names.length}` },
      ],
      scoredOn: validation
        ? `Scores come from ${validation.length} validation images.`
        : "Scores come from cross-validation on the training images. Photos of other places will score lower.",
      warnings,
    };
    return model;
  }

  static async load(folder: string, options: LoadOptions = {}): Promise<ImageLabeller> {
    return new ImageLabeller(await readLabeller(folder, parseOptions(loadSchema, options)));
  }

  /** What the indices of predictions stand for: the training classes, after any merging. */
  get classes(): readonly ImageClass[] {
    return structuredClone(this.open().reader.classes);
  }

  /** The scores from cross-validation or on the validation images. A loaded model has none. */
  get validation(): SegmentationMetrics | undefined {
    return this.review?.metrics;
  }

  /** A map of each image's upright size. */
  async predict(images: readonly ImageSource[], options: Supervision = {}): Promise<LabelMap[]> {
    const { signal, onProgress } = parseOptions(v.strictObject(option.supervision), options);
    const trained = this.open();
    requireList(images, "image");
    const maps: LabelMap[] = [];
    for (const [at, image] of images.entries()) {
      await breathe(signal);
      maps.push(await labelImage(trained, image, at));
      onProgress?.({ stage: "Labelling", completed: at + 1, total: images.length });
    }
    return maps;
  }

  /** Scores every pixel that is not void. */
  async evaluate(
    examples: readonly LabelledImage[],
    options: EvaluateOptions = {},
  ): Promise<SegmentationMetrics> {
    return scoreImages(this.open(), examples, parseOptions(evaluateSchema, options));
  }

  /** A model that has just been trained also writes `report.html`, which shows some of the photos. */
  async save(folder: string, options: PassphraseOptions & { title?: string } = {}): Promise<void> {
    const { title, passphrase } = parseOptions(saveSchema, options);
    const report = this.review && segmentReport({ ...this.review, title });
    await writeLabeller(folder, this.open(), report, { passphrase });
  }

  dispose(): void {
    this.trained = undefined;
  }

  private open(): Trained {
    if (this.trained) return this.trained;
    throw new GlossaError("DISPOSED", "This model has been disposed of.");
  }
}
