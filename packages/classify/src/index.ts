export {
  type DocumentMetrics,
  DocumentModel,
  type DocumentModelOptions,
  type DocumentSelection,
} from "./documents/document-model.js";
export type { Document, DocumentTag, DocumentType, Segment } from "./documents/format.js";
export type { WordWeight } from "./explanation.js";
export type { Input } from "./inputs.js";
export { type AnyModel, loadModel } from "./load-model.js";
export type { Detailed, Selection } from "./model.js";
export {
  MultiLabelClassifier,
  type MultiLabelOptions,
  type MultiLabelPrediction,
} from "./multi-label-classifier.js";
export type { LoadOptions, Method, PredictOptions } from "./options.js";
export type { SelectOptions } from "./selection/select.js";
export type { Standing, TrainingSummary } from "./summary.js";
export { type Prediction, TextClassifier, type TextClassifierOptions } from "./text-classifier.js";
export {
  TextRegressor,
  type TextRegressorOptions,
  type ValuePrediction,
} from "./text-regressor.js";
