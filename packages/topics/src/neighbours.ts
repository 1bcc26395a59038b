import { breathe } from "@glossa/core";
import { addTo, dot, normalize, type Rows, Shortlist } from "./vectors.js";

/** Each row's nearest other rows, nearest first. */
export type Graph = readonly (readonly number[])[];

/** Exact, and so quadratic: it is given a sample of bounded size. */
export async function nearestNeighbours(rows: Rows, count: number, signal?: AbortSignal) {
  const lists = rows.map(() => new Shortlist(count));
  for (const [at, row] of rows.entries()) {
    await breathe(signal);
    for (let other = 0; other < at; other++) {
      const similarity = dot(row, rows[other]);
      if (similarity <= 0) continue;
      lists[at].offer(other, similarity);
      lists[other].offer(at, similarity);
    }
  }
  return lists.map(({ items }) => items);
}

/** The weight of a neighbour that does not count the row among its own. Such links often cross topics. */
const ONE_SIDED = 0.2;

/** Moves each row to the mean of itself and its neighbours, which draws dense regions together. */
export async function smooth(rows: Rows, graph: Graph, rounds: number, signal?: AbortSignal) {
  const weights = graph.map((others, at) =>
    others.map((other) => (graph[other].includes(at) ? 1 : ONE_SIDED)),
  );
  let current = rows;
  for (let round = 0; round < rounds; round++) {
    await breathe(signal);
    const before = current;
    current = before.map((row, at) => {
      const sum = row.slice();
      for (const [rank, other] of graph[at].entries()) addTo(sum, before[other], weights[at][rank]);
      return normalize(sum);
    });
  }
  return current;
}

/** The share of links within clusters, less what chance would give (Newman and Girvan, 2004). */
export function modularity(graph: Graph, labels: Int32Array, count: number): number {
  const ends = new Float64Array(count);
  let [links, inside] = [0, 0];
  for (const [at, others] of graph.entries()) {
    for (const other of others) {
      links++;
      ends[labels[at]]++;
      ends[labels[other]]++;
      if (labels[at] === labels[other]) inside++;
    }
  }
  if (links === 0) return 0;
  return inside / links - ends.reduce((sum, own) => sum + (own / (2 * links)) ** 2, 0);
}
