// Any number of classes for each text, each perhaps with a label: several labels, and aspects.
// Each class has a run of outputs: whether it is present, then one for each label.
import { option } from "@glossa/core";
import { fitTemperature, softmaxRows, trainLinearOutputs } from "@glossa/linear";
import { crossEntropy, linear, type Tensor, tf } from "@glossa/tensors";
import * as v from "valibot";
import { storedLabels } from "../labels.js";
import { assessTags, doubtTags, reportTags, type TagMetrics } from "./tag-metrics.js";
import { type HeldOut, logSumExp, type Row, rowsOf, type Scope, type Task, topOf } from "./task.js";
import { type Decision, fitSigmoid, sigmoid, tuneThreshold } from "./threshold.js";

export interface Tag {
  class: string;
  label?: string;
}

/** A row's tags. It says nothing about a class that was not `asked`; by default all were. */
export interface Tagging {
  tags: Tag[];
  asked?: ReadonlySet<string>;
}

/** What the model makes of one class. */
export interface ScoredTag extends Tag {
  /** The probability that the class is present. */
  presence: number;
  isPresent: boolean;
  /** Of each label, given that. */
  shares: Float64Array;
}

export const tagsSchema = v.object({
  classes: storedLabels(1),
  /** Empty where classes take no label. */
  labels: storedLabels(0),
  /** The label that says a class is absent. With null, every class always has a label. */
  standardLabel: v.nullable(v.string()),
  /** A class's probability is `sigmoid(slope * logit + offset)`. */
  slope: option.positive,
  offset: v.pipe(v.number(), v.finite()),
  threshold: option.fraction,
  /** Divides the logits of labels. */
  temperature: option.positive,
});

type Settings = v.InferOutput<typeof tagsSchema>;
type Contract = Task<Tagging, ScoredTag[], TagMetrics>;

const UNKNOWN = -1;

/** A softmax for each row and class: its right answers, and how to pick its logits out. */
interface Part {
  targets: Int32Array;
  pick(logits: Tensor): Tensor;
}

export class TagsTask implements Contract {
  readonly problem = "multi_label_classification";
  readonly outputs: readonly string[];
  readonly queries?: number;
  private readonly run: number;
  private readonly places: Map<string, number>;

  constructor(readonly settings: Settings) {
    const { classes, labels } = settings;
    this.outputs = classes.flatMap((name) => [name, ...labels.map((label) => `${name}: ${label}`)]);
    this.run = 1 + labels.length;
    this.places = new Map(classes.map((name, at) => [name, at]));
    // A text may praise one aspect and fault another, so each must find its own words.
    if (labels.length > 0) this.queries = classes.length;
  }

  static of(names: Pick<Settings, "classes" | "labels" | "standardLabel">): TagsTask {
    return new TagsTask({ ...names, slope: 1, offset: 0, threshold: 0.5, temperature: 1 });
  }

  labelsOf({ tags }: Tagging): string[] {
    return tags.map((tag) => tag.label ?? tag.class);
  }

  names(): [string, Tagging][] {
    return this.settings.classes.map((name) => [name, { tags: [{ class: name }] }]);
  }

  get thinned(): Contract["thinned"] {
    const { classes, labels, standardLabel } = this.settings;
    if (labels.length === 0) return undefined;
    return ({ tags, asked }, keeps) => {
      const labelOf = (name: string) => tags.find((tag) => tag.class === name)?.label;
      const kept = [...(asked ?? classes)].filter((name) =>
        keeps(labelOf(name) ?? standardLabel ?? ""),
      );
      return { tags: tags.filter((tag) => kept.includes(tag.class)), asked: new Set(kept) };
    };
  }

  lossOf: Contract["lossOf"] = (rows, smoothing) => {
    const parts = this.partsOf(rows);
    return (logits) =>
      this.sumOver(parts, rows.length, ({ pick, targets }, at) =>
        crossEntropy(pick(logits), targets, { smoothing: at === 0 ? 0 : smoothing }),
      );
  };

  divergence(rows: readonly Row<Tagging>[], first: Tensor, second: Tensor): Tensor {
    return this.sumOver(this.partsOf(rows), rows.length, ({ pick, targets }) => {
      const [a, b] = [pick(first), pick(second)];
      const known = tf.tensor(Float32Array.from(targets, (target) => Number(target !== UNKNOWN)));
      return tf.mul(tf.sum(tf.mul(tf.sub(tf.softmax(a), tf.softmax(b)), tf.sub(a, b)), 1), known);
    });
  }

  trainLinear: Contract["trainLinear"] = (matrix, rows, options) => {
    const { run, places } = this;
    const { present, labelled } = this.targetsOf(rows);
    const goalsOf = (output: number) => {
      const [own, label] = [Math.floor(output / run), (output % run) - 1];
      const [targets, wanted] = label < 0 ? [present, 1] : [labelled, label];
      return rows.map((_, row) => {
        const target = targets[row * places.size + own];
        return target === UNKNOWN ? Number.NaN : target === wanted ? 1 : -1;
      });
    };
    const outputs = this.outputs.length;
    return trainLinearOutputs(matrix, goalsOf, { ...options, outputs, loss: "hinge" });
  };

  calibrated({ rows, logits }: HeldOut<Tagging>): this {
    const { present, labelled } = this.targetsOf(rows);
    const decisions: Decision[] = [];
    const ofLabels: number[] = [];
    for (const [cell, own] of rowsOf(logits, this.run).entries()) {
      if (present[cell] !== UNKNOWN) decisions.push({ logit: own[0], isTrue: present[cell] === 1 });
      if (labelled[cell] !== UNKNOWN) ofLabels.push(...own.subarray(1));
    }
    const { slope, offset } = fitSigmoid(decisions);
    for (const decision of decisions) decision.logit = slope * decision.logit + offset;
    const known = labelled.filter((label) => label !== UNKNOWN);
    const temperature =
      known.length > 0 ? fitTemperature(Float32Array.from(ofLabels), known, this.run - 1) : 1;
    const tuned = { slope, offset, threshold: tuneThreshold(decisions), temperature };
    return new TagsTask({ ...this.settings, ...tuned }) as this;
  }

  affine() {
    const { slope, offset, temperature } = this.settings;
    const isPresence = this.outputs.map((_, at) => at % this.run === 0);
    return {
      scales: isPresence.map((is) => (is ? slope : 1 / temperature)),
      offsets: isPresence.map((is) => (is ? offset : 0)),
    };
  }

  doubt(target: Tagging, logits: Float32Array) {
    return doubtTags(this, target, logits);
  }

  /** Every class, in the model's order. */
  predict(logits: Float32Array): ScoredTag[] {
    const { classes, labels, threshold, temperature } = this.settings;
    return rowsOf(logits, this.run).map((own, at) => {
      const presence = this.isAlwaysPresent ? 1 : sigmoid(this.oddsOf(own));
      const scored = { class: classes[at], presence, isPresent: presence >= threshold };
      if (labels.length === 0) return { ...scored, shares: Float64Array.of(1) };
      const shares = softmaxRows(own.subarray(1), labels.length, temperature);
      return { ...scored, label: labels[topOf(shares)], shares };
    });
  }

  assess(heldOut: HeldOut<Tagging>) {
    return assessTags(this, heldOut);
  }

  report: Contract["report"] = (basics, heldOut) => reportTags(this, basics, heldOut);

  /** The tags that are given; if there are none, the nearest. */
  claims(logits: Float32Array, { threshold = this.settings.threshold, classes }: Scope = {}) {
    const { labels, temperature } = this.settings;
    const scored = this.predict(logits);
    const wanted = new Set(classes ?? this.settings.classes);
    const nearest = topOf(scored.map((tag) => (wanted.has(tag.class) ? tag.presence : -1)));
    return scored.flatMap((tag, at) => {
      if (!wanted.has(tag.class) || (tag.presence < threshold && at !== nearest)) return [];
      const strength = (given: Float32Array) => {
        const own = given.subarray(at * this.run, (at + 1) * this.run);
        if (tag.label === undefined) return this.oddsOf(own);
        // The class with this label, against its absence and against every other label.
        const scaled = Array.from(own.subarray(1), (logit) => logit / temperature);
        const top = labels.indexOf(tag.label);
        const absence = this.isAlwaysPresent ? -1e9 : logSumExp(scaled) - this.oddsOf(own);
        return scaled[top] - logSumExp(scaled.with(top, absence));
      };
      return [{ label: tag.class, strength }];
    });
  }

  /** For each class: absent, then each label. */
  answers(logits: Float32Array): Float64Array[] {
    return this.predict(logits).map(({ presence, shares }) =>
      Float64Array.of(1 - presence, ...shares.map((share) => share * presence)),
    );
  }

  get isAlwaysPresent(): boolean {
    return this.run > 1 && this.settings.standardLabel === null;
  }

  private oddsOf([logit]: Float32Array): number {
    return this.settings.slope * logit + this.settings.offset;
  }

  /** The choices that are made for each row and class: whether it is present, and its label. */
  private partsOf(rows: readonly Row<Tagging>[]): Part[] {
    const { run } = this;
    const { present, labelled } = this.targetsOf(rows);
    const part = (targets: Int32Array, columns: number[]): Part => {
      const ones = columns.flatMap((column) =>
        Array.from({ length: run }, (_, at) => Number(at === column)),
      );
      const pick = (logits: Tensor) =>
        linear(tf.reshape(logits, [targets.length, run]), tf.tensor(ones, [columns.length, run]), {
          exact: true,
        });
      return { targets, pick };
    };
    // A column of zeros beside the presence makes its softmax a sigmoid.
    const presence = part(present, [UNKNOWN, 0]);
    return run > 1
      ? [
          presence,
          part(
            labelled,
            this.settings.labels.map((_, at) => at + 1),
          ),
        ]
      : [presence];
  }

  /** For each row, the sum of a term over its parts and classes. */
  private sumOver(parts: Part[], rows: number, term: (part: Part, at: number) => Tensor): Tensor {
    const sum = parts.map(term).reduce((total, next) => tf.add(total, next));
    return tf.sum(tf.reshape(sum, [rows, this.places.size]), 1);
  }

  /** Both `[rows, classes]`: 0 or 1, and the number of the label. */
  private targetsOf(rows: readonly Row<Tagging>[]) {
    const { places, settings } = this;
    const present = new Int32Array(rows.length * places.size).fill(UNKNOWN);
    const labelled = present.slice();
    for (const [row, { target }] of rows.entries()) {
      const set = (targets: Int32Array, name: string, value: number) => {
        const place = places.get(name);
        if (place !== undefined) targets[row * places.size + place] = value;
      };
      for (const name of target.asked ?? settings.classes) set(present, name, 0);
      for (const tag of target.tags) {
        set(present, tag.class, 1);
        if (tag.label !== undefined) set(labelled, tag.class, settings.labels.indexOf(tag.label));
      }
    }
    return { present, labelled };
  }
}
