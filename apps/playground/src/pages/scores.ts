import { type Child, element, named } from "./dom.js";

const SHOWN = 5;

export const percent = (share: number) => `${(100 * share).toFixed(1)}%`;
export const decimal = (value: number) => value.toFixed(2);
export const whole = (count: number) => count.toLocaleString("en");

/** A bar and its number. */
export function gauge(share: number, format = percent): HTMLElement[] {
  const bar = element("span", { class: "bar" });
  bar.style.setProperty("--share", percent(Math.max(0, share)));
  return [bar, element("span", { class: "amount" }, format(share))];
}

export const verdict = (name: string, detail?: Child) =>
  element("p", { class: "verdict" }, named(name), " ", detail && element("small", {}, detail));

/** The highest scores, and the others on request. */
export function scoreList(
  scores: Record<string, number>,
  chosen: readonly (string | null | undefined)[],
  format = percent,
) {
  const rows = Object.entries(scores)
    .sort(([, a], [, b]) => b - a)
    .map(([label, score]) =>
      element(
        "li",
        { class: chosen.includes(label) ? "chosen" : undefined },
        named(label),
        ...gauge(score, format),
      ),
    );
  const list = (some: HTMLElement[]) => element("ol", { class: "scores" }, ...some);
  const rest = rows.splice(Math.max(SHOWN, chosen.length));
  const more =
    rest.length > 0 &&
    element("details", {}, element("summary", {}, `${rest.length} more`), list(rest));
  return element("div", {}, list(rows), more);
}
