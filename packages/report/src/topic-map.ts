import { extent, group, median } from "d3-array";
import { scaleLinear } from "d3-scale";
import { html, type Markup } from "./html.js";
import { type Point, pixel } from "./plot.js";
import { counted, legible } from "./typography.js";

export interface TextPoint extends Point {
  /** A place in the list of topics, or `null`. */
  topic: number | null;
  text: string;
}

const [WIDTH, HEIGHT, MARGIN] = [900, 560, 40];
const HUES = 10;
/** The room that a letter and a line of a name take. */
const [LETTER, LINE] = [7.6, 16];

export const hueOf = (topic: number) => `hue${topic % HUES}`;

/** The point nearest to the median, so that a name stands on its texts even if they lie apart. */
function middleOf(points: Point[]): Point {
  const [x = 0, y = 0] = [median(points, (one) => one.x), median(points, (one) => one.y)];
  const distance = (one: Point) => Math.hypot(one.x - x, one.y - y);
  return points.reduce((best, one) => (distance(one) < distance(best) ? one : best));
}

/** Dots by topic. A name that would cover an earlier one moves a line, or else is left out. */
export function topicMap(points: readonly TextPoint[], names: readonly string[]): Markup {
  const axis = (key: "x" | "y", length: number) => {
    const [least = 0, most = 1] = extent(points, (point) => point[key]);
    return scaleLinear([least, most], [MARGIN, length - MARGIN]);
  };
  const [across, down] = [axis("x", WIDTH), axis("y", HEIGHT)];
  const placed = points.map((point) => ({ ...point, x: across(point.x), y: down(point.y) }));
  const groups = group(placed, ({ topic }) => topic);
  const radius = points.length > 300 ? 2.8 : 5;
  const dots = (own: TextPoint[] = []) =>
    own.map(
      ({ x, y, text }) =>
        html`<circle cx="${pixel(x)}" cy="${pixel(y)}" r="${radius}"><title>${legible(text, 120)}</title></circle>`,
    );
  const taken: (Point & { half: number })[] = [];
  const label = (name: string, topic: number) => {
    const own = groups.get(topic);
    if (!own) return undefined;
    const text = legible(name, 28);
    const half = (LETTER * text.length) / 2;
    const middle = middleOf(own);
    const x = Math.min(WIDTH - half, Math.max(half, middle.x));
    const isFree = (y: number) =>
      taken.every(
        (other) => Math.abs(other.y - y) >= LINE || Math.abs(other.x - x) > half + other.half,
      );
    const y = [0, 1, -1].map((lines) => middle.y - 8 + LINE * lines).find(isFree);
    if (y === undefined) return undefined;
    taken.push({ x, y, half });
    return html`<text x="${pixel(x)}" y="${pixel(y)}">${text}</text>`;
  };
  const description = `${counted(points.length, "text")} in ${counted(names.length, "topic")}.`;
  return html`<svg class="map" viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="${description}">
    <g class="no-topic">${dots(groups.get(null))}</g>
    ${names.map((_, topic) => html`<g class="${hueOf(topic)}">${dots(groups.get(topic))}</g>`)}
    ${names.map(label)}</svg>`;
}
