// The one way in which the pages make elements. A string only ever becomes a text node.

export type Child = Node | string | undefined | false;
type Attributes = Record<string, string | undefined>;

const present = (children: Child[]) =>
  children.filter((child): child is Node | string => Boolean(child));

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) made.setAttribute(name, value);
  }
  made.append(...present(children));
  return made;
}

export function fill(parent: Element, ...children: Child[]): void {
  parent.replaceChildren(...present(children));
}

/** A user's name for something, whose direction of writing must not spill into ours. */
export const named = (name: string) => element("bdi", {}, name);
export const quiet = (...children: Child[]) => element("p", { class: "quiet" }, ...children);
export const card = (...children: Child[]) => element("div", { class: "card" }, ...children);
export const part = (title: string, ...children: Child[]) =>
  element("div", { class: "part" }, element("h2", {}, title), ...children);
export const field = (title: string, control: HTMLElement) =>
  element("label", {}, element("span", {}, title), control);

export function button(children: Child[], onClick: () => void, attributes: Attributes = {}) {
  const made = element("button", { type: "button", ...attributes }, ...children);
  made.addEventListener("click", onClick);
  return made;
}

export function form(onSubmit: () => void, ...children: Child[]) {
  const made = element("form", { class: "row" }, ...children);
  made.addEventListener("submit", (event) => {
    event.preventDefault();
    onSubmit();
  });
  return made;
}

export const alertLine = () => element("p", { class: "error", role: "alert" });
export const messageOf = (thrown: unknown) =>
  thrown instanceof Error ? thrown.message : String(thrown);
