// Rows that may be mislabelled: a model that has not seen them is sure of another answer, as in
// confident learning (Northcutt, Jiang and Chuang, 2021).
import { breathe } from "@glossa/core";
import type { SearchFindings } from "@glossa/report";
import { shown } from "../inputs.js";
import { type Doubt, type HeldOut, rowsOf, type Task } from "../tasks/task.js";

const MOST_SUSPECTS = 100;

/** Each row is judged by the first of the witnesses that has held it out. */
export async function findSuspects<Target>(
  witnesses: readonly { task: Task<Target>; heldOut: HeldOut<Target> }[],
  signal?: AbortSignal,
): Promise<SearchFindings["suspects"]> {
  const judged = new Set<unknown>();
  const doubts: (Doubt & { text: string })[] = [];
  for (const { task, heldOut } of witnesses) {
    for (const [at, logits] of rowsOf(heldOut.logits, task.outputs.length).entries()) {
      const row = heldOut.rows[at];
      const key = `${row.label}\n${shown(row)}`;
      if (judged.has(key)) continue;
      judged.add(key);
      await breathe(signal);
      const doubt = task.doubt(row.target, logits);
      if (doubt) doubts.push({ ...doubt, text: shown(row) });
    }
  }
  const worst = doubts.sort((a, b) => b.strength - a.strength).slice(0, MOST_SUSPECTS);
  return { checked: judged.size, rows: worst.map(({ strength, ...suspect }) => suspect) };
}
