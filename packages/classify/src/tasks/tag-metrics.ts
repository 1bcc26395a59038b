import { type MultiLabelMetrics, MultiLabelTally } from "@glossa/metrics";
import { shown } from "../inputs.js";
import type { ScoredTag, Tag, Tagging, TagsTask } from "./tags.js";
import { type Assessment, type HeldOut, type ReportBasics, rowsOf } from "./task.js";

export interface TagMetrics {
  /** Of the classes alone. */
  classes: MultiLabelMetrics;
  /** Where classes take labels: of the two together, named as `food: positive`. */
  pairs?: MultiLabelMetrics;
  /** And the share of the true classes that get their true label, found or not. */
  labelAccuracy?: number;
}

const nameOf = (tag: Tag) => (tag.label === undefined ? tag.class : `${tag.class}: ${tag.label}`);
const classOf = (tag: Tag) => tag.class;

/** Each row's truth beside the model's view of each class, and the tags that it would give. */
function compared(task: TagsTask, { rows, logits }: HeldOut<Tagging>) {
  return rowsOf(logits, task.outputs.length).map((own, at) => {
    const { tags, asked } = rows[at].target;
    const isAsked = (tag: ScoredTag) => asked?.has(tag.class) ?? true;
    const scored = task.predict(own);
    const given = scored.filter((tag) => tag.isPresent && isAsked(tag));
    return { row: rows[at], tags, scored, given, isAsked };
  });
}

export function assessTags(task: TagsTask, heldOut: HeldOut<Tagging>): Assessment<TagMetrics> {
  const { classes: names, labels } = task.settings;
  const pairNames = names.flatMap((name) => labels.map((label) => nameOf({ class: name, label })));
  const ofClasses = new MultiLabelTally(names);
  const ofPairs = labels.length > 0 ? new MultiLabelTally(pairNames) : undefined;
  let [right, all] = [0, 0];
  for (const { tags, scored, given, isAsked } of compared(task, heldOut)) {
    const presenceOf = (tag: ScoredTag) => (isAsked(tag) ? tag.presence : Number.NaN);
    ofClasses.add(tags.map(classOf), given.map(classOf), scored.map(presenceOf));
    if (!ofPairs) continue;
    const shares = scored.flatMap((tag) =>
      Array.from(tag.shares, (share) => share * presenceOf(tag)),
    );
    ofPairs.add(tags.map(nameOf), given.map(nameOf), shares);
    const likeliest = new Set(scored.map(nameOf));
    right += tags.filter((tag) => likeliest.has(nameOf(tag))).length;
    all += tags.length;
  }
  const [classes, pairs] = [ofClasses.summary(), ofPairs?.summary()];
  const { microF1, macroF1, accuracy, calibrationError, logLoss: loss } = pairs ?? classes;
  const score = (microF1 + classes.microF1) / 2 - loss;
  if (!pairs) {
    const headline = { microF1, macroF1, accuracy, calibrationError };
    return { metrics: { classes }, headline, score, loss };
  }
  const labelAccuracy = right / (all || 1);
  const headline = { classF1: classes.microF1, pairF1: microF1, labelAccuracy };
  return { metrics: { classes, pairs, labelAccuracy }, headline, score, loss };
}

/** The case against the one answer of a row that the model believes least. */
export function doubtTags(task: TagsTask, { tags, asked }: Tagging, logits: Float32Array) {
  const scored = task.predict(logits).filter((tag) => asked?.has(tag.class) ?? true);
  const disbeliefs = scored.map(({ class: name, presence, shares }) => {
    const truth = tags.find((tag) => tag.class === name);
    if (!truth) return presence;
    const label = truth.label === undefined ? 0 : task.settings.labels.indexOf(truth.label);
    return 1 - presence * (shares[label] ?? 0);
  });
  const strength = Math.max(...disbeliefs);
  const [label, suggested] = [tags, scored.filter((tag) => tag.isPresent)].map(
    (some) => some.map(nameOf).sort().join(", ") || "(none)",
  );
  return strength > 0.9 && label !== suggested ? { label, suggested, strength } : undefined;
}

export async function reportTags(task: TagsTask, basics: ReportBasics, heldOut: HeldOut<Tagging>) {
  const { multiLabelReport } = await import("@glossa/report");
  const mistakes = compared(task, heldOut).map(({ row, tags, scored, given }) => {
    const [truth, predicted] = [tags.map(nameOf), given.map(nameOf)];
    const missed = truth.filter((name) => !predicted.includes(name));
    const extra = predicted.filter((name) => !truth.includes(name));
    const doubts = scored.map((tag) =>
      Math.abs(Number(truth.includes(nameOf(tag))) - tag.presence),
    );
    return { mistake: { text: shown(row), missed, extra }, size: doubts.reduce((a, b) => a + b) };
  });
  const { classes, pairs } = assessTags(task, heldOut).metrics;
  const threshold = { name: "Threshold", value: task.settings.threshold.toFixed(2) };
  return multiLabelReport({
    ...basics,
    facts: task.isAlwaysPresent ? basics.facts : [...basics.facts, threshold],
    metrics: classes,
    pairMetrics: pairs,
    mistakes: mistakes
      .sort((a, b) => b.size - a.size)
      .map(({ mistake }) => mistake)
      .filter(({ missed, extra }) => missed.length + extra.length > 0),
  });
}
