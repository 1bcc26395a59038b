import { studyReport } from "@glossa/report";
import type { TrialRecord } from "./history.js";
import { parametersOf } from "./space.js";
import type { StudySettings } from "./study-options.js";

const shown = (value: unknown) =>
  typeof value === "number" && !Number.isInteger(value)
    ? `${Number(value.toPrecision(4))}`
    : `${value}`;

export function reportOf(
  trials: readonly TrialRecord[],
  { name, direction, space }: StudySettings,
): string {
  const sign = direction === "minimize" ? 1 : -1;
  const complete = trials
    .flatMap(({ value, ...trial }) =>
      trial.state === "complete" && value !== undefined ? { ...trial, value } : [],
    )
    .sort((a, b) => sign * (a.value - b.value));
  const ranked: TrialRecord[] = [
    ...complete,
    ...trials.filter(({ state }) => state !== "complete"),
  ];
  const leaderboard = ranked.map(({ number, params, state, value, reason, seconds }) => ({
    name: state === "complete" ? `Trial ${number}` : `Trial ${number} (${state})`,
    score: value,
    seconds: seconds ?? Number.NaN,
    note: [...Object.entries(params).map(([key, one]) => `${key} ${shown(one)}`), reason ?? []]
      .flat()
      .join(", "),
  }));
  const parameters = parametersOf(space).map(([key, parameter]) => {
    const isRange = "low" in parameter;
    const points = complete.map(({ params, value }) => ({
      value: isRange ? Number(params[key]) : `${params[key]}`,
      score: value,
    }));
    return { name: key, scoreName: "value", log: isRange && parameter.log, points };
  });
  const facts = [
    { name: "Direction", value: direction },
    { name: "Complete trials", value: `${complete.length} of ${trials.length}` },
    { name: "Best value", value: shown(complete[0]?.value ?? "none") },
  ];
  return studyReport({
    title: name,
    facts,
    search: { scoreName: "value", leaderboard, parameters },
  });
}
