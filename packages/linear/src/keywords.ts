import { breathe, GlossaError, option, parseOptions, type Supervision } from "@glossa/core";
import * as v from "valibot";
import { rowWeights, type Weighted, weightsOf } from "./row-weights.js";
import { checkWidth, type SparseMatrix } from "./sparse-matrix.js";
import { checkTraining } from "./targets.js";

export interface KeywordOptions extends Supervision, Weighted {
  /** The least share of the positive rows that must hold a keyword. Default 0.1. */
  minShare?: number;
  /** Default 100. */
  maxKeywords?: number;
}

export interface KeywordModel {
  features: number;
  /** In the order chosen. The figures are of a keyword with those before it, on training rows. */
  keywords: { column: number; precision: number; recall: number }[];
}

const schema = v.strictObject({
  minShare: v.optional(option.fraction, 0.1),
  maxKeywords: v.optional(option.wholeNumber(1), 100),
  rowWeights,
  ...option.supervision,
});

function columnsOf({ offsets, indices, values }: SparseMatrix, row: number): Int32Array {
  const start = offsets[row];
  return indices.subarray(start, offsets[row + 1]).filter((_, at) => values[start + at] > 0);
}

/**
 * Learns a rule that accepts any row with one of its keywords. It adds the column that most raises
 * recall times precision to the fourth, until none does. Targets are 0 or 1.
 */
export async function trainKeywords(
  rows: SparseMatrix,
  targets: ArrayLike<number>,
  options: KeywordOptions = {},
): Promise<KeywordModel> {
  const { minShare, maxKeywords, signal, onProgress } = parseOptions(schema, options);
  checkTraining(targets, rows.rows, 2);
  const weights = weightsOf(options, rows.rows);
  let open = Array.from(targets, (target, row) => ({
    target,
    weight: weights[row],
    held: columnsOf(rows, row),
  }));
  const positives = open.reduce((sum, { target, weight }) => sum + target * weight, 0);
  // For each target and column, how many rows that are not yet accepted hold it.
  const counts = [new Float64Array(rows.columns), new Float64Array(rows.columns)];
  for (const { target, weight, held } of open)
    for (const column of held) counts[target][column] += weight;
  const candidates = [...counts[1].keys()].filter((at) => counts[1][at] / positives >= minShare);
  const accepted = [0, 0];
  const keywords: KeywordModel["keywords"] = [];
  let merit = 0;
  while (keywords.length < maxKeywords) {
    await breathe(signal);
    let best: KeywordModel["keywords"][number] | undefined;
    for (const column of candidates) {
      const hits = accepted[1] + counts[1][column];
      const precision = hits / (hits + accepted[0] + counts[0][column]);
      const recall = hits / positives;
      if (!(recall * precision ** 4 > merit * (1 + 1e-12))) continue;
      merit = recall * precision ** 4;
      best = { column, precision, recall };
    }
    if (!best) break;
    const chosen = best.column;
    keywords.push(best);
    open = open.filter(({ target, weight, held }) => {
      if (!held.includes(chosen)) return true;
      accepted[target] += weight;
      for (const column of held) counts[target][column] -= weight;
      return false;
    });
    onProgress?.({ stage: "Choosing keywords", completed: keywords.length, total: maxKeywords });
  }
  return { features: rows.columns, keywords };
}

/** `[rows, 2]`: 0 and 1 for a row that holds a keyword, 1 and 0 for any other. */
export function keywordScores(model: KeywordModel, rows: SparseMatrix): Float32Array {
  checkWidth(rows, model.features);
  const chosen = new Set(model.keywords.map(({ column }) => column));
  const scores = new Float32Array(2 * rows.rows);
  for (let row = 0; row < rows.rows; row++) {
    scores[2 * row + Number(columnsOf(rows, row).some((column) => chosen.has(column)))] = 1;
  }
  return scores;
}

const tableSchema = v.strictObject({ topics: v.array(v.string()), names: v.array(v.string()) });

/** A record for each keyword of each model, given a topic a model and a name a column. */
export function keywordTable(
  models: readonly KeywordModel[],
  options: { topics: readonly string[]; names: readonly string[] },
): { topic: string; keyword: string; precision: number; recall: number }[] {
  const { topics, names } = parseOptions(tableSchema, options);
  if (topics.length !== models.length || models.some(({ features }) => features !== names.length)) {
    throw new GlossaError(
      "INVALID_INPUT",
      `${topics.length} topics and ${names.length} names do not fit these ${models.length} models.`,
      { remedy: "Give a topic for each model and a name for each column." },
    );
  }
  return models.flatMap(({ keywords }, own) =>
    keywords.map(({ column, ...rest }) => ({
      topic: topics[own],
      keyword: names[column],
      ...rest,
    })),
  );
}
