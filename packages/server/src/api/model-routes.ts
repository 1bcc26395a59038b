// The routes that give one prediction for each item. Options and results are those of `predict`.
import * as v from "valibot";
import type { ModelRoute } from "../descriptions.js";
import type { ModelQueue } from "../workers/queue.js";
import { chooseModel, described, listOf, modelName, type Route, route } from "./route.js";

const flag = (description: string) => v.optional(described(v.boolean(), description));
const threshold = (description: string) =>
  v.optional(described(v.pipe(v.number(), v.minValue(0), v.maxValue(1)), description));
const explain = flag("Adds the words that moved each prediction.");
const chunks = flag("Adds the prediction for each chunk of a long text.");
const strings = v.array(v.string());
const numbers = v.array(v.number());
const scores = v.record(v.string(), v.number());
const place = { start: v.number(), end: v.number() };

const verdict = {
  label: v.optional(described(v.nullable(v.string()), "Of one label; null when abstaining.")),
  score: v.optional(v.number()),
  labels: v.optional(described(strings, "Of several labels.")),
  scores: v.optional(scores),
  value: v.optional(described(v.number(), "Of a regression.")),
};
const words = v.optional(
  v.array(
    v.strictObject({
      text: v.string(),
      ...place,
      weight: v.number(),
      label: v.optional(v.string()),
      inPair: v.optional(v.boolean()),
    }),
  ),
);
const tags = v.array(v.picklist(["OK", "BAD"]));
const offsets = v.optional(v.array(described(numbers, "A start and an end, in UTF-16 units.")));
const sentence = v.union([v.string(), strings], "must be a string or a list of words");

interface Kind {
  path: ModelRoute;
  summary: string;
  /** The body's key for the items, and the schema of one. */
  input: [key: string, item: v.GenericSchema];
  options: v.ObjectEntries;
  output: [key: string, result: v.GenericSchema];
  echoes?: boolean;
}

const KINDS: Kind[] = [
  {
    path: "classify",
    summary: "Give each text a label, several labels or a value",
    input: [
      "texts",
      v.union(
        [v.string(), v.strictObject({ text: v.string(), pair: v.optional(v.string()) })],
        'must be a string or {"text", "pair"}',
      ),
    ],
    options: {
      explain,
      chunks,
      abstain: flag("For one label: gives null where the model is unsure."),
      threshold: threshold("For several labels: gives those that reach this score."),
    },
    output: [
      "predictions",
      v.strictObject({
        ...verdict,
        words,
        chunks: v.optional(v.array(v.strictObject({ ...verdict, ...place }))),
      }),
    ],
  },
  {
    path: "documents",
    summary: "Tag the segments of documents, keeping their other keys",
    input: ["documents", v.looseObject({ segments: v.array(v.looseObject({ text: v.string() })) })],
    options: {
      explain,
      chunks,
      scores: flag("Adds probabilities to the tags."),
      classes: v.optional(described(strings, "The classes to analyse.")),
    },
    output: [
      "documents",
      v.looseObject({
        segments: v.array(
          v.looseObject({
            text: v.string(),
            tags: v.array(
              v.strictObject({
                class: v.optional(v.string()),
                label: v.optional(v.string()),
                score: verdict.score,
                scores: verdict.scores,
              }),
            ),
          }),
        ),
      }),
    ],
    echoes: true,
  },
  {
    path: "topics",
    summary: "Give each text its topic",
    input: ["texts", v.string()],
    options: {},
    output: [
      "predictions",
      v.strictObject({
        topic: v.nullable(v.number()),
        label: v.nullable(v.string()),
        score: v.number(),
        scores,
      }),
    ],
  },
  {
    path: "quality",
    summary: "Mark the wrong words of machine translations",
    input: ["segments", v.looseObject({ source: sentence, target: sentence })],
    options: {
      threshold: threshold("The probability from which a target word is BAD."),
      explain: v.optional(
        described(
          v.pipe(v.number(), v.integer(), v.minValue(0)),
          "Adds this many features behind each tag.",
        ),
      ),
    },
    output: [
      "predictions",
      v.strictObject({
        tags,
        probabilities: numbers,
        gapTags: tags,
        gapProbabilities: numbers,
        sourceTags: tags,
        sourceProbabilities: numbers,
        score: described(v.number(), "An estimate of HTER, from 0 to 1."),
        offsets,
        sourceOffsets: offsets,
        reasons: v.optional(v.record(v.string(), v.array(v.array(v.looseObject({}))))),
      }),
    ],
  },
  {
    path: "tables",
    summary: "Predict the target of each row of a table",
    input: ["rows", v.record(v.string(), v.nullable(v.union([v.string(), v.number()])))],
    options: { threshold: threshold("For several labels: gives those that reach this score.") },
    output: ["predictions", v.strictObject(verdict)],
  },
];

export function modelRoutes(queues: readonly ModelQueue[]): Route[] {
  return KINDS.map(
    ({ path, summary, input: [key, item], options, output: [field, result], echoes }) =>
      route({
        path: `/v1/${path}`,
        summary,
        echoes,
        body: v.strictObject({ model: modelName, [key]: listOf(item), ...options }),
        answer: v.strictObject({ model: v.string(), [field]: v.array(result) }),
        async handle(body: Record<string, unknown>, signal) {
          const queue = chooseModel(queues, path, body.model as string | undefined);
          // In one order and without `false`, so that requests that mean the same share a batch.
          const given = Object.keys(options).filter((name) => (body[name] ?? false) !== false);
          const json = await queue.submit({
            items: body[key] as unknown[],
            options: Object.fromEntries(given.map((name) => [name, body[name]])),
            isLong: body.explain === true,
            signal,
          });
          return `{"model":${JSON.stringify(queue.name)},"${field}":${json}}`;
        },
      }),
  );
}
