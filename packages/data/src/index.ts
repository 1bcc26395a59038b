export {
  type Bucketing,
  bucketByLength,
  filterByLength,
  type LengthFilter,
  shuffle,
} from "./batching.js";
export { type Dataset, readDataset, readExamples } from "./dataset.js";
export {
  type Example,
  labelKey,
  type MultiLabelExample,
  type RegressionExample,
} from "./labels.js";
export { type LossMaskOptions, lossMask } from "./loss-mask.js";
export { readDocuments, readTexts } from "./read.js";
export { readLines } from "./read-lines.js";
export { readRecords } from "./read-records.js";
export { formatSheet } from "./sheet.js";
export type { DatasetOptions, Format, ReadOptions, Task } from "./source.js";
export { findConflicts, stratifiedFolds, stratifiedSplit } from "./splits.js";
export { type ArffOptions, readArff, writeArff } from "./tables/arff-files.js";
export type { Attribute } from "./tables/attributes.js";
export { DataTable, type TableRecord, type TableValue } from "./tables/data-table.js";
export {
  readTranslations,
  type Translation,
  type TranslationOptions,
} from "./translations/read.js";
