// The rows that evolution reads, and what each of them teaches.
import { Random } from "@glossa/core";
import type { EvolutionProblem, Split, TaughtRow } from "@glossa/linear";
import type { Texts } from "../inputs.js";
import { wordsOf } from "../labels.js";
import type { TrainSettings } from "../options.js";
import { type Tagging, TagsTask } from "../tasks/tags.js";
import type { Row, Task } from "../tasks/task.js";
import { ValueTask } from "../tasks/value.js";
import { allRows, type Fold, foldsOf, tuningFoldsOf } from "./folds.js";
import type { Problem } from "./scorer.js";
import { MOST_CHARACTERS } from "./sparse-features.js";

/** For each second of the time limit, the text that can be read and the rows times outputs. */
const PER_SECOND = { characters: 700_000, decisions: 250_000 };
/** What a row costs beside its text, in characters. */
const ROW_OVERHEAD = 40;
const MOST_TEXT = 100_000_000;
const LEAST_CHARACTERS = 100;
/** With this many rows for each label, its name has nothing to add. */
const ROWS_THAT_NEED_NO_NAME = 200;

type Goals = TaughtRow["goals"];

function tagGoals({ settings: { classes, labels } }: TagsTask, { tags, asked }: Tagging): Goals {
  if (labels.length === 0 && !asked)
    return tags.map((tag) => [classes.indexOf(tag.class), 1] as const).filter(([at]) => at >= 0);
  return classes.flatMap((name, place): Goals => {
    const first = place * (1 + labels.length);
    const tag = tags.find((each) => each.class === name);
    const ofLabels = labels.flatMap((label, at): Goals => {
      if (tag?.label === undefined) return [[first + 1 + at, Number.NaN]];
      return tag.label === label ? [[first + 1 + at, 1]] : [];
    });
    if (tag) return [[first, 1], ...ofLabels];
    return asked && !asked.has(name) ? [[first, Number.NaN], ...ofLabels] : ofLabels;
  });
}

function teachingOf(task: Task<unknown>): {
  kind: EvolutionProblem["kind"];
  goalsOf(target: unknown): Goals;
} {
  if (task instanceof TagsTask)
    return { kind: "tags", goalsOf: (target) => tagGoals(task, target as Tagging) };
  if (task instanceof ValueTask) {
    const { mean, deviation } = task.settings;
    return { kind: "value", goalsOf: (target) => [[0, (Number(target) - mean) / deviation]] };
  }
  const goals = new Map<unknown, Goals>(task.outputs.map((label, at) => [label, [[at, 1]]]));
  return { kind: "choice", goalsOf: (target) => goals.get(target) ?? [] };
}

/** A row for each label whose name is made of words. */
function nameRows<Target>(
  { task, rows }: Problem<Target>,
  { labelNames }: TrainSettings,
): Row<Target>[] {
  const isAmple = rows.length > ROWS_THAT_NEED_NO_NAME * task.outputs.length;
  if (labelNames === false || rows[0].pair !== undefined || isAmple) return [];
  return task.names().flatMap(([label, target]) => {
    const text = (labelNames instanceof Map ? labelNames.get(label) : undefined) ?? wordsOf(label);
    return text ? [{ text, label, target }] : [];
  });
}

/** Every position that must be scored, and as many others as `seconds` allow. */
function affordable(
  all: readonly Texts[],
  scored: Set<number>,
  outputs: number,
  seconds: number,
  seed: number,
) {
  const budget = Math.min(MOST_TEXT, seconds * PER_SECOND.characters);
  let maxCharacters = MOST_CHARACTERS;
  const sizeOf = (at: number) =>
    ROW_OVERHEAD +
    Math.min(maxCharacters, all[at].text.length) +
    Math.min(maxCharacters, all[at].pair?.length ?? 0);
  const total = (positions: Iterable<number>) =>
    [...positions].reduce((sum, at) => sum + sizeOf(at), 0);
  while (maxCharacters > LEAST_CHARACTERS && total(scored) > budget) maxCharacters >>= 1;
  let room = Math.max(budget / 2, budget - total(scored));
  let rows = Math.max(20 * outputs, (seconds * PER_SECOND.decisions) / outputs);
  const others = new Random(seed).permutation(all.length).filter((at) => {
    if (scored.has(at)) return false;
    room -= sizeOf(at);
    return room > 0 && rows-- > 0;
  });
  return { positions: [...scored, ...others].sort((a, b) => a - b), maxCharacters };
}

export function evolutionRows<Target>(problem: Problem<Target>, settings: TrainSettings) {
  const { seed, timeLimit = Infinity } = settings;
  const task = problem.task as Task<unknown>;
  const all = allRows(problem);
  const folds = foldsOf(problem, seed);
  const tuningFolds = problem.auditFolds === undefined ? folds : tuningFoldsOf(problem, seed);
  const scored = new Set(folds.flatMap(({ heldOut }) => heldOut));
  const { positions, maxCharacters } = affordable(
    all,
    scored,
    task.outputs.length,
    timeLimit,
    seed,
  );
  const places = new Int32Array(all.length).fill(-1);
  for (const [place, at] of positions.entries()) places[at] = place;
  const placed = (some: number[]) => some.map((at) => places[at]).filter((place) => place >= 0);
  const names = nameRows(problem, settings);
  const rows = [...positions.map((at) => all[at]), ...names];
  const { kind, goalsOf } = teachingOf(task);
  const named = names.map(({ target }, at) => ({
    row: positions.length + at,
    weight: 1,
    goals: goalsOf(target),
  }));
  /** Copies of a row add to its weight. */
  const taught = (train: number[]): TaughtRow[] => {
    const own = placed(train);
    const drawn: TaughtRow[] = [];
    for (const { position, weight = 1, target } of problem.balance(own.map((at) => rows[at]))) {
      drawn[position] ??= { row: own[position], weight: 0, goals: goalsOf(target) };
      drawn[position].weight += weight;
    }
    return [...drawn.filter(Boolean), ...named];
  };
  const splitOf = ({ train, heldOut }: Fold): Split => ({
    train: taught(train),
    heldOut: placed(heldOut),
  });
  const reported = folds.map(splitOf);
  const tuning = tuningFolds === folds ? reported : tuningFolds.map(splitOf);
  return {
    rows,
    maxCharacters,
    kind,
    reported,
    tuning: tuning.filter(({ heldOut }) => heldOut.length > 0),
    final: taught([...problem.rows.keys()]),
  };
}
