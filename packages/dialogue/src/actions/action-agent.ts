import { GlossaError, parseOptions } from "@glossa/core";
import * as v from "valibot";
import { type ActionAgentOptions, agentSchema, withFunctionsChecked } from "./agent-options.js";
import { WAIT } from "./format.js";
import { offerOf, openForm, openOffers } from "./functions.js";
import type { ActionPredictor } from "./predictor.js";
import type { Form, Offer } from "./repertoire.js";
import { type ActionAgent, Runtime } from "./runtime.js";
import { kindOf } from "./steps.js";

const sentence = v.pipe(
  v.string(),
  v.check((name) => kindOf(name) === "say", "must have a space or a punctuation mark"),
);
const customSchema = v.strictObject({
  ...agentSchema.entries,
  templates: v.optional(v.array(sentence), []),
});

/** An agent on a predictor of your own, which may say the `templates`: `{}` marks a parameter. */
export function actionAgent(
  predictor: ActionPredictor,
  options: ActionAgentOptions & { templates?: readonly string[] } = {},
): ActionAgent {
  if (typeof predictor?.propose !== "function") {
    throw new GlossaError("INVALID_INPUT", 'A predictor must have the method "propose".');
  }
  const { templates, ...given } = parseOptions(customSchema, options);
  const settings = withFunctionsChecked(given);
  const gapsOf = (name: string) =>
    name
      .split("{}")
      .slice(1)
      .map(() => "string" as const);
  const offers = [
    ...[...settings.functions].flatMap(([name, definition]) => openOffers(name, definition)),
    ...[...templates, WAIT].map((name) => ({ form: openForm(name, gapsOf(name)) })),
  ];
  return new Runtime(predictor, offers, settings);
}

/** An agent that says what the transcripts say, and makes those of their calls that it can. */
export function trainedAgent(
  predictor: ActionPredictor,
  forms: readonly Form[],
  options: ActionAgentOptions,
): ActionAgent {
  const settings = withFunctionsChecked(parseOptions(agentSchema, options));
  const { functions, onWarning } = settings;
  const others = forms.filter(({ name }) => !functions.has(name.trim()));
  const offers: Offer[] = others.flatMap((form) => (kindOf(form.name) === "call" ? [] : { form }));
  for (const [name, definition] of functions) {
    const shown = forms.filter((form) => form.name.trim() === name);
    const fitting = shown.flatMap((form) => offerOf(form, definition) ?? []);
    if (shown.length === 0) {
      const message = `The transcripts never call "${name}", so the model has not learnt when to.`;
      onWarning?.({ code: "FUNCTION_UNKNOWN", message });
    } else if (fitting.length === 0) {
      const [{ parameterNames, slots }] = shown;
      const own = Object.keys(definition.parameters).join(", ");
      const theirs = parameterNames?.join(", ") ?? `${slots.length} parameters`;
      const problem = `The function "${name}" takes (${own}), but the transcripts give it ${theirs}.`;
      throw new GlossaError("INVALID_OPTION", problem);
    }
    offers.push(...(shown.length > 0 ? fitting : openOffers(name, definition)));
  }
  const missing = new Set(others.flatMap(({ name }) => (kindOf(name) === "call" ? name : [])));
  if (missing.size > 0) {
    const message = `Functions that are not registered are never called: ${[...missing].join(", ")}.`;
    onWarning?.({ code: "FUNCTION_MISSING", message });
  }
  return new Runtime(predictor, offers, settings);
}
