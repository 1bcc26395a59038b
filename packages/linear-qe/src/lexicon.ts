// IBM model 2 with a diagonal prior in place of its table of distortions (Dyer et al., 2013).
import { breathe } from "@glossa/core";
import { PairIndex } from "@glossa/linear";

/** Translation probabilities of pairs of a source and a target word. The word 0 is no word. */
export interface Lexicon {
  pairs: PairIndex;
  /** Of the target word given the source word, and the reverse. */
  forward: Float32Array;
  backward: Float32Array;
}

const NULL_SHARE = 0.08;
const TENSION = 4;
const ITERATIONS = 4;
/** Added to each word's count, so that a rare word does not claim its whole sentence. */
const SMOOTHING = 0.5;
const LEAST_KEPT = 0.004;

/** `[rows, columns]`: how near each cell lies to the diagonal. */
export function diagonalPrior(rows: number, columns: number): Float32Array {
  const prior = new Float32Array(rows * columns);
  const rising = (length: number) =>
    Array.from({ length }, (_, at) => Math.exp((TENSION * (at + 0.5)) / length));
  const [down, across] = [rising(rows), rising(columns)];
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const ratio = down[row] / across[column];
      prior[row * columns + column] = ratio < 1 ? ratio : 1 / ratio;
    }
  }
  return prior;
}

interface Grid {
  rows: number;
  columns: number;
  /** The pair in each cell of `[rows, columns]`; then of each row, and each column, with no word. */
  cells: Int32Array;
  prior: Float32Array;
}

/**
 * Adds the expected counts of one sentence, in which each column or each row picks a partner.
 * `table` holds each pair's probability and then its count, since fetching them is the main cost.
 */
function expect(grid: Grid, byColumn: boolean, table: Float32Array) {
  const { rows, columns, cells, prior } = grid;
  const [pickers, partners] = byColumn ? [columns, rows] : [rows, columns];
  const [outer, inner] = byColumn ? [1, columns] : [columns, 1];
  for (let picker = 0; picker < pickers; picker++) {
    const first = picker * outer;
    const end = first + partners * inner;
    let priors = 0;
    let total = 0;
    for (let cell = first; cell < end; cell += inner) {
      priors += prior[cell];
      total += prior[cell] * table[2 * cells[cell]];
    }
    const alone = cells[rows * columns + (byColumn ? rows : 0) + picker];
    const unaligned = (table[2 * alone] * priors * NULL_SHARE) / (1 - NULL_SHARE);
    const share = 1 / (total + unaligned + 1e-30);
    table[2 * alone + 1] += unaligned * share;
    for (let cell = first; cell < end; cell += inner) {
      table[2 * cells[cell] + 1] += prior[cell] * table[2 * cells[cell]] * share;
    }
  }
}

/** Turns the counts into probabilities given the word on one `side` of each pair. */
function normalize(table: Float32Array, owners: Int32Array, side: number, words: number): void {
  const totals = new Float64Array(words).fill(SMOOTHING);
  for (let at = 0; at < table.length; at += 2) totals[owners[at + side]] += table[at + 1];
  for (let at = 0; at < table.length; at += 2) {
    table[at] = table[at + 1] / totals[owners[at + side]];
    table[at + 1] = 0;
  }
}

/** Indexes a parallel corpus once. The result learns a lexicon from any subset of its sentences. */
export async function lexiconLearner(
  corpus: readonly (readonly [source: number[], target: number[]])[],
  signal?: AbortSignal,
): Promise<(isUsed: (sentence: number) => boolean) => Promise<Lexicon>> {
  const index = new PairIndex();
  const grids: Grid[] = [];
  const priors = new Map<string, Float32Array>();
  for (const [source, target] of corpus) {
    await breathe(signal);
    const [rows, columns] = [source.length, target.length];
    const cells = new Int32Array(rows * columns + rows + columns);
    let cell = 0;
    for (const from of source) for (const to of target) cells[cell++] = index.add(from, to);
    for (const from of source) cells[cell++] = index.add(from, 0);
    for (const to of target) cells[cell++] = index.add(0, to);
    const prior = priors.get(`${rows} ${columns}`) ?? diagonalPrior(rows, columns);
    priors.set(`${rows} ${columns}`, prior);
    grids.push({ rows, columns, cells, prior });
  }
  const keys = index.toJSON();
  const words = new PairIndex();
  const owners = keys.map((word, at) => words.add(word, at % 2));

  async function estimate(used: Grid[], side: 0 | 1): Promise<Float32Array> {
    const table = new Float32Array(2 * index.size);
    for (let at = 0; at < table.length; at += 2) table[at] = 1;
    for (let iteration = 0; iteration < ITERATIONS; iteration++) {
      for (const [at, grid] of used.entries()) {
        if (at % 64 === 0) await breathe(signal);
        expect(grid, side === 0, table);
      }
      normalize(table, owners, side, words.size);
    }
    return table;
  }

  return async (isUsed) => {
    const used = grids.filter((_, at) => isUsed(at));
    const [forward, backward] = [await estimate(used, 0), await estimate(used, 1)];
    const pairs = new PairIndex();
    for (let pair = 0; pair < index.size; pair++) {
      const ahead = forward[2 * pair];
      const back = backward[2 * pair];
      if (Math.max(ahead, back) < LEAST_KEPT * 10 && Math.min(ahead, back) < LEAST_KEPT) continue;
      const kept = pairs.add(keys[2 * pair], keys[2 * pair + 1]);
      forward[kept] = ahead;
      backward[kept] = back;
    }
    return {
      pairs,
      forward: forward.slice(0, pairs.size),
      backward: backward.slice(0, pairs.size),
    };
  };
}

/** Both probabilities for each cell of `[source, target]`. */
export function lookUp(lexicon: Lexicon, source: number[], target: number[]) {
  const forward = new Float32Array(source.length * target.length);
  const backward = new Float32Array(forward.length);
  let cell = 0;
  for (const from of source) {
    for (const to of target) {
      const pair = lexicon.pairs.find(from, to);
      if (pair >= 0) {
        forward[cell] = lexicon.forward[pair];
        backward[cell] = lexicon.backward[pair];
      }
      cell++;
    }
  }
  return { forward, backward };
}
