import { breathe, type Random } from "@glossa/core";
import { type Graph, modularity } from "./neighbours.js";
import { addTo, bestOf, clusterMeans, dot, type Rows, scale } from "./vectors.js";

export interface Clustering {
  labels: Int32Array;
  /** The sum of the squared lengths of the rows' centres, which k-means raises. */
  fit: number;
}

interface Run {
  signal?: AbortSignal;
  /** Rows that stay in a cluster. */
  pinned?: ReadonlyMap<number, number>;
}

const ITERATIONS = 20;

/** Lloyd's algorithm, which measures rows again only against the centres that moved. */
export async function kMeans(rows: Rows, start: Rows, run: Run, iterations = ITERATIONS) {
  const count = start.length;
  const labels = new Int32Array(rows.length).fill(-1);
  const scores = new Float32Array(rows.length * count);
  let [centres, moved, fit] = [start, new Set(start.keys()), 0];
  for (let round = 0; round < iterations && moved.size > 0; round++) {
    const stale = [...moved];
    const halves = centres.map((centre) => dot(centre, centre) / 2);
    moved = new Set();
    for (const [at, row] of rows.entries()) {
      if (at % 256 === 0) await breathe(run.signal);
      for (const own of stale) scores[at * count + own] = dot(row, centres[own]) - halves[own];
      const label = run.pinned?.get(at) ?? bestOf(count, (own) => scores[at * count + own]);
      if (label === labels[at]) continue;
      if (labels[at] >= 0) moved.add(labels[at]);
      moved.add(label);
      labels[at] = label;
    }
    const { means, sizes } = clusterMeans(rows, labels, count);
    // An empty cluster takes the row that its own cluster suits least.
    const empty = sizes.indexOf(0);
    if (empty >= 0) {
      means[empty] = rows[bestOf(rows.length, (at) => -scores[at * count + labels[at]])];
      moved.add(empty);
    }
    centres = means;
    fit = means.reduce((sum, mean, own) => sum + sizes[own] * dot(mean, mean), 0);
  }
  return { labels, fit };
}

/** k-means++ (Arthur and Vassilvitskii, 2007), for rows of unit length. */
async function spreadCentres(rows: Rows, count: number, random: Random, signal?: AbortSignal) {
  const distances = new Float64Array(rows.length).fill(2);
  const centres: Float32Array[] = [];
  while (centres.length < count) {
    await breathe(signal);
    let left = random.float() * distances.reduce((sum, distance) => sum + distance, 0);
    let drawn = 0;
    for (; drawn < rows.length - 1 && left >= distances[drawn]; drawn++) left -= distances[drawn];
    centres.push(rows[drawn]);
    for (const [at, row] of rows.entries()) {
      distances[at] = Math.min(distances[at], Math.max(0, 1 - dot(row, rows[drawn])));
    }
  }
  return centres;
}

/** The centres of `count` clusters, by joining the pair that costs least (Ward, 1963). */
async function merge(rows: Rows, labels: Int32Array, from: number, count: number, run: Run) {
  const { means, sizes } = clusterMeans(rows, labels, from);
  const squares = means.map((mean) => dot(mean, mean));
  const cost = (a: number, b: number) =>
    ((sizes[a] * sizes[b]) / (sizes[a] + sizes[b] || 1)) *
    (squares[a] + squares[b] - 2 * dot(means[a], means[b]));
  const costs = means.map((_, a) => new Float64Array(a).map((_, b) => cost(a, b)));
  const alive = [...means.keys()];
  while (alive.length > count) {
    await breathe(run.signal);
    let [kept, gone] = alive;
    for (const a of alive) {
      for (const b of alive) {
        if (b >= a) break;
        if (costs[a][b] < costs[gone][kept]) [kept, gone] = [b, a];
      }
    }
    const share = sizes[gone] / (sizes[kept] + sizes[gone] || 1);
    addTo(scale(means[kept], 1 - share), means[gone], share);
    sizes[kept] += sizes[gone];
    squares[kept] = dot(means[kept], means[kept]);
    alive.splice(alive.indexOf(gone), 1);
    for (const other of alive) {
      if (other !== kept) costs[Math.max(kept, other)][Math.min(kept, other)] = cost(kept, other);
    }
  }
  return alive.map((own) => means[own]);
}

async function fineClusters(rows: Rows, count: number, random: Random, run: Run) {
  const fine = Math.min(rows.length, count + Math.min(2 * count + 4, 200));
  const { labels } = await kMeans(
    rows,
    await spreadCentres(rows, fine, random, run.signal),
    run,
    3,
  );
  return (wanted: number) => merge(rows, labels, fine, wanted, run);
}

/** Rows times clusters that the restarts may take in all. */
const RESTART_BUDGET = 500_000;

/** The best of `first` and of restarts that split the rows finely and merge the parts. */
export async function improve(
  rows: Rows,
  first: Clustering,
  count: number,
  random: Random,
  run: Run,
) {
  const restarts = Math.min(10, Math.ceil(RESTART_BUDGET / (rows.length * count)));
  let best = first;
  for (let restart = 0; restart < restarts; restart++) {
    const centresFor = await fineClusters(rows, count, random, run);
    const next = await kMeans(rows, await centresFor(count), run);
    if (next.fit > best.fit) best = next;
  }
  return best;
}

const COUNTS = [2, 3, 4, 5, 6, 7, 8, 10, 12, 15, 20, 25, 30, 40, 50];
const NEARLY = 0.98;

/** The fewest clusters that divide the neighbour graph nearly as well as any number does. */
export async function proposeCount(rows: Rows, graph: Graph, random: Random, run: Run) {
  const counts = COUNTS.filter((count) => count <= rows.length / 2);
  if (counts.length === 0) return rows.length;
  const centresFor = await fineClusters(rows, Math.max(...counts), random, run);
  const scores: number[] = [];
  for (const count of counts) {
    const { labels } = await kMeans(rows, await centresFor(count), run, 3);
    scores.push(modularity(graph, labels, count));
  }
  const enough = NEARLY * Math.max(...scores);
  return counts[scores.findIndex((score) => score >= enough)] ?? 1;
}
