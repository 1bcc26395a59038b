import { GlossaError, messageOf, parseOptions } from "@glossa/core";
import { axesOf, requireFinite } from "./axis.js";
import { Database } from "./cluster/database.js";
import { fallsBehind } from "./halving.js";
import { type Entry, History, isOpen, type TrialRecord, type TrialState } from "./history.js";
import { Journal } from "./journal.js";
import { BEAT_MILLISECONDS, isAbandoned, newWorker } from "./liveness.js";
import { type Objective, type OptimizeOptions, optimize } from "./optimize.js";
import { propose } from "./samplers/propose.js";
import { type Params, parametersOf, type Space } from "./space.js";
import { postgresStorage } from "./storage/postgres.js";
import { sqliteStorage } from "./storage/sqlite.js";
import { memoryStorage, type Storage } from "./storage/storage.js";
import {
  requireOnePlace,
  type StudyOptions,
  type StudySettings,
  studySchema,
} from "./study-options.js";
import { reportOf } from "./study-report.js";

/** Parameters to try. */
export interface Trial<Own extends Space = Space> {
  readonly number: number;
  readonly params: Params<Own>;
  /**
   * Records the value after `step` steps, such as epochs. Returns true if the trial is over, being
   * pruned or diverged; then stop work on it.
   */
  report(step: number, value: number): Promise<boolean>;
}

/** A trial that takes this many processes with it is probably what kills them. */
const MOST_LOSSES = 3;
const LONGEST_REASON = 2000;

const invalid = (problem: string) => new GlossaError("INVALID_INPUT", problem);

function ending(
  number: number,
  outcome: unknown,
  state: "complete" | "pruned" = "complete",
): Entry {
  const end = { type: "end", number, time: Date.now() } as const;
  if (typeof outcome === "number" && Number.isFinite(outcome)) {
    return { ...end, state, value: outcome };
  }
  const shown = typeof outcome === "number" ? outcome : `of type ${typeof outcome}`;
  const reason =
    outcome instanceof Error ? messageOf(outcome) : `The value is ${shown}, not a finite number.`;
  return { ...end, state: "failed", reason: reason.slice(0, LONGEST_REASON) };
}

/** A search for the parameters that give the best value. Get one from `openStudy`. */
export class Study<Own extends Space = Space> {
  readonly #worker = newWorker();
  #heartbeat: NodeJS.Timeout | undefined;
  #isClosing = false;

  constructor(
    private readonly journal: Journal,
    private readonly history: History,
    private readonly settings: StudySettings,
  ) {}

  /** The next trial: an interrupted one first. Nothing once a finite space is used up. */
  ask(): Promise<Trial<Own> | undefined> {
    return this.#ask(Number.POSITIVE_INFINITY);
  }

  /**
   * Ends a trial with its value. An error, or a value that is not finite, fails it. A trial that
   * has ended already stays as it is.
   */
  async tell(trial: { number: number }, outcome: number | Error): Promise<TrialRecord<Own>> {
    const number = trial?.number;
    await this.journal.write(() =>
      isOpen(this.#trial(number)) ? ending(number, outcome) : undefined,
    );
    return this.history.recordOf(this.#trial(number));
  }

  /** Runs trials until a limit is reached, and returns the study's best. */
  async optimize(
    objective: Objective<Own>,
    options: OptimizeOptions<Own> = {},
  ): Promise<TrialRecord<Own> | undefined> {
    await optimize(objective, options, {
      history: this.history,
      ask: (total) => this.#ask(total),
      tell: (trial, outcome) => this.tell(trial, outcome),
      release: ({ number }) => this.#writeIfHeld({ type: "release", number }),
    });
    return this.best();
  }

  /** All trials, those of other processes too, by number. */
  async trials(): Promise<TrialRecord<Own>[]> {
    await this.journal.refresh();
    return this.history.trials.map((trial) => this.history.recordOf(trial));
  }

  /** The complete trial with the best value, if there is one. */
  async best(): Promise<TrialRecord<Own> | undefined> {
    await this.journal.refresh();
    return this.history.best && this.history.recordOf(this.history.best);
  }

  /** One HTML page with the leaderboard, and a plot of the values against each parameter. */
  async report(): Promise<string> {
    return reportOf(await this.trials(), this.settings);
  }

  /** Hands back the trials that were asked for and not told, and closes the storage. */
  async close(): Promise<void> {
    clearInterval(this.#heartbeat);
    // What a first call could not hand back, a second cannot either.
    const held = this.#isClosing ? [] : this.#held();
    this.#isClosing = true;
    try {
      for (const { number } of held) await this.#writeIfHeld({ type: "release", number });
    } finally {
      await this.journal.close();
    }
  }

  async #ask(total: number): Promise<Trial<Own> | undefined> {
    let entry: Entry | undefined;
    do entry = await this.journal.write(() => this.#next(total));
    while (entry?.type === "end");
    if (!entry) return undefined;
    this.#heartbeat ??= setInterval(() => this.#beat(), BEAT_MILLISECONDS).unref();
    const { number, params } = this.history.recordOf<Own>(this.#trial(entry.number));
    return { number, params, report: (step, value) => this.#report(number, step, value) };
  }

  #next(total: number): Entry | undefined {
    const { trials } = this.history;
    const worker = this.#worker;
    const start = { type: "start", worker, time: Date.now() } as const;
    const left = trials.find((trial) => trial.state === "waiting" || isAbandoned(trial, worker));
    if (left && left.number < total) {
      const { number, values, state, losses } = left;
      return state === "running" && losses + 1 >= MOST_LOSSES
        ? ending(number, new Error(`${MOST_LOSSES} processes ended while they ran this trial.`))
        : { ...start, number, values };
    }
    if (trials.length >= total) return undefined;
    const values = propose(this.history, this.settings.sampler, this.settings.seed);
    return values && { ...start, number: trials.length, values };
  }

  async #report(number: number, step: number, value: number): Promise<boolean> {
    const { pruning } = this.settings;
    const entry = await this.journal.write(() => {
      const trial = this.#trial(number);
      if (!this.#holds(trial)) return undefined;
      const last = trial.reports.at(-1)?.step;
      if (!Number.isFinite(step) || step < 0 || step <= (last ?? -1)) {
        const least = last === undefined ? "of at least 0" : `above the last, ${last}`;
        throw invalid(`The step must be a number ${least}, not ${step}.`);
      }
      return Number.isFinite(value)
        ? { type: "report", number, step, value }
        : ending(number, value);
    });
    if (entry?.type === "report" && pruning) {
      const isBehind = fallsBehind(this.#trial(number), this.history, pruning);
      if (isBehind) await this.#writeIfHeld(ending(number, value, "pruned"));
    }
    return !isOpen(this.#trial(number));
  }

  #beat(): void {
    const held = this.#held();
    if (held.length === 0) {
      clearInterval(this.#heartbeat);
      this.#heartbeat = undefined;
    }
    for (const { number } of held) {
      // A storage that stays broken is reported by the trial's own next write.
      this.#writeIfHeld({ type: "beat", number, time: Date.now() }).catch(() => {});
    }
  }

  async #writeIfHeld(entry: Entry): Promise<void> {
    await this.journal.write(() => (this.#holds(this.#trial(entry.number)) ? entry : undefined));
  }

  #holds({ state, worker }: TrialState): boolean {
    return state === "running" && worker.id === this.#worker.id;
  }

  #held(): TrialState[] {
    return this.history.trials.filter((trial) => this.#holds(trial));
  }

  #trial(number: number): TrialState {
    const trial = Number.isInteger(number) && this.history.trials[number];
    if (trial) return trial;
    throw invalid(`The study has no trial ${number}; pass one that ask() gave.`);
  }
}

/** Opens a study in the storage that `connect` gives, once the options have passed their checks. */
export async function openStudyIn<const Own extends Space>(
  connect: (settings: StudySettings) => Storage | Promise<Storage>,
  options: StudyOptions<Own>,
): Promise<Study<Own>> {
  const settings = parseOptions(studySchema, options);
  requireOnePlace(settings);
  const { name, direction, context } = settings;
  // By name, so that the order in which they are written does not matter.
  const space = parametersOf(settings.space).sort(([a], [b]) => (a < b ? -1 : 1));
  const history = new History(axesOf(space), direction === "minimize" ? 1 : -1);
  if (settings.sampler === "grid") requireFinite(history.axes);
  const journal = new Journal(await connect(settings), name, history);
  try {
    await journal.open({ direction, space, context });
  } catch (thrown) {
    await journal.close();
    throw thrown;
  }
  return new Study(journal, history, settings);
}

async function storageOf({ file, database }: StudySettings): Promise<Storage> {
  if (database) return postgresStorage(await Database.open(database));
  return file ? sqliteStorage(file) : memoryStorage();
}

/** Starts a study, or resumes the one of this `name` in `file` or `database`. */
export function openStudy<const Own extends Space>(
  options: StudyOptions<Own>,
): Promise<Study<Own>> {
  return openStudyIn(storageOf, options);
}
