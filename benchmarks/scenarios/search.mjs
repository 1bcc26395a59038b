// Plain `glossa train`, with and without an encoder, against its time limit.
import { join } from "node:path";
import { glossa } from "../command.mjs";
import { printTable } from "../table.mjs";

const SETS = {
  banking77: ["banking77/train.csv", "banking77/test.csv"],
  "10-shot": ["banking77/train-10shot.csv", "banking77/test.csv"],
  insults: ["insults/train.tsv", "insults/test.tsv"],
  "movie-reviews": ["movie-reviews/train.jsonl", "movie-reviews/test.jsonl"],
};

function searching(names, ...flags) {
  return async (context) => {
    const model = join(context.scratch, "searched");
    for (const name of names) {
      const [train, test] = SETS[name].map((file) => join(context.data, file));
      const run = await glossa(context, "train", train, "--out", model, "--json", ...flags);
      const { leaderboard, heldOut } = JSON.parse(run.output);
      const { accuracy } = JSON.parse(
        (await glossa(context, "evaluate", model, test, "--json")).output,
      );
      const members = leaderboard.flatMap(({ method, share }) =>
        share ? `${method} ${share.toFixed(2)}` : [],
      );
      printTable(["glossa train", name, ...flags].join(" "), [
        {
          "Test accuracy": (100 * accuracy).toFixed(2),
          Reported: (100 * heldOut.accuracy).toFixed(2),
          Seconds: run.seconds.toFixed(0),
          "Peak MB": run.megabytes,
          Shares: members.join(", "),
        },
      ]);
    }
  };
}

export default {
  search: searching(Object.keys(SETS)),
  "search-600": searching(["banking77"], "--time", "600"),
  "search-no-encoder": searching(Object.keys(SETS), "--no-encoder"),
};
