// An image as the learners see it: a graph of regions, with no pixels.
import { bestClasses } from "@glossa/linear";
import type { RegionFeatures } from "../features/blocks.js";
import { borderFeatures } from "../features/borders.js";
import type { Scene } from "../features/scene.js";
import { VOID } from "../files/classes.js";
import type { Regions } from "../vision/regions.js";

export interface Sample extends Pick<Regions, "areas" | "centres" | "edges"> {
  /** `[regions, features]` */
  values: Float32Array;
  /** `[edges, BORDER_FEATURES]` */
  links: Float32Array;
}

export interface LabelledSample extends Sample {
  /** The commonest class in each region, or -1 if all of it is void. */
  labels: Int32Array;
  /** `[regions, classes]`, in pixels. */
  amounts: Float32Array;
}

export function sampleOf({ scene, regions, values }: RegionFeatures & { scene: Scene }): Sample {
  const { areas, centres, edges } = regions;
  return { areas, centres, edges, values, links: borderFeatures(scene) };
}

/** `labels` is a class for each pixel, and `indices` says what each stands for; -1 is void. */
export function countLabels(
  { count, ids }: Regions,
  labels: Uint8Array,
  indices: readonly number[],
  classes: number,
) {
  const amounts = new Float32Array(count * classes);
  for (let at = 0; at < ids.length; at++) {
    const label = labels[at] === VOID ? -1 : indices[labels[at]];
    if (label >= 0) amounts[ids[at] * classes + label]++;
  }
  const best = bestClasses(amounts, classes);
  return {
    amounts,
    labels: best.map((label, id) => (amounts[id * classes + label] > 0 ? label : -1)),
  };
}

/** For each region, its labelled pixels over those of a usual region. */
export function weightsOf({ areas, amounts }: LabelledSample): Float64Array {
  const classes = amounts.length / areas.length;
  const usual = areas.reduce((sum, area) => sum + area, 0) / areas.length;
  return Float64Array.from(areas, (_, id) =>
    amounts.subarray(id * classes, (id + 1) * classes).reduce((sum, own) => sum + own / usual, 0),
  );
}
