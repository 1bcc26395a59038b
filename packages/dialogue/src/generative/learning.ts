// From dialogues to a vocabulary and a trained network.
import { breathe, GlossaError, type Supervision } from "@glossa/core";
import { shuffle } from "@glossa/data";
import { Tokenizer } from "@glossa/tokenize";
import * as v from "valibot";
import { checkDialogues } from "../data/check-dialogues.js";
import type { Dialogue } from "../dialogue.js";
import { fit } from "./fitting.js";
import type { Generator } from "./generator.js";
import { createNetwork, generatorOf, loadCheckpoint } from "./networks.js";
import { architectures, SHAPE, type TrainSettings } from "./options.js";
import { scheduleFor, shapeFor } from "./recipe.js";
import { type Exchange, MARKS, messagesOf, Transcript } from "./transcript.js";

export const summarySchema = v.object({
  architecture: v.picklist(architectures),
  /** Those trained on, and their replies. */
  dialogues: v.number(),
  replies: v.number(),
  vocabularySize: v.number(),
  parameters: v.number(),
  /** Passes over the data behind the weights that were kept. */
  epochs: v.number(),
  ending: v.picklist(["completed", "patience", "timeLimit", "stopped"]),
  /** Of the replies in the validation dialogues, if there were any. */
  perplexity: v.optional(v.number()),
});
/** How a generative model was trained. */
export type GenerativeSummary = v.InferOutput<typeof summarySchema>;

export interface Learned {
  generator: Generator;
  transcript: Transcript;
  summary: GenerativeSummary;
}

const hasReply = ({ turns }: Dialogue) => turns.some(({ role }) => role === "assistant");

export function requireReplies(dialogues: readonly Dialogue[]): void {
  checkDialogues(dialogues);
  if (dialogues.some(hasReply)) return;
  throw new GlossaError("NO_EXAMPLES", "No dialogue has a message of the assistant.");
}

export async function exchangesOf(
  transcript: Transcript,
  dialogues: readonly Dialogue[],
  { signal }: Supervision,
): Promise<Exchange[][]> {
  const all: Exchange[][] = [];
  for (const dialogue of dialogues) {
    await breathe(signal);
    all.push(transcript.exchanges(dialogue));
  }
  return all;
}

function split(dialogues: readonly Dialogue[], { validation, seed }: TrainSettings) {
  const usable = dialogues.filter(hasReply);
  if (validation) return [usable, validation.filter(hasReply)];
  const count = Math.min(100, Math.floor(usable.length / 20));
  const order = shuffle(usable, { seed });
  return [order.slice(count), order.slice(0, count)];
}

function hasSeveralUsers(dialogue: Dialogue): boolean {
  const users = messagesOf(dialogue).filter(({ role }) => role === "user");
  return new Set(users.map(({ speaker }) => speaker)).size > 1;
}

function architectureOf({ architecture, checkpoint }: TrainSettings) {
  return architecture ?? (checkpoint === undefined ? "encoder-decoder" : "gpt2");
}

function openingOf({ device, threads, precision, seed, onWarning }: TrainSettings) {
  return { device, threads, precision, seed, onWarning };
}

async function fromScratch(dialogues: Dialogue[], speakers: boolean, settings: TrainSettings) {
  const { signal, onProgress, replyLength = 128 } = settings;
  const { window = 384, copying = true } = settings;
  const texts = dialogues.flatMap((dialogue) => [
    ...(dialogue.context ? [dialogue.context] : []),
    ...messagesOf(dialogue).map(({ text }) => text),
  ]);
  const characters = texts.reduce((sum, text) => sum + text.length, 0);
  const shape = shapeFor(characters, settings);
  const specialTokens = { end: "<end>", others: Object.values(MARKS) };
  const tokenizer = await Tokenizer.train(
    texts.map((text) => ` ${text.trim()}`),
    { vocabularySize: shape.vocabularySize, specialTokens, signal, onProgress },
  );
  const transcript = new Transcript(tokenizer, { window, replyLength, speakers, copying });
  const network = await createNetwork(
    architectureOf(settings),
    shape,
    transcript,
    openingOf(settings),
  );
  // Embeddings are half of a small network, and the half that learns rare words by heart.
  for (const parameter of network.parameters) parameter.decay = parameter.variable.rank > 1;
  return { network, transcript };
}

/** More than the tokens of the assistant's mark and the end, in any vocabulary. */
const FRAME = 12;

async function fromCheckpoint(name: string, speakers: boolean, settings: TrainSettings) {
  const fixed =
    architectureOf(settings) === "gpt2"
      ? SHAPE.find((key) => settings[key] !== undefined)
      : "architecture";
  if (fixed) {
    const problem = `The option "${fixed}" does not go with "checkpoint", a finished GPT-2 model.`;
    throw new GlossaError("INVALID_OPTION", problem);
  }
  const { signal, onProgress } = settings;
  const opening = { ...openingOf(settings), signal, onProgress };
  const { network, tokenizer } = await loadCheckpoint(name, opening);
  const room = network.settings.maxPositions - FRAME;
  const { replyLength = Math.min(128, Math.floor(room / 3)) } = settings;
  const { window = Math.min(384, room - replyLength) } = settings;
  if (window < 16 || window + replyLength > room) {
    network.dispose();
    const problem = `The checkpoint has room for ${room} tokens of "window" and "replyLength" together.`;
    throw new GlossaError("INVALID_OPTION", problem);
  }
  const layout = { window, replyLength, speakers, copying: false };
  return { network, transcript: new Transcript(tokenizer, layout) };
}

/** The share of the time that is left for the closing validation. */
const RESERVE = 0.02;

export async function learn(all: readonly Dialogue[], settings: TrainSettings): Promise<Learned> {
  const { checkpoint, seed } = settings;
  const { signal, stopSignal, onProgress, onWarning } = settings;
  const deadline = performance.now() / 1000 + settings.timeLimit * (1 - RESERVE);
  requireReplies(all);
  checkDialogues(settings.validation ?? []);
  const [dialogues, validation] = split(all, settings);
  const speakers = dialogues.some(hasSeveralUsers);
  const { network, transcript } = await (checkpoint === undefined
    ? fromScratch(dialogues, speakers, settings)
    : fromCheckpoint(checkpoint, speakers, settings));
  try {
    const generator = generatorOf(network, transcript);
    const training = await exchangesOf(transcript, dialogues, settings);
    const heldOut = await exchangesOf(transcript, validation, settings);
    const exchanges = training.flat();
    const { replyLength } = transcript.layout;
    const cut = exchanges.filter(({ reply }) => reply.length === replyLength).length;
    if (cut > 0) {
      const message = `${cut} replies reach the limit of ${replyLength} tokens, and are learned only so far.`;
      onWarning?.({ code: "REPLIES_TRUNCATED", message });
    }
    const history = await fit(generator, [training, heldOut], settings, (steps) => ({
      ...scheduleFor(settings, network.settings.width, steps),
      ...{ seed, signal, stopSignal, onProgress, onWarning },
      timeLimit: Math.max(0.001, deadline - performance.now() / 1000),
    }));
    const kept = history.validations.find(({ step }) => step === history.keptStep);
    const summary = {
      architecture: architectureOf(settings),
      dialogues: dialogues.length,
      replies: exchanges.length,
      vocabularySize: transcript.tokenizer.vocabularySize,
      parameters: [...network.parameters].reduce((sum, { variable }) => sum + variable.size, 0),
      epochs: history.keptStep / history.stepsPerEpoch,
      ending: history.ending,
      ...(kept && { perplexity: Math.exp(-kept.score) }),
    };
    return { generator, transcript, summary };
  } catch (error) {
    network.dispose();
    throw error;
  }
}
