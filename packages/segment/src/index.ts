export { compareLabellers, type LabellerComparison } from "./comparison.js";
export {
  type FeatureOptions,
  featureBlocks,
  type RegionFeatures,
  regionFeatures,
} from "./features/blocks.js";
export type { FeatureBlock, Scene } from "./features/scene.js";
export type { ImageClass } from "./files/classes.js";
export { type LabelledImage, listImages, readLabelledImages } from "./files/folders.js";
export { type ImageSource, type Pixels, readImage } from "./files/images.js";
export type { LabelMap } from "./files/label-maps.js";
export { ImageLabeller } from "./image-labeller.js";
export {
  computePriors,
  type LocationPriors,
  smoothPriors,
  voteByPriors,
} from "./learning/location-priors.js";
export type { EvaluateOptions, LoadOptions, ModelOptions, TrainOptions } from "./options.js";
export { encodeLabelMap, encodeOverlay, paintRegions } from "./painting.js";
export {
  type Channel,
  type ChannelOptions,
  listChannels,
  normalizeChannel,
} from "./vision/channels.js";
export { colorPlanes, type Plane } from "./vision/colors.js";
export {
  type Regions,
  regionMeans,
  type SuperpixelOptions,
  superpixels,
} from "./vision/regions.js";
