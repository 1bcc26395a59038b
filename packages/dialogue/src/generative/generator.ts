import type { Pass, Tensor } from "@glossa/tensors";
import type { EncoderDecoder, Reformer, Transformer } from "@glossa/transformer";
import type { Copying, Passage } from "./copying.js";
import type { Exchange, View } from "./transcript.js";

export type Network = Transformer | Reformer | EncoderDecoder;

/** A passage, and what an encoder reads of it. */
export interface Example extends Passage {
  source?: readonly number[];
}

/** What differs between decoders and the encoder-decoder. */
export interface Reading {
  promptOf(view: View): number[];
  /** The examples to train on, for the exchanges of one dialogue. */
  learned(exchanges: readonly Exchange[]): Example[];
  /** Those whose targets are exactly the replies and their ends. */
  scored(exchanges: readonly Exchange[]): Example[];
  /** How many tokens the network reads. */
  tokens(example: Example): number;
  /** `[targets, vocabulary]` */
  logits(examples: readonly Example[], pass: Pass): Tensor;
}

export interface Generator extends Reading {
  network: Network;
  copying?: Copying;
}

export function places(from: number, to: number): number[] {
  return Array.from({ length: to - from }, (_, at) => from + at);
}
