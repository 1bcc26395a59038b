// Features of the borders between regions. An edge's first region is the higher in the image.
import { regionMeans } from "../vision/regions.js";
import type { Scene } from "./scene.js";
import { edgeStrength } from "./texture.js";

/**
 * A border's length, and that length times: how alike the colours are; how level the border is;
 * whether the first region is further from the middle column; whether it has more of L, a, b and
 * edges; and the border's height and distance from the middle column. The signed ones let a CRF
 * learn, say, that a pavement lies outside a road and is brighter.
 */
export const BORDER_FEATURES = 10;

/** Differences over their mean size in the image, so that they are the same in any light. */
function relative(differences: Float64Array): Float64Array {
  const usual = differences.reduce((sum, own) => sum + Math.abs(own), 1e-6) / differences.length;
  return differences.map((own) => own / usual);
}

/** `[edges, BORDER_FEATURES]` */
export function borderFeatures({ regions, grey, lab }: Scene): Float32Array {
  const { width, height, count, centres, edges, borders } = regions;
  const traits = [
    ...lab.map(({ values }) => regionMeans(regions, values)),
    edgeStrength(regions, grey),
  ];
  const steps = traits.map((own) =>
    Float64Array.from(borders, (_, at) => own[edges[2 * at]] - own[edges[2 * at + 1]]),
  );
  const contrasts = relative(
    steps[0].map((light, at) => Math.hypot(light, steps[1][at], steps[2][at])),
  );
  const signed = steps.map(relative);
  const spacing = Math.sqrt((width * height) / count);
  const values = new Float32Array(borders.length * BORDER_FEATURES);
  for (const [at, border] of borders.entries()) {
    const [x, y] = centres.subarray(2 * edges[2 * at]);
    const [otherX, otherY] = centres.subarray(2 * edges[2 * at + 1]);
    const drop = (otherY - y) * height;
    const distance = Math.hypot(drop, (otherX - x) * width) || 1;
    const factors = [
      1,
      Math.exp(-contrasts[at]),
      (drop / distance) ** 2,
      ((Math.abs(x - 0.5) - Math.abs(otherX - 0.5)) * width) / distance,
      ...signed.map((own) => Math.tanh(own[at])),
      3 * (y - 0.5),
      6 * (Math.abs(x - 0.5) - 0.25),
    ];
    values.set(
      factors.map((factor) => (factor * border) / spacing),
      at * BORDER_FEATURES,
    );
  }
  return values;
}
