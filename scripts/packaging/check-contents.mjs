// What can be told from a tarball without installing it.
import { isBuiltin } from "node:module";
import { checkPackage } from "@arethetypeswrong/core";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import ts from "typescript";
import { repositoryOf } from "./manifests.mjs";

export const packageOf = (specifier) => specifier.match(/^(@[^/]+\/)?[^/]*/)[0];

function* metadataProblems({ manifest, files, read }, { licence, checkout, env }) {
  for (const field of ["description", "license", "engines"]) {
    if (!manifest[field]) yield `package.json has no ${field}`;
  }
  for (const field of ["author", "contributors", "homepage", "bugs", "funding", "scripts"]) {
    if (manifest[field]) yield `package.json has ${field}`;
  }
  if (manifest.repository?.url !== repositoryOf("", env)?.url) {
    yield "package.json names a repository that did not build it";
  }
  if (!files.includes("LICENSE") || read("LICENSE") !== licence) yield "LICENSE is not ours";
  if (!files.includes("README.md") || !read("README.md").startsWith(`# ${manifest.name}\n`)) {
    yield "README.md is missing, or does not start with the package's name";
  }
  for (const file of files) {
    if (/^(src|test)\//.test(file)) yield `${file} is not for users`;
    if (!file.endsWith(".node") && read(file).includes(checkout)) yield `${file} names ${checkout}`;
  }
}

/** A development dependency is not installed, so neither code nor types may import one. */
function* importProblems({ manifest, files, read }) {
  const { name, dependencies, optionalDependencies, peerDependencies } = manifest;
  const declared = { [name]: "", ...dependencies, ...optionalDependencies, ...peerDependencies };
  for (const file of files.filter((each) => /\.[cm]?[jt]s$/.test(each))) {
    for (const { fileName } of ts.preProcessFile(read(file), true, true).importedFiles) {
      if (fileName.startsWith(".") || isBuiltin(fileName)) continue;
      if (!Object.hasOwn(declared, packageOf(fileName))) {
        yield `${file} imports ${fileName}, which is not a dependency`;
      }
    }
  }
}

/** Source maps show whose code was bundled, and so whose licence must come along. */
function* noticeProblems({ files, read }) {
  const notices = files.filter((file) => file.endsWith("THIRD-PARTY-LICENSES.txt")).map(read);
  const bundled = files
    .filter((file) => file.endsWith("js.map"))
    .flatMap((file) => JSON.parse(read(file)).sources)
    .filter((source) => source.includes("node_modules/"))
    .map((source) => packageOf(source.replace(/.*node_modules\/(\.pnpm\/)?/, "")))
    // Its shims are a few lines that define `__dirname` and `import.meta.url`.
    .filter((name) => name !== "tsup");
  for (const name of new Set(bundled)) {
    if (!notices.some((text) => text.includes(name))) {
      yield `${name} is bundled, but THIRD-PARTY-LICENSES.txt does not name it`;
    }
  }
}

/** One sentence for each breach of our own rules. */
export function contentProblems(tarball, origin) {
  return [
    ...metadataProblems(tarball, origin),
    ...importProblems(tarball),
    ...noticeProblems(tarball),
  ];
}

/** All that publint and Are The Types Wrong object to. */
export async function toolProblems({ bytes, contents, manifest }) {
  const pack = { tarball: new Uint8Array(bytes).buffer };
  const { messages } = await publint({ pack, level: "warning" });
  const problems = messages.map((each) => formatMessage(each, manifest, { color: false }));
  if (!manifest.exports) return problems;
  const analysis = await checkPackage(contents);
  if (!analysis.types) return [...problems, "It has no types"];
  return [...problems, ...analysis.problems.map((each) => `attw: ${JSON.stringify(each)}`)];
}
