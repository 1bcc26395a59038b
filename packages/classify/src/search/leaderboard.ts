// The methods that a search has tried, and how each did on the audited rows.
import { GlossaError, messageOf, throwIfAborted } from "@glossa/core";
import { stopwatch } from "../deadline.js";
import type { Outcome } from "../methods/scorer.js";
import type { Method } from "../options.js";
import type { Standing } from "../summary.js";
import type { Affine, HeldOut, Task } from "../tasks/task.js";
import { type Audited, inAuditOrder } from "./audit.js";

export interface Candidate<Target> extends Affine {
  method: Method;
  outcome: Outcome<Target>;
  /** Of the audited rows, in their order. */
  logits: Float32Array;
  /** Calibrated on those. */
  task: Task<Target>;
  loss: number;
  /** How many rows it has learnt. */
  rows: number;
  standing: Standing;
}

/** The figure that stands for a model in a search: the user's metric, or the task's own. */
export function scoreOf<Target>(problem: Audited<Target>, heldOut: HeldOut<Target>) {
  const { task, headline, metric, loss } = problem.judge(heldOut);
  const names = ["pairF1", "microF1", "accuracy", "rmse"];
  const name = metric === undefined ? (names.find((each) => each in headline) ?? "") : "metric";
  return { task, loss, name, score: metric ?? headline[name] };
}

export class Leaderboard<Target> {
  readonly standings: Standing[] = [];
  readonly candidates: Candidate<Target>[] = [];

  constructor(
    private readonly problem: Audited<Target>,
    private readonly signal?: AbortSignal,
  ) {}

  skip(method: Method, note: string): void {
    this.standings.push({ method, seconds: 0, note: `Skipped: ${note}.` });
  }

  /** Once there is a model, a method that fails is noted with its reason, and the search goes on. */
  async attempt(
    method: Method,
    work: () => Promise<Outcome<Target> & { rows?: number }>,
  ): Promise<void> {
    const elapsed = stopwatch();
    const standing: Standing = { method, seconds: 0 };
    let outcome: Awaited<ReturnType<typeof work>> | undefined;
    try {
      outcome = await work();
      this.enter(method, outcome, standing);
    } catch (error) {
      outcome?.scorer.dispose();
      throwIfAborted(this.signal);
      const code = error instanceof GlossaError ? error.code : undefined;
      if (code === "INVALID_OPTION" || this.candidates.length === 0) throw error;
      standing.note = code === "ABORTED" ? "Stopped unfinished." : `Failed: ${messageOf(error)}`;
    }
    standing.seconds = Number(elapsed().toFixed(2));
    this.standings.push(standing);
  }

  /** Frees every candidate but these. */
  dispose(kept: readonly Candidate<Target>[] = []): void {
    for (const candidate of this.candidates) {
      if (!kept.includes(candidate)) candidate.outcome.scorer.dispose();
    }
  }

  private enter(method: Method, outcome: Outcome<Target> & { rows?: number }, standing: Standing) {
    const { problem } = this;
    const logits = inAuditOrder(problem, outcome.heldOut);
    if (!logits) throw new GlossaError("ABORTED", "Some audited rows were not predicted.");
    const { task, loss, score } = scoreOf(problem, { rows: problem.audited, logits });
    const { rows = problem.rows.length } = outcome;
    if (logits.length > 0) Object.assign(standing, { score, loss });
    if (rows < problem.rows.length) {
      standing.note = `The time allowed ${rows.toLocaleString("en")} of the rows.`;
    }
    this.candidates.push({ method, outcome, logits, task, loss, rows, standing, ...task.affine() });
  }
}
