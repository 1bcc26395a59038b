// What training needs of the processes that share it.
import { GlossaError, type StoredTensor } from "@glossa/core";
import * as v from "valibot";

/**
 * Processes that run the same program, from `joinRanks`. Every rank must make the same calls in the
 * same order, and each call blocks until all have made it.
 */
export interface Ranks {
  /** This process's number, from 0. */
  readonly rank: number;
  readonly size: number;
  /** The value of each rank, in their order. Values are copied as by `structuredClone`. */
  gather<Value>(value: Value): Value[];
  /** Replaces the values by their sums over all ranks. */
  sum(arrays: readonly Float32Array[]): void;
  /** Ends this rank's part, as exiting does. Ranks that wait for it get `RANK_LEFT`, with the reason. */
  leave(reason?: string): void;
}

/** One process by itself. */
export const alone: Ranks = { rank: 0, size: 1, gather: (value) => [value], sum() {}, leave() {} };

export const ranksSchema = v.custom<Ranks>(
  (given) => typeof given === "object" && given !== null && "gather" in given && "sum" in given,
  "must be what joinRanks() gave",
);

type Tensors = Map<string, StoredTensor>;

/** A message is copied several times on its way, and holds at most 2 GiB. */
const MESSAGE_BYTES = 2 ** 24;

/** Rank 0's tensors, on every rank. What the others give is ignored. */
export function tensorsOfFirst(ranks: Ranks, own: Tensors = new Map()): Tensors {
  const messages: Tensors[] = [];
  let bytes = Infinity;
  for (const [name, tensor] of ranks.rank === 0 ? own : []) {
    bytes += tensor.data.byteLength;
    if (bytes > MESSAGE_BYTES) {
      messages.push(new Map());
      bytes = tensor.data.byteLength;
    }
    messages[messages.length - 1].set(name, tensor);
  }
  const [length] = ranks.gather(messages.length);
  return new Map(Array.from({ length }, (_, at) => [...ranks.gather(messages[at])[0]]).flat());
}

/** Refuses ranks that differ from the first in one of these settings. */
export function requireAlike(ranks: Ranks, settings: Record<string, unknown>): void {
  const all = ranks.gather(settings);
  for (const [rank, own] of all.entries()) {
    for (const name of Object.keys(settings)) {
      const [first, other] = [all[0][name], own[name]].map((value) => JSON.stringify(value));
      if (first === other) continue;
      const problem = `The ranks are not in the same run: "${name}" is ${first} on rank 0 and ${other} on rank ${rank}.`;
      throw new GlossaError("RANKS_DIFFER", problem, {
        remedy: "Give every rank the same data, model and options.",
      });
    }
  }
}

/**
 * One rank's examples of each batch. Every step waits for its slowest rank, so the longest example
 * goes first, to the rank with the fewest tokens (Graham, 1969).
 */
export function dealt<Example>(
  batches: readonly (readonly Example[])[],
  tokensOf: (example: Example) => number,
  { rank, size }: Pick<Ranks, "rank" | "size">,
): readonly (readonly Example[])[] {
  if (size === 1) return batches;
  const loads = new Array<number>(size).fill(0);
  return batches.map((batch) => {
    const costs = batch.map((example) => Math.max(1, tokensOf(example)));
    const owners = new Int32Array(batch.length);
    for (const at of [...costs.keys()].sort((a, b) => costs[b] - costs[a])) {
      owners[at] = loads.indexOf(Math.min(...loads));
      loads[owners[at]] += costs[at];
    }
    return batch.filter((_, at) => owners[at] === rank);
  });
}
