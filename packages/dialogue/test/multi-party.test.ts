import { setImmediate } from "node:timers/promises";
import { type GlossaError, Random } from "@glossa/core";
import { expect, test } from "vitest";
import type { Agent } from "../src/agent.js";
import type { Message } from "../src/dialogue.js";
import { MultiPartyWorld, speakWhen } from "../src/worlds/multi-party.js";

/** Notes each call, and replies with what `answer` gives for the last message. */
function listener(answer: (text: string) => Promise<string | undefined> | string | undefined) {
  const calls: string[] = [];
  const heard: Message[] = [];
  const agent: Agent = {
    observe(message) {
      calls.push("observe");
      heard.push(message);
    },
    async act() {
      calls.push("act");
      const text = await answer(heard[heard.length - 1].text);
      calls.push("done");
      return text === undefined ? undefined : { role: "assistant", text };
    },
    reset() {},
  };
  return { agent, calls, heard };
}

const textsOf = (messages: Message[]) => messages.map(({ text }) => text);

test("whenever messages arrive, none is lost or reordered, and turns are strict", async () => {
  let postedWhileThinking = 0;
  for (let seed = 0; seed < 200; seed++) {
    const random = new Random(seed);
    const thinking: (() => void)[] = [];
    const said: [speaker: string, text: string][] = [];
    const say = (speaker: string) => {
      said.push([speaker, `m${said.length}`]);
      return `m${said.length - 1}`;
    };
    const post = (speaker: string) => {
      if (thinking.length > 0) postedWhileThinking++;
      world.post({ role: "user", speaker, text: say(speaker) });
    };
    const names = ["a", "b", "__proto__", "d"].slice(0, 1 + random.integer(4));
    const bots = names.map((name) =>
      listener(async () => {
        if (random.float() < 0.05) post("inside a turn");
        if (random.float() < 0.7) await new Promise<void>((finish) => thinking.push(finish));
        if (random.float() < 0.6 / names.length) return say(name);
        return random.float() < 0.5 ? undefined : "__SILENCE__";
      }),
    );
    const announced: Message[] = [];
    const world: MultiPartyWorld = new MultiPartyWorld(
      Object.fromEntries(names.map((name, at) => [name, bots[at].agent])),
      {
        maxReplies: 10_000,
        onMessage(message) {
          announced.push(message);
          if (random.float() < 0.05) post("inside a callback");
        },
      },
    );

    // A step posts, lets any one of the thinking agents finish, or lets time pass.
    const finishOne = () => thinking.splice(random.integer(thinking.length), 1)[0]?.();
    for (let step = 0; step < 40; step++) {
      const choice = random.float();
      if (choice < 0.25) post(random.float() < 0.5 ? "Ann" : "a");
      else if (choice < 0.6) finishOne();
      else await setImmediate();
    }
    let isSettled = false;
    const settling = world.settled().finally(() => {
      isSettled = true;
    });
    while (!isSettled) {
      finishOne();
      await setImmediate();
    }
    await settling;

    const { transcript } = world;
    expect(thinking, `seed ${seed}`).toEqual([]);
    expect(announced, `seed ${seed}`).toEqual(transcript);
    expect(transcript, `seed ${seed}`).toHaveLength(said.length);
    for (const speaker of new Set(said.map(([who]) => who))) {
      const theirs = transcript.filter((message) => message.speaker === speaker);
      // A person who shares the name of agent "a" is not ordered against that agent's replies.
      const order = (texts: string[]) => (speaker === "a" ? texts.toSorted() : texts);
      const wanted = said.filter(([who]) => who === speaker).map(([, text]) => text);
      expect(order(textsOf(theirs)), `seed ${seed}`).toEqual(order(wanted));
    }
    const posts = transcript
      .filter(({ role }) => role === "user")
      .map(({ text }) => +text.slice(1));
    expect(posts, `seed ${seed}`).toEqual(posts.toSorted((x, y) => x - y));
    for (const [at, { calls, heard }] of bots.entries()) {
      const others = transcript.filter((one) => one.role === "user" || one.speaker !== names[at]);
      expect(heard, `seed ${seed}`).toEqual(others.map((one) => ({ ...one, role: "user" })));
      expect(calls, `seed ${seed}`).toEqual(others.flatMap(() => ["observe", "act", "done"]));
    }
  }
  expect(postedWhileThinking).toBeGreaterThan(500);
});

test("a slow agent holds up nobody else", async () => {
  let finish = (_: undefined) => {};
  const slow = listener((text) =>
    text === "one"
      ? new Promise((end) => {
          finish = end;
        })
      : undefined,
  );
  const quick = listener((text) => `${text}!`);
  const world = new MultiPartyWorld({ slow: slow.agent, quick: quick.agent });
  world.post("one");
  world.post("two");
  while (world.transcript.length < 4 || slow.heard.length === 0) await setImmediate();
  expect(textsOf(slow.heard)).toEqual(["one"]);
  finish(undefined);
  await world.settled();
  expect(textsOf(slow.heard)).toEqual(["one", "two", "one!", "two!"]);
});

test("an agent's failure is reported once, and the conversation goes on", async () => {
  const fragile = () =>
    listener((text) => (text === "bad" ? Promise.reject(new Error("no")) : "ok"));
  const world = new MultiPartyWorld({ bot: fragile().agent });
  world.post("bad");
  world.post("good");
  await expect(world.settled()).rejects.toThrow('The agent "bot" failed: no');
  await world.settled();
  expect(textsOf(world.transcript)).toEqual(["bad", "good", "ok"]);

  const errors: GlossaError[] = [];
  const watched = new MultiPartyWorld(
    { bot: fragile().agent },
    { onError: (error) => errors.push(error) },
  );
  watched.post("bad");
  await watched.settled();
  expect(errors.map(({ code }) => code)).toEqual(["AGENT_FAILED"]);
});

test("agents that always answer each other are stopped; speakWhen prevents it", async () => {
  const chatty = () => listener(() => "indeed");
  const endless = new MultiPartyWorld({ a: chatty().agent, b: chatty().agent, c: chatty().agent });
  endless.post("hello");
  await expect(endless.settled()).rejects.toMatchObject({ code: "TOO_MANY_REPLIES" });
  expect(endless.transcript.length).toBeLessThan(110);

  const [a, b] = [chatty(), chatty()];
  const polite = new MultiPartyWorld({
    a: speakWhen(a.agent, ({ text }) => text.includes("@a")),
    b: speakWhen(b.agent, ({ text }) => text.includes("@b")),
  });
  polite.post("hello @b");
  await polite.settled();
  expect(polite.transcript.map(({ speaker }) => speaker)).toEqual([undefined, "b"]);
  expect(textsOf(a.heard)).toEqual(["hello @b", "indeed"]);
});

test("a signal ends the world and keeps its transcript", async () => {
  const control = new AbortController();
  const bot = listener(() => void control.abort());
  const world = new MultiPartyWorld({ bot: bot.agent }, { signal: control.signal });
  world.post("one");
  world.post("two");
  await expect(world.settled()).rejects.toMatchObject({ code: "ABORTED" });
  expect(() => world.post("three")).toThrow(/cancelled/);
  expect([textsOf(bot.heard), textsOf(world.transcript)]).toEqual([["one"], ["one", "two"]]);
});

test("parties must be distinct agents", () => {
  const { agent } = listener(() => undefined);
  expect(() => new MultiPartyWorld({ a: agent, b: agent })).toThrow(/two names/);
  expect(() => new MultiPartyWorld({ a: {} as Agent })).toThrow(/"a" needs the methods/);
  expect(() => new MultiPartyWorld({})).toThrow(/at least 1/);
});
