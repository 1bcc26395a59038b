import { GlossaError, option, type PassphraseOptions, type Supervision } from "@glossa/core";
import * as v from "valibot";
import { customBlock, type FeatureOptions, featureEntries } from "./features/blocks.js";
import type { FeatureBlock } from "./features/scene.js";
import { classFlaw, type ImageClass } from "./files/classes.js";
import type { LabelledImage } from "./files/folders.js";
import { CRF_ALGORITHMS, type CrfAlgorithm } from "./learning/crf.js";
import { LEARNERS, type LearnerName } from "./learning/stage.js";

/** How to learn from the regions. */
export interface ModelOptions {
  /** Default `trees`. */
  learner?: LearnerName;
  /** Classifies again, with the votes of relative location priors. Default true. */
  priors?: boolean;
  /** How the CRF is trained; `false` leaves it out. Default `svm-mira`. */
  crf?: CrfAlgorithm | false;
  /** Of the trees. Default 50. */
  rounds?: number;
  /** Of the linear learners; less regularises more. Default 0.03. */
  c?: number;
  /** From 2 to 10. Default 3. */
  folds?: number;
}

/** How to read the examples and describe their regions. */
export interface ReadingOptions extends FeatureOptions, Supervision {
  /** The classes of the label maps, in the order of their indices. */
  classes: readonly (string | ImageClass)[];
  /** Merges classes: `{ vehicle: ["car", "truck"] }`. Those under `void` are ignored. */
  aggregate?: Readonly<Record<string, readonly string[]>>;
  /** Images are scaled to this longer side, up to 1,024. Default: the first's, up to 400. */
  size?: number;
  /** Default 0. */
  seed?: number;
}

export interface TrainOptions extends ReadingOptions, ModelOptions {
  /** Images to score on, in place of cross-validation. */
  validation?: readonly LabelledImage[];
}

export interface EvaluateOptions extends Supervision {
  /** Of these label maps, if they differ from those in training. They are matched by name. */
  classes?: ReadingOptions["classes"];
}

export interface LoadOptions extends PassphraseOptions {
  /** Your own blocks that the model was trained with; a folder holds no code. */
  blocks?: readonly FeatureBlock[];
}

const between = (least: number, most: number) =>
  v.pipe(option.wholeNumber(least), v.maxValue(most, `must be at most ${most}`));

export const classList = v.pipe(
  v.array(
    v.pipe(
      v.union(
        [v.string(), v.strictObject({ name: v.string(), color: v.optional(v.string()) })],
        "must be a name or { name, color }",
      ),
      v.transform(
        (own): ImageClass =>
          typeof own === "string" ? { name: own } : { ...own, color: own.color?.toLowerCase() },
      ),
    ),
  ),
  v.transform((classes) => {
    for (const at of classes.keys()) {
      const flaw = classFlaw(classes, at);
      if (flaw) throw new GlossaError("INVALID_CLASSES", flaw);
    }
    return classes;
  }),
);

export const modelEntries = {
  learner: v.optional(v.picklist(LEARNERS), "trees"),
  priors: v.optional(v.boolean(), true),
  crf: v.optional(v.union([v.picklist(CRF_ALGORITHMS), v.literal(false)]), "svm-mira"),
  rounds: v.optional(option.wholeNumber(1), 50),
  c: v.optional(option.positive, 0.03),
  folds: v.optional(between(2, 10), 3),
};

export const groupList = v.array(v.tuple([v.string(), v.array(v.string())]));
export const sizeOption = between(8, 1024);

export const readingSchema = v.strictObject({
  classes: classList,
  // As entries, since a class may be called `__proto__`.
  aggregate: v.optional(
    v.pipe(
      v.custom<object>(
        (own) => typeof own === "object" && own !== null && !Array.isArray(own),
        "must be an object",
      ),
      v.transform((own): unknown => Object.entries(own)),
      groupList,
    ),
    {},
  ),
  size: v.optional(sizeOption),
  seed: v.optional(option.seed, 0),
  ...featureEntries,
  ...option.supervision,
});
export type ReadingSettings = v.InferOutput<typeof readingSchema>;

export const trainSchema = v.strictObject({
  ...readingSchema.entries,
  ...modelEntries,
  validation: v.optional(v.array(v.unknown())),
});

export const evaluateSchema = v.strictObject({
  classes: v.optional(classList),
  ...option.supervision,
});

export const loadSchema = v.strictObject({
  blocks: v.optional(v.array(customBlock), []),
  passphrase: option.passphrase,
});
