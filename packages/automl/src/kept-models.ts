// The folder where a search keeps its best model, so that a later call need not train it again.
import { mkdtemp, readdir, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import type { Study } from "./study.js";
import { digestOf } from "./validation.js";

/** The numbers of the trials that have ended and are not the best. */
export async function losersOf(study: Pick<Study, "trials" | "best">): Promise<number[]> {
  // In this order, a trial that ends in between cannot be taken for a loser.
  const trials = await study.trials();
  const best = await study.best();
  return trials.flatMap(({ number, state }) =>
    state === "running" || state === "waiting" || number === best?.number ? [] : number,
  );
}

/** Each model has a folder of its own, so that no process can replace a better one than its own. */
export class KeptModels {
  private constructor(
    private readonly root: string,
    private readonly isTemporary: boolean,
  ) {}

  static async open(file: string | undefined, name: string): Promise<KeptModels> {
    if (file) return new KeptModels(join(`${resolve(file)}.models`, digestOf([name])), false);
    return new KeptModels(await mkdtemp(join(tmpdir(), "glossa-search-")), true);
  }

  folderOf(number: number): string {
    return join(this.root, `trial-${number}`);
  }

  async sweep(study: Pick<Study, "trials" | "best">): Promise<void> {
    const present = new Set(await readdir(this.root).catch(() => []));
    for (const number of await losersOf(study)) {
      if (!present.has(`trial-${number}`)) continue;
      await rm(this.folderOf(number), { recursive: true, force: true });
    }
  }

  async close(): Promise<void> {
    if (this.isTemporary) await rm(this.root, { recursive: true, force: true });
  }
}
