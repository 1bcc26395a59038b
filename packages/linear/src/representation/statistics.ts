import { breathe } from "@glossa/core";
import * as v from "valibot";
import { SparseBuilder } from "../sparse-matrix.js";
import { wordsOf } from "../words.js";
import type { Passage } from "./cleaning.js";
import type { Subspace, SubspaceKind } from "./subspace.js";

const share = (pattern: RegExp) => (text: string) =>
  Math.sqrt((text.match(pattern)?.length ?? 0) / (text.length || 1));

const MEASURES: Record<string, (text: string, words: string[]) => number> = {
  length: (text) => Math.log1p(text.length),
  "word count": (_, words) => Math.log1p(words.length),
  "word length": (_, words) => Math.log1p(words.join("").length / (words.length || 1)),
  "distinct words": (_, words) => new Set(words).size / (words.length || 1),
  capitals: share(/\p{Lu}/gu),
  digits: share(/\p{N}/gu),
  punctuation: share(/\p{P}/gu),
  "exclamation marks": share(/!/g),
  "question marks": share(/\?/g),
};
const features = Object.keys(MEASURES);
const MOST_DEVIATIONS = 3;

const numbers = v.pipe(v.array(v.pipe(v.number(), v.finite())), v.length(features.length));
const schema = v.object({ means: numbers, deviations: numbers });

async function measured(passages: readonly Passage[], signal?: AbortSignal) {
  const rows: number[][] = [];
  for (const { cleaned, normal } of passages) {
    await breathe(signal);
    const words = wordsOf(normal);
    rows.push(Object.values(MEASURES).map((measure) => measure(cleaned, words)));
  }
  return rows;
}

function restore(stored: v.InferOutput<typeof schema>): Subspace {
  const { means, deviations } = stored;
  return {
    features,
    stored,
    async transform(passages, signal) {
      const builder = new SparseBuilder(features.length);
      for (const row of await measured(passages, signal)) {
        for (const [at, value] of row.entries()) {
          if (deviations[at] < 1e-6) continue;
          const standard = (value - means[at]) / deviations[at] / MOST_DEVIATIONS;
          builder.push(at, Math.max(-1, Math.min(1, standard)));
        }
        builder.endRow();
      }
      return builder.build();
    },
  };
}

/** Measures of a text's shape, standardised. */
export const statistics: SubspaceKind = {
  effort: 4,
  async fit(passages, { signal }) {
    const rows = await measured(passages, signal);
    const mean = (term: (row: number[]) => number) =>
      rows.reduce((sum, row) => sum + term(row), 0) / rows.length;
    const means = features.map((_, at) => mean((row) => row[at]));
    const deviations = means.map((centre, at) => Math.sqrt(mean((row) => (row[at] - centre) ** 2)));
    return restore({ means, deviations });
  },
  restore: (check) => restore(check(schema)),
};
