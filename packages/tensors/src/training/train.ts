import { breathe, GlossaError, parseOptions, Random } from "@glossa/core";
import type { Parameters } from "../parameters.js";
import { requireAlike, tensorsOfFirst } from "../ranks/ranks.js";
import { loadSharedCheckpoint, type RunProgress, saveCheckpoint } from "./checkpoint.js";
import { type EventLog, openEventLog } from "./event-log.js";
import {
  type Objective,
  type TrainOptions,
  type TrainSettings,
  trainSchema,
  type Validation,
} from "./options.js";
import { scheduleFrom } from "./schedules.js";
import { Snapshot } from "./snapshot.js";
import { Stepper } from "./stepper.js";

export interface TrainingHistory {
  /** The loss of each step taken. */
  losses: number[];
  validations: (Validation & { step: number })[];
  /** Batches in an epoch, divided by `accumulation` and rounded up. */
  stepsPerEpoch: number;
  /** The number of steps behind the weights that the model now has. */
  keptStep: number;
  ending: "completed" | "patience" | "timeLimit" | "stopped";
}

/** Until a validation gives better ones, the weights to fall back on are renewed this often. */
const SNAPSHOT_STEPS = 100;

class Run<Example> {
  private readonly stepper: Stepper<Example>;
  private readonly snapshot: Snapshot;
  private readonly stepsPerEpoch: number;
  private readonly steps: number;
  private epoch?: { number: number; batches: readonly (readonly Example[])[] };
  private progress: RunProgress = {
    losses: [],
    validations: [],
    seconds: 0,
    rowLimit: 0,
    snapshotStep: 0,
  };
  private log?: EventLog;
  /** As the ranks last agreed on them. */
  private limits: { timeLimit?: number; isStopped: boolean } = { isStopped: false };

  constructor(
    private readonly parameters: Parameters,
    private readonly objective: Objective<Example>,
    private readonly settings: TrainSettings,
  ) {
    this.stepsPerEpoch = Math.ceil(this.batchesOf(0).length / settings.accumulation);
    if (this.stepsPerEpoch === 0)
      throw new GlossaError("NO_EXAMPLES", "There is nothing to train on.");
    // Less a hair, because 1.1 * 10 is above 11 in floating point.
    this.steps = Math.max(1, Math.ceil(settings.epochs * this.stepsPerEpoch - 1e-9));
    this.stepper = new Stepper(parameters, objective, settings);
    this.snapshot = new Snapshot(parameters.device, this.stepper.trained);
  }

  private get step(): number {
    return this.progress.losses.length;
  }

  /** Of all ranks together. */
  private get batchSize(): number {
    return this.settings.batchSize * this.settings.ranks.size;
  }

  private batchesOf(number: number): readonly (readonly Example[])[] {
    if (this.epoch?.number !== number) {
      const { batchSize } = this;
      const random = new Random(this.settings.seed, 2 * number + 1);
      let batches = this.objective.batches?.(random);
      if (!batches) {
        const order = random.shuffle([...this.objective.examples]);
        const length = Math.ceil(order.length / batchSize);
        batches = Array.from({ length }, (_, at) =>
          order.slice(at * batchSize, (at + 1) * batchSize),
        );
      }
      this.epoch = { number, batches };
    }
    return this.epoch.batches;
  }

  /** The steps that this run will take, given its pace so far and the time limit. */
  private horizon(): number {
    const { timeLimit } = this.limits;
    if (timeLimit === undefined || this.step === 0) return this.steps;
    return Math.min(this.steps, Math.floor((timeLimit * this.step) / this.progress.seconds));
  }

  /** The latest of the best validations, since equal scores favour the weights trained longer. */
  private best() {
    const { validations } = this.progress;
    const top = validations.reduce((most, { score }) => Math.max(most, score), -Infinity);
    const since = validations.length - 1 - validations.findIndex(({ score }) => score === top);
    const isKept = ({ score }: Validation) => score === top || this.settings.keep === "last";
    return { validation: validations.findLast(isKept), since };
  }

  private ending(): TrainingHistory["ending"] | undefined {
    const { patience = Infinity } = this.settings;
    if (this.step >= this.steps) return "completed";
    if (this.best().since >= patience) return "patience";
    if (this.step >= this.horizon()) return "timeLimit";
    return this.limits.isStopped ? "stopped" : undefined;
  }

  /** The one look at the clock and the stop signal. Ranks that ended at different steps would hang. */
  private checkLimits(seconds = this.progress.seconds): void {
    const { ranks, timeLimit, stopSignal } = this.settings;
    const all = ranks.gather({ seconds, timeLimit, isStopped: stopSignal?.aborted });
    this.progress.seconds = all[0].seconds;
    this.limits = { timeLimit: all[0].timeLimit, isStopped: all.some((own) => own.isStopped) };
  }

  private keep(): void {
    this.snapshot.take();
    this.progress.snapshotStep = this.step;
  }

  private diverged(what: string, step: number): GlossaError {
    this.snapshot.restore();
    const problem = `Training diverged: ${what} at step ${step} is not a finite number. The model has its last good weights, from after ${this.progress.snapshotStep} steps.`;
    return new GlossaError("NON_FINITE_LOSS", problem, { remedy: "Try a lower learning rate." });
  }

  private async takeStep(): Promise<void> {
    const { step, stepsPerEpoch, settings, progress } = this;
    const first = (step % stepsPerEpoch) * settings.accumulation;
    const epoch = Math.floor(step / stepsPerEpoch);
    const all = this.batchesOf(epoch);
    if (Math.ceil(all.length / settings.accumulation) !== stepsPerEpoch) {
      const problem = `Epochs must have equally many batches, but epoch ${epoch + 1} has ${all.length}.`;
      throw new GlossaError("INVALID_OPTION", problem);
    }
    const batches = all.slice(first, first + settings.accumulation);
    const loss = await this.stepper.differentiate(batches, step);
    if (!Number.isFinite(loss)) throw this.diverged("the loss or its gradient", step + 1);
    if (step % SNAPSHOT_STEPS === 0 && progress.validations.length === 0) this.keep();
    const total = this.horizon();
    const rate = settings.learningRate * scheduleFrom(settings.schedule)(step, total);
    if (!(Number.isFinite(rate) && rate >= 0)) {
      const problem = `The schedule gives the rate ${rate} at step ${step + 1}.`;
      throw new GlossaError("INVALID_OPTION", problem);
    }
    this.stepper.update(rate, step + 1);
    progress.losses.push(loss);
    const logged = { "train/loss": loss, "train/learning_rate": rate };
    await this.log?.(step + 1, { ...logged, ...this.objective.scalars?.() });
    const recent = progress.losses.slice(-20);
    const smoothed = recent.reduce((sum, value) => sum + value) / recent.length;
    const detail = `epoch ${epoch + 1}/${Math.ceil(total / stepsPerEpoch)}, loss ${smoothed.toFixed(3)}`;
    settings.onProgress?.({ stage: settings.stage, completed: step + 1, total, detail });
  }

  private async validate(): Promise<void> {
    const { step, progress } = this;
    if (!this.objective.validate || progress.validations.at(-1)?.step === step) return;
    const own = await this.objective.validate();
    const [{ score, loss }] = this.settings.ranks.gather({ score: own.score, loss: own.loss });
    if (!Number.isFinite(score + (loss ?? 0))) throw this.diverged("the validation", step);
    progress.validations.push(loss === undefined ? { step, score } : { step, score, loss });
    if (this.best().validation?.step === step) this.keep();
    await this.log?.(step, { "validation/score": score, "validation/loss": loss });
  }

  /** The settings that a resumed run must share with the one that it continues. */
  private identity() {
    const { seed, accumulation, learningRate, clipNorm, optimizer, schedule, dropout } =
      this.settings;
    return {
      examples: this.objective.examples.length,
      fingerprint: this.objective.fingerprint,
      steps: this.steps,
      parameters: this.stepper.trained.length,
      rateFactors: this.stepper.factorDigest(),
      optimizer: "update" in optimizer ? optimizer.name : optimizer,
      schedule: typeof schedule === "function" ? "custom" : schedule,
      ...{ seed, batchSize: this.batchSize, accumulation, learningRate, clipNorm, dropout },
    };
  }

  /** Checks that all ranks are in the same run, and gives them the same weights. */
  private align(): void {
    const { ranks, checkpoint, patience, validateEvery, keep } = this.settings;
    if (ranks.size === 1) return;
    requireAlike(ranks, {
      ...this.identity(),
      ...{ patience, validateEvery, keep },
      validates: this.objective.validate !== undefined,
      checkpoints: checkpoint !== undefined,
    });
    const weights = tensorsOfFirst(ranks, ranks.rank === 0 ? this.parameters.read() : undefined);
    if (ranks.rank > 0) this.parameters.write(weights);
  }

  private async resume(folder: string): Promise<void> {
    const checkpoint = await loadSharedCheckpoint(folder, this.identity(), this.settings.ranks);
    if (!checkpoint) return;
    this.parameters.write(checkpoint.weights, folder);
    this.stepper.state.write(checkpoint.optimizer, folder);
    this.stepper.rowLimit = checkpoint.progress.rowLimit;
    this.snapshot.write(checkpoint.snapshot);
    this.progress = checkpoint.progress;
  }

  private async save(folder: string): Promise<void> {
    if (this.settings.ranks.rank > 0) return;
    await saveCheckpoint(folder, this.identity(), {
      progress: { ...this.progress, rowLimit: this.stepper.rowLimit },
      weights: this.parameters.read(),
      optimizer: this.stepper.state.read(),
      snapshot: this.snapshot.read(),
    });
  }

  async complete(): Promise<TrainingHistory> {
    const { checkpoint, logFolder, signal, validateEvery = this.stepsPerEpoch } = this.settings;
    this.align();
    if (checkpoint) await this.resume(checkpoint.folder);
    if (logFolder && this.settings.ranks.rank === 0) this.log = await openEventLog(logFolder);
    const started = performance.now() / 1000 - this.progress.seconds;
    let saved = this.step;
    this.checkLimits();
    let ending = this.ending();
    for (; !ending; ending = this.ending()) {
      await breathe(signal);
      await this.takeStep();
      if (this.step % validateEvery === 0) await this.validate();
      this.checkLimits(performance.now() / 1000 - started);
      if (checkpoint && this.step % (checkpoint.every ?? this.stepsPerEpoch) === 0) {
        await this.save(checkpoint.folder);
        saved = this.step;
      }
    }
    // Before the closing validation, which an unbroken run would not have made here.
    if (checkpoint && saved !== this.step) await this.save(checkpoint.folder);
    await this.validate();
    const { losses, validations } = this.progress;
    const keptStep = this.best().validation?.step ?? this.step;
    if (keptStep !== this.step) this.snapshot.restore();
    // No later loss would reveal that the last update overflowed.
    else if (!this.stepper.weightsAreFinite()) throw this.diverged("a weight", this.step);
    return { losses, validations, stepsPerEpoch: this.stepsPerEpoch, keptStep, ending };
  }

  dispose(): void {
    this.stepper.dispose();
    this.snapshot.dispose();
  }
}

/** The one training loop: fits `parameters` in place, and yields to the event loop as it goes. */
export async function train<Example>(
  parameters: Parameters,
  objective: Objective<Example>,
  options: TrainOptions = {},
): Promise<TrainingHistory> {
  const run = new Run(parameters, objective, parseOptions(trainSchema, options));
  try {
    return await run.complete();
  } finally {
    run.dispose();
  }
}
