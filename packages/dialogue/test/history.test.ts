import { Random } from "@glossa/core";
import { expect, test } from "vitest";
import { History, type HistoryOptions } from "../src/history.js";

const words = (text: string) => text.match(/\S+/g)?.length ?? 0;
const textsOf = (messages: readonly { text: string }[]) => messages.map(({ text }) => text);

function historyOf(texts: string[], options?: HistoryOptions): History {
  const history = new History(options);
  for (const text of texts) history.add({ role: "user", text });
  return history;
}

test("past the window, the context stays, the oldest turns go, and the loss is reported", () => {
  const history = historyOf(["a", "b b b", "c c", "d"], { context: "be kind" });
  const { context, messages, dropped } = history.window(6, words);
  expect([context, textsOf(messages), dropped]).toEqual(["be kind", ["c c", "d"], 2]);
  expect(history.window(9, words).dropped).toBe(0);
  expect(history.window(1, words)).toEqual({ context: "be kind", messages: [], dropped: 4 });
  history.clear();
  expect(history.window(6, words)).toEqual({ context: "be kind", messages: [], dropped: 0 });
});

test("a last message that is too long keeps its end, and counts as truncated", () => {
  const endOf = (text: string, size: number) =>
    textsOf(historyOf([text]).window(size, (piece) => piece.length).messages);
  expect(endOf("book a table for two", 10)).toEqual(["for two"]);
  expect(endOf("book a table for two", 7)).toEqual(["for two"]);
  expect(endOf("😀😀😀", 3)).toEqual(["😀"]);
  expect(historyOf(["a b c"]).window(2, words).dropped).toBe(1);
});

test("a window always fits, and is an end of the conversation", () => {
  const random = new Random(3);
  for (let round = 0; round < 300; round++) {
    const texts = Array.from({ length: random.integer(8) }, (_, at) =>
      `w${at} `.repeat(1 + random.integer(9)).trim(),
    );
    const size = 2 + random.integer(30);
    const { messages, dropped } = historyOf(texts, { context: "c" }).window(size, words);
    const kept = textsOf(messages).join(" ");
    expect(1 + words(kept)).toBeLessThanOrEqual(size);
    expect(texts.join(" ").endsWith(kept)).toBe(true);
    expect(kept === "").toBe(texts.length === 0);
    expect(dropped > 0).toBe(1 + words(texts.join(" ")) > size);
  }
});

test("speakers and times are written into the window, and take room", () => {
  const history = new History({ speakers: true, times: true });
  history.add({ role: "user", speaker: "Ann", time: Date.UTC(2024, 0, 1, 9, 30), text: "hi all" });
  history.add({ role: "assistant", text: "hello" });
  const texts = textsOf(history.window(6, words).messages);
  expect(texts).toEqual(["[09:30:00] Ann: hi all", "assistant: hello"]);
  expect(history.window(5, words).dropped).toBe(1);
  expect(textsOf(history.messages)).toEqual(["hi all", "hello"]);
});

test.for([
  [false, ["user"]],
  [true, ["assistant", "assistant", "user"]],
] as const)("with recordSilence %s, the roles kept are %j", ([recordSilence, roles]) => {
  const history = new History({ silence: "...", recordSilence });
  history.add(undefined);
  history.add({ role: "assistant", text: "..." });
  history.add({ role: "user", text: "..." });
  expect(history.messages).toEqual(roles.map((role) => ({ role, text: "..." })));
});

test("what is not a message is refused", () => {
  const history = new History();
  expect(() => history.add("hi" as never)).toThrow(/object with a text/);
  expect(() => history.add({ text: "hi" } as never)).toThrow(/role/);
  expect(() => history.add({ role: "user", text: "", time: Number.NaN })).toThrow(/milliseconds/);
  expect(() => history.window(Number.NaN, words)).toThrow(/at least 0/);
});
