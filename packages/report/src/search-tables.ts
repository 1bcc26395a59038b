// What a search found, as tables and lists.
import { max } from "d3-array";
import { examples } from "./examples.js";
import { type Content, html, type Markup } from "./html.js";
import { folded, section } from "./page.js";
import { bar } from "./plot.js";
import type { SearchFindings } from "./search-data.js";
import { counted, legible, name, passage, percent, quantity, whole } from "./typography.js";

const MAX_ENTRIES = 500;
const MAX_FEATURES = 10;
const SHOWN = 12;

const isKnown = (value: number | undefined): value is number => Number.isFinite(value);
const figure = (value: number | undefined) => quantity(value ?? Number.NaN);

/** Whether a score is a share of the rows, and so reads best as a percentage. */
export const isShare = (scoreName = "") => /accuracy|f1|precision|recall/i.test(scoreName);

/** `macroF1` as `Macro F1`. */
export function scoreTitle(scoreName = "score"): string {
  if (/^(rmse|mae|mcc|r2)$/.test(scoreName)) return scoreName.toUpperCase();
  const words = legible(scoreName, 40).replace(/(?<=[a-z])(?=[A-Z])/g, " ");
  return words.charAt(0).toUpperCase() + words.slice(1);
}

function table<Row>(heads: Content, rows: readonly Row[], line: (row: Row) => Markup): Markup {
  const part = (some: readonly Row[]) =>
    html`<table class="scores"><thead><tr>${heads}</tr></thead><tbody>${some.map(line)}</tbody></table>`;
  return html`${folded(rows.slice(0, MAX_ENTRIES), SHOWN, part)}${cut(rows.length)}`;
}

const head = (title: string) => html`<th scope="col">${title}</th>`;
const cut = (total: number) =>
  total > MAX_ENTRIES &&
  html`<p class="guide">These are the first ${MAX_ENTRIES} of ${whole(total)}.</p>`;

export function leaderboardSection(
  { leaderboard = [], scoreName }: SearchFindings,
  guide = "Everything that was tried, in order. The search chose by these scores, so the best of them is a little flattering.",
): Markup | undefined {
  if (leaderboard.length === 0) return undefined;
  const hasLoss = leaderboard.some(({ loss }) => isKnown(loss));
  const hasShares = leaderboard.some(({ share }) => isKnown(share));
  const heads = [
    ["Candidate", scoreTitle(scoreName), ...(hasLoss ? ["Loss"] : []), "Seconds"].map(head),
    hasShares && head("In model"),
  ];
  const body = table(heads, leaderboard, ({ score, loss, seconds, share, note, ...entry }) => {
    const shown = isKnown(score) && isShare(scoreName) ? percent(score) : figure(score);
    const title = share ? html`<b>${name(entry.name)}</b>` : name(entry.name);
    const aside = note && html`<span class="note" dir="auto">${legible(note, 400)}</span>`;
    return html`<tr><th scope="row">${title}${aside}</th><td>${shown}</td>
      ${hasLoss && html`<td>${figure(loss)}</td>`}
      <td class="quiet">${isKnown(seconds) ? seconds.toFixed(1) : "–"}</td>
      ${hasShares && html`<td>${share ? html`<b>${percent(share, 0)}</b>` : "–"}</td>`}</tr>`;
  });
  return section("leaderboard", "Leaderboard", guide, body);
}

export function subspaceSection({ subspaces = [] }: SearchFindings): Markup | undefined {
  if (subspaces.length === 0) return undefined;
  const ranked = subspaces
    .map((one) => ({ ...one, importance: Math.max(0, one.importance || 0) }))
    .sort((a, b) => b.importance - a.importance);
  const top = max(ranked, ({ importance }) => importance) || 1;
  const heads = [
    head("Subspace"),
    html`<td class="wide"></td>`,
    ["Reliance", "Weight", "Features"].map(head),
  ];
  const body = table(
    heads,
    ranked,
    (one) => html`<tr><th scope="row">${name(one.name)}</th>
      <td class="wide">${bar(one.importance / top)}</td><td><b>${percent(one.importance)}</b></td>
      <td>${quantity(one.weight)}</td><td class="quiet">${whole(one.columns)}</td></tr>`,
  );
  const guide =
    "A subspace is one way of reading a text. Reliance is its share in the model's decisions, " +
    "and weight is the factor that the search gave its features.";
  return section("subspaces", "Subspace importances", guide, body);
}

export function featureSection({ topFeatures = [] }: SearchFindings): Markup | undefined {
  const labels = topFeatures.filter(({ features }) => features.length > 0);
  if (labels.length === 0) return undefined;
  const line = ({ label, features }: (typeof labels)[number]) => {
    const tags = features.slice(0, MAX_FEATURES).map(({ subspace, weight, ...feature }) => {
      const hint = `${subspace ? `${legible(subspace, 60)}: ` : ""}${quantity(weight)}`;
      const [style, sign] = weight < 0 ? ["miss", "− "] : ["hit", ""];
      return html`<span class="tag ${style}" title="${hint}">${sign}${name(feature.name)}</span> `;
    });
    return html`<div><dt>${name(label)}</dt><dd>${tags}</dd></div>`;
  };
  const list = (part: typeof topFeatures) => html`<dl class="features">${part.map(line)}</dl>`;
  const guide =
    "What speaks most for each label, the strongest first; a minus speaks against. A feature " +
    "that has nothing to do with its label points to a quirk of the data.";
  const body = [folded(labels.slice(0, MAX_ENTRIES), SHOWN, list), cut(labels.length)];
  return section("features", "Top features", guide, body);
}

export function suspectSection({ suspects }: SearchFindings): Markup | undefined {
  if (!suspects?.rows.length) return undefined;
  const body = examples(suspects.rows, ({ text, label, suggested, score }) => {
    const sure = isKnown(score) && html`<span class="sure">${percent(score, 0)} sure</span>`;
    return html`<div>${passage(text)}</div><dl class="verdict">
      <dt>Labelled</dt><dd><span class="tag hit">${name(label)}</span></dd>
      <dt>Perhaps</dt><dd><span class="tag miss">${name(suggested)}</span> ${sure}</dd></dl>`;
  });
  const guide =
    `Of ${counted(suspects.checked, "row")}, each judged by a model that had not seen it, ` +
    "these are the ones whose label is most in doubt. Check them, and train again.";
  return section("suspects", "Rows most likely mislabelled", guide, body);
}
