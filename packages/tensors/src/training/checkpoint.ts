import { readdir } from "node:fs/promises";
import { join } from "node:path";
import {
  checkModelDestination,
  encodeSafetensors,
  GlossaError,
  openModelFolder,
  option,
  parseStored,
  readSafetensors,
  type StoredTensor,
  saveModelFolder,
} from "@glossa/core";
import * as v from "valibot";
import { type Ranks, tensorsOfFirst } from "../ranks/ranks.js";

const FORMAT = { kind: "checkpoint", formatVersion: 1 };

const count = option.wholeNumber(0);
const progressSchema = v.object({
  losses: v.array(v.number()),
  validations: v.array(v.object({ step: count, score: v.number(), loss: v.optional(v.number()) })),
  seconds: option.nonNegative,
  rowLimit: count,
  snapshotStep: count,
});
const settingsSchema = v.object({
  run: v.record(v.string(), v.unknown()),
  progress: progressSchema,
});

/** How far a run has come. The number of losses is the number of steps taken. */
export type RunProgress = v.InferOutput<typeof progressSchema>;

type Tensors = Map<string, StoredTensor>;

export interface Checkpoint {
  progress: RunProgress;
  weights: Tensors;
  optimizer: Tensors;
  snapshot: Tensors;
}

const PARTS = ["weights", "optimizer", "snapshot"] as const;

/** `run` holds the settings that must be the same when resuming. */
export async function saveCheckpoint(folder: string, run: object, checkpoint: Checkpoint) {
  const files = PARTS.map(
    (part) => [`${part}.safetensors`, encodeSafetensors(checkpoint[part])] as const,
  );
  const settings = { run, progress: checkpoint.progress };
  await saveModelFolder(folder, { ...FORMAT, settings, files: new Map(files) });
}

/** The checkpoint in `folder`, or nothing if there is none yet and one can be saved there. */
async function loadCheckpoint(folder: string, run: object): Promise<Checkpoint | undefined> {
  await checkModelDestination(folder);
  if (!(await readdir(folder).catch((): string[] => [])).includes("glossa.json")) return undefined;
  const opened = await openModelFolder(folder, FORMAT);
  const source = { file: join(folder, "glossa.json"), code: "MODEL_DAMAGED" };
  const stored = parseStored(settingsSchema, opened.settings, source);
  for (const [name, value] of Object.entries(run)) {
    const [then, now] = [stored.run[name], value].map((setting) => JSON.stringify(setting));
    if (then === now) continue;
    const problem = `This checkpoint is of another run: "${name}" was ${then} and is now ${now}.`;
    throw new GlossaError("CHECKPOINT_MISMATCH", problem, {
      file: folder,
      remedy: "Use the same data and options, or another folder.",
    });
  }
  const [weights, optimizer, snapshot] = await Promise.all(
    PARTS.map((part) => readSafetensors(join(opened.folder, `${part}.safetensors`))),
  );
  return { progress: stored.progress, weights, optimizer, snapshot };
}

/** Rank 0's checkpoint on every rank, so that they need no file system in common. */
export async function loadSharedCheckpoint(
  folder: string,
  run: object,
  ranks: Ranks,
): Promise<Checkpoint | undefined> {
  const own = ranks.rank === 0 ? await loadCheckpoint(folder, run) : undefined;
  const [progress] = ranks.gather(own?.progress);
  if (!progress) return undefined;
  const [weights, optimizer, snapshot] = PARTS.map((part) => tensorsOfFirst(ranks, own?.[part]));
  return { progress, weights, optimizer, snapshot };
}
