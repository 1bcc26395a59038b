import { GlossaError, option, parseOptions, Random } from "@glossa/core";
import type { Metric } from "@glossa/metrics";
import * as v from "valibot";
import type { Agent } from "./agent.js";
import type { Dialogue, Message } from "./dialogue.js";

/** What a student gives for one turn. */
export interface Answer {
  /** Empty for silence. */
  reply: string;
  /** Candidate replies, best first, for hits@k. */
  ranking?: readonly string[];
  /** The student's own metrics of this example, such as its perplexity. They are kept per task. */
  metrics?: Readonly<Record<string, Metric>>;
}

export interface TeacherOptions {
  /** Its share of a mixture, relative to the other teachers. Default: 1. */
  weight?: number;
  /** Metrics that only this task has, for one example. */
  score?: (
    answer: Answer,
    example: { dialogue: Dialogue; history: readonly Message[]; reply: Message },
  ) => Readonly<Record<string, Metric>> | undefined;
}

const teacherOptions = v.strictObject({
  weight: v.optional(option.positive, 1),
  score: v.optional(
    v.custom<TeacherOptions["score"]>((value) => typeof value === "function", "must be a function"),
  ),
});

/** Serves one data set as a named task. */
export class Teacher {
  readonly weight: number;
  readonly score: TeacherOptions["score"];

  constructor(
    readonly name: string,
    readonly dialogues: readonly Dialogue[],
    options?: TeacherOptions,
  ) {
    const { weight, score } = parseOptions(teacherOptions, options);
    this.weight = weight;
    this.score = score;
    if (typeof name !== "string" || name === "") {
      throw new GlossaError("INVALID_INPUT", "A teacher needs the name of its task first.");
    }
    const areDialogues = Array.isArray(dialogues) && dialogues.every(hasTurns);
    if (!areDialogues || dialogues.length === 0) {
      throw new GlossaError(
        "INVALID_INPUT",
        `The task "${name}" needs an array of one or more dialogues, each with its turns.`,
      );
    }
  }

  /** Plays the user of one dialogue, a message each turn, whatever it hears; then keeps silent. */
  agent(index = 0): Agent {
    const dialogue = this.dialogues[index];
    if (!dialogue) {
      throw new GlossaError("INVALID_INPUT", `The task "${this.name}" has no dialogue ${index}.`);
    }
    const script = dialogue.turns.filter((turn): turn is Message => turn.role === "user");
    let next = 0;
    return {
      observe() {},
      act: async () => (next < script.length ? { ...script[next++] } : undefined),
      reset() {
        next = 0;
      },
    };
  }
}

function hasTurns(dialogue: Dialogue): boolean {
  return Array.isArray(dialogue?.turns);
}

export function checkTeachers(teachers: readonly Teacher[]): void {
  const areTeachers = Array.isArray(teachers) && teachers.every((one) => one?.dialogues);
  if (!areTeachers || teachers.length === 0) {
    throw new GlossaError("INVALID_INPUT", "Tasks must be an array of one or more teachers.", {
      remedy: 'Make one with new Teacher("name", dialogues).',
    });
  }
  const names = teachers.map(({ name }) => name);
  const repeated = names.find((name, at) => names.indexOf(name) !== at);
  if (repeated) throw new GlossaError("INVALID_INPUT", `Two tasks are named "${repeated}".`);
}

const mixOptions = v.strictObject({
  count: v.optional(option.wholeNumber(0)),
  seed: v.optional(option.seed, 0),
});

/**
 * Draws dialogues to train one model on several tasks, choosing each task by its weight. A task
 * repeats none until it has served all. `count` defaults to all that they hold, `seed` to 0.
 */
export function mixTasks(
  teachers: readonly Teacher[],
  options?: { count?: number; seed?: number },
): Dialogue[] {
  const { count, seed } = parseOptions(mixOptions, options);
  checkTeachers(teachers);
  const random = new Random(seed);
  const decks = teachers.map((): Dialogue[] => []);
  const weights = teachers.reduce((sum, { weight }) => sum + weight, 0);
  const length = count ?? teachers.reduce((sum, { dialogues }) => sum + dialogues.length, 0);
  return Array.from({ length }, () => {
    let left = random.float() * weights;
    let task = 0;
    while (task < teachers.length - 1 && left >= teachers[task].weight) {
      left -= teachers[task++].weight;
    }
    if (decks[task].length === 0) decks[task] = random.shuffle([...teachers[task].dialogues]);
    return decks[task].pop() as Dialogue;
  });
}
