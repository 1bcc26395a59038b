import { join } from "node:path";
import {
  encodeWithTensors,
  openModelFolder,
  type PassphraseOptions,
  readWithTensors,
  saveModelFolder,
  type TensorSchemas,
} from "@glossa/core";
import { KneserNeyModel, LabelDictionary, PairIndex, storedTrees } from "@glossa/linear";
import * as v from "valibot";
import type { LoadOptions } from "./options.js";
import { OPTIONAL_INPUTS, type Pipeline } from "./pipeline.js";

const FORMAT = { kind: "quality-estimator", formatVersion: 1 };
const FILES = { json: "model.json", tensors: "tables.safetensors" };

function schemaOver({ floats, integers }: TensorSchemas) {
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
    forests: byKind(v.object({ names, means: numbers, members: v.array(storedTrees) })),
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
    scorer: v.object({ names, line, trees: v.optional(storedTrees) }),
  });
}

export async function writePipeline(
  folder: string,
  pipeline: Pipeline,
  report: string | undefined,
  options: PassphraseOptions,
): Promise<void> {
  const files = encodeWithTensors(pipeline, FILES);
  const settings = {
    features: pipeline.rates ? "full" : "basic",
    stack: pipeline.neural !== undefined,
  };
  const attachments = new Map(report === undefined ? [] : [["report.html", report]]);
  await saveModelFolder(folder, { ...FORMAT, settings, files, attachments }, options);
}

export async function readPipeline(path: string, options: LoadOptions): Promise<Pipeline> {
  const opened = await openModelFolder(path, FORMAT, { passphrase: options.passphrase });
  const { neural, ...rest } = await readWithTensors(opened, FILES, schemaOver);
  const file = join(opened.folder, FILES.json);
  if (!neural) return rest;
  const { NeuralTagger } = await import("./neural-tagger.js");
  return { ...rest, neural: await NeuralTagger.restore(neural, options, file) };
}
