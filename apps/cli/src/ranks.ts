// `train` under mpirun, where every rank runs the same call and rank 0 speaks for all.
import type { Ranks } from "@glossa/tensors";
import type { Command } from "commander";
import { status } from "./status.js";

interface Flags {
  method?: string;
  validation?: string;
  database?: string;
  trials?: number;
  debug?: boolean;
}

function refusalOf(file: string, flags: Flags): string | undefined {
  const { method, validation, database, trials } = flags;
  if ((database ?? trials) !== undefined)
    return 'A search is shared through --database and "glossa worker", and not under mpirun.';
  if (method !== "finetune")
    return "Only fine-tuning can be shared among ranks. Add --method finetune, or leave out mpirun.";
  if (file === "-" || validation === "-")
    return "Under mpirun, only rank 0 gets standard input. Name a file that every rank can read.";
  return undefined;
}

/** Runs `work` on every rank of an mpirun, or else alone. The job ends with rank 0's status. */
export async function onRanks(
  command: Command,
  file: string,
  work: (ranks?: Ranks) => Promise<void>,
): Promise<void> {
  if (!(Number(process.env.OMPI_COMM_WORLD_SIZE) > 1)) return work();
  const flags = command.optsWithGlobals<Flags>();
  const isFirst = process.env.OMPI_COMM_WORLD_RANK === "0";
  const refusal = refusalOf(file, flags);
  if (refusal) return isFirst ? command.error(`error: ${refusal}`) : undefined;

  const { messageOf } = await import("@glossa/core");
  const { joinRanks } = await import("@glossa/tensors");
  const ranks = joinRanks(isFirst ? status.supervision : {});
  if (!isFirst) {
    status.silent = true;
    command.configureOutput({ writeErr() {} });
  }
  try {
    await work(ranks);
  } catch (thrown) {
    // Rank 0 learns the reason where it next waits for this rank.
    ranks?.leave(messageOf(thrown).replace(/^error: /, ""));
    if (!isFirst && !flags.debug) return;
    status.silent = false;
    throw thrown;
  }
}

/**
 * A stop by the signal that mpirun passes on. SIGTERM must end a rank at once: mpirun sends it when
 * another has died, and nothing can be finished without that one.
 */
export function stopOnForwardedSignal(): AbortSignal {
  const stop = new AbortController();
  process.on("SIGUSR2", () => {
    if (!stop.signal.aborted) status.write("Stopping, to save the best model so far.");
    stop.abort();
  });
  return stop.signal;
}
