import { parseOptions } from "@glossa/core";
import * as v from "valibot";
import type { Plane } from "./colors.js";
import { gaborFactors, gaborPair, gaussian, sobel } from "./filters.js";

/** Which filters to apply. An empty list, or `false`, leaves a kind out. */
export interface ChannelOptions {
  /** Of Gabor waves, in cycles a pixel, from 0.02 to 0.5. Default 0.1, 0.2 and 0.4. */
  frequencies?: readonly number[];
  /** Their directions, in degrees from the x axis towards y. Default 0, 45, 90 and 135. */
  angles?: readonly number[];
  /** Of Gaussian blurs, in pixels, up to 50. Default 1, 2 and 4. */
  sigmas?: readonly number[];
  /** Default true. */
  sobel?: boolean;
}

/** A filter of a grey plane whose values run from 0 to 1. */
export interface Channel {
  name: string;
  /** No image gives a value outside these. */
  bounds: [least: number, most: number];
  apply(grey: Plane): Plane;
}

const listOf = (least: number, most: number, usual: number[]) => {
  const message = `must be a number from ${least} to ${most}`;
  const item = v.pipe(v.number(message), v.minValue(least, message), v.maxValue(most, message));
  return v.optional(v.pipe(v.array(item), v.maxLength(16, "must have at most 16 numbers")), usual);
};

export const channelSchema = v.strictObject({
  frequencies: listOf(0.02, 0.5, [0.1, 0.2, 0.4]),
  angles: listOf(0, 360, [0, 45, 90, 135]),
  sigmas: listOf(0.1, 50, [1, 2, 4]),
  sobel: v.optional(v.boolean(), true),
});

const PHASES = 64;

/** The strongest response is to an image that is white wherever the wave, at some phase, is above 0. */
function gaborBound(frequency: number, angle: number): number {
  const [alongX, alongY] = gaborFactors(frequency, angle).map(([real, imaginary]) =>
    real.taps.flatMap((tap, at) => {
      const [size, phase] = [
        Math.hypot(tap, imaginary.taps[at]),
        Math.atan2(imaginary.taps[at], tap),
      ];
      return (at === 0 ? [1] : [1, -1]).map((side) => ({ size, phase: side * phase }));
    }),
  );
  const responses = Array.from({ length: PHASES }, (_, step) => {
    let sum = 0;
    for (const x of alongX) {
      for (const y of alongY) {
        sum +=
          x.size *
          y.size *
          Math.max(0, Math.cos(x.phase + y.phase + (2 * Math.PI * step) / PHASES));
      }
    }
    return sum;
  });
  // The best phase is at most half a step from one that was tried.
  return Math.max(...responses) / Math.cos(Math.PI / PHASES);
}

/** The Gabor, Gaussian and Sobel channels that the options ask for, in that order. */
export function listChannels(options: ChannelOptions = {}): Channel[] {
  return channelsOf(options, gaborPair);
}

/** Returns a function that applies all the channels, scaled to their bounds. Mirrored waves share work. */
export function channelBank(options: ChannelOptions): (grey: Plane) => Map<string, Plane> {
  const pairs = new Map<string, [Plane, Plane]>();
  const channels = channelsOf(options, (grey, frequency, angle) => {
    const pair = pairs.get(`${frequency} ${angle}`) ?? gaborPair(grey, frequency, angle);
    pairs.set(`${frequency} ${angle}`, pair);
    return pair;
  });
  return (grey) => {
    const planes = new Map<string, Plane>();
    const scaled = new Set<Plane>();
    for (const { name, bounds, apply } of channels) {
      const plane = apply(grey);
      planes.set(name, plane);
      if (scaled.has(plane)) continue;
      scaled.add(plane);
      const { values } = plane;
      const factor = 1 / bounds[1];
      for (let at = 0; at < values.length; at++) values[at] *= factor;
    }
    pairs.clear();
    return planes;
  };
}

function channelsOf(options: ChannelOptions, pairOf: typeof gaborPair): Channel[] {
  const { frequencies, angles, sigmas, sobel: hasSobel } = parseOptions(channelSchema, options);
  const waves = frequencies.flatMap((frequency) =>
    angles.map((degrees): Channel => {
      const isMirrored = degrees % 180 > 90;
      const angle = ((isMirrored ? 180 - (degrees % 180) : degrees % 180) * Math.PI) / 180;
      return {
        name: `gabor(${frequency}, ${degrees})`,
        bounds: [0, gaborBound(frequency, angle)],
        apply: (grey) => pairOf(grey, frequency, angle)[+isMirrored],
      };
    }),
  );
  const blurs = sigmas.map(
    (sigma): Channel => ({
      name: `gaussian(${sigma})`,
      bounds: [0, 1],
      apply: (grey) => gaussian(grey, sigma),
    }),
  );
  // A full step along one axis leaves at most half a step along the other.
  const edges: Channel = { name: "sobel", bounds: [0, Math.sqrt(1.25 / 2)], apply: sobel };
  return [...waves, ...blurs, ...(hasSobel ? [edges] : [])];
}

/** A channel's values as bytes, with its bounds at 0 and 255. */
export function normalizeChannel({ values }: Plane, [least, most]: Channel["bounds"]) {
  return Uint8ClampedArray.from(values, (value) => (255 * (value - least)) / (most - least));
}
