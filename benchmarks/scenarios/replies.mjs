// Replies on MultiWOZ through the command line: trained without the test list, and scored on it.
import { join } from "node:path";
import { glossa } from "../command.mjs";
import { printTable } from "../table.mjs";

/** `--peers` picks among the runs by a pattern, such as `default`. */
export async function replies(context) {
  const runs = { default: [], "no encoder": ["--no-encoder"], fixed: ["--agent", "fixed"] };
  const [data, model] = [join(context.data, "multiwoz"), join(context.scratch, "replies")];
  const rows = [];
  for (const [name, flags] of Object.entries(runs)) {
    if (context.peers && !context.peers.test(name)) continue;
    const training = await glossa(context, "dialogue", "train", data, "--out", model, ...flags);
    const scoring = await glossa(context, "dialogue", "evaluate", model, data);
    const { count, f1, bleu, rougeL } = JSON.parse(scoring.output);
    rows.push({
      Run: name,
      Turns: String(count),
      "Unigram F1": (100 * f1).toFixed(1),
      BLEU: (100 * bleu).toFixed(1),
      "ROUGE-L": (100 * rougeL).toFixed(1),
      "Seconds to train": training.seconds.toFixed(0),
      "Seconds to score": scoring.seconds.toFixed(0),
      "Peak MB": String(Math.max(training.megabytes, scoring.megabytes)),
    });
  }
  printTable("Replies on MultiWOZ's test list", rows);
}
