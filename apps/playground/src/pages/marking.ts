// Texts with some of their words marked.
import type { WordWeight } from "@glossa/classify";
import { element, quiet } from "./dom.js";

export interface Mark {
  start: number;
  end: number;
  kind: "for" | "against" | "bad" | "gap";
  /** From 0 to 1. */
  strength: number;
  note: string;
}

/** Words that weigh less than this share of the strongest are left plain. */
const FAINTEST = 0.08;

export function markedText(text: string, marks: readonly Mark[]): HTMLElement {
  const paragraph = element("p", { class: "text", dir: "auto" });
  let done = 0;
  for (const { start, end, kind, strength, note } of marks.toSorted(
    (a, b) => a.start - b.start || a.end - b.end,
  )) {
    if (start < done) continue;
    const mark = element("mark", { class: kind, title: note }, text.slice(start, end));
    mark.style.setProperty("--strength", String(0.12 + 0.5 * strength));
    paragraph.append(text.slice(done, start), mark);
    done = end;
  }
  paragraph.append(text.slice(done));
  return paragraph;
}

/** A text, or a pair of them, with the words behind one answer; their weights are spelt out too. */
export function explained(
  texts: { text: string; pair?: string },
  all: readonly WordWeight[],
): HTMLElement[] {
  const strongest = Math.max(0, ...all.map(({ weight }) => Math.abs(weight)));
  const words = all.filter(({ weight }) => Math.abs(weight) > FAINTEST * strongest);
  const signed = (weight: number) => `${weight > 0 ? "+" : "−"}${Math.abs(weight).toFixed(2)}`;
  const marksOf = (isPair: boolean) =>
    words
      .filter(({ inPair = false }) => inPair === isPair)
      .map(
        ({ start, end, weight }): Mark => ({
          start,
          end,
          kind: weight > 0 ? "for" : "against",
          strength: Math.abs(weight) / strongest,
          note: signed(weight),
        }),
      );
  const weights = words.map(({ text, weight }) => `\u2068${text}\u2069\u00a0${signed(weight)}`);
  return [
    markedText(texts.text, marksOf(false)),
    ...(texts.pair === undefined ? [] : [markedText(texts.pair, marksOf(true))]),
    quiet(weights.join(" · ") || "No single word stands out."),
  ];
}
