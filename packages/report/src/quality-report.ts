import { parseOptions } from "@glossa/core";
import * as v from "valibot";
import { type Content, html, type Markup } from "./html.js";
import { masthead } from "./layout.js";
import { folded, page, section } from "./page.js";
import { bar } from "./plot.js";
import { basics, count, type ReportBasics, text } from "./report-data.js";
import { card } from "./scores.js";
import { legible, name, percent, whole } from "./typography.js";

interface MarkedText {
  text: string;
  /** Spans that are likely wrong. An empty one is a place where words are missing. */
  marks: readonly { start: number; end: number; probability: number }[];
}

/** What the report on a set of translations shows. */
export interface QualityReportData extends Pick<ReportBasics, "title" | "facts"> {
  /** Of the target words' tags, and of the sentence score with HTER. */
  metrics?: { mcc: number; precision: number; recall: number; pearson: number };
  /** In the order of their file. The 1,000 with the highest score are shown. */
  segments: readonly { score: number; source: MarkedText; target: MarkedText }[];
}

const MAX_SEGMENTS = 1000;
const MAX_LENGTH = 20_000;

const finite = v.pipe(v.number(), v.finite("must be a finite number"));
const markedText = v.object({
  text,
  marks: v.array(v.object({ start: count, end: count, probability: finite })),
});
const reportData = v.strictObject({
  title: basics.title,
  facts: basics.facts,
  metrics: v.optional(
    v.object({ mcc: finite, precision: finite, recall: finite, pearson: finite }),
  ),
  segments: v.array(v.object({ score: finite, source: markedText, target: markedText })),
});

function withMarks({ text, marks }: MarkedText): Content {
  if (text.trim() === "") return name(text);
  const piece = (start: number, end?: number) => legible(text.slice(start, end), MAX_LENGTH);
  const pieces: Content[] = [];
  let done = 0;
  for (const { start, end, probability } of marks.toSorted(
    (a, b) => a.start - b.start || a.end - b.end,
  )) {
    if (start < done) continue;
    const chance = percent(probability, 0);
    pieces.push(
      piece(done, start),
      start === end
        ? html`<span class="omission" title="Words missing: ${chance}">‸</span>`
        : html`<mark class="miss shade${probability < 0.6 ? 2 : 4}" title="Wrong: ${chance}">${piece(start, end)}</mark>`,
    );
    done = end;
  }
  return [pieces, piece(done)];
}

function scoreSection(metrics: NonNullable<QualityReportData["metrics"]>): Markup {
  const cards = [
    card(
      "Word MCC",
      metrics.mcc.toFixed(3),
      "1 is perfect, 0 is chance",
      "How well the marks agree with the words that were really edited.",
    ),
    card(
      "Bad words found",
      percent(metrics.recall),
      `${percent(metrics.precision)} of the marks are right`,
      "A lower threshold finds more, with more false alarms.",
    ),
    card(
      "Sentence correlation",
      metrics.pearson.toFixed(3),
      "Pearson, with HTER",
      "How well the scores tell which segments needed the most editing.",
    ),
  ];
  const guide = "Measured on the segments below, against their tags or post-edits.";
  return section("scores", "How well it does", guide, html`<dl class="headline">${cards}</dl>`);
}

/** One HTML page of translations, the worst first. It needs no network and runs no script. */
export function qualityReport(data: QualityReportData): string {
  const report = parseOptions(reportData, data);
  const worst = report.segments
    .map((segment, at) => ({ ...segment, number: at + 1 }))
    .sort((a, b) => b.score - a.score)
    .slice(0, MAX_SEGMENTS);
  const list = (part: readonly (typeof worst)[number][]) =>
    html`<ol class="segments">${part.map(
      ({ score, number, source, target }) => html`<li><div><b>${percent(score, 0)}</b>${bar(score)}
        <span class="note">Segment ${whole(number)}</span></div>
        <div><p class="quiet" dir="auto">${withMarks(source)}</p>
        <p dir="auto">${withMarks(target)}</p></div></li>`,
    )}</ol>`;
  const guide = [
    "The figure estimates how much of a translation needs editing. Each source is above its translation. ",
    "Marked words are likely wrong, the darker the likelier, and ‸ shows where words may be missing. ",
    worst.length < report.segments.length &&
      `These are the worst ${whole(worst.length)} of ${whole(report.segments.length)}.`,
  ];
  return page(report.title, [
    masthead("Translation quality", report),
    report.metrics && scoreSection(report.metrics),
    section("segments", "Segments, the worst first", guide, folded(worst, 50, list)),
  ]);
}
