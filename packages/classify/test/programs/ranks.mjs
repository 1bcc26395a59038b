// Trains the cases of a JSON file on every rank of an mpirun. Rank 0 prints what each rank got.
import { readFileSync } from "node:fs";
import { joinRanks } from "@glossa/tensors";

const classify = await import("@glossa/classify");
const ranks = joinRanks();
const outcomes = {};
for (const [name, given] of Object.entries(JSON.parse(readFileSync(process.argv[2], "utf8")))) {
  const { kind, rows, options, stopAt } = { ...given, ...(ranks.rank > 0 && given.onRank1) };
  const stop = new AbortController();
  const warnings = [];
  try {
    const model = await classify[kind].train(rows, {
      ...options,
      ranks,
      stopSignal: stop.signal,
      onProgress: ({ stage }) => stage === stopAt && stop.abort(),
      onWarning: ({ message }) => warnings.push(message),
    });
    const predictions = await model.predict(given.inputs, given.predicting);
    outcomes[name] = { summary: model.summary, predictions, warnings };
    model.dispose();
  } catch ({ code, message }) {
    outcomes[name] = { code, message };
  }
}
const all = ranks.gather(outcomes);
if (ranks.rank === 0) console.log(JSON.stringify(all));
