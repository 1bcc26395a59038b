// `method: "auto"`: tries the methods from the quickest on, each with the time that it is likely to
// repay, and blends them.
import { stopwatch, withDeadline } from "../deadline.js";
import { fitEvolved } from "../methods/evolve.js";
import { fitEncoder, warnOfIdleOptions } from "../methods/fit-method.js";
import type { NetworkScorer } from "../methods/network-scorer.js";
import { knowsLanguage, openEncoder } from "../methods/open-encoder.js";
import { SEARCH_ROUNDS } from "../methods/recipe.js";
import type { Outcome, Problem } from "../methods/scorer.js";
import {
  DEFAULT_SEARCH_SECONDS,
  type EncoderMethod,
  longTextOptionsIn,
  type TrainSettings,
} from "../options.js";
import { type Audited, sampled, withAudit, withoutLongest } from "./audit.js";
import { fitBaseline } from "./baseline.js";
import { conclude } from "./conclusion.js";
import { type EncoderCosts, measureEncoder } from "./encoder-costs.js";
import { Leaderboard } from "./leaderboard.js";

/** Of the time that is left when a method's turn comes. */
const SHARES = {
  baseline: { withEncoder: 0.45, without: 0.7 },
  timing: 0.02,
  embed: 0.55,
  /** Evolution gets more where an encoder cannot read all rows even once. */
  evolve: { least: 0.1, onMuchText: 0.25 },
};
/** Fine-tuning must have these rows, and time for this many times the audited ones. */
const FINE_TUNING = { leastRows: 32, leastAudits: 5, leastSeconds: 3 };
const FEW_LABELS = 10;
/** A frozen encoder with this share of the linear method's loss is out of evolution's reach. */
const FAR_AHEAD = 0.6;
const LEAST_EVOLUTION_SECONDS = 1;
/** For blending, the report and saving. */
const CLOSING = { share: 0.02, seconds: 0.3 };

class Search<Target> {
  readonly board: Leaderboard<Target>;
  /** Open, and not yet given to a method. */
  private spare?: NetworkScorer;
  /** Why no method has an encoder. */
  private lack?: string;
  /** The problem as the methods with an encoder get it. */
  private readable: Audited<Target>;
  private readonly elapsed = stopwatch();

  constructor(
    private readonly problem: Audited<Target>,
    private readonly settings: TrainSettings,
    private seconds: number,
  ) {
    this.board = new Leaderboard(problem, settings.signal);
    this.readable = problem;
  }

  private get left(): number {
    return this.settings.stopSignal?.aborted ? 0 : this.seconds - this.elapsed();
  }

  async run(): Promise<Outcome<Target>> {
    const { problem, settings, board } = this;
    try {
      await this.findEncoder();
      const share = SHARES.baseline[this.spare ? "withEncoder" : "without"];
      await board.attempt("linear", () => fitBaseline(problem, settings, share * this.left));
      const costs = await this.plan();
      await this.embed(costs);
      await this.evolve(costs);
      await this.finetune(costs);
      return await conclude(problem, board, settings, this.lack);
    } catch (error) {
      board.dispose();
      throw error;
    } finally {
      this.spare?.dispose();
    }
  }

  /** Comes first, so that a wrong name fails at once. A download is not charged to the search. */
  private async findEncoder(): Promise<void> {
    const { problem, settings } = this;
    if (settings.encoder === false) {
      warnOfIdleOptions("evolve", settings);
      this.lack = "no encoder was wanted";
      return;
    }
    let downloadEnd = 0;
    this.spare = await openEncoder("embed", problem, {
      ...settings,
      onProgress: (progress) => {
        if (progress.stage.startsWith("Downloading")) downloadEnd = this.elapsed();
        settings.onProgress?.(progress);
      },
    });
    this.seconds += downloadEnd;
    const isWanted = settings.encoder !== undefined || longTextOptionsIn(settings).length > 0;
    if (!this.spare) this.lack = "the default encoder could not be had";
    else if (!isWanted && !knowsLanguage(this.spare, problem.rows)) {
      this.spare.dispose();
      this.spare = undefined;
      this.lack = "the default encoder does not know this language";
    }
  }

  private get hasFewLabels(): boolean {
    return this.problem.task.outputs.length <= FEW_LABELS;
  }

  private get isEncoderFarAhead(): boolean {
    const lossOf = (name: string) =>
      this.board.candidates.find(({ method }) => method === name)?.loss ?? Number.NaN;
    return lossOf("embed") < FAR_AHEAD * lossOf("linear");
  }

  /** Chooses the rows that the encoder reads, and gives what they cost. */
  private async plan(): Promise<EncoderCosts | undefined> {
    const { spare, problem, settings } = this;
    if (!spare || this.left <= 0) return undefined;
    const seconds = SHARES.timing * this.left;
    const price = await measureEncoder(spare, problem, { ...settings, seconds });
    // Among many labels, more rows count for more than a better encoder does.
    if (this.hasFewLabels) {
      this.readable = withoutLongest(problem, this.left / price(problem.rows).round);
    }
    return price(this.readable.rows);
  }

  private canFinetune(costs: EncoderCosts): boolean {
    const { leastRows, leastAudits, leastSeconds } = FINE_TUNING;
    // Every fold of little data needs a round of its own.
    const folds = this.problem.auditFolds ?? 1;
    const least = Math.max(leastSeconds, folds > 1 ? 2 * folds * costs.epoch : 0);
    return this.problem.rows.length >= leastRows && this.left > least + leastAudits * costs.audit;
  }

  private skip(method: EncoderMethod | "evolve", reason = "there was too little time"): void {
    const cause = this.settings.stopSignal?.aborted ? "the search was stopped" : reason;
    this.board.skip(method, (method !== "evolve" && this.lack) || cause);
  }

  private async encoderFor(method: EncoderMethod): Promise<NetworkScorer> {
    const { spare, problem, settings } = this;
    this.spare = undefined;
    if (spare && (method === "embed" || !problem.task.queries)) return spare;
    spare?.dispose();
    const opened = await openEncoder(method, problem, settings);
    if (!opened) throw new Error("The encoder is no longer there.");
    return opened;
  }

  private async embed(costs?: EncoderCosts): Promise<void> {
    if (!costs) return this.skip("embed");
    const { readable: problem, settings } = this;
    const allowed = this.left * SHARES.embed;
    if (costs.embedding > allowed && this.hasFewLabels && this.canFinetune(costs)) {
      return this.skip("embed", "the time is better spent on fine-tuning");
    }
    if (2 * costs.audit > allowed) return this.skip("embed");
    const affordable = (problem.rows.length * allowed) / costs.embedding;
    const part = sampled(problem, Math.floor(affordable), settings.seed);
    // Half an embedding is of no use, so the end of the time cancels it.
    await this.board.attempt("embed", () =>
      withDeadline(this.left, settings.stopSignal, async (end) => {
        const signal = AbortSignal.any([end ?? [], settings.signal ?? []].flat());
        const own = { ...settings, signal, stopSignal: undefined, timeLimit: undefined };
        const outcome = await fitEncoder("embed", await this.encoderFor("embed"), part, own);
        return { ...outcome, rows: part.rows.length };
      }),
    );
  }

  private async evolve(costs?: EncoderCosts): Promise<void> {
    let timeLimit = this.left;
    if (costs && this.canFinetune(costs)) {
      if (SEARCH_ROUNDS * costs.round > this.left && this.isEncoderFarAhead) {
        return this.skip("evolve", "the time is better spent on fine-tuning");
      }
      const share = SHARES.evolve[costs.epoch > this.left ? "onMuchText" : "least"];
      const rounds = Math.max(3, this.problem.auditFolds ?? 1);
      timeLimit = Math.max(share * this.left, (this.left - rounds * costs.round) / 3);
    }
    // In less time than the linear method took, it would only give a poorer copy of that.
    const [{ seconds: linear }] = this.board.standings;
    if (timeLimit < Math.max(LEAST_EVOLUTION_SECONDS, linear)) return this.skip("evolve");
    await this.board.attempt("evolve", async () => {
      const fitted = await fitEvolved(this.problem, { ...this.settings, timeLimit });
      return { ...fitted, about: { method: "evolve" } };
    });
  }

  private async finetune(costs?: EncoderCosts): Promise<void> {
    const { readable: problem, settings } = this;
    if (costs && problem.rows.length < FINE_TUNING.leastRows) {
      return this.skip("finetune", "there are too few rows");
    }
    if (!costs || !this.canFinetune(costs)) return this.skip("finetune");
    // Rows that could not be reached even at twice the pace need not be tokenized.
    const reachable = (2 * problem.rows.length * this.left) / costs.epoch + problem.audited.length;
    const part = sampled(problem, Math.floor(reachable), settings.seed);
    await this.board.attempt("finetune", async () => {
      const scorer = await this.encoderFor("finetune");
      const timeLimit = Math.max(0.001, this.left - costs.audit);
      const head = this.board.candidates.find(({ method }) => method === "embed")?.outcome.head;
      const outcome = await fitEncoder(
        "finetune",
        scorer,
        { ...part, head },
        { ...settings, timeLimit },
      );
      return { ...outcome, rows: part.rows.length };
    });
  }
}

/** `spent` is the part of the time limit that has gone into checking the examples. */
export function search<Target>(
  problem: Problem<Target>,
  settings: TrainSettings,
  spent: number,
): Promise<Outcome<Target>> {
  const { timeLimit = DEFAULT_SEARCH_SECONDS, seed } = settings;
  const elapsed = stopwatch();
  const audited = withAudit(problem, seed);
  // The report goes over all rows once more, as checking them did.
  const closing = CLOSING.share * timeLimit + CLOSING.seconds + spent;
  return new Search(audited, settings, timeLimit - spent - elapsed() - closing).run();
}
