// Several models on several partitions of structured data, such as images of regions.
import { breathe, GlossaError, option, parseOptions, Random, type Supervision } from "@glossa/core";
import * as v from "valibot";
import { bestClasses, type Learner } from "./learner.js";
import { SparseMatrix } from "./sparse-matrix.js";
import { mean } from "./targets.js";

/** The sites of one input, such as the regions of an image. */
export interface LabelledSites {
  /** A class for each site, or -1 where it is not known. */
  labels: ArrayLike<number>;
  /** `[sites, classes]`: how much of each class a site holds. Scores then count these, not sites. */
  amounts?: ArrayLike<number>;
}

/** A way to learn from whole inputs. It keeps nothing between calls. */
export interface SiteLearner<Item, Model = unknown> {
  fit(items: readonly Item[], watch: Supervision): Promise<Model>;
  /** A class for each of the item's sites. */
  predict(model: Model, item: Item): ArrayLike<number>;
}

export interface Partition<Item> {
  train: readonly Item[];
  test: readonly Item[];
}

export interface ComparisonOptions extends Supervision {
  classes: number;
  /** For learning curves: shares of each partition's training items to learn from. Default `[1]`. */
  shares?: readonly number[];
  /** For which items those are. Default 0. */
  seed?: number;
}

export interface Comparison {
  /** `train` and `test` are accuracies, and `confusion[truth][predicted]` is of the test items. */
  runs: (Comparison["means"][number] & { partition: number; confusion: number[][] })[];
  /** Over the partitions, for each model and share. `items` were learned from. */
  means: { model: string; share: number; items: number; train: number; test: number }[];
}

const schema = v.strictObject({
  classes: option.wholeNumber(1),
  shares: v.optional(
    v.pipe(
      v.array(v.pipe(option.positive, v.maxValue(1, "must be at most 1"))),
      v.nonEmpty("must hold at least one share"),
    ),
    [1],
  ),
  seed: v.optional(option.seed, 0),
  ...option.supervision,
});

type WithRows = LabelledSites & { rows: SparseMatrix };

function checkSets(partitions: readonly Partition<LabelledSites>[], classes: number): void {
  if (partitions.length === 0) throw new GlossaError("NO_EXAMPLES", "There is no partition.");
  const isLabel = (label: number) => Number.isInteger(label) && label >= -1 && label < classes;
  for (const [index, partition] of partitions.entries()) {
    for (const part of ["train", "test"] as const) {
      const refusal = (need: string) =>
        new GlossaError("INVALID_INPUT", `The ${part} set of partition ${index} needs ${need}.`);
      if (!partition[part]?.length) throw refusal("at least one item");
      for (const [at, { labels, amounts }] of partition[part].entries()) {
        if (!Array.from(labels).every(isLabel)) {
          throw refusal(`labels from -1 to ${classes - 1} at index ${at}`);
        }
        if (amounts && amounts.length !== labels.length * classes) {
          throw refusal(`${labels.length * classes} amounts at index ${at}, not ${amounts.length}`);
        }
      }
    }
  }
}

/** `counts[truth][predicted]` over the sites of several items. */
export function siteConfusion(
  items: readonly LabelledSites[],
  predictions: readonly ArrayLike<number>[],
  classes: number,
): number[][] {
  const counts = Array.from({ length: classes }, () => new Array<number>(classes).fill(0));
  for (const [at, { labels, amounts }] of items.entries()) {
    const given = Array.from(predictions[at] ?? []);
    if (given.length !== labels.length || !given.every((label) => label in counts)) {
      const problem = `The prediction at index ${at} needs ${labels.length} labels from 0 to ${classes - 1}.`;
      throw new GlossaError("INVALID_INPUT", problem);
    }
    for (const [site, label] of given.entries()) {
      for (let truth = 0; truth < classes; truth++) {
        counts[truth][label] += amounts?.[site * classes + truth] ?? Number(labels[site] === truth);
      }
    }
  }
  return counts;
}

function accuracyOf(counts: number[][]): number {
  const right = counts.reduce((sum, row, at) => sum + row[at], 0);
  return right / (counts.flat().reduce((sum, count) => sum + count, 0) || 1);
}

/** The sites of all items as one table, without those whose label is not known. */
export function flattenSites(items: readonly WithRows[]): { rows: SparseMatrix; labels: number[] } {
  for (const [at, { rows, labels }] of items.entries()) {
    if (rows.rows === labels.length) continue;
    const problem = `The item at index ${at} has ${rows.rows} rows and ${labels.length} labels.`;
    throw new GlossaError("INVALID_INPUT", problem);
  }
  const labels = items.flatMap((item) => Array.from(item.labels));
  const known = [...labels.keys()].filter((at) => labels[at] >= 0);
  const rows = SparseMatrix.stack(items.map((item) => item.rows)).select(known);
  return { rows, labels: known.map((at) => labels[at]) };
}

/** Undoes `flattenSites` for one value a row; a site that was left out gets -1. */
export function restoreSites(values: ArrayLike<number>, items: readonly LabelledSites[]) {
  let used = 0;
  const restored = items.map(({ labels }) =>
    Array.from(labels, (label) => (label < 0 ? -1 : values[used++])),
  );
  if (used === values.length) return restored;
  throw new GlossaError("INVALID_INPUT", `There are ${values.length} values for ${used} sites.`);
}

/** Lets a flat learner take part: it sees each site alone, as one of its item's `rows`. */
export function siteBySite<Model>(learner: Learner<Model>): SiteLearner<WithRows, Model> {
  return {
    fit(items, watch) {
      const { rows, labels } = flattenSites(items);
      return learner.fit(rows, labels, watch);
    },
    predict(model, { rows }) {
      if (rows.rows === 0) return [];
      const scores = learner.scores(model, rows);
      return bestClasses(scores, scores.length / rows.rows);
    },
  };
}

/** Trains each of the named models on each partition, and scores it on both of its sets. */
export async function compareModels<Item extends LabelledSites>(
  models: Readonly<Record<string, SiteLearner<NoInfer<Item>>>>,
  partitions: readonly Partition<Item>[],
  options: ComparisonOptions,
): Promise<Comparison> {
  const { classes, shares, seed, onProgress, ...watch } = parseOptions(schema, options);
  checkSets(partitions, classes);
  const total = Object.keys(models).length * shares.length * partitions.length;
  const comparison: Comparison = { runs: [], means: [] };

  async function run(learner: SiteLearner<Item>, share: number, { train, test }: Partition<Item>) {
    const drawn = new Random(seed).permutation(train.length);
    const taught = train.filter((_, at) => drawn[at] < share * train.length);
    const model = await learner.fit(taught, watch);
    const confusionOn = async (items: readonly Item[]) => {
      const predictions = [];
      for (const item of items) {
        await breathe(watch.signal);
        predictions.push(learner.predict(model, item));
      }
      return siteConfusion(items, predictions, classes);
    };
    const [seen, confusion] = [await confusionOn(taught), await confusionOn(test)];
    return {
      items: taught.length,
      train: accuracyOf(seen),
      test: accuracyOf(confusion),
      confusion,
    };
  }

  for (const [model, learner] of Object.entries(models)) {
    for (const share of shares) {
      for (const [partition, sets] of partitions.entries()) {
        const scores = await run(learner, share, sets);
        const completed = comparison.runs.push({ model, share, partition, ...scores });
        onProgress?.({ stage: "Comparing", completed, total });
      }
      const runs = comparison.runs.slice(-partitions.length);
      const [items, train, test] = (["items", "train", "test"] as const).map((key) =>
        mean(runs.map((own) => own[key])),
      );
      comparison.means.push({ model, share, items, train, test });
    }
  }
  return comparison;
}
