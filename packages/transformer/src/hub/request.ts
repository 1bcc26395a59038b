import { GlossaError, messageOf, throwIfAborted } from "@glossa/core";
import type { Connection } from "./environment.js";
import type { Repository } from "./repository.js";

const MOST_REDIRECTS = 10;
const REDIRECTS = [301, 302, 303, 307, 308];

interface HubRequest {
  repository: Repository;
  /** What follows the endpoint. */
  path: string;
  /** How long the server may be silent. */
  seconds: number;
  /** The first byte wanted. Default: 0. */
  from?: number;
}

export function badResponse({ name }: Repository, problem: string): GlossaError {
  return new GlossaError("HUB_BAD_RESPONSE", `The hub's answer for "${name}" ${problem}.`, {
    remedy: "Try again, and check HF_ENDPOINT and any proxy.",
  });
}

export function unreachable(connection: Connection, { name }: Repository, why: string) {
  const problem = `"${name}" cannot be fetched from ${connection.endpoint} (${why}).`;
  const remedy = "Check the network, or give the folder of a copy.";
  return new GlossaError("HUB_UNREACHABLE", problem, { remedy });
}

function refusal({ status, headers }: Response, connection: Connection, repository: Repository) {
  const { name, revision } = repository;
  const reason = headers.get("x-error-code");
  const error = (code: string, problem: string, remedy: string) =>
    new GlossaError(code, `${problem} (HTTP ${status}).`, { remedy });
  if (reason === "GatedRepo") {
    const remedy = `Ask for access at ${connection.endpoint}/${name}, and set HF_TOKEN.`;
    return error("HUB_GATED", `The model "${name}" is gated`, remedy);
  }
  if (reason === "RevisionNotFound") {
    const problem = `The model "${name}" has no revision "${revision}"`;
    return error("HUB_NOT_FOUND", problem, "Give a branch, tag or commit after the @.");
  }
  if (status === 401 || status === 403) {
    // The hub gives strangers the same answer for a private model and for none.
    const problem = `"${name}" is no folder, and on the hub it is private or does not exist`;
    const token = connection.token ? "that the token is valid and may read it" : "set HF_TOKEN";
    return error("HUB_UNAUTHORIZED", problem, `Check the name, and ${token}.`);
  }
  if (status === 404) {
    const problem = `"${name}" is no folder, and the hub lacks it or one of its files`;
    return error("HUB_NOT_FOUND", problem, "Check the name.");
  }
  if (status === 429) {
    const problem = `The hub has had too many requests to serve "${name}"`;
    return error("HUB_RATE_LIMITED", problem, "Wait a few minutes, or set HF_TOKEN.");
  }
  return error("HUB_UNAVAILABLE", `The hub failed to serve "${name}"`, "Try again later.");
}

async function follow(connection: Connection, request: HubRequest, init: RequestInit) {
  let url = new URL(connection.endpoint + request.path);
  // Byte ranges count the file's own bytes, so it must not come compressed.
  const headers = new Headers({ "accept-encoding": "identity", "user-agent": "glossa" });
  if (connection.token) headers.set("authorization", `Bearer ${connection.token}`);
  if (request.from) headers.set("range", `bytes=${request.from}-`);
  for (let hop = 0; hop <= MOST_REDIRECTS; hop++) {
    const response = await fetch(url, { ...init, headers, redirect: "manual" });
    // A large file is described by the redirect to its storage, which knows no hashes.
    const describes = init.method === "HEAD" && response.headers.has("x-linked-size");
    if (response.ok || describes) return response;
    await response.body?.cancel();
    const location = response.headers.get("location");
    if (!location || !REDIRECTS.includes(response.status)) {
      throw refusal(response, connection, request.repository);
    }
    const next = new URL(location, url);
    if (next.protocol !== "https:" && next.protocol !== url.protocol) {
      throw badResponse(request.repository, "redirects to an insecure address");
    }
    if (next.origin !== url.origin) headers.delete("authorization");
    url = next;
  }
  throw badResponse(request.repository, "redirects without end");
}

/** Awaits one step of a request, and stops the request if the server is silent for too long. */
async function patiently<Result>(
  connection: Connection,
  request: HubRequest,
  controller: AbortController,
  step: Promise<Result>,
): Promise<Result> {
  const stop = () => controller.abort();
  const timer = setTimeout(stop, request.seconds * 1000);
  connection.signal?.addEventListener("abort", stop);
  try {
    return await step;
  } catch (thrown) {
    throwIfAborted(connection.signal);
    if (thrown instanceof GlossaError) throw thrown;
    const cause = Object(thrown).cause ?? thrown;
    const why = controller.signal.aborted
      ? `no answer for ${request.seconds} s`
      : messageOf(cause) || cause.code;
    throw unreachable(connection, request.repository, why);
  } finally {
    clearTimeout(timer);
    connection.signal?.removeEventListener("abort", stop);
  }
}

/** The headers that describe a file, without its content. */
export async function headersOf(connection: Connection, request: HubRequest): Promise<Headers> {
  throwIfAborted(connection.signal);
  const controller = new AbortController();
  const answer = follow(connection, request, { method: "HEAD", signal: controller.signal });
  return (await patiently(connection, request, controller, answer)).headers;
}

/** Yields a body piece by piece. A server that ignores `from` starts at position 0. */
export async function* receive(
  connection: Connection,
  request: HubRequest,
): AsyncGenerator<{ position: number; bytes: Uint8Array }> {
  throwIfAborted(connection.signal);
  const controller = new AbortController();
  const wait = <Result>(step: Promise<Result>) => patiently(connection, request, controller, step);
  try {
    const response = await wait(follow(connection, request, { signal: controller.signal }));
    let position = 0;
    if (response.status === 206) {
      position = Number(/^bytes (\d+)-/.exec(response.headers.get("content-range") ?? "")?.[1]);
      if (position !== (request.from ?? 0)) {
        throw badResponse(request.repository, "has another range than was asked for");
      }
    }
    const reader = response.body?.getReader();
    while (reader) {
      throwIfAborted(connection.signal);
      const { done, value } = await wait(reader.read());
      if (done) return;
      yield { position, bytes: value };
      position += value.length;
    }
  } finally {
    controller.abort();
  }
}
