import { join } from "node:path";
import {
  encodeWithTensors,
  GlossaError,
  openModelFolder,
  option,
  type PassphraseOptions,
  parseStored,
  readWithTensors,
  saveModelFolder,
  type TensorSchemas,
} from "@glossa/core";
import { storedTrees } from "@glossa/linear";
import * as v from "valibot";
import { blockName, featureBlocks, featureEntries } from "./features/blocks.js";
import type { Trained } from "./labelling.js";
import { classList, groupList, type loadSchema, sizeOption } from "./options.js";
import { Reader } from "./reader.js";

const FORMAT = { kind: "image-labeller", formatVersion: 1 };
const FILES = { json: "model.json", tensors: "weights.safetensors" };

const count = option.wholeNumber(0);
const settingsSchema = v.object({
  classes: classList,
  aggregate: groupList,
  size: sizeOption,
  learned: v.array(count),
  names: v.array(v.string()),
  superpixels: featureEntries.superpixels,
  channels: featureEntries.channels,
  blocks: v.array(v.object({ name: v.string(), isCustom: v.boolean() })),
});

function pipelineSchema({ floats }: TensorSchemas) {
  const linear = v.object({ classes: count, features: count, weights: floats, bias: floats });
  const stage = v.object({
    means: floats,
    deviations: floats,
    members: v.pipe(v.array(v.union([storedTrees, linear])), v.nonEmpty()),
    temperature: option.positive,
  });
  const priors = v.object({ classes: count, reach: count, counts: floats });
  return v.object({
    first: stage,
    located: v.optional(v.object({ priors, stage })),
    crf: v.optional(v.object({ states: v.array(count), weights: v.array(floats) })),
  });
}

export async function writeLabeller(
  folder: string,
  { reader: { reading }, pipeline }: Trained,
  report: string | undefined,
  options: PassphraseOptions,
): Promise<void> {
  const blocks = reading.blocks.map((block) => ({
    name: blockName(block),
    isCustom: typeof block !== "string",
  }));
  const contents = {
    settings: { ...reading, blocks },
    files: encodeWithTensors(pipeline, FILES),
    attachments: new Map(report === undefined ? [] : [["report.html", report]]),
  };
  await saveModelFolder(folder, { ...FORMAT, ...contents }, options);
}

export async function readLabeller(
  path: string,
  options: v.InferOutput<typeof loadSchema>,
): Promise<Trained> {
  const opened = await openModelFolder(path, FORMAT, { passphrase: options.passphrase });
  const file = join(opened.folder, "glossa.json");
  const stored = parseStored(settingsSchema, opened.settings, { file, code: "MODEL_DAMAGED" });
  const blocks = stored.blocks.map(({ name, isCustom }) => {
    const block = (isCustom ? options.blocks : featureBlocks).find(
      (own) => blockName(own) === name,
    );
    if (block) return block;
    throw new GlossaError("INVALID_OPTION", `The model needs the block "${name}".`, {
      file: path,
      remedy: 'Load it from a program, with that block in the option "blocks".',
    });
  });
  return {
    reader: new Reader({ ...stored, blocks }),
    pipeline: await readWithTensors(opened, FILES, pipelineSchema),
  };
}
