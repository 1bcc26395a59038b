// The defaults of fine-tuning, from the sizes of the data and the encoder.
import type { SequenceClassifier } from "@glossa/transformer";
import { tally } from "../labels.js";
import type { TrainSettings } from "../options.js";
import type { Encoded } from "./encoded.js";
import { tokensOf } from "./network-scorer.js";

/** In tokens trained on, for an encoder of MiniLM's size: some minutes on two cores. */
const MOST_TOKENS = 1_500_000;
const TOKENS_PER_BATCH = 4096;
/** The most rows of a typical label for which it is few-shot, and for which its name is learnt. */
const FEW = { shots: 20, names: 64 };

/** The mean of more rounds is hardly better. */
export const SEARCH_ROUNDS = 8;

const USUAL = {
  /** The updates to aim for on little data. */
  steps: 150,
  leastEpochs: 0,
  mostRows: 32,
  /** On the encoder's usual rate; and the head's, on the encoder's. */
  rateFactor: 1,
  headRateFactor: 10,
  smoothing: 0.1,
  /** The weight of the divergence between two runs of each row. */
  consistency: 0,
  mostRounds: 3,
  tokensForRounds: 900_000,
};

const STYLES = {
  usual: USUAL,
  // The head has been fitted to nearly every row already, and the mean of many rounds is steadier.
  fewShot: {
    ...USUAL,
    steps: 110,
    rateFactor: 4 / 3,
    headRateFactor: 1,
    smoothing: 0.02,
    mostRounds: 5,
  },
  // A rare label of several is a faint signal, and needs more and smaller steps.
  severalLabels: { ...USUAL, steps: 700, mostRows: 16 },
  // Aspects are soon learnt by heart. So each row runs twice, and the two dropouts are made to agree
  // (R-Drop; Liang et al., 2021), which lets training go on longer and faster.
  aspects: {
    ...USUAL,
    leastEpochs: 6,
    mostRows: 16,
    rateFactor: 4 / 3,
    consistency: 1.5,
    tokensForRounds: MOST_TOKENS,
  },
};

const clamp = (least: number, value: number, most: number) =>
  Math.min(most, Math.max(least, value));

/** Enough epochs for `steps` updates on little data, and fewer on much. */
export function defaultEpochs(
  rows: number,
  tokens: number,
  batchSize = 32,
  steps = USUAL.steps,
): number {
  const wanted = Math.round(steps / Math.ceil(rows / batchSize));
  const byRows = clamp(rows > 30_000 ? 2 : 4, wanted, Math.max(10, Math.floor(steps / 15)));
  return clamp(1, Math.floor(MOST_TOKENS / tokens), byRows);
}

export function recipeFor<Target>(
  { width, layers, parameters }: SequenceClassifier,
  { task, rows, auditFolds }: Encoded<Target>,
  settings: TrainSettings,
) {
  const tokens = rows.reduce((sum, row) => sum + tokensOf(row), 0);
  const epochCost = tokens * Math.max(1, (width / 384) ** 2 * (layers / 6));
  const counts = [...tally(rows.flatMap(({ target }) => task.labelsOf(target))).values()];
  const typical = counts.sort((a, b) => a - b)[counts.length >> 1] ?? Infinity;
  const isFresh = settings.from === undefined && rows[0].pair === undefined;
  const canSpend = settings.epochs === undefined && parameters.device.name !== "wasm";

  let style = STYLES.usual;
  if (task.queries) {
    const fits = 2 * STYLES.aspects.leastEpochs * epochCost <= MOST_TOKENS;
    if (canSpend && fits && settings.timeLimit === undefined) style = STYLES.aspects;
  } else if (task.problem === "multi_label_classification") {
    style = STYLES.severalLabels;
  } else if (isFresh && typical <= FEW.shots && rows.every(({ chunks }) => chunks.length === 1)) {
    style = STYLES.fewShot;
  }

  const mostRows = rows.length < 4000 ? style.mostRows : USUAL.mostRows;
  const usualRows = clamp(4, Math.floor((TOKENS_PER_BATCH * rows.length) / tokens), mostRows);
  // Ranks divide the usual batch among them, so that more of them do not make a worse model.
  const ranks = settings.ranks?.size ?? 1;
  const { batchSize: rowsPerRank = Math.ceil(usualRows / ranks) } = settings;
  const batchSize = rowsPerRank * ranks;
  // 1.5e-4 for MiniLM and 5e-5 for BERT-base: wider and deeper encoders bear less.
  const usualRate = 1.5e-4 * (384 / width) * Math.sqrt((6 / layers) * Math.min(1, batchSize / 8));
  const { consistency, headRateFactor, smoothing } = style;
  const {
    epochs = Math.max(
      style.leastEpochs,
      defaultEpochs(rows.length, tokens, batchSize, style.steps),
    ),
    learningRate = Math.min(3e-4, usualRate * style.rateFactor),
  } = settings;
  const affordable = Math.floor(
    style.tokensForRounds / (epochs * epochCost * (consistency ? 2 : 1)),
  );
  const usualRounds = canSpend ? clamp(1, affordable, style.mostRounds) : 1;
  const {
    // A search goes on for as long as its time lasts.
    rounds = auditFolds === undefined ? usualRounds : SEARCH_ROUNDS,
    contrastiveEpochs = style === STYLES.fewShot ? Math.min(1, epochs) : 0,
    labelNames = isFresh && !task.queries && typical <= FEW.names,
    maxChunks = 32,
  } = settings;
  const optimising = { batchSize, epochs, learningRate, headRateFactor, smoothing, consistency };
  return { ...optimising, rowsPerRank, rounds, contrastiveEpochs, labelNames, maxChunks };
}

export type Recipe = ReturnType<typeof recipeFor>;
