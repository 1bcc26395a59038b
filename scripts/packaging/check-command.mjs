// Installs the `glossa` command in each documented way, and trains with it.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import { hostPlatform } from "../../packages/tensors/scripts/platform-packages.mjs";
import { npm, outputOf, readManifest, root } from "../toolchain.mjs";
import { pack } from "./pack.mjs";
import { emptyProject, nodeOutput, USER_ENVIRONMENT } from "./projects.mjs";

const PHRASES = { billing: "refund the fee for", delivery: "where is the parcel with" };
const THINGS = ["card", "book", "phone", "table", "lamp", "ticket", "coat", "watch"];

/** The server's worker and the playground's pages are files that are found at run time. */
async function serve(binary, program, cwd, [text, label]) {
  const server = spawn(binary, [program, "serve", "model", "--port=0", "--quiet"], {
    cwd,
    env: USER_ENVIRONMENT,
    stdio: ["ignore", "pipe", "inherit"],
    timeout: 300_000,
  });
  const closed = once(server, "close");
  try {
    const [line] = await Promise.race([once(createInterface(server.stdout), "line"), closed]);
    const [url] = /http:\S+/.exec(line) ?? assert.fail("The server did not start.");
    assert.match(await (await fetch(url)).text(), /<script/);
    const response = await fetch(new URL("/v1/classify", url), {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify({ texts: [text] }),
    });
    assert.match(await response.text(), new RegExp(`"label":"${label}"`));
  } finally {
    server.kill();
    await closed;
  }
}

async function trainAndPredict(binary, program, project) {
  const cwd = mkdtempSync(join(project, "work-"));
  const glossa = (...args) => nodeOutput(binary, [program, ...args], cwd);
  const rows = Object.entries(PHRASES).flatMap(([label, phrase]) =>
    THINGS.flatMap((thing) => ["my", "the"].map((word) => [`${phrase} ${word} ${thing}`, label])),
  );
  writeFileSync(join(cwd, "tickets.csv"), [["text", "label"], ...rows].join("\n"));
  assert.equal(JSON.parse(await glossa("doctor", "--json")).device, "cpu");
  await glossa("train", "tickets.csv", "--out=model", "--method=finetune");
  assert(existsSync(join(cwd, "model/report.html")), "There is no report.");
  const lines = (await glossa("predict", "model", "tickets.csv")).split("\n");
  assert.deepEqual(
    lines.map((line) => JSON.parse(line).label),
    rows.map(([, label]) => label),
  );
  await serve(binary, program, cwd, rows[0]);
}

async function checkInstall({ registry, nodes, scratch, step }, source, name, spec, verify) {
  const cwd = emptyProject(join(scratch, `command-from-${source.replaceAll(" ", "-")}`), registry);
  const call = (...args) => outputOf((options) => npm(args, { ...options, cwd }));
  const isInstalled = await step(`npm installs glossa from ${source}`, async () => {
    registry.requests.length = 0;
    await call("install", "--no-audit", "--no-fund", spec);
    verify(cwd);
    await call("exec", "--no", "--offline", "--", "glossa", "--version");
  });
  if (!isInstalled) return;
  const folder = join(cwd, "node_modules", name);
  const program = join(folder, readManifest(folder).bin.glossa);
  for (const { version, binary } of nodes) {
    await step(
      `glossa from ${source} trains, predicts and serves natively on Node ${version}`,
      () => trainAndPredict(binary, program, cwd),
    );
  }
}

/** Until the scope is ours, whatever a registry has under it is a stranger's. */
function askedNothing({ requests }) {
  return () => assert.deepEqual(requests, [], `It asked a registry for ${requests.join(", ")}.`);
}

export function checkCommand(context) {
  return checkInstall(context, "a registry", "@glossa/cli", "@glossa/cli", (project) => {
    const kernels = `@glossa/tensors-${hostPlatform()}`;
    assert(existsSync(join(project, "node_modules", kernels)), `${kernels} was not installed.`);
  });
}

export async function checkFiles(context) {
  const folder = join(context.scratch, "files");
  await pack(folder);
  const { version } = readManifest(join(root, "apps/cli"));
  const tarball = join(folder, `glossa-cli-${version}.tgz`);
  await checkInstall(context, "tarballs", "@glossa/cli", tarball, askedNothing(context.registry));
}

export function checkGit(context) {
  const url = `git+${pathToFileURL(root).href.replace(/\/$/, "")}`;
  const { name } = readManifest(root);
  return checkInstall(context, "git", name, url, askedNothing(context.registry));
}
