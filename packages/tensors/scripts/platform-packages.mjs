// The prebuilt kernels ship as one package per platform, named as napi-rs names its binaries.
import { execFileSync } from "node:child_process";
import { copyFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const crate = fileURLToPath(new URL("../native", import.meta.url));

/** Each platform with its Rust target. The release workflow builds exactly these. */
export const PLATFORMS = {
  "darwin-arm64": "aarch64-apple-darwin",
  "darwin-x64": "x86_64-apple-darwin",
  "linux-arm64-gnu": "aarch64-unknown-linux-gnu",
  "linux-arm64-musl": "aarch64-unknown-linux-musl",
  "linux-x64-gnu": "x86_64-unknown-linux-gnu",
  "linux-x64-musl": "x86_64-unknown-linux-musl",
  "win32-arm64-msvc": "aarch64-pc-windows-msvc",
  "win32-x64-msvc": "x86_64-pc-windows-msvc",
};

export function hostPlatform() {
  const system = `${process.platform}-${process.arch}`;
  if (process.platform === "win32") return `${system}-msvc`;
  if (process.platform !== "linux") return system;
  return `${system}-${process.report.getReport().header.glibcVersionRuntime ? "gnu" : "musl"}`;
}

/** The binary that `build-native.mjs` made here, if any, by its platform. */
export function localBinaries() {
  const binary = join(crate, `glossa.${process.platform}-${process.arch}.node`);
  return existsSync(binary) ? { [hostPlatform()]: binary } : {};
}

/** The binary of every platform, from a folder of those that `napi build --platform` made. */
export function releaseBinaries(folder) {
  const all = Object.keys(PLATFORMS).map((name) => [name, join(folder, `glossa.${name}.node`)]);
  const missing = all.filter(([, file]) => !existsSync(file)).map(([name]) => name);
  if (missing.length > 0) throw new Error(`${folder} has no binary for ${missing.join(", ")}.`);
  return Object.fromEntries(all);
}

export function platformManifest(platform, { name, version, license, engines }) {
  const [os, cpu, abi] = platform.split("-");
  const main = `glossa.${platform}.node`;
  return {
    name: `${name}-${platform}`,
    version,
    description: `The native kernels of ${name} for ${platform}`,
    license,
    engines,
    os: [os],
    cpu: [cpu],
    ...(os === "linux" && { libc: [abi === "gnu" ? "glibc" : abi] }),
    type: "commonjs",
    main,
    files: [main, "THIRD-PARTY-LICENSES.txt"],
  };
}

/** The licences of the crates that are linked into the binary, which must travel with it. */
function crateLicences(platform) {
  const cargo = (...args) =>
    execFileSync("cargo", [...args, "--locked", "--quiet"], {
      cwd: crate,
      encoding: "utf8",
      maxBuffer: 2 ** 26,
    });
  const target = PLATFORMS[platform] ?? "all";
  const linked = cargo(
    "tree",
    "--edges=normal,no-proc-macro",
    "--prefix=none",
    `--target=${target}`,
  )
    .split(/\r?\n/)
    .slice(1)
    .map((line) => line.split(" ", 2).join(" "));
  return JSON.parse(cargo("metadata", "--format-version=1"))
    .packages.filter(({ name, version }) => linked.includes(`${name} v${version}`))
    .map(({ name, version, license, authors, repository, manifest_path }) => {
      const folder = dirname(manifest_path);
      const files = readdirSync(folder).filter((file) => /^(licen[cs]e|copying)/i.test(file));
      const mit = files.filter((file) => /mit/i.test(file) && /\bOR\b/.test(license));
      const texts = (mit.length > 0 ? mit : files).map((file) => readFileSync(join(folder, file)));
      const heading = [`${name} ${version} (${license})`, ...authors, repository ?? []].flat();
      return [heading.join("\n"), ...texts].join("\n\n");
    })
    .join("\n\n");
}

/** Writes what a platform's package holds beside its manifest and our licence. */
export function writePlatformFiles(folder, platform, binary) {
  copyFileSync(binary, join(folder, `glossa.${platform}.node`));
  writeFileSync(join(folder, "THIRD-PARTY-LICENSES.txt"), crateLicences(platform));
  const readme = `# @glossa/tensors-${platform}

The native kernels of \`@glossa/tensors\` for ${platform}. That package installs and loads this one;
do not depend on it directly.
`;
  writeFileSync(join(folder, "README.md"), readme);
}
