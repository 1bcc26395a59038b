// A route is data. The HTTP layer and the OpenAPI description are both made from the same list.
import type { Readable } from "node:stream";
import { GlossaError, parseStored } from "@glossa/core";
import * as v from "valibot";
import type { ModelRoute } from "../descriptions.js";
import { quoted } from "../failures.js";
import type { ModelQueue } from "../workers/queue.js";

const DEEPEST = 64;
const MOST_ITEMS = 2048;

export interface Route<
  Body extends v.GenericSchema = v.GenericSchema,
  Answer extends v.GenericSchema = v.GenericSchema,
> {
  path: string;
  summary: string;
  /** With a body, the method is POST. The schema only checks: handlers get the body as it came. */
  body?: Body;
  answer: Answer;
  /** Default: JSON. */
  type?: string;
  /** One server-sent event, if the answer may be a stream of them. */
  event?: v.GenericSchema;
  /** Needs no token. */
  isPublic?: boolean;
  /** The answer repeats the body, so a number that JSON.parse has rounded must be refused. */
  echoes?: boolean;
  /** A string is sent as it is. `signal` fires if the client leaves. */
  handle(
    body: v.InferInput<Body>,
    signal: AbortSignal,
  ): Promise<v.InferOutput<Answer> | string | Readable>;
}

/** Ties a handler's types to its schemas. */
export const route = <Body extends v.GenericSchema, Answer extends v.GenericSchema>(
  definition: Route<Body, Answer>,
): Route => definition;

export const invalid = (problem: string) => new GlossaError("INVALID_REQUEST", problem);

function checkValue(value: unknown, depth: number, echoes: boolean): void {
  if (echoes && typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER) {
    throw invalid(`The number ${value} is too large to keep exactly. Send it as a string.`);
  }
  if (typeof value !== "object" || value === null) return;
  if (depth === DEEPEST) throw invalid(`The body is nested more than ${DEEPEST} deep.`);
  for (const inner of Object.values(value)) checkValue(inner, depth + 1, echoes);
}

export function checkBody({ body: schema, echoes = false }: Route, body: unknown): void {
  if (!schema) return;
  if (typeof body !== "object" || body === null || Array.isArray(body)) {
    throw invalid("The body must be a JSON object.");
  }
  checkValue(body, 0, echoes);
  parseStored(schema, body, { file: "", code: "INVALID_REQUEST" });
}

export const described = <Schema extends v.GenericSchema>(schema: Schema, description: string) =>
  v.pipe(schema, v.description(description));

export const listOf = <Item extends v.GenericSchema>(item: Item) =>
  v.pipe(
    v.array(item, "must be a list"),
    v.maxLength(MOST_ITEMS, `must have at most ${MOST_ITEMS} items`),
  );

export const modelName = v.optional(
  described(v.string(), "An id from /v1/models. Needed only if several models have this route."),
);

/** With `anyName`, the route's only model answers to whatever a client of OpenAI's calls it. */
export function chooseModel(
  queues: readonly ModelQueue[],
  path: ModelRoute,
  name: string | undefined,
  { anyName = false } = {},
): ModelQueue {
  const suited = queues.filter(({ worker }) => worker.card.route === path);
  const named = queues.find((queue) => queue.name === name);
  if (named && suited.includes(named)) return named;
  if (suited.length === 1 && (name === undefined || (anyName && !named))) return suited[0];
  if (named)
    throw invalid(`The route of ${quoted([named.name])} is "${named.card.route}", not "${path}".`);
  if (suited.length === 0) {
    const remedy = path === "embeddings" ? "Start the server with an encoder." : undefined;
    throw new GlossaError("MODEL_NOT_SERVED", `No model here has the route "${path}".`, { remedy });
  }
  const choices = `Set "model" to one of ${quoted(suited.map((queue) => queue.name))}.`;
  if (name === undefined) throw invalid(`Several models have this route. ${choices}`);
  throw new GlossaError("MODEL_NOT_SERVED", `There is no model ${quoted([name])}. ${choices}`);
}
