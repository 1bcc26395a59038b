export { AutoMl, type AutoMlOptions, type SearchOptions } from "./auto-ml.js";
export { Cluster, type SharedModel, type StoredStudy } from "./cluster/cluster.js";
export { type JobRecord, runWorker, type WorkerOptions } from "./cluster/worker.js";
export { EvolvedModel } from "./evolved/evolved-model.js";
export type { EvolvedFindings } from "./evolved/findings.js";
export type { EvolvedLoadOptions, EvolvedModelOptions } from "./evolved/options.js";
export type { EvolvedExample, EvolvedPrediction } from "./evolved/target.js";
export { gridScript } from "./grid-script.js";
export type { TrialRecord } from "./history.js";
export type { Objective, OptimizeOptions } from "./optimize.js";
export {
  categorical,
  floatRange,
  intRange,
  type Params,
  type RangeOptions,
  type Space,
} from "./space.js";
export { openStudy, type Study, type Trial } from "./study.js";
export type { StudyOptions } from "./study-options.js";
export type { TableRows } from "./tables/channels.js";
export type { TableSummary } from "./tables/contents.js";
export type { PartJob, TrainedPart } from "./tables/parts.js";
export type { SplitModelOptions, TableModelOptions } from "./tables/plan.js";
export { SplitModel, TableModel } from "./tables/table-model.js";
export type { TableMetrics, TablePrediction } from "./tables/target.js";
