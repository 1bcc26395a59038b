// Gets from Node and npm alone to an installed workspace, and runs programs in it.
import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { constants } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

export function readManifest(folder) {
  return JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
}

/** The folders of the workspace's packages, relative to it. */
export function packageFolders(workspace = root) {
  return ["packages", "apps"]
    .filter((group) => existsSync(join(workspace, group)))
    .flatMap((group) => readdirSync(join(workspace, group)).map((name) => `${group}/${name}`))
    .filter((folder) => existsSync(join(workspace, folder, "package.json")));
}

/** The packages that go to npm, each as `{ folder, manifest }`. */
export function publicPackages(workspace = root) {
  return packageFolders(workspace)
    .map((folder) => join(workspace, folder))
    .map((folder) => ({ folder, manifest: readManifest(folder) }))
    .filter(({ manifest }) => !manifest.private);
}

const pinnedPnpm = readManifest(root).packageManager.split("+")[0];
const homeOf = (spec) => join(root, ".cache", spec.replace("@", "-"));
const pnpmHome = homeOf(pinnedPnpm);

// Windows spells it `Path`, and of two spellings a child would get either.
const pathName = Object.keys(process.env).find((name) => name.toUpperCase() === "PATH") ?? "PATH";
// An npm that is installing this repository passes on where to, which must not steer our installs.
const DESTINATION = /^npm_config_(global|location|omit|production|workspaces?)$/i;
export const environment = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !DESTINATION.test(name))),
  // turbo runs each package's script with the pnpm that it finds here.
  [pathName]: [join(pnpmHome, "node_modules", ".bin"), process.env[pathName]].join(delimiter),
  TURBO_TELEMETRY_DISABLED: "1",
  // Part of the key of cached test results; see turbo.json.
  WORKSPACE_RUNTIME: `${process.version} ${process.platform} ${process.arch}`,
};

/** Standard output is kept for the results of `glossa`, and standard input for its rows. */
export const ASIDE = ["ignore", process.stderr, "inherit"];

/**
 * Runs a program and gives its exit status. `onLine` is told each line that it prints, and
 * whether to standard error.
 */
export function run(command, args, { onLine, ...options } = {}) {
  const stdio = onLine ? ["ignore", "pipe", "pipe"] : "inherit";
  const child = spawn(command, args, { cwd: root, env: environment, stdio, ...options });
  for (const input of onLine ? [child.stdout, child.stderr] : []) {
    createInterface({ input }).on("line", (line) => onLine(line, input === child.stderr));
  }
  // The child decides what a signal means: `glossa train` saves its model first.
  let interruption;
  const forward = (signal) => {
    interruption = signal;
    // Windows tells the child of Ctrl-C itself, and `kill` there ends it outright.
    if (process.platform !== "win32") child.kill(signal);
  };
  process.on("SIGINT", forward).on("SIGTERM", forward);
  return new Promise((resolve) => {
    child.on("error", (error) => console.error(`Cannot run ${command}: ${error.message}`));
    child.on("close", (code, signal) => {
      process.off("SIGINT", forward).off("SIGTERM", forward);
      const status = code ?? 128 + constants.signals[signal];
      if (interruption && status !== 0) process.exit(status);
      resolve(status < 0 ? 1 : status);
    });
  });
}

export function node(args, options) {
  return run(process.execPath, args, options);
}

/** Runs the program of an installed package through Node, which needs no shell on Windows. */
export function tool(name, args, { from = root, ...options } = {}) {
  const folder = join(from, "node_modules", name);
  const { bin } = readManifest(folder);
  return node([join(folder, bin[name.split("/").at(-1)] ?? bin), ...args], options);
}

/** Ends the process unless the step succeeds. */
export async function must(what, step) {
  const status = await step;
  if (status === 0) return;
  console.error(`${what} failed.`);
  process.exit(status);
}

export function npm(args, options) {
  const script = [
    process.env.npm_execpath,
    join(dirname(process.execPath), "node_modules/npm/bin/npm-cli.js"),
  ].find((path) => path?.endsWith("npm-cli.js") && existsSync(path));
  return script ? node([script, ...args], options) : run("npm", args, options);
}

export function pnpm(args, options) {
  const unattended = ["--config.confirmModulesPurge=false", "--config.update-notifier=false"];
  return tool("pnpm", [...unattended, ...args], { from: pnpmHome, ...options });
}

/** What a program prints. `start` is given the options to run it with; a failure throws. */
export async function outputOf(start) {
  const printed = [];
  const all = [];
  const status = await start({
    onLine(line, isError) {
      all.push(line);
      if (!isError) printed.push(line);
    },
  });
  if (status !== 0) throw new Error([...all, `Exit status ${status}.`].join("\n"));
  return printed.join("\n");
}

/** Runs a step unless it has already succeeded with the same `key`. */
async function once(stamp, key, what, step) {
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === key) return;
  console.error(`${what}...`);
  await must(what, step());
  writeFileSync(stamp, key);
}

/** Installs `NAME@VERSION` into a folder of `.cache`, unless it is there, and gives that folder. */
export async function fetchTool(spec) {
  const home = homeOf(spec);
  await once(join(home, "fetched"), spec, `Fetching ${spec}`, () => {
    const quietly = ["--no-audit", "--no-fund", "--no-update-notifier", "--loglevel=error"];
    const args = ["install", "--prefix", home, "--ignore-scripts", ...quietly, spec];
    return npm(args, { stdio: ASIDE });
  });
  return home;
}

/** Installs the dependencies of the packages that pnpm's `filters` select, or of all. */
export async function install(filters = []) {
  await fetchTool(pinnedPnpm);
  const hash = createHash("sha256").update(`${root} ${process.platform} ${process.arch}`);
  const manifests = [".", ...packageFolders()].map((folder) => `${folder}/package.json`);
  for (const file of ["pnpm-lock.yaml", "pnpm-workspace.yaml", ...manifests]) {
    hash.update(readFileSync(join(root, file)));
  }
  const stamp = join(root, "node_modules", ".installed");
  await once(stamp, hash.update(filters.join()).digest("hex"), "Installing dependencies", () =>
    pnpm(["install", "--frozen-lockfile", "--prod=false", ...filters], { stdio: ASIDE }),
  );
}
