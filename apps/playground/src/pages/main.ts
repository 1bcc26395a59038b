// The frame: a link for each model, and the view that the address names.
import type { ModelCard } from "@glossa/server";
import { call, rememberToken, Unauthorized } from "./api.js";
import { chatView } from "./chat.js";
import { classifierView, documentsView, tableView } from "./classifiers.js";
import { alertLine, element, field, fill, form, messageOf, named, quiet } from "./dom.js";
import { embeddingsView } from "./embeddings.js";
import { labellingView } from "./labelling.js";
import { qualityView } from "./quality.js";
import { topicsView } from "./topics.js";

const VIEWS: Record<
  ModelCard["route"],
  [kind: string, guide: string, view: (model: ModelCard) => HTMLElement[]]
> = {
  classify: [
    "Classifier",
    "Type a text to see its scores and the words behind them.",
    classifierView,
  ],
  documents: [
    "Aspects",
    "Type a text to see what it is about, and what it says of each.",
    documentsView,
  ],
  topics: ["Topics", "Type a text to see which topic it belongs to.", topicsView],
  quality: [
    "Translation quality",
    "Give a sentence and its translation to see the likely errors.",
    qualityView,
  ],
  tables: ["Table", "Fill in a row. An empty field is a missing value.", tableView],
  chat: ["Chat", "Enter sends a message, and Escape stops a reply.", chatView],
  embeddings: ["Embeddings", "Type two texts to see how alike they are.", embeddingsView],
};

interface Place {
  hash: string;
  title: string;
  kind: string;
  guide: string;
  make(): HTMLElement[];
}

const nav = element("nav", { "aria-label": "Models" });
const main = element("main", { tabindex: "-1" });
const brand = element(
  "p",
  { class: "brand" },
  element("img", { src: "icon.svg", alt: "", width: "26" }),
  "Glossa",
);
const description = element("a", { href: "openapi.json", class: "quiet" }, "OpenAPI description");
document.body.append(element("header", {}, brand, nav, description), main);

const viewOf = (title: string, guide: string, ...children: HTMLElement[]) =>
  element(
    "div",
    { class: "view" },
    element("div", { class: "part" }, element("h1", {}, named(title)), quiet(guide)),
    ...children,
  );

async function findPlaces(): Promise<Place[]> {
  const { data } = await call<{ data: ModelCard[] }>("models");
  const places = data.map((model): Place => {
    const [kind, guide, view] = VIEWS[model.route];
    return {
      hash: `#model/${encodeURIComponent(model.id)}`,
      title: model.id,
      kind,
      guide,
      make: () => view(model),
    };
  });
  const labelling = {
    hash: "#labelling",
    title: "Labelling",
    kind: "Active learning",
    guide: "These are the texts that the model would learn most from. Each label is saved at once.",
    make: labellingView,
  };
  const api = await (await fetch("openapi.json")).json();
  return "/v1/labelling" in api.paths ? [...places, labelling] : places;
}

function showPlaces(places: Place[]): void {
  const links = places.map(({ hash, title, kind }) =>
    element(
      "a",
      { href: hash },
      element("b", {}, named(title)),
      element("span", { class: "quiet" }, kind),
    ),
  );
  fill(nav, ...links);
  // A view is kept, so that what was typed in it is still there on coming back.
  const views: HTMLElement[] = [];
  function go() {
    const linked = links.findIndex(({ hash }) => hash === location.hash);
    const at = Math.max(0, linked);
    const { title, guide, make } = places[at];
    for (const [own, link] of links.entries()) link.ariaCurrent = own === at ? "page" : null;
    document.title = `${title} · Glossa`;
    links[at].scrollIntoView({ block: "nearest", inline: "nearest" });
    views[at] ??= viewOf(title, guide, ...make());
    fill(main, views[at]);
    const find = (selector: string) => main.querySelector<HTMLElement>(selector);
    (find("[aria-describedby=subject]") ?? find("textarea, input") ?? main).focus();
  }
  window.addEventListener("hashchange", go);
  go();
}

function askForToken(wasWrong: boolean): void {
  const input = element("input", {
    type: "password",
    autocomplete: "off",
    required: "",
    pattern: "\\s*[!-~]+\\s*",
  });
  const problem = alertLine();
  fill(problem, wasWrong && "That is not the token.");
  const submit = () => {
    rememberToken(input.value.trim());
    void start(true);
  };
  const entry = form(
    submit,
    field("Token", input),
    element("button", { class: "primary" }, "Open"),
  );
  fill(
    main,
    viewOf("This server needs its token", "It is kept until this tab is closed.", entry, problem),
  );
  input.focus();
}

async function start(hasTried: boolean): Promise<void> {
  try {
    showPlaces(await findPlaces());
  } catch (thrown) {
    if (thrown instanceof Unauthorized) askForToken(hasTried);
    else fill(main, viewOf("The playground cannot start", messageOf(thrown)));
  }
}

void start(false);
