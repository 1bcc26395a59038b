export { type BleuOptions, BleuTally } from "./bleu.js";
export type { CalibrationBin } from "./calibration.js";
export { type ClassificationMetrics, ClassificationTally } from "./classification.js";
export { normalizedMutualInformation, topicCoherence } from "./clusters.js";
export type { ClassScores, Confusion } from "./confusion.js";
export { type Metric, type MetricSummary, MetricTable, type TotalOptions } from "./metric-table.js";
export { type MultiLabelMetrics, MultiLabelTally } from "./multi-label.js";
export { exactMatch, hitsAtK, rouge, tokenAccuracy, unigramF1 } from "./overlap.js";
export { type RegressionMetrics, RegressionTally } from "./regression.js";
export {
  AverageMetric,
  MaxMetric,
  MinMetric,
  PerplexityMetric,
  RateMetric,
  SumMetric,
  TimerMetric,
} from "./running.js";
export { type SegmentationMetrics, segmentationMetrics } from "./segmentation.js";
