import type { AnyModel, LoadOptions } from "@glossa/classify";
import { GlossaError, option, parseOptions, type Supervision } from "@glossa/core";
import * as v from "valibot";
import type { TrialRecord } from "./history.js";
import { KeptModels } from "./kept-models.js";
import { type OptimizeOptions, optimizeSchema } from "./optimize.js";
import { checkRoutes, hasCode, optionsOf, type Reserved, type Trainable } from "./routing.js";
import { invalidOption, type Space } from "./space.js";
import { openStudy, type Study, type Trial } from "./study.js";
import { type SharedOptions, sharedEntries } from "./study-options.js";
import { digestOf, directionOf, type Split, scoreOf, splitOf } from "./validation.js";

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

export interface SearchOptions<Own extends Space = Space> extends OptimizeOptions<Own> {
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
  ...optimizeSchema.entries,
  retrain: v.optional(v.boolean(), false),
});

/** Errors that no choice of parameters can avoid. */
const FAULTS_OF_DATA = ["INVALID_INPUT", "INVALID_DOCUMENT", "TOO_FEW_LABELS", "TOO_MANY_LABELS"];

interface Problem<Model extends AnyModel> extends Split<unknown> {
  task: Trainable<unknown, object, Model>;
  /** Every row, for retraining. */
  all: readonly unknown[];
  training: LoadOptions & { seed: number };
  score?: string;
  pruning: boolean;
}

/** In ninths of the rows. They are the rungs of a study's default halving. */
const RUNGS = [1, 3];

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
  private constructor(
    /** The trials so far. */
    readonly study: Study<Own>,
    private readonly problem: Problem<Model>,
    private readonly kept: KeptModels,
  ) {}

  /** Starts a search, or resumes the one of this `name` in `file`, which must be on the same rows. */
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
    const { seed, file, name } = shared;
    const split = validation
      ? { train: [...examples], validation: [...validation] }
      : splitOf(examples, { fraction: validationShare, seed });
    const study = await openStudy({
      ...shared,
      space: options.space,
      direction: directionOf(score),
      context: `rows ${digestOf(split.train, split.validation)}, score ${score ?? "default"}`,
    });
    const all = [...examples, ...(validation ?? [])];
    const problem = {
      task,
      ...split,
      all,
      training: { seed, ...training },
      score,
      pruning: shared.pruning,
    };
    return new AutoMl(study, problem, await KeptModels.open(file, name));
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
    const { task, all, training } = this.problem;
    const supervision = { signal, onWarning, onProgress: limits.onProgress };
    if (retrain) return task.train(all, { ...training, ...optionsOf(best.params), ...supervision });
    const { device, threads, precision, passphrase } = { ...training, ...optionsOf(best.params) };
    const loading = { device, threads, precision, passphrase, ...supervision };
    try {
      return await task.load(this.kept.folderOf(best.number), loading);
    } catch (thrown) {
      if (!hasCode(thrown, "MODEL_NOT_FOUND")) throw thrown;
      return this.#train(best, supervision);
    }
  }

  /** Closes the study. Without a `file`, it also removes the model that it kept. */
  async close(): Promise<void> {
    await this.kept.close();
    await this.study.close();
  }

  #train(
    { params }: Pick<Trial<Own>, "params">,
    supervision: Supervision,
    train = this.problem.train,
  ): Promise<Model> {
    const { task, validation, training } = this.problem;
    return task.train(train, { ...training, ...optionsOf(params), validation, ...supervision });
  }

  async #isPruned(trial: Trial<Own>, signal: AbortSignal): Promise<boolean> {
    const { train, training, score } = this.problem;
    for (const step of RUNGS) {
      let model: Model | undefined;
      try {
        const part = splitOf(train, { fraction: step / 9, seed: training.seed }).validation;
        model = await this.#train(trial, { signal }, part);
        const value = scoreOf(model.summary, score);
        if (value !== undefined && (await trial.report(step, value))) return true;
      } catch (thrown) {
        // So few rows may be too few to train on. A true fault shows again with all of them.
        if (!hasCode(thrown, "INVALID_OPTION", ...FAULTS_OF_DATA)) throw thrown;
      } finally {
        model?.dispose();
      }
    }
    return false;
  }

  /** A failure that is not the trial's own ends the search, and leaves the trial to be run again. */
  async #optimize(options: OptimizeOptions<Own>): Promise<TrialRecord<Own> | undefined> {
    const { onWarning } = options;
    const fatal = new AbortController();
    const signal = AbortSignal.any([fatal.signal, ...(options.signal ? [options.signal] : [])]);
    const objective = async (trial: Trial<Own>) => {
      let model: Model | undefined;
      try {
        if (this.problem.pruning && (await this.#isPruned(trial, signal))) return undefined;
        model = await this.#train(trial, { signal, onWarning });
        return await this.#judge(model, trial.number);
      } catch (thrown) {
        if (model || hasCode(thrown, ...FAULTS_OF_DATA)) fatal.abort(thrown);
        throw thrown;
      } finally {
        model?.dispose();
      }
    };
    const onTrial = async (trial: TrialRecord<Own>) => {
      await this.kept.sweep(this.study);
      await options.onTrial?.(trial);
    };
    try {
      return await this.study.optimize(objective, { ...options, signal, onTrial });
    } catch (thrown) {
      throw fatal.signal.aborted ? fatal.signal.reason : thrown;
    }
  }

  /** Scores a model, and saves it if it leads: before its trial ends, so that a kill loses neither. */
  async #judge(model: Model, number: number): Promise<number | undefined> {
    const { score, training } = this.problem;
    const value = scoreOf(model.summary, score);
    if (value === undefined) return undefined;
    const best = await this.study.best();
    const sign = directionOf(score) === "maximize" ? 1 : -1;
    if (best?.value === undefined || (sign * (value - best.value) || best.number - number) > 0) {
      await model.save(this.kept.folderOf(number), { passphrase: training.passphrase });
    }
    return value;
  }
}
