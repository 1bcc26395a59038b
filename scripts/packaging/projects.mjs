// Empty projects outside the checkout, and the Nodes that run in them.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { environment, fetchTool, outputOf, root, run } from "../toolchain.mjs";

/** The path of a Node, which is `current` or a version as npm's `node` package has them. */
export async function nodeBinary(version) {
  if (version === "current") return process.execPath;
  // `node` would fetch these packages from its install script, so they are asked for directly.
  const { platform, arch } = process;
  const system = `${platform === "win32" ? "win" : platform}-${arch}`;
  const name = system === "darwin-arm64" ? `node-bin-${system}` : `node-${system}`;
  const home = await fetchTool(`${name}@${version}`);
  return join(home, "node_modules", name, "bin", platform === "win32" ? "node.exe" : "node");
}

export function emptyProject(folder, registry) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), '{ "private": true }\n');
  writeFileSync(join(folder, ".npmrc"), registry.settings.join("\n"));
  return folder;
}

const inherited = Object.entries(environment).filter(
  ([name]) => !/^(GLOSSA_|HF_|NODE_PATH$)/.test(name),
);

/** Offline, with a tiny encoder, and with no fallback to wasm. */
export const USER_ENVIRONMENT = {
  ...Object.fromEntries(inherited),
  GLOSSA_DEVICE: "cpu",
  GLOSSA_ENCODER: join(root, "packages/transformer/test/fixtures/tiny-bert"),
  HF_HUB_OFFLINE: "1",
};

export function nodeOutput(binary, args, cwd) {
  return outputOf((options) =>
    run(binary, args, { ...options, cwd, env: USER_ENVIRONMENT, timeout: 300_000 }),
  );
}
