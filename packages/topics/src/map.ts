// A picture of the texts: neighbours attract and random pairs repel, as in UMAP (McInnes et al., 2018).
import { breathe, type Random } from "@glossa/core";
import { nearestNeighbours } from "./neighbours.js";
import { dot, normalize, type Rows } from "./vectors.js";

const NEIGHBOURS = 10;
const EPOCHS = 150;
const REPULSIONS = 4;

const clip = (force: number) => Math.max(-4, Math.min(4, force));

/** Two coordinates for each place. It starts from where its topic's centre lies on a random plane. */
export async function layOut(places: Rows, centres: Rows, random: Random, signal?: AbortSignal) {
  const rows = places.map((place) => normalize(place.slice()));
  const count = Math.max(1, Math.min(NEIGHBOURS, Math.floor(rows.length / 4)));
  const graph = await nearestNeighbours(rows, count, signal);
  const plane = [0, 1].map(() => new Float32Array(rows[0]?.length ?? 0).map(() => random.normal()));
  const points = centres.map((centre) => {
    const [x, y] = plane.map((axis) => 3 * dot(axis, centre) + random.normal() / 2);
    return { x, y };
  });
  for (let epoch = 0; epoch < EPOCHS; epoch++) {
    await breathe(signal);
    const rate = 1 - epoch / EPOCHS;
    const move = (from: number, to: number, attracts: boolean) => {
      const [point, other] = [points[from], points[to]];
      const dx = point.x - other.x;
      const dy = point.y - other.y;
      const square = dx * dx + dy * dy;
      const force = (attracts ? -2 : 2 / (0.01 + square)) / (1 + square);
      point.x += rate * clip(force * dx);
      point.y += rate * clip(force * dy);
    };
    for (const [at, others] of graph.entries()) {
      for (const [rank, other] of others.entries()) {
        // Nearer neighbours pull more often.
        if (random.float() * (rank + 2) > 2) continue;
        move(at, other, true);
        move(other, at, true);
        for (let turn = 0; turn < REPULSIONS; turn++) move(at, random.integer(rows.length), false);
      }
    }
  }
  return points;
}
