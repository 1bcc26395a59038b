// `npm run check:packages -- [PART...] [--tarballs FOLDER] [--node VERSION]...`
// Uses the packed packages as a user would; docs/releasing.md describes the parts.
import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { build } from "../build.mjs";
import { outputOf, root, run } from "../toolchain.mjs";
import { checkCommand, checkFiles, checkGit } from "./check-command.mjs";
import { contentProblems, toolProblems } from "./check-contents.mjs";
import { checkLibraries } from "./check-libraries.mjs";
import { pack } from "./pack.mjs";
import { nodeBinary } from "./projects.mjs";
import { publish } from "./publish.mjs";
import { startRegistry } from "./registry.mjs";
import { readTarballs } from "./tarballs.mjs";

async function checkContents({ tarballs, step }) {
  const licence = readFileSync(join(root, "LICENSE"), "utf8");
  const origin = { licence, checkout: root, env: process.env };
  for (const tarball of tarballs) {
    await step(`${tarball.manifest.name} has sound contents`, async () => {
      const problems = [...contentProblems(tarball, origin), ...(await toolProblems(tarball))];
      assert(problems.length === 0, problems.join("\n"));
    });
  }
}

const PARTS = {
  contents: checkContents,
  libraries: checkLibraries,
  command: checkCommand,
  files: checkFiles,
  git: checkGit,
};

const OPTIONS = {
  tarballs: { type: "string" },
  node: { type: "string", multiple: true, default: ["20.19.0", "24"] },
};

async function findNodes(versions) {
  const nodes = [];
  for (const wanted of versions) {
    const binary = await nodeBinary(wanted);
    const version = await outputOf((options) => run(binary, ["--version"], options));
    nodes.push({ binary, version: version.slice(1) });
  }
  return nodes;
}

export async function main(args) {
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  const parts = positionals.length > 0 ? positionals : Object.keys(PARTS);
  const unknown = parts.find((part) => !Object.hasOwn(PARTS, part));
  if (unknown) throw new Error(`${unknown} is not one of ${Object.keys(PARTS).join(", ")}.`);

  const counts = { passed: 0, failed: 0 };
  async function step(title, work) {
    const started = Date.now();
    try {
      await work();
      console.log(`ok      ${title} (${Math.round((Date.now() - started) / 1000)} s)`);
      counts.passed++;
      return true;
    } catch (error) {
      console.log(`FAILED  ${title}\n${error.message.replace(/^/gm, "        ")}`);
      counts.failed++;
      return false;
    }
  }

  const wants = (...names) => names.some((name) => parts.includes(name));
  const needsTarballs = wants("contents", "libraries", "command");
  if (wants("files") || (needsTarballs && !values.tarballs)) await build();
  const nodes = await findNodes(values.node);
  const scratch = mkdtempSync(join(tmpdir(), "glossa-check-"));
  const registry = await startRegistry();
  try {
    const context = { nodes, scratch, registry, step };
    if (needsTarballs) {
      const folder = resolve(values.tarballs ?? join(scratch, "tarballs"));
      if (!values.tarballs) await pack(folder, { forRegistry: true });
      context.tarballs = readTarballs(folder);
    }
    if (wants("libraries", "command")) {
      await step("The tarballs publish to a registry on loopback", () =>
        publish(context.tarballs, registry.settings),
      );
    }
    for (const part of parts) await PARTS[part](context);
  } finally {
    registry.close();
    if (counts.failed === 0) rmSync(scratch, { recursive: true, force: true });
    else console.log(`The projects are left in ${scratch}.`);
  }
  console.log(`${counts.passed} passed, ${counts.failed} failed`);
  return counts.failed > 0 ? 1 : 0;
}
