import { breathe, GlossaError } from "@glossa/core";
import { readLines } from "@glossa/data";
import * as v from "valibot";
import { wordsOf } from "../words.js";
import { termOf } from "./cleaning.js";
import type { SubspaceKind } from "./subspace.js";
import { fitTerms, type Recipe, restoreTerms, termsSchema } from "./terms.js";

/** For a subject, what is said of it, such as `is_a_animal`. */
type Facts = Map<string, string[]>;

const MOST_TRIPLETS = 5_000_000;
const LONGEST_SUBJECT = 3;

async function readFacts(file: string, signal?: AbortSignal): Promise<Facts> {
  const facts: Facts = new Map();
  let line = 0;
  for await (const text of readLines(file)) {
    if (++line % 256 === 0) await breathe(signal);
    if (line > MOST_TRIPLETS) {
      throw new GlossaError("TOO_LARGE", `There are over ${MOST_TRIPLETS} triplets.`, { file });
    }
    if (text.trim() === "") continue;
    const fields = text.split("\t", 3);
    if (fields.length < 3 || fields.some((field) => field.trim() === "")) {
      const problem = "A triplet needs a subject, a predicate and an object, with tabs between.";
      throw new GlossaError("INVALID_INPUT", problem, { file, line });
    }
    const [subject, predicate, object] = fields.map(termOf);
    if (!facts.has(subject)) facts.set(subject, []);
    facts.get(subject)?.push(`${predicate}_${object}`);
  }
  if (facts.size === 0) throw new GlossaError("INVALID_INPUT", "There are no triplets.", { file });
  return facts;
}

function recipeOf(facts: Facts): Recipe {
  return {
    keepsRare: true,
    rewrite: ({ normal }) =>
      wordsOf(normal)
        .flatMap((_, start, words) =>
          words
            .slice(start, start + LONGEST_SUBJECT)
            .flatMap((_, last, run) => facts.get(run.slice(0, last + 1).join("_")) ?? []),
        )
        .join(" "),
  };
}

const schema = v.object({
  ...termsSchema.entries,
  facts: v.array(v.tuple([v.string(), v.array(v.string())])),
});

function restore(stored: v.InferOutput<typeof schema>) {
  return { ...restoreTerms(recipeOf(new Map(stored.facts)), stored), stored };
}

/** The model keeps every subject of a concept that it knows, so the file is needed only once. */
export const concepts: SubspaceKind = {
  effort: 4,
  async fit(passages, settings) {
    if (settings.triplets === undefined) {
      throw new GlossaError(
        "INVALID_OPTION",
        'The subspace "concepts" needs the option "triplets".',
      );
    }
    const all = await readFacts(settings.triplets, settings.signal);
    const { stored, features } = await fitTerms(recipeOf(all), passages, settings);
    const known = new Set(features);
    const isKnown = (fact: string) => wordsOf(fact).some((term) => known.has(term));
    const facts = [...all]
      .map(([subject, said]): [string, string[]] => [subject, said.filter(isKnown)])
      .filter(([, said]) => said.length > 0);
    return restore({ ...stored, facts });
  },
  restore: (check) => restore(check(schema)),
};
