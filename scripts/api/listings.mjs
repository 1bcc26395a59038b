// `npm run api`: writes api/NAME.md for each package from its build; `--check` only compares.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { parseArgs } from "node:util";
import { node, outputOf, publicPackages, root } from "../toolchain.mjs";
import { publicDeclarations } from "./declarations.mjs";

const NOTE =
  "Written by `npm run api` from the built package. `npm run lint` fails if it is stale.";

/** Formatted like the sources, so that a long signature changes by the line. */
function codeBlock(statements, separator) {
  const biome = join(root, "node_modules/@biomejs/biome/bin/biome");
  const args = [biome, "format", "--stdin-file-path=listing.d.ts"];
  const input = statements.join(separator);
  return `\`\`\`ts\n${execFileSync(process.execPath, args, { cwd: root, input })}\`\`\``;
}

function librarySections(file) {
  const { exported, supporting, imported } = publicDeclarations(readFileSync(file, "utf8"));
  const statements = [...exported];
  if (supporting.length > 0) statements.push("// Named above, but not exported.", ...supporting);
  if (imported.length > 0) statements.push(imported.join("\n"));
  return codeBlock(statements, "\n\n");
}

async function listingOf({ folder, manifest }) {
  const parts = [`# ${manifest.name}`, NOTE];
  for (const [path, target] of Object.entries(manifest.exports ?? {})) {
    if (!target.import) continue;
    if (path !== ".") parts.push(`## ${manifest.name}${path.slice(1)}`);
    parts.push(librarySections(join(folder, target.import.types)));
  }
  for (const program of Object.values(manifest.bin ?? {})) {
    const args = [join(root, "scripts/api/commands.mjs"), join(folder, program)];
    parts.push(await outputOf((options) => node(args, options)));
  }
  return `${parts.join("\n\n")}\n`;
}

/** The files of `api` that are out of date, each with its right text, or none if it should go. */
export async function staleListings(workspace) {
  const folder = join(workspace, "api");
  const wanted = new Map(existsSync(folder) ? readdirSync(folder).map((name) => [name]) : []);
  for (const each of publicPackages(workspace)) {
    wanted.set(`${basename(each.manifest.name)}.md`, await listingOf(each));
  }
  return [...wanted]
    .map(([name, text]) => ({ path: join(folder, name), text }))
    .filter(({ path, text }) => !existsSync(path) || readFileSync(path, "utf8") !== text);
}

export async function main(args) {
  const { check } = parseArgs({ args, options: { check: { type: "boolean" } } }).values;
  const stale = await staleListings(root);
  const names = stale.map(({ path }) => `api/${basename(path)}`).join(", ");
  if (check) {
    if (stale.length === 0) return 0;
    console.error(`The public API is not as listed in ${names}.`);
    console.error("Run `npm run api`, and commit the difference if it is meant.");
    return 1;
  }
  mkdirSync(join(root, "api"), { recursive: true });
  for (const { path, text } of stale) {
    if (text === undefined) rmSync(path);
    else writeFileSync(path, text);
  }
  console.log(stale.length > 0 ? `Updated ${names}.` : "The listings are up to date.");
  return 0;
}
