import { existsSync } from "node:fs";
import { basename, resolve } from "node:path";
import { GlossaError } from "@glossa/core";
import { defaultEncoder, SequenceClassifier } from "@glossa/transformer";
import type { Forerunner } from "../forerunner.js";
import type { Texts } from "../inputs.js";
import { type EncoderMethod, encoderOptionsOf, type TrainSettings } from "../options.js";
import { describeDevices } from "../ranks.js";
import { chunkingOf } from "./chunking.js";
import { NetworkScorer } from "./network-scorer.js";
import type { Problem } from "./scorer.js";

const encoderOf = ({ from, encoder }: TrainSettings) => from ?? (encoder || defaultEncoder());

/** The encoder with a new head. If it is the default one and cannot be had: a warning, and nothing. */
export async function openEncoder(
  method: EncoderMethod,
  { task, rows }: Pick<Problem<unknown>, "task" | "rows">,
  settings: TrainSettings,
  forerunner?: Forerunner,
): Promise<NetworkScorer | undefined> {
  const pairs = rows[0].pair !== undefined;
  const head = { pairs, queries: method === "finetune" && !pairs ? task.queries : undefined };
  let network: SequenceClassifier | undefined;
  try {
    const options = { ...encoderOptionsOf(settings), head };
    network = await SequenceClassifier.create(encoderOf(settings), task.outputs.length, options);
    return new NetworkScorer(network, chunkingOf(network, pairs, settings, forerunner));
  } catch (error) {
    network?.dispose();
    const isUnavailable = error instanceof GlossaError && error.code.startsWith("HUB_");
    const isNamed = settings.from ?? settings.encoder ?? process.env.GLOSSA_ENCODER;
    // Ranks can share nothing but fine-tuning.
    if (isNamed || settings.ranks || !isUnavailable) throw error;
    const message = `Going on without an encoder. ${error.message}`;
    settings.onWarning?.({ code: "ENCODER_UNAVAILABLE", message });
    return undefined;
  }
}

/** What a summary says of an encoder that a method has used. */
export function describeEncoder(
  method: EncoderMethod,
  { network }: NetworkScorer,
  settings: TrainSettings,
) {
  const encoder = encoderOf(settings);
  const { name, kernels, threads, precision } = network.parameters.device;
  const format = method === "finetune" ? precision.training : precision.inference;
  const device = `${name} (${kernels}, ${threads} thread${threads > 1 ? "s" : ""}, ${format})`;
  return {
    // Models get shared, and a home folder's name is not theirs to tell.
    encoder: existsSync(encoder) ? basename(resolve(encoder)) : encoder,
    device: describeDevices(settings, device),
  };
}

/** An encoder that spells out most words, or lacks their letters, does not know the language. */
export function knowsLanguage({ network }: NetworkScorer, rows: readonly Texts[]): boolean {
  const stride = Math.ceil(rows.length / 200);
  const sample = rows.filter((_, at) => at % stride === 0).map(({ text }) => text.slice(0, 200));
  const words = sample.flatMap((text) => text.match(/\p{L}[\p{L}\p{M}]+/gu) ?? []);
  const piecesOf = (word: string) =>
    network.chunks(word, { size: 200, specialTokens: false })[0].ids;
  // No vocabulary has this hieroglyph, so it gives the unknown token.
  const [unknown] = piecesOf("\u{13000}");
  const pieces = words.flatMap((word) => [...piecesOf(word)]);
  const lacking = pieces.filter((id) => id === unknown).length;
  return pieces.length <= 1.75 * words.length && lacking <= words.length / 4;
}
