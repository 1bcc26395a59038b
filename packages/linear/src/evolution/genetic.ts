// A genetic algorithm over vectors of numbers from 0 to 1.
import { Random } from "@glossa/core";

export type Genome = readonly number[];

interface Individual {
  genome: Genome;
  fitness: number;
}

/** Plain data, from which a search goes on as if it had never stopped. */
export interface EvolutionState {
  population: Individual[];
  /** Everything that was evaluated, the fittest first. The hall of fame is its start. */
  tried: Individual[];
  history: { generation: number; best: number; mean: number }[];
  /** Generations since the best fitness last rose. */
  stalled: number;
}

export interface Breeding {
  population: number;
  generations: number;
  crossover: number;
  mutation: number;
  patience: number;
  seed: number;
}

interface Habitat {
  founders: Genome[];
  /** Gives the one spelling of all genomes that mean the same. */
  canonical(genome: Genome): Genome;
  /** Leaves out those that it had no time for, which ends the search. */
  evaluate(genomes: Genome[]): Promise<Individual[]>;
  onGeneration(state: EvolutionState, isWhole: boolean): Promise<void>;
}

const STEP = 0.22;
const ATTEMPTS = 20;
const fittestFirst = (all: Individual[]) => all.toSorted((a, b) => b.fitness - a.fitness);

function child({ population, tried }: EvolutionState, breeding: Breeding, random: Random): Genome {
  // After a restart, the population is drawn anew from far around the best.
  if (population.length === 0)
    return tried[0].genome.map((gene) => gene + 2 * STEP * random.normal());
  const pick = () => random.integer(population.length);
  const parent = () => population[Math.min(pick(), pick(), pick())].genome;
  const [first, second] = [parent(), parent()];
  const crosses = random.float() < breeding.crossover;
  return first.map((gene, at) => {
    // Blend crossover (Eshelman and Schaffer, 1993) reaches a little beyond both parents.
    const blended = crosses ? gene + (1.5 * random.float() - 0.25) * (second[at] - gene) : gene;
    return random.float() < breeding.mutation ? blended + STEP * random.normal() : blended;
  });
}

export async function runGenerations(
  habitat: Habitat,
  breeding: Breeding,
  from: EvolutionState = { population: [], tried: [], history: [], stalled: 0 },
): Promise<EvolutionState> {
  let state = from;
  for (let generation = state.history.length; generation <= breeding.generations; generation++) {
    const random = new Random(breeding.seed, generation);
    const seen = new Set(state.tried.map(({ genome }) => genome.join()));
    const brood: Genome[] = [];
    const admit = (draft: Genome) => {
      const genome = habitat.canonical(draft);
      if (!seen.has(genome.join())) brood.push(genome);
      seen.add(genome.join());
    };
    if (generation === 0) habitat.founders.forEach(admit);
    for (let left = generation && ATTEMPTS * breeding.population; left > 0; left--) {
      if (brood.length < breeding.population) admit(child(state, breeding, random));
    }
    const born = await habitat.evaluate(brood);
    if (born.length === 0) break;
    const tried = fittestFirst([...state.tried, ...born]);
    const stalled = tried[0] === state.tried[0] ? state.stalled + 1 : 0;
    const survivors = fittestFirst([...state.population, ...born]).slice(0, breeding.population);
    const mean = born.reduce((sum, { fitness }) => sum + fitness / born.length, 0);
    const restarts = stalled >= breeding.patience;
    state = {
      tried,
      population: restarts ? [] : survivors,
      stalled: restarts ? 0 : stalled,
      history: [...state.history, { generation, best: tried[0].fitness, mean }],
    };
    await habitat.onGeneration(state, born.length === brood.length);
    if (born.length < brood.length) break;
  }
  return state;
}
