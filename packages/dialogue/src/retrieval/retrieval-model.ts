import {
  GlossaError,
  option,
  type PassphraseOptions,
  parseOptions,
  type Supervision,
} from "@glossa/core";
import * as v from "valibot";
import type { Agent } from "../agent.js";
import { checkDialogues, messageSchema, requireShape } from "../data/check-dialogues.js";
import type { Dialogue } from "../dialogue.js";
import { scorePredictions } from "../evaluation.js";
import { History, SILENCE } from "../history.js";
import { exchangesOf, type Situation, textsOf, WINDOW } from "./cues.js";
import { embed } from "./meanings.js";
import {
  type ConversationOptions,
  conversationSchema,
  type LoadOptions,
  type RetrievalOptions,
  supervisionSchema,
  trainSchema,
} from "./options.js";
import type { RankedReply } from "./repertoire.js";
import { readModel, writeModel } from "./storage.js";
import { type RetrievalState, type RetrievalSummary, trainRetrieval } from "./training.js";

const TURNS_AT_ONCE = 256;
const rankSchema = v.strictObject({
  count: v.optional(option.wholeNumber(1), 5),
  ...option.supervision,
});

/** Answers with the reply from its transcripts that best suits the conversation. */
export class RetrievalModel {
  readonly kind = "retrieval";
  readonly summary: RetrievalSummary;
  private held: RetrievalState | undefined;

  private constructor(state: RetrievalState) {
    this.held = state;
    this.summary = state.summary;
  }

  /** Learns the assistant's messages, and when each is said. Actions are passed over. */
  static async train(
    dialogues: readonly Dialogue[],
    options: RetrievalOptions = {},
  ): Promise<RetrievalModel> {
    return new RetrievalModel(await trainRetrieval(dialogues, parseOptions(trainSchema, options)));
  }

  static async load(folder: string, options: LoadOptions = {}): Promise<RetrievalModel> {
    return new RetrievalModel(await readModel(folder, options));
  }

  /** A reply in place of each assistant message, given the true messages before it. */
  async predict(
    dialogues: readonly Dialogue[],
    options: Supervision = {},
  ): Promise<{ reply: string }[]> {
    const supervision = parseOptions(supervisionSchema, options);
    checkDialogues(dialogues);
    const situations = dialogues.flatMap(exchangesOf);
    const replies: { reply: string }[] = [];
    while (replies.length < situations.length) {
      const completed = replies.length;
      supervision.onProgress?.({ stage: "Replying", completed, total: situations.length });
      const batch = situations.slice(completed, completed + TURNS_AT_ONCE);
      for (const [{ reply }] of await this.rankAll(batch, 1, supervision)) replies.push({ reply });
    }
    return replies;
  }

  /** The `count` of replies, and their `f1`, `exactMatch`, `bleu`, `rouge1`, `rouge2` and `rougeL`. */
  async evaluate(
    dialogues: readonly Dialogue[],
    options: Supervision = {},
  ): Promise<Record<string, number>> {
    return scorePredictions(await this.predict(dialogues, options), dialogues);
  }

  /** The `count` (default 5) best replies with which to go on from a dialogue, best first. */
  async rank(
    dialogue: Dialogue,
    options: { count?: number } & Supervision = {},
  ): Promise<RankedReply[]> {
    const { count, ...supervision } = parseOptions(rankSchema, options);
    checkDialogues([dialogue]);
    const turns = [...dialogue.turns, { role: "assistant", text: "" } as const];
    const situation = exchangesOf({ ...dialogue, turns }).slice(-1);
    return (await this.rankAll(situation, count, supervision))[0];
  }

  /** For one conversation. A message that it observes may carry an n-best list. */
  agent(options: ConversationOptions = {}): Agent {
    const { context, onWarning } = parseOptions(conversationSchema, options);
    const history = new History({ context });
    let hasWarned = false;
    return {
      observe(message) {
        requireShape(messageSchema, message, "message");
        history.add(message);
      },
      reset() {
        history.clear();
        hasWarned = false;
      },
      act: async ({ signal, onText } = {}) => {
        const { messages, dropped } = history.window(WINDOW + (context ? 1 : 0), () => 1);
        if (dropped > 0 && !hasWarned) {
          hasWarned = true;
          const message = `The conversation is longer than the ${WINDOW} messages that the agent reads, so the oldest are left out.`;
          onWarning?.({ code: "HISTORY_TRUNCATED", message });
        }
        const [{ reply }] = await this.rank({ context, turns: messages }, { count: 1, signal });
        const said = { role: "assistant", text: reply } as const;
        history.add(said);
        if (reply.trim() === SILENCE) return undefined;
        onText?.(reply);
        return said;
      },
    };
  }

  /** The folder holds the transcripts, and a copy of the encoder. */
  async save(folder: string, options?: PassphraseOptions): Promise<void> {
    await writeModel(folder, this.state, options);
  }

  dispose(): void {
    this.held?.encoder?.dispose();
    this.held?.network.parameters.dispose();
    this.held?.repertoire.dispose();
    this.held = undefined;
  }

  private get state(): RetrievalState {
    if (this.held) return this.held;
    throw new GlossaError("DISPOSED", "The model has been disposed of.");
  }

  private async rankAll(situations: readonly Situation[], count: number, supervision: Supervision) {
    const { encoder, reader, repertoire } = this.state;
    const meanings = await embed(encoder, textsOf(situations, "user"), supervision);
    return repertoire.rank(
      await reader.read(situations, meanings, supervision),
      count,
      supervision,
    );
  }
}
