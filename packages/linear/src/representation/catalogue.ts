import { concepts } from "./concepts.js";
import { embeddingKinds } from "./embeddings.js";
import { partsOfSpeech } from "./parts-of-speech.js";
import { statistics } from "./statistics.js";
import { termKinds } from "./terms.js";

export const KINDS = { ...termKinds, ...embeddingKinds, pos: partsOfSpeech, concepts, statistics };

export type SubspaceName = keyof typeof KINDS;

/** The most useful for their time first, since a time limit drops the last. */
const ALL: readonly SubspaceName[] = [
  "words",
  "bigrams",
  "characters",
  "presence",
  "prefixes",
  "relations",
  "negations",
  "statistics",
  "trigrams",
  "spans",
  "suffixes",
  "keywords",
  "latent",
  "topics",
  "pos",
  "graph",
];
const without = (...names: SubspaceName[]) => ALL.filter((name) => !names.includes(name));

export const PRESETS = {
  neurosymbolic: ALL,
  symbolic: without("latent", "graph"),
  neural: ["latent", "graph"] as readonly SubspaceName[],
  lite: without("negations", "pos", "graph"),
};

export const isBuiltIn = (name: string): name is SubspaceName => Object.hasOwn(KINDS, name);
export const namesOf = <Table extends object>(table: Table) =>
  Object.keys(table) as (keyof Table & string)[];
