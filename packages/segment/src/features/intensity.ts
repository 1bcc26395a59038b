import { regionDeviations, regionMeans } from "../vision/regions.js";
import type { Columns, Scene } from "./scene.js";

/** Each value's rank among all, from 0 to 1: the same by day and at dusk. */
export function ranksOf(values: Float64Array): Float64Array {
  const order = [...values.keys()].sort((a, b) => values[a] - values[b]);
  const ranks = new Float64Array(values.length);
  for (let start = 0, end = 0; start < order.length; start = end) {
    while (end < order.length && values[order[end]] === values[order[start]]) end++;
    for (const id of order.slice(start, end)) ranks[id] = (start + end) / 2 / order.length;
  }
  return ranks;
}

function centred(values: Float64Array): Float64Array {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  return values.map((value) => value - mean);
}

/** Colour, as it is and against the rest of the image. */
export function intensity({ regions, rgb, hsv, lab }: Scene): Columns {
  const columns: Columns = {};
  for (const [at, name] of ["L", "a", "b"].entries()) {
    const means = regionMeans(regions, lab[at].values);
    columns[name] = means;
    columns[`${name} deviation`] = regionDeviations(regions, lab[at].values, means);
    columns[`${name} against the image`] = centred(means);
    columns[`${name} rank`] = ranksOf(means);
  }
  const means = rgb.map(({ values }) => regionMeans(regions, values));
  const [red, green, blue] = means;
  for (const [at, name] of ["red", "green", "blue"].entries()) {
    const shares = means[at].map(
      (own, id) => (own + 0.01) / (red[id] + green[id] + blue[id] + 0.03),
    );
    columns[`${name} share`] = shares;
    columns[`${name} share against the image`] = centred(shares);
  }
  // Hue is an angle, so it is given as the direction of the mean colour.
  const hues = red.map((own, id) =>
    Math.atan2(Math.sqrt(3) * (green[id] - blue[id]), 2 * own - green[id] - blue[id]),
  );
  return {
    ...columns,
    "hue cosine": hues.map(Math.cos),
    "hue sine": hues.map(Math.sin),
    saturation: regionMeans(regions, hsv[1].values),
    value: regionMeans(regions, hsv[2].values),
  };
}
