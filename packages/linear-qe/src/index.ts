export { deriveTags } from "./edits.js";
export type { QualityMetrics, TagMetrics } from "./evaluation.js";
export { readSegments, type SegmentFileOptions } from "./files.js";
export type { LoadOptions, PredictOptions, TrainOptions } from "./options.js";
export type { QualityPrediction } from "./prediction.js";
export { QualityEstimator } from "./quality-estimator.js";
export { type Review, reviewReport } from "./report.js";
export type { LabelledSegment, Segment, Tag } from "./segment.js";
