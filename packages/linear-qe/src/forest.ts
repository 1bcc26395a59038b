// Boosted trees, jackknifed: what a later stage learns from was never seen by the trees behind it.
import { breathe, type Supervision } from "@glossa/core";
import { type BoostedTrees, SparseMatrix, trainBoostedTrees, treeScores } from "@glossa/linear";
import { columnMeans } from "./columns.js";

export interface Forest {
  names: string[];
  /** Of each column in training. */
  means: number[];
  /** One for each fold. New text gets their mean. */
  members: BoostedTrees[];
}

interface Growth extends Supervision {
  folds: number;
  rounds: number;
  learningRate: number;
  seed: number;
  stage: string;
}

/** The log odds of BAD for each of the rows. */
export function forestLogits({ names, members }: Forest, rows: Float32Array): number[] {
  const matrix = SparseMatrix.dense([rows], names.length);
  const logits = new Array<number>(matrix.rows).fill(0);
  for (const member of matrix.rows > 0 ? members : []) {
    const scores = treeScores(member, matrix);
    for (let row = 0; row < logits.length; row++)
      logits[row] += scores[2 * row + 1] / members.length;
  }
  return logits;
}

/** How much each column of one row raises the log odds, compared with the column's mean. */
export function columnEffects(forest: Forest, row: Float32Array): number[] {
  const width = row.length;
  const variants = new Float32Array((width + 1) * width).map((_, at) =>
    Math.floor(at / width) === at % width ? forest.means[at % width] : row[at % width],
  );
  const logits = forestLogits(forest, variants);
  return logits.slice(0, width).map((logit) => logits[width] - logit);
}

/** Returns the forest, and the out-of-fold log odds of each example. */
export async function growForest(
  names: string[],
  examples: readonly { rows: Float32Array; labels?: number[]; group: number }[],
  { folds, rounds, stage, onProgress, ...growth }: Growth,
): Promise<{ forest: Forest; logits: number[][] }> {
  const means = columnMeans(
    examples.map(({ rows }) => rows),
    names.length,
  );
  const forest: Forest = { names, means, members: [] };
  const logits: number[][] = [];
  const usable = examples.filter(({ labels }) => labels?.length);
  for (let fold = 0; fold < folds; fold++) {
    const others = usable.filter(({ group }) => group % folds !== fold);
    const taught = others.length > 0 ? others : usable;
    const matrix = SparseMatrix.dense(
      taught.map(({ rows }) => rows),
      names.length,
    );
    const member = await trainBoostedTrees(
      matrix,
      taught.flatMap(({ labels }) => labels ?? []),
      {
        ...growth,
        seed: growth.seed + fold,
        classes: 2,
        rounds,
        maxDepth: 6,
        maxBins: 48,
        rowShare: 0.6,
        columnShare: 0.3,
        penalty: Math.min(50, 1 + matrix.rows / 1000),
        minLeafWeight: Math.min(25, matrix.rows / 2000),
        onProgress: ({ completed }) =>
          onProgress?.({ stage, completed: fold * rounds + completed, total: folds * rounds }),
      },
    );
    forest.members.push(member);
    for (const [at, { rows, group }] of examples.entries()) {
      if (group % folds !== fold) continue;
      await breathe(growth.signal);
      logits[at] = forestLogits({ ...forest, members: [member] }, rows);
    }
  }
  return { forest, logits };
}
