import { GlossaError } from "@glossa/core";

/** Throws unless each of `rows` rows has a class index below `classes`. */
export function checkTargets(targets: ArrayLike<number>, rows: number, classes: number): void {
  if (targets.length !== rows) {
    throw new GlossaError("INVALID_INPUT", `There are ${targets.length} targets for ${rows} rows.`);
  }
  for (let row = 0; row < rows; row++) {
    const target = targets[row];
    if (!Number.isInteger(target) || target < 0 || target >= classes) {
      throw new GlossaError(
        "INVALID_INPUT",
        `The target at index ${row} must be a class from 0 to ${classes - 1}, not ${target}.`,
      );
    }
  }
}

export function requireRows(rows: number): void {
  if (rows === 0) throw new GlossaError("INVALID_INPUT", "There are no rows to train on.");
}

/** Throws unless there are rows, and each has a class or, without `classes`, a finite number. */
export function checkTraining(targets: ArrayLike<number>, rows: number, classes?: number): void {
  requireRows(rows);
  if (classes === undefined) checkNumbers(targets, rows, "target");
  else checkTargets(targets, rows, classes);
}

export function checkCount(items: ArrayLike<unknown>, rows: number, noun: string): void {
  if (items.length === rows) return;
  throw new GlossaError("INVALID_INPUT", `There are ${items.length} ${noun}s for ${rows} rows.`);
}

export function checkNumbers(numbers: ArrayLike<number>, rows: number, noun: string): void {
  checkCount(numbers, rows, noun);
  for (let row = 0; row < rows; row++) {
    if (Number.isFinite(numbers[row]) && Number.isFinite(Math.fround(numbers[row]))) continue;
    const problem = `The ${noun} at index ${row} must be a finite float32, not ${numbers[row]}.`;
    throw new GlossaError("INVALID_INPUT", problem);
  }
}

export function mean(numbers: ArrayLike<number>): number {
  return Array.from(numbers).reduce((sum, value) => sum + value, 0) / numbers.length;
}
