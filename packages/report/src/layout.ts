import { type Content, html, type Markup } from "./html.js";
import { lossSection } from "./loss-curve.js";
import { folded, page } from "./page.js";
import type { ReportBasics } from "./report-data.js";
import { fitnessSection, learningSection, parameterSection } from "./search-plots.js";
import {
  featureSection,
  leaderboardSection,
  subspaceSection,
  suspectSection,
} from "./search-tables.js";
import { counted, legible, name } from "./typography.js";

const SENTENCE_LENGTH = 2000;

export function masthead(
  kind: string,
  { title, facts }: Pick<ReportBasics, "title" | "facts">,
): Markup {
  const entries = facts.map(
    (fact) => html`<div><dt>${name(fact.name)}</dt><dd>${name(fact.value)}</dd></div>`,
  );
  return html`<header><p class="kind">Glossa · ${kind} report</p>
    <h1>${name(title)}</h1><dl class="facts">${entries}</dl></header>`;
}

export function warningSection(warnings: readonly string[]): Markup | undefined {
  if (warnings.length === 0) return undefined;
  const list = (part: readonly string[]) =>
    html`<ul>${part.map((warning) => html`<li>${legible(warning, SENTENCE_LENGTH)}</li>`)}</ul>`;
  return html`<section class="warnings" aria-labelledby="warnings">
    <h2 id="warnings">${counted(warnings.length, "warning")}</h2>
    ${folded(warnings, 4, list)}</section>`;
}

interface Parts {
  kind: string;
  /** Absent when there are no scores. */
  headline: Markup | undefined;
  tables?: Content;
  /** Goes beside the loss curve. */
  plot: Markup | undefined;
  examples: Content;
}

/** The page of any task: what all reports have, around the parts that differ. */
export function reportPage(report: ReportBasics, parts: Parts): string {
  const plots = [report.lossCurve && lossSection(report.lossCurve), parts.plot];
  const { search = {} } = report;
  const curves = [learningSection(search), fitnessSection(search)];
  return page(report.title, [
    masthead(parts.kind, report),
    html`<section aria-labelledby="scores">
      <h2 id="scores">${parts.headline ? "How well it does" : "No scores"}</h2>
      <p class="guide">${legible(report.scoredOn, SENTENCE_LENGTH)}</p>
      ${parts.headline}</section>`,
    warningSection(report.warnings),
    parts.tables,
    plots.some(Boolean) && html`<div class="plots">${plots}</div>`,
    suspectSection(search),
    parts.examples,
    leaderboardSection(search),
    curves.some(Boolean) && html`<div class="plots">${curves}</div>`,
    subspaceSection(search),
    featureSection(search),
    parameterSection(search),
  ]);
}
