import type { QualityPrediction } from "@glossa/linear-qe";
import type { ModelCard } from "@glossa/server";
import { call } from "./api.js";
import { card, part, quiet } from "./dom.js";
import { type Mark, markedText } from "./marking.js";
import { decimal, percent, verdict } from "./scores.js";
import { trial } from "./trial.js";

function marksOf(kind: "bad" | "gap", places: number[][], tags: string[], risks: number[]): Mark[] {
  const what = kind === "gap" ? "Words missing" : "Wrong";
  return places.flatMap(([start, end], at) =>
    tags[at] === "BAD"
      ? [{ start, end, kind, strength: risks[at] ** 2, note: `${what}: ${percent(risks[at])}` }]
      : [],
  );
}

export function qualityView({ id: model }: ModelCard) {
  return trial({
    fields: ["Source", "Translation"],
    async answer([source, target], signal) {
      const body = { model, segments: [{ source, target }] };
      const [found] = (await call<{ predictions: QualityPrediction[] }>("quality", body, signal))
        .predictions;
      const { offsets = [], sourceOffsets = [] } = found;
      const gaps = [0, ...offsets.map(([, end]) => end)].map((at) => [at, at]);
      const wrong = marksOf("bad", offsets, found.tags, found.probabilities);
      const missing = marksOf("gap", gaps, found.gapTags, found.gapProbabilities);
      const mistranslated = marksOf(
        "bad",
        sourceOffsets,
        found.sourceTags,
        found.sourceProbabilities,
      );
      return [
        card(
          verdict(
            `${wrong.length} of ${offsets.length} words marked`,
            `estimated HTER ${decimal(found.score)}`,
          ),
          part("Translation", markedText(target, [...wrong, ...missing])),
          part("Source", markedText(source, mistranslated)),
          quiet(
            "Underlined words are likely to need editing. A plus shows where words may be missing.",
          ),
        ),
      ];
    },
  });
}
