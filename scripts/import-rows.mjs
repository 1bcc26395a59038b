// A package imports only from rows below its own, through public entry points.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { join, posix } from "node:path";
import ts from "typescript";
import { packageFolders, readManifest } from "./toolchain.mjs";

const ROWS = [
  ["core"],
  ["data", "metrics"],
  ["tensors", "tokenize", "linear", "report"],
  ["transformer"],
  ["classify", "topics", "dialogue", "linear-qe", "segment"],
  ["automl"],
  ["server"],
  ["playground"],
  ["cli", "examples"],
];

const rowOf = (name) => ROWS.findIndex((row) => row.some((each) => name === `@glossa/${each}`));

/** Why `owner` may not use the package `name`, if it may not. */
function objection(owner, name) {
  if (name.startsWith("@tensorflow/") && owner !== "@glossa/tensors") {
    return "only @glossa/tensors may use TensorFlow.js";
  }
  if (name !== owner && rowOf(name) >= rowOf(owner)) {
    return `its row, ${rowOf(name)}, is not below row ${rowOf(owner)}`;
  }
  return undefined;
}

function importObjection(specifier, file, { folder, name: owner, declared }) {
  const isTest = file.startsWith(`${folder}/test/`);
  if (specifier.startsWith(".")) {
    const target = posix.join(posix.dirname(file), specifier);
    const isAllowed = isTest && /^test-support\/|\/test\/fixtures\//.test(target);
    return target.startsWith(`${folder}/`) || isAllowed ? undefined : "it is outside the package";
  }
  if (isBuiltin(specifier)) return undefined;
  const [name] = specifier.match(/^(@[^/]+\/)?[^/]*/);
  if (name === owner) return undefined;
  const isOurs = name.startsWith("@glossa/");
  if (isOurs && name !== specifier) return "it is not a public entry point";
  // Tests may use the tools in the root's package.json.
  const isDeclared = declared.includes(name) || (isTest && !isOurs);
  return objection(owner, name) ?? (isDeclared ? undefined : "package.json does not list it");
}

function sourcesOf(workspace, folder) {
  return ["src", "bin", "test"]
    .filter((part) => existsSync(join(workspace, folder, part)))
    .flatMap((part) =>
      readdirSync(join(workspace, folder, part), { recursive: true })
        .filter((file) => /\.[cm]?[jt]sx?$/.test(file))
        .map((file) => `${folder}/${part}/${file.replaceAll("\\", "/")}`),
    );
}

/** One sentence for each breach of the rows, in manifests and in imports. */
export function checkImportRows(workspace) {
  const packages = packageFolders(workspace).map((folder) => {
    const manifest = readManifest(join(workspace, folder));
    const lists = Object.keys(manifest).filter((key) =>
      /^(dev|peer|optional)?dependencies$/i.test(key),
    );
    const declared = lists.flatMap((list) => Object.keys(manifest[list]));
    return { folder, name: manifest.name, declared, isProgram: manifest.bin && !manifest.exports };
  });
  // A program is run, not imported, so its row may depend on it.
  const programs = packages.filter(({ isProgram }) => isProgram).map(({ name }) => name);
  const problems = [];
  for (const owner of packages) {
    const { folder, name, declared } = owner;
    if (rowOf(name) < 0) {
      problems.push(`${folder}: ${name} has no row; give it one in scripts/import-rows.mjs.`);
      continue;
    }
    for (const dependency of declared) {
      if (programs.includes(dependency) && rowOf(dependency) === rowOf(name)) continue;
      const reason = objection(name, dependency);
      if (reason) problems.push(`${folder}/package.json depends on ${dependency}, but ${reason}.`);
    }
    for (const file of sourcesOf(workspace, folder)) {
      const source = readFileSync(join(workspace, file), "utf8");
      for (const { fileName } of ts.preProcessFile(source, true, true).importedFiles) {
        const reason = importObjection(fileName, file, owner);
        if (reason) problems.push(`${file} imports ${fileName}, but ${reason}.`);
      }
    }
  }
  return problems;
}
