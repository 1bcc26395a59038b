import type { LabellingItem, LabellingState } from "@glossa/server";
import { call } from "./api.js";
import { alertLine, button, card, element, fill, messageOf, named, quiet } from "./dom.js";
import { keyCap, question, shortcut } from "./question.js";
import { verdict, whole } from "./scores.js";

const POLL_MILLISECONDS = 500;

export function labellingView() {
  const facts = element("dl", { class: "facts" });
  const current = card();
  const saved = element("p", { class: "saved", role: "status" });
  const problem = alertLine();
  const skip = button(["Skip", keyCap("S")], () => act("skip", item), shortcut("s"));
  const undo = button(["Undo", keyCap("U")], () => act("undo", answered.at(-1)), shortcut("u"));
  const keys = quiet(
    ...[keyCap("Enter"), " takes the marked answer, ", keyCap("1"), " to ", keyCap("9")],
    ...[" pick a label, and ", keyCap("/"), " finds another."],
  );
  const view = element(
    "div",
    { class: "stack" },
    facts,
    element("div", { class: "row" }, saved, skip, undo),
    problem,
    current,
    keys,
  );
  const answered: LabellingItem[] = [];
  let item: LabellingItem | undefined;
  let isSaving = false;
  let acts = 0;
  let timer: number | undefined;

  /** The text on show stays until it is answered, even if newer suggestions have come. */
  function show(state: LabellingState) {
    const figures = {
      Labelled: whole(state.labelled),
      Left: whole(state.remaining),
      "Learnt from": `${whole(state.learntFrom)}${state.learning ? ", learning…" : ""}`,
      File: state.file,
    };
    const pairs = Object.entries(figures).map(([name, value]) =>
      element("div", {}, element("dt", {}, name), element("dd", {}, value)),
    );
    fill(facts, ...pairs);
    if (!item) {
      const mayFocus =
        view.contains(document.activeElement) || document.activeElement?.contains(view);
      [item] = state.items;
      const asked = item && question(item, state, (labels) => act("label", item, labels));
      fill(
        current,
        ...(asked?.children ?? [
          verdict(state.remaining > 0 ? "Choosing texts…" : "No text is left"),
        ]),
      );
      if (mayFocus) asked?.focus();
    }
    skip.disabled = !item;
    undo.disabled = answered.length === 0;
    window.clearTimeout(timer);
    if (state.learning) timer = window.setTimeout(refresh, POLL_MILLISECONDS);
  }

  async function refresh() {
    const before = acts;
    try {
      const state = await call<LabellingState>("labelling");
      // An answer from before the last label would offer that text again.
      if (acts === before && !isSaving) show(state);
    } catch (thrown) {
      fill(problem, messageOf(thrown));
    }
  }

  async function act(
    action: "label" | "skip" | "undo",
    own: LabellingItem | undefined,
    labels?: string[],
  ) {
    if (isSaving || !own) return;
    isSaving = true;
    acts++;
    try {
      const state = await call<LabellingState>(`labelling/${action}`, {
        text: own.text,
        pair: own.pair,
        labels,
      });
      if (action === "undo") answered.pop();
      else answered.push(own);
      item = undefined;
      show(state);
      fill(problem);
      if (labels)
        fill(saved, `Saved row ${own.row} as `, named(labels.join(", ") || "no label"), ".");
      else fill(saved, `${action === "skip" ? "Skipped" : "Took back"} row ${own.row}.`);
    } catch (thrown) {
      fill(saved);
      fill(problem, `Not saved. ${messageOf(thrown)}`);
    } finally {
      isSaving = false;
    }
  }

  document.addEventListener("keydown", (event) => {
    if (!view.isConnected || event.target instanceof HTMLInputElement) return;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    // A key that is held down must not label text after text.
    if (event.repeat && event.key === "Enter") event.preventDefault();
    const target = view.querySelector<HTMLElement>(
      `[aria-keyshortcuts="${CSS.escape(event.key.toLowerCase())}"]`,
    );
    if (!target || event.repeat) return;
    event.preventDefault();
    if (target instanceof HTMLInputElement) target.focus();
    else target.click();
  });
  void refresh();
  return [view];
}
