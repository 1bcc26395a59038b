import { option, parseOptions } from "@glossa/core";
import * as v from "valibot";
import type { Pixels, Size } from "../files/images.js";
import { colorPlanes, type Plane } from "./colors.js";
import { slic } from "./slic.js";

export interface SuperpixelOptions {
  /** About how many there are; up to 4,000. Default 600. */
  count?: number;
  /** Higher makes them squarer, and lower lets them follow colour. Default 10. */
  compactness?: number;
}

/** An image cut into connected regions, and which of them touch. */
export interface Regions extends Size {
  count: number;
  /** The region of each pixel, row by row. */
  ids: Int32Array;
  /** In pixels. */
  areas: Int32Array;
  /** `[count, 2]`: x and y, as shares of the width and the height. */
  centres: Float32Array;
  /** `[edges, 2]`: each pair that touches, once, with the higher in the image first. */
  edges: Int32Array;
  /** For each edge, the length of the common border. */
  borders: Int32Array;
}

export const superpixelSchema = v.strictObject({
  count: v.optional(v.pipe(option.wholeNumber(1), v.maxValue(4000, "must be at most 4000")), 600),
  compactness: v.optional(option.positive, 10),
});

export function regionsOf(lab: Plane[], options: Required<SuperpixelOptions>): Regions {
  const [{ width, height }] = lab;
  const ids = slic(lab, options.count, options.compactness);
  const count = 1 + ids.reduce((most, id) => Math.max(most, id));
  const areas = new Int32Array(count);
  const sums = new Float64Array(2 * count);
  const lengths = new Map<number, number>();
  const touch = (one: number, other: number) => {
    const pair = Math.min(one, other) * count + Math.max(one, other);
    lengths.set(pair, (lengths.get(pair) ?? 0) + 1);
  };
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at++) {
      const id = ids[at];
      areas[id]++;
      sums[2 * id] += (x + 0.5) / width;
      sums[2 * id + 1] += (y + 0.5) / height;
      if (x > 0 && ids[at - 1] !== id) touch(id, ids[at - 1]);
      if (y > 0 && ids[at - width] !== id) touch(id, ids[at - width]);
    }
  }
  const centres = Float32Array.from(sums, (sum, at) => sum / areas[at >> 1]);
  const edges = [...lengths.keys()].flatMap((pair) =>
    [Math.floor(pair / count), pair % count].sort(
      (a, b) => centres[2 * a + 1] - centres[2 * b + 1],
    ),
  );
  const borders = Int32Array.from(lengths.values());
  return { width, height, count, ids, areas, centres, edges: Int32Array.from(edges), borders };
}

/** Cuts RGB pixels into SLIC superpixels. */
export function superpixels(image: Pixels, options: SuperpixelOptions = {}): Regions {
  return regionsOf(colorPlanes(image, "lab"), parseOptions(superpixelSchema, options));
}

/** The mean of a plane's values in each region. */
export function regionMeans(
  { count, ids, areas }: Regions,
  values: ArrayLike<number>,
): Float64Array {
  const sums = new Float64Array(count);
  // A run of one region is summed in a register.
  let [id, run] = [ids[0], 0];
  for (let at = 0; at < ids.length; at++) {
    if (ids[at] !== id) {
      sums[id] += run;
      id = ids[at];
      run = 0;
    }
    run += values[at];
  }
  sums[id] += run;
  return sums.map((sum, id) => sum / areas[id]);
}

export function regionDeviations(regions: Regions, values: Float32Array, means: Float64Array) {
  const { count, ids, areas } = regions;
  const sums = new Float64Array(count);
  for (let at = 0; at < ids.length; at++) {
    const difference = values[at] - means[ids[at]];
    sums[ids[at]] += difference * difference;
  }
  return sums.map((sum, id) => Math.sqrt(sum / areas[id]));
}
