// From what was thrown to what a client is told.
import { GlossaError, messageOf } from "@glossa/core";

const STATUSES = new Map([
  ["UNAUTHORIZED", 401],
  ["FOREIGN_REQUEST", 403],
  ["NOT_FOUND", 404],
  ["MODEL_NOT_SERVED", 404],
  ["BODY_TOO_LARGE", 413],
  ["NOT_JSON", 415],
  ["QUEUE_FULL", 429],
  // Only metrics see this one: the client has gone.
  ["ABORTED", 499],
  ["WORKER_UNAVAILABLE", 503],
  ["SHUTTING_DOWN", 503],
]);
/** Any other error of a model is about its input. */
const OUR_FAULT = /^(INTERNAL|WORKER_|FILE_|MODEL_|DEVICE_|DISPOSED|OUT_OF_MEMORY|INVALID_SHEET)/;

export function asGlossaError(thrown: unknown): GlossaError {
  if (thrown instanceof GlossaError) return thrown;
  return new GlossaError("INTERNAL", messageOf(thrown), { cause: thrown });
}

/** The status and the body, which has the shape that OpenAI's clients read. */
export function failureOf(thrown: unknown) {
  const { code, message } = asGlossaError(thrown);
  const status = STATUSES.get(code) ?? (OUR_FAULT.test(code) ? 500 : 400);
  const type = status < 500 ? "invalid_request_error" : "server_error";
  return { status, body: { error: { code, message, type } } };
}

export const quoted = (names: readonly string[]) =>
  names.map((name) => JSON.stringify(name.slice(0, 80))).join(", ");
