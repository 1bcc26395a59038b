export type { LabellingItem, LabellingState, ModelCard } from "./descriptions.js";
export type { LabellingOptions, ModelSource, ServeOptions } from "./options.js";
export { type Server, serve } from "./server.js";
