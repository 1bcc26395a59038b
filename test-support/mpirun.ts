import { spawnSync } from "node:child_process";
import type { TestContext } from "vitest";

/** Shared memory and loopback only, and polite on a machine with fewer cores than ranks. */
const FLAGS = `--allow-run-as-root --oversubscribe --bind-to none --mca pml ob1 --mca btl self,vader
  --mca oob_tcp_if_include lo --mca mpi_yield_when_idle 1 --timeout 170`.split(/\s+/);

/** What to put before a command to run it on some ranks; skips the test without Open MPI. */
export function mpirun(context: TestContext, ranks: number): string[] {
  if (spawnSync("mpirun", ["--version"], { encoding: "utf8" }).stdout?.includes("Open MPI")) {
    return ["mpirun", ...FLAGS, "-n", String(ranks)];
  }
  const note = "Open MPI's mpirun is not installed";
  console.warn(`Skipping "${context.task.name}": ${note}.`);
  return context.skip(note);
}
