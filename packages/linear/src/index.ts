export {
  type BoostedTrees,
  type BoostingOptions,
  trainBoostedTrees,
  treeScores,
} from "./boosting.js";
export { fitTemperature, softmaxRows } from "./calibration.js";
export type { EvolutionProblem, EvolutionSettings, Evolved } from "./evolution/contract.js";
export { evolveWeights } from "./evolution/evolve.js";
export { weightedRows } from "./evolution/fitting.js";
export type { EvolutionState } from "./evolution/genetic.js";
export type { Split, TaughtRow } from "./evolution/lesson.js";
export { type Reliance, relianceOf } from "./evolution/vote.js";
export {
  type Comparison,
  type ComparisonOptions,
  compareModels,
  flattenSites,
  type LabelledSites,
  type Partition,
  restoreSites,
  type SiteLearner,
  siteBySite,
  siteConfusion,
} from "./experiments.js";
export {
  type FeatureSet,
  fitDictionary,
  joinColumns,
  joinFeatures,
  vectorizeFeatures,
} from "./features.js";
export {
  type KeywordModel,
  type KeywordOptions,
  keywordScores,
  keywordTable,
  trainKeywords,
} from "./keywords.js";
export { type KneserNeyCounts, KneserNeyModel, type KneserNeyOptions } from "./kneser-ney.js";
export { type MinimizeOptions, type Minimum, minimize, type Objective } from "./lbfgs.js";
export { bestClasses, createLearner, type Learner, oneVsRest } from "./learner.js";
export { decisionValues, featureBudget, type LinearModel } from "./linear-model.js";
export { type LogisticOptions, trainLogisticRegression } from "./logistic.js";
export { trainMajority } from "./majority.js";
export { PairIndex } from "./pair-index.js";
export type { SubspaceName } from "./representation/catalogue.js";
export type { CustomSubspace } from "./representation/custom.js";
export { Representation, type RepresentationOptions } from "./representation/representation.js";
export { type Scan, type ScanOptions, scanParameter } from "./scan.js";
export {
  type SgdClassifierOptions,
  type SgdRegressorOptions,
  trainSgdClassifier,
  trainSgdRegressor,
} from "./sgd.js";
export { SparseMatrix } from "./sparse-matrix.js";
export { storedTrees } from "./stored-trees.js";
export { type ChainDecoder, chainDecoder } from "./structured/chain.js";
export { LabelDictionary } from "./structured/dictionary.js";
export { FeatureRows } from "./structured/feature-rows.js";
export { type Graph, graphDecoder } from "./structured/graph.js";
export {
  type Costs,
  type Decoder,
  decodeWithCosts,
  type Structure,
  type StructuredExample,
  type StructuredModel,
  scoreParts,
} from "./structured/parts.js";
export {
  type StructuredOptions,
  type StructuredTraining,
  trainStructured,
} from "./structured/train.js";
export { type TruncatedSvd, truncatedSvd } from "./svd.js";
export {
  type LinearOutputsOptions,
  type LinearSvmOptions,
  trainLinearOutputs,
  trainLinearSvm,
} from "./svm.js";
export { type TfidfOptions, TfidfVectorizer } from "./tfidf.js";
export { findThreshold, type ThresholdPoint } from "./threshold.js";
export { topK } from "./top-k.js";
