// One text to label, with its choices.
import type { LabellingItem, LabellingState } from "@glossa/server";
import { button, element, field, fill, form, named, part } from "./dom.js";
import { gauge } from "./scores.js";

const DIGITS = 9;

/** `key` presses the button from anywhere in the view but a field. */
export const shortcut = (key: string) => ({ "aria-keyshortcuts": key });
export const keyCap = (key: string) => element("kbd", { "aria-hidden": "true" }, key);

export function question(
  item: LabellingItem,
  { task, labels }: LabellingState,
  save: (labels: string[]) => void,
) {
  const takesSeveral = task === "multi-label";
  const chosen = new Set(item.suggested);
  const scores = new Map(item.ranking.map(({ label, score }) => [label, score]));
  // With few labels, each keeps its key from text to text.
  const ranked =
    labels.length <= DIGITS ? labels : [...new Set([...scores.keys(), ...labels])].slice(0, DIGITS);
  const offered = [...new Set([...ranked, ...chosen])];
  const choices = element("div", { class: "choices", role: "group", "aria-label": "Labels" });

  function choiceOf(label: string, at: number) {
    const key = at < DIGITS ? `${at + 1}` : undefined;
    const score = scores.get(label);
    const own = button(
      [
        key ? keyCap(key) : element("span"),
        named(label),
        ...(score === undefined ? [] : gauge(score)),
      ],
      () => {
        if (!takesSeveral) return save([label]);
        if (!chosen.delete(label)) chosen.add(label);
        paint();
      },
      key ? shortcut(key) : {},
    );
    function paint() {
      own.classList.toggle("chosen", chosen.has(label));
      if (takesSeveral) own.ariaPressed = String(chosen.has(label));
    }
    paint();
    return own;
  }
  const showChoices = () => fill(choices, ...offered.map(choiceOf));
  showChoices();

  const other = element("input", {
    list: "labels",
    autocomplete: "off",
    maxlength: "200",
    ...shortcut("/"),
  });
  const done = takesSeveral && button(["Save"], () => save([...chosen]), { class: "primary" });
  const subject = element(
    "p",
    { class: "subject", dir: "auto", id: "subject", tabindex: "-1" },
    item.text,
  );
  function focus() {
    // Without a suggestion, Enter must not give a label that nobody chose.
    const start =
      done ||
      choices.querySelector<HTMLElement>(".chosen") ||
      (offered.length > 0 ? subject : other);
    if (start !== subject) start.setAttribute("aria-describedby", "subject");
    start.focus({ preventScroll: true });
  }
  function takeOther() {
    const label = other.value.trim();
    if (label === "") return;
    if (!done) return save([label]);
    if (!offered.includes(label)) offered.push(label);
    chosen.add(label);
    other.value = "";
    showChoices();
    focus();
  }
  other.addEventListener("keydown", ({ key }) => key === "Escape" && focus());

  const children = [
    part(
      `Row ${item.row}`,
      subject,
      item.pair !== undefined && element("p", { class: "subject", dir: "auto" }, item.pair),
    ),
    offered.length > 0 && choices,
    form(
      takeOther,
      field("Another label, or a new one", other),
      element("button", {}, done ? "Add" : "Save"),
      done,
    ),
    element("datalist", { id: "labels" }, ...labels.map((value) => element("option", { value }))),
  ];
  return { children, focus };
}
