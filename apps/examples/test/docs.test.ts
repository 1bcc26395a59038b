// Runs the examples in the documentation as a reader would, but never against the hub.
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, test, vi } from "vitest";
import { writeCoasts } from "../../../packages/segment/test/fixtures/coasts.js";
import { encoderFolder, scratchFolder } from "../../../test-support/resources.js";
import { run } from "./run.js";
import { ticketFile } from "./tickets.js";

vi.setConfig({ maxConcurrency: 2 });

const root = fileURLToPath(new URL("../../..", import.meta.url));
const list = (folder) => readdirSync(join(root, folder)).map((name) => `${folder}/${name}`);
const pages = ["README.md", ...list("docs"), ...list("packages").map((path) => `${path}/README.md`)]
  .filter((page) => page.endsWith(".md"))
  .filter((page) => existsSync(join(root, page)));

function blocksOf(page, language) {
  const text = readFileSync(join(root, page), "utf8");
  const fence = new RegExp(`^ *\`\`\`${language}\\r?\\n([^]*?)^ *\`\`\``, "gm");
  return [...text.matchAll(fence)].map(({ 1: code, index }) => {
    return { code, line: text.slice(0, index).split("\n").length };
  });
}

/** An empty working folder, inside one from which `@glossa/*` resolve. */
function emptyFolder(context) {
  const outer = scratchFolder(context);
  symlinkSync(join(root, "apps/examples/node_modules"), join(outer, "node_modules"), "junction");
  mkdirSync(join(outer, "work"));
  return join(outer, "work");
}

async function expectToRun(context, cwd, command, args) {
  const env = { ...process.env, HF_HUB_OFFLINE: "1", HF_HOME: join(cwd, "../hub") };
  Object.assign(env, { HF_HUB_CACHE: env.HF_HOME, NODE: process.execPath, ROOT: root });
  const { status, stderr } = await run(command, args, { cwd, env });
  // An example shows that it needs the encoder by failing for want of it, or on the linear model
  // that was trained in its place.
  const wantsEncoder = /HF_HUB_OFFLINE|GLOSSA_ENCODER|names a linear model/.test(stderr);
  if (status !== 0 && wantsEncoder) encoderFolder(context);
  expect(status, `${args.at(-1)}\n${stderr}`).toBe(0);
}

describe.concurrent("JavaScript", () => {
  for (const page of pages) {
    for (const { code, line } of blocksOf(page, "js")) {
      test(`${page}:${line}`, async (context) => {
        if (code.includes("process.env.GLOSSA_ENCODER")) encoderFolder(context);
        const folder = emptyFolder(context);
        writeFileSync(join(folder, "../example.mjs"), code);
        await expectToRun(context, folder, process.execPath, ["../example.mjs"]);
      });
    }
  }
});

const DEFINITIONS = `set -o pipefail
glossa() { "$NODE" "$ROOT/apps/cli/bin/glossa.js" "$@"; }
npx() { "$@"; }`;

describe.concurrent("commands, in the order of their page", () => {
  for (const page of pages.filter((each) => ["README.md", "docs/cli.md"].includes(each))) {
    const lines = blocksOf(page, "sh")
      .flatMap(({ code }) => code.replace(/\\\r?\n/g, " ").split(/\r?\n/))
      .filter((line) => /(^|\| *)(npx )?glossa /.test(line));
    if (lines.length === 0) continue;
    test(page, async (context) => {
      const folder = emptyFolder(context);
      await writeCoasts(join(folder, "photos"), 3, { width: 24, height: 16 });
      for (const line of lines) {
        for (const [name] of line.matchAll(
          /(?<=[^>] )(?<!--(?:out|weak-labels) )\w[\w/-]*\.(csv|tsv|jsonl?|txt)\b/g,
        )) {
          const path = join(folder, name);
          mkdirSync(dirname(path), { recursive: true });
          if (!existsSync(path)) writeFileSync(path, ticketFile(name));
        }
        await expectToRun(context, folder, "bash", ["-c", `${DEFINITIONS}\n${line}`]);
      }
    });
  }
});
