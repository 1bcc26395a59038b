import { join } from "node:path";
import {
  GlossaError,
  openModelFolder,
  option,
  type PassphraseOptions,
  parseOptions,
  parseStored,
  type Supervision,
  saveModelFolder,
  throwIfAborted,
} from "@glossa/core";
import * as v from "valibot";
import type { Agent } from "../agent.js";
import type { Dialogue } from "../dialogue.js";
import { replyTurns, scoreReplies } from "../evaluation.js";
import { replyLoss } from "./fitting.js";
import {
  exchangesOf,
  type GenerativeSummary,
  type Learned,
  learn,
  requireReplies,
  summarySchema,
} from "./learning.js";
import { restoreGenerator, storeNetwork } from "./networks.js";
import {
  agentSchema,
  type GenerativeAgentOptions,
  type GenerativeLoadOptions,
  type GenerativeOptions,
  loadSchema,
  type ReplyOptions,
  replySchema,
  trainSchema,
} from "./options.js";
import { generativeAgent, writeReplies } from "./replying.js";

const FORMAT = { kind: "dialogue-generative", formatVersion: 1 };

const storedSchema = v.object({
  summary: summarySchema,
  layout: v.object({
    window: option.wholeNumber(16),
    replyLength: option.wholeNumber(1),
    speakers: v.boolean(),
    copying: v.boolean(),
  }),
  network: v.optional(v.looseObject({ width: v.number() })),
});

/** Writes replies a token at a time, with GPT-2, a Reformer or an encoder-decoder. */
export class GenerativeModel {
  readonly kind = "generative";
  readonly summary: GenerativeSummary;
  private learned: Learned | undefined;

  private constructor(learned: Learned) {
    this.learned = learned;
    this.summary = learned.summary;
  }

  /** Learns to say the assistant's messages. Actions are passed over. */
  static async train(
    dialogues: readonly Dialogue[],
    options?: GenerativeOptions,
  ): Promise<GenerativeModel> {
    return new GenerativeModel(await learn(dialogues, parseOptions(trainSchema, options)));
  }

  static async load(folder: string, options?: GenerativeLoadOptions): Promise<GenerativeModel> {
    const { passphrase, signal, onProgress: _, ...opening } = parseOptions(loadSchema, options);
    throwIfAborted(signal);
    const opened = await openModelFolder(folder, FORMAT, { passphrase });
    const manifest = { file: join(opened.folder, "glossa.json"), code: "MODEL_DAMAGED" };
    const { summary, layout, ...rest } = parseStored(storedSchema, opened.settings, manifest);
    const stored = { architecture: summary.architecture, layout, settings: rest.network };
    return new GenerativeModel({ ...(await restoreGenerator(opened, stored, opening)), summary });
  }

  /** A reply in place of each of the assistant's messages, given the true history. */
  async predict(
    dialogues: readonly Dialogue[],
    options?: ReplyOptions,
  ): Promise<{ reply: string }[]> {
    const replies = await writeReplies(this.alive(), dialogues, parseOptions(replySchema, options));
    return replies.map((reply) => ({ reply }));
  }

  /** The `perplexity` of the true replies, and how close the predicted ones come to them. */
  async evaluate(
    dialogues: readonly Dialogue[],
    options?: ReplyOptions,
  ): Promise<Record<string, number>> {
    const settings = parseOptions(replySchema, options);
    const { signal, onProgress, onWarning } = settings;
    const fit = await this.perplexity(dialogues, { signal, onProgress, onWarning });
    const predicted = await writeReplies(this.alive(), dialogues, settings);
    const truth = replyTurns(dialogues).map(({ reply }) => reply.text);
    return { ...scoreReplies(predicted, truth), ...fit };
  }

  /** Over the `tokens` of all replies, with one for the end of each. It generates nothing. */
  async perplexity(
    dialogues: readonly Dialogue[],
    options?: Supervision,
  ): Promise<{ perplexity: number; tokens: number }> {
    const supervision = parseOptions(v.strictObject(option.supervision), options);
    const { generator, transcript } = this.alive();
    requireReplies(dialogues);
    const exchanges = await exchangesOf(transcript, dialogues, supervision);
    const { loss, tokens } = await replyLoss(generator, exchanges, supervision);
    return { perplexity: Math.exp(loss), tokens };
  }

  /** The ids of a text as a reply, without its end: what `perplexity` counts. */
  tokenize(text: string): number[] {
    const { transcript } = this.alive();
    return transcript.idsOf(text).slice(0, transcript.layout.replyLength);
  }

  /** One side of a new conversation. */
  agent(options?: GenerativeAgentOptions): Agent {
    return generativeAgent(this.alive(), parseOptions(agentSchema, options));
  }

  async save(folder: string, options?: PassphraseOptions): Promise<void> {
    const { generator, transcript, summary } = this.alive();
    const { files, settings: network } = storeNetwork(generator.network);
    const settings = { summary, layout: transcript.layout, network };
    await saveModelFolder(folder, { ...FORMAT, settings, files }, options);
  }

  dispose(): void {
    this.learned?.generator.network.dispose();
    this.learned = undefined;
  }

  private alive(): Learned {
    if (this.learned) return this.learned;
    throw new GlossaError("DISPOSED", "This model has been disposed of.");
  }
}
