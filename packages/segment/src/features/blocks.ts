import { GlossaError, parseOptions } from "@glossa/core";
import * as v from "valibot";
import type { Pixels } from "../files/images.js";
import { type ChannelOptions, channelBank, channelSchema } from "../vision/channels.js";
import { type Regions, type SuperpixelOptions, superpixelSchema } from "../vision/regions.js";
import { position, shape } from "./geometry.js";
import { intensity } from "./intensity.js";
import { type FeatureBlock, type Scene, sceneOf } from "./scene.js";
import { surroundings } from "./surroundings.js";
import { texture } from "./texture.js";

const BLOCKS = { intensity, shape, position, texture, surroundings };
export type BlockName = keyof typeof BLOCKS;

/** The names of the built-in blocks. */
export const featureBlocks = Object.freeze(Object.keys(BLOCKS) as BlockName[]);

export interface FeatureOptions {
  superpixels?: SuperpixelOptions;
  channels?: ChannelOptions;
  /** Built-in blocks by name, and your own. Default: all the built-in ones. */
  blocks?: readonly (BlockName | FeatureBlock)[];
}

export interface RegionFeatures {
  regions: Regions;
  /** Each is `block: feature`. */
  names: string[];
  /** `[regions, names]` */
  values: Float32Array;
}

export const customBlock = v.custom<FeatureBlock>(
  (block) => typeof Object(block).name === "string" && typeof Object(block).extract === "function",
  "must be { name, extract }",
);
export const blockName = (block: string | FeatureBlock) =>
  typeof block === "string" ? block : block.name;

export const featureEntries = {
  superpixels: v.optional(superpixelSchema, {}),
  channels: v.optional(channelSchema, {}),
  blocks: v.optional(
    v.pipe(
      v.array(
        v.union(
          [v.picklist(featureBlocks), customBlock],
          `must be ${featureBlocks.join(", ")} or { name, extract }`,
        ),
      ),
      v.nonEmpty("must hold at least one block"),
      v.check(
        (all) => new Set(all.map(blockName)).size === all.length,
        "must have different names",
      ),
    ),
    () => [...featureBlocks],
  ),
};
const schema = v.strictObject(featureEntries);
export type FeatureSettings = v.InferOutput<typeof schema>;

/** Returns a function from RGB pixels to their regions' features. */
export function describer({ superpixels, channels, blocks }: FeatureSettings) {
  const usesChannels = blocks.some((block) => block === "texture" || typeof block !== "string");
  const filter = usesChannels ? channelBank(channels) : () => new Map();
  return (pixels: Pixels): RegionFeatures & { scene: Scene } => {
    const scene = sceneOf(pixels, superpixels, filter);
    const { regions } = scene;
    const columns = blocks.flatMap((block) =>
      Object.entries(typeof block === "string" ? BLOCKS[block](scene) : block.extract(scene)).map(
        ([name, own]) => ({ name: `${blockName(block)}: ${name}`, own }),
      ),
    );
    const values = new Float32Array(regions.count * columns.length);
    for (const [column, { name, own }] of columns.entries()) {
      for (let id = 0, at = column; id < regions.count; id++, at += columns.length) {
        values[at] = own?.[id];
        if (Number.isFinite(values[at]) && own.length === regions.count) continue;
        const problem = `The feature "${name}" needs a finite number for each of ${regions.count} regions.`;
        throw new GlossaError("INVALID_INPUT", problem);
      }
    }
    return { scene, regions, names: columns.map(({ name }) => name), values };
  };
}

/** Cuts RGB pixels into superpixels, and describes each by a flat row of features. */
export function regionFeatures(image: Pixels, options: FeatureOptions = {}): RegionFeatures {
  const { regions, names, values } = describer(parseOptions(schema, options))(image);
  return { regions, names, values };
}
