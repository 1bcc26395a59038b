// Applies trees, laid out in typed arrays so that a walk takes no branch on the data.
import type { SparseMatrix } from "./sparse-matrix.js";
import type { Tree } from "./tree.js";

/** A test's children are neighbours. A leaf is a test that every row fails, and its own child. */
interface Layout {
  roots: { node: number; depth: number; fromEnd: number }[];
  columns: Int32Array;
  thresholds: Float64Array;
  children: Int32Array;
  leaves: Float64Array;
}

const layouts = new WeakMap<Tree[][], Layout>();
/** The rows that go through a tree together, and the most cells that they may take. */
const [BLOCK, BLOCK_CELLS] = [64, 2 ** 16];

function layOut(rounds: Tree[][]): Layout {
  const [columns, thresholds, children, leaves]: number[][] = [[], [], [], []];
  let count = 0;
  /** Returns the tree's depth. */
  function place(tree: Tree, node: number): number {
    const isLeaf = typeof tree === "number";
    columns[node] = isLeaf ? 0 : tree.column;
    thresholds[node] = isLeaf ? Infinity : tree.threshold;
    leaves[node] = isLeaf ? tree : 0;
    const first = isLeaf ? node : count;
    children[node] = first;
    if (isLeaf) return 0;
    count += 2;
    return 1 + Math.max(place(tree.below, first), place(tree.above, first + 1));
  }
  const roots = rounds.flatMap((trees) =>
    trees.map((tree, at) => {
      const node = count++;
      return { node, depth: place(tree, node), fromEnd: trees.length - at };
    }),
  );
  return {
    roots,
    columns: Int32Array.from(columns),
    thresholds: Float64Array.from(thresholds),
    children: Int32Array.from(children),
    leaves: Float64Array.from(leaves),
  };
}

/** Adds each tree's leaf to `[rows, outputs]`; a round's trees are those of the last outputs. */
export function addRounds(scores: Float32Array, rounds: Tree[][], matrix: SparseMatrix): void {
  const layout = layouts.get(rounds) ?? layOut(rounds);
  layouts.set(rounds, layout);
  const { roots, columns, thresholds, children, leaves } = layout;
  const { rows, offsets, indices, values } = matrix;
  const width = Math.max(1, matrix.columns);
  const outputs = scores.length / rows;
  const block = Math.max(1, Math.min(rows, BLOCK, Math.floor(BLOCK_CELLS / width)));
  const cells = new Float32Array(block * width);
  const nodes = new Int32Array(block);
  const scatter = (first: number, count: number, factor: number) => {
    for (let row = 0; row < count; row++) {
      for (let at = offsets[first + row]; at < offsets[first + row + 1]; at++) {
        cells[row * width + indices[at]] = factor * values[at];
      }
    }
  };
  for (let first = 0; first < rows; first += block) {
    const count = Math.min(block, rows - first);
    scatter(first, count, 1);
    for (const { node: root, depth, fromEnd } of roots) {
      for (let row = 0; row < count; row++) nodes[row] = root;
      for (let level = 0; level < depth; level++) {
        for (let row = 0, from = 0; row < count; row++, from += width) {
          const node = nodes[row];
          nodes[row] = children[node] + +(cells[from + columns[node]] >= thresholds[node]);
        }
      }
      for (let row = 0; row < count; row++) {
        scores[(first + row + 1) * outputs - fromEnd] += leaves[nodes[row]];
      }
    }
    scatter(first, count, 0);
  }
}
