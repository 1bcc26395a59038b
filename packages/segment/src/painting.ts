import { type ImageClass, VOID } from "./files/classes.js";
import { decodeImage, encodeImage, type ImageSource, nameOf, type Pixels } from "./files/images.js";
import { type LabelMap, resizeLabels } from "./files/label-maps.js";
import type { Regions } from "./vision/regions.js";

/** Far apart in hue or in lightness, the first ones most of all. */
const PALETTE = [
  0x4cc3ff, 0xe6194b, 0xffe119, 0x7b3fe4, 0xf58231, 0x2db84d, 0xff8ad8, 0x9a6324, 0x1539d6,
  0xbfef45, 0x00a393, 0x800000, 0xffd8b1, 0x000075, 0x808000, 0xaaffc3,
];
const TINT = 0.55;
const OVERLAY_SIDE = 1600;

/** Each class's own colour, or else one of ours. */
export function colorsOf(classes: readonly ImageClass[]): string[] {
  return classes.map(({ color }, at) => {
    const ours = PALETTE[at] ?? Math.imul(at, 0x9e3779b1) >>> 8;
    return color ?? `#${ours.toString(16).padStart(6, "0")}`;
  });
}

/** Turns a class index for each region into one for each pixel; -1 becomes void. */
export function paintRegions({ width, height, ids }: Regions, labels: ArrayLike<number>): LabelMap {
  const painted = new Uint8Array(ids.length);
  for (let at = 0; at < ids.length; at++)
    painted[at] = labels[ids[at]] >= 0 ? labels[ids[at]] : VOID;
  return { width, height, labels: painted };
}

/** A copy of RGB pixels, tinted by class. */
export function tinted(image: Pixels, map: LabelMap, colors: readonly string[]): Pixels {
  const tints = colors.map((color) => Buffer.from(color.slice(1), "hex"));
  const { labels } = resizeLabels(map, image);
  const data = image.data.map((byte, at) => {
    const tint = tints[labels[Math.floor(at / 3)]];
    return tint ? (1 - TINT) * byte + TINT * tint[at % 3] : byte;
  });
  return { ...image, data };
}

/** An 8-bit grey PNG of the class indices. */
export function encodeLabelMap({ width, height, labels }: LabelMap): Promise<Uint8Array> {
  return encodeImage({ width, height, data: labels }, "png");
}

/** A JPEG of the photo, tinted by class, and scaled down to a longer side of 1,600. */
export async function encodeOverlay(
  image: ImageSource,
  map: LabelMap,
  classes: readonly ImageClass[],
): Promise<Uint8Array> {
  const side = Math.min(OVERLAY_SIDE, Math.max(map.width, map.height));
  const { pixels } = await decodeImage(image, nameOf(image, "The image"), side);
  return encodeImage(tinted(pixels, map, colorsOf(classes)), "jpeg");
}
