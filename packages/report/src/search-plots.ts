// What a search found, as plots.
import { extent } from "d3-array";
import { line } from "d3-shape";
import { html, type Markup } from "./html.js";
import { section } from "./page.js";
import { legend, type Point, pixel, plot } from "./plot.js";
import type { SearchFindings } from "./search-data.js";
import { isShare, scoreTitle } from "./search-tables.js";
import { legible, quantity } from "./typography.js";

const MAX_DOTS = 25;
const MAX_POINTS = 1000;
const MAX_PARAMETERS = 40;
const MAX_TICKS = 6;
/** The letters of all ticks that fit under a plot. */
const TICK_LETTERS = 48;

const finite = (points: Point[]) => points.filter(({ x, y }) => Number.isFinite(x + y));

/** The range of the values, with a margin. */
function around(values: number[]): number[] {
  const [low = 0, high = 1] = extent(values);
  const margin = (high - low) / 20 || Math.abs(low) / 20 || 0.5;
  return [low - margin, high + margin];
}

function formatOf(domain: number[]): string | undefined {
  const size = Math.max(...domain.map(Math.abs));
  return size >= 10_000 ? "~s" : size < 0.001 ? "~e" : undefined;
}

function scoreAxis(scoreName: string | undefined, points: Point[]) {
  const domain = around(points.map(({ y }) => y));
  if (!isShare(scoreName) || points.some(({ y }) => y < 0 || y > 1)) {
    return { label: scoreTitle(scoreName), domain, format: formatOf(domain) };
  }
  const shares = [Math.max(0, domain[0]), Math.min(1, domain[1])];
  return { label: scoreTitle(scoreName), domain: shares, format: "~%" };
}

/** One or two lines over a count. */
export function curves(xLabel: string, scoreName: string | undefined, series: Point[][]): Markup {
  const [main] = series;
  const [first, last] = [main[0], main[main.length - 1]];
  const frame = {
    description: `${scoreTitle(scoreName)} goes from ${quantity(first.y)} to ${quantity(last.y)}.`,
    x: { label: xLabel, domain: [0, last.x || 1], wholeTicks: true },
    y: scoreAxis(scoreName, series.flat()),
  };
  return plot(frame, (x, y) =>
    series.map((points, at) => {
      const style = at === 0 ? "first" : "second";
      const placed = points.map((one): [number, number] => [pixel(x(one.x)), pixel(y(one.y))]);
      const dots = (placed.length <= MAX_DOTS ? placed : []).map(
        ([cx, cy]) => html`<circle class="mark ${style}" cx="${cx}" cy="${cy}" r="3"/>`,
      );
      return html`<path class="line ${style}" d="${line()(placed) ?? ""}"/>${dots}`;
    }),
  );
}

const inOrder = (points: Point[]) => finite(points).sort((a, b) => a.x - b.x);

export function fitnessSection({ fitness = [] }: SearchFindings): Markup | undefined {
  const series = (["best", "mean"] as const).map((key) =>
    inOrder(fitness.map((one) => ({ x: one.generation, y: one[key] }))),
  );
  if (series[0].length === 0) return undefined;
  const guide =
    "Each generation tries new weights for the subspaces. If the best was still rising at the " +
    "end, more time may give a better model.";
  const key = legend([
    ["first", "Best"],
    ["second", "Mean"],
  ]);
  return section("fitness", "Fitness by generation", guide, [
    curves("Generation", "fitness", series),
    key,
  ]);
}

export function learningSection({
  learningCurve = [],
  scoreName,
}: SearchFindings): Markup | undefined {
  const points = inOrder(learningCurve.map(({ rows, score }) => ({ x: rows, y: score })));
  if (points.length === 0) return undefined;
  const guide =
    "A linear model, trained on more and more of your rows. If it is still improving at the " +
    "right, labelling more rows will pay.";
  const body = [curves("Training rows", scoreName, [points]), legend([["first", "Held-out rows"]])];
  return section("learning", "Learning curve", guide, body);
}

type Parameter = NonNullable<SearchFindings["parameters"]>[number];

/** Where each value lies along the axis: names side by side, numbers by size or by logarithm. */
function layoutOf({ points, log }: Parameter) {
  const values = points.map(({ value }) => value);
  if (values.some((value) => typeof value === "string")) {
    const names = [...new Set(values.map(String))];
    const stride = Math.ceil(names.length / MAX_TICKS);
    const letters = Math.floor(TICK_LETTERS / Math.ceil(names.length / stride));
    const ticks = names
      .map((text, value) => ({ value, text: legible(text, letters) }))
      .filter(({ value }) => value % stride === 0);
    const places = values.map((value) => names.indexOf(String(value)));
    return { places, domain: [-0.5, names.length - 0.5], ticks };
  }
  const numbers = values.map(Number);
  if (!log || numbers.some((value) => value <= 0)) {
    const domain = around(numbers.filter(Number.isFinite));
    const wholeTicks = numbers.every(Number.isInteger);
    return { places: numbers, domain, format: formatOf(domain), wholeTicks };
  }
  const places = numbers.map(Math.log10);
  const [low = 0, high = 1] = extent(places.filter(Number.isFinite));
  const [from, to] = [Math.floor(low), Math.max(Math.ceil(high), Math.floor(low) + 1)];
  const ticks = [];
  for (let value = from; value <= to; value += Math.ceil((to - from + 1) / MAX_TICKS)) {
    ticks.push({ value, text: Math.abs(value) > 3 ? `1e${value}` : quantity(10 ** value) });
  }
  return { places, domain: around([from, to]), ticks };
}

function parameterPlot(parameter: Parameter): Markup | undefined {
  const stride = Math.ceil(parameter.points.length / MAX_POINTS);
  const tried = parameter.points.filter((_, at) => at % stride === 0);
  const { places, ...axis } = layoutOf({ ...parameter, points: tried });
  const points = finite(tried.map(({ score }, at) => ({ x: places[at], y: score })));
  if (points.length === 0) return undefined;
  const label = legible(parameter.name, 50);
  const frame = {
    description: `${scoreTitle(parameter.scoreName)} against ${label}.`,
    x: { label, ...axis },
    y: scoreAxis(parameter.scoreName, points),
  };
  return plot(frame, (x, y) => {
    const dots = points.map(
      (one) => html`<circle cx="${pixel(x(one.x))}" cy="${pixel(y(one.y))}" r="3.2"/>`,
    );
    return html`<g class="mark first${points.length > MAX_DOTS && " crowd"}">${dots}</g>`;
  });
}

export function parameterSection({ parameters = [] }: SearchFindings): Markup | undefined {
  const plots = parameters.slice(0, MAX_PARAMETERS).flatMap((one) => parameterPlot(one) ?? []);
  if (plots.length === 0) return undefined;
  const guide =
    "Each dot is a value that was tried. A flat cloud means that the parameter matters little; " +
    "best values at an edge suggest a wider range.";
  return section("parameters", "Parameters", guide, html`<div class="plots">${plots}</div>`);
}
