import {
  breathe,
  GlossaError,
  option,
  type PassphraseOptions,
  parseOptions,
  type Supervision,
} from "@glossa/core";
import * as v from "valibot";
import { checkDialogues } from "../data/check-dialogues.js";
import type { Dialogue } from "../dialogue.js";
import { openEncoder } from "../retrieval/meanings.js";
import { trainedAgent } from "./action-agent.js";
import type { ActionAgentOptions } from "./agent-options.js";
import { Gpt2Predictor } from "./gpt2/gpt2-predictor.js";
import {
  type ActionLoadOptions,
  type ActionTrainOptions,
  loadSchema,
  type TrainSettings,
  trainSchema,
} from "./options.js";
import { type ActionPredictor, decide } from "./predictor.js";
import { RankingPredictor } from "./ranking/ranking-predictor.js";
import { trainRanking } from "./ranking/train-ranking.js";
import { type Form, learnRepertoire } from "./repertoire.js";
import type { ActionAgent } from "./runtime.js";
import {
  type ActionMetrics,
  type ActionPrediction,
  type ActionScore,
  metricsOf,
  type Outcome,
  scoresByAction,
} from "./scoring.js";
import { isImplicit, kindOf, stepsOf, withImplicitSteps } from "./steps.js";
import { type ActionSummary, type ModelState, readModel, writeModel } from "./storage.js";

const DEFAULT_CHECKPOINT = "distilbert/distilgpt2";
const VALIDATION_SHARE = 0.1;
const supervisionSchema = v.strictObject(option.supervision);

function countActions(dialogues: readonly Dialogue[]): number {
  checkDialogues(dialogues);
  return dialogues.flatMap(({ turns }) => turns.filter(({ role }) => role === "action")).length;
}

function requireActions(dialogues: readonly Dialogue[], purpose: string): number {
  const count = countActions(dialogues);
  if (count > 0) return count;
  throw new GlossaError("INVALID_INPUT", `The dialogues have no action to ${purpose}.`, {
    remedy: "Give transcripts with [ACTION] lines or service calls.",
  });
}

async function trainPredictor(dialogues: Dialogue[], forms: Form[], settings: TrainSettings) {
  const { checkpoint, predictor = checkpoint === undefined ? "encoder" : "gpt2" } = settings;
  const misplaced = predictor === "gpt2" ? "encoder" : "checkpoint";
  if (settings[misplaced]) {
    const problem = `The option "${misplaced}" is not for the predictor "${predictor}".`;
    throw new GlossaError("INVALID_OPTION", problem);
  }
  const freeing = (loaded?: { dispose(): void }) => (error: unknown) => {
    loaded?.dispose();
    throw error;
  };
  if (predictor === "gpt2") {
    const gpt2 = await Gpt2Predictor.load(checkpoint ?? DEFAULT_CHECKPOINT, settings);
    await gpt2.fineTune(dialogues, settings).catch(freeing(gpt2));
    return gpt2;
  }
  const encoder = await openEncoder(settings);
  const parts = await trainRanking(dialogues, forms, encoder, settings).catch(freeing(encoder));
  if (!parts.encoder) encoder?.dispose();
  return new RankingPredictor(forms, parts);
}

/** Learns from transcripts which function to call, with which values, and what to say. */
export class ActionModel {
  readonly kind = "action";
  private isDisposed = false;

  private constructor(private readonly held: ModelState) {}

  static async train(
    dialogues: readonly Dialogue[],
    options: ActionTrainOptions = {},
  ): Promise<ActionModel> {
    const given = parseOptions(trainSchema, options);
    const { validation, timeLimit, stopSignal, signal, onProgress } = given;
    const deadline = performance.now() + 1000 * timeLimit;
    const timeLeft = (reserve: number) =>
      stopSignal?.aborted ? 0 : Math.max(0, (deadline - performance.now()) / 1000 - reserve);
    const secondsLeft = () => timeLeft(validation ? VALIDATION_SHARE * timeLimit : 0);
    const actions = requireActions(dialogues, "learn from");
    const heldOut = validation ? requireActions(validation, "validate on") : 0;

    const explicit = dialogues.map((dialogue) => withImplicitSteps(dialogue, true));
    const forms = await learnRepertoire(explicit, signal);
    const predictor = await trainPredictor(explicit, forms, { ...given, secondsLeft });
    const names = [...new Set(forms.map(({ name }) => name))];
    const summary: ActionSummary = {
      predictor: predictor.kind,
      encoder: predictor.kind === "encoder" && predictor.parts.encoder !== undefined,
      dialogues: dialogues.length,
      actions,
      functions: names.filter((name) => kindOf(name) === "call"),
      templates: names.filter((name) => kindOf(name) === "say").length,
    };
    const model = new ActionModel({ forms, predictor, summary });
    try {
      if (validation) {
        const isOver = () => timeLeft(0) === 0;
        const outcomes = await model.replay(validation, heldOut, { signal, onProgress }, isOver);
        summary.validation = metricsOf(outcomes);
      }
      return model;
    } catch (error) {
      model.dispose();
      throw error;
    }
  }

  static async load(folder: string, options: ActionLoadOptions = {}): Promise<ActionModel> {
    parseOptions(loadSchema, options);
    return new ActionModel(await readModel(folder, options));
  }

  get summary(): ActionSummary {
    return this.held.summary;
  }

  /** One prediction for each action of the dialogues, from the true turns before it. */
  async predict(
    dialogues: readonly Dialogue[],
    options: Supervision = {},
  ): Promise<ActionPrediction[]> {
    const outcomes = await this.replay(dialogues, countActions(dialogues), options);
    return outcomes.map(({ predicted }) => predicted);
  }

  async evaluate(
    dialogues: readonly Dialogue[],
    options: Supervision = {},
  ): Promise<ActionMetrics> {
    return metricsOf(await this.replay(dialogues, requireActions(dialogues, "score"), options));
  }

  /** The scores of each action and of each of its parameters, commonest action first. */
  async evaluateByAction(
    dialogues: readonly Dialogue[],
    options: Supervision = {},
  ): Promise<ActionScore[]> {
    const total = requireActions(dialogues, "score");
    return scoresByAction(await this.replay(dialogues, total, options));
  }

  /** A new conversation, in which the agent may call the `functions`. */
  agent(options: ActionAgentOptions = {}): ActionAgent {
    const predictor: ActionPredictor = {
      propose: (...request) => this.state.predictor.propose(...request),
    };
    return trainedAgent(predictor, this.state.forms, options);
  }

  async save(folder: string, options?: PassphraseOptions): Promise<void> {
    await writeModel(folder, this.state, options);
  }

  dispose(): void {
    if (!this.isDisposed) this.held.predictor.dispose();
    this.isDisposed = true;
  }

  private get state(): ModelState {
    if (this.isDisposed) throw new GlossaError("DISPOSED", "This model has been disposed of.");
    return this.held;
  }

  private async replay(
    dialogues: readonly Dialogue[],
    total: number,
    options: Supervision,
    isOver?: () => boolean,
  ) {
    const { signal, onProgress } = parseOptions(supervisionSchema, options);
    const offers = this.state.forms.flatMap((form) => (isImplicit(form.name) ? [] : { form }));
    const outcomes: Outcome[] = [];
    for (const { before, action: truth } of stepsOf(dialogues)) {
      await breathe(signal);
      const [best] = (await decide(this.state.predictor, offers, before, signal)).ranked;
      // No action can be filled in when all have parameters and nothing has been said or bound.
      const { name, parameters, parameterNames } = best ?? { ...offers[0].form, parameters: [] };
      const predicted: ActionPrediction = { action: name, parameters: [...parameters] };
      if (best && parameterNames) predicted.parameterNames = [...parameterNames];
      outcomes.push({ truth, predicted, isWellFormed: best !== undefined });
      onProgress?.({ stage: "Predicting", completed: outcomes.length, total });
      if (isOver?.()) break;
    }
    return outcomes;
  }
}
