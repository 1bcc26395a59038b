export { actionAgent } from "./actions/action-agent.js";
export { ActionModel } from "./actions/action-model.js";
export type { ActionAgentOptions } from "./actions/agent-options.js";
export { formatActionLog } from "./actions/format.js";
export { type ActionFunction, actionFunction, type ParameterType } from "./actions/functions.js";
export type { ActionTrainOptions } from "./actions/options.js";
export type { ActionPredictor, Choice, Proposal } from "./actions/predictor.js";
export type { ActionAgent } from "./actions/runtime.js";
export type { ActionMetrics, ActionPrediction, ActionScore } from "./actions/scoring.js";
export type { ActionSummary } from "./actions/storage.js";
export type { ActOptions, Agent } from "./agent.js";
export type { DialogueFormat } from "./data/formats.js";
export { readDatabases } from "./data/multiwoz.js";
export {
  type DialogueData,
  type ReadDialoguesOptions,
  readDialogues,
} from "./data/read-dialogues.js";
export type { Action, Dialogue, Hypothesis, Message, Turn } from "./dialogue.js";
export type { ReplyTurn } from "./evaluation.js";
export { FixedModel, type FixedOptions } from "./fixed-model.js";
export { GenerativeModel } from "./generative/generative-model.js";
export type { GenerativeSummary } from "./generative/learning.js";
export type {
  GenerativeAgentOptions,
  GenerativeOptions,
  ReplyOptions,
} from "./generative/options.js";
export {
  mentionedItems,
  type Recommendation,
  type Recommender,
} from "./generative/recommender.js";
export { History, type HistoryOptions, type HistoryWindow } from "./history.js";
export {
  type AbstractionOptions,
  abstractActs,
  instantiateActs,
} from "./hypotheses/abstraction.js";
export { type DialogueAct, formatActs, parseActs } from "./hypotheses/acts.js";
export type { Combine, PruneOptions } from "./hypotheses/combine.js";
export { ConfusionNetwork, type Fact } from "./hypotheses/confusion-network.js";
export { logDomain } from "./hypotheses/log-domain.js";
export { NBestList } from "./hypotheses/n-best.js";
export { type DialogueModel, loadDialogueModel } from "./load-model.js";
export type { ConversationOptions, LoadOptions, RetrievalOptions } from "./retrieval/options.js";
export type { RankedReply } from "./retrieval/repertoire.js";
export { RetrievalModel } from "./retrieval/retrieval-model.js";
export type { RetrievalSummary } from "./retrieval/training.js";
export { type Answer, mixTasks, Teacher, type TeacherOptions } from "./teachers.js";
export { type MultiPartyOptions, MultiPartyWorld, speakWhen } from "./worlds/multi-party.js";
export { runTasks, type Student, type TaskOptions } from "./worlds/tasks.js";
export {
  type ConverseOptions,
  converse,
  interact,
  type SelfChatOptions,
  selfChat,
} from "./worlds/turns.js";
