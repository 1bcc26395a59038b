// The flags that make `train` a search, or send it to workers.
import type * as Classify from "@glossa/classify";
import { type Command, InvalidArgumentError } from "commander";
import { addDatabaseFlag, type DatabaseFlags } from "./database-flag.js";
import { flagOf, number } from "./flags.js";
import type { SearchSummary } from "./search.js";
import { count } from "./terminal.js";

export interface SearchFlags extends DatabaseFlags {
  trials?: number;
  space?: Record<string, unknown>;
}

type TaskName = "TextClassifier" | "MultiLabelClassifier" | "TextRegressor" | "DocumentModel";
export type Tasks = { [Name in TaskName]: Pick<(typeof Classify)[Name], "train"> };

function trialCount(value: string): number {
  if (Number.isSafeInteger(number(value)) && number(value) >= 1) return number(value);
  throw new InvalidArgumentError("It must be a whole number of at least 1.");
}

function jsonObject(value: string): unknown {
  try {
    if (value.trimStart().startsWith("{")) return JSON.parse(value);
  } catch {}
  throw new InvalidArgumentError('It must be a JSON object, as in {"batchSize": [16, 32]}.');
}

export function addSearchFlags(command: Command): void {
  command
    .optionsGroup("Searching the options of training:")
    .option("--trials <n>", "try this many; --time is for each; run again to go on", trialCount)
    .option(
      "--space <json>",
      'what to try, as in {"batchSize": [16, 32], "learningRate": {"low": 1e-5, "high": 1e-3, "log": true}}',
      jsonObject,
    );
  addDatabaseFlag(command);
}

/** Refuses what cannot go with these flags, before any file is read. */
export function checkSearchFlags(command: Command): void {
  const has = (name: string) => command.getOptionValue(name) !== undefined;
  if (has("space") && !has("trials")) command.error("error: --space needs --trials.");
  const clashes = {
    encrypt: "would leave models unencrypted on the way",
    checkpoint: "has no one folder to write to",
    logDir: "has no one folder to write to",
  };
  const given = ["trials", "database"].find(has);
  for (const [name, reason] of Object.entries(clashes)) {
    if (!given || !has(name)) continue;
    command.error(`error: ${flagOf(given)} ${reason}, so it cannot go with ${flagOf(name)}.`);
  }
}

/** For the summary that `train` prints. */
export function searchFacts(search?: SearchSummary): Record<string, string> {
  if (!search?.best) return {};
  const { study, best, trials } = search;
  const [complete, failed] = ["complete", "failed"].map(
    (wanted) => trials.filter(({ state }) => state === wanted).length,
  );
  const chosen = Object.entries(best.params).map(
    ([name, value]) =>
      `${name} ${typeof value === "number" && !Number.isInteger(value) ? Number(value.toPrecision(3)) : (value ?? "default")}`,
  );
  return {
    Study: `${study}: ${count(complete, "trial")}${failed > 0 ? `, and ${failed} failed` : ""}`,
    "Best trial": `${best.number}, with ${chosen.join(", ")}`,
  };
}
