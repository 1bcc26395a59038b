// Installs the `glossa` command in each documented way, and trains with it.
import assert from "node:assert/strict";
import { existsSync, mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { hostPlatform } from "../../packages/tensors/scripts/platform-packages.mjs";
import { npm, outputOf, readManifest, root } from "../toolchain.mjs";
import { emptyProject, nodeOutput } from "./projects.mjs";

const PHRASES = { billing: "refund the fee for", delivery: "where is the parcel with" };
const THINGS = ["card", "book", "phone", "table", "lamp", "ticket", "coat", "watch"];

async function trainAndPredict(binary, program, project) {
  const cwd = mkdtempSync(join(project, "work-"));
  const glossa = (...args) => nodeOutput(binary, [program, ...args], cwd, "auto");
  const rows = Object.entries(PHRASES).flatMap(([label, phrase]) =>
    THINGS.flatMap((thing) => ["my", "the"].map((word) => [`${phrase} ${word} ${thing}`, label])),
  );
  writeFileSync(join(cwd, "tickets.csv"), [["text", "label"], ...rows].join("\n"));
  assert.equal(JSON.parse(await glossa("doctor", "--json")).device, "cpu");
  await glossa("train", "tickets.csv", "--out=model", "--method=finetune", "--device=cpu");
  assert(existsSync(join(cwd, "model/report.html")), "There is no report.");
  const lines = (await glossa("predict", "model", "tickets.csv", "--device=cpu")).split("\n");
  assert.deepEqual(
    lines.map((line) => JSON.parse(line).label),
    rows.map(([, label]) => label),
  );
}

async function checkInstall({ registry, nodes, scratch, step }, source, name, specs, verify) {
  const cwd = emptyProject(join(scratch, `command-from-${source.replaceAll(" ", "-")}`), registry);
  const call = (...args) => outputOf((options) => npm(args, { ...options, cwd }));
  const isInstalled = await step(`npm installs glossa from ${source}`, async () => {
    registry.requests.length = 0;
    await call("install", "--no-audit", "--no-fund", ...specs);
    verify(cwd);
    await call("exec", "--no", "--offline", "--", "glossa", "--version");
  });
  if (!isInstalled) return;
  const folder = join(cwd, "node_modules", name);
  const program = join(folder, readManifest(folder).bin.glossa);
  for (const { version, binary } of nodes) {
    await step(`glossa from ${source} trains natively on Node ${version}`, () =>
      trainAndPredict(binary, program, cwd),
    );
  }
}

/** Until the scope is ours, whatever a registry has under it is a stranger's. */
function askedNothing({ requests }) {
  return () => assert.deepEqual(requests, [], `It asked a registry for ${requests.join(", ")}.`);
}

export async function checkCommand(context) {
  await checkInstall(context, "a registry", "@glossa/cli", ["@glossa/cli"], (project) => {
    const kernels = `@glossa/tensors-${hostPlatform()}`;
    assert(existsSync(join(project, "node_modules", kernels)), `${kernels} was not installed.`);
  });
  // npm refuses another platform's tarball, so a release's set installs only from a registry.
  if (context.tarballs.filter(({ manifest }) => manifest.os).length > 1) return;
  const paths = context.tarballs.map(({ path }) => path);
  await checkInstall(context, "tarballs", "@glossa/cli", paths, askedNothing(context.registry));
}

export function checkGit(context) {
  const url = `git+${pathToFileURL(root).href.replace(/\/$/, "")}`;
  const { name } = readManifest(root);
  return checkInstall(context, "git", name, [url], askedNothing(context.registry));
}
