// Which files of a folder travel. Whatever else the user keeps there stays at home.
import { existsSync } from "node:fs";
import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { GlossaError, identifyModelFolder, readJsonFile } from "@glossa/core";
import { invalidOption } from "../space.js";

const MANIFEST = "glossa.json";
const OF_CHECKPOINT = /^[^.].*\.(json|safetensors)$|^(vocab|merges)\.txt$/;
const MODULE_FOLDER = /^\d+_\w+$/;

export const encryptionRefusal = () =>
  invalidOption(
    "Workers are not given passphrases, so they neither open nor make encrypted models.",
    "Do this work without workers.",
  );

async function checkpointFiles(folder: string, prefix = ""): Promise<string[]> {
  const files: string[] = [];
  for (const name of await readdir(join(folder, prefix))) {
    if (OF_CHECKPOINT.test(name)) files.push(prefix + name);
    else if (!prefix && MODULE_FOLDER.test(name)) {
      files.push(...(await checkpointFiles(folder, `${name}/`)));
    }
  }
  return files;
}

/** Of a model folder, or a Hugging Face checkpoint. What is damaged is for its loader to say. */
export async function modelFiles(folder: string): Promise<string[]> {
  if (!existsSync(join(folder, MANIFEST))) {
    const files = await checkpointFiles(folder);
    if (files.length > 0) return files;
    throw new GlossaError("MODEL_NOT_FOUND", "This folder holds no model.", { file: folder });
  }
  if ((await identifyModelFolder(folder)).encrypted) throw encryptionRefusal();
  const { checksums, attachments } = Object(await readJsonFile(join(folder, MANIFEST)));
  const listed = new Set([MANIFEST, ...Object.keys(Object(checksums)), ...[attachments].flat()]);
  const present = await readdir(folder, { recursive: true });
  return present.map((file) => file.replaceAll("\\", "/")).filter((file) => listed.has(file));
}
