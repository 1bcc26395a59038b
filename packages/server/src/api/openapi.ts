import { toJsonSchema } from "@valibot/to-json-schema";
import * as v from "valibot";
import type { Access } from "../access.js";
import type { Route } from "./route.js";

const failure = v.strictObject({
  error: v.strictObject({ code: v.string(), message: v.string(), type: v.string() }),
});
const FAILURES = {
  400: "The request is invalid.",
  404: "There is no such model.",
  413: "The body is too large.",
  415: "The body is not JSON.",
  429: "The model's queue is full.",
};

/** OpenAPI 3.1 takes JSON Schema as it is. A check that has no equivalent there throws. */
function schemaOf(source: v.GenericSchema) {
  const { $schema, ...schema } = toJsonSchema(source, { target: "draft-2020-12" });
  return schema;
}

const failing = (description: string) => ({
  description,
  content: { "application/json": { schema: { $ref: "#/components/schemas/Failure" } } },
});

function operationOf(route: Route, { hasToken }: Access) {
  const { path, summary, body, answer, event, isPublic, type = "application/json" } = route;
  const isGuarded = hasToken && !isPublic;
  const content = {
    [type]: { schema: schemaOf(answer) },
    ...(event && { "text/event-stream": { schema: schemaOf(event) } }),
  };
  const failures = {
    ...(body && FAILURES),
    ...(isGuarded && { 401: "The token is missing or wrong." }),
  };
  return {
    operationId: path.replace(/^\/(v1\/)?/, "").replace(/\W(\w)/g, (_, next) => next.toUpperCase()),
    summary,
    security: isGuarded ? [{ token: [] }] : [],
    ...(body && {
      requestBody: { required: true, content: { "application/json": { schema: schemaOf(body) } } },
    }),
    responses: {
      200: {
        description: event ? "The answer, or with `stream`, its events." : "The answer.",
        content,
      },
      ...Object.fromEntries(
        Object.entries(failures).map(([status, text]) => [status, failing(text)]),
      ),
      default: failing("Any other failure."),
    },
  };
}

/** The routes, and one more that describes them all. */
export function withOpenApi(routes: readonly Route[], access: Access): Route[] {
  const all: Route[] = [
    ...routes,
    {
      path: "/openapi.json",
      summary: "Describe this API",
      isPublic: true,
      answer: v.looseObject({ openapi: v.string() }),
      handle: async () => description,
    },
  ];
  const paths = all.map((own) => [
    own.path,
    { [own.body ? "post" : "get"]: operationOf(own, access) },
  ]);
  const description = JSON.stringify({
    openapi: "3.1.0",
    info: { title: "Glossa", version: "1" },
    paths: Object.fromEntries(paths),
    components: {
      schemas: { Failure: schemaOf(failure) },
      securitySchemes: { token: { type: "http", scheme: "bearer" } },
    },
  });
  return all;
}
