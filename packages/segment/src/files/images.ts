import { readFile, stat } from "node:fs/promises";
import { GlossaError, messageOf } from "@glossa/core";
import sharp, { type Metadata, type Sharp } from "sharp";

/** Decoded pixels, row by row, such as a canvas's `ImageData`. */
export interface Pixels {
  width: number;
  height: number;
  /** One to four bytes a pixel: grey, grey and alpha, RGB or RGBA. */
  data: Uint8Array | Uint8ClampedArray;
}

/** A path, the bytes of a PNG, JPEG, TIFF or WebP file, or decoded pixels. */
export type ImageSource = string | Uint8Array | Pixels;

export interface Size {
  width: number;
  height: number;
}

const MAX_PIXELS = 64_000_000;
const MAX_BYTES = 512 * 2 ** 20;
const FORMATS = ["png", "jpeg", "tiff", "webp"];
/** Other decoders are never run on a user's bytes: SVG, for one, can name further files. */
const SIGNATURE = /^(89504e47|ffd8ff|49492[ab]00|4d4d002[ab]|52494646.{8}57454250)/;

export const nameOf = (source: unknown, otherwise: string) =>
  typeof source === "string" ? source : otherwise;

export function checkSize({ width, height }: Size, file: string): void {
  if (![width, height].every((side) => Number.isInteger(side) && side > 0)) {
    const problem = "It must be a path, the bytes of a file, or { width, height, data }.";
    throw new GlossaError("INVALID_INPUT", problem, { file });
  }
  if (width * height <= MAX_PIXELS) return;
  const problem = `The image is ${width} × ${height}, and the limit is 64 million pixels.`;
  throw new GlossaError("IMAGE_TOO_LARGE", problem, { file, remedy: "Scale it down." });
}

export function unreadable(file: string, thrown: unknown): GlossaError {
  if (thrown instanceof GlossaError) return thrown;
  if (Object(thrown).code === "ENOENT") {
    return new GlossaError("FILE_NOT_FOUND", "There is no such file.", { file });
  }
  const problem = `The image cannot be read (${messageOf(thrown).split("\n")[0].trim()}).`;
  return new GlossaError("IMAGE_UNREADABLE", problem, { file, cause: thrown });
}

/** Checks a file's format and size from its header, before any pixel is decoded. */
export async function openFile(
  source: string | Uint8Array,
  file: string,
  options: { ignoreIcc?: boolean } = {},
): Promise<{ decoder: Sharp; metadata: Metadata; bytes: Buffer }> {
  if (typeof source === "string" && (await stat(source)).size > MAX_BYTES) {
    throw new GlossaError("FILE_TOO_LARGE", "The limit for an image is 512 MiB.", { file });
  }
  const bytes =
    typeof source === "string"
      ? await readFile(source)
      : Buffer.from(source.buffer, source.byteOffset, source.length);
  if (!SIGNATURE.test(bytes.toString("hex", 0, 12))) {
    const problem = `The file is ${bytes.length === 0 ? "empty" : `not in a format that is read (${FORMATS.join(", ")})`}.`;
    throw new GlossaError("IMAGE_UNREADABLE", problem, { file });
  }
  // Cameras write harmless faults, which are only warnings; a file that is cut short still fails.
  const decoder = sharp(bytes, { ...options, limitInputPixels: false, failOn: "error" });
  const metadata = await decoder.metadata();
  checkSize(metadata, file);
  return { decoder: decoder.autoOrient(), metadata, bytes };
}

async function open(source: ImageSource, file: string): Promise<{ decoder: Sharp; size: Size }> {
  if (typeof source === "string" || source instanceof Uint8Array) {
    const { decoder, metadata } = await openFile(source, file);
    return { decoder, size: metadata.autoOrient };
  }
  const { width, height, data }: Pixels = Object(source);
  checkSize({ width, height }, file);
  const isBytes = data instanceof Uint8Array || data instanceof Uint8ClampedArray;
  const channels = ([1, 2, 3, 4] as const).find((own) => own * width * height === data?.length);
  if (!isBytes || !channels) {
    const problem = `Its data must be one to four bytes for each of ${width} × ${height} pixels.`;
    throw new GlossaError("INVALID_INPUT", problem, { file });
  }
  return { decoder: sharp(data, { raw: { width, height, channels } }), size: { width, height } };
}

/** The size of an image once it is upright. */
export async function sizeOf(source: ImageSource, file: string): Promise<Size> {
  try {
    return (await open(source, file)).size;
  } catch (thrown) {
    throw unreadable(file, thrown);
  }
}

export function scaledTo({ width, height }: Size, longSide: number): Size {
  const scaled = (side: number) =>
    Math.max(1, Math.round((side * longSide) / Math.max(width, height)));
  return { width: scaled(width), height: scaled(height) };
}

/** `pixels` are RGB, scaled so that the longer side is `longSide`; `original` is the upright size. */
export async function decodeImage(source: ImageSource, file: string, longSide?: number) {
  try {
    const { decoder, size: original } = await open(source, file);
    const { width, height } = longSide ? scaledTo(original, longSide) : original;
    const data = await decoder
      .flatten({ background: "#fff" })
      .resize(width, height, { fit: "fill" })
      .toColourspace("srgb")
      .raw({ depth: "uchar" })
      .toBuffer();
    return { pixels: { width, height, data } satisfies Pixels, original };
  } catch (thrown) {
    throw unreadable(file, thrown);
  }
}

/** Gives 8-bit RGB, turned upright by its EXIF orientation, with white behind any transparency. */
export async function readImage(source: ImageSource): Promise<Pixels> {
  return (await decodeImage(source, nameOf(source, "The image"))).pixels;
}

export function encodeImage({ width, height, data }: Pixels, format: "png" | "jpeg") {
  const isGrey = data.length === width * height;
  return sharp(data, { raw: { width, height, channels: isGrey ? 1 : 3 } })
    .toColourspace(isGrey ? "b-w" : "srgb")
    .toFormat(format)
    .toBuffer();
}
