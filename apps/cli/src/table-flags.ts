// What decides between a text model and a table model. The latter's code is loaded only if needed.
import type { TableModelOptions } from "@glossa/automl";
import type { Command } from "commander";
import { choice, names } from "./flags.js";

export interface TableFlags extends Pick<TableModelOptions, "attributes" | "learner"> {
  split?: string;
}

const learners = ["auto", "baseline", "linear", "svm", "sgd", "trees"];

export function addTableFlags(command: Command): void {
  command
    .optionsGroup("Tables (ARFF with no string attribute, or with any of these):")
    .option("--attributes <a,b>", "predict from these alone (default: all but --label)", names)
    .addOption(choice("--learner <learner>", "auto, the default, compares them", learners))
    .option("--split <attribute>", "train a model for each of its values");
}

/** What `read` gives, unless the flags or the file call for a table model. */
export async function unlessTable<Read>(
  file: string,
  { attributes, learner, split }: TableFlags,
  read: () => Promise<Read>,
): Promise<Read | undefined> {
  if ((attributes ?? learner ?? split) !== undefined) return undefined;
  const { GlossaError } = await import("@glossa/core");
  return read().catch((thrown) => {
    if (!(thrown instanceof GlossaError)) throw thrown;
    // A table model reads all the string attributes, so it need not know which is the text.
    if (thrown.code === "COLUMN_AMBIGUOUS" && /\.arff(\.gz)?$/i.test(file)) return undefined;
    if (thrown.code !== "NO_TEXT_ATTRIBUTE") throw thrown;
    if (file !== "-") return undefined;
    // Standard input cannot be read a second time.
    throw new GlossaError(thrown.code, "Standard input is a table with no text.", {
      remedy: "Add --learner auto to train a table model on it.",
    });
  });
}

export async function holdsTableModel(folder: string): Promise<boolean> {
  const { identifyModelFolder } = await import("@glossa/core");
  // A folder that cannot be identified gets its error from being opened.
  const identity = await identifyModelFolder(folder).catch(() => undefined);
  return identity?.kind === "table-model" || identity?.kind === "split-model";
}
