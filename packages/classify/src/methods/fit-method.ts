// Training by one method, named or chosen by a search.
import { GlossaError } from "@glossa/core";
import { withDeadline } from "../deadline.js";
import type { Forerunner } from "../forerunner.js";
import {
  DEFAULT_SEARCH_SECONDS,
  type EncoderMethod,
  fineTuningOptionsIn,
  longTextOptionsIn,
  type Method,
  type TrainSettings,
} from "../options.js";
import { fitEmbed } from "./embed.js";
import { encode } from "./encoded.js";
import { fitEvolved } from "./evolve.js";
import { fitFinetune } from "./finetune.js";
import { fitLinear } from "./linear.js";
import type { NetworkScorer } from "./network-scorer.js";
import { describeEncoder, openEncoder } from "./open-encoder.js";
import type { Outcome, Problem } from "./scorer.js";

/** Takes the scorer over, and disposes of it on failure. */
export async function fitEncoder<Target>(
  method: EncoderMethod,
  scorer: NetworkScorer,
  problem: Problem<Target>,
  settings: TrainSettings,
  forerunner?: Forerunner,
): Promise<Outcome<Target>> {
  try {
    const encoded = await encode(scorer, problem, settings);
    const chunkedRows = encoded.rows.filter(({ chunks }) => chunks.length > 1).length || undefined;
    const fitted = await (method === "finetune"
      ? fitFinetune(scorer, encoded, settings, forerunner)
      : withDeadline(settings.timeLimit, settings.stopSignal, (stopSignal) =>
          fitEmbed(scorer, encoded, { ...settings, stopSignal }),
        ));
    const about = { method, ...describeEncoder(method, scorer, settings), chunkedRows };
    return { ...fitted, about };
  } catch (error) {
    scorer.dispose();
    throw error;
  }
}

/** Warns of the options that a method has no use for. */
export function warnOfIdleOptions(method: Method, settings: TrainSettings): void {
  const ignore = (user: string, options: string[]) => {
    const message = `Only ${user} uses ${options.join(", ")}; the ${method} method does not.`;
    if (options.length > 0) settings.onWarning?.({ code: "OPTIONS_IGNORED", message });
  };
  if (method !== "finetune") ignore("fine-tuning", fineTuningOptionsIn(settings));
  if (method === "linear" || method === "evolve") ignore("an encoder", longTextOptionsIn(settings));
}

export async function fitMethod<Target>(
  method: Method,
  problem: Problem<Target>,
  settings: TrainSettings,
  forerunner?: Forerunner,
): Promise<Outcome<Target>> {
  warnOfIdleOptions(method, settings);
  if (method === "evolve") {
    const { timeLimit = DEFAULT_SEARCH_SECONDS } = settings;
    return { ...(await fitEvolved(problem, { ...settings, timeLimit })), about: { method } };
  }
  let reason: string | undefined;
  if (method !== "linear") {
    if (settings.encoder === false) {
      const problem = `The ${method} method needs an encoder, but the option "encoder" is false.`;
      throw new GlossaError("INVALID_OPTION", problem);
    }
    const scorer = await openEncoder(method, problem, settings, forerunner);
    if (scorer) return fitEncoder(method, scorer, problem, settings, forerunner);
    reason = "the default encoder could not be had";
  }
  const fitted = await withDeadline(settings.timeLimit, settings.stopSignal, (stopSignal) =>
    fitLinear(problem, { ...settings, stopSignal }),
  );
  return { ...fitted, about: { method: "linear", reason } };
}
