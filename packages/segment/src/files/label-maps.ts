import { GlossaError } from "@glossa/core";
import { type ImageClass, isVoidName, VOID } from "./classes.js";
import { checkSize, openFile, type Size, unreadable } from "./images.js";

/** The index of each pixel's class, row by row; 255 is void. */
export interface LabelMap extends Size {
  labels: Uint8Array;
}

/** A path, the bytes of a PNG, TIFF or lossless WebP file, or a decoded map. */
export type LabelSource = string | Uint8Array | LabelMap;

const hex = (color: number) => `#${color.toString(16).padStart(6, "0")}`;

/** The colours of a PNG's palette. Decoders apply it, but here the indices are what counts. */
function paletteOf(png: Buffer): number[] {
  for (let at = 8; at + 8 <= png.length; at += 12 + png.readUInt32BE(at)) {
    if (png.toString("latin1", at + 4, at + 8) !== "PLTE") continue;
    const length = Math.floor(png.readUInt32BE(at) / 3);
    return Array.from({ length }, (_, entry) => png.readUIntBE(at + 8 + 3 * entry, 3));
  }
  return [];
}

/** Each pixel as a grey value or as `0xrrggbb`, and -1 where it is transparent. */
async function decodeValues(source: string | Uint8Array, file: string) {
  const { decoder, metadata, bytes } = await openFile(source, file, { ignoreIcc: true });
  if (metadata.format === "jpeg") {
    throw new GlossaError("INVALID_LABELS", "JPEG blurs the values of a label map.", {
      file,
      remedy: "Export the map again, as PNG.",
    });
  }
  const isWide = metadata.depth === "ushort";
  const { data, info } = await decoder
    .toColourspace(isWide ? "rgb16" : "srgb")
    .raw({ depth: isWide ? "ushort" : "uchar" })
    .toBuffer({ resolveWithObject: true });
  const samples = isWide ? new Uint16Array(data.buffer, data.byteOffset, data.length / 2) : data;
  const { width, height, channels } = info;
  const values = new Int32Array(width * height);
  const shift = isWide ? 8 : 0;
  let isGrey = true;
  for (let at = 0, from = 0; at < values.length; at++, from += channels) {
    if (channels === 4 && samples[from + 3] === 0) values[at] = -1;
    else {
      const red = samples[from];
      isGrey &&= red === samples[from + 1] && red === samples[from + 2];
      values[at] =
        ((red >> shift) << 16) | ((samples[from + 1] >> shift) << 8) | (samples[from + 2] >> shift);
    }
  }
  const { bitsPerSample: bits = 8, isPalette } = metadata;
  // Greys of under 8 bits are stretched to 0..255 when they are decoded.
  const step = !isPalette && bits < 8 ? 255 / (2 ** bits - 1) : 1;
  const greyAt = (at: number) => samples[at * channels] / step;
  const palette = isPalette && metadata.format === "png" ? paletteOf(bytes) : [];
  return { width, height, values, palette, greyAt: isGrey ? greyAt : undefined };
}

async function decodeLabels(
  source: string | Uint8Array,
  file: string,
  classes: readonly ImageClass[],
): Promise<{ indices: Int32Array } & Size> {
  const { values, palette, greyAt, ...size } = await decodeValues(source, file);
  const colors = new Map(
    classes.flatMap(({ color }, at) => (color ? [[Number.parseInt(color.slice(1), 16), at]] : [])),
  );
  const isColored = colors.size > 0;
  // Black and white are what tools leave unpainted pixels as.
  for (const blank of isColored ? [0, 0xffffff] : [])
    if (!colors.has(blank)) colors.set(blank, VOID);
  const unknown = values.findIndex((value) => value >= 0 && !colors.has(value));
  const indexed = (value: number) => value === 0xffffff || (value & 0xff) < classes.length;
  // A map of indices may happen to hold only black and white.
  const mayBeIndices =
    greyAt &&
    values.every(indexed) &&
    !classes.some(({ color }) => color === "#000000" || color === "#ffffff");
  if (unknown < 0 && !mayBeIndices)
    return { ...size, indices: values.map((value) => colors.get(value) ?? VOID) };
  // Optimisers turn greys into a palette of any order, so there the greys are the indices.
  const isIndexed = palette.some((color) => color !== (color & 0xff) * 0x010101);
  if (greyAt && !isIndexed) {
    return { ...size, indices: values.map((value, at) => (value < 0 ? VOID : greyAt(at))) };
  }
  if (isIndexed && !isColored) {
    const entries = new Map(palette.map((color) => [color, palette.indexOf(color)]));
    return { ...size, indices: values.map((value) => entries.get(value) ?? VOID) };
  }
  const at = isColored
    ? unknown
    : Math.max(
        0,
        values.findIndex((value) => value > 0),
      );
  const problem = `No class has the colour ${hex(values[at])}, at ${placeOf(at, size)}.`;
  const remedy = isColored
    ? "List it, or save the map without smoothing or lossy compression."
    : 'Give each class its colour, as in "road 128 64 128".';
  throw new GlossaError("INVALID_LABELS", problem, { file, remedy });
}

const placeOf = (at: number, { width }: Size) => `x ${at % width}, y ${Math.floor(at / width)}`;

/** Reads indices or colours. Pixels that are transparent, or of a void class, become 255. */
export async function readLabelMap(
  source: LabelSource,
  file: string,
  classes: readonly ImageClass[],
): Promise<LabelMap> {
  const isFile = typeof source === "string" || source instanceof Uint8Array;
  const { width, height, indices }: { indices: ArrayLike<number> } & Size = isFile
    ? await decodeLabels(source, file, classes).catch((thrown) => {
        throw unreadable(file, thrown);
      })
    : { ...source, indices: source?.labels };
  checkSize({ width, height }, file);
  if (indices?.length !== width * height) {
    const problem = `Its labels must be one for each of ${width} × ${height} pixels.`;
    throw new GlossaError("INVALID_INPUT", problem, { file });
  }
  const meanings = classes.map(({ name }, at) => (isVoidName(name) ? VOID : at));
  const labels = new Uint8Array(indices.length);
  for (let at = 0; at < labels.length; at++) {
    const index = indices[at];
    const label = index === VOID || index === 0xffff ? VOID : meanings[index];
    if (label === undefined) {
      const problem = `The value ${index}, at ${placeOf(at, { width, height })}, is no class.`;
      const remedy = `The classes run from 0 to ${classes.length - 1}, and 255 is void.`;
      throw new GlossaError("INVALID_LABELS", problem, { file, remedy });
    }
    labels[at] = label;
  }
  return { width, height, labels };
}

export function requireSameSize(map: Size, image: Size, file: string, imageFile: string): void {
  if (map.width === image.width && map.height === image.height) return;
  const problem = `The label map is ${map.width} × ${map.height}, but ${imageFile} is ${image.width} × ${image.height}.`;
  const isTurned = map.width === image.height && map.height === image.width;
  const remedy = isTurned
    ? "Photos are turned upright by their EXIF tag; turn the map too."
    : undefined;
  throw new GlossaError("SIZE_MISMATCH", problem, { file, remedy });
}

/** Scales a map by nearest neighbour. */
export function resizeLabels(map: LabelMap, { width, height }: Size): LabelMap {
  if (width === map.width && height === map.height) return map;
  const labels = new Uint8Array(width * height);
  const columns = new Int32Array(width).map((_, x) => ((x + 0.5) * map.width) / width);
  for (let y = 0; y < height; y++) {
    const row = Math.floor(((y + 0.5) * map.height) / height) * map.width;
    for (let x = 0; x < width; x++) labels[y * width + x] = map.labels[row + columns[x]];
  }
  return { width, height, labels };
}
