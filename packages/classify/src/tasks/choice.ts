// One label for each text.
import { option } from "@glossa/core";
import { findConflicts } from "@glossa/data";
import { fitTemperature, softmaxRows, trainLinearSvm } from "@glossa/linear";
import { type ClassificationMetrics, ClassificationTally } from "@glossa/metrics";
import { crossEntropy } from "@glossa/tensors";
import * as v from "valibot";
import { shown } from "../inputs.js";
import { storedLabels } from "../labels.js";
import { type HeldOut, logSumExp, type Row, rowsOf, type Task, topOf } from "./task.js";

/** The share of right answers that abstaining may cost (as in Hendrycks and Gimpel, 2017). */
const SACRIFICE = 0.05;
/** On easy data nearly every score is high; one this high is still worth answering with. */
const HIGHEST_THRESHOLD = 0.9;

export const choiceSchema = v.object({
  labels: storedLabels(2),
  /** Divides the logits. */
  temperature: option.positive,
  /** Top scores below this are abstentions. */
  threshold: option.fraction,
});

export interface Chosen {
  label: string;
  score: number;
  scores: Record<string, number>;
}

type Contract = Task<string, Chosen, ClassificationMetrics>;

/** A target is a label, which in evaluation may be one that the model lacks. */
export class ChoiceTask implements Contract {
  readonly problem = "single_label_classification";
  readonly outputs: readonly string[];
  private readonly places: Map<string, number>;

  constructor(readonly settings: v.InferOutput<typeof choiceSchema>) {
    this.outputs = settings.labels;
    this.places = new Map(settings.labels.map((label, at) => [label, at]));
  }

  /** With nothing to tune on, it abstains unless the top label is clearly ahead of a guess. */
  static of(labels: string[]): ChoiceTask {
    return new ChoiceTask({ labels, temperature: 1, threshold: Math.min(0.6, 2 / labels.length) });
  }

  has(label: string): boolean {
    return this.places.has(label);
  }

  labelsOf(target: string): string[] {
    return [target];
  }

  names(): [string, string][] {
    return this.outputs.map((label) => [label, label]);
  }

  lossOf: Contract["lossOf"] = (rows, smoothing) => {
    const targets = this.targetsOf(rows);
    return (logits) => crossEntropy(logits, targets, { smoothing });
  };

  trainLinear: Contract["trainLinear"] = (matrix, rows, options) =>
    trainLinearSvm(matrix, this.targetsOf(rows), { ...options, classes: this.outputs.length });

  calibrated(heldOut: HeldOut<string>): this {
    const { rows, logits } = heldOut;
    if (rows.length === 0) return this;
    const temperature = fitTemperature(logits, this.targetsOf(rows), this.outputs.length);
    const scaled = new ChoiceTask({ ...this.settings, temperature });
    const right = scaled.verdicts(heldOut).filter(({ label, predicted }) => label === predicted);
    const lowest = right.at(-1 - Math.floor(SACRIFICE * right.length))?.score;
    const threshold = Math.min(HIGHEST_THRESHOLD, lowest ?? this.settings.threshold);
    return new ChoiceTask({ ...scaled.settings, threshold }) as this;
  }

  affine() {
    const scales = this.outputs.map(() => 1 / this.settings.temperature);
    return { scales, offsets: scales.map(() => 0) };
  }

  doubt(label: string, logits: Float32Array) {
    const [scores] = this.answers(logits);
    const top = topOf(scores);
    const strength = scores[top] - (scores[this.places.get(label) ?? top] ?? 0);
    const doubt = { label, suggested: this.outputs[top], score: scores[top], strength };
    return strength > 0.5 ? doubt : undefined;
  }

  predict(logits: Float32Array): Chosen {
    const [scores] = this.answers(logits);
    const top = topOf(scores);
    return {
      label: this.outputs[top],
      score: scores[top],
      scores: Object.fromEntries(this.outputs.map((label, at) => [label, scores[at]])),
    };
  }

  assess({ rows, logits }: HeldOut<string>) {
    const tally = new ClassificationTally(this.outputs);
    for (const [at, own] of rowsOf(logits, this.outputs.length).entries()) {
      tally.add(rows[at].target, this.answers(own)[0]);
    }
    const metrics = tally.summary();
    const { accuracy, macroF1, calibrationError, logLoss } = metrics;
    // Accuracy alone is too coarse on a few rows, and loss alone turns early.
    const score = accuracy - logLoss / 10;
    return { metrics, headline: { accuracy, macroF1, calibrationError }, score, loss: logLoss };
  }

  report: Contract["report"] = async (basics, heldOut, rows) => {
    const { classificationReport } = await import("@glossa/report");
    const abstains = { name: "Can abstain below", value: this.settings.threshold.toFixed(2) };
    return classificationReport({
      ...basics,
      facts: [...basics.facts, abstains],
      metrics: heldOut.rows.length > 0 ? this.assess(heldOut).metrics : undefined,
      mistakes: this.verdicts(heldOut).filter(({ label, predicted }) => label !== predicted),
      conflicts: findConflicts(rows),
    });
  };

  claims(logits: Float32Array) {
    const top = topOf(logits);
    const strength = (given: Float32Array) => {
      const scaled = Array.from(given, (logit) => logit / this.settings.temperature);
      return scaled[top] - logSumExp(scaled.toSpliced(top, 1));
    };
    return [{ label: this.outputs[top], strength }];
  }

  answers(logits: Float32Array): Float64Array[] {
    return [softmaxRows(logits, logits.length, this.settings.temperature)];
  }

  private targetsOf(rows: readonly Row<string>[]): Int32Array {
    return Int32Array.from(rows, ({ target }) => this.places.get(target) ?? -1);
  }

  /** The most confident first. */
  private verdicts({ rows, logits }: HeldOut<string>) {
    const verdicts = rowsOf(logits, this.outputs.length).map((own, at) => {
      const [scores] = this.answers(own);
      const top = topOf(scores);
      const predicted = this.outputs[top];
      return { text: shown(rows[at]), label: rows[at].target, predicted, score: scores[top] };
    });
    return verdicts.sort((a, b) => b.score - a.score);
  }
}
