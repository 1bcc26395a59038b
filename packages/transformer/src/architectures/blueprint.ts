// From a `config.json` to the model that it describes.
import { GlossaError, messageOf, option, parseStored } from "@glossa/core";
import * as v from "valibot";
import { INVALID, UNSUPPORTED } from "../checkpoint.js";
import { complete, type Settings } from "../components/settings.js";
import { albert } from "./albert.js";
import type { Architecture, Description } from "./architecture.js";
import { bert } from "./bert.js";
import { distilbert } from "./distilbert.js";
import { gpt2 } from "./gpt2.js";
import { mpnet } from "./mpnet.js";
import { roberta, xlmRoberta } from "./roberta.js";

/** By `model_type`. */
const architectures = new Map<string, Architecture>(
  Object.entries({ bert, distilbert, roberta, "xlm-roberta": xlmRoberta, albert, mpnet, gpt2 }),
);

const commonSchema = v.looseObject({
  // The earliest BERT checkpoints do not state their type.
  model_type: v.optional(v.string(), "bert"),
  architectures: v.nullish(v.array(v.string())),
  id2label: v.nullish(v.record(v.string(), v.union([v.string(), v.number(), v.boolean()]))),
  bos_token_id: v.nullish(v.number()),
  eos_token_id: v.nullish(v.union([option.wholeNumber(0), v.array(option.wholeNumber(0))])),
  /** Ours: the parts that were swapped when the model was saved. */
  glossa_components: v.optional(v.array(v.string())),
});

/** All of a `config.json`, so that saving loses nothing. */
type Config = v.InferOutput<typeof commonSchema>;

export interface Blueprint extends Description {
  config: Config;
  settings: Settings;
}

export function blueprintOf(content: unknown, file: string): Blueprint {
  const source = { file, code: INVALID };
  const config = parseStored(commonSchema, content, source);
  const architecture = architectures.get(config.model_type);
  if (!architecture) {
    const known = [...architectures.keys()].join(", ");
    throw new GlossaError(
      UNSUPPORTED,
      `The architecture "${config.model_type}" is not supported.`,
      {
        file,
        remedy: `Use a model whose model_type is one of: ${known}.`,
      },
    );
  }
  const description = parseStored(architecture, config, source);
  try {
    return { ...description, config, settings: complete(description.settings) };
  } catch (cause) {
    throw new GlossaError(INVALID, messageOf(cause), { file, cause });
  }
}
