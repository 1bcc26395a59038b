import type { ModelCard } from "@glossa/server";
import type { TopicPrediction } from "@glossa/topics";
import { call } from "./api.js";
import { card, element, named, part, quiet } from "./dom.js";
import { decimal, scoreList, verdict, whole } from "./scores.js";
import { trial } from "./trial.js";

export function topicsView({ id: model, topics = [] }: ModelCard) {
  const fields = trial({
    fields: ["Text"],
    async answer(texts, signal) {
      const { predictions } = await call<{ predictions: TopicPrediction[] }>(
        "topics",
        { model, texts },
        signal,
      );
      const [{ label, score, scores }] = predictions;
      const heading =
        label === null ? verdict("No topic fits") : verdict(label, `match ${decimal(score)}`);
      return [card(heading, scoreList(scores, [label], decimal))];
    },
  });
  const tiles = topics.map(({ name, words, size }) =>
    element(
      "li",
      { class: "topic" },
      element(
        "p",
        {},
        element("b", {}, named(name)),
        element("span", { class: "amount" }, `${whole(size)} text${size === 1 ? "" : "s"}`),
      ),
      quiet(words.join(", ")),
    ),
  );
  return [...fields, part("All topics", element("ul", { class: "columns" }, ...tiles))];
}
