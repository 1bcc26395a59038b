import { GlossaError } from "@glossa/core";
import type { Pixels, Size } from "../files/images.js";

/** One number a pixel, row by row. */
export interface Plane extends Size {
  values: Float32Array;
}

type Conversion = (
  red: number,
  green: number,
  blue: number,
  into: Float32Array[],
  at: number,
) => void;

const LINEAR = Float64Array.from({ length: 256 }, (_, byte) =>
  byte > 0.04045 * 255 ? ((byte / 255 + 0.055) / 1.055) ** 2.4 : byte / 255 / 12.92,
);
const perceived = (share: number) =>
  share > 0.008856 ? Math.cbrt(share) : 7.787 * share + 16 / 116;

const SPACES = {
  grey(red, green, blue, into, at) {
    into[0][at] = (0.2125 * red + 0.7154 * green + 0.0721 * blue) / 255;
  },
  rgb(red, green, blue, into, at) {
    into[0][at] = red / 255;
    into[1][at] = green / 255;
    into[2][at] = blue / 255;
  },
  hsv(red, green, blue, into, at) {
    const most = Math.max(red, green, blue);
    const range = most - Math.min(red, green, blue);
    into[2][at] = most / 255;
    if (range === 0) return;
    let sixths = 6 + (green - blue) / range;
    if (most === green) sixths = 2 + (blue - red) / range;
    if (most === blue) sixths = 4 + (red - green) / range;
    into[0][at] = (sixths < 6 ? sixths : sixths - 6) / 6;
    into[1][at] = range / most;
  },
  // Through CIE XYZ, relative to the white of D65.
  lab(red, green, blue, into, at) {
    const r = LINEAR[red];
    const g = LINEAR[green];
    const b = LINEAR[blue];
    const x = perceived((0.412453 * r + 0.35758 * g + 0.180423 * b) / 0.95047);
    const y = perceived(0.212671 * r + 0.71516 * g + 0.072169 * b);
    const z = perceived((0.019334 * r + 0.119193 * g + 0.950227 * b) / 1.08883);
    into[0][at] = 116 * y - 16;
    into[1][at] = 500 * (x - y);
    into[2][at] = 200 * (y - z);
  },
} satisfies Record<string, Conversion>;

/** The planes of RGB pixels in a colour space. All run from 0 to 1, but for Lab's usual ranges. */
export function colorPlanes({ width, height, data }: Pixels, space: keyof typeof SPACES): Plane[] {
  if (!Object.hasOwn(SPACES, space)) {
    const problem = `The colour space must be ${Object.keys(SPACES).join(", ")}, not ${space}.`;
    throw new GlossaError("INVALID_OPTION", problem);
  }
  if (data?.length !== 3 * width * height) {
    throw new GlossaError("INVALID_INPUT", "The pixels must be RGB, as readImage gives them.");
  }
  const convert: Conversion = SPACES[space];
  const planes = Array.from(
    { length: space === "grey" ? 1 : 3 },
    () => new Float32Array(width * height),
  );
  for (let at = 0; at < width * height; at++) {
    convert(data[3 * at], data[3 * at + 1], data[3 * at + 2], planes, at);
  }
  return planes.map((values) => ({ width, height, values }));
}
