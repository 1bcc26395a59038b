import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createPackageFromTarballData } from "@arethetypeswrong/core";
import { withDependencies } from "./manifests.mjs";

function readTarball(path) {
  const bytes = readFileSync(path);
  const contents = createPackageFromTarballData(new Uint8Array(bytes));
  const prefix = `/node_modules/${contents.packageName}/`;
  const files = contents.listFiles().map((file) => file.slice(prefix.length));
  const read = (file) => contents.readFile(prefix + file);
  return { path, bytes, contents, files, read, manifest: JSON.parse(read("package.json")) };
}

/** The packed packages in a folder, each after its dependencies, which must all be there. */
export function readTarballs(folder) {
  const names = readdirSync(folder).filter((name) => name.endsWith(".tgz"));
  if (names.length === 0)
    throw new Error(`${folder} has no tarballs; \`npm run pack\` makes them.`);
  const tarballs = names.map((name) => readTarball(join(folder, name)));
  return withDependencies(tarballs.map(({ manifest }) => manifest)).map((manifest) =>
    tarballs.find((each) => each.manifest === manifest),
  );
}
