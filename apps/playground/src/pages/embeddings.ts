import type { ModelCard } from "@glossa/server";
import { call } from "./api.js";
import { card, quiet } from "./dom.js";
import { decimal, verdict } from "./scores.js";
import { trial } from "./trial.js";

const dot = (a: number[], b: number[]) => a.reduce((sum, value, at) => sum + value * b[at], 0);

export function embeddingsView({ id: model, dimensions }: ModelCard) {
  return trial({
    fields: ["Text", "Second text"],
    async answer(input, signal) {
      const { data } = await call<{ data: { embedding: number[] }[] }>(
        "embeddings",
        { model, input },
        signal,
      );
      const [a, b] = data.map(({ embedding }) => embedding);
      const cosine = dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b));
      return [
        card(
          verdict(decimal(cosine), "cosine similarity"),
          quiet(`Of two embeddings of ${dimensions} values each.`),
        ),
      ];
    },
  });
}
