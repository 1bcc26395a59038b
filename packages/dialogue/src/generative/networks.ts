// Making, storing and restoring the three networks.
import { join } from "node:path";
import {
  encodeSafetensors,
  GlossaError,
  type OpenedModel,
  readSafetensors,
  type Supervision,
} from "@glossa/core";
import type { DeviceOptions } from "@glossa/tensors";
import { Tokenizer } from "@glossa/tokenize";
import { EncoderDecoder, Reformer, Transformer } from "@glossa/transformer";
import { COPYING, Copying } from "./copying.js";
import { decoderReading } from "./decoder.js";
import type { Generator, Network } from "./generator.js";
import { attendLocally } from "./locality.js";
import type { Architecture } from "./options.js";
import type { Shape } from "./recipe.js";
import { encoderDecoderReading } from "./sequence-to-sequence.js";
import { type Layout, Transcript } from "./transcript.js";

type Opening = DeviceOptions & Pick<Supervision, "onWarning"> & { seed?: number };

interface Stored {
  architecture: Architecture;
  layout: Layout;
  settings?: { width: number };
}

const damaged = (problem: string, file: string) =>
  new GlossaError("MODEL_DAMAGED", problem, { file });

const WEIGHTS = "model.safetensors";
const HEAD_SIZE = 32;
/** Conversations are short for a Reformer, so few buckets and one round find enough. */
const HASHING = { chunkLength: 32, buckets: 4, rounds: 1 };

export async function createNetwork(
  architecture: Architecture,
  { width, layers, dropout }: Shape,
  { tokenizer, layout, end }: Transcript,
  opening: Opening,
): Promise<Network> {
  const options = { ...opening, tokenizer };
  const heads = width / HEAD_SIZE;
  // A reply has a mark before it and an end after it.
  const maxPositions = layout.window + layout.replyLength + 2;
  if (architecture === "gpt2") {
    const config = {
      model_type: "gpt2",
      vocab_size: tokenizer.vocabularySize,
      n_embd: width,
      n_layer: layers,
      n_inner: 3 * width,
      n_head: heads,
      n_positions: maxPositions,
      resid_pdrop: dropout,
      embd_pdrop: dropout,
      attn_pdrop: 0,
      bos_token_id: end,
      eos_token_id: end,
    };
    return Transformer.create(config, options);
  }
  const positions = { maxPositions, positions: "sinusoidal", scaleEmbeddings: true } as const;
  const shared = { width, layers, heads, innerWidth: 3 * width, dropout, ...positions };
  // Batches this small have little to gain from recomputing activations.
  const recompute = maxPositions * layers > 16_384;
  const network = await (architecture === "reformer"
    ? Reformer.create({ ...shared, ...HASHING }, { ...options, recompute })
    : EncoderDecoder.create({ ...shared, encoderLayers: Math.ceil(layers / 2) }, options));
  attendLocally(network.parameters, width, heads);
  return network;
}

export function generatorOf(network: Network, transcript: Transcript): Generator {
  const reading =
    network instanceof EncoderDecoder
      ? encoderDecoderReading(network, transcript)
      : decoderReading(network, transcript);
  const copying = transcript.layout.copying
    ? new Copying(network.parameters, transcript)
    : undefined;
  return { ...reading, network, copying };
}

export async function loadCheckpoint(
  name: string,
  options: Parameters<typeof Transformer.load>[1],
): Promise<{ network: Transformer; tokenizer: Tokenizer }> {
  const network = await Transformer.load(name, { ...options, labels: [] });
  const { tokenizer, settings } = network;
  if (tokenizer?.specialIds.end !== undefined && settings.causal) return { network, tokenizer };
  network.dispose();
  const problem = settings.causal ? "has no tokenizer with an end token" : "is not a GPT-2 model";
  throw new GlossaError("NOT_GENERATIVE", `The checkpoint ${problem}.`, { file: name });
}

/** GPT-2 is stored as Hugging Face does it. The others' settings go into the manifest. */
export function storeNetwork(network: Network) {
  if (network instanceof Transformer) return { files: network.files() };
  const files = new Map<string, string | Uint8Array[]>(network.tokenizer?.files());
  files.set(WEIGHTS, encodeSafetensors(network.parameters.read()));
  return { files, settings: network.settings };
}

async function openNetwork(
  { folder, key }: OpenedModel,
  { architecture, settings }: Stored,
  opening: Opening,
): Promise<{ network: Network; tokenizer: Tokenizer }> {
  if (architecture === "gpt2") return loadCheckpoint(folder, { ...opening, passphrase: key });
  if (!settings) throw damaged("The settings of the network are missing.", folder);
  const tokenizer = await Tokenizer.load(folder, { passphrase: key });
  const kind = architecture === "reformer" ? Reformer : EncoderDecoder;
  return { network: await kind.create(settings, { ...opening, tokenizer }), tokenizer };
}

export async function restoreGenerator(opened: OpenedModel, stored: Stored, opening: Opening) {
  const { network, tokenizer } = await openNetwork(opened, stored, opening);
  try {
    const transcript = new Transcript(tokenizer, stored.layout);
    const generator = generatorOf(network, transcript);
    // GPT-2 has loaded its own weights.
    const names = [...network.parameters]
      .map(({ name }) => name)
      .filter((name) => name === COPYING || stored.architecture !== "gpt2");
    if (names.length > 0) {
      const file = join(opened.folder, WEIGHTS);
      const weights = await readSafetensors(file, opened.key);
      const missing = names.find((name) => !weights.has(name));
      if (missing) throw damaged(`The weight "${missing}" is missing.`, file);
      network.parameters.write(
        new Map([...weights].filter(([name]) => names.includes(name))),
        file,
      );
    }
    return { generator, transcript };
  } catch (error) {
    network.dispose();
    throw error;
  }
}
