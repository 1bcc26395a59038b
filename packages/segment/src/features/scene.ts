import type { Pixels } from "../files/images.js";
import type { Channel } from "../vision/channels.js";
import { colorPlanes, type Plane } from "../vision/colors.js";
import { type Regions, regionsOf, type SuperpixelOptions } from "../vision/regions.js";

/** All that a block of features can draw on. */
export interface Scene {
  regions: Regions;
  grey: Plane;
  rgb: Plane[];
  hsv: Plane[];
  lab: Plane[];
  /** By name, each from 0 to 1 between its bounds. */
  channels: ReadonlyMap<string, Plane>;
}

/** A number for each region, by the feature's name. */
export type Columns = Record<string, ArrayLike<number>>;

/** A family of features. It must give the same names for every image. */
export interface FeatureBlock {
  name: string;
  extract(scene: Scene): Columns;
}

export function sceneOf(
  pixels: Pixels,
  superpixels: Required<SuperpixelOptions>,
  filters: readonly Channel[],
): Scene {
  const [[grey], rgb, hsv, lab] = (["grey", "rgb", "hsv", "lab"] as const).map((space) =>
    colorPlanes(pixels, space),
  );
  const channels = new Map<string, Plane>();
  for (const { name, bounds, apply } of filters) {
    const plane = apply(grey);
    const { values } = plane;
    const [least, most] = bounds;
    for (let at = 0; at < values.length; at++) values[at] = (values[at] - least) / (most - least);
    channels.set(name, plane);
  }
  return { regions: regionsOf(lab, superpixels), grey, rgb, hsv, lab, channels };
}
