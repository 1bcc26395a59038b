// The root's npm scripts. Each works on a fresh clone that has only Node and npm.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { build, buildPackages, turbo } from "./build.mjs";
import { TestTally } from "./test-tally.mjs";
import { install, node, root, run, tool } from "./toolchain.mjs";

async function start(args) {
  await build();
  if (args.length === 0) return node(["apps/examples/dist/spam.js"]);
  // npm moves to the root, but paths are meant from where it was called.
  const cwd = process.env.INIT_CWD ?? process.cwd();
  return node([join(root, "apps/cli/bin/glossa.js"), ...args], { cwd });
}

async function test(args) {
  await build();
  const tally = new TestTally();
  const logging = ["--log-order=grouped", "--log-prefix=task"];
  const status = await turbo(["test", "test:scripts", "--continue", ...logging, ...args], {
    onLine(line) {
      if (!/^\S+:build: /.test(line)) console.log(line);
      tally.add(line);
    },
  });
  console.log(tally.summary(status === 0));
  return status;
}

async function importRows() {
  const { checkImportRows } = await import("./import-rows.mjs");
  const problems = checkImportRows(root);
  for (const problem of problems) console.error(problem);
  return problems.length > 0 ? 1 : 0;
}

function cargo(...args) {
  const cwd = join(root, "packages/tensors/native");
  if (!spawnSync("cargo", ["--version"]).error) return run("cargo", args, { cwd });
  console.error("Rust is not installed, so the kernels were not checked.");
  return process.env.GLOSSA_REQUIRE_NATIVE ? 1 : 0;
}

async function api(args) {
  await buildPackages();
  const { main } = await import("./api/listings.mjs");
  return main(args);
}

async function lint() {
  const checks = {
    Biome: () => tool("@biomejs/biome", ["check", "--error-on-warnings", "."]),
    "import rows": importRows,
    tsc: () => turbo(["typecheck", "--continue", "--output-logs=errors-only"]),
    "API listings": () => api(["--check"]),
    rustfmt: () => cargo("fmt", "--check"),
    clippy: () => cargo("clippy", "--locked", "--all-targets", "--", "-D", "warnings"),
  };
  const failed = [];
  for (const [name, check] of Object.entries(checks)) {
    console.log(`Checking: ${name}`);
    if ((await check()) !== 0) failed.push(name);
  }
  console.log(failed.length > 0 ? `Lint failed: ${failed.join(", ")}.` : "Lint passed.");
  return failed.length > 0 ? 1 : 0;
}

async function bench(args) {
  await build();
  return node(["benchmarks/run.mjs", ...args]);
}

/** Loaded late, because these import packages that a fresh clone lacks. */
function packaging(script) {
  return async (args) => {
    const { main } = await import(`./packaging/${script}.mjs`);
    return main(args).catch((error) => {
      console.error(error.message);
      return 1;
    });
  };
}

const commands = {
  start,
  test,
  build,
  lint,
  bench,
  api,
  pack: packaging("pack"),
  "check:packages": packaging("check"),
  release: packaging("publish"),
};
const [name, ...args] = process.argv.slice(2);
if (Object.hasOwn(commands, name)) {
  await install();
  process.exitCode = await commands[name](args);
} else {
  console.error(`Usage: node scripts/workspace.mjs ${Object.keys(commands).join("|")} [ARGS]`);
  process.exitCode = 2;
}
