import { createInterface } from "node:readline";
import { Readable } from "node:stream";
import { AverageMetric, MetricTable, PerplexityMetric, SumMetric } from "@glossa/metrics";
import { expect, test } from "vitest";
import type { Agent } from "../src/agent.js";
import type { Dialogue, Message } from "../src/dialogue.js";
import { replyTurns, scoreReplies } from "../src/evaluation.js";
import { History } from "../src/history.js";
import { mixTasks, Teacher } from "../src/teachers.js";
import { runTasks } from "../src/worlds/tasks.js";
import { converse, interact, selfChat } from "../src/worlds/turns.js";

function agentOf(reply: (texts: string[]) => string | undefined, extra = {}) {
  const history = new History();
  const agent: Agent = {
    observe: (message) => history.add(message),
    async act() {
      const text = reply(history.messages.map((message) => message.text));
      const said: Message | undefined =
        text === undefined ? text : { role: "assistant", text, ...extra };
      history.add(said);
      return said;
    },
    reset: () => history.clear(),
  };
  return { ...agent, history };
}

const counter = () => agentOf((texts) => String(Number(texts.at(-1) ?? 0) + 1));
const dialogue = (...texts: string[]): Dialogue => ({
  turns: texts.map((text, at) => ({ role: at % 2 === 0 ? "user" : "assistant", text })),
});

async function all<Item>(items: AsyncIterable<Item>): Promise<Item[]> {
  const found: Item[] = [];
  for await (const item of items) found.push(item);
  return found;
}

test("three agents speak in turn, and each hears the others as users", async () => {
  const [a, b, c] = [counter(), counter(), counter()];
  const messages = await all(converse({ a, b, c }, { maxMessages: 4 }));
  expect(messages.map(({ speaker, role, text }) => `${speaker} ${role} ${text}`)).toEqual([
    "a user 1",
    "b assistant 2",
    "c assistant 3",
    "a user 4",
  ]);
  expect(b.history.messages.map(({ role }) => role)).toEqual(["user", "assistant", "user", "user"]);
});

test("a teacher plays the user, and the talk ends with its script", async () => {
  const teacher = new Teacher("count", [dialogue("1", "x", "7", "x")]);
  const messages = await all(converse({ teacher: teacher.agent(), bot: counter() }));
  expect(messages.map(({ text }) => text)).toEqual(["1", "2", "7", "8"]);
});

test("self-chats share nothing, at any batch size", async () => {
  for (const batchSize of [1, 2]) {
    const chats = await selfChat(counter, ["1", "10", "20"], { maxMessages: 3, batchSize });
    expect(chats).toMatchObject([
      dialogue("1", "2", "3"),
      dialogue("10", "11", "12"),
      dialogue("20", "21", "22"),
    ]);
  }
});

test("a person gets a reply or silence for each line", async () => {
  const bot = agentOf((texts) => (texts.at(-1) === "hush" ? "__SILENCE__" : `${texts.length}`));
  const lines = createInterface({ input: Readable.from(["hi\r\nhush\nbye\n"]) });
  const replies = await all(interact(bot, lines));
  expect(replies.map((reply) => reply?.text)).toEqual(["1", undefined, "4"]);
});

const echoes = new Teacher("echo", [
  dialogue("one two three four", "one two three four", "five six", "five"),
  dialogue("unanswered"),
  dialogue("red green", "blue green"),
]);
const other = new Teacher("other", [dialogue("yes", "no")], {
  score: ({ reply }) => ({ saysYes: new AverageMetric().add(Number(reply === "yes")) }),
});
const echo = () => agentOf((texts) => texts.at(-1));

test("scores are the same at any batch size, from a model or from agents", async () => {
  const model = {
    predict: async (dialogues: Dialogue[]) =>
      replyTurns(dialogues).map(({ history }) => ({ reply: history[history.length - 1].text })),
  };
  const { tasks } = (await runTasks(model, [echoes, other])).summary();
  for (const student of [model, echo]) {
    for (const batchSize of [1, 2, 3]) {
      const table = await runTasks(student, [echoes, other], { batchSize });
      expect(table.summary().tasks).toEqual(tasks);
    }
  }
  const direct = scoreReplies(
    ["one two three four", "five six", "red green"],
    ["one two three four", "five", "blue green"],
  );
  expect(Object.keys(tasks.echo).sort()).toEqual(Object.keys(direct).sort());
  for (const [name, value] of Object.entries(direct))
    expect(tasks.echo[name]).toBeCloseTo(value, 12);
});

test("an agent is given the context and the true history, not its own replies", async () => {
  const seen: string[] = [];
  const teacher = new Teacher("t", [{ ...dialogue("a", "b", "c", "d"), context: "pinned" }]);
  await runTasks(
    ({ context }) => agentOf((texts) => `${seen.push(`${context} ${texts}`)}`),
    [teacher],
  );
  expect(seen).toEqual(["pinned a", "pinned a,b,c"]);
});

test("teacher, per-example and global metrics land where they belong", async () => {
  const metrics = new MetricTable();
  const extra = {
    ranking: ["five", "no"],
    metrics: { perplexity: new PerplexityMetric().add(Math.log(4), 2) },
  };
  const student = () => {
    metrics.add("agents", new SumMetric().add(1));
    return agentOf((texts) => texts.at(-1), extra);
  };
  await runTasks(student, [echoes, other], { metrics, hitsAt: [1, 2], batchSize: 2 });
  const { all: totals, tasks } = metrics.summary();
  expect(tasks.other).toMatchObject({ saysYes: 1, "hits@1": 0, "hits@2": 1, count: 1 });
  expect(tasks.echo.perplexity).toBeCloseTo(2, 12);
  expect(Object.keys(tasks.echo)).not.toContain("saysYes");
  expect(Object.keys(tasks.echo)).not.toContain("agents");
  expect(totals).toMatchObject({
    agents: 4,
    exactMatch: 0.25,
    examplesPerBatch: 2,
    tokensPerBatch: 9,
  });
  expect(metrics.summary({ average: "macro" }).all.exactMatch).toBeCloseTo(1 / 6, 12);
});

test("a run reports progress and can be stopped", async () => {
  const control = new AbortController();
  const completed: number[] = [];
  const run = runTasks(echo, [echoes], {
    batchSize: 1,
    signal: control.signal,
    onProgress(progress) {
      if (completed.push(progress.completed) === 2) control.abort();
    },
  });
  await expect(run).rejects.toMatchObject({ code: "ABORTED" });
  expect(completed).toEqual([1, 2]);
});

test("a mixture follows the weights and the seed, and serves a whole task before repeating", () => {
  const heavy = new Teacher("heavy", echoes.dialogues, { weight: 3 });
  const mixed = mixTasks([heavy, other], { count: 2000, seed: 4 });
  const fromHeavy = mixed.filter((one) => heavy.dialogues.includes(one));
  expect(fromHeavy.length / 2000).toBeCloseTo(0.75, 1);
  expect(new Set(fromHeavy.slice(3, 6)).size).toBe(3);
  expect(mixTasks([heavy, other], { count: 50, seed: 4 })).toEqual(mixed.slice(0, 50));
});

test("mistakes in a set-up are named", async () => {
  const shared = echo();
  const clashing = new Teacher("t", other.dialogues, {
    score: () => ({ f1: new AverageMetric() }),
  });
  await expect(runTasks(() => shared, [echoes])).rejects.toThrow(/one agent for two/);
  await expect(runTasks({ predict: async () => [] }, [other])).rejects.toThrow(/0 replies for 1/);
  await expect(runTasks(echo, [other, other])).rejects.toThrow(/Two tasks are named "other"/);
  await expect(runTasks(echo, [clashing])).rejects.toThrow(/two metrics named "f1"/);
  await expect(all(converse({ shared }))).rejects.toThrow(/at least 2/);
  expect(() => new Teacher("empty", [])).toThrow(/one or more dialogues/);
});
