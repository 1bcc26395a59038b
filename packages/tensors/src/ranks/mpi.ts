// Ranks on Open MPI.
import { readFileSync } from "node:fs";
import { availableParallelism, cpus, hostname } from "node:os";
import { deserialize, serialize } from "node:v8";
import { isMainThread } from "node:worker_threads";
import { GlossaError, messageOf, type Supervision } from "@glossa/core";
import { seat } from "../devices/seat.js";
import { loadAddon, type Mpi } from "../native/addon.js";
import { offsetsOf } from "../operations/rows.js";
import type { Ranks } from "./ranks.js";

/** Shorter arrays are summed as one, since copying them takes less time than a call's latency. */
const SMALL = 2 ** 16;

type Message<Value> = { value: Value } | { farewell: string };

function failure(cause: unknown): GlossaError {
  return new GlossaError("MPI_FAILED", `The ranks cannot communicate: ${messageOf(cause)}.`, {
    cause,
  });
}

/**
 * Every exchange begins with a gather, and so does leaving. So a rank that leaves early meets the
 * others wherever they wait, and all part there, where mismatched calls would hang.
 */
class MpiRanks implements Ranks {
  private hasParted = false;

  constructor(
    private readonly mpi: Mpi,
    readonly rank: number,
    readonly size: number,
  ) {}

  gather<Value>(value: Value): Value[] {
    if (this.hasParted) throw new GlossaError("RANK_LEFT", "The ranks have parted.");
    return this.exchange({ value }).map((message, rank) => {
      if ("value" in message) return message.value;
      this.hasParted = true;
      throw new GlossaError("RANK_LEFT", `Rank ${rank} ${message.farewell}`);
    });
  }

  sum(arrays: readonly Float32Array[]): void {
    if (new Set(this.gather(arrays.map(({ length }) => length).join())).size > 1)
      throw new GlossaError("RANKS_DIFFER", "The ranks gave arrays of different lengths to sum.");
    const small = arrays.filter(({ length }) => length < SMALL);
    const edges = offsetsOf(small.map(({ length }) => length));
    const joined = new Float32Array(edges[small.length]);
    for (const [at, values] of small.entries()) joined.set(values, edges[at]);
    try {
      this.mpi.mpiSum(joined);
      for (const values of arrays) if (values.length >= SMALL) this.mpi.mpiSum(values);
    } catch (cause) {
      throw failure(cause);
    }
    for (const [at, values] of small.entries())
      values.set(joined.subarray(edges[at], edges[at + 1]));
  }

  leave(reason = "It had come to its end."): void {
    if (this.hasParted) return;
    this.hasParted = true;
    this.exchange({ farewell: `on ${hostname()} left the job: ${reason}` });
  }

  private exchange<Value>(message: Message<Value>): Message<Value>[] {
    const bytes = serialize(message);
    try {
      // Cloned, since typed arrays would be views of the message.
      return this.mpi.mpiGather(bytes).map((own) => structuredClone(deserialize(own)));
    } catch (cause) {
      throw failure(cause);
    }
  }
}

function start(): [Mpi, rank: number, size: number] {
  try {
    if (!isMainThread) throw new Error("only the main thread can use it");
    const addon = loadAddon();
    return [addon, ...addon.mpiStart()];
  } catch (cause) {
    const problem = `MPI cannot start on ${hostname()}: ${messageOf(cause).split("\n")[0]}.`;
    throw new GlossaError("MPI_UNAVAILABLE", problem, {
      remedy: "It needs the native kernels, and Open MPI's library on the library path.",
      cause,
    });
  }
}

/** The cores that this process is bound to. Only Linux tells, and only there does mpirun bind. */
function allowedCores(): string | undefined {
  try {
    return /^Cpus_allowed:\s*(\S+)/m.exec(readFileSync("/proc/self/status", "utf8"))?.[1];
  } catch {
    return undefined;
  }
}

function takeSeat(ranks: Ranks, { onWarning }: Pick<Supervision, "onWarning">): void {
  const localRank = Number(process.env.OMPI_COMM_WORLD_LOCAL_RANK ?? 0);
  const own = { host: hostname(), cores: allowedCores() };
  const neighbours = ranks.gather(own).filter(({ host }) => host === own.host);
  const sharers = neighbours.filter(({ cores }) => cores === own.cores).length;
  Object.assign(seat, { localRank, sharers });
  const [used, all] = [(availableParallelism() * neighbours.length) / sharers, cpus().length];
  if (used >= all / 2) return;
  const message = `The ranks on ${own.host} may use only ${Math.round(used)} of its ${all} cores. Unless that is meant, give mpirun --bind-to none.`;
  onWarning?.({ code: "RANKS_BOUND", message });
}

// MPI starts once in a process, which may hold both the ESM and the CommonJS build.
const key: unique symbol = Symbol.for("glossa.ranks");
const holder = globalThis as { [key]?: Ranks };

/**
 * The ranks of the `mpirun` that started this process, for the option `ranks` of a training. With
 * fewer than two there are none, and MPI is not loaded. From now on, devices default to the GPU of
 * this rank's number on its host, or to its share of the cores.
 */
export function joinRanks(options: Pick<Supervision, "onWarning"> = {}): Ranks | undefined {
  if (holder[key] || !(Number(process.env.OMPI_COMM_WORLD_SIZE) > 1)) return holder[key];
  const [mpi, rank, size] = start();
  const ranks = new MpiRanks(mpi, rank, size);
  holder[key] = ranks;
  process.once("exit", (status) => {
    ranks.leave(status ? `It exited with status ${status}.` : undefined);
    mpi.mpiFinish();
  });
  takeSeat(ranks, options);
  return ranks;
}
