import { createHash } from "node:crypto";
import { breathe, GlossaError, Random } from "@glossa/core";
import * as tf from "@tensorflow/tfjs-core";
import { activeKernels, type Device } from "../devices/device.js";
import { Gradients } from "../gradients.js";
import type { Pass } from "../layers.js";
import { type Parameter, Parameters } from "../parameters.js";
import { defaultPartTokens, halved, partsOf } from "../parts.js";
import { sumGradients } from "../ranks/gradient-sum.js";
import { dealt } from "../ranks/ranks.js";
import { toDense, valuesOf } from "../tape.js";
import { type Rule, ruleFrom } from "./optimizers.js";
import type { Objective, TrainSettings } from "./options.js";

interface Trained extends Parameter {
  factor: number;
  state: Record<string, tf.Variable>;
}

function factorOf<Example>(objective: Objective<Example>, name: string): number {
  const factor = objective.rateFactor?.(name) ?? 1;
  if (Number.isFinite(factor) && factor >= 0) return factor;
  const problem = `The rate factor of "${name}" must be a number of at least 0, not ${factor}.`;
  throw new GlossaError("INVALID_OPTION", problem);
}

/** The two halves of a training step: the gradient of some batches, and the update. */
export class Stepper<Example> {
  /** The optimizer's variables, named `parameter.slot`. */
  readonly state: Parameters;
  readonly trained: Trained[];
  readonly rule: Rule;
  /** The most examples that run at once. It halves whenever the device runs out of memory. */
  rowLimit = Number.MAX_SAFE_INTEGER;

  private readonly device: Device;
  private readonly gradients: Gradients;
  private clipping: tf.Tensor | undefined;

  constructor(
    parameters: Parameters,
    private readonly objective: Objective<Example>,
    private readonly settings: TrainSettings,
  ) {
    this.device = parameters.device;
    this.rule = ruleFrom(settings.optimizer);
    const unfrozen = [...parameters]
      .map((parameter) => ({ ...parameter, factor: factorOf(objective, parameter.name) }))
      .filter(({ factor }) => factor > 0);
    if (unfrozen.length === 0) {
      const problem = "Every parameter is frozen, so nothing can be trained.";
      throw new GlossaError("INVALID_OPTION", problem);
    }
    this.state = new Parameters(this.device);
    const scope = this.state.scope({ random: new Random(0) });
    try {
      this.trained = unfrozen.map((parameter) => {
        const slots = Object.entries(this.rule.state(parameter.variable.shape));
        const state = slots.map(([slot, shape]) => [
          slot,
          scope.at(parameter.name).weight(slot, shape, 0),
        ]);
        return { ...parameter, state: Object.fromEntries(state) };
      });
    } catch (error) {
      this.state.dispose();
      throw error;
    }
    this.gradients = new Gradients(this.trained.map(({ variable }) => variable));
  }

  /** Computes the gradient for `update`. Returns the loss, or NaN if the gradient is not finite. */
  async differentiate(batches: readonly (readonly Example[])[], step: number): Promise<number> {
    const { device, gradients } = this;
    const { ranks, clipNorm } = this.settings;
    const losses = await this.sumOverOwn(batches, step);
    try {
      const loss = device.run(() => {
        const variables = this.trained.map(({ variable }) => variable);
        if (ranks.size > 1) sumGradients(ranks, gradients, variables);
        const all = variables.flatMap((variable) => gradients.of(variable) ?? []);
        const norm = tf.sqrt(activeKernels().squaredNorm(all.map(valuesOf)));
        const scale =
          clipNorm === false ? tf.scalar(1) : tf.minimum(tf.div(clipNorm, tf.add(norm, 1e-6)), 1);
        this.clipping = tf.keep(scale);
        // The one read-back of a step. Zero times the norm carries its NaN into the loss.
        return losses.reduce((sum, loss) => tf.add(sum, loss), tf.mul(norm, 0)).dataSync()[0];
      });
      return ranks.gather(loss).reduce((sum, own) => sum + own);
    } finally {
      tf.dispose(losses);
    }
  }

  private weightOf(examples: readonly Example[]): number {
    return examples.reduce((sum, example) => sum + (this.objective.weight?.(example) ?? 1), 0);
  }

  /** Sums the gradients of this rank's examples, in smaller parts if memory runs out. */
  private async sumOverOwn(batches: readonly (readonly Example[])[], step: number) {
    const { ranks, partTokens = defaultPartTokens(this.device) } = this.settings;
    const tokensOf = (example: Example) => this.objective.tokens?.(example) ?? 0;
    // Shares are of the whole step, so the ranks' gradients add up however unevenly they are dealt.
    const total = this.weightOf(batches.flat());
    const own = dealt(batches, tokensOf, ranks);
    for (;;) {
      const limits = { tokens: partTokens, rows: this.rowLimit };
      const parts = own.flatMap((batch) => partsOf(batch, tokensOf, limits));
      try {
        return await this.sumOver(parts, total, this.passOf(step));
      } catch (error) {
        const rows = parts.reduce((most, part) => Math.max(most, part.length), 0);
        this.rowLimit = halved(error, rows, this.settings);
      }
    }
  }

  private passOf(step: number): Pass {
    const { seed, ranks, dropout } = this.settings;
    // Even streams are for steps and odd ones for epochs, so a resumed run needs no generator state.
    const first = new Random(seed, 2 * step);
    const random = ranks.rank === 0 ? first : new Random(first.uint32(), ranks.rank);
    return { training: true, random, dropout };
  }

  /** Gives each part's term of the loss, for the caller to dispose of. */
  private async sumOver(parts: Example[][], total: number, pass: Pass): Promise<tf.Tensor[]> {
    const { device, gradients, objective, settings } = this;
    this.clear();
    const losses: tf.Tensor[] = [];
    try {
      for (const [at, part] of parts.entries()) {
        if (at > 0) await breathe(settings.signal);
        const weight = this.weightOf(part);
        if (weight === 0) continue;
        const share = weight / total;
        const loss = () => {
          const value = objective.loss(part, pass);
          if (value.size === 1) return value;
          const problem = `The loss must be a scalar, but has shape [${value.shape}].`;
          throw new GlossaError("SHAPE_MISMATCH", problem);
        };
        losses.push(device.run(() => tf.mul(gradients.accumulate(loss, share), share)));
      }
      return losses;
    } catch (error) {
      tf.dispose(losses);
      throw error;
    }
  }

  /** Applies the gradient of the last `differentiate`. `step` counts from 1. */
  update(rate: number, step: number): void {
    const { rule, clipping } = this;
    for (const { variable: weights, state, decay, factor } of this.trained) {
      const gradient = this.gradients.of(weights);
      if (!gradient || !clipping) continue;
      const update = { weights, state, decay, step, rate: rate * factor };
      this.device.run(() => {
        if (rule.fusedUpdate) rule.fusedUpdate(gradient, clipping, update);
        else rule.update(tf.mul(toDense(gradient, weights.shape), clipping), update);
      });
    }
    this.clear();
  }

  /** Identifies the rate factors, in few characters. Nothing if all that are trained have 1. */
  factorDigest(): string | undefined {
    if (this.trained.every(({ factor }) => factor === 1)) return undefined;
    // Rounded, because a power's last bits may differ between versions of Node.
    const factors = this.trained.map(({ name, factor }) => [name, factor.toPrecision(9)]);
    return createHash("sha256").update(JSON.stringify(factors)).digest("hex").slice(0, 12);
  }

  weightsAreFinite(): boolean {
    const weights = this.trained.map(({ variable }) => variable);
    return Number.isFinite(
      this.device.run(() => activeKernels().squaredNorm(weights).dataSync()[0]),
    );
  }

  private clear(): void {
    this.gradients.dispose();
    this.clipping?.dispose();
    this.clipping = undefined;
  }

  dispose(): void {
    this.clear();
    this.state.dispose();
  }
}
