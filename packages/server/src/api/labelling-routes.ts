import * as v from "valibot";
import type { Labelling } from "../labelling/labelling.js";
import { listOf, type Route, route } from "./route.js";

const LONGEST_LABEL = 200;

// A text is named by its content: a row's number would mean another text once the pool is edited.
const texts = { text: v.string(), pair: v.optional(v.string()) };
const label = v.pipe(
  v.string(),
  v.maxLength(LONGEST_LABEL, `must have at most ${LONGEST_LABEL} characters`),
  v.regex(/\S/, "must be a name"),
);
const answer = v.strictObject({
  task: v.picklist(["single-label", "multi-label"]),
  file: v.string(),
  labels: v.array(v.string()),
  labelled: v.number(),
  remaining: v.number(),
  learntFrom: v.number(),
  learning: v.boolean(),
  items: v.array(
    v.strictObject({
      row: v.number(),
      ...texts,
      suggested: v.array(v.string()),
      ranking: v.array(v.strictObject({ label: v.string(), score: v.number() })),
    }),
  ),
});

export function labellingRoutes(labelling: Labelling): Route[] {
  async function stateAfter(change: unknown) {
    await change;
    return labelling.state;
  }
  return [
    route({
      path: "/v1/labelling",
      summary: "Give the texts most worth labelling next",
      answer,
      handle: async () => labelling.state,
    }),
    route({
      path: "/v1/labelling/label",
      summary: "Label a text; the answer comes once the label is on disk",
      body: v.strictObject({ ...texts, labels: listOf(label) }),
      answer,
      handle: ({ labels, ...own }) => stateAfter(labelling.label(own, labels)),
    }),
    route({
      path: "/v1/labelling/skip",
      summary: "Pass over a text until the server restarts",
      body: v.strictObject(texts),
      answer,
      handle: (own) => stateAfter(labelling.skip(own)),
    }),
    route({
      path: "/v1/labelling/undo",
      summary: "Take back a text's label or skip, and offer it next",
      body: v.strictObject(texts),
      answer,
      handle: (own) => stateAfter(labelling.undo(own)),
    }),
  ];
}
