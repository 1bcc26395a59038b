import { join } from "node:path";
import { GlossaError, option, parseOptions, requireTexts, type Supervision } from "@glossa/core";
import type { DeviceInfo } from "@glossa/tensors";
import * as v from "valibot";
import { INVALID, readSettings } from "./checkpoint.js";
import { defaultEncoder, Encoder, type EncoderOptions, type Tokenized } from "./encoder.js";
import { sentenceFiles } from "./sentence-files.js";
import { readSentenceModules, type SentenceModule } from "./sentence-modules.js";

const settingsSchema = v.object({
  prompts: v.nullish(v.record(v.string(), v.nullable(v.string())), {}),
  default_prompt_name: v.nullish(v.string()),
  truncate_dim: v.nullish(option.wholeNumber(1)),
});
const embedSchema = v.strictObject(option.supervision);

/** Sentence embeddings (Reimers and Gurevych, 2019), pooled and normalised as the model's files say. */
export class SentenceEncoder {
  private constructor(
    private readonly encoder: Encoder,
    private readonly modules: SentenceModule[],
    private readonly prompt: string,
    /** The length of an embedding. */
    readonly dimensions: number,
  ) {}

  /** Loads a folder or hub name. Default: `GLOSSA_ENCODER`, else all-MiniLM-L6-v2. */
  static load(
    nameOrFolder = defaultEncoder(),
    options: EncoderOptions = {},
  ): Promise<SentenceEncoder> {
    return Encoder.open(nameOrFolder, options, async (encoder) => {
      const file = join(encoder.folder, "config_sentence_transformers.json");
      const settings = await readSettings(file, settingsSchema, encoder.key);
      const { prompts, default_prompt_name: name, truncate_dim: most } = settings;
      if (name && !Object.hasOwn(prompts, name)) {
        throw new GlossaError(INVALID, `The default prompt "${name}" is not defined.`, { file });
      }
      const prompt = (name && prompts[name]) || "";
      const modules = await readSentenceModules(encoder, prompt !== "");
      const { width } = modules[modules.length - 1];
      return new SentenceEncoder(encoder, modules, prompt, Math.min(width, most ?? width));
    });
  }

  /** Tokens read of each text. */
  get maxLength(): number {
    return this.encoder.text.maxLength;
  }

  get device(): DeviceInfo {
    return this.encoder.parameters.device;
  }

  /** One vector per text, in order. */
  async embed(texts: readonly string[], options: Supervision = {}): Promise<Float32Array[]> {
    requireTexts(texts);
    const { dimensions, encoder, modules, prompt } = this;
    const { width } = modules[modules.length - 1];
    const forward = (part: readonly Tokenized[]) => {
      const { states, offsets } = encoder.forward(part, { training: false });
      return modules.reduce((input, module) => module.apply(input, offsets), states);
    };
    const prompted = prompt ? texts.map((text) => prompt + text) : texts;
    const head = { stage: "Embedding", width, forward };
    const rows = await encoder.map(prompted, head, parseOptions(embedSchema, options));
    return texts.map((_, row) => rows.slice(row * width, row * width + dimensions));
  }

  /** Reads the encoder's files again, decrypted, for a model that keeps a copy in its own folder. */
  files(): Promise<Map<string, Uint8Array>> {
    return sentenceFiles(this.encoder.folder, this.encoder.key);
  }

  dispose(): void {
    this.encoder.dispose();
  }
}
