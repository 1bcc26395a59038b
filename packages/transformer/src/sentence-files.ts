import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { type FolderKey, GlossaError, messageOf } from "@glossa/core";

/** Settings, tokenizers and weights, by the names that Hugging Face's libraries give them. */
const NEEDED =
  /^((sentence_bert_|tokenizer_)?config|config_sentence_transformers|modules|tokenizer|vocab|special_tokens_map|added_tokens)\.json$|^(vocab|merges)\.txt$|^model.*\.safetensors(\.index\.json)?$/;
const MODULE_FOLDER = /^\d+_\w+$/;

async function bytesOf(file: string, key?: FolderKey): Promise<Uint8Array> {
  if (!key) return readFile(file);
  const source = await key.open(file);
  const bytes = new Uint8Array(source.size);
  const isWhole = await source.read(bytes, 0).finally(() => source.close());
  if (!isWhole) throw new Error("a file was cut short");
  return bytes;
}

/** The files that a sentence encoder is loaded from, by their paths in its folder. */
export async function sentenceFiles(folder: string, key?: FolderKey) {
  const files = new Map<string, Uint8Array>();
  const gather = async (prefix: string) => {
    for (const name of (await readdir(join(folder, prefix))).sort()) {
      const path = prefix + name;
      if (NEEDED.test(name)) files.set(path, await bytesOf(join(folder, path), key));
      else if (prefix === "" && MODULE_FOLDER.test(name)) await gather(`${name}/`);
    }
  };
  await gather("").catch((cause) => {
    const problem = `The encoder's files can no longer be read (${messageOf(cause)}).`;
    throw new GlossaError("FILE_UNREADABLE", problem, { file: folder, cause });
  });
  return files;
}
