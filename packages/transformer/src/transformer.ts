import { GlossaError, type PassphraseOptions, parseOptions, saveModelFolder } from "@glossa/core";
import { type Parameters, type Pass, type Tensor, tf } from "@glossa/tensors";
import { Tokenizer } from "@glossa/tokenize";
import * as v from "valibot";
import { type Blueprint, blueprintOf } from "./architectures/blueprint.js";
import { storedName, withoutPrefix } from "./architectures/weight-names.js";
import type { Sequences, Trace } from "./components/block.js";
import { classHead, languageHead } from "./components/heads.js";
import type { Settings } from "./components/settings.js";
import { type Decoder, startDecoding } from "./generation/cached-decoding.js";
import type { Generative, Prompt } from "./generation/decoding.js";
import { type GeneratedToken, generate, stream } from "./generation/generate.js";
import type { GenerateOptions, StreamOptions } from "./generation/options.js";
import type { Generation } from "./generation/search.js";
import { type Components, labelEntries, type Network } from "./network.js";
import {
  type Checkpoint,
  type CheckpointOptions,
  checkpointOptions,
  FORMAT,
  findCheckpoint,
  fitting,
  withNetwork,
} from "./open-checkpoint.js";
import { POOLING_MARK } from "./pooling-layer.js";
import { packTokens, type TokenSequence } from "./token-batch.js";

export interface TransformerOptions extends CheckpointOptions {
  /**
   * Whether there is a head that predicts tokens: masked ones or, in a causal model, the next.
   * Default: if the model is causal and has no labels, or the checkpoint has such a head.
   */
  languageHead?: boolean;
  /** The labels of a classification head; `[]` for none. Default: the checkpoint's. */
  labels?: readonly string[];
  /** Default: the checkpoint's, if it has one. */
  tokenizer?: Tokenizer;
}

const schema = v.strictObject({
  ...checkpointOptions,
  languageHead: v.optional(v.boolean()),
  labels: v.optional(v.array(v.string())),
  tokenizer: v.optional(
    v.custom<Tokenizer>((value) => "encode" in Object(value), "must be a Tokenizer"),
  ),
});

async function tokenizerIfAny({ folder, key }: Checkpoint): Promise<Tokenizer | undefined> {
  try {
    return await Tokenizer.load(folder, { passphrase: key });
  } catch (error) {
    if (error instanceof GlossaError && error.code === "TOKENIZER_NOT_FOUND") return undefined;
    throw error;
  }
}

/** The labels of the checkpoint's classification head; none if it has none. */
function storedLabels(network: Network, has: (path: string) => number[] | undefined): string[] {
  const { architectures, id2label, [POOLING_MARK]: pooled } = network.blueprint.config;
  // Heads for tokens or for multiple choice have weights of the same name.
  const isClassifier = architectures?.some((name) => name.endsWith("ForSequenceClassification"));
  const [length] = (isClassifier && !pooled && has("classHead.output.weight")) || [0];
  return Array.from({ length }, (_, at) => String(id2label?.[at] ?? `LABEL_${at}`));
}

function classNames({ className, settings }: Blueprint, language: boolean, labels: boolean) {
  const suffixes = [
    ...(labels ? ["ForSequenceClassification"] : []),
    ...(language ? [settings.causal ? "LMHeadModel" : "ForMaskedLM"] : []),
  ];
  return (suffixes.length > 0 ? suffixes : ["Model"]).map((suffix) => className + suffix);
}

/** A Hugging Face model with its heads, to run and train on tensors. */
export class Transformer {
  /** Of the classification head; empty without one. */
  readonly labels: readonly string[];

  private readonly language?: ReturnType<typeof languageHead>;
  private readonly classes?: ReturnType<typeof classHead>;

  private constructor(
    private readonly network: Network,
    readonly tokenizer: Tokenizer | undefined,
    options: TransformerOptions,
  ) {
    const { blueprint } = network;
    const { names, settings } = blueprint;
    if (tokenizer) fitting(tokenizer, blueprint);
    const has = (path: string) =>
      network.stored(withoutPrefix(names, storedName(names, path)))?.shape;
    const stored = storedLabels(network, has);
    this.labels = Object.freeze([...(options.labels ?? stored)]);
    const hasLanguage = has("languageHead.dense.weight") !== undefined;
    const predictsNext =
      settings.causal &&
      (this.labels.length === 0 ||
        blueprint.config.architectures?.some((name) => /LMHead/.test(name)));

    if (options.languageHead ?? (hasLanguage || predictsNext)) {
      const scope = network.scope(hasLanguage ? undefined : []);
      const shape = { ...blueprint.languageHead, tokens: scope.at("embeddings", "tokens") };
      this.language = languageHead(scope.at("languageHead"), settings, shape);
    }
    if (this.labels.length > 0) {
      const isStored = JSON.stringify(this.labels) === JSON.stringify(stored);
      // Other labels need another output, but can keep the dense layer below it.
      const scope = network.scope(isStored ? undefined : [], isStored ? [] : ["classHead.output"]);
      const shape = { ...blueprint.classHead, classes: this.labels.length };
      this.classes = classHead(scope.at("classHead"), settings, shape);
    }
  }

  /** Loads a folder or a hub name. */
  static async load(nameOrFolder: string, options: TransformerOptions = {}): Promise<Transformer> {
    const settings = parseOptions(schema, options);
    const checkpoint = await findCheckpoint(nameOrFolder, settings);
    const tokenizer = Promise.resolve(settings.tokenizer ?? tokenizerIfAny(checkpoint));
    const build = (network: Network, found?: Tokenizer) =>
      new Transformer(network, found, settings);
    return withNetwork(checkpoint, settings, tokenizer, build);
  }

  /** A model with random weights, from the content of a `config.json`. */
  static async create(
    config: object,
    options: Omit<TransformerOptions, "passphrase"> = {},
  ): Promise<Transformer> {
    const settings = parseOptions(v.omit(schema, ["passphrase"]), options);
    const blueprint = blueprintOf(config, "config");
    const build = (network: Network) => new Transformer(network, settings.tokenizer, settings);
    return withNetwork({ blueprint }, settings, Promise.resolve(), build);
  }

  /** `load` and `create` for a model in which some parts are replaced. */
  static withComponents(components: Components): Pick<typeof Transformer, "load" | "create"> {
    return {
      load: (name, options) => Transformer.load(name, { ...options, components }),
      create: (config, options) => Transformer.create(config, { ...options, components }),
    };
  }

  get settings(): Settings {
    return { ...this.network.blueprint.settings };
  }

  /** Named as in the checkpoint, less the architecture's prefix, such as `bert.`. */
  get parameters(): Parameters {
    return this.network.parameters;
  }

  /** The final state of every token. The lists of `trace` are filled on the way. */
  forward(
    sequences: readonly TokenSequence[],
    pass: Pass = { training: false },
    trace?: Trace,
  ): Sequences {
    const batch = packTokens(sequences);
    const run = () => this.network.forward(batch, { pass, trace });
    return { states: trace ? run() : tf.tidy(run), offsets: batch.offsets };
  }

  /** `[rows, vocabulary]` for any rows of the final states, such as the masked ones. */
  tokenLogits(states: Tensor): Tensor {
    const head = this.requireHead(this.language, "languageHead");
    return tf.tidy(() => head(states));
  }

  /** `[sequences, labels]` */
  classLogits(sequences: Sequences, pass: Pass = { training: false }): Tensor {
    const head = this.requireHead(this.classes, "labels");
    return tf.tidy(() => head(sequences, pass));
  }

  /** Continues each prompt, with a causal model such as GPT-2. */
  async generate(prompts: readonly Prompt[], options?: GenerateOptions): Promise<Generation[]> {
    return generate(this.generative(), prompts, options);
  }

  /** Continues one prompt, a token at a time. */
  async *stream(prompt: Prompt, options?: StreamOptions): AsyncGenerator<GeneratedToken> {
    yield* stream(this.generative(), prompt, options);
  }

  /** The files that `save` writes, for a model that keeps this one in its own folder. */
  files(): Map<string, string | Uint8Array[]> {
    const { network, language, classes, labels } = this;
    const files = network.files(network.weights(Boolean(language ?? classes)), {
      architectures: classNames(network.blueprint, Boolean(language), Boolean(classes)),
      ...(classes ? labelEntries(labels) : { id2label: undefined, label2id: undefined }),
    });
    for (const [name, content] of this.tokenizer?.files() ?? []) files.set(name, content);
    return files;
  }

  /** Writes a model folder that Python's `transformers` opens too, unless it is encrypted. */
  async save(folder: string, options?: PassphraseOptions): Promise<void> {
    await saveModelFolder(folder, { ...FORMAT, settings: {}, files: this.files() }, options);
  }

  dispose(): void {
    this.network.dispose();
  }

  private generative(): Generative {
    const { network, tokenizer } = this;
    const { config, settings } = network.blueprint;
    if (!settings.causal) {
      const problem = `A model of the type "${config.model_type}" does not predict next tokens.`;
      throw new GlossaError("NOT_GENERATIVE", problem, { remedy: "Use one such as GPT-2." });
    }
    const decoder: Decoder = {
      device: network.parameters.device,
      settings,
      isSwapped: network.isSwapped,
      forward: (batch, _, cache) => network.forward(batch, { pass: { training: false }, cache }),
      logits: this.requireHead(this.language, "languageHead"),
    };
    // A config with a vocabulary of its own often keeps GPT-2's ids, which lie outside it.
    const isToken = (id: number) => id >= 0 && id < (settings.vocabularySize ?? 0);
    const firstKnown = (...choices: (number | number[] | null | undefined)[]) =>
      choices.map((ids) => [ids ?? []].flat().filter(isToken)).find((ids) => ids.length > 0) ?? [];
    return {
      tokenizer,
      startToken: firstKnown(config.bos_token_id, tokenizer?.specialIds.start).at(0),
      endTokens: firstKnown(config.eos_token_id, tokenizer?.specialIds.end),
      maxPositions: settings.maxPositions,
      start: (batch) => startDecoding(decoder, batch),
    };
  }

  private requireHead<Head>(head: Head | undefined, name: string): Head {
    this.network.requireAlive();
    if (head) return head;
    throw new GlossaError("NO_HEAD", "This model has no such head.", {
      remedy: `Load it with the option "${name}".`,
    });
  }
}
