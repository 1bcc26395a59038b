import {
  breathe,
  GlossaError,
  option,
  type PassphraseOptions,
  parseOptions,
  type Supervision,
} from "@glossa/core";
import * as v from "valibot";
import { labelsOf } from "./edits.js";
import { metricsOf, type QualityMetrics } from "./evaluation.js";
import {
  type LoadOptions,
  loadSchema,
  type PredictOptions,
  predictSchema,
  type Settings,
  type TrainOptions,
  trainSchema,
} from "./options.js";
import type { Pipeline } from "./pipeline.js";
import { predictSegment, type QualityPrediction } from "./prediction.js";
import { type Review, reviewReport } from "./report.js";
import {
  type Checked,
  checkSegment,
  type LabelledSegment,
  refusalAt,
  requireList,
  type Segment,
} from "./segment.js";
import { readPipeline, writePipeline } from "./storage.js";
import { groupsOf, trainPipeline } from "./training.js";

/** One in this many is held out, up to `MOST_HELD_OUT`, when no validation set is given. */
const HOLD_OUT_EVERY = 8;
const MOST_HELD_OUT = 1000;
const LEAST_TO_HOLD_OUT = 40;

const saveSchema = v.strictObject({ title: v.optional(v.string()), passphrase: option.passphrase });

async function checkAll(segments: unknown, noun: string, signal?: AbortSignal): Promise<Checked[]> {
  requireList(segments);
  const checked: Checked[] = [];
  for (const [at, segment] of segments.entries()) {
    await breathe(signal);
    checked.push(checkSegment(segment, true, refusalAt(at, noun)));
  }
  if (checked.length > 0) return checked;
  throw new GlossaError("NO_EXAMPLES", `There is no ${noun}.`);
}

function holdOut(segments: Checked[], { seed, onWarning }: Settings): boolean[] | undefined {
  const groups = groupsOf(segments, seed + 1);
  const { size } = new Set(groups);
  if (size >= LEAST_TO_HOLD_OUT) {
    return groups.map((group) => group < Math.min(MOST_HELD_OUT, size / HOLD_OUT_EVERY));
  }
  const message = `With under ${LEAST_TO_HOLD_OUT} different segments, none is held out: thresholds are tuned on the training set, and the scores are too good.`;
  onWarning?.({ code: "FEW_EXAMPLES", message });
  return undefined;
}

/** Marks the wrong words of machine translations, and estimates the editing that each needs. */
export class QualityEstimator {
  private review: Review | undefined;

  private constructor(private pipeline: Pipeline | undefined) {}

  /** Learns from segments that have tags or post-edits. */
  static async train(
    segments: readonly LabelledSegment[],
    options: TrainOptions = {},
  ): Promise<QualityEstimator> {
    const settings = parseOptions(trainSchema, options);
    const { signal } = settings;
    const all = await checkAll(segments, "segment", signal);
    const isHeld = options.validation ? undefined : holdOut(all, settings);
    const shown = options.validation ?? segments.filter((_, at) => isHeld?.[at] ?? true);
    const validation = await checkAll(shown, "validation segment", signal);
    const training = all.filter((_, at) => !isHeld?.[at]);
    const model = new QualityEstimator(await trainPipeline(training, validation, settings));
    try {
      const predictions = await model.predict(shown, { signal, onWarning: settings.onWarning });
      model.review = {
        segments: shown,
        predictions,
        metrics: metricsOf(validation.map(labelsOf), predictions),
      };
      return model;
    } catch (thrown) {
      model.dispose();
      throw thrown;
    }
  }

  static async load(folder: string, options: LoadOptions = {}): Promise<QualityEstimator> {
    return new QualityEstimator(await readPipeline(folder, parseOptions(loadSchema, options)));
  }

  /** The tuned probability from which a target word is BAD. */
  get threshold(): number {
    return this.open().taggers.words?.threshold ?? 1;
  }

  /** The scores on the validation set. A loaded model has none. */
  get validation(): QualityMetrics | undefined {
    return this.review?.metrics;
  }

  /** One prediction for each segment. Tags, post-edits and HTER in the segments are never read. */
  async predict(
    segments: readonly Segment[],
    options: PredictOptions = {},
  ): Promise<QualityPrediction[]> {
    const settings = parseOptions(predictSchema, options);
    requireList(segments);
    const lacking = new Set<string>();
    const predictions: QualityPrediction[] = [];
    const { inputs } = this.open();
    for (const [at, given] of segments.entries()) {
      await breathe(settings.signal);
      const segment = checkSegment(given, false, refusalAt(at));
      for (const name of inputs) if (name !== "alignments" && !segment[name]) lacking.add(name);
      predictions.push(predictSegment(this.open(), given, segment, settings));
      settings.onProgress?.({ stage: "Predicting", completed: at + 1, total: segments.length });
    }
    if (lacking.size > 0) {
      const message = `The model was trained with ${[...lacking].join(", ")}, and is less accurate without.`;
      settings.onWarning?.({ code: "ANNOTATIONS_MISSING", message });
    }
    return predictions;
  }

  /** Scores the predictions against the segments' tags and HTER, or those of their post-edits. */
  async evaluate(
    segments: readonly LabelledSegment[],
    options: Supervision & Pick<PredictOptions, "threshold"> = {},
  ): Promise<QualityMetrics> {
    const { signal } = parseOptions(v.omit(predictSchema, ["explain"]), options);
    const checked = await checkAll(segments, "segment", signal);
    return metricsOf(checked.map(labelsOf), await this.predict(checked, options));
  }

  /** A model that has just been trained also writes `report.html`, on its validation set. */
  async save(folder: string, options: PassphraseOptions & { title?: string } = {}): Promise<void> {
    const { title, passphrase } = parseOptions(saveSchema, options);
    const report = this.review && reviewReport(this.review, title);
    await writePipeline(folder, this.open(), report, { passphrase });
  }

  dispose(): void {
    this.pipeline?.neural?.dispose();
    this.pipeline = undefined;
  }

  private open(): Pipeline {
    if (this.pipeline) return this.pipeline;
    throw new GlossaError("DISPOSED", "This model has been disposed of.");
  }
}
