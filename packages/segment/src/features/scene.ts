import type { Pixels } from "../files/images.js";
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
  filter: (grey: Plane) => Scene["channels"],
): Scene {
  const [[grey], rgb, hsv, lab] = (["grey", "rgb", "hsv", "lab"] as const).map((space) =>
    colorPlanes(pixels, space),
  );
  return { regions: regionsOf(lab, superpixels), grey, rgb, hsv, lab, channels: filter(grey) };
}
