import { GlossaError, option } from "@glossa/core";
import { stratifiedFolds } from "@glossa/data";
import * as v from "valibot";
import type { SparseMatrix } from "./sparse-matrix.js";
import { checkCount } from "./targets.js";

export interface FoldOptions {
  /** A number of stratified folds, or the fold of each row. Default 5. */
  folds?: number | readonly number[];
  /** Default 0. */
  seed?: number;
}

export const foldEntries = {
  folds: v.optional(
    v.union(
      [option.wholeNumber(2), v.array(option.wholeNumber(0))],
      "must be a whole number of at least 2, or the fold of each row",
    ),
    5,
  ),
  seed: v.optional(option.seed, 0),
};

export interface Part<Target> {
  rows: SparseMatrix;
  targets: Target[];
  /** The place of each row in the whole. */
  chosen: number[];
}

/** Copies the rows of one fold at a time. Empty folds are left out. */
export function* splitFolds<Target>(
  rows: SparseMatrix,
  targets: ArrayLike<Target>,
  { folds, seed }: Required<FoldOptions>,
): Generator<{ train: Part<Target>; heldOut: Part<Target>; count: number }> {
  checkCount(targets, rows.rows, "target");
  const examples = Array.from(targets, (target, row) => ({ text: `${row}`, label: `${target}` }));
  const assigned = typeof folds === "number" ? stratifiedFolds(examples, { folds, seed }) : folds;
  checkCount(assigned, rows.rows, "fold number");
  const used = [...new Set(assigned)].sort((left, right) => left - right);
  if (used.length < 2) {
    const problem = `Cross-validation needs rows in at least 2 folds, not ${used.length}.`;
    throw new GlossaError("INVALID_INPUT", problem);
  }
  for (const fold of used) {
    const part = (isHeld: boolean) => {
      const chosen = [...assigned.keys()].filter((row) => (assigned[row] === fold) === isHeld);
      return { rows: rows.select(chosen), targets: chosen.map((row) => targets[row]), chosen };
    };
    yield { train: part(false), heldOut: part(true), count: used.length };
  }
}
