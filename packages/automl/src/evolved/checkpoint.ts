import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { mkdir, rename, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { GlossaError, messageOf, parseStored, readJsonFile } from "@glossa/core";
import type { EvolutionSettings } from "@glossa/linear";
import * as v from "valibot";

const individuals = v.array(v.object({ genome: v.array(v.number()), fitness: v.number() }));
const schema = v.object({
  formatVersion: v.literal(1),
  fingerprint: v.string(),
  state: v.object({
    population: individuals,
    tried: v.pipe(individuals, v.minLength(1)),
    history: v.array(v.object({ generation: v.number(), best: v.number(), mean: v.number() })),
    stalled: v.number(),
  }),
});

/** Reads and writes the state of a search. `identity` is all that its fitness depends on. */
export async function checkpointing(
  file: string,
  identity: readonly unknown[],
): Promise<EvolutionSettings> {
  const hash = createHash("sha256");
  for (const part of identity) hash.update(JSON.stringify(part));
  const fingerprint = hash.digest("hex");
  const source = {
    file,
    code: "INVALID_CHECKPOINT",
    remedy: "Name another file, or delete this one.",
  };
  const stored = existsSync(file)
    ? parseStored(schema, await readJsonFile(file), source)
    : undefined;
  if (stored && stored.fingerprint !== fingerprint) {
    throw new GlossaError(source.code, "The checkpoint is of other examples or options.", source);
  }
  return {
    resume: stored?.state,
    async onCheckpoint(state) {
      const draft = `${file}.${process.pid}.tmp`;
      try {
        await mkdir(dirname(file), { recursive: true });
        await writeFile(draft, JSON.stringify({ formatVersion: 1, fingerprint, state }), {
          flush: true,
        });
        await rename(draft, file);
      } catch (cause) {
        throw new GlossaError(
          "WRITE_FAILED",
          `The checkpoint could not be written: ${messageOf(cause)}`,
          { file, cause },
        );
      }
    },
  };
}
