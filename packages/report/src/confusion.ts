import { sum } from "d3-array";
import { html, type Markup } from "./html.js";
import { section } from "./page.js";
import { bar } from "./plot.js";
import type { ShownMetrics } from "./report-data.js";
import { legible, name, percent, whole } from "./typography.js";

const MAX_PAIRS = 10;
const MAX_MATRIX_LABELS = 12;
/** The letters of all labels that fit across the top of the matrix. */
const HEADER_LETTERS = 72;
const SHADES = 5;

export function pairSection({ confusion }: ShownMetrics): Markup | undefined {
  const { labels, counts } = confusion;
  const pairs = counts
    .flatMap((row, truth) => {
      const support = sum(row);
      return row.flatMap((count, predicted) =>
        count > 0 && predicted !== truth ? { truth, predicted, count, share: count / support } : [],
      );
    })
    .sort((a, b) => b.count - a.count || b.share - a.share)
    .slice(0, MAX_PAIRS);
  if (pairs.length === 0) return undefined;
  const lines = pairs.map(
    ({ truth, predicted, count, share }) => html`<tr>
      <th scope="row">${name(labels[truth])}</th><td class="words">${name(labels[predicted])}</td>
      <td class="wide">${bar(count / pairs[0].count, "second")}</td>
      <td><b>${whole(count)}</b></td><td class="quiet">${percent(share, 0)}</td></tr>`,
  );
  return section(
    "pairs",
    "Most confused pairs",
    "The commonest mix-ups, with the share of the true label's rows that each one takes. " +
      "A frequent pair needs examples that tell the two apart, or may really be one label.",
    html`<table class="pairs"><thead><tr><th scope="col">True label</th>
      <th scope="col" class="words">Taken for</th><td class="wide"></td>
      <th scope="col">Rows</th><th scope="col">Share</th></tr></thead>
      <tbody>${lines}</tbody></table>`,
  );
}

/** With `asShares`, a cell shows its percentage of the row, for counts too long to read. */
export function matrixSection(
  { confusion }: Pick<ShownMetrics, "confusion">,
  { mostLabels = MAX_MATRIX_LABELS, asShares = false } = {},
): Markup | undefined {
  const { labels, counts } = confusion;
  if (labels.length > mostLabels) return undefined;
  const numbered = labels.some((label) => label.length * labels.length > HEADER_LETTERS);
  const heads = labels.map((label, at) =>
    numbered
      ? html`<th scope="col" aria-label="${legible(label, 120)}">${at + 1}</th>`
      : html`<th scope="col">${name(label)}</th>`,
  );
  const lines = counts.map((row, truth) => {
    const cells = row.map((count, predicted) => {
      const shown = asShares ? Math.round((100 * count) / (sum(row) || 1)) : count;
      const shade = shown === 0 ? 0 : Math.ceil(SHADES * Math.sqrt(count / sum(row)));
      const outcome = truth === predicted ? "hit" : "miss";
      return html`<td class="${outcome} shade${shade}">${whole(shown)}</td>`;
    });
    const number = numbered && html` <span class="index">${truth + 1}</span>`;
    return html`<tr><th scope="row">${name(labels[truth])}${number}</th>${cells}</tr>`;
  });
  return section(
    "matrix",
    "Confusion matrix",
    "Each row is a true label, and each column what the model said. The blue diagonal is right " +
      `and the rest are mistakes; ${asShares ? "a figure is the percentage" : "a stronger colour is a larger share"} of its row.`,
    html`<div class="scroll" tabindex="0" role="group" aria-labelledby="matrix">
      <table class="matrix${labels.length <= 4 && " small"}"><thead>
      <tr><td></td><th scope="colgroup" colspan="${labels.length}">Predicted</th></tr>
      <tr><th scope="col">True label</th>${heads}</tr></thead><tbody>${lines}</tbody></table></div>`,
  );
}
