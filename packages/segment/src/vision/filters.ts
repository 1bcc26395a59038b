// Every filter here is separable, and each factor is even or odd, which halves the products.
import type { Plane } from "./colors.js";

/** The taps at offsets 0, 1, 2 and on; the tap at `-n` is `sign` times that at `n`. */
interface Kernel {
  taps: number[];
  sign: 1 | -1;
}

/** Which pixel stands in for one beyond the border. */
type Border = (at: number, length: number) => number;

const nearest: Border = (at, length) => Math.max(0, Math.min(length - 1, at));
const mirrored: Border = (at, length) => {
  const turn = ((at % (2 * length)) + 2 * length) % (2 * length);
  return turn < length ? turn : 2 * length - 1 - turn;
};

/**
 * Correlates along rows, and writes the result transposed: twice over, that filters both axes with
 * every read in order. Four outputs at a time share their loads, in a window that slides.
 */
function pass({ width, height, values }: Plane, { taps, sign }: Kernel, border: Border): Plane {
  const reach = taps.length - 1;
  const weights = Float64Array.from(taps);
  const line = new Float64Array(width + 2 * reach + 3);
  const sources = new Int32Array(line.length).map((_, x) => border(x - reach, width));
  // The last few outputs of a row spill over the end.
  const turned = new Float32Array((width + 3) * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < line.length; x++) line[x] = values[y * width + sources[x]];
    filterLine(line, weights, sign, turned.subarray(y), width, height);
  }
  return { width: height, height: width, values: turned.subarray(0, width * height) };
}

function filterLine(
  line: Float64Array,
  taps: Float64Array,
  sign: number,
  into: Float32Array,
  length: number,
  stride: number,
): void {
  const reach = taps.length - 1;
  for (let x = 0; x < length; x += 4) {
    const at = x + reach;
    let right0 = line[at + 1];
    let right1 = line[at + 2];
    let right2 = line[at + 3];
    let left1 = sign * line[at];
    let left2 = sign * right0;
    let left3 = sign * right1;
    let sum0 = taps[0] * line[at];
    let sum1 = taps[0] * right0;
    let sum2 = taps[0] * right1;
    let sum3 = taps[0] * right2;
    for (let offset = 1; offset <= reach; offset++) {
      const tap = taps[offset];
      const right3 = line[at + offset + 3];
      const left0 = sign * line[at - offset];
      sum0 += tap * (right0 + left0);
      sum1 += tap * (right1 + left1);
      sum2 += tap * (right2 + left2);
      sum3 += tap * (right3 + left3);
      right0 = right1;
      right1 = right2;
      right2 = right3;
      left3 = left2;
      left2 = left1;
      left1 = left0;
    }
    into[x * stride] = sum0;
    into[(x + 1) * stride] = sum1;
    into[(x + 2) * stride] = sum2;
    into[(x + 3) * stride] = sum3;
  }
}

const bell = (sigma: number, reach: number) =>
  Array.from({ length: reach + 1 }, (_, at) => Math.exp(-0.5 * (at / sigma) ** 2));

/** A blur, cut off at four standard deviations. */
export function gaussian(plane: Plane, sigma: number): Plane {
  const shape = bell(sigma, Math.floor(4 * sigma + 0.5));
  const total = shape.reduce((sum, tap) => sum + 2 * tap, -1);
  const kernel: Kernel = { taps: shape.map((tap) => tap / total), sign: 1 };
  return pass(pass(plane, kernel, nearest), kernel, nearest);
}

const SLOPE: Kernel = { taps: [0, 1], sign: -1 };
const SMOOTHING: Kernel = { taps: [0.5, 0.25], sign: 1 };

/** Sobel's gradients, rightwards and downwards. */
export function gradients(plane: Plane): [Float32Array, Float32Array] {
  return [
    pass(pass(plane, SLOPE, mirrored), SMOOTHING, mirrored).values,
    pass(pass(plane, SMOOTHING, mirrored), SLOPE, mirrored).values,
  ];
}

/** The root mean square of the two gradients. */
export function sobel(plane: Plane): Plane {
  const [values, downwards] = gradients(plane);
  for (let at = 0; at < values.length; at++) {
    values[at] = Math.sqrt((values[at] * values[at] + downwards[at] * downwards[at]) / 2);
  }
  return { ...plane, values };
}

/** For a bandwidth of one octave. */
const GABOR_SPREAD = (3 / Math.PI) * Math.sqrt(Math.LN2 / 2);

/** A round Gabor kernel is the product of a complex wave along each axis: `[real, imaginary]`. */
export function gaborFactors(frequency: number, angle: number): [Kernel, Kernel][] {
  const sigma = GABOR_SPREAD / frequency;
  const direction = [Math.cos(angle), Math.sin(angle)];
  const reach = Math.ceil(Math.max(1, ...direction.map((part) => Math.abs(3 * sigma * part))));
  const envelope = bell(sigma, reach).map((tap) => tap / (Math.sqrt(2 * Math.PI) * sigma));
  return direction.map((part) => {
    const wave = (shape: (phase: number) => number) =>
      envelope.map((tap, at) => tap * shape(2 * Math.PI * frequency * part * at));
    return [
      { taps: wave(Math.cos), sign: 1 },
      { taps: wave(Math.sin), sign: -1 },
    ];
  });
}

/**
 * The magnitudes of the responses to a wave of `frequency` cycles a pixel, `angle` from the x axis,
 * and to its mirror image, which is made of the same four products.
 */
export function gaborPair(plane: Plane, frequency: number, angle: number): [Plane, Plane] {
  const [alongX, alongY] = gaborFactors(frequency, angle);
  const none = new Float32Array(plane.values.length);
  // Along an axis, the other factor has no imaginary part.
  const matters = ({ taps }: Kernel) => taps.some((tap) => Math.abs(tap) > 1e-12);
  const [[realReal, realImaginary], [imaginaryReal, imaginaryImaginary]] = alongX.map((first) => {
    const half = matters(first) && pass(plane, first, mirrored);
    return alongY.map((second) =>
      half && matters(second) ? pass(half, second, mirrored).values : none,
    );
  });
  const magnitude = (sign: number): Plane => {
    const values = new Float32Array(none.length);
    for (let at = 0; at < values.length; at++) {
      const real = realReal[at] - sign * imaginaryImaginary[at];
      const imaginary = realImaginary[at] + sign * imaginaryReal[at];
      values[at] = Math.sqrt(real * real + imaginary * imaginary);
    }
    return { ...plane, values };
  };
  const own = magnitude(1);
  return [own, imaginaryImaginary === none ? own : magnitude(-1)];
}
