import { existsSync } from "node:fs";
import { readdir } from "node:fs/promises";
import { join, parse } from "node:path";
import { GlossaError, option, parseOptions, type Supervision } from "@glossa/core";
import * as v from "valibot";
import { type ImageClass, readClasses } from "./classes.js";
import type { ImageSource } from "./images.js";
import type { LabelSource } from "./label-maps.js";

/** A photo, and a map of its classes of the same size. */
export interface LabelledImage {
  image: ImageSource;
  labels: LabelSource;
}

type Warn = Pick<Supervision, "onWarning">;

const IMAGE = /\.(png|jpe?g|jfif|tiff?|webp)$/i;
const CLUTTER = /^\.|^thumbs\.db$|^desktop\.ini$|\.(txt|md|json|xml|xmp)$/i;
const LABEL_SUFFIX = /[_-](l|labels?|mask|gt)$/i;

const stemOf = (path: string) => parse(path).name.normalize();
const listed = (paths: string[]) =>
  `${paths.slice(0, 3).join(", ")}${paths.length > 3 ? ` and ${paths.length - 3} more` : ""}`;

/** The images in a folder, in the order of their names. The path of a file gives that file. */
export async function listImages(path: string, options: Warn = {}): Promise<string[]> {
  const { onWarning } = parseOptions(v.strictObject(option.supervision), options);
  const names = await readdir(path).catch((cause) => {
    if (cause.code === "ENOTDIR" && existsSync(path)) return undefined;
    const [code, problem] = existsSync(path)
      ? ["FILE_UNREADABLE", `The folder cannot be read (${cause.code}).`]
      : ["FILE_NOT_FOUND", "There is no such file or folder."];
    throw new GlossaError(code, problem, { file: path, cause });
  });
  if (!names) return [path];
  const kept = names.filter((name) => !CLUTTER.test(name)).sort();
  const images = kept.filter((name) => IMAGE.test(name));
  if (images.length === 0) {
    throw new GlossaError("NO_EXAMPLES", "The folder has no PNG, JPEG, TIFF or WebP file.", {
      file: path,
    });
  }
  const others = kept.filter((name) => !IMAGE.test(name));
  if (others.length > 0) {
    const message = `${path}: left out, as not PNG, JPEG, TIFF or WebP: ${listed(others)}.`;
    onWarning?.({ code: "FILES_SKIPPED", message });
  }
  const paths = images.map((name) => join(path, name));
  const seen = new Map<string, string>();
  for (const file of paths) {
    const twin = seen.get(stemOf(file));
    if (twin) {
      const problem = `It has the base name of ${twin}, so the two would share a label map.`;
      throw new GlossaError("DUPLICATE_NAME", problem, { file, remedy: "Rename one." });
    }
    seen.set(stemOf(file), file);
  }
  return paths;
}

/**
 * Pairs the files of a folder's `images` and `labels` by base name. The classes are those of the
 * file `classes`, or else of a `classes.txt` in the folder or beside it, if there is one.
 */
export async function readLabelledImages(
  folder: string,
  options: Warn & { classes?: string } = {},
): Promise<{ examples: LabelledImage[]; classes: ImageClass[] | undefined }> {
  const schema = v.strictObject({ classes: v.optional(v.string()), ...option.supervision });
  const { classes: named, onWarning } = parseOptions(schema, options);
  const missing = ["images", "labels"].find((part) => !existsSync(join(folder, part)));
  if (missing) {
    const problem = existsSync(folder)
      ? `It has no folder "${missing}".`
      : "There is no such folder.";
    const remedy = "It needs photos in images/, and label maps of the same base names in labels/.";
    throw new GlossaError("FILE_NOT_FOUND", problem, { file: folder, remedy });
  }
  const images = await listImages(join(folder, "images"), { onWarning });
  const stems = new Set(images.map(stemOf));
  const maps = new Map<string, string>();
  for (const file of await listImages(join(folder, "labels"), { onWarning })) {
    const stem = stems.has(stemOf(file)) ? stemOf(file) : stemOf(file).replace(LABEL_SUFFIX, "");
    if (!stems.has(stem) || maps.has(stem)) {
      const problem = `This label map has no image${maps.has(stem) ? " of its own" : ""}.`;
      throw new GlossaError("FILE_NOT_FOUND", problem, { file });
    }
    maps.set(stem, file);
  }
  const bare = images.filter((image) => !maps.has(stemOf(image)));
  if (bare.length > 0) {
    const message = `Left out, for want of a label map: ${listed(bare)}.`;
    onWarning?.({ code: "LABELS_MISSING", message });
  }
  const examples = images.flatMap((image) => {
    const labels = maps.get(stemOf(image));
    return labels ? { image, labels } : [];
  });
  const file = named ?? [".", ".."].map((up) => join(folder, up, "classes.txt")).find(existsSync);
  return { examples, classes: file === undefined ? undefined : await readClasses(file) };
}
