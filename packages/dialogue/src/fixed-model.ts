import {
  breathe,
  openModelFolder,
  type PassphraseOptions,
  parseOptions,
  parseStored,
  type Supervision,
  saveModelFolder,
  throwIfAborted,
} from "@glossa/core";
import { topK } from "@glossa/linear";
import * as v from "valibot";
import type { Agent } from "./agent.js";
import type { Dialogue } from "./dialogue.js";
import { noReplies, replyTurns, scorePredictions } from "./evaluation.js";
import { checkMessage } from "./history.js";
import {
  type ConversationOptions,
  conversationSchema,
  type LoadOptions,
  loadSchema,
  type RetrievalOptions,
  sharedTraining,
  supervisionSchema,
} from "./retrieval/options.js";
import { tally, wordsOf } from "./retrieval/words.js";

export interface FixedOptions extends Omit<RetrievalOptions, "encoder"> {
  /** Default: the reply of the transcripts that is most like the others. */
  reply?: string;
}

const FORMAT = { kind: "dialogue-fixed", formatVersion: 1 };
const trainSchema = v.strictObject({ reply: v.optional(v.string()), ...sharedTraining });
const manifestSchema = v.object({
  summary: v.object({
    reply: v.string(),
    validation: v.optional(v.record(v.string(), v.number())),
  }),
});

/** The reply with the highest expected unigram F1 against one drawn at random. */
function mostTypical(replies: readonly string[]): string {
  const bags = replies.map(wordsOf);
  const counts = tally(bags);
  const meanLength = bags.reduce((sum, { length }) => sum + length, 0) / bags.length;
  const scores = bags.map(
    (bag) =>
      bag.reduce((sum, word) => sum + (counts.get(word) ?? 0), 0) / (bag.length + meanLength),
  );
  return replies[topK(scores, 1)[0]];
}

/** Always says the same: the baseline that any other agent should beat. */
export class FixedModel {
  readonly kind = "fixed";

  private constructor(readonly summary: { reply: string; validation?: Record<string, number> }) {}

  static async train(
    dialogues: readonly Dialogue[],
    options: FixedOptions = {},
  ): Promise<FixedModel> {
    const { reply, validation, signal } = parseOptions(trainSchema, options);
    const replies = replyTurns(dialogues)
      .map((turn) => turn.reply.text)
      .filter((text) => text.trim() !== "");
    if (reply === undefined && replies.length === 0) throw noReplies("learn from");
    await breathe(signal);
    const model = new FixedModel({ reply: reply ?? mostTypical(replies) });
    if (validation?.length) model.summary.validation = await model.evaluate(validation);
    return model;
  }

  static async load(folder: string, options: LoadOptions = {}): Promise<FixedModel> {
    const { passphrase } = parseOptions(loadSchema, options);
    const { settings } = await openModelFolder(folder, FORMAT, { passphrase });
    const source = { file: folder, code: "MODEL_DAMAGED" };
    return new FixedModel(parseStored(manifestSchema, settings, source).summary);
  }

  /** The reply, once for each assistant message. */
  async predict(
    dialogues: readonly Dialogue[],
    options: Supervision = {},
  ): Promise<{ reply: string }[]> {
    throwIfAborted(parseOptions(supervisionSchema, options).signal);
    return replyTurns(dialogues).map(() => ({ reply: this.summary.reply }));
  }

  /** The `count` of replies, and their `f1`, `exactMatch`, `bleu`, `rouge1`, `rouge2` and `rougeL`. */
  async evaluate(
    dialogues: readonly Dialogue[],
    options: Supervision = {},
  ): Promise<Record<string, number>> {
    return scorePredictions(await this.predict(dialogues, options), dialogues);
  }

  agent(options: ConversationOptions = {}): Agent {
    parseOptions(conversationSchema, options);
    const text = this.summary.reply;
    return {
      observe: checkMessage,
      reset() {},
      async act({ signal, onText } = {}) {
        throwIfAborted(signal);
        onText?.(text);
        return { role: "assistant", text };
      },
    };
  }

  save(folder: string, options?: PassphraseOptions): Promise<void> {
    const contents = { ...FORMAT, settings: { summary: this.summary }, files: new Map() };
    return saveModelFolder(folder, contents, options);
  }

  /** There is nothing to release; it is here so that all models can be used alike. */
  dispose(): void {}
}
