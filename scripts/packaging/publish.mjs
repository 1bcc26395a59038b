// `npm run release`: publishes the tarballs in out/packages, the same files that were checked.
import { parseArgs } from "node:util";
import { PLATFORMS } from "../../packages/tensors/scripts/platform-packages.mjs";
import { npm, outputOf } from "../toolchain.mjs";
import { TARBALLS } from "./pack.mjs";
import { readTarballs } from "./tarballs.mjs";

/** Why packages with these manifests must not be released, if they must not. */
export function releaseObjections(manifests) {
  const names = manifests.map(({ name }) => name);
  return [
    ...manifests
      .filter(({ version }) => version === "0.0.0")
      .map(({ name }) => `${name} has no version yet; run \`npx changeset version\`.`),
    ...Object.keys(PLATFORMS)
      .filter((platform) => !names.includes(`@glossa/tensors-${platform}`))
      .map((platform) => `There are no kernels for ${platform}; pack with --binaries.`),
  ];
}

/**
 * Publishes, in order, the tarballs whose version the registry lacks, and gives them. So a run that
 * fails leaves no package without its dependencies, and can be repeated. `settings` are npm's.
 */
export async function publish(tarballs, settings = []) {
  // `npm run --silent` would pass its silence on, and hide the code of a missing version.
  const flags = ["loglevel=error", ...settings].map((setting) => `--${setting}`);
  const call = (...args) => outputOf((options) => npm([...args, ...flags], options));
  const published = [];
  for (const { path, manifest } of tarballs) {
    const spec = `${manifest.name}@${manifest.version}`;
    const found = await call("view", spec, "version", "--prefer-online").catch((error) => {
      if (!/\bE404\b/.test(error.message)) throw error;
    });
    if (found) continue;
    await call("publish", path, "--access=public");
    published.push(spec);
  }
  return published;
}

export async function main(args) {
  parseArgs({ args });
  const tarballs = readTarballs(TARBALLS);
  const objections = releaseObjections(tarballs.map(({ manifest }) => manifest));
  if (objections.length > 0) throw new Error(objections.join("\n"));
  const published = await publish(tarballs);
  console.log(published.length > 0 ? `Published ${published.join(", ")}.` : "Nothing is new.");
  return 0;
}
