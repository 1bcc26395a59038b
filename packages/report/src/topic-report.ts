import { parseOptions } from "@glossa/core";
import * as v from "valibot";
import { html, type Markup } from "./html.js";
import { masthead } from "./layout.js";
import { page, section } from "./page.js";
import { bar } from "./plot.js";
import { basics, count, type ReportBasics, text } from "./report-data.js";
import { hueOf, type TextPoint, topicMap } from "./topic-map.js";
import { counted, name, passage, percent, whole } from "./typography.js";

/** What the report of a topic model shows. */
export interface TopicReportData extends Pick<ReportBasics, "title" | "facts"> {
  /** How many rows there are, with or without a topic. */
  rows: number;
  topics: readonly {
    name: string;
    size: number;
    words: readonly string[];
    /** The first two are shown, and the rest folded away. */
    examples: readonly string[];
  }[];
  /** Texts on the map; the first 3,000 are drawn. */
  points: readonly TextPoint[];
}

const MAX_POINTS = 3000;
const EXAMPLES_SHOWN = 2;

const finite = v.pipe(v.number(), v.finite("must be a finite number"));
const reportData = v.strictObject({
  title: basics.title,
  facts: basics.facts,
  rows: count,
  topics: v.array(
    v.object({ name: text, size: count, words: v.array(text), examples: v.array(text) }),
  ),
  points: v.array(v.object({ x: finite, y: finite, topic: v.nullable(count), text })),
});

const quotes = (texts: readonly string[]) =>
  html`<ul class="quotes">${texts.map((one) => html`<li>${passage(one)}</li>`)}</ul>`;

function topicList({ topics, rows }: TopicReportData): Markup {
  const largest = topics.reduce((most, { size }) => Math.max(most, size), 1);
  const items = topics.map((topic, at) => {
    const rest = topic.examples.slice(EXAMPLES_SHOWN);
    const more = html`<details><summary>${counted(rest.length, "more example")}</summary>
      ${quotes(rest)}</details>`;
    return html`<li><div><h3>${name(topic.name)}</h3>${bar(topic.size / largest, hueOf(at))}
      <span class="note">${counted(topic.size, "row")}, ${percent(topic.size / (rows || 1))}</span></div>
      <div>${topic.words.map((word) => html`<span class="tag">${name(word)}</span> `)}
      ${quotes(topic.examples.slice(0, EXAMPLES_SHOWN))}${rest.length > 0 && more}</div></li>`;
  });
  return html`<ol class="topics">${items}</ol>`;
}

/** One HTML page on the topics of a corpus. It needs no network and runs no script. */
export function topicReport(data: TopicReportData): string {
  const report = parseOptions(reportData, data);
  const { topics, rows } = report;
  const points = report.points.slice(0, MAX_POINTS);
  const left = rows - topics.reduce((sum, { size }) => sum + size, 0);
  const mapGuide = [
    "Each dot is a text, near those most like it; point at one to read it. ",
    "The axes and the distances between islands mean nothing. ",
    points.length < rows && `These are ${whole(points.length)} of ${whole(rows)} rows.`,
  ];
  const listGuide = [
    "Each topic has a name, the words that set it apart, and its most typical texts. ",
    left > 0 && `${counted(left, "row")} fit${left === 1 ? "s" : ""} no topic.`,
  ];
  const names = topics.map((topic) => topic.name);
  return page(report.title, [
    masthead("Topic", report),
    points.length > 0 && section("map", "Map of the texts", mapGuide, topicMap(points, names)),
    section("topics", counted(topics.length, "topic"), listGuide, topicList(report)),
  ]);
}
