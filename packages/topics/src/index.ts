export { englishWords } from "./languages.js";
export type {
  Embedder,
  LoadOptions,
  PredictOptions,
  SearchOptions,
  TrainOptions,
} from "./options.js";
export type { Topic } from "./search.js";
export { type TopicMetrics, TopicModel, type TopicPrediction } from "./topic-model.js";
