import { ASIDE, must, node, tool } from "./toolchain.mjs";

export function turbo(args, options) {
  return tool("turbo", ["run", "--concurrency=100%", ...args], options);
}

export async function buildPackages(args = []) {
  console.error("Building the packages...");
  const log = [];
  const status = await turbo(["build", "--output-logs=errors-only", ...args], {
    onLine: (line) => log.push(line),
  });
  if (status !== 0) console.error(log.join("\n"));
  await must("Building the packages", status);
}

/** Builds the kernels and the packages, or ends the process. `args` are turbo's. */
export async function build(args = []) {
  const script = "packages/tensors/scripts/build-native.mjs";
  await must("Building the kernels", node([script], { stdio: ASIDE }));
  await buildPackages(args);
  return 0;
}
