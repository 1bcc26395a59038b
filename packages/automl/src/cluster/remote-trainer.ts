// A search's trainer on workers. The best model stays in the database, with its study.
import type { AnyModel } from "@glossa/classify";
import { losersOf } from "../kept-models.js";
import type { Trainer } from "../trainer.js";
import { Blobs } from "./blobs.js";
import type { RemoteTraining } from "./remote-training.js";
import type { Submitter } from "./submitter.js";

const KEEP = "UPDATE glossa.blobs SET owner = NULL, study = $2, trial = $3 WHERE id = $1";
const FIND = "SELECT id FROM glossa.blobs WHERE study = $1 AND trial = $2 LIMIT 1";
const REPLACE = "DELETE FROM glossa.blobs WHERE id <> $1 AND study = $2 AND trial = $3";
const SWEEP = "DELETE FROM glossa.blobs WHERE study = $1 AND trial = ANY ($2)";

export function remoteTrainer<Model extends AnyModel>(
  submitter: Submitter,
  training: RemoteTraining<Model>,
  study: string,
): Trainer<Model> {
  const { database } = submitter;
  return {
    capacity: () => submitter.workers,
    train: (rows, options) => training.train(rows, options),
    async attempt(rows, options, wanted) {
      const { summary, model } = await training.run(rows, options, wanted);
      return {
        summary,
        async keep(number) {
          if (!model) return;
          await database.transaction(async (query) => {
            for (const step of [REPLACE, KEEP]) await query(step, [model, study, number]);
          });
        },
        async dispose() {
          if (model) await new Blobs(database).remove(model);
        },
      };
    },
    async load(number, options) {
      const [kept] = await database.query<{ id: string }>(FIND, [study, number]);
      return kept && training.load(kept.id, options);
    },
    async sweep(trials) {
      await database.query(SWEEP, [study, await losersOf(trials)]);
    },
    close: () => submitter.close(),
  };
}
