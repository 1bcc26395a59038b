// The batched, multi-task world: teachers ask, one student answers, and the answers are scored.

import { breathe, GlossaError, option, parseOptions, type Supervision } from "@glossa/core";
import {
  AverageMetric,
  BleuTally,
  exactMatch,
  hitsAtK,
  type Metric,
  MetricTable,
  rouge,
  SumMetric,
  unigramF1,
} from "@glossa/metrics";
import * as v from "valibot";
import type { Agent } from "../agent.js";
import type { Dialogue } from "../dialogue.js";
import { replyTurns } from "../evaluation.js";
import { silenceOption } from "../history.js";
import { type Answer, checkTeachers, type Teacher } from "../teachers.js";
import { checkAgent, replyOf, together } from "./parties.js";

/**
 * A model, which answers every assistant turn of a batch of dialogues in one call; or a function
 * that makes an agent for a dialogue. An agent's message may carry a `ranking` and `metrics`.
 */
export type Student =
  | { predict(dialogues: Dialogue[], options: Supervision): Promise<readonly Answer[]> }
  | ((setting: Pick<Dialogue, "context" | "variables">) => Agent);

export interface TaskOptions extends Supervision {
  /** Dialogues in a batch. Default: 32. */
  batchSize?: number;
  /** The table to fill, to which a student can add global metrics. Default: a new one. */
  metrics?: MetricTable;
  /** The k of each hits@k. Default: 1, 5 and 10. */
  hitsAt?: readonly number[];
  /** For tokens per batch and per second. Default: counts the words between spaces. */
  countTokens?: (text: string) => number;
  /** The text by which a student says nothing. Default: `__SILENCE__`. */
  silence?: string;
}

const taskOptions = v.strictObject({
  ...option.supervision,
  batchSize: v.optional(option.wholeNumber(1), 32),
  metrics: v.optional(v.instance(MetricTable, "must be a MetricTable")),
  hitsAt: v.optional(v.array(option.wholeNumber(1)), [1, 5, 10]),
  countTokens: v.optional(
    v.custom<(text: string) => number>(
      (value) => typeof value === "function",
      "must be a function",
    ),
  ),
  silence: silenceOption,
});
type Settings = v.InferOutput<typeof taskOptions>;

const countWords = (text: string) => text.match(/\S+/g)?.length ?? 0;
const now = () => performance.timeOrigin + performance.now();

/** An agent remembers its own replies, so it hears the true history anew before each turn. */
async function examine(agent: Agent, dialogue: Dialogue, settings: Settings): Promise<Answer[]> {
  const { signal, silence } = settings;
  const answers: Answer[] = [];
  for (const { history } of replyTurns([dialogue])) {
    await breathe(signal);
    agent.reset();
    for (const message of history) agent.observe({ ...message });
    const said: (Omit<Answer, "reply"> & { text: string }) | undefined = await replyOf(agent, {
      signal,
      silence,
    });
    answers.push({ reply: said?.text ?? "", ranking: said?.ranking, metrics: said?.metrics });
  }
  return answers;
}

async function answersOf(student: Student, batch: Dialogue[], settings: Settings) {
  const { signal, onWarning } = settings;
  if (typeof student !== "function") return student.predict(batch, { signal, onWarning });
  const agents = batch.map(({ context, variables }) => {
    const setting = { ...(context && { context }), ...(variables && { variables }) };
    return checkAgent(student(setting), "The student's agent");
  });
  if (new Set(agents).size < agents.length) {
    throw new GlossaError("INVALID_INPUT", "The student gave one agent for two dialogues.", {
      remedy: "Make a new agent at each call, or set batchSize to 1.",
    });
  }
  return (await together(agents.map((agent, at) => examine(agent, batch[at], settings)))).flat();
}

function standardMetrics(answer: Answer, truth: string, { hitsAt, silence }: Settings) {
  const [reply, wanted] = [answer.reply, truth].map((text) =>
    text.trim() === silence.trim() ? "" : text,
  );
  const average = (value: number) => new AverageMetric().add(value);
  const metrics: Record<string, Metric> = {
    count: new SumMetric().add(1),
    f1: average(unigramF1(reply, [wanted])),
    exactMatch: average(exactMatch(reply, [wanted])),
    bleu: new BleuTally().add(reply, [wanted]),
  };
  for (const [name, value] of Object.entries(rouge(reply, wanted))) metrics[name] = average(value);
  if (answer.ranking) {
    for (const k of hitsAt) metrics[`hits@${k}`] = average(hitsAtK(answer.ranking, [truth], k));
  }
  return metrics;
}

/**
 * Asks a student for every assistant message of every task, given the true history, and scores the
 * answers by task. Only the figures per batch and per second depend on the batch size.
 */
export async function runTasks(
  student: Student,
  teachers: readonly Teacher[],
  options?: TaskOptions,
): Promise<MetricTable> {
  const settings = parseOptions(taskOptions, options);
  const { batchSize, metrics = new MetricTable(), countTokens = countWords } = settings;
  checkTeachers(teachers);
  if (typeof student !== "function" && typeof student?.predict !== "function") {
    throw new GlossaError(
      "INVALID_INPUT",
      "A student is a model, or a function that makes agents.",
    );
  }
  const lessons = teachers.flatMap((teacher) =>
    teacher.dialogues.map((dialogue) => ({ teacher, dialogue })),
  );
  for (let done = 0; done < lessons.length; done += batchSize) {
    const batch = lessons.slice(done, done + batchSize);
    const dialogues = batch.map(({ dialogue }) => dialogue);
    const examples = batch.flatMap(({ teacher, dialogue }) =>
      replyTurns([dialogue]).map((example) => ({ teacher, example })),
    );
    await breathe(settings.signal);
    const start = now();
    const answers = examples.length === 0 ? [] : await answersOf(student, dialogues, settings);
    const end = now();
    checkAnswers(answers, examples.length);
    for (const [at, { teacher, example }] of examples.entries()) {
      await breathe(settings.signal);
      const answer = answers[at];
      const standard = standardMetrics(answer, example.reply.text, settings);
      const custom = [answer.metrics, teacher.score?.(answer, example)];
      for (const [name, metric] of withCustom(standard, custom)) {
        metrics.add(name, metric, teacher.name);
      }
    }
    const tokens = dialogues
      .flatMap(({ turns }) => turns)
      .reduce((sum, turn) => sum + (turn.role === "action" ? 0 : countTokens(turn.text)), 0);
    metrics.addBatch({ examples: examples.length, tokens, start, end });
    const completed = done + batch.length;
    settings.onProgress?.({ stage: "Answering", completed, total: lessons.length });
  }
  return metrics;
}

function withCustom(standard: Record<string, Metric>, custom: Answer["metrics"][]) {
  const all = [standard, ...custom].flatMap((metrics) => Object.entries(metrics ?? {}));
  const clash = all.find(([name], at) => all.findIndex(([other]) => other === name) !== at);
  if (clash) {
    throw new GlossaError("INVALID_INPUT", `An example has two metrics named "${clash[0]}".`, {
      remedy: "Give the custom one another name.",
    });
  }
  return all;
}

function checkAnswers(answers: readonly Answer[], wanted: number): void {
  const given = Array.isArray(answers) ? answers : [];
  const replies = given.filter((answer) => typeof answer?.reply === "string").length;
  if (given.length !== wanted || replies !== wanted) {
    throw new GlossaError(
      "INVALID_INPUT",
      `The student gave ${replies} replies for ${wanted} assistant messages.`,
      { remedy: "Its predict must give one { reply } for each." },
    );
  }
}
