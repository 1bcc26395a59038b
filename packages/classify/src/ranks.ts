// What fine-tuning on several ranks needs besides the training loop, which sums the gradients.
import { createHash } from "node:crypto";
import { GlossaError, type Supervision, type Warning } from "@glossa/core";
import type { Ranks } from "@glossa/tensors";
import type { EncodedRow } from "./methods/encoded.js";
import { joinLogits } from "./methods/folds.js";
import type { NetworkScorer } from "./methods/network-scorer.js";
import type { Problem } from "./methods/scorer.js";
import type { TrainSettings } from "./options.js";
import { rowsOf } from "./tasks/task.js";

type Sharing = { ranks?: Ranks };

export const isFirstRank = ({ ranks }: Sharing) => !ranks?.rank;

/** Whatever depends on a clock or a signal is decided so, or the ranks would go separate ways. */
export function onAnyRank({ ranks }: Sharing, holds = false): boolean {
  return ranks ? ranks.gather(holds).includes(true) : holds;
}

/** Refuses a method that ranks cannot share, and ranks that have read different rows. */
export function checkRanks(
  { rows, validation }: Pick<Problem<unknown>, "rows" | "validation">,
  { ranks, method }: TrainSettings,
): void {
  if (!ranks) return;
  if (method !== "finetune") {
    const problem = `The option "ranks" needs the finetune method, not ${method}.`;
    throw new GlossaError("INVALID_OPTION", problem);
  }
  for (const [name, own = []] of Object.entries({ training: rows, validation })) {
    const hash = createHash("sha256");
    for (const { text, pair, label } of own) hash.update(JSON.stringify([text, pair, label]));
    const digests = ranks.gather(hash.digest("hex"));
    const odd = digests.findIndex((digest) => digest !== digests[0]);
    if (odd < 0) continue;
    throw new GlossaError("RANKS_DIFFER", `Rank ${odd} has other ${name} rows than rank 0.`, {
      remedy: "Give every rank all the rows; they are dealt out for you.",
    });
  }
}

/** The logits of all the rows, of which each rank computes a share. */
export async function sharedLogits(
  scorer: NetworkScorer,
  rows: readonly EncodedRow<unknown>[],
  { ranks, signal, onWarning }: Sharing & Supervision,
): Promise<Float32Array> {
  if (!ranks) return scorer.logits(rows, { signal, onWarning });
  const { rank, size } = ranks;
  const own = rows.filter((_, at) => at % size === rank);
  const shares = ranks
    .gather(await scorer.logits(own, { signal, onWarning }))
    .map((logits) => rowsOf(logits, scorer.network.classes));
  return joinLogits(rows.map((_, at) => shares[at % size][Math.floor(at / size)]));
}

/** The warnings that rank 0 has not had itself, such as those of another rank's device. */
export function warningsOfOthers({ ranks }: Sharing, own: Warning[]): Warning[] {
  const [first = [], ...others] = ranks?.gather(own) ?? [];
  return others.flatMap((warnings, at) =>
    warnings
      .filter(({ message }) => !first.some((known) => known.message === message))
      .map((warning) => ({ ...warning, message: `Rank ${at + 1}: ${warning.message}` })),
  );
}

/** Such as `2 ranks on cpu (avx2, 4 threads, float32)`. */
export function describeDevices({ ranks }: Sharing, own: string): string {
  return ranks ? `${ranks.size} ranks on ${[...new Set(ranks.gather(own))].join(", ")}` : own;
}
