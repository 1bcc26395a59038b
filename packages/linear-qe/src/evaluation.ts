import { ClassificationTally, type RegressionMetrics, RegressionTally } from "@glossa/metrics";
import type { Labels } from "./edits.js";
import type { QualityPrediction } from "./prediction.js";
import type { Tag } from "./segment.js";

/** Shares are fractions. */
export interface TagMetrics {
  count: number;
  /** Matthews's correlation coefficient. */
  mcc: number;
  f1Bad: number;
  f1Ok: number;
  /** The product of the two. */
  f1Mult: number;
  /** Of BAD. */
  precision: number;
  recall: number;
}

/** The figures at the top are for target words alone, without gaps. */
export interface QualityMetrics extends TagMetrics {
  /** Of the sentence score with HTER. */
  pearson: number;
  sentences: RegressionMetrics;
  /** Absent when the segments have no such tags. */
  gaps?: TagMetrics;
  source?: TagMetrics;
}

function tagMetrics(truths: (number[] | undefined)[], predictions: Tag[][]): TagMetrics {
  const tally = new ClassificationTally(["OK", "BAD"]);
  for (const [row, labels = []] of truths.entries()) {
    for (const [at, bad] of labels.entries()) {
      tally.add(bad ? "BAD" : "OK", predictions[row][at] === "BAD" ? [0, 1] : [1, 0]);
    }
  }
  const { count, mcc, perClass } = tally.summary();
  const [ok, bad] = ["OK", "BAD"].map((tag) => perClass.find(({ label }) => label === tag));
  const { f1: f1Bad = 0, precision = 0, recall = 0 } = bad ?? {};
  const f1Ok = ok?.f1 ?? 0;
  return { count, mcc, f1Bad, f1Ok, f1Mult: f1Bad * f1Ok, precision, recall };
}

export function metricsOf(labels: Labels[], predictions: QualityPrediction[]): QualityMetrics {
  const scores = new RegressionTally();
  for (const [at, { hter }] of labels.entries()) scores.add(hter, predictions[at].score);
  const over = (kind: "words" | "gaps" | "source", tags: "tags" | "gapTags" | "sourceTags") =>
    tagMetrics(
      labels.map((own) => own[kind]),
      predictions.map((own) => own[tags]),
    );
  const [gaps, source, sentences] = [
    over("gaps", "gapTags"),
    over("source", "sourceTags"),
    scores.summary(),
  ];
  return {
    ...over("words", "tags"),
    pearson: sentences.pearson,
    sentences,
    ...(gaps.count > 0 && { gaps }),
    ...(source.count > 0 && { source }),
  };
}
