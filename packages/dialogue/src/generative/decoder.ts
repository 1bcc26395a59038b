// GPT-2 and the Reformer read a dialogue as one sequence, and learn all its turns in one pass.
import { embedding } from "@glossa/tensors";
import type { Reformer, Transformer } from "@glossa/transformer";
import type { Passage } from "./copying.js";
import { places, type Reading } from "./generator.js";
import type { Exchange, Transcript, View } from "./transcript.js";

export function decoderReading(network: Transformer | Reformer, transcript: Transcript): Reading {
  const promptOf = (view: View) => transcript.beforeReply(view);

  /** For scoring: each reply has exactly its own view, and those that start alike share a pass. */
  function scored(exchanges: readonly Exchange[]): Passage[] {
    const passages: Passage[] = [];
    for (const { view, reply } of exchanges) {
      const prompt = promptOf(view);
      const ids = [...prompt, ...reply, transcript.end];
      const last = passages.at(-1);
      const goesOn =
        last && last.ids.length < prompt.length && last.ids.every((id, at) => id === ids[at]);
      const earlier = goesOn ? (passages.pop()?.targets ?? []) : [];
      passages.push({ ids, targets: [...earlier, ...places(prompt.length, ids.length)] });
    }
    return passages;
  }

  /**
   * For training: users' turns count too, since they teach the same language. A passage ends on a
   * reply and takes in as many earlier ones as it has in view, so a long log is read about once.
   */
  function learned(exchanges: readonly Exchange[]): Passage[] {
    const passages: Passage[] = [];
    const [mark] = transcript.marks.assistant;
    for (let at = exchanges.length - 1; at >= 0; ) {
      const { view, reply } = exchanges[at];
      const ids = [...promptOf(view), ...reply, transcript.end];
      // Once the start is out of view, the first turn is only there for the second to follow from.
      const lead = view.truncated ? view.turns.slice(0, 1) : [];
      const first = Math.max(1, view.context.length + lead.flat().length);
      passages.push({ ids, targets: places(first, ids.length) });
      at -= 1 + view.turns.slice(lead.length).filter(([id]) => id === mark).length;
    }
    return passages;
  }

  return {
    promptOf,
    learned,
    scored,
    tokens: ({ ids }) => ids.length,
    logits(passages, pass) {
      const { states, offsets } = network.forward(passages, pass);
      const rows = passages.flatMap(({ targets }, at) => targets.map((to) => offsets[at] + to - 1));
      return network.tokenLogits(embedding(states, Int32Array.from(rows)));
    },
  };
}
