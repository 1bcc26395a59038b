// From the risks of a sentence's words, and its own measures, to an estimate of HTER.
import { type BoostedTrees, SparseMatrix, trainBoostedTrees, treeScores } from "@glossa/linear";
import { mean, toRows } from "./columns.js";
import { fitLine, type Line, onLine } from "./regression.js";

export interface Scorer {
  names: string[];
  line: Line;
  /** With enough sentences. The score is then the mean of the two. */
  trees?: BoostedTrees;
}

type Summary = Record<string, number>;

const LEAST_FOR_TREES = 500;

export function riskSummary(words: number[], gaps: number[], source: number[]): Summary {
  const sorted = words.toSorted((a, b) => a - b);
  const quantile = (share: number) => sorted[Math.floor(share * (sorted.length - 1))] ?? 0;
  return {
    "mean word risk": mean(words),
    "mean squared word risk": mean(words.map((risk) => risk ** 2)),
    "low word risk": quantile(0.2),
    "median word risk": quantile(0.5),
    "high word risk": quantile(0.9),
    "mean gap risk": mean(gaps),
    "mean source risk": mean(source),
  };
}

export async function trainScorer(
  summaries: Summary[],
  hters: number[],
  { seed, signal }: { seed: number; signal?: AbortSignal },
): Promise<Scorer> {
  const names = Object.keys(summaries[0]);
  const rows = summaries.map((summary) => toRows(summary, names, 1));
  const line = await fitLine(rows, hters, { penalty: Math.min(100, rows.length / 5), signal });
  if (rows.length < LEAST_FOR_TREES || names.length < 10) return { names, line };
  const trees = await trainBoostedTrees(SparseMatrix.dense(rows, names.length), hters, {
    rounds: 200,
    learningRate: 0.025,
    maxDepth: 4,
    maxBins: 64,
    minLeafWeight: 30,
    rowShare: 0.6,
    columnShare: 0.4,
    seed,
    signal,
  });
  return { names, line, trees };
}

export function scoreOf({ names, line, trees }: Scorer, summary: Summary): number {
  const row = toRows(summary, names, 1);
  const linear = onLine(line, row);
  const [boosted] = trees ? treeScores(trees, SparseMatrix.dense([row], names.length)) : [linear];
  const score = (linear + boosted) / 2;
  return Math.min(1, Math.max(0, score));
}
