// Fields whose answer follows as one types.
import { alertLine, type Child, element, field, fill, messageOf } from "./dom.js";

const PAUSE_MILLISECONDS = 200;

export interface Trial {
  fields: readonly string[];
  /** One-line fields in columns, of which any may stay empty. */
  compact?: boolean;
  answer(values: string[], signal: AbortSignal): Promise<Child[]>;
}

export function trial({ fields, compact, answer }: Trial): HTMLElement[] {
  const controls = fields.map(() =>
    compact
      ? element("input")
      : element("textarea", { rows: "3", dir: "auto", placeholder: "Type or paste a text" }),
  );
  const inputs = element(
    "div",
    { class: compact ? "columns" : "stack" },
    ...controls.map((control, at) => field(fields[at], control)),
  );
  const results = element("div", { class: "results" });
  const problem = alertLine();
  // A screen reader is told the verdict alone, not every score at every pause.
  const spoken = element("p", { class: "unseen", role: "status" });
  let timer: number | undefined;
  let latest: AbortController | undefined;

  async function update(signal: AbortSignal) {
    const values = controls.map(({ value }) => value);
    const filled = values.filter((value) => value.trim() !== "").length;
    let [shown, message]: [Child[], string] = [[], ""];
    try {
      if (filled >= (compact ? 1 : values.length)) shown = await answer(values, signal);
    } catch (thrown) {
      message = messageOf(thrown);
    }
    if (signal.aborted) return;
    fill(results, ...shown);
    fill(problem, message);
    fill(
      spoken,
      Array.from(results.querySelectorAll(".verdict"), (line) => line.textContent).join(". "),
    );
    results.ariaBusy = "false";
  }

  inputs.addEventListener("input", () => {
    window.clearTimeout(timer);
    latest?.abort();
    latest = new AbortController();
    results.ariaBusy = "true";
    timer = window.setTimeout(update, PAUSE_MILLISECONDS, latest.signal);
  });
  return [inputs, problem, results, spoken];
}
