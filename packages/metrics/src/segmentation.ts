import { GlossaError } from "@glossa/core";
import { type ClassScores, type Confusion, scoresOf } from "./confusion.js";

/** Shares are fractions. Means cover the classes that occur in the truth or the predictions. */
export interface SegmentationMetrics {
  /** The pixels that have a true class. */
  count: number;
  /** The share of those that got it. */
  accuracy: number;
  /** Of each class's intersection over union. */
  meanIoU: number;
  /** Of each class's recall. */
  classAccuracy: number;
  macroF1: number;
  perClass: (ClassScores & { iou: number })[];
  confusion: Confusion;
}

/** The scores of labelled images, from the counts of their pixels. Counts of parts add up. */
export function segmentationMetrics(whole: Confusion): SegmentationMetrics {
  const all = whole.counts;
  if (![all, ...all].every(({ length }) => length === whole.labels.length)) {
    throw new GlossaError("INVALID_INPUT", "The counts need a row and a column for each label.");
  }
  const occurs = all.map((row, own) => row.some(Boolean) || all.some((other) => other[own] > 0));
  const kept = <Item>(items: Item[]) => items.filter((_, own) => occurs[own]);
  const confusion = { labels: kept(whole.labels), counts: kept(all).map(kept) };
  const { count, accuracy, macroRecall, macroF1, perClass: scores } = scoresOf(confusion);
  const perClass = scores.map((own) => ({ ...own, iou: own.f1 / (2 - own.f1) }));
  const meanIoU = perClass.reduce((sum, { iou }) => sum + iou, 0) / (perClass.length || 1);
  return { count, accuracy, meanIoU, classAccuracy: macroRecall, macroF1, perClass, confusion };
}
