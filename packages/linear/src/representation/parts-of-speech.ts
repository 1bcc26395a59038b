import { termKind } from "./terms.js";

async function loadTagger() {
  const [{ default: wink }, { default: model }] = await Promise.all([
    import("wink-nlp"),
    import("wink-eng-lite-web-model"),
  ]);
  const { readDoc, its } = wink(model, ["pos"]);
  return (text: string) => readDoc(text).tokens().out(its.pos).join(" ").toLowerCase();
}

/** The tokenizer's patterns are slow on very long runs, which are no words anyway. */
const LONG_RUN = /\S{40,}/g;
let tagger: ReturnType<typeof loadTagger> | undefined;

/** Runs of one to three universal tags, for English. */
export const partsOfSpeech = termKind(20, {
  range: [1, 3],
  async rewrite({ cleaned }) {
    tagger ??= loadTagger();
    return (await tagger)(cleaned.replace(LONG_RUN, " "));
  },
});
