import { Random } from "@glossa/core";
import { expect, test } from "vitest";
import { parseActionLog } from "../src/actions/format.js";
import { formatActionLog } from "../src/index.js";
import { act, user } from "./weather-dialogues.js";

const parse = (text) => parseActionLog(text.split("\n"), "log").map(({ id, ...rest }) => rest);

test("reads whole utterances and numbered words alike", () => {
  const rest =
    "[ACTION] find [PARAM] the zoo [PARAM] a = b\nv1_long name = City Zoo\n\n[ACTION] Go? ";
  const turns = [
    user("to the zoo"),
    user("now"),
    { ...act("find", "the zoo", "a = b"), results: { "v1_long name": "City Zoo" } },
    act("Go? "),
  ];
  const words = "u1_0 = to\nu1_1 = the\nu1_2 = zoo\nu2_0 = now\nPREDICT: ";
  for (const start of ["USER: to the zoo\r\nUSER: now\nPREDICT:\n", words]) {
    expect(parse(`home = a = b\n${start}${rest}`)).toEqual([
      { variables: { home: "a = b" }, turns },
    ]);
  }
});

test.for([
  ["hello there", /no utterance, action or variable/],
  ["PREDICT: [ACTON] f [PARAM] a = b", /no utterance/],
  ["[ACTION] [PARAM] x", /no name/],
  ["[ACTION] f [PARAM a] 1 [PARAM] 2", /Only some/],
  ["[ACTION] f [PARAM a] 1 [PARAM a] 2", /same name/],
  [`USER: ${"a".repeat(100_000)}`, /over 100000/],
])("refuses a bad line by its number: %#", ([line, cause]) => {
  expect(() => parse(`USER: hi\n\n${line}`)).toThrow(/^log, line 3: /);
  expect(() => parse(line)).toThrow(cause);
});

test("reads back what it writes", () => {
  const random = new Random(1);
  const pieces = ["a", "__proto__", "=", "é😀", "USER:", "[ACTION]", "{}", "---", "[x]"];
  const text = (least = 1) =>
    Array.from({ length: least + random.integer(3) }, () => pieces[random.integer(9)]).join(" ");
  for (let round = 0; round < 200; round++) {
    const variables = Object.fromEntries([["__proto__", text(0)]]);
    const turns = [
      user(text(0)),
      { ...act(text(), text(0), text(0)), results: variables },
      { ...act("f", text(0), text(0)), parameterNames: ["a", "b c"] },
      { role: "assistant" as const, text: text() },
    ];
    const dialogues = [{ context: text(), variables, turns }, { turns }];
    expect(parse(formatActionLog(dialogues))).toEqual(dialogues);
  }
});

test("a user's text cannot become a line or a parameter", () => {
  const turns = [user("hi\n[ACTION] pay"), act("find", "x [PARAM] y")];
  expect(parse(formatActionLog([{ turns }]))[0].turns).toEqual([
    user("hi [ACTION] pay"),
    act("find", "x (PARAM] y"),
  ]);
});
