// Evolves the weights of a representation's subspaces, within a time limit.
import { availableParallelism } from "node:os";
import { Random } from "@glossa/core";
import { isBuiltIn } from "../representation/catalogue.js";
import { joined } from "../sparse-matrix.js";
import type { EvolutionProblem, EvolutionSettings, Evolved } from "./contract.js";
import { Crew, type Run } from "./crew.js";
import { type Job, type Outcome, weightedRows } from "./fitting.js";
import { canonical, foundersOf, traitsOf } from "./genes.js";
import { type Genome, runGenerations } from "./genetic.js";
import { type Lesson, lessonOf, type Split } from "./lesson.js";
import { evenOddsShift, meanModel, meanOf, shifted } from "./vote.js";

/** Contrast and balance need a scaled copy of the rows for each output. */
const MOST_CONTRASTED = 12;
/** Milliseconds of one evaluation, below which a worker would not repay its start. */
const WORTH_A_WORKER = 25;
/** The search cuts its splits down until it has time for this many evaluations. */
const WANTED_EVALUATIONS = 45;
const LEAST_EVALUATIONS = 4;
const LEAST_ROWS_PER_OUTPUT = 30;

/** The splits, cut down to about `share` of their work: first fewer of them, then fewer rows. */
function thinned(splits: readonly Split[], share: number, outputs: number, seed: number): Split[] {
  if (share >= 1) return [...splits];
  const count = Math.max(1, Math.round(share * splits.length));
  // Few held-out rows would make the fitness noisy, which is worse than a short search.
  const needed = Math.ceil(1000 / splits[0].heldOut.length);
  return splits.slice(0, Math.max(count, needed)).map(({ train, heldOut }) => {
    const wanted = Math.max(
      share * splits.length * train.length,
      4000,
      LEAST_ROWS_PER_OUTPUT * outputs,
    );
    return {
      heldOut: heldOut.slice(0, 2000),
      train: new Random(seed).shuffle([...train]).slice(0, wanted),
    };
  });
}

class Search {
  readonly crew: Crew;
  readonly founders: Genome[];
  private readonly fixed: (number | undefined)[];
  private readonly finals: Lesson[];
  private readonly deadline: number;

  constructor(
    private readonly problem: EvolutionProblem,
    private readonly settings: EvolutionSettings,
  ) {
    const { kind, outputs, learn, names, final, reported } = problem;
    const isPlain = learn !== undefined || kind === "value" || outputs > MOST_CONTRASTED;
    this.fixed = isPlain ? [learn && 0.5, 0, 0] : [];
    this.founders = foundersOf(names, (name) => name === "concepts" || !isBuiltIn(name));
    this.finals = [{ train: final, heldOut: [] }, ...reported].map((split) =>
      lessonOf(split, outputs),
    );
    this.crew = new Crew(problem.blocks, settings.signal);
    this.deadline = settings.deadline ?? Infinity;
  }

  async run(): Promise<Evolved> {
    const { problem, settings, crew } = this;
    const threads = problem.learn ? 1 : (settings.threads ?? Math.min(8, availableParallelism()));
    const entries = problem.blocks.reduce((sum, { values }) => sum + values.length, 0);
    if (entries * problem.outputs > 2e7) crew.hire(threads);
    // The default comes first: it is the fallback, and it tells how long a fit takes.
    const usual = canonical(this.founders[0], this.fixed);
    const fallback = await this.finish([usual]);
    const { fitTime } = fallback;
    if (problem.tuning.length === 0 || settings.stopSignal?.aborted) return fallback.result;
    if (fitTime * problem.tuning.length > WORTH_A_WORKER) crew.hire(threads);

    const finishTime = (members: number) =>
      1.6 * fitTime * Math.ceil((members * this.finals.length) / crew.size);
    const left = this.deadline - Date.now();
    let members = settings.hallOfFame ?? 3;
    while (members > 1 && finishTime(members) > left / 4) members--;
    const end = this.deadline - finishTime(members) - fitTime / 2;
    const capacity = ((end - Date.now()) * crew.size) / (fitTime * problem.tuning.length);
    if (fallback.isCutShort && capacity < LEAST_EVALUATIONS) return fallback.result;
    const splits = thinned(
      problem.tuning,
      capacity / WANTED_EVALUATIONS,
      problem.outputs,
      settings.seed ?? 0,
    );
    const rows = splits.flatMap(({ heldOut }) => heldOut);
    const { state, scoresOf } = await this.evolve(splits, rows, end, members);
    if (state.tried.length === 0) return fallback.result;

    const hall = state.tried
      .slice(0, settings.stopSignal?.aborted && fitTime > 500 ? 1 : members)
      .map(({ genome }) => genome);
    const isNew = hall.length > 1 || hall[0].join() !== usual.join();
    const refitted = isNew ? await this.finish(hall) : fallback;
    // A model that was stopped near the end of its training still beats the default.
    const isSound = !refitted.isCutShort || refitted.fitTime > 0.7 * fitTime;
    const { result } = isSound ? refitted : fallback;
    const known = await crew.map(isSound ? hall : [usual], scoresOf);
    const scores = meanOf(known);
    const shift = this.shiftOf(scores, rows);
    return {
      ...result,
      model: { ...result.model, bias: shifted(result.model.bias, shift) },
      reported: shifted(result.reported, shift),
      tuned: { rows, scores: shifted(scores, shift) },
      history: state.history,
      tried: state.tried.map(({ genome, fitness }) => ({ ...traitsOf(genome), fitness })),
    };
  }

  private shiftOf(scores: Float32Array, rows: number[]): number {
    const { isSecond, learn } = this.problem;
    return isSecond && !learn ? evenOddsShift(scores, rows.map(isSecond)) : 0;
  }

  private async fit(run: Run, job: Omit<Job, "kind" | "seed">): Promise<Outcome> {
    const { learn, blocks, kind, outputs } = this.problem;
    if (!learn) return run({ ...job, kind, seed: this.settings.seed ?? 0 });
    const { train, heldOut, rowWeights } = job.lesson;
    const rowsOf = (rows: Int32Array) => weightedRows(blocks, job.traits.weights, rows);
    const none = new Float32Array();
    const own = await learn(rowsOf(train), train, rowWeights, rowsOf(heldOut));
    return { ...own, weights: none, bias: new Float32Array(outputs), isCutShort: false };
  }

  private async evolve(splits: Split[], rows: number[], end: number, members: number) {
    const { problem, settings } = this;
    const lessons = splits.map((split) => lessonOf(split, problem.outputs));
    const remembered = new Map<string, Float32Array>();
    let slowest = 0;
    const score = async (genome: Genome, run: Run, until: number) => {
      const parts: Float32Array[] = [];
      for (const lesson of lessons) {
        const outcome = await this.fit(run, {
          traits: traitsOf(genome),
          lesson,
          keepsModel: false,
          until,
        });
        if (outcome.isCutShort) return undefined;
        parts.push(outcome.scores);
      }
      return joined(parts, Float32Array);
    };
    const assess = async (genome: Genome, run: Run) => {
      const began = Date.now();
      if (began + slowest / 2 >= end || settings.stopSignal?.aborted) return [];
      const scores = await score(genome, run, end + slowest / 2);
      if (!scores) return [];
      remembered.set(genome.join(), scores);
      const fitness = problem.fitness(shifted(scores, this.shiftOf(scores, rows)), rows);
      slowest = Math.max(0.9 * slowest, Date.now() - began);
      return [{ genome, fitness }];
    };
    const {
      population = 8,
      generations = 30,
      crossover = 0.6,
      mutation = 0.25,
      patience = 5,
      seed = 0,
    } = settings;
    const state = await runGenerations(
      {
        founders: this.founders,
        canonical: (genome) => canonical(genome, this.fixed),
        evaluate: async (genomes) => (await this.crew.map(genomes, assess)).flat(),
        onGeneration: async (now, isWhole) => {
          const kept = new Set(
            [
              ...now.tried.slice(0, members).map(({ genome }) => genome),
              canonical(this.founders[0], this.fixed),
            ].map(String),
          );
          for (const key of remembered.keys()) if (!kept.has(key)) remembered.delete(key);
          const detail = `fitness ${now.tried[0].fitness.toFixed(4)}`;
          if (isWhole) await settings.onCheckpoint?.(now);
          settings.onProgress?.({
            stage: "Evolving",
            completed: now.history.length,
            total: generations + 1,
            detail,
          });
        },
      },
      { population, generations, crossover, mutation, patience, seed },
      settings.resume,
    );
    const scoresOf = async (genome: Genome, run: Run) =>
      remembered.get(genome.join()) ?? ((await score(genome, run, Infinity)) as Float32Array);
    return { state, scoresOf };
  }

  /** Trains each member on the final rows and on each reported split. */
  private async finish(genomes: Genome[]) {
    const { finals, crew, problem } = this;
    const hall = genomes.map(traitsOf);
    const jobs = finals.flatMap((lesson, at) =>
      hall.map((traits) => ({ traits, lesson, keepsModel: at === 0 })),
    );
    let [waiting, busy] = [jobs.length, 0];
    const outcomes = await crew.map(jobs, async (job, run) => {
      const began = Date.now();
      // The model itself matters more than the scores of a split.
      const turns = Math.ceil(waiting-- / crew.size);
      const share = job.keepsModel ? 1.5 / (turns + 0.5) : 1 / turns;
      const until = began + 0.92 * share * (this.deadline - began);
      const outcome = await this.fit(run, { ...job, until });
      busy += Date.now() - began;
      return outcome;
    });
    const [models, ...scored] = finals.map((_, at) =>
      outcomes.slice(at * hall.length, (at + 1) * hall.length),
    );
    const result: Evolved = {
      hall,
      used: [...problem.blocks.keys()].filter((at) => hall.some(({ weights }) => weights[at] > 0)),
      model: meanModel(problem.learn ? [] : problem.blocks, hall, models),
      learned: models.map(({ learned }) => learned),
      reported: joined(
        scored.map((votes) => meanOf(votes.map(({ scores }) => scores))),
        Float32Array,
      ),
      tuned: { rows: [], scores: new Float32Array() },
      history: [],
      tried: [],
    };
    return {
      result,
      fitTime: Math.max(1, busy / jobs.length),
      isCutShort: outcomes.some(({ isCutShort }) => isCutShort),
    };
  }
}

/**
 * The mechanism under `EvolvedModel` and the classifiers' search, after autoBOT (Škrlj et al.,
 * 2021). Unless the deadline or a stop cuts it short, the result does not depend on the threads.
 */
export async function evolveWeights(
  problem: EvolutionProblem,
  settings: EvolutionSettings = {},
): Promise<Evolved> {
  const search = new Search(problem, settings);
  try {
    return await search.run();
  } finally {
    await search.crew.dismiss();
  }
}
