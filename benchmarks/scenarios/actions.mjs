// The action agent with default options, trained on the train part and scored on the test part.
import { join } from "node:path";
import { ActionModel, readDialogues } from "@glossa/dialogue";
import { printTable } from "../table.mjs";

const percent = (share) => (100 * share).toFixed(1);
const actionsOf = (dialogues) =>
  dialogues.flatMap(({ turns }) => turns.filter(({ role }) => role === "action"));

/** The share of the test's actions that have the name that is commonest in training. */
function majority(training, test) {
  const counts = new Map();
  for (const { name } of actionsOf(training)) counts.set(name, (counts.get(name) ?? 0) + 1);
  const [[commonest]] = [...counts].sort((a, b) => b[1] - a[1]);
  return actionsOf(test).filter(({ name }) => name === commonest).length / actionsOf(test).length;
}

/** `--peers` picks among the data sets by a pattern, such as `meep`. */
export async function actions({ data, threads, peers }) {
  const rows = [];
  for (const name of ["meep", "sgd"].filter((own) => !peers || peers.test(own))) {
    const read = async (part) => (await readDialogues(join(data, name, part))).dialogues;
    const [training, test] = [await read("train"), await read("test")];
    const start = performance.now();
    const model = await ActionModel.train(training, { threads });
    const trained = performance.now();
    const metrics = await model.evaluate(test);
    rows.push({
      Data: name,
      Actions: metrics.count,
      Majority: percent(majority(training, test)),
      Name: percent(metrics.actionAccuracy),
      "Name and parameters": percent(metrics.exactMatch),
      Parameters: percent(metrics.parameterAccuracy),
      "Calls alone": percent(metrics.callExactMatch),
      "Well formed": percent(metrics.wellFormed),
      "Seconds to train": ((trained - start) / 1000).toFixed(0),
      "ms an action": ((performance.now() - trained) / metrics.count).toFixed(0),
    });
    model.dispose();
  }
  printTable("Actions on the test part, in percent", rows);
}
