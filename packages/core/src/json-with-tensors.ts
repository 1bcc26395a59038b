// Plain data as two files: JSON, in which each typed array is the name of a tensor in the other.
import { join } from "node:path";
import * as v from "valibot";
import { readJsonFile } from "./json-file.js";
import type { OpenedModel } from "./model-opening.js";
import { parseStored } from "./options.js";
import { encodeSafetensors, readSafetensors, type StoredTensor } from "./safetensors.js";

interface FileNames {
  json: string;
  tensors: string;
}

/** Schemas that turn a tensor's name back into its array. */
export interface TensorSchemas {
  floats: v.GenericSchema<string, Float32Array>;
  integers: v.GenericSchema<string, Int32Array>;
}

/** The two files, for a model folder. A `Set` is written as an array. */
export function encodeWithTensors(data: unknown, names: FileNames) {
  const tensors = new Map<string, StoredTensor>();
  const json = JSON.stringify(data, (key, value: unknown) => {
    if (value instanceof Set) return [...value];
    if (!(value instanceof Float32Array || value instanceof Int32Array)) return value;
    const name = `${tensors.size}.${key}`;
    tensors.set(name, { shape: [value.length], data: value });
    return name;
  });
  return new Map<string, string | Uint8Array[]>([
    [names.json, json],
    [names.tensors, encodeSafetensors(tensors)],
  ]);
}

/** Reads them back. Data that does not fit the schema is a `MODEL_DAMAGED` error. */
export async function readWithTensors<Schema extends v.GenericSchema>(
  { folder, key }: OpenedModel,
  names: FileNames,
  schemaOver: (tensors: TensorSchemas) => Schema,
): Promise<v.InferOutput<Schema>> {
  const tensors = await readSafetensors(join(folder, names.tensors), key);
  const tensor = v.pipe(
    v.string(),
    v.transform((name): unknown => tensors.get(name)?.data),
  );
  const schema = schemaOver({
    floats: v.pipe(tensor, v.instance(Float32Array, "must name a tensor of floats")),
    integers: v.pipe(tensor, v.instance(Int32Array, "must name a tensor of integers")),
  });
  const file = join(folder, names.json);
  return parseStored(schema, await readJsonFile(file, key), { file, code: "MODEL_DAMAGED" });
}
