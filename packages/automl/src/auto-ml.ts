import type { AnyModel, LoadOptions } from "@glossa/classify";
import { GlossaError, option, parseOptions, type Supervision } from "@glossa/core";
import * as v from "valibot";
import { remoteTrainer } from "./cluster/remote-trainer.js";
import { checkTravel, RemoteTraining, taskNameOf } from "./cluster/remote-training.js";
import { Submitter } from "./cluster/submitter.js";
import type { TrialRecord } from "./history.js";
import { type OptimizeOptions, optimizeSchema } from "./optimize.js";
import { checkRoutes, hasCode, optionsOf, type Reserved, type Trainable } from "./routing.js";
import { invalidOption, type Space } from "./space.js";
import { postgresStorage } from "./storage/postgres.js";
import { openStudy, openStudyIn, type Study, type Trial } from "./study.js";
import { requireOnePlace, type SharedOptions, sharedEntries } from "./study-options.js";
import { type Attempt, localTrainer, type Trainer } from "./trainer.js";
import { beforeSplit, digestOf, directionOf, type Split, scoreOf, splitOf } from "./validation.js";

export interface AutoMlOptions<Own extends Space = Space, Example = unknown, Options = object>
  extends SharedOptions {
  /** Each parameter is named for an option of the task's `train`, such as `encoder` or `epochs`. */
  space: Own;
  /** The options of `train` that all trials share. */
  training?: Omit<Options, Reserved>;
  /** The rows that trials are scored on. Default: a share of the examples. */
  validation?: readonly Example[];
  /** That share. Default 0.1. */
  validationShare?: number;
  /** A key of the model's `summary.heldOut`. Default: your `metric`, else the task's main score. */
  score?: string;
  /** Tries each trial on a ninth and a third of the rows first, and ends those behind. Default false. */
  pruning?: boolean;
}

export interface SearchOptions<Own extends Space = Space>
  extends Omit<OptimizeOptions<Own>, "concurrency"> {
  /** Trains the best parameters anew, on the validation rows too. Default false. */
  retrain?: boolean;
}

const schema = v.strictObject({
  ...sharedEntries,
  training: v.optional(v.looseObject({}), {}),
  validation: v.optional(v.custom<readonly unknown[]>(Array.isArray, "must be an array")),
  validationShare: v.optional(option.fraction, 0.1),
  pruning: v.optional(v.boolean(), false),
  score: v.optional(v.pipe(v.string(), v.nonEmpty("must be the name of a score"))),
});
const searchSchema = v.strictObject({
  ...v.omit(optimizeSchema, ["concurrency"]).entries,
  retrain: v.optional(v.boolean(), false),
});

/** Errors that no choice of parameters can avoid. */
const FAULTS_OF_DATA = ["INVALID_INPUT", "INVALID_DOCUMENT", "TOO_FEW_LABELS", "TOO_MANY_LABELS"];

interface Problem extends Split<unknown> {
  /** Every row, for retraining. */
  all: readonly unknown[];
  /** Whether the validation rows were taken from the examples. */
  isSplit: boolean;
  training: LoadOptions & { seed: number };
  score?: string;
  pruning: boolean;
}

/** In ninths of the rows. They are the rungs of a study's default halving. */
const RUNGS = [1, 3];
const WATCH_MILLISECONDS = 250;

/** Passes each warning on once, since every trial would repeat those about the data. */
function withoutRepeats(onWarning: Supervision["onWarning"]): Supervision["onWarning"] {
  const seen = new Set<string>();
  return (warning) => {
    if (!seen.has(warning.message)) onWarning?.(warning);
    seen.add(warning.message);
  };
}

/** Searches for the options that train the best model of a task of `@glossa/classify`. */
export class AutoMl<Model extends AnyModel = AnyModel, Own extends Space = Space> {
  /** The rows of each rung. */
  readonly #parts: (readonly unknown[])[] = [];

  private constructor(
    /** The trials so far. */
    readonly study: Study<Own>,
    private readonly problem: Problem,
    private readonly trainer: Trainer<Model>,
  ) {}

  /**
   * Starts a search, or resumes the one of this `name` in `file` or `database`, which must be on
   * the same rows. With a `database`, its workers do the training.
   */
  static async open<
    Example,
    Options extends object,
    Model extends AnyModel,
    const Own extends Space,
  >(
    task: Trainable<Example, Options, Model>,
    examples: readonly NoInfer<Example>[],
    options: AutoMlOptions<Own, NoInfer<Example>, NoInfer<Options>>,
  ): Promise<AutoMl<Model, Own>> {
    const { training, validation, validationShare, score, ...shared } = parseOptions(
      schema,
      options,
    );
    if (typeof task?.train !== "function" || typeof task.load !== "function") {
      throw invalidOption("The task must be a class of @glossa/classify, such as TextClassifier.");
    }
    if (!Array.isArray(examples)) {
      throw new GlossaError("INVALID_INPUT", "The examples must be an array.");
    }
    await checkRoutes(task, shared.space, training);
    requireOnePlace(shared);
    const { seed, database, pruning } = shared;
    const split = validation
      ? { train: [...examples], validation: [...validation] }
      : splitOf(examples, { fraction: validationShare, seed });
    const ofStudy = {
      ...shared,
      space: options.space,
      direction: directionOf(score),
      context: `rows ${digestOf(split.train, split.validation)}, score ${score ?? "default"}`,
    } as const;
    const all = [...examples, ...(validation ?? [])];
    const problem = {
      ...split,
      all,
      training: { seed, ...training },
      score,
      pruning,
      isSplit: !validation,
    };
    if (!database) {
      return new AutoMl(await openStudy(ofStudy), problem, await localTrainer(task, shared));
    }

    taskNameOf(task);
    checkTravel({ ...options.space, ...training });
    const submitter = await Submitter.connect(database);
    try {
      const remote = new RemoteTraining<Model>(submitter, task);
      // Now, so that rows that cannot be sent fail no trial.
      for (const rows of [split.train, split.validation]) await remote.sendRows(rows);
      const storage = { ...postgresStorage(submitter.database), close: () => submitter.close() };
      const study = await openStudyIn(() => storage, ofStudy);
      return new AutoMl(study, problem, remoteTrainer(submitter, remote, shared.name));
    } catch (thrown) {
      await submitter.close();
      throw thrown;
    }
  }

  /** Runs trials, and returns the best model of all calls so far. It is yours to dispose of. */
  async search(options: SearchOptions<Own> = {}): Promise<Model> {
    const { retrain, ...limits } = parseOptions(searchSchema, options);
    const { signal } = limits;
    const onWarning = withoutRepeats(limits.onWarning);
    const best = await this.#optimize({ ...limits, onTrial: options?.onTrial, onWarning });
    if (!best) {
      const failed = (await this.study.trials()).findLast(({ reason }) => reason !== undefined);
      const cause = failed ? ` Trial ${failed.number} failed: ${failed.reason}` : "";
      throw new GlossaError("NO_COMPLETE_TRIAL", `No trial has given a model.${cause}`);
    }
    const { trainer } = this;
    const { all, train, validation, training } = this.problem;
    const supervision = { signal, onWarning, onProgress: limits.onProgress };
    const chosen = { ...training, ...optionsOf(best.params), ...supervision };
    if (retrain) return trainer.train(all, chosen);
    const { device, threads, precision, passphrase } = chosen;
    const loading = { device, threads, precision, passphrase, ...supervision };
    const kept = await trainer.load(best.number, loading);
    return kept ?? trainer.train(train, { ...chosen, validation });
  }

  /** Closes the study. Without a `file` or `database`, it also removes the model that it kept. */
  async close(): Promise<void> {
    try {
      await this.study.close();
    } finally {
      await this.trainer.close();
    }
  }

  /** Trains on all the training rows, or on `part` for its score alone. */
  async #attempt(
    { number, params }: Trial<Own>,
    supervision: Supervision,
    part?: readonly unknown[],
  ): Promise<Attempt> {
    const { train, validation, training, score } = this.problem;
    const options = { ...training, ...optionsOf(params), validation, ...supervision };
    const best = await this.study.best();
    const wanted = !part && { score, bar: best?.value, winsTie: number < (best?.number ?? 0) };
    return this.trainer.attempt(part ?? train, options, wanted);
  }

  async #isPruned(trial: Trial<Own>, { signal, onWarning }: Supervision): Promise<boolean> {
    const { train, training, score } = this.problem;
    // What training warns of here is the fault of so few rows.
    const ofCluster: Supervision["onWarning"] = (warning) => {
      if (["NO_WORKERS", "DATABASE_UNREACHABLE"].includes(warning.code)) onWarning?.(warning);
    };
    for (const step of RUNGS) {
      let attempt: Attempt | undefined;
      try {
        this.#parts[step] ??= splitOf(train, {
          fraction: step / 9,
          seed: training.seed,
        }).validation;
        attempt = await this.#attempt(trial, { signal, onWarning: ofCluster }, this.#parts[step]);
        const value = scoreOf(attempt.summary, score);
        if (value !== undefined && (await trial.report(step, value))) return true;
      } catch (thrown) {
        // So few rows may be too few to train on. A true fault shows again with all of them.
        if (!hasCode(thrown, "INVALID_OPTION", ...FAULTS_OF_DATA)) throw thrown;
      } finally {
        await attempt?.dispose();
      }
    }
    return false;
  }

  /** A failure that is not the trial's own ends the search, and leaves the trial to be run again. */
  async #optimize(options: OptimizeOptions<Own>): Promise<TrialRecord<Own> | undefined> {
    const { study, trainer } = this;
    const { onWarning, stopSignal, timeLimit = Infinity } = options;
    const [fatal, deserted] = [new AbortController(), new AbortController()];
    const signal = AbortSignal.any([fatal.signal, deserted.signal, options.signal ?? []].flat());
    const objective = async (trial: Trial<Own>) => {
      let attempt: Attempt | undefined;
      try {
        const supervision = { signal, onWarning };
        if (this.problem.pruning && (await this.#isPruned(trial, supervision))) return undefined;
        attempt = await this.#attempt(trial, supervision);
        return await this.#judge(attempt, trial.number);
      } catch (thrown) {
        if (attempt || hasCode(thrown, "STORAGE_FAILED", ...FAULTS_OF_DATA)) fatal.abort(thrown);
        throw thrown;
      } finally {
        await attempt?.dispose();
      }
    };
    const onTrial = async (trial: TrialRecord<Own>) => {
      await trainer.sweep(study);
      await options.onTrial?.(trial);
    };
    // A running trial may outlast the limits, but not one that no worker is there to run.
    const deadline = performance.now() + 1000 * timeLimit;
    const watch = setInterval(() => {
      const isOver = stopSignal?.aborted || performance.now() >= deadline;
      if (isOver && trainer.capacity() === 0) deserted.abort();
    }, WATCH_MILLISECONDS);
    try {
      const concurrency = () => trainer.capacity();
      return await study.optimize(objective, { ...options, signal, onTrial, concurrency });
    } catch (thrown) {
      if (fatal.signal.aborted) throw beforeSplit(fatal.signal.reason, this.problem);
      if (deserted.signal.aborted && !options.signal?.aborted) return await study.best();
      throw thrown;
    } finally {
      clearInterval(watch);
    }
  }

  /** Scores a model, and keeps it if it leads: before its trial ends, so that a kill loses neither. */
  async #judge(attempt: Attempt, number: number): Promise<number | undefined> {
    const { score } = this.problem;
    const value = scoreOf(attempt.summary, score);
    if (value === undefined) return undefined;
    const best = await this.study.best();
    const sign = directionOf(score) === "maximize" ? 1 : -1;
    if (best?.value === undefined || (sign * (value - best.value) || best.number - number) > 0) {
      await attempt.keep(number);
    }
    return value;
  }
}
