import { parseOptions } from "@glossa/core";
import type { SegmentationMetrics } from "@glossa/metrics";
import * as v from "valibot";
import { matrixSection } from "./confusion.js";
import { html, type Markup } from "./html.js";
import { masthead, warningSection } from "./layout.js";
import { page, section } from "./page.js";
import { bar, legend } from "./plot.js";
import { basics, confusion, count, type ReportBasics, share, text } from "./report-data.js";
import { card } from "./scores.js";
import { curves } from "./search-plots.js";
import { counted, legible, name, percent } from "./typography.js";

/** What the report of an image labeller shows. Pictures are the bytes of PNG or JPEG files. */
export interface SegmentReportData extends Omit<ReportBasics, "lossCurve" | "search"> {
  metrics: SegmentationMetrics;
  /** The scores after each part of the model. */
  steps: readonly { name: string; accuracy: number; meanIoU: number }[];
  /** The overlays' colours, as `#rrggbb`. */
  legend: readonly { name: string; color: string }[];
  overlays: readonly {
    name: string;
    accuracy: number;
    photo: Uint8Array;
    truth: Uint8Array;
    predicted: Uint8Array;
  }[];
  /** `maps[given][own]` shows where one class lies, seen from another. */
  priors?: { classes: readonly string[]; maps: readonly (readonly Uint8Array[])[] };
  /** Pixel accuracy on the training images and on held-out ones. */
  learningCurve?: readonly { images: number; train: number; test: number }[];
}

const bytes = v.instance(Uint8Array, "must be the bytes of a picture");
const { title, facts, scoredOn, warnings } = basics;
const reportData = v.strictObject({
  ...{ title, facts, scoredOn, warnings },
  metrics: v.object({
    count,
    accuracy: share,
    meanIoU: share,
    classAccuracy: share,
    perClass: v.array(
      v.object({ label: text, iou: share, precision: share, recall: share, support: count }),
    ),
    confusion,
  }),
  steps: v.array(v.object({ name: text, accuracy: share, meanIoU: share })),
  legend: v.array(v.object({ name: text, color: v.pipe(text, v.hexColor("must be #rrggbb")) })),
  overlays: v.array(
    v.object({ name: text, accuracy: share, photo: bytes, truth: bytes, predicted: bytes }),
  ),
  priors: v.optional(v.object({ classes: v.array(text), maps: v.array(v.array(bytes)) })),
  learningCurve: v.optional(v.array(v.object({ images: share, train: share, test: share }))),
});
type Report = v.InferOutput<typeof reportData>;

function picture(content: Uint8Array, description: string): Markup {
  const type = content[0] === 0xff ? "jpeg" : "png";
  return html`<img alt="${description}" src="data:image/${type};base64,${Buffer.from(content).toString("base64")}">`;
}

const heads = (...titles: string[]) => titles.map((own) => html`<th scope="col">${own}</th>`);

function scoreSection({ metrics, scoredOn }: Report): Markup {
  const commonest =
    Math.max(0, ...metrics.perClass.map(({ support }) => support)) / (metrics.count || 1);
  const cards = [
    card(
      "Pixel accuracy",
      percent(metrics.accuracy),
      `Of ${counted(metrics.count, "pixel")}`,
      `Painting everything as the commonest class would get ${percent(commonest)}.`,
    ),
    card(
      "Mean IoU",
      percent(metrics.meanIoU),
      "Intersection over union",
      "How well each class's predicted area overlaps its true one. Small classes count as much as large.",
    ),
    card(
      "Class accuracy",
      percent(metrics.classAccuracy),
      "Mean recall",
      "The share of a class's pixels that is found, on average.",
    ),
  ];
  return section(
    "scores",
    "How well it does",
    legible(scoredOn, 2000),
    html`<dl class="headline">${cards}</dl>`,
  );
}

function overlaySection({ overlays, legend: colors }: Report): Markup | false {
  const key = colors.map(
    (own) => html`<li><svg width="14" height="14" aria-hidden="true">
      <rect width="14" height="14" rx="3" fill="${own.color}"/></svg>${name(own.name)}</li>`,
  );
  const figures = overlays.map(
    (
      own,
    ) => html`<figure class="overlay"><figcaption><b>${percent(own.accuracy, 0)}</b> ${name(own.name)}</figcaption>
      ${picture(own.photo, "The photo")}${picture(own.truth, "Its true labels")}${picture(own.predicted, "The predicted labels")}</figure>`,
  );
  const guide =
    "The photo, its true labels and the prediction from cross-validation, for images from the worst to the best. Void pixels are not tinted.";
  return (
    overlays.length > 0 &&
    section("overlays", "Examples", guide, [html`<ul class="legend">${key}</ul>`, figures])
  );
}

function classSection({ metrics }: Report): Markup {
  const lines = metrics.perClass
    .toSorted((a, b) => a.iou - b.iou)
    .map(
      (own) => html`<tr><th scope="row">${name(own.label)}</th><td class="wide">${bar(own.iou)}</td>
        <td><b>${percent(own.iou, 0)}</b></td><td>${percent(own.precision, 0)}</td><td>${percent(own.recall, 0)}</td>
        <td class="quiet">${percent(own.support / metrics.count)}</td></tr>`,
    );
  const table = html`<table class="scores"><thead><tr>${heads("Class")}<td class="wide"></td>
    ${heads("IoU", "Precision", "Recall", "Area")}</tr></thead><tbody>${lines}</tbody></table>`;
  const guide = "Weakest first. Classes that are rare, or thinner than a superpixel, do worst.";
  return section("classes", "Scores by class", guide, table);
}

function stepSection({ steps }: Report): Markup | false {
  const lines = steps.map(
    (own) =>
      html`<tr><th scope="row">${name(own.name)}</th><td>${percent(own.accuracy)}</td><td>${percent(own.meanIoU)}</td></tr>`,
  );
  const table = html`<table><thead><tr>${heads("Step", "Accuracy", "Mean IoU")}</tr></thead><tbody>${lines}</tbody></table>`;
  const guide =
    "In cross-validation. The priors and the CRF are fitted on all the images, which flatters them slightly.";
  return steps.length > 1 && section("steps", "What each step adds", guide, table);
}

function curveSection({ learningCurve = [] }: Report): Markup | false {
  const series = (["test", "train"] as const).map((part) =>
    learningCurve.map((own) => ({ x: own.images, y: own[part] })),
  );
  const guide =
    "A quick model, trained on more and more images. If it is still improving at the right, labelling more will pay.";
  const key = legend([
    ["first", "Held-out images"],
    ["second", "Training images"],
  ]);
  return (
    learningCurve.length > 0 &&
    section("learning", "Learning curve", guide, [
      curves("Training images", "accuracy", series),
      key,
    ])
  );
}

function priorSection({ priors }: Report): Markup | undefined {
  if (!priors) return undefined;
  const names = priors.classes.map((own) => legible(own, 40));
  const lines = priors.maps.map(
    (row, given) => html`<tr><th scope="row">${name(names[given] ?? "")}</th>
      ${row.map((map, own) => html`<td>${picture(map, `${names[own]} around ${names[given]}`)}</td>`)}</tr>`,
  );
  const guide =
    "Stand on a pixel of the row's class, at the centre of a map. The darker a place, the likelier the column's class is there. " +
    "A map reaches half an image each way, and has a scale of its own.";
  const table = html`<div class="scroll" tabindex="0" role="group" aria-labelledby="priors"><table class="priors">
    <thead><tr><td></td>${heads(...names)}</tr></thead><tbody>${lines}</tbody></table></div>`;
  return section("priors", "Relative location priors", guide, table);
}

/** One HTML page, with its pictures inside it. It needs no network and runs no script. */
export function segmentReport(data: SegmentReportData): string {
  const report = parseOptions(reportData, data);
  const plots = [stepSection(report), curveSection(report)];
  const body = [
    masthead("Image labelling", report),
    scoreSection(report),
    warningSection(report.warnings),
    overlaySection(report),
    classSection(report),
    matrixSection(report.metrics, { mostLabels: 32, asShares: true }),
    plots.some(Boolean) && html`<div class="plots">${plots}</div>`,
    priorSection(report),
  ];
  return page(report.title, body, { pictures: true });
}
