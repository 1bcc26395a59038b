// The sentence encoder's part: embedding each distinct thing that users said.
import { GlossaError, Random, type Supervision } from "@glossa/core";
import { defaultEncoder, SentenceEncoder } from "@glossa/transformer";
import type { Meanings } from "./cues.js";
import type { RetrievalOptions } from "./options.js";

export const NO_MEANINGS: Meanings = { dimensions: 0, vectors: new Map() };

const MOST_CHARACTERS = 600;
const TEXTS_AT_ONCE = 128;
/** The share of the time that is spent before the encoder's speed is judged. */
const TRIAL_SHARE = 0.03;

/** The start and the end of a long message say the most about it. */
const clip = (text: string) =>
  text.length > MOST_CHARACTERS
    ? `${text.slice(0, MOST_CHARACTERS / 2)} ${text.slice(-MOST_CHARACTERS / 2)}`
    : text;

export async function embed(
  encoder: SentenceEncoder | undefined,
  texts: readonly string[],
  { signal, onWarning }: Supervision,
): Promise<Meanings> {
  if (!encoder) return NO_MEANINGS;
  const vectors = await encoder.embed(texts.map(clip), { signal, onWarning });
  return {
    dimensions: encoder.dimensions,
    vectors: new Map(texts.map((text, at) => [text, vectors[at]])),
  };
}

/** If the default encoder is wanted and cannot be had: a warning, and none. */
export async function openEncoder(
  settings: RetrievalOptions,
): Promise<SentenceEncoder | undefined> {
  const { encoder, device, threads, precision, signal, onProgress, onWarning } = settings;
  if (encoder === false) return undefined;
  const loading = { device, threads, precision, signal, onProgress, onWarning };
  return SentenceEncoder.load(encoder ?? defaultEncoder(), loading).catch((error) => {
    const isUnavailable = error instanceof GlossaError && error.code.startsWith("HUB_");
    if (encoder !== undefined || process.env.GLOSSA_ENCODER || !isUnavailable) throw error;
    const message = `Going on without an encoder, by words alone. ${error.message}`;
    onWarning?.({ code: "ENCODER_UNAVAILABLE", message });
    return undefined;
  });
}

/** Gives up as soon as it is clear that `seconds` will not do, or when training is stopped. */
export async function embedWithin(
  seconds: number,
  encoder: SentenceEncoder,
  given: readonly string[],
  settings: RetrievalOptions,
): Promise<Meanings> {
  // Shuffled, so that the first texts tell how long the rest will take.
  const texts = new Random(0).shuffle([...given]);
  const vectors = new Map<string, Float32Array>();
  const start = performance.now();
  for (let completed = 0; completed < texts.length; completed += TEXTS_AT_ONCE) {
    settings.onProgress?.({ stage: "Embedding", completed, total: texts.length });
    const spent = (performance.now() - start) / 1000;
    const needed = completed > 0 ? (spent * texts.length) / completed : 0;
    if (settings.stopSignal?.aborted) return NO_MEANINGS;
    if (spent > TRIAL_SHARE * seconds && needed > seconds) {
      const message = `Going on by words alone, since the encoder would take about ${Math.ceil(needed)} s. Raise the option "timeLimit" to use it.`;
      settings.onWarning?.({ code: "ENCODER_TOO_SLOW", message });
      return NO_MEANINGS;
    }
    const batch = await embed(encoder, texts.slice(completed, completed + TEXTS_AT_ONCE), settings);
    for (const [text, vector] of batch.vectors) vectors.set(text, vector);
  }
  return { dimensions: encoder.dimensions, vectors };
}
