import { GlossaError, requireTexts } from "@glossa/core";
import { BleuTally, exactMatch, rouge, unigramF1 } from "@glossa/metrics";
import { checkDialogues } from "./data/check-dialogues.js";
import type { Dialogue, Message } from "./dialogue.js";

/** One message of the assistant, and all that was said before it. */
export interface ReplyTurn {
  dialogue: Dialogue;
  readonly history: Message[];
  reply: Message;
}

/** One for each assistant message, in order: the turns that `predict` answers. */
export function replyTurns(dialogues: readonly Dialogue[]): ReplyTurn[] {
  checkDialogues(dialogues);
  return dialogues.flatMap((dialogue) => {
    const messages = dialogue.turns.filter((turn) => turn.role !== "action");
    return messages.flatMap((reply, at) => {
      if (reply.role !== "assistant") return [];
      return {
        dialogue,
        reply,
        // Made on demand: all the histories of a long log would take quadratic memory.
        get history() {
          return messages.slice(0, at);
        },
      };
    });
  });
}

/** The `count`, and as fractions `f1`, `exactMatch`, `bleu`, `rouge1`, `rouge2` and `rougeL`. */
export function scoreReplies(
  predicted: readonly string[],
  truth: readonly string[],
): Record<string, number> {
  requireTexts(predicted);
  requireTexts(truth);
  const count = truth.length;
  if (predicted.length !== count) {
    throw new GlossaError(
      "INVALID_INPUT",
      `There are ${predicted.length} replies for ${count} turns.`,
    );
  }
  if (count === 0) throw noReplies("score");
  const mean = (values: number[]) => values.reduce((sum, value) => sum + value, 0) / count;
  const bleu = new BleuTally();
  for (const [at, reply] of predicted.entries()) bleu.add(reply, [truth[at]]);
  const overlaps = predicted.map((reply, at) => rouge(reply, truth[at]));
  return {
    count,
    f1: mean(predicted.map((reply, at) => unigramF1(reply, [truth[at]]))),
    exactMatch: mean(predicted.map((reply, at) => Number(exactMatch(reply, [truth[at]])))),
    bleu: bleu.value(),
    rouge1: mean(overlaps.map(({ rouge1 }) => rouge1)),
    rouge2: mean(overlaps.map(({ rouge2 }) => rouge2)),
    rougeL: mean(overlaps.map(({ rougeL }) => rougeL)),
  };
}

/** Scores what a model's `predict` gave for these dialogues. */
export function scorePredictions(
  predictions: readonly { reply: string }[],
  dialogues: readonly Dialogue[],
): Record<string, number> {
  return scoreReplies(
    predictions.map(({ reply }) => reply),
    replyTurns(dialogues).map(({ reply }) => reply.text),
  );
}

export function noReplies(purpose: "score" | "learn from"): GlossaError {
  return new GlossaError("INVALID_INPUT", `The dialogues have no assistant message to ${purpose}.`);
}
