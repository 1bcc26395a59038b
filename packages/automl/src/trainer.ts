// Where a search's models are trained and kept: here, or on workers.
import type { AnyModel, LoadOptions, TrainingSummary } from "@glossa/classify";
import { KeptModels } from "./kept-models.js";
import { hasCode, type Trainable } from "./routing.js";
import type { Study } from "./study.js";

/** The options of a task's `train`. */
export type Training = LoadOptions & { validation?: readonly unknown[]; stopSignal?: AbortSignal };

/** A model that may turn out not to be worth keeping. */
export interface Attempt {
  summary: TrainingSummary;
  /** Keeps it as the model of this trial. */
  keep(number: number): Promise<void>;
  dispose(): void | Promise<void>;
}

/** Which models may be asked to be kept: none, or those whose score beats `bar`. */
export type Wanted = false | { score?: string; bar?: number; winsTie: boolean };

export interface Trainer<Model> {
  /** How many models it can train at once just now. */
  capacity(): number;
  train(rows: readonly unknown[], options: Training): Promise<Model>;
  attempt(rows: readonly unknown[], options: Training, wanted: Wanted): Promise<Attempt>;
  /** The model that was kept for a trial, unless it is gone. */
  load(number: number, options: LoadOptions): Promise<Model | undefined>;
  /** Removes the models of the trials that have ended and are not the best. */
  sweep(study: Pick<Study, "trials" | "best">): Promise<void>;
  close(): Promise<void>;
}

export async function localTrainer<Model extends AnyModel>(
  task: Trainable<unknown, object, Model>,
  { file, name }: { file?: string; name: string },
): Promise<Trainer<Model>> {
  const kept = await KeptModels.open(file, name);
  return {
    capacity: () => 1,
    train: (rows, options) => task.train(rows, options),
    async attempt(rows, options) {
      const model = await task.train(rows, options);
      return {
        summary: model.summary,
        keep: (number) => model.save(kept.folderOf(number), { passphrase: options.passphrase }),
        dispose: () => model.dispose(),
      };
    },
    load: (number, options) =>
      task.load(kept.folderOf(number), options).catch((thrown) => {
        if (!hasCode(thrown, "MODEL_NOT_FOUND")) throw thrown;
        return undefined;
      }),
    sweep: (study) => kept.sweep(study),
    close: () => kept.close(),
  };
}
