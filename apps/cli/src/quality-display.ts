// Translation quality, for people at a terminal.
import type { QualityMetrics, QualityPrediction, Segment, TagMetrics } from "@glossa/linear-qe";
import { count, facts, printable } from "./terminal.js";

/** The score, and the translation with its bad words in brackets; below it, any reasons for them. */
export function markedLine(
  { score, tags, offsets = [], reasons }: QualityPrediction,
  { target }: Segment,
): string {
  const words = typeof target === "string" ? offsets.map((span) => target.slice(...span)) : target;
  const marked = words.map((word, at) => (tags[at] === "BAD" ? `[${word}]` : word));
  const explained = (reasons?.words ?? []).flatMap((own, at) => {
    const listed = own.map(({ feature, weight }) => `${feature} (${weight.toFixed(2)})`);
    return tags[at] === "BAD" ? `      ${words[at]}: ${listed.join(", ")}` : [];
  });
  return [`${score.toFixed(2)}  ${marked.join(" ")}`, ...explained].map(printable).join("\n");
}

export function metricsTable(metrics: QualityMetrics): string {
  const line = (own?: TagMetrics) =>
    own &&
    `MCC ${own.mcc.toFixed(3)}, F1 of BAD ${own.f1Bad.toFixed(3)}, over ${count(own.count, "tag")}`;
  const { pearson, mae, count: segments } = metrics.sentences;
  return facts({
    "Target words": line(metrics),
    Gaps: line(metrics.gaps),
    "Source words": line(metrics.source),
    HTER: `Pearson ${pearson.toFixed(3)}, mean error ${mae.toFixed(3)}, over ${count(segments, "segment")}`,
  });
}
