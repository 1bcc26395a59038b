// What an evolution is given, and what it gives.
import type { Supervision } from "@glossa/core";
import type { LinearModel } from "../linear-model.js";
import type { SparseMatrix } from "../sparse-matrix.js";
import type { Traits } from "./genes.js";
import type { Breeding, EvolutionState } from "./genetic.js";
import type { GoalKind, Split } from "./lesson.js";

export interface EvolutionProblem {
  /** The subspaces' names, and their matrices of all rows. */
  names: readonly string[];
  blocks: readonly SparseMatrix[];
  kind: GoalKind;
  outputs: number;
  /** The splits to choose by. With none, the default individual is the result. */
  tuning: readonly Split[];
  /** Splits to score the result on, which choose nothing. */
  reported: readonly Split[];
  /** What the result is trained on. */
  final: Split["train"];
  /** Of `[rows, outputs]` scores for these held-out rows; higher is better. */
  fitness(scores: Float32Array, rows: readonly number[]): number;
  /** With two classes, whether a row is of the second. The boundary is then put at even odds. */
  isSecond?(row: number): boolean;
  /** Trains and scores in place of the linear learner, in this thread. `model` is then empty. */
  learn?(
    train: SparseMatrix,
    rows: Int32Array,
    rowWeights: Float32Array,
    heldOut: SparseMatrix,
  ): Promise<{ scores: Float32Array; learned: unknown }>;
}

/** The defaults are 8 individuals, 30 generations, crossover 0.6, mutation 0.25, patience 5, seed 0. */
export interface EvolutionSettings extends Partial<Breeding>, Supervision {
  /** How many of the fittest vote, if time allows. Default 3. */
  hallOfFame?: number;
  /** As `Date.now()`. */
  deadline?: number;
  /** Ends the search, and trains the best so far. */
  stopSignal?: AbortSignal;
  /** Default: the cores, up to 8. */
  threads?: number;
  resume?: EvolutionState;
  /** Called after each whole generation. */
  onCheckpoint?(state: EvolutionState): void | Promise<void>;
}

export interface Evolved {
  /** The members that vote, the fittest first. */
  hall: Traits[];
  /** The places of the blocks that `model` reads, side by side and unweighted. */
  used: number[];
  model: LinearModel;
  /** With `learn`, what it made of the final rows for each member. */
  learned: unknown[];
  /** The scores of the held-out rows of all `reported` splits. */
  reported: Float32Array;
  /** The same for the rows that the search chose by. */
  tuned: { rows: number[]; scores: Float32Array };
  history: EvolutionState["history"];
  tried: (Traits & { fitness: number })[];
}
