export type { CalibrationBin } from "./calibration.js";
export { type ClassificationMetrics, ClassificationTally } from "./classification.js";
export { normalizedMutualInformation, topicCoherence } from "./clusters.js";
export type { ClassScores, Confusion } from "./confusion.js";
export { type MultiLabelMetrics, MultiLabelTally } from "./multi-label.js";
export { type RegressionMetrics, RegressionTally } from "./regression.js";
