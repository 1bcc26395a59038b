import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { ANSWERS, supportChats } from "../../../packages/dialogue/test/fixtures/support-chats.js";
import { scratchFolder } from "../../../test-support/resources.js";
import { asTerminal, glossa, jsonLines, startAttended } from "./glossa.js";

test("dialogue trains without the test list, predicts only it, and chat answers a pipe", async () => {
  const cwd = scratchFolder();
  const data = Object.fromEntries(
    supportChats.map(({ turns }, at) => [`D${at}.json`, { log: turns }]),
  );
  writeFileSync(join(cwd, "data.json"), JSON.stringify(data));
  writeFileSync(join(cwd, "testListFile.txt"), "D4.json\n");
  const out = join(scratchFolder(), "bot");
  const trained = await glossa(cwd, `dialogue train . --out ${out} --json`);
  expect(JSON.parse(trained.stdout)).toMatchObject({ agent: "retrieval", dialogues: 8 });
  expect(trained.stderr).toContain("warning: Going on without an encoder");
  const [predicted, scored, chatted, misused] = await Promise.all([
    glossa(cwd, `dialogue predict ${out} .`),
    glossa(cwd, `dialogue evaluate ${out} .`),
    glossa(cwd, `chat ${out}`, { input: "a refund\r\nyes please\r\n" }),
    glossa(cwd, "dialogue train . --agent fixed --epochs 2"),
  ]);
  expect(jsonLines(predicted.stdout)).toEqual([
    { reply: ANSWERS.refund },
    { reply: ANSWERS.refunded },
  ]);
  expect(JSON.parse(scored.stdout)).toMatchObject({ count: 2, f1: 1 });
  expect(chatted.stdout).toBe(predicted.stdout);
  expect(misused).toMatchObject({ status: 2, stderr: expect.stringContaining("--epochs is for") });
});

test("at a terminal, Ctrl-C drops the line and Ctrl-D ends the chat", async () => {
  const cwd = fileURLToPath(new URL("../../../packages/dialogue/test/fixtures", import.meta.url));
  const preload = `${asTerminal} process.stdin.isTTY = true;`;
  const { child, until, ended } = startAttended(cwd, "chat retrieval-model", { preload });
  await until("stdout", /you> /);
  child.stdin.write("bye bye\x03hi\r");
  await until("stdout", /bot> .*\n.*you> /);
  child.stdin.write("\x04");
  expect(await ended).toMatchObject({ status: 0, stdout: expect.stringContaining("bot> Hello\n") });
});
