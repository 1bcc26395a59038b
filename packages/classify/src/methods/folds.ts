import { stratifiedFolds } from "@glossa/data";
import type { HeldOut, Row } from "../tasks/task.js";

type Rows<Own> = { rows: Own[]; validation?: Own[]; auditFolds?: number };

const FOLDS = 5;
/** Scoring more rows than this would hardly sharpen the figures. */
const ENOUGH_ROWS = 2000;

/** Positions in the training rows followed by the user's validation rows. */
export interface Fold {
  train: number[];
  heldOut: number[];
}

export function allRows<Own>({ rows, validation = [] }: Rows<Own>): Own[] {
  return [...rows, ...validation];
}

/** The folds that give a model's scores: the user's validation rows, a search's, or our own. */
export function foldsOf(
  { rows, validation, auditFolds }: Rows<Row<unknown>>,
  seed: number,
): Fold[] {
  const positions = rows.map((_, at) => at);
  if (validation)
    return [{ train: positions, heldOut: validation.map((_, at) => rows.length + at) }];
  if (auditFolds === undefined) return crossValidation(rows, seed);
  return Array.from({ length: auditFolds }, (_, fold) => {
    const isHeld = (at: number) => rows[at].auditFold === fold;
    return { train: positions.filter((at) => !isHeld(at)), heldOut: positions.filter(isHeld) };
  });
}

/** The folds to choose settings by. In a search they have no audited row, and there may be none. */
export function tuningFoldsOf(data: Rows<Row<unknown>>, seed: number): Fold[] {
  if (data.auditFolds === undefined) return foldsOf(data, seed);
  if (data.auditFolds !== 1) return [];
  const free = [...data.rows.keys()].filter((at) => data.rows[at].audit === undefined);
  const located = (positions: number[]) => positions.map((at) => free[at]);
  const rows = free.map((at) => data.rows[at]);
  return crossValidation(rows, seed).map(({ train, heldOut }) => ({
    train: located(train),
    heldOut: located(heldOut),
  }));
}

/** As many folds as are needed. */
function crossValidation(rows: Row<unknown>[], seed: number): Fold[] {
  const positions = rows.map((_, at) => at);
  const assigned = stratifiedFolds(rows, { folds: FOLDS, seed });
  const folds: Fold[] = [];
  for (let fold = 0, scored = 0; fold < FOLDS && scored < ENOUGH_ROWS; fold++) {
    // A label that lies wholly in this fold could not be predicted, so it stays in training.
    const elsewhere = new Set(
      rows.filter((_, at) => assigned[at] !== fold).map((row) => row.label),
    );
    const isHeld = (at: number) => assigned[at] === fold && elsewhere.has(rows[at].label);
    const heldOut = positions.filter(isHeld);
    if (heldOut.length > 0) folds.push({ train: positions.filter((at) => !isHeld(at)), heldOut });
    scored += heldOut.length;
  }
  return folds;
}

export function joinLogits(parts: Float32Array[]): Float32Array {
  const logits = new Float32Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    logits.set(part, at);
    at += part.length;
  }
  return logits;
}

/** Joins the logits of the first folds into one held-out set. */
export function joinFolds<Target>(
  rows: readonly Row<Target>[],
  folds: Fold[],
  parts: Float32Array[],
): HeldOut<Target> {
  const positions = folds.slice(0, parts.length).flatMap(({ heldOut }) => heldOut);
  return { rows: positions.map((position) => rows[position]), logits: joinLogits(parts) };
}
