// The root's `prepare` script, which makes `npm install git+...` of this repository work.
//
// npm cannot install `workspace:` dependencies, so the root has none. When npm is about to pack the
// repository, this builds the command line and copies all that it needs to apps/node_modules, where
// apps/cli finds it. The root's `files` and `bin` do the rest.
import { renameSync, rmSync } from "node:fs";
import { isAbsolute, join } from "node:path";
import { build } from "../build.mjs";
import { ASIDE, install, must, pnpm, root } from "../toolchain.mjs";

async function gatherDependencies() {
  const stage = join(root, ".cache", "deployed");
  const target = join(root, "apps", "node_modules");
  for (const folder of [stage, target]) rmSync(folder, { recursive: true, force: true });
  // npm packs no symbolic links, and its tarballs are unsound with hard links.
  const plainFiles = ["--config.node-linker=hoisted", "--config.package-import-method=copy"];
  const fromLockfile = "--config.inject-workspace-packages=true";
  const args = ["--filter=@glossa/cli", "deploy", "--prod", fromLockfile, ...plainFiles, stage];
  await must("Gathering the dependencies", pnpm(args, { stdio: ASIDE }));
  renameSync(join(stage, "node_modules"), target);
  rmSync(stage, { recursive: true });
}

const { npm_package_resolved, npm_config_global, npm_config_install_links } = process.env;
const isGitClone = "_PACOTE_NO_PREPARE_" in process.env;

if (isGitClone && npm_config_global === "true" && npm_config_install_links !== "true") {
  console.error(
    "npm would leave a link to a deleted folder: it cannot build a git dependency under --global.\n" +
      "Install without --global, or install the tarballs; see docs/installing.md.",
  );
  process.exit(1);
}

// `prepare` also runs after every install in a checkout, and once more in npm's clone. Only before
// packing does npm name the folder here.
if (isAbsolute(npm_package_resolved ?? "")) {
  await install(["--filter={.}", "--filter=@glossa/cli..."]);
  await build(["--filter=@glossa/cli", "--", "--no-dts"]);
  await gatherDependencies();
}
