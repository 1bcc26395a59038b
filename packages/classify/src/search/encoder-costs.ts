// What the methods with an encoder would take on this data and this machine.
import { stopwatch } from "../deadline.js";
import type { Texts } from "../inputs.js";
import { type NetworkScorer, tokensOf } from "../methods/network-scorer.js";
import { defaultEpochs } from "../methods/recipe.js";
import { type Audited, charactersOf } from "./audit.js";

const SAMPLE = { rows: 100, tokens: 600, runs: 7 };
/** A training step against inference on the same tokens. */
const TRAINING_COST = 3;

/** In seconds. */
export interface EncoderCosts {
  embedding: number;
  /** Of predicting the audited rows. */
  audit: number;
  epoch: number;
  /** Of one fine-tuning of the usual length. */
  round: number;
}

/** Times the encoder on a few rows, for about `seconds` at most. The result prices any of the rows. */
export async function measureEncoder(
  scorer: NetworkScorer,
  { rows, audited }: Audited<unknown>,
  { signal, seconds }: { signal?: AbortSignal; seconds: number },
): Promise<(part: readonly Texts[]) => EncoderCosts> {
  const stride = Math.ceil(rows.length / SAMPLE.rows);
  const sample = rows.filter((_, at) => at % stride === 0);
  const passages = sample.map((row) => scorer.read(row));
  const tokensPerCharacter =
    passages.reduce((sum, passage) => sum + tokensOf(passage), 0) / charactersOf(sample);
  const chunks = passages.flatMap((passage) => passage.chunks);
  // Warming up and other programs slow single runs down, so the best of several counts.
  let pace = Infinity;
  const total = stopwatch();
  for (let run = 0, count = 1; run < SAMPLE.runs && (run < 2 || total() < seconds); run++) {
    const batch = chunks.slice(0, count);
    const elapsed = stopwatch();
    await scorer.network.features(batch, { signal });
    const tokens = tokensOf({ chunks: batch });
    pace = Math.min(pace, elapsed() / Math.max(1, tokens));
    if (tokens < SAMPLE.tokens) count *= 3;
  }
  return (part) => {
    const tokens = charactersOf(part) * tokensPerCharacter;
    const epoch = TRAINING_COST * tokens * pace;
    return {
      embedding: tokens * pace,
      audit: charactersOf(audited) * tokensPerCharacter * pace,
      epoch,
      round: epoch * defaultEpochs(part.length, tokens),
    };
  };
}
