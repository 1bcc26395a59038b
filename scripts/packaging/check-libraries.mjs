// Installs each library alone, and uses it as its documentation does.
import assert from "node:assert/strict";
import { mkdtempSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { basename, join } from "node:path";
import ts from "typescript";
import { outputOf, pnpm, root } from "../toolchain.mjs";
import { asCommonJs, examplesFor } from "./examples.mjs";
import { emptyProject, nodeOutput } from "./projects.mjs";

/** All that these may install. Tensor code, SQLite or an image library would show here. */
const FOOTPRINTS = { "@glossa/tokenize": ["@glossa/core", "@glossa/tokenize", "valibot"] };

function installedIn(project) {
  return readdirSync(join(project, "node_modules/.pnpm"))
    .flatMap((entry) => entry.match(/^.[^@]*(?=@)/) ?? [])
    .map((name) => name.replace("+", "/"))
    .sort();
}

function runExample(binary, project, code, format) {
  const folder = mkdtempSync(join(project, "example-"));
  const file = format === "ESM" ? "example.mjs" : "example.cjs";
  writeFileSync(join(folder, file), format === "ESM" ? code : asCommonJs(code));
  return nodeOutput(binary, [file], folder);
}

/** Errors in our declarations, as strict projects of both module kinds resolve them. */
function typeErrors(projects) {
  const files = [...projects].flatMap(([name, project]) =>
    ["types.mts", "types.cts"].map((file) => {
      writeFileSync(join(project, file), `export * as library from "${name}";\n`);
      return join(project, file);
    }),
  );
  const program = ts.createProgram(files, {
    module: ts.ModuleKind.Node16,
    target: ts.ScriptTarget.ES2022,
    strict: true,
    types: ["node"],
    typeRoots: [join(root, "node_modules/@types")],
  });
  const errors = program
    .getSourceFiles()
    .filter(({ fileName }) => /\/node_modules\/@glossa\/|\/types\.[cm]ts$/.test(fileName))
    .flatMap((file) => program.getSemanticDiagnostics(file));
  return ts.formatDiagnostics(errors, ts.createCompilerHost({}));
}

/** Gives the project, if the library could be installed in it. */
async function checkLibrary({ manifest, read }, docs, { registry, nodes, scratch, step }) {
  const { name } = manifest;
  const cwd = emptyProject(join(scratch, basename(name)), registry);
  // Without hoisting, a package can reach only what it declares.
  const flags = ["--config.hoist=false", `--cache-dir=${join(scratch, "metadata")}`];
  const add = (...names) =>
    outputOf((options) => pnpm(["add", ...names, ...flags], { ...options, cwd }));
  const isInstalled = await step(`${name} installs alone`, async () => {
    await add(name);
    if (name in FOOTPRINTS) assert.deepEqual(installedIn(cwd), FOOTPRINTS[name]);
  });
  if (!isInstalled) return undefined;

  const examples = examplesFor(manifest, read("README.md"));
  const further = examplesFor(manifest, docs);
  await step(`${name} has examples`, async () => {
    assert(examples.length > 0, "No js block in its README uses it alone.");
    // These are installed already; an example that imports them needs them in sight.
    const others = new Set([...examples, ...further].flatMap(({ imports }) => imports));
    if (others.size > 1) await add(...others);
  });
  const runAll = (what, list, { version, binary }, format) =>
    step(`${name} runs ${what} (${list.length}) as ${format} on Node ${version}`, async () => {
      for (const { code } of list) await runExample(binary, cwd, code, format);
    });
  for (const node of nodes) {
    for (const format of ["ESM", "CommonJS"]) await runAll("its README", examples, node, format);
  }
  // The tests run these as ESM, and they reach the workers and the lazily loaded dependencies.
  if (further.length > 0) await runAll("the docs", further, nodes.at(-1), "CommonJS");
  return cwd;
}

export async function checkLibraries(context) {
  const docs = readdirSync(join(root, "docs"))
    .filter((page) => page.endsWith(".md"))
    .map((page) => readFileSync(join(root, "docs", page), "utf8"))
    .join("\n");
  const projects = new Map();
  const waiting = context.tarballs.filter(({ manifest }) => manifest.exports).values();
  const lanes = Array.from({ length: availableParallelism() }, async () => {
    for (const tarball of waiting) {
      const project = await checkLibrary(tarball, docs, context);
      if (project) projects.set(tarball.manifest.name, project);
    }
  });
  await Promise.all(lanes);
  await context.step("The types compile from ESM and CommonJS", () => {
    const errors = typeErrors(projects);
    assert(!errors, errors);
  });
}
