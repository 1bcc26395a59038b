// A model as JSON, in which each typed array is the name of a tensor in a safetensors file.
import { join } from "node:path";
import {
  encodeSafetensors,
  openModelFolder,
  type PassphraseOptions,
  parseStored,
  readJsonFile,
  readSafetensors,
  type StoredTensor,
  saveModelFolder,
} from "@glossa/core";
import { type BoostedTrees, KneserNeyModel, LabelDictionary, PairIndex } from "@glossa/linear";
import * as v from "valibot";
import type { LoadOptions } from "./options.js";
import { OPTIONAL_INPUTS, type Pipeline } from "./pipeline.js";

const FORMAT = { kind: "quality-estimator", formatVersion: 1 };
const [MODEL, TABLES] = ["model.json", "tables.safetensors"];

type Tree = BoostedTrees["rounds"][number][number];

function isTree(node: unknown, depth = 0): node is Tree {
  if (typeof node === "number") return true;
  const { column, threshold, below, above } = Object(node);
  const isTest = Number.isInteger(column) && typeof threshold === "number";
  return isTest && depth < 32 && isTree(below, depth + 1) && isTree(above, depth + 1);
}

function schemaOver(tensors: Map<string, StoredTensor>) {
  const tensor = v.pipe(
    v.string(),
    v.transform((name): unknown => tensors.get(name)?.data),
  );
  const floats = v.pipe(tensor, v.instance(Float32Array, "must name a tensor of floats"));
  const integers = v.pipe(tensor, v.instance(Int32Array, "must name a tensor of integers"));
  const [numbers, names] = [v.array(v.number()), v.array(v.string())];
  const index = v.pipe(
    integers,
    v.transform((pairs) => new PairIndex(pairs)),
  );
  const lexicon = v.pipe(
    v.object({ pairs: index, forward: floats, backward: floats }),
    v.check(
      (own) => [own.forward, own.backward].every(({ length }) => length === own.pairs.size),
      "must have two probabilities for each pair",
    ),
  );
  const ngrams = v.pipe(
    v.object({
      vocabularySize: v.number(),
      order: v.picklist([3]),
      contexts: integers,
      grams: integers,
      counts: integers,
    }),
    v.transform((counts) => new KneserNeyModel(counts)),
  );
  const language = v.object({
    vocabulary: index,
    counts: integers,
    forward: ngrams,
    backward: ngrams,
  });
  const trees = v.object({
    features: v.number(),
    base: numbers,
    rounds: v.array(v.array(v.custom<Tree>((node) => isTree(node), "must be a tree"))),
  });
  const line = v.object({ weights: numbers, bias: v.number() });
  const byKind = <Schema extends v.GenericSchema>(schema: Schema) =>
    v.object({ words: v.optional(schema), gaps: v.optional(schema), source: v.optional(schema) });
  return v.object({
    inputs: v.array(v.picklist(OPTIONAL_INPUTS)),
    stopWords: v.pipe(
      names,
      v.transform((words) => new Set(words)),
    ),
    corpus: v.object({
      stems: lexicon,
      full: v.optional(v.object({ words: lexicon, source: language, target: language })),
    }),
    rates: v.optional(v.object({ keys: index, counts: floats, sums: floats, means: numbers })),
    forests: byKind(v.object({ names, means: numbers, members: v.array(trees) })),
    neural: v.optional(
      v.object({
        vocabulary: index,
        members: v.array(v.record(v.string(), v.object({ shape: numbers, data: floats }))),
      }),
    ),
    taggers: byKind(
      v.object({
        features: v.pipe(
          names,
          v.transform((own) => new LabelDictionary(own)),
        ),
        chain: v.object({
          states: v.pipe(numbers, v.minLength(1), v.maxLength(2)),
          weights: v.array(floats),
        }),
        calibration: line,
        usual: numbers,
        threshold: v.number(),
        keptEpoch: v.number(),
      }),
    ),
    scorer: v.object({ names, line, trees: v.optional(trees) }),
  });
}

export async function writePipeline(
  folder: string,
  pipeline: Pipeline,
  report: string | undefined,
  options: PassphraseOptions,
): Promise<void> {
  const tensors = new Map<string, StoredTensor>();
  const json = JSON.stringify(pipeline, (key, value: unknown) => {
    if (value instanceof Set) return [...value];
    if (!(value instanceof Float32Array || value instanceof Int32Array)) return value;
    const name = `${tensors.size}.${key}`;
    tensors.set(name, { shape: [value.length], data: value });
    return name;
  });
  const files = new Map<string, string | Uint8Array[]>([
    [MODEL, json],
    [TABLES, encodeSafetensors(tensors)],
  ]);
  const settings = {
    features: pipeline.rates ? "full" : "basic",
    stack: pipeline.neural !== undefined,
  };
  const attachments = new Map(report === undefined ? [] : [["report.html", report]]);
  await saveModelFolder(folder, { ...FORMAT, settings, files, attachments }, options);
}

export async function readPipeline(path: string, options: LoadOptions): Promise<Pipeline> {
  const { folder, key } = await openModelFolder(path, FORMAT, { passphrase: options.passphrase });
  const file = join(folder, MODEL);
  const schema = schemaOver(await readSafetensors(join(folder, TABLES), key));
  const { neural, ...rest } = parseStored(schema, await readJsonFile(file, key), {
    file,
    code: "MODEL_DAMAGED",
  });
  if (!neural) return rest;
  const { NeuralTagger } = await import("./neural-tagger.js");
  return { ...rest, neural: await NeuralTagger.restore(neural, options, file) };
}
