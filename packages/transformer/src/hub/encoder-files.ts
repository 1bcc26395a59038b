import { GlossaError } from "@glossa/core";
import * as v from "valibot";
import { isPlainPath } from "./repository.js";

/** A checkpoint's files, on the hub or in the cache. */
interface FileSource {
  has(file: string): Promise<boolean>;
  readJson(file: string): Promise<unknown>;
}

const INDEX = "model.safetensors.index.json";
const modulesSchema = v.array(
  v.object({
    type: v.string(),
    path: v.union([v.literal(""), v.pipe(v.string(), v.check(isPlainPath))]),
  }),
);
const shardName = v.pipe(v.string(), v.check(isPlainPath), v.endsWith(".safetensors"));
const indexSchema = v.object({ weight_map: v.record(v.string(), shardName) });

/** The files that an encoder needs, with the weights last. Throws if one is missing. */
export async function encoderFiles(name: string, source: FileSource): Promise<string[]> {
  const files = new Set<string>();
  const unusable = (problem: string) =>
    new GlossaError("HUB_INVALID_CHECKPOINT", `The model "${name}" ${problem}.`, {
      remedy: "Choose an encoder that was saved by transformers or sentence-transformers.",
    });
  const want = async (file: string) => (await source.has(file)) && Boolean(files.add(file));
  const need = async (file: string) => {
    if (!(await want(file))) throw unusable(`has no ${file}`);
  };
  const parse = async <Schema extends v.GenericSchema>(schema: Schema, file: string) => {
    const parsed = v.safeParse(schema, await source.readJson(file));
    if (!parsed.success) throw unusable(`has a ${file} that is malformed or names unsafe paths`);
    return parsed.output;
  };
  const needWeights = async (folder: string) => {
    if (await want(`${folder}model.safetensors`)) return;
    if (await want(folder + INDEX)) {
      const { weight_map } = await parse(indexSchema, folder + INDEX);
      for (const shard of new Set(Object.values(weight_map))) await need(folder + shard);
      return;
    }
    const pickle = `${folder}pytorch_model.bin`;
    if (!(await source.has(pickle)) && !(await source.has(`${pickle}.index.json`))) {
      throw unusable(`has no ${folder}model.safetensors`);
    }
    const problem = `The model "${name}" has only pickled weights (${pickle}), which can run code.`;
    throw new GlossaError("HUB_PICKLE_ONLY", problem, {
      remedy:
        `Use a revision with safetensors, such as a conversion's "${name}@refs/pr/N", or save ` +
        "the model again in Python with save_pretrained and give that folder.",
    });
  };

  const modules = (await want("modules.json")) ? await parse(modulesSchema, "modules.json") : [];
  const prefix = (path = "") => path && `${path}/`;
  const encoder = modules.find(({ type }) => type.endsWith(".Transformer"));
  const base = prefix(encoder?.path);
  await need(`${base}config.json`);
  await want(`${base}tokenizer_config.json`);
  await want(`${base}special_tokens_map.json`);
  if (!(await want(`${base}tokenizer.json`))) {
    if (await want(`${base}merges.txt`)) await need(`${base}vocab.json`);
    else if (!(await want(`${base}vocab.txt`))) {
      throw unusable("has no tokenizer.json, vocab.txt or merges.txt");
    }
    await want(`${base}added_tokens.json`);
  }
  if (modules.length > 0) {
    await want(`${base}sentence_bert_config.json`);
    await want("config_sentence_transformers.json");
  }
  for (const module of modules) {
    if (module === encoder || module.type.endsWith(".Normalize")) continue;
    const folder = prefix(module.path);
    await need(`${folder}config.json`);
    if (module.type.endsWith(".Dense")) await needWeights(folder);
    else if (!module.type.endsWith(".Pooling")) await want(`${folder}model.safetensors`);
  }
  await needWeights(base);
  return [...files];
}
