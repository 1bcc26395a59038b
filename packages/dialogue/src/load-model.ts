import { GlossaError, identifyModelFolder } from "@glossa/core";
import { ActionModel } from "./actions/action-model.js";
import { FixedModel } from "./fixed-model.js";
import { GenerativeModel } from "./generative/generative-model.js";
import type { LoadOptions } from "./retrieval/options.js";
import { RetrievalModel } from "./retrieval/retrieval-model.js";

/** Any model of this package; `kind` tells which. */
export type DialogueModel = RetrievalModel | FixedModel | GenerativeModel | ActionModel;

const LOADERS = new Map<
  string,
  { load(folder: string, options: LoadOptions): Promise<DialogueModel> }
>([
  ["dialogue-retrieval", RetrievalModel],
  ["dialogue-fixed", FixedModel],
  ["dialogue-generative", GenerativeModel],
  ["dialogue-action", ActionModel],
]);

/** Opens a dialogue model of whatever kind the folder holds. */
export async function loadDialogueModel(
  folder: string,
  options: LoadOptions = {},
): Promise<DialogueModel> {
  const { kind } = await identifyModelFolder(folder);
  const loader = LOADERS.get(kind);
  if (loader) return loader.load(folder, options);
  const problem = `The model is of the kind "${kind}", which holds no conversations.`;
  throw new GlossaError("MODEL_WRONG_KIND", problem, {
    file: folder,
    remedy: "Give a model that was trained on dialogues.",
  });
}
