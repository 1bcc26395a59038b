// What lies around a region, as means over boxes (Shotton et al., 2006).
import { type Regions, regionMeans } from "../vision/regions.js";
import { ranksOf } from "./intensity.js";
import type { Columns, Scene } from "./scene.js";
import { edgeDirections, edgeStrength } from "./texture.js";

/** Boxes are summed on a grid of this many cells a side, whatever the image's size. */
const GRID = 80;

/** Left, top, right and bottom, from a region's centre, as shares of the image. */
const BOXES = {
  near: [-0.045, -0.06, 0.045, 0.06],
  around: [-0.12, -0.14, 0.12, 0.14],
  above: [-0.04, -0.17, 0.04, -0.04],
  below: [-0.04, 0.04, 0.04, 0.17],
  left: [-0.14, -0.04, -0.03, 0.04],
  right: [0.03, -0.04, 0.14, 0.04],
  "far above": [-0.06, -1, 0.06, -0.17],
  "far below": [-0.06, 0.17, 0.06, 1],
};

/** `[GRID + 1, GRID + 1]`: the sum of the cells above and to the left of each corner. */
function summedAreas({ width, height, ids }: Regions, values: ArrayLike<number>): Float64Array {
  const sums = new Float64Array((GRID + 1) ** 2);
  for (let y = 0; y < GRID; y++) {
    const first = Math.floor(((y + 0.5) * height) / GRID) * width;
    for (let x = 0, row = 0; x < GRID; x++) {
      row += values[ids[first + Math.floor(((x + 0.5) * width) / GRID)]];
      sums[(y + 1) * (GRID + 1) + x + 1] = sums[y * (GRID + 1) + x + 1] + row;
    }
  }
  return sums;
}

/** A box that lies outside the image shrinks to the cells at its border. */
function boxMeans({ count, centres }: Regions, sums: Float64Array, box: number[]): Float64Array {
  const corner = (share: number, least: number, most: number) =>
    Math.max(least, Math.min(most, Math.round(share * GRID)));
  return new Float64Array(count).map((_, id) => {
    const left = corner(centres[2 * id] + box[0], 0, GRID - 1);
    const top = corner(centres[2 * id + 1] + box[1], 0, GRID - 1);
    const right = corner(centres[2 * id] + box[2], left + 1, GRID);
    const bottom = corner(centres[2 * id + 1] + box[3], top + 1, GRID);
    const upper = sums[top * (GRID + 1) + right] - sums[top * (GRID + 1) + left];
    const lower = sums[bottom * (GRID + 1) + right] - sums[bottom * (GRID + 1) + left];
    return (lower - upper) / ((right - left) * (bottom - top));
  });
}

export function surroundings({ regions, grey, lab }: Scene): Columns {
  const [light, a, b] = lab.map(({ values }) => regionMeans(regions, values));
  const directions = edgeDirections(regions, grey);
  const edges = edgeStrength(regions, grey);
  const shareOf = (bin: number) => directions[bin].map((own, id) => own / (edges[id] + 0.002));
  const traits = {
    "L rank": ranksOf(light),
    a,
    b,
    "edges rank": ranksOf(edges),
    "upright edges": shareOf(0),
    "level edges": shareOf(directions.length / 2),
  };
  const columns: Columns = {};
  for (const [trait, values] of Object.entries(traits)) {
    const sums = summedAreas(regions, values);
    for (const [place, box] of Object.entries(BOXES)) {
      const means = boxMeans(regions, sums, box);
      // Colours are compared with the region's own, which cancels the cast of the light.
      const isColor = values === a || values === b;
      columns[`${trait} ${place}`] = isColor ? means.map((mean, id) => mean - values[id]) : means;
    }
  }
  return columns;
}
