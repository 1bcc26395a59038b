// The views of models that give labels or values: to texts, to aspects of them, and to rows.
import type { Detailed, WordWeight } from "@glossa/classify";
import type { ModelCard } from "@glossa/server";
import { call } from "./api.js";
import { type Child, card, part } from "./dom.js";
import { explained } from "./marking.js";
import { percent, scoreList, verdict } from "./scores.js";
import { trial } from "./trial.js";

interface Verdict {
  class?: string;
  label?: string;
  labels?: string[];
  value?: number;
  score?: number;
  scores?: Record<string, number>;
}
type Predictions = { predictions: Detailed<Verdict>[] };

function summaryOf({ label, labels, value, score, scores }: Verdict): Child[] {
  const name =
    value === undefined ? (label ?? labels?.join(", ")) : `${Number(value.toPrecision(4))}`;
  return [
    verdict(name || "No label", score !== undefined && percent(score)),
    scores && scoreList(scores, labels ?? [label]),
  ];
}

export function classifierView({ id: model, readsPairs, explains: explain }: ModelCard) {
  return trial({
    fields: readsPairs ? ["Text", "Second text"] : ["Text"],
    async answer([text, pair], signal) {
      const texts = { text, pair };
      const { predictions } = await call<Predictions>(
        "classify",
        { model, texts: [texts], explain },
        signal,
      );
      const [{ words = [], ...prediction }] = predictions;
      const reasons = [...new Set(words.map(({ label }) => label))].map((label) =>
        part(
          label === undefined ? "Words that raise and lower it" : `Words for and against ${label}`,
          ...explained(
            texts,
            words.filter((word) => word.label === label),
          ),
        ),
      );
      return [card(...summaryOf(prediction)), card(...reasons)];
    },
  });
}

export function documentsView({ id: model }: ModelCard) {
  type Documents = { documents: { segments: { tags: Verdict[]; words: WordWeight[] }[] }[] };
  return trial({
    fields: ["Text"],
    async answer([text], signal) {
      const body = { model, documents: [{ segments: [{ text }] }], scores: true, explain: true };
      const [{ tags, words }] = (await call<Documents>("documents", body, signal)).documents[0]
        .segments;
      if (tags.length === 0) return [card(verdict("No aspect found"))];
      return tags.map(({ class: aspect, label, score = 0, scores }) =>
        card(
          verdict([aspect, label].filter(Boolean).join(": "), percent(score)),
          scores && scoreList(scores, [label]),
          part(
            "Words for and against",
            ...explained(
              { text },
              words.filter((word) => word.label === (aspect ?? label)),
            ),
          ),
        ),
      );
    },
  });
}

export function tableView({ id: model, attributes = [] }: ModelCard) {
  return trial({
    fields: attributes.map(({ name }) => name),
    compact: true,
    async answer(values, signal) {
      const cells = attributes.map(({ name, type }, at) => {
        const text = values[at].trim();
        // What is no number goes as it is, for the server to refuse.
        const isNumber = type === "number" && Number.isFinite(Number(text));
        return [name, text === "" ? null : isNumber ? Number(text) : text];
      });
      const row = Object.fromEntries(cells);
      const { predictions } = await call<Predictions>("tables", { model, rows: [row] }, signal);
      return [card(...summaryOf(predictions[0]))];
    },
  });
}
