import { Random } from "@glossa/core";
import { topicReport } from "@glossa/report";
import { layOut } from "./map.js";
import type { ModelState } from "./storage.js";

const TEXTS_ON_MAP = 2000;

export async function reportOf(
  { corpus, findings, settings }: ModelState,
  topicOf: ReadonlyMap<number, number>,
  { title, signal }: { title: string; signal?: AbortSignal },
): Promise<string> {
  const { rows, texts, places, lexicon, space } = corpus;
  const random = new Random(settings.seed, 2);
  const shown = random.permutation(texts.length).slice(0, TEXTS_ON_MAP);
  const starts = shown.map(
    (text) => findings.boundaries.centres[topicOf.get(text) ?? -1] ?? places[text],
  );
  const points = await layOut(
    shown.map((text) => places[text]),
    starts,
    random,
    signal,
  );
  const { language } = lexicon.stored;
  const facts = {
    Rows: rows.length.toLocaleString("en"),
    "Different texts": texts.length.toLocaleString("en"),
    Language:
      language === "und"
        ? "Unknown"
        : new Intl.DisplayNames("en", { type: "language" }).of(language),
    "Compared by": space.mean.length > 0 ? "Embeddings and words" : "Words alone",
  };
  return topicReport({
    title,
    facts: Object.entries(facts).map(([name, value = ""]) => ({ name, value })),
    rows: rows.length,
    topics: findings.topics,
    points: shown.map((text, at) => ({
      ...points[at],
      topic: topicOf.get(text) ?? null,
      text: texts[text],
    })),
  });
}
