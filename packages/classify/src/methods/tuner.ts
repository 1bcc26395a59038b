// The stages of fine-tuning, each a run of the training loop.
import { createHash } from "node:crypto";
import { Random } from "@glossa/core";
import {
  embedding,
  type Objective,
  type Pass,
  type Tensor,
  type TrainOptions,
  tf,
  train,
  trainingOptions,
} from "@glossa/tensors";
import { withDeadline } from "../deadline.js";
import type { Forerunner } from "../forerunner.js";
import { supervisionOf, type TrainSettings } from "../options.js";
import { isFirstRank, sharedLogits } from "../ranks.js";
import { contrastiveObjective } from "./contrastive.js";
import type { Encoded, EncodedRow } from "./encoded.js";
import { nameRows, startHead } from "./head-start.js";
import { type NetworkScorer, type Passage, tokensOf } from "./network-scorer.js";
import { type Recipe, recipeFor } from "./recipe.js";

/** The contrastive stage: its rate, and its share of the time. */
const CONTRASTIVE = { rateFactor: 0.5, timeShare: 0.15 };
const HEAD_TIME_SHARE = 0.15;
const CLOSING_RATE_FACTOR = 0.3;
/** Among fewer rows of our own holding out, the best score is mostly luck. */
const ENOUGH_TO_CHOOSE = 400;

export class Tuner<Target> {
  readonly recipe: Recipe;
  private readonly names: EncodedRow<Target>[];
  /** What every stage passes to the training loop. */
  private readonly options: TrainOptions;
  private readonly started = performance.now();

  constructor(
    private readonly scorer: NetworkScorer,
    private readonly data: Encoded<Target>,
    private readonly settings: TrainSettings,
    private readonly forerunner?: Forerunner,
  ) {
    this.recipe = recipeFor(scorer.network, data, settings);
    this.names = nameRows(scorer, data.task, this.recipe, data.rows[0].pair !== undefined);
    const { checkpoint, logFolder, ...shared } = trainingOptions;
    const passedOn = Object.keys(shared).map((name) => [
      name,
      settings[name as keyof TrainSettings],
    ]);
    const { epochs, rowsPerRank: batchSize, learningRate } = this.recipe;
    this.options = {
      ...Object.fromEntries(passedOn),
      ...supervisionOf(settings),
      dropout: settings.dropout,
      ranks: settings.ranks,
      epochs,
      batchSize,
      learningRate,
    };
  }

  get seconds(): number {
    return (performance.now() - this.started) / 1000;
  }

  /** Fine-tunes the encoder as it stands, and gives the logits of the held-out rows. */
  async round(
    given: EncodedRow<Target>[],
    heldOut: EncodedRow<Target>[],
    { number, reserve }: { number: number; reserve: number },
  ) {
    const { scorer, data, settings, recipe } = this;
    const { checkpoint, logFolder } = settings;
    const seed = settings.seed + number;
    const rows = [...data.balance(given), ...this.names];
    if (isFirstRank(settings)) await this.prepare(rows, seed);

    const validated: Float32Array[] = [];
    const logitsNow = () => sharedLogits(scorer, heldOut, settings);
    const validate = async () => {
      const logits = await logitsNow();
      if (!logits.every(Number.isFinite)) return { score: Number.NaN };
      validated.push(logits);
      const { score, loss, metric = score } = data.judge({ rows: heldOut, logits });
      return { score: metric, loss };
    };
    const isAskedFor = data.validation || settings.metric || settings.patience;
    const isAudit = data.auditFolds !== undefined;
    const chooses = !isAudit && (isAskedFor || heldOut.length >= ENOUGH_TO_CHOOSE);
    // The first round draws the report's curve.
    const validates = heldOut.length > 0 && (chooses || number === 0);
    const history = await train(
      scorer.network.parameters,
      { ...this.objective(rows), validate: validates ? validate : undefined },
      {
        ...this.options,
        ...(number === 0 && { checkpoint, logFolder }),
        seed,
        keep: chooses ? "best" : "last",
        timeLimit: this.secondsLeft(reserve),
        stage:
          number === 0 ? "Fine-tuning" : `Fine-tuning, round ${number + 1} of ${recipe.rounds}`,
      },
    );
    // After a resumed run, the kept validation may lie before the checkpoint.
    const kept = history.validations.findIndex(({ step }) => step === history.keptStep);
    const known = kept < 0 ? undefined : validated.at(kept - history.validations.length);
    return { history, logits: known ?? (await logitsNow()) };
  }

  /** Learns rows that have given their scores, among as many old ones if there was time to repeat. */
  async close(learnt: EncodedRow<Target>[], heldOut: EncodedRow<Target>[]): Promise<void> {
    const { settings, recipe } = this;
    const rehearsed = new Random(settings.seed, 1)
      .shuffle([...learnt])
      .slice(0, recipe.epochs > 1 ? heldOut.length : 0);
    const rows = this.data.balance([...learnt, ...heldOut]);
    const wanted = new Set([...heldOut, ...rehearsed].map(({ chunks }) => chunks));
    const chosen = rows.filter(({ chunks }) => wanted.has(chunks));
    if (chosen.length === 0) return;
    await train(this.scorer.network.parameters, this.objective(chosen), {
      ...this.options,
      seed: settings.seed,
      epochs: Math.min(recipe.epochs, Math.max(1, recipe.epochs / 2), 2),
      learningRate: recipe.learningRate * CLOSING_RATE_FACTOR,
      schedule: "linear",
      timeLimit: this.secondsLeft(0),
      stage: "Learning the held-out rows",
    });
  }

  private secondsLeft(reserve: number): number | undefined {
    const { timeLimit } = this.settings;
    return timeLimit && Math.max(0.001, timeLimit * (1 - reserve) - this.seconds);
  }

  /**
   * The short stages before a round. Neither loss is a sum over rows that ranks could divide, so
   * rank 0 runs them alone, and the training loop hands its weights to the others.
   */
  private async prepare(rows: EncodedRow<Target>[], seed: number): Promise<void> {
    const { scorer, data, settings, recipe } = this;
    await this.contrast(rows, seed);
    const headSeconds = settings.timeLimit && settings.timeLimit * HEAD_TIME_SHARE;
    await withDeadline(headSeconds, settings.stopSignal, (stopSignal) => {
      const own = { ...settings, seed, stopSignal };
      // The contrastive stage has moved the encoder from under a head that was fitted before.
      const head = recipe.contrastiveEpochs > 0 ? undefined : data.head;
      return startHead(scorer, { task: data.task, rows, head }, own, this.forerunner);
    });
  }

  private async contrast(rows: EncodedRow<Target>[], seed: number): Promise<void> {
    const { network } = this.scorer;
    const { contrastiveEpochs: epochs, batchSize, learningRate } = this.recipe;
    const { stopSignal, freezeLayers = -1, timeLimit } = this.settings;
    if (epochs === 0 || stopSignal?.aborted || freezeLayers >= network.layers) return;
    const objective = {
      ...contrastiveObjective(network, rows, batchSize),
      rateFactor: this.rateFactor,
    };
    await train(network.parameters, objective, {
      ...this.options,
      ranks: undefined,
      seed,
      epochs,
      learningRate: learningRate * CONTRASTIVE.rateFactor,
      timeLimit: timeLimit && timeLimit * CONTRASTIVE.timeShare,
      stage: "Contrasting the labels",
    });
  }

  private readonly rateFactor = (name: string): number => {
    const { network } = this.scorer;
    const { layerDecay = 1, freezeLayers = -1 } = this.settings;
    const depth = network.depthOf(name);
    if (depth > network.layers) return this.recipe.headRateFactor;
    return depth <= freezeLayers ? 0 : layerDecay ** (network.layers - depth);
  };

  /** A text with too many chunks for one step gives another sample of them each time. */
  private sampled({ chunks }: Passage, pass: Pass): Passage {
    const { maxChunks } = this.recipe;
    if (chunks.length <= maxChunks || !pass.training) return { chunks };
    return { chunks: pass.random.shuffle([...chunks]).slice(0, maxChunks) };
  }

  private objective(examples: EncodedRow<Target>[]): Objective<EncodedRow<Target>> {
    const { recipe } = this;
    const hash = createHash("sha256");
    const spelt = (_: string, value: unknown) => (value instanceof Set ? [...value] : value);
    for (const { chunks, target, weight } of examples) {
      hash.update(JSON.stringify([target, weight], spelt));
      for (const { ids } of chunks) hash.update(ids);
    }
    return {
      examples,
      fingerprint: hash.digest("hex"),
      tokens: ({ chunks }) =>
        tokensOf({ chunks: chunks.slice(0, recipe.maxChunks) }) * (recipe.consistency ? 2 : 1),
      rateFactor: this.rateFactor,
      loss: (batch, pass) => this.loss(batch, pass),
    };
  }

  private loss(batch: readonly EncodedRow<Target>[], pass: Pass): Tensor {
    const { task } = this.data;
    const { consistency, smoothing } = this.recipe;
    const once = batch.map((row) => ({ ...row, ...this.sampled(row, pass) }));
    const rows = consistency > 0 ? [...once, ...once] : once;
    const logits = this.scorer.forward(rows, pass);
    let losses = task.lossOf(rows, smoothing)(logits);
    if (consistency > 0 && task.divergence) {
      const twins = Int32Array.from(rows, (_, at) => (at + once.length) % rows.length);
      losses = tf.add(
        losses,
        tf.mul(task.divergence(rows, logits, embedding(logits, twins)), consistency),
      );
    }
    return tf.mean(tf.mul(losses, tf.tensor(rows.map(({ weight = 1 }) => weight))));
  }
}
