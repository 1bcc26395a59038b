// The rows that give a search its reported score. No method chooses anything by them.
import { stratifiedSplit } from "@glossa/data";
import type { Texts } from "../inputs.js";
import { interleaved } from "../methods/encoded.js";
import { foldsOf } from "../methods/folds.js";
import type { Problem } from "../methods/scorer.js";
import { type HeldOut, type Row, rowsOf } from "../tasks/task.js";

/** With fewer rows, any choice by them is luck. So all are audited, and methods keep their defaults. */
const ENOUGH_TO_TUNE = 200;
/** A fifth of little data and a tenth of more, but not so much that predicting it eats the time. */
const AUDIT = { rowsOfAFifth: 250, mostRows: 1500, leastRows: 100, mostCharacters: 600_000 };
/** A row is long from this many times the median of its label. */
const LONG = 2;

export const charactersOf = (rows: readonly Texts[]) =>
  rows.reduce((sum, { text, pair = "" }) => sum + text.length + pair.length + 10, 0);

export interface Audited<Target> extends Problem<Target> {
  /** In the order of their `audit` numbers. */
  audited: Row<Target>[];
}

export function withAudit<Target>(problem: Problem<Target>, seed: number): Audited<Target> {
  const { rows, validation } = problem;
  if (validation) {
    const audited = validation.map((row, audit) => ({ ...row, audit }));
    return { ...problem, validation: audited, audited, auditFolds: 1 };
  }
  let folds: Row<Target>[][];
  if (rows.length < ENOUGH_TO_TUNE) {
    folds = foldsOf(problem, seed).map(({ heldOut }) => heldOut.map((at) => rows[at]));
  } else {
    const byRows = Math.max(rows.length / 10, Math.min(rows.length / 5, AUDIT.rowsOfAFifth));
    const byLength = (AUDIT.mostCharacters * rows.length) / charactersOf(rows);
    const count = Math.min(byRows, AUDIT.mostRows, Math.max(AUDIT.leastRows, byLength));
    folds = [stratifiedSplit(rows, { fraction: count / rows.length, seed }).heldOut];
  }
  const marked = new Map(
    folds
      .flatMap((own, fold) => own.map((row) => ({ row, fold })))
      .map(({ row, fold }, audit) => [row, { ...row, audit, auditFold: fold }]),
  );
  return {
    ...problem,
    rows: rows.map((row) => marked.get(row) ?? row),
    audited: [...marked.values()],
    auditFolds: marked.size > 0 ? folds.length : 0,
  };
}

/** The same problem with only about `count` training rows: the audited ones, and a sample. */
export function sampled<Target>(problem: Audited<Target>, count: number, seed: number) {
  if (count >= problem.rows.length) return problem;
  const held = problem.rows.filter(({ audit }) => audit !== undefined);
  const free = problem.rows.filter(({ audit }) => audit === undefined);
  const least = 2 * new Set(free.map(({ label }) => label)).size;
  const kept = interleaved(free, seed).slice(0, Math.max(least, count - held.length));
  return { ...problem, rows: [...held, ...kept] };
}

/**
 * The same problem without its longest training rows, down to `share` of its characters. A row teaches
 * about as much as any other, whatever it costs to read. Only those that are long for their label go.
 */
export function withoutLongest<Target>(problem: Audited<Target>, share: number): Audited<Target> {
  const sized = problem.rows
    .map((row) => ({ row, size: charactersOf([row]) }))
    .sort((a, b) => b.size - a.size);
  const sizes = new Map<string, number[]>();
  for (const { row, size } of sized) {
    if (!sizes.has(row.label)) sizes.set(row.label, []);
    sizes.get(row.label)?.push(size);
  }
  let excess = (1 - share) * charactersOf(problem.rows);
  const dropped = new Set<Row<Target>>();
  for (const { row, size } of sized) {
    if (excess <= 0) break;
    const own = sizes.get(row.label) ?? [];
    if (row.audit !== undefined || size <= LONG * own[(own.length - 1) >> 1]) continue;
    dropped.add(row);
    excess -= size;
  }
  return { ...problem, rows: problem.rows.filter((row) => !dropped.has(row)) };
}

/** A method's logits in the order of the audited rows; nothing if it has not predicted them all. */
export function inAuditOrder<Target>(
  { task, audited }: Audited<Target>,
  { rows, logits }: HeldOut<Target>,
): Float32Array | undefined {
  if (rows.length !== audited.length) return undefined;
  const ordered = new Float32Array(logits.length);
  for (const [at, own] of rowsOf(logits, task.outputs.length).entries()) {
    ordered.set(own, (rows[at].audit ?? at) * own.length);
  }
  return ordered;
}
