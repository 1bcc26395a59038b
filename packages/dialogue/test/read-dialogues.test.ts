import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { Random } from "@glossa/core";
import { describe, expect, test, vi } from "vitest";
import { dataPath, scratchFolder } from "../../../test-support/resources.js";
import { replyTurns } from "../src/evaluation.js";
import { readDatabases, readDialogues } from "../src/index.js";
import { chatOf } from "./fixtures/support-chats.js";

function folderOf(files) {
  const folder = scratchFolder();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}
const read = (content, options = {}, name = "chats.txt") =>
  readDialogues(join(folderOf({ [name]: content }), name), options);
const jsonLines = (...values) => values.map((value) => `${JSON.stringify(value)}\n`).join("");
const roleOf = (at, roles = ["user", "assistant"]) => roles[at % 2];
const spoken = ({ dialogues }) =>
  dialogues.map(({ turns }) => turns.map(({ role, text }) => `${role[0]} ${text}`));

const escaped = (text) => text.replaceAll("\n", "\\n").replaceAll("|", "__PIPE__");
/** Each writes one exchange. */
const WRITERS = {
  messages: (texts) =>
    jsonLines({ messages: texts.map((content, at) => ({ role: roleOf(at), content })) }),
  multiwoz: (texts) =>
    JSON.stringify({ "A.json": { log: texts.map((text) => ({ text })) } }, null, 1),
  sgd: (texts) =>
    JSON.stringify([
      {
        turns: texts.map((utterance, at) => ({
          speaker: roleOf(at, ["USER", "SYSTEM"]),
          utterance,
        })),
      },
    ]),
  log: (texts) =>
    jsonLines(...texts.map((text, at) => ({ speaker: `p${at}`, time: 60 * at, text }))),
  pairs: ([prompt, response]) => jsonLines({ prompt, response }),
  parlai: (texts) =>
    `text:${escaped(texts[0])}\tlabels:${escaped(texts[1])}|other\tepisode_done:True\n`,
};

describe.for(Object.entries(WRITERS))("%s", ([format, write]) => {
  test("gives random texts back, however the file was saved", async () => {
    const random = new Random(1);
    const pieces = ["é", "猫", "😀", '"', ":", "|", "\n", " ", "{", "]", "__proto__", ","];
    const saves = [
      (text) => text,
      (text) => `\ufeff${text.replaceAll("\n", "\r\n")}\r\n\r\n`,
      (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
      (text) => gzipSync(text),
    ];
    for (let round = 0; round < 12; round++) {
      const texts = [0, 1].map(
        () =>
          `x${random
            .shuffle([...pieces])
            .slice(0, 6)
            .join("")}y`,
      );
      const data = await read(saves[round % saves.length](write(texts)));
      expect(data).toMatchObject({ format, dialogues: [chatOf(...texts)] });
    }
  });
});

test("chat messages have system prompts, parts, tool calls and other names for roles", async () => {
  const call = { id: "c", function: { name: "weather", arguments: '{"city":"Oslo"}' } };
  const messages = [
    { role: "system", content: "Be brief." },
    { role: "user", content: [{ type: "text", text: "Rain?" }, { type: "image_url" }] },
    { role: "assistant", content: null, tool_calls: [call] },
    { role: "tool", tool_call_id: "c", content: '{"sky":"clear"}' },
    { role: "assistant", content: "No." },
  ];
  const shared = [
    { from: "human", value: "a" },
    { from: "gpt", value: "b" },
  ];
  const { dialogues } = await read(jsonLines({ messages }, { conversations: shared }));
  const action = {
    role: "action",
    name: "weather",
    parameters: ["Oslo"],
    parameterNames: ["city"],
    results: { v1_sky: "clear" },
  };
  const [question, answer] = chatOf("Rain?", "No.").turns;
  expect(dialogues).toEqual([
    { context: "Be brief.", turns: [question, action, answer] },
    chatOf("a", "b"),
  ]);
  expect((await read(jsonLines(...dialogues))).dialogues).toEqual(dialogues);
  expect((await read(jsonLines(shared, shared))).dialogues).toEqual([
    chatOf("a", "b"),
    chatOf("a", "b"),
  ]);
});

test("ParlAI text pins personas, and ends episodes", async () => {
  const lines = [
    "text:your persona: I ski.\\nHi\tlabels:Hey",
    "text:Bye\teval_labels:Ciao\tepisode_done:True",
    "text:__SILENCE__\tlabels:Hm",
  ];
  expect((await read(lines.join("\n"))).dialogues).toEqual([
    { context: "your persona: I ski.", ...chatOf("Hi", "Hey", "Bye", "Ciao") },
    { turns: [{ role: "assistant", text: "Hm" }] },
  ]);
});

test("a table has a question and an answer, or a message, in each row", async () => {
  const pairs = await read(
    "Question;Answer\nWhen do you open?;At nine, daily\nWhere are you?;In Oslo\n",
    {},
    "faq.csv",
  );
  expect(pairs.dialogues).toEqual([
    chatOf("When do you open?", "At nine, daily"),
    chatOf("Where are you?", "In Oslo"),
  ]);
  const log =
    "conversation_id,sender,text\n1,Agent,Hello\n2,Bo,Help\n1,Ann,Hi there\n2,Agent,Sure\n";
  expect(spoken(await read(log, {}, "log.csv"))).toEqual([
    ["a Hello", "u Hi there"],
    ["u Help", "a Sure"],
  ]);
});

describe("chat logs", () => {
  const channel = [
    "[23:58] <ann> my wifi drops",
    "[23:58] <bo> how do I print?",
    "=== dee has joined",
    "[23:59] <cy> ann: which card?",
    "[00:01] <dee> bo, use cups",
    "it has a web page",
    "[00:02] <ann> an old one",
  ].join("\n");

  test("are untangled into threads", async () => {
    const data = await read(channel);
    expect(spoken(data)).toEqual([
      ["u my wifi drops", "a ann: which card?", "u an old one"],
      ["u how do I print?", "a bo, use cups\nit has a web page"],
    ]);
    const [first, , last] = data.dialogues[0].turns;
    expect([last.speaker, last.time - first.time]).toEqual(["ann", 4 * 60_000]);
  });

  test("stay whole when the assistant is named", async () => {
    const { dialogues } = await read(channel, { assistant: "cy" });
    expect(dialogues.map(({ turns }) => turns.map(({ role }) => role[0]).join(""))).toEqual([
      "uuauu",
    ]);
  });

  test("take a name in another case or Unicode form for the same speaker", async () => {
    const log = "10:00 Zoé: hi\n10:01 Bo: hello\n10:02 ZOE\u0301: help\n10:03 bo: sure";
    for (const options of [{}, { assistant: "BO" }]) {
      expect(spoken(await read(log, options))).toEqual([["u hi", "a hello", "u help", "a sure"]]);
    }
  });

  test("read a spreadsheet's days", async () => {
    const posts = [45323.5, 45323.501, 45324.5].map((time) => ({ time, speaker: "a", text: "b" }));
    const { dialogues } = await read(jsonLines(...posts));
    expect(dialogues.map(({ turns }) => new Date(turns[0].time).toISOString())).toEqual([
      "2024-02-01T12:00:00.000Z",
      "2024-02-02T12:00:00.000Z",
    ]);
  });

  test("follow reply_to, and read zones", async () => {
    const time = "2024-02-01T12:00:00-01:30";
    const posts = [
      ["a", []],
      ["b", []],
      ["c", [0]],
    ].map(([speaker, reply_to], id) => ({ id, time, speaker, text: speaker, reply_to }));
    const data = await read(jsonLines(...posts));
    expect(spoken(data)).toEqual([["u a", "a c"], ["u b"]]);
    expect(data.dialogues[0].turns[0].time).toBe(Date.parse(time));
  });
});

test.for([
  [
    '{"messages":[]}\n\n{"messages":[{"role":"usr","content":""}]}',
    'line 3: Message 1 has the role "usr"',
  ],
  ['{"messages":[]}\n{"messages":[{"role":"user"}]}', "line 2: Message 1 has no content"],
  ['{"messages":[]}\n{"messages":[', "line 2: This is not valid JSON"],
  ['{"A":{"log":[]},"B":{"log":[{}]}}', 'The dialogue "B" lacks "log.0.text"'],
  ["text:a\tlabels:b\ntext:a\tb", 'line 2: The field "b" has no key'],
  ["01/02/2024, 10:00 - Ann: hi", 'line 1: The time "01/02/2024, 10:00"'],
  ["Dear diary", 'line 1: "Dear diary" starts no known kind'],
  ["[".repeat(100), "nesting is over the limit"],
])("refuses %j", async ([content, message]) => {
  await expect(read(content)).rejects.toThrow(message);
});

describe("parts", () => {
  const ids = async (path, part, onWarning) =>
    (await readDialogues(path, { part, onWarning })).dialogues.map(({ id }) => id).join();
  const data = '{"A.json":{"log":[]},"__proto__":{"log":[]},"C.json":{"log":[]}}';

  test("follow MultiWOZ's test list, where a folder has one", async () => {
    const folder = folderOf({
      "data.json": data,
      "testListFile.txt": "\ufeffC\r\n",
      "taxi_db.json": '[{"id":1}]',
    });
    expect([await ids(folder, "train"), await ids(folder, "test")]).toEqual([
      "A.json,__proto__",
      "C.json",
    ]);
    expect(await readDatabases(folder)).toEqual(new Map([["taxi", [{ id: 1 }]]]));
    const onWarning = vi.fn();
    for (const whole of [join(folder, "data.json"), folderOf({ "data.json": data })]) {
      expect(await ids(whole, "test", onWarning)).toBe("A.json,__proto__,C.json");
    }
    expect(onWarning.mock.calls).toMatchObject([[{ code: "TEST_LIST_UNUSED" }]]);
  });

  test("follow the names of subfolders and files", async () => {
    const chat = (id) => jsonLines({ id, messages: [] });
    const folder = folderOf({
      "train/b.jsonl": chat("b"),
      "train/a.jsonl": chat("a"),
      "train/notes.txt": "To do",
      "dev.jsonl": chat("d"),
      "test/t.jsonl": chat("t"),
    });
    const onWarning = vi.fn();
    expect(await ids(folder, "train", onWarning)).toBe("a,b");
    expect(onWarning.mock.calls).toMatchObject([[{ code: "FILE_SKIPPED" }]]);
    expect([
      await ids(folder, "validation"),
      await ids(folder, "test"),
      await ids(folder, "all"),
    ]).toEqual(["d", "t", "d,t,a,b"]);
    expect([
      await ids(join(folder, "test"), "train"),
      await ids(join(folder, "test"), "validation"),
    ]).toEqual(["t", ""]);
  });
});

test("the public data sets have the sizes that their sources give", async (context) => {
  const turnsOf = async (...path) =>
    (await readDialogues(dataPath(context, ...path))).dialogues.flatMap(({ turns }) => turns);
  const actions = (turns) => turns.filter(({ role }) => role === "action");
  const multiwoz = await readDialogues(dataPath(context, "multiwoz"), { part: "test" });
  expect([multiwoz.dialogues.length, replyTurns(multiwoz.dialogues).length]).toEqual([1000, 7372]);
  expect(actions(await turnsOf("sgd"))).toHaveLength(1123);
  expect(actions(await turnsOf("meep"))).toHaveLength(5162);
  expect(await turnsOf("multiparty", "ubuntu-meeting.jsonl")).toHaveLength(2340);
});
