// `npm run pack -- [NAME...] [--binaries FOLDER]`: writes tarballs to out/packages.
// With the binaries of all platforms, they are those of a release.
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, relative } from "node:path";
import { parseArgs } from "node:util";
import {
  localBinaries,
  platformManifest,
  releaseBinaries,
  writePlatformFiles,
} from "../../packages/tensors/scripts/platform-packages.mjs";
import { build } from "../build.mjs";
import { npm, outputOf, publicPackages, root } from "../toolchain.mjs";
import {
  publishedManifest,
  repositoryOf,
  withDependencies,
  withPlatforms,
  withSiblings,
} from "./manifests.mjs";

export const TARBALLS = join(root, "out", "packages");

function copyFiles(from, to, { files }) {
  // npm applies the patterns itself; they only say here which entries it will need.
  const entries = new Set(["README.md", ...files.map((pattern) => pattern.split("/")[0])]);
  for (const entry of entries) {
    if (existsSync(join(from, entry))) {
      cpSync(join(from, entry), join(to, entry), { recursive: true });
    }
  }
}

/** Every package as it is published: its `manifest`, its source `folder`, and how to `fill` it. */
function plan(binaries) {
  const packages = publicPackages();
  const manifests = packages.map(({ manifest }) => manifest);
  return packages.flatMap(({ folder, manifest: source }) => {
    const platforms = Object.entries(source.napi ? binaries : {}).map(([platform, binary]) => ({
      folder,
      manifest: platformManifest(platform, source),
      fill: (to) => writePlatformFiles(to, platform, binary),
    }));
    let manifest = publishedManifest(source, manifests);
    if (source.napi) {
      const prebuilt = platforms.map((each) => each.manifest);
      manifest = withPlatforms(manifest, prebuilt);
    }
    return [...platforms, { folder, manifest, fill: (to) => copyFiles(folder, to, manifest) }];
  });
}

/**
 * Packs the built packages of these `names`, or all, with those that they need. Unless they are
 * `forRegistry`, they refer to each other by file name, so that npm asks no registry for them.
 */
export async function pack(destination, { names, forRegistry, binaries = localBinaries() } = {}) {
  const planned = plan(binaries);
  const manifests = planned.map(({ manifest }) => manifest);
  const wanted = withDependencies(manifests, names);
  const stage = mkdtempSync(join(tmpdir(), "glossa-pack-"));
  try {
    const staged = planned
      .filter(({ manifest }) => wanted.includes(manifest))
      .map(({ folder, manifest, fill }) => {
        const to = join(stage, basename(manifest.name));
        mkdirSync(to);
        fill(to);
        cpSync(join(root, "LICENSE"), join(to, "LICENSE"));
        const repository = repositoryOf(relative(root, folder).replaceAll("\\", "/"), process.env);
        const linked = forRegistry ? manifest : withSiblings(manifest, manifests);
        const text = JSON.stringify({ ...linked, repository }, null, 2);
        writeFileSync(join(to, "package.json"), `${text}\n`);
        return to;
      });
    rmSync(destination, { recursive: true, force: true });
    mkdirSync(destination, { recursive: true });
    await outputOf((options) => npm(["pack", ...staged], { ...options, cwd: destination }));
  } finally {
    rmSync(stage, { recursive: true, force: true });
  }
}

export async function main(args) {
  const options = { binaries: { type: "string" } };
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  const names = positionals.length > 0 ? positionals : undefined;
  const binaries = values.binaries && releaseBinaries(values.binaries);
  // A wrong name is refused before the build.
  const manifests = publicPackages().map(({ manifest }) => manifest);
  withDependencies(manifests, names);
  await build(positionals.map((name) => `--filter=${name}`));
  await pack(TARBALLS, { names, binaries, forRegistry: Boolean(binaries) });
  for (const name of readdirSync(TARBALLS)) console.log(join(TARBALLS, name));
  return 0;
}
