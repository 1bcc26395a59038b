import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { tf } from "@glossa/tensors";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { scratchFolder } from "../../../test-support/resources.js";
import { replyTurns, scoreReplies } from "../src/evaluation.js";
import { FixedModel, loadDialogueModel, RetrievalModel } from "../src/index.js";
import { ANSWERS, chatOf, supportChats } from "./fixtures/support-chats.js";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const tinyBert = here("../../transformer/test/fixtures/tiny-bert");
const lexical = { encoder: false, threads: 1 };

async function trained(dialogues, options = {}) {
  const model = await RetrievalModel.train(dialogues, { ...lexical, ...options });
  onTestFinished(() => model.dispose());
  return model;
}
const best = async (model, ...texts) => (await model.rank(chatOf(...texts)))[0].reply;

async function say(agent, message) {
  agent.observe({ role: "user", ...(typeof message === "string" ? { text: message } : message) });
  return (await agent.act()).text;
}

describe("a retrieval model", () => {
  let model: RetrievalModel;
  beforeAll(async () => {
    model = await RetrievalModel.train(supportChats, lexical);
  });
  afterAll(() => model.dispose());

  test("answers by the history, and its agents share none", async () => {
    const [first, second] = [model.agent(), model.agent()];
    expect(await say(first, "can I have a refund")).toBe(ANSWERS.refund);
    expect(await say(second, "what is my password")).toBe(ANSWERS.password);
    expect(await say(first, "yes")).toBe(ANSWERS.refunded);
    expect(await say(second, "yes")).toBe(ANSWERS.sent);
  });

  test("weighs the whole of an n-best list", async () => {
    const hypotheses = [
      { text: "my card", probability: 0.3 },
      { text: "my password", probability: 0.25 },
      { text: "forgot password", probability: 0.25 },
      { text: "the password", probability: 0.2 },
    ];
    expect(await say(model.agent(), "my card")).toBe(ANSWERS.card);
    expect(await say(model.agent(), { text: "my card", hypotheses })).toBe(ANSWERS.password);
  });

  test("never sees the turn that it predicts, or a later one", async () => {
    const honest = await model.predict([chatOf("refund it", ANSWERS.refund)]);
    const misleading = chatOf("refund it", ANSWERS.card, "my card", ANSWERS.card);
    expect((await model.predict([misleading]))[0]).toEqual(honest[0]);
  });

  test("gives a line for an empty message too, alone as in a batch", async () => {
    const dialogues = [
      chatOf("", ""),
      { turns: [{ role: "assistant", text: "Hi" }] },
      ...supportChats,
    ];
    const together = await model.predict(dialogues);
    const alone = await Promise.all(dialogues.map((dialogue) => model.predict([dialogue])));
    expect(together).toEqual(alone.flat());
    expect(together).toHaveLength(17);
    expect(await model.evaluate(supportChats)).toMatchObject({ count: 15, f1: 1, exactMatch: 1 });
  });

  test("keeps pinned context in a long conversation, and reports the truncation once", async () => {
    const onWarning = vi.fn();
    const agent = model.agent({ context: "I forgot my password", onWarning });
    for (let turn = 0; turn < 40; turn++)
      agent.observe({ role: "user", text: turn < 8 ? "refund" : "zzz" });
    const unpinned = await best(model, "zzz");
    expect((await agent.act()).text).toMatch(/link/);
    expect(unpinned).not.toBe(ANSWERS.sent);
    await agent.act();
    expect(onWarning.mock.calls).toMatchObject([[{ code: "HISTORY_TRUNCATED" }]]);
  });

  test("is the same from the same seed", async () => {
    const again = await trained(supportChats);
    expect(await again.rank(chatOf("money"))).toEqual(await model.rank(chatOf("money")));
  });

  test("names what is wrong with its input", async () => {
    await expect(model.predict([{ turns: [{ role: "user" }] }])).rejects.toThrow(
      '"dialogues.0.turns.0.text" is missing',
    );
    await expect(RetrievalModel.train([chatOf("hello")], lexical)).rejects.toThrow(
      "no assistant message",
    );
    await expect(RetrievalModel.train(supportChats, { time: 1 })).rejects.toThrow(
      '"time" is not known',
    );
    await expect(
      model.predict(supportChats, { signal: AbortSignal.abort() }),
    ).rejects.toMatchObject({ code: "ABORTED" });
  });
});

test("it neither repeats itself nor states a number that nobody gave", async () => {
  const [first, second] = ["Why not see a film tonight?", "There is a good concert in town."];
  const model = await trained([
    ...[first, second].map((idea) => chatOf("any idea", idea)),
    ...["It is booked for 4", "It is booked for 7", "It is booked for you"].map((reply) =>
      chatOf("book it", reply),
    ),
  ]);
  const agent = model.agent();
  const ideas = [await say(agent, "any idea"), await say(agent, "any idea")];
  expect(new Set(ideas)).toEqual(new Set([first, second]));
  expect(await best(model, "book it")).toBe("It is booked for you");
  expect(await best(model, "book it for 7")).toBe("It is booked for 7");
});

test("it cuts the nickname off a reply, and finds words in any script", async () => {
  const turns = [
    { role: "user", speaker: "ann", text: "my wifi drops" },
    { role: "assistant", speaker: "bo", text: "ann: update the driver" },
  ];
  const model = await trained([
    { turns },
    chatOf("我的卡在哪里", "五天后到"),
    chatOf("我要退款", "👍"),
  ]);
  expect(await best(model, "wifi")).toBe("update the driver");
  expect(await best(model, "退款")).toBe("👍");
});

test("with an encoder it survives an encrypted save, and leaves no tensor behind", async () => {
  const dialogues = [...supportChats, chatOf("__proto__", "constructor __proto__")];
  const folder = join(scratchFolder(), "bot");
  const before = tf.memory().numTensors;
  const model = await RetrievalModel.train(dialogues, {
    encoder: tinyBert,
    threads: 1,
    validation: [chatOf("a card", ANSWERS.card)],
  });
  expect(model.summary).toMatchObject({ usesEncoder: true, replies: 6, validation: { f1: 1 } });
  await model.save(folder, { passphrase: "sesame" });
  const loaded = await loadDialogueModel(folder, { passphrase: "sesame", threads: 1 });
  expect(await loaded.rank(chatOf("money"))).toEqual(await model.rank(chatOf("money")));
  expect(await best(loaded, "__proto__")).toBe("constructor __proto__");
  model.dispose();
  loaded.dispose();
  expect(tf.memory().numTensors).toBe(before);
  await expect(model.predict(dialogues)).rejects.toMatchObject({ code: "DISPOSED" });
});

test("stopped at once, it still answers from its neighbours", async () => {
  const model = await trained(supportChats, { encoder: tinyBert, stopSignal: AbortSignal.abort() });
  expect(model.summary.usesEncoder).toBe(false);
  expect(await best(model, "my card never came")).toBe(ANSWERS.card);
});

test("an encoder that has no time to finish is left out, with a warning", async () => {
  const onWarning = vi.fn();
  const model = await trained(supportChats, { encoder: tinyBert, timeLimit: 1e-6, onWarning });
  expect(model.summary.usesEncoder).toBe(false);
  expect(onWarning.mock.calls).toMatchObject([[{ code: "ENCODER_TOO_SLOW" }]]);
});

test("the fixed agent says the given reply, or else the most typical one", async () => {
  const dialogues = ["you are welcome", "you are late", "welcome back", "zebra"].map((reply) =>
    chatOf("x", reply),
  );
  const model = await FixedModel.train(dialogues);
  expect(await say(model.agent(), "anything")).toBe("you are welcome");
  expect((await model.evaluate(dialogues)).f1).toBeCloseTo((1 + 2 / 3 + 2 / 5 + 0) / 4);
  const folder = join(scratchFolder(), "bot");
  await (await FixedModel.train([], { reply: "Hi" })).save(folder);
  expect(await (await loadDialogueModel(folder)).predict([chatOf("a", "b")])).toEqual([
    { reply: "Hi" },
  ]);
});

test.for(["retrieval", "fixed"])("a stored %s model still opens", async (kind) => {
  const model = await loadDialogueModel(here(`fixtures/${kind}-model`), { threads: 1 });
  expect(model.kind).toBe(kind);
  expect(await model.predict([chatOf("hi", "")])).toEqual([{ reply: "Hello" }]);
  model.dispose();
});

test("turns pass over actions, and scores need a reply for each", () => {
  const [question, answer] = chatOf("a", "b").turns;
  const dialogue = { turns: [question, { role: "action", name: "f", parameters: [] }, answer] };
  expect(replyTurns([dialogue])).toEqual([{ dialogue, history: [question], reply: answer }]);
  expect(() => scoreReplies(["a"], [])).toThrow("1 replies for 0 turns");
});
