// What a genome means: a weight for each subspace, then the cost, the contrast and the balance.
import type { Genome } from "./genetic.js";

export interface Traits {
  /** For each subspace. Their squares add up to 2. */
  weights: number[];
  /** The price of a training error. */
  cost: number;
  /** The power of the naive Bayes log-count ratio that scales a column (Wang and Manning, 2012). */
  contrast: number;
  /** The power of its rarity that weighs the smaller side of a decision. */
  balance: number;
}

/** A weaker subspace is not worth computing. */
const LEAST_WEIGHT = 0.1;
const COST_DECADES = 3;

export function traitsOf(genome: Genome): Traits {
  const genes = genome.slice(0, -3);
  const [cost, contrast, balance] = genome.slice(-3);
  const scale = Math.SQRT2 / Math.hypot(...genes);
  const weights = genes.map((gene) => gene * scale);
  return { weights, cost: 10 ** (COST_DECADES * (cost - 0.5)), contrast, balance };
}

/** `fixed` has a value for each of the last three genes that has no effect. */
export function canonical(genome: Genome, fixed: readonly (number | undefined)[]): Genome {
  const genes = genome.map((gene) => Math.round(100 * Math.max(0, Math.min(1, gene))) / 100);
  const weights = genes.slice(0, -3).map((gene) => (gene < LEAST_WEIGHT ? 0 : gene));
  if (!weights.some(Boolean)) weights[0] = 1;
  return [...weights, ...genes.slice(-3).map((gene, at) => fixed[at] ?? gene)];
}

type Mix = Readonly<Record<string, number>>;
const USUAL: Mix = {
  words: 0.45,
  bigrams: 0.3,
  characters: 0.8,
  prefixes: 0.45,
  relations: 0.5,
  presence: 0.3,
};
const LONG_TEXTS: Mix = { presence: 0.8, words: 0.2, negations: 0.15 };
const CLASSIC: Mix = { words: 0.5, bigrams: 0.5, characters: 0.7 };

/** The default first, then mixes that often do well, then each subspace alone. */
export function foundersOf(names: readonly string[], isOwn: (name: string) => boolean): Genome[] {
  const mixed = (mix: Mix, rest = 0) => {
    const genes = names.map((name) => (isOwn(name) ? 0.8 : (mix[name] ?? rest)));
    return genes.some(Boolean) ? genes : genes.fill(0.5);
  };
  return [
    [...mixed(USUAL), 0.5, 0.5, 0.3],
    [...mixed(LONG_TEXTS), 0.65, 1, 0],
    [...mixed(USUAL), 0.35, 0.5, 0.3],
    [...mixed(USUAL), 0.65, 0.8, 0.3],
    [...mixed(CLASSIC), 0.5, 0, 0],
    [...mixed(USUAL, 0.2), 0.45, 0.4, 0.3],
    ...names.map((own) => [...names.map((name) => Number(name === own) * 0.8), 0.5, 0.5, 0.3]),
  ];
}
