import type { Action } from "../dialogue.js";
import { kindOf } from "./steps.js";

/** The next action, as a model predicts it. */
export interface ActionPrediction {
  action: string;
  parameters: string[];
  /** Where the training data names the parameters. */
  parameterNames?: string[];
}

/** Counts and fractions. A fraction of nothing is 0. */
export type ActionMetrics = {
  count: number;
  /** The share of the actions whose name is right. */
  actionAccuracy: number;
  /** The share whose name and all of whose parameters are right. */
  exactMatch: number;
  /** The share of the true parameters that were predicted, under the right action. */
  parameterAccuracy: number;
  /** The share that are known actions, with values that their parameters may take. */
  wellFormed: number;
  /** The same as `count` and `exactMatch`, of the true calls of functions alone. */
  calls: number;
  callExactMatch: number;
};

/** How well one action is predicted. */
export interface ActionScore {
  action: string;
  count: number;
  /** Of its name. */
  precision: number;
  recall: number;
  /** The share of `count` that is right in every parameter too. */
  exactMatch: number;
  /** By name or place from 1. `accuracy` is over the `count` cases in which the name was right. */
  parameters: { parameter: string; count: number; accuracy: number }[];
}

export interface Outcome {
  truth: Action;
  predicted: ActionPrediction;
  isWellFormed: boolean;
}

function byName(of: Pick<Action, "parameters" | "parameterNames">): Map<string, string> {
  return new Map(of.parameters.map((value, at) => [of.parameterNames?.[at] ?? `${at + 1}`, value]));
}

const shareOf = <Item>(items: readonly Item[], holds: (item: Item) => boolean) =>
  items.filter(holds).length / (items.length || 1);

const isNamed = ({ truth, predicted }: Outcome) => truth.name === predicted.action;

function verdictsOf(outcome: Outcome): { parameter: string; isRight: boolean }[] {
  const predicted = byName(outcome.predicted);
  return [...byName(outcome.truth)].map(([parameter, value]) => ({
    parameter,
    isRight: isNamed(outcome) && predicted.get(parameter) === value,
  }));
}

const isExact = (outcome: Outcome) =>
  isNamed(outcome) &&
  outcome.truth.parameters.length === outcome.predicted.parameters.length &&
  verdictsOf(outcome).every(({ isRight }) => isRight);

export function metricsOf(outcomes: readonly Outcome[]): ActionMetrics {
  const calls = outcomes.filter(({ truth }) => kindOf(truth.name) === "call");
  return {
    count: outcomes.length,
    actionAccuracy: shareOf(outcomes, isNamed),
    exactMatch: shareOf(outcomes, isExact),
    parameterAccuracy: shareOf(outcomes.flatMap(verdictsOf), ({ isRight }) => isRight),
    wellFormed: shareOf(outcomes, ({ isWellFormed }) => isWellFormed),
    calls: calls.length,
    callExactMatch: shareOf(calls, isExact),
  };
}

/** Commonest first. */
export function scoresByAction(outcomes: readonly Outcome[]): ActionScore[] {
  const names = new Set(outcomes.flatMap(({ truth, predicted }) => [truth.name, predicted.action]));
  const scoreOf = (action: string): ActionScore => {
    const own = outcomes.filter(({ truth }) => truth.name === action);
    const chosen = outcomes.filter(({ predicted }) => predicted.action === action);
    const verdicts = own.filter(isNamed).flatMap(verdictsOf);
    const parameters = new Set(own.flatMap(({ truth }) => [...byName(truth).keys()]));
    return {
      action,
      count: own.length,
      precision: shareOf(chosen, isNamed),
      recall: shareOf(own, isNamed),
      exactMatch: shareOf(own, isExact),
      parameters: [...parameters].map((parameter) => {
        const cases = verdicts.filter((verdict) => verdict.parameter === parameter);
        return { parameter, count: cases.length, accuracy: shareOf(cases, (one) => one.isRight) };
      }),
    };
  };
  return [...names].map(scoreOf).sort((a, b) => b.count - a.count);
}
