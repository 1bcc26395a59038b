import type { Plane } from "../vision/colors.js";
import { gradients } from "../vision/filters.js";
import { type Regions, regionMeans } from "../vision/regions.js";
import type { Columns, Scene } from "./scene.js";

const DIRECTIONS = 8;
/** Keeps logarithms and ratios calm where an image is flat or black. */
const FLOOR = 0.002;

/** The tangents between the directions of one quadrant. */
const [FIRST, SECOND, THIRD, FOURTH] = [1, 3, 5, 7].map((step) => Math.tan((step * Math.PI) / 16));
/** Several features ask for the same. */
const known = new WeakMap<Regions, Float64Array[]>();

/** The strength of edges in each of `DIRECTIONS`, the first being upright (Dalal and Triggs, 2005). */
export function edgeDirections(regions: Regions, grey: Plane): Float64Array[] {
  const { count, ids, areas } = regions;
  const earlier = known.get(regions);
  if (earlier) return earlier;
  const [rightwards, downwards] = gradients(grey);
  const sums = Array.from({ length: DIRECTIONS }, () => new Float64Array(count));
  for (let at = 0; at < ids.length; at++) {
    const x = rightwards[at];
    const y = downwards[at];
    const slope = Math.abs(y / x);
    const steps = +(slope > FIRST) + +(slope > SECOND) + +(slope > THIRD) + +(slope > FOURTH);
    const bin = (steps * (1 - 2 * +(x * y < 0))) & (DIRECTIONS - 1);
    // The root keeps a few strong edges from drowning the faint ones.
    sums[bin][ids[at]] += Math.sqrt(Math.sqrt(x * x + y * y)) / areas[ids[at]];
  }
  known.set(regions, sums);
  return sums;
}

/** The same, over all directions. */
export function edgeStrength(regions: Regions, grey: Plane): Float64Array {
  return edgeDirections(regions, grey).reduce((sums, own) => sums.map((sum, id) => sum + own[id]));
}

/** Shares of pixels by how many of their eight neighbours are brighter (Ojala et al., 2002). */
function localPatterns({ width, height, count, ids, areas }: Regions, { values }: Plane) {
  const sums = Array.from({ length: 9 }, () => new Float64Array(count));
  const around = Int32Array.of(-width - 1, -width, -width + 1, -1, 1, width - 1, width, width + 1);
  for (let y = 1; y < height - 1; y++) {
    for (let x = 1, at = y * width + 1; x < width - 1; x++, at++) {
      const own = values[at] + FLOOR;
      let brighter = 0;
      for (let next = 0; next < 8; next++) brighter += Number(values[at + around[next]] > own);
      sums[brighter][ids[at]] += 1 / areas[ids[at]];
    }
  }
  return sums;
}

function meanDistance(regions: Regions, from: Float32Array, to: Float32Array): Float64Array {
  const distances = new Float32Array(from.length);
  for (let at = 0; at < from.length; at++) distances[at] = Math.abs(from[at] - to[at]);
  return regionMeans(regions, distances);
}

/** The channels' energy, relative to the region's brightness, and the directions of edges. */
export function texture({ regions, grey, channels }: Scene): Columns {
  const columns: Columns = {};
  const brightness = regionMeans(regions, grey.values);
  const contrast = (means: Float64Array) =>
    means.map((mean, id) => Math.log((mean + FLOOR) / (brightness[id] + 0.05)));
  for (const [name, { values }] of channels) {
    if (name.startsWith("gaussian")) {
      // A blur says something new only by what it takes away.
      const blurred = regionMeans(regions, values);
      columns[`${name} difference`] = blurred.map(
        (own, id) => (brightness[id] - own) / (own + 0.05),
      );
      columns[`${name} detail`] = contrast(meanDistance(regions, grey.values, values));
    } else columns[name] = contrast(regionMeans(regions, values));
  }
  const directions = edgeDirections(regions, grey);
  const total = edgeStrength(regions, grey);
  columns.edges = total;
  for (const [bin, own] of directions.entries()) {
    columns[`edges at ${(180 * bin) / DIRECTIONS}`] = own.map(
      (sum, id) => sum / (total[id] + FLOOR),
    );
  }
  for (const [brighter, shares] of localPatterns(regions, grey).entries()) {
    columns[`${brighter} brighter`] = shares;
  }
  return columns;
}
