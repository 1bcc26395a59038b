import { Command } from "commander";
import { DATABASE_FLAG, DATABASE_FORM } from "../database-flag.js";
import type { OutputFlags } from "../flags.js";
import { print, printJson } from "../output.js";
import { status } from "../status.js";
import { count, facts, printable } from "../terminal.js";

interface Flags extends OutputFlags {
  database: string;
  remove?: string;
}

export const studies: Command = new Command("studies")
  .summary("list or remove the studies in a PostgreSQL database")
  .description("List the studies in a PostgreSQL database, which keeps each with its best model.")
  .requiredOption(DATABASE_FLAG, DATABASE_FORM)
  .option("--remove <name>", "first remove this study and its model, for good")
  .action(run);

async function run(): Promise<void> {
  const { database, remove, json } = studies.optsWithGlobals<Flags>();
  const { Cluster } = await import("@glossa/automl");
  const cluster = await Cluster.connect(database);
  try {
    if (remove !== undefined && !(await cluster.removeStudy(remove))) {
      const { GlossaError } = await import("@glossa/core");
      throw new GlossaError("STUDY_NOT_FOUND", `There is no study ${JSON.stringify(remove)}.`);
    }
    const { workers } = cluster;
    const stored = await cluster.studies();
    if (json) return await printJson({ studies: stored, workers });
    const lines = stored.map(({ name, trials, bytes }) => [
      printable(name),
      count(trials, "trial") + (bytes > 0 ? `, a model of ${(bytes / 1e6).toFixed(1)} MB` : ""),
    ]);
    await print(facts(Object.fromEntries(lines)));
    status.note(`Studies: ${stored.length}. Workers: ${workers}.`);
  } finally {
    await cluster.close();
  }
}
