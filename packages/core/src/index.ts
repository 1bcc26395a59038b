export type { FolderKey } from "./byte-source.js";
export { type ErrorDetails, GlossaError, messageOf } from "./errors.js";
export { readJsonFile } from "./json-file.js";
export { encodeWithTensors, readWithTensors, type TensorSchemas } from "./json-with-tensors.js";
export { type CopyOptions, copyModelFolder } from "./model-copy.js";
export { checkModelDestination } from "./model-destination.js";
export { type ModelContents, saveModelFolder } from "./model-folder.js";
export {
  identifyModelFolder,
  type OpenedModel,
  openModelFolder,
  unlockFolder,
} from "./model-opening.js";
export { option, parseOptions, parseStored, requireTexts } from "./options.js";
export type { PassphraseOptions } from "./passphrase.js";
export {
  breathe,
  type Progress,
  type Supervision,
  throwIfAborted,
  type Warning,
} from "./progress.js";
export { Random } from "./random.js";
export { encodeSafetensors, readSafetensors, type StoredTensor } from "./safetensors.js";
export { readTextFile } from "./text-file.js";
