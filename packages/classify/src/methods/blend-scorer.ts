// Several methods' scorers as one: a weighted sum of their calibrated logits.
import { option, type Supervision } from "@glossa/core";
import * as v from "valibot";
import type { Texts } from "../inputs.js";
import { type Method, methods } from "../options.js";
import type { Affine, Task } from "../tasks/task.js";
import { chunkingSchema } from "./chunking.js";
import { NetworkScorer } from "./network-scorer.js";
import { type Part, type Sampling, type Scorer, scoredApart } from "./scorer.js";

export interface Member extends Affine {
  method: Method;
  /** The shares of a blend's members add up to 1. */
  share: number;
  scorer: Scorer;
}

const numbers = v.array(v.pipe(v.number(), v.finite()));

/** What a scorer with an encoder stores besides its files. */
export const encoderEntries = {
  chunking: v.optional(chunkingSchema),
  neighbours: v.optional(v.boolean()),
};

export const membersSchema = v.pipe(
  v.array(
    v.object({
      method: v.picklist(methods),
      share: option.fraction,
      scales: numbers,
      offsets: numbers,
      ...encoderEntries,
    }),
  ),
  v.nonEmpty(),
);

/** Two encoders have the same file names. The fine-tuned one keeps the place that Python looks in. */
export function subfolderOf(method: Method, all: readonly { method: Method }[]): string {
  return method === "embed" && all.some((other) => other.method === "finetune") ? "embed/" : "";
}

/** The blend of some members' logits, each a run of rows of `outputs` values. */
export function blended(
  members: readonly (Affine & { share: number })[],
  logits: readonly Float32Array[],
): Float32Array {
  const sum = new Float32Array(logits[0].length);
  for (const [member, { share, scales, offsets }] of members.entries()) {
    const own = logits[member];
    for (let start = 0; start < sum.length; start += scales.length) {
      for (let at = 0; at < scales.length; at++) {
        sum[start + at] += share * (scales[at] * own[start + at] + offsets[at]);
      }
    }
  }
  return sum;
}

export class BlendScorer implements Scorer {
  constructor(readonly members: readonly Member[]) {}

  get settings() {
    return { blend: this.members.map(({ scorer, ...own }) => ({ ...own, ...scorer.settings })) };
  }

  /** The member whose files lie in the folder itself, if any has an encoder. */
  get encoder(): NetworkScorer | undefined {
    return this.members
      .filter(({ method }) => subfolderOf(method, this.members) === "")
      .map(({ scorer }) => scorer)
      .find((scorer) => scorer instanceof NetworkScorer);
  }

  async logits(
    texts: readonly Texts[],
    { onProgress, ...options }: Supervision & { sampling?: Sampling } = {},
  ): Promise<Float32Array> {
    const slowest = this.encoder ?? this.members[0].scorer;
    const parts: Float32Array[] = [];
    for (const { scorer } of this.members) {
      parts.push(
        await scorer.logits(texts, { ...options, ...(scorer === slowest && { onProgress }) }),
      );
    }
    return blended(this.members, parts);
  }

  async chunks(texts: Texts, options: Supervision) {
    const parts = await (this.encoder ?? this.members[0].scorer).chunks(texts, options);
    return scoredApart(this, texts, parts, options);
  }

  reach(text: string): Part[] {
    const parts = this.members.flatMap(({ scorer }) => scorer.reach(text));
    const union: Part[] = [];
    for (const { start, end } of parts.sort((a, b) => a.start - b.start)) {
      const last = union.at(-1);
      if (last && start <= last.end) last.end = Math.max(last.end, end);
      else union.push({ start, end });
    }
    return union;
  }

  files(task: Pick<Task<unknown>, "outputs" | "problem">) {
    return new Map(
      this.members.flatMap(({ method, scorer }) =>
        [...scorer.files(task)].map(
          ([name, content]) => [subfolderOf(method, this.members) + name, content] as const,
        ),
      ),
    );
  }

  dispose(): void {
    for (const { scorer } of this.members) scorer.dispose();
  }
}
