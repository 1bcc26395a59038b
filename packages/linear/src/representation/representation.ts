import {
  breathe,
  GlossaError,
  option,
  parseOptions,
  parseStored,
  requireTexts,
  type Supervision,
} from "@glossa/core";
import * as v from "valibot";
import type { SparseMatrix } from "../sparse-matrix.js";
import { isBuiltIn, KINDS, namesOf, PRESETS, type SubspaceName } from "./catalogue.js";
import { type Cleaning, type Passage, passageOf, REMOVABLE } from "./cleaning.js";
import { type CustomSubspace, customRows, customSubspace } from "./custom.js";
import type { Check, Subspace } from "./subspace.js";

export interface RepresentationOptions extends Supervision {
  /** A preset, or the built-in subspaces by name. Default `neurosymbolic`. */
  subspaces?: keyof typeof PRESETS | readonly SubspaceName[];
  /** Further subspaces of your own. */
  custom?: readonly CustomSubspace[];
  /** The most columns of a dense subspace. Default 64. */
  latentSize?: number;
  /** A sparse subspace has at most `latentSize / sparsity` columns. Default 0.0005. */
  sparsity?: number;
  /** What to replace with a placeholder. Default nothing. */
  clean?: Cleaning["clean"];
  /** A TSV file, perhaps gzipped, of subject, predicate and object. It adds `concepts`. */
  triplets?: string;
  /** Of a longer text, only the start and the end are read. Default 10,000 UTF-16 units. */
  maxCharacters?: number;
  /** Seconds. Built-in subspaces that would take longer are left out, but never the first. */
  timeLimit?: number;
  /** Leaves out the built-in subspaces that are not yet finished, but never the first. */
  stopSignal?: AbortSignal;
  /** Default 0. */
  seed?: number;
}

const cleaningEntries = {
  clean: v.optional(v.array(v.picklist(REMOVABLE)), []),
  maxCharacters: v.optional(option.wholeNumber(1), 10_000),
};
const isCustom = (given: unknown) =>
  typeof Object(given).name === "string" && typeof Object(given).transform === "function";
const schema = v.strictObject({
  subspaces: v.optional(
    v.union(
      [v.picklist(namesOf(PRESETS)), v.array(v.picklist(namesOf(KINDS)))],
      `must be one of ${namesOf(PRESETS).join(", ")}, or a list of ${namesOf(KINDS).join(", ")}`,
    ),
    "neurosymbolic",
  ),
  custom: v.optional(
    v.array(v.custom<CustomSubspace>(isCustom, "must have a name and a transform")),
    [],
  ),
  latentSize: v.optional(v.pipe(option.wholeNumber(1), v.maxValue(1024)), 64),
  sparsity: v.optional(v.pipe(option.positive, v.maxValue(1)), 0.0005),
  triplets: v.optional(v.string()),
  timeLimit: v.optional(option.nonNegative),
  stopSignal: v.optional(option.signal),
  seed: v.optional(option.seed, 0),
  ...cleaningEntries,
  ...option.supervision,
});
const storedSchema = v.object({
  formatVersion: v.literal(1),
  ...cleaningEntries,
  subspaces: v.array(v.object({ name: v.string(), stored: v.unknown() })),
});

/** About 400 MB. No subspace is added beyond it. */
const MOST_ENTRIES = 50_000_000;

async function passagesOf(texts: readonly string[], cleaning: Cleaning, signal?: AbortSignal) {
  requireTexts(texts);
  const passages: Passage[] = [];
  for (const text of texts) {
    if (passages.length % 16 === 0) await breathe(signal);
    passages.push(passageOf(text, cleaning));
  }
  return passages;
}

function chosenNames({ subspaces, triplets, custom }: v.InferOutput<typeof schema>) {
  const names = new Set(typeof subspaces === "string" ? PRESETS[subspaces] : subspaces);
  const taken = custom.find(
    ({ name }, at) => isBuiltIn(name) || custom.findIndex((other) => other.name === name) < at,
  );
  if (taken) throw new GlossaError("INVALID_OPTION", `Two subspaces are named "${taken.name}".`);
  if (triplets !== undefined) return [...new Set(["concepts" as const, ...names])];
  if (names.size + custom.length > 0) return [...names];
  throw new GlossaError("INVALID_OPTION", "At least one subspace is needed.");
}

/** Several families of features of a text, each a matrix of its own: a block. */
export class Representation {
  private constructor(
    private readonly cleaning: Cleaning,
    private readonly parts: ReadonlyMap<string, Subspace>,
  ) {}

  /** Learns the subspaces from texts, without labels. `blocks` is what `transform` gives for them. */
  static async fit(
    texts: readonly string[],
    options: RepresentationOptions = {},
  ): Promise<{ representation: Representation; blocks: SparseMatrix[] }> {
    const settings = parseOptions(schema, options);
    const { clean, maxCharacters, signal, stopSignal, timeLimit = Infinity } = settings;
    const deadline = performance.now() + 1000 * timeLimit;
    const names = chosenNames(settings);
    const passages = await passagesOf(texts, { clean, maxCharacters }, signal);
    if (texts.length === 0) throw new GlossaError("INVALID_INPUT", "There are no texts.");
    const columns = Math.ceil(settings.latentSize / settings.sparsity);
    const parts = new Map<string, Subspace>();
    const blocks: SparseMatrix[] = [];
    const spent = { time: 0, effort: 0, entries: 0 };
    for (const [completed, name] of names.entries()) {
      settings.onProgress?.({
        stage: "Building features",
        completed,
        total: names.length,
        detail: name,
      });
      const [kind, began] = [KINDS[name], performance.now()];
      const isOptional = spent.effort > 0;
      const isLate = began + (kind.effort * spent.time) / spent.effort > deadline;
      if (isOptional && (isLate || stopSignal?.aborted || spent.entries > MOST_ENTRIES)) continue;
      const ends = [signal];
      if (isOptional) ends.push(stopSignal);
      if (isOptional && timeLimit < 1e6) {
        ends.push(AbortSignal.timeout(Math.ceil(deadline - began + 100 * timeLimit)));
      }
      const end = AbortSignal.any(ends.filter((each) => each !== undefined));
      try {
        const { rows, ...subspace } = await kind.fit(passages, {
          ...settings,
          columns,
          signal: end,
        });
        const block = rows ?? (await subspace.transform(passages, end));
        blocks.push(block);
        parts.set(name, subspace);
        if (name === "concepts") continue;
        spent.time += performance.now() - began;
        spent.effort += kind.effort;
        spent.entries += block.values.length;
      } catch (error) {
        if (signal?.aborted || !end.aborted) throw error;
      }
    }
    for (const custom of settings.custom) {
      const cleaned = passages.map((passage) => passage.cleaned);
      const block = await customRows(custom, cleaned, custom.features?.length, signal);
      blocks.push(block);
      parts.set(custom.name, customSubspace(custom, block.columns));
    }
    return { representation: new Representation({ clean, maxCharacters }, parts), blocks };
  }

  /** Of a longer text, the last quarter of this many units is read from its end. */
  get maxCharacters(): number {
    return this.cleaning.maxCharacters;
  }

  /** In the order of the blocks, each with a name for every column. */
  get subspaces(): { name: string; features: readonly string[] }[] {
    return [...this.parts].map(([name, { features }]) => ({ name, features }));
  }

  /** A block for each subspace, with a row for each text. `joinColumns` makes one matrix of them. */
  async transform(texts: readonly string[], { signal }: Supervision = {}): Promise<SparseMatrix[]> {
    const passages = await passagesOf(texts, this.cleaning, signal);
    const blocks: SparseMatrix[] = [];
    for (const part of this.parts.values()) blocks.push(await part.transform(passages, signal));
    return blocks;
  }

  /** The same with only the subspaces at these places. */
  select(places: readonly number[]): Representation {
    const parts = [...this.parts];
    return new Representation(this.cleaning, new Map(places.map((at) => parts[at])));
  }

  /** Plain data for `fromJSON`. */
  toJSON(): object {
    const subspaces = [...this.parts].map(([name, { stored }]) => ({ name, stored }));
    return { formatVersion: 1, ...this.cleaning, subspaces };
  }

  /** Restores what `toJSON` gave, with the `custom` subspaces that it had. Errors name `file`. */
  static fromJSON(
    data: unknown,
    {
      file = "representation",
      custom = [],
    }: { file?: string; custom?: readonly CustomSubspace[] } = {},
  ): Representation {
    const remedy = "The file is damaged, or comes from a newer release of Glossa.";
    const source = { file, code: "MODEL_DAMAGED", remedy };
    const { subspaces, clean, maxCharacters } = parseStored(storedSchema, data, source);
    const parts = subspaces.map(({ name, stored }): [string, Subspace] => {
      const check: Check = (wanted) => parseStored(wanted, stored, source);
      if (isBuiltIn(name)) return [name, KINDS[name].restore(check)];
      const own = custom.find((given) => given.name === name);
      if (own)
        return [
          name,
          customSubspace(own, check(v.object({ columns: option.wholeNumber(0) })).columns),
        ];
      throw new GlossaError("INVALID_OPTION", `The model needs its own subspace "${name}".`, {
        file,
        remedy: 'Give it again in the option "custom".',
      });
    });
    return new Representation({ clean, maxCharacters }, new Map(parts));
  }
}
