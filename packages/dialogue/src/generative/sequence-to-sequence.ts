// The encoder-decoder reads the last turns anew for each reply.
import type { EncoderDecoder } from "@glossa/transformer";
import { places, type Reading } from "./generator.js";
import type { Exchange, Transcript, View } from "./transcript.js";

/** The encoder reads two turns, and more while they fit in this share of the window. */
const SOURCE_SHARE = 1 / 8;

export function encoderDecoderReading(network: EncoderDecoder, transcript: Transcript): Reading {
  const room = SOURCE_SHARE * transcript.layout.window;
  // Newest first, so that the turn to be answered always has the same positions.
  const promptOf = ({ context, turns }: View) => {
    const source: number[] = [];
    for (const [age, turn] of turns.toReversed().entries()) {
      if (age >= 2 && source.length + turn.length > room) break;
      source.push(...turn);
    }
    source.push(...context);
    return source.length > 0 ? source : [transcript.end];
  };
  const examplesOf = (exchanges: readonly Exchange[]) =>
    exchanges.map(({ view, reply }) => {
      const before = transcript.beforeReply(view);
      const ids = [...before, ...reply, transcript.end];
      return { ids, targets: places(before.length, ids.length), source: promptOf(view) };
    });
  return {
    promptOf,
    learned: examplesOf,
    scored: examplesOf,
    tokens: ({ source = [], targets }) => source.length + targets.length,
    logits(examples, pass) {
      const sources = examples.map(({ source = [] }) => source);
      const replies = examples.map(({ ids, targets }) => ids.slice(targets[0], -1));
      return network.decode(network.encode(sources, pass), replies, { pass }).logits;
    },
  };
}
