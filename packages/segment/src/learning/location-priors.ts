// Relative location priors (Gould et al., 2008): where each class tends to lie, seen from another.
import { breathe, GlossaError, option, parseOptions } from "@glossa/core";
import { bestClasses } from "@glossa/linear";
import * as v from "valibot";
import { gaussian } from "../vision/filters.js";
import type { Regions } from "../vision/regions.js";

export interface LocationPriors {
  classes: number;
  /** A map has `2 * reach + 1` cells a side, which grow with their distance from its centre. */
  reach: number;
  /** `[given class, row, column, class]`: the area that was seen at each offset. */
  counts: Float32Array;
}

export type Layout = Pick<Regions, "areas" | "centres">;

/** The cell of an offset from -1 to 1 image sides. The root gives near offsets finer cells. */
const cellOf = (offset: number, reach: number) =>
  (reach + 0.5 + reach * (offset < 0 ? -Math.sqrt(-offset) : Math.sqrt(offset))) | 0;

function cellBetween(centres: Float32Array, from: number, to: number, reach: number): number {
  const row = cellOf(centres[2 * to + 1] - centres[2 * from + 1], reach);
  return row * (2 * reach + 1) + cellOf(centres[2 * to] - centres[2 * from], reach);
}

const schema = v.strictObject({
  classes: option.wholeNumber(1),
  reach: v.optional(option.wholeNumber(1), 12),
  signal: v.optional(option.signal),
});

/** Counts every pair of regions by their classes and offset. A label of -1 is passed over. */
export async function computePriors(
  images: readonly (Layout & { labels: ArrayLike<number> })[],
  options: { classes: number; reach?: number; signal?: AbortSignal },
): Promise<LocationPriors> {
  const { classes, reach, signal } = parseOptions(schema, options);
  const cells = (2 * reach + 1) ** 2;
  const counts = new Float64Array(classes * cells * classes);
  for (const { areas, centres, labels } of images) {
    await breathe(signal);
    if (labels.length !== areas.length || Array.from(labels).some((label) => !(label < classes))) {
      throw new GlossaError("INVALID_INPUT", `Each region needs a label below ${classes}.`);
    }
    const usual = areas.reduce((sum, area) => sum + area, 0) / areas.length;
    for (let from = 0; from < areas.length; from++) {
      if (labels[from] < 0) continue;
      const weight = areas[from] / usual / usual;
      for (let to = 0; to < areas.length; to++) {
        if (labels[to] < 0 || to === from) continue;
        const cell = labels[from] * cells + cellBetween(centres, from, to, reach);
        counts[cell * classes + labels[to]] += weight * areas[to];
      }
    }
  }
  return { classes, reach, counts: Float32Array.from(counts) };
}

/** Blurs each map by `sigma` cells (default 0.7), which fills in offsets that were seldom seen. */
export function smoothPriors(priors: LocationPriors, sigma = 0.7): LocationPriors {
  parseOptions(v.object({ sigma: option.positive }), { sigma });
  const { classes, reach } = priors;
  const side = 2 * reach + 1;
  const counts = priors.counts.slice();
  for (let given = 0; given < classes; given++) {
    for (let own = 0; own < classes; own++) {
      const placeOf = (cell: number) => (given * side * side + cell) * classes + own;
      const values = new Float32Array(side * side).map((_, cell) => counts[placeOf(cell)]);
      const blurred = gaussian({ width: side, height: side, values }, sigma).values;
      for (const [cell, count] of blurred.entries()) counts[placeOf(cell)] = count;
    }
  }
  return { classes, reach, counts };
}

/** As if each cell had also seen this many regions, spread evenly over the classes. */
const DOUBT = 2;
const shares = new WeakMap<Float32Array, Float32Array>();

/** The counts as each class's probability in its cell. */
function probabilitiesOf({ classes, counts }: LocationPriors): Float32Array {
  const known = shares.get(counts);
  if (known) return known;
  const own = new Float32Array(counts.length);
  for (let first = 0; first < counts.length; first += classes) {
    const total = counts
      .subarray(first, first + classes)
      .reduce((sum, count) => sum + count, DOUBT);
    for (let at = first; at < first + classes; at++)
      own[at] = (counts[at] + DOUBT / classes) / total;
  }
  shares.set(counts, own);
  return own;
}

/** The probability of class `own` at an offset from a region of class `given`. */
export function priorAt(priors: LocationPriors, given: number, own: number, x: number, y: number) {
  const { classes, reach } = priors;
  const side = 2 * reach + 1;
  return probabilitiesOf(priors)[
    ((given * side + cellOf(y, reach)) * side + cellOf(x, reach)) * classes + own
  ];
}

/**
 * Each region votes on the class of every other, by the maps of its own likeliest class, with the
 * weight of its area times that class's probability. `probabilities` and the results are
 * `[regions, classes]`. `all` sums to 1 for a region, and `self` is the part of it that came from
 * regions of the same class. `near` is like `all`, with votes that fade over a tenth of the image.
 * `winners` takes all: the class with the most votes.
 */
export function voteByPriors(
  priors: LocationPriors,
  { areas, centres }: Layout,
  probabilities: ArrayLike<number>,
) {
  const { classes, reach } = priors;
  if (probabilities.length !== areas.length * classes) {
    const problem = `${areas.length} regions of ${classes} classes need a probability for each pair.`;
    throw new GlossaError("INVALID_INPUT", problem);
  }
  const maps = probabilitiesOf(priors);
  const side = 2 * reach + 1;
  const nearness = new Float64Array(side * side).map((_, cell) => {
    const [x, y] = [cell % side, Math.floor(cell / side)].map((own) => (own / reach - 1) ** 2);
    return Math.exp(-(x * x + y * y) / (2 * 0.05 ** 2));
  });
  const guesses = bestClasses(Float32Array.from(probabilities), classes);
  const weights = Float64Array.from(
    areas,
    (area, id) => area * probabilities[id * classes + guesses[id]],
  );
  const [all, self, near] = [0, 1, 2].map(() => new Float32Array(probabilities.length));
  const [sums, ownSums, nearSums] = [0, 1, 2].map(() => new Float64Array(classes));
  for (let to = 0; to < areas.length; to++) {
    // A lone region hears only this even vote.
    let total = 1e-9;
    let nearTotal = 1e-9;
    for (const own of [sums, nearSums]) own.fill(total / classes);
    ownSums.fill(0);
    for (let from = 0; from < areas.length; from++) {
      if (from === to) continue;
      const cell = cellBetween(centres, from, to, reach);
      const first = (guesses[from] * side * side + cell) * classes;
      const weight = weights[from];
      total += weight;
      ownSums[guesses[from]] += weight * maps[first + guesses[from]];
      for (let own = 0; own < classes; own++) sums[own] += weight * maps[first + own];
      if (nearness[cell] < 0.01) continue;
      const nearWeight = weight * nearness[cell];
      nearTotal += nearWeight;
      for (let own = 0; own < classes; own++) nearSums[own] += nearWeight * maps[first + own];
    }
    for (let own = 0; own < classes; own++) {
      all[to * classes + own] = sums[own] / total;
      self[to * classes + own] = ownSums[own] / total;
      near[to * classes + own] = nearSums[own] / nearTotal;
    }
  }
  return { all, self, near, winners: bestClasses(all, classes) };
}
