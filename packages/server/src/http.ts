// Puts routes and pages on Fastify, behind the guards.
import { EventEmitter, once } from "node:events";
import { type AddressInfo, Server as NetServer } from "node:net";
import { Readable } from "node:stream";
import { GlossaError, messageOf } from "@glossa/core";
import { type FastifyError, type FastifyReply, fastify } from "fastify";
import type { Access } from "./access.js";
import { checkBody, type Route } from "./api/route.js";
import { failureOf } from "./failures.js";
import type { Metrics } from "./metrics.js";
import type { Settings } from "./options.js";
import type { Page } from "./pages.js";

/** How long a client may take to send a request, and a shutdown may wait for answers. */
const PATIENCE_MILLISECONDS = 60_000;

const HEADERS = {
  "cache-control": "no-store",
  "x-content-type-options": "nosniff",
  "cross-origin-resource-policy": "same-origin",
};
const PAGE_HEADERS = {
  "content-security-policy": [
    "default-src 'none'",
    ...["script", "style", "img", "connect"].map((kind) => `${kind}-src 'self'`),
    ...["base-uri", "form-action", "frame-ancestors", "trusted-types"].map(
      (name) => `${name} 'none'`,
    ),
    "require-trusted-types-for 'script'",
  ].join("; "),
  "referrer-policy": "no-referrer",
};

/** Fastify's own refusals, in our terms. */
function translated(error: FastifyError, { maxBodyBytes }: Settings): unknown {
  if (error.statusCode === 413) {
    const problem = `The body is over the limit of ${maxBodyBytes} bytes.`;
    return new GlossaError("BODY_TOO_LARGE", problem, { remedy: "Send less at a time." });
  }
  if (error.statusCode === 415) {
    return new GlossaError("NOT_JSON", 'The body must have "Content-Type: application/json".');
  }
  return error.statusCode === 400 ? new GlossaError("INVALID_REQUEST", `${error.message}.`) : error;
}

function parsed(bytes: Buffer): unknown {
  try {
    return JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes));
  } catch (cause) {
    throw new GlossaError(
      "INVALID_REQUEST",
      `The body is not JSON in UTF-8 (${messageOf(cause)}).`,
    );
  }
}

export interface Site {
  routes: readonly Route[];
  pages: readonly Page[];
  access: Access;
  metrics: Metrics;
}

export async function listen({ routes, pages, access, metrics }: Site, settings: Settings) {
  function refuse(error: FastifyError, _: unknown, reply: FastifyReply) {
    const { status, body } = failureOf(translated(error, settings));
    if (status === 401) reply.header("www-authenticate", "Bearer");
    if (status === 429 || status === 503) reply.header("retry-after", "1");
    if (status === 500)
      settings.onWarning?.({ code: body.error.code, message: body.error.message });
    reply.code(status).type("application/json").send(body);
  }
  const app = fastify({
    bodyLimit: settings.maxBodyBytes,
    requestTimeout: PATIENCE_MILLISECONDS,
    return503OnClosing: false,
    frameworkErrors: refuse,
  });
  const open = [...routes.filter(({ isPublic }) => isPublic), ...pages];
  const publicPaths = new Set(open.map(({ path }) => path));
  const events = new EventEmitter();
  let inFlight = 0;
  let isClosing = false;

  app.setErrorHandler(refuse);
  app.setNotFoundHandler(async ({ method }) => {
    const remedy = "/openapi.json lists the routes.";
    throw new GlossaError("NOT_FOUND", `There is no ${method} route at this path.`, { remedy });
  });
  // Without plain text and forms, a browser asks before it sends anything across origins.
  app.removeAllContentTypeParsers();
  app.addContentTypeParser(
    "application/json",
    { parseAs: "buffer" },
    async (_: unknown, bytes: Buffer) => parsed(bytes),
  );
  app.addHook("onRequest", async (request, reply) => {
    const path = request.routeOptions.url ?? "unknown";
    const start = performance.now();
    inFlight++;
    reply.raw.once("close", () => {
      const status = reply.raw.writableFinished ? reply.statusCode : 499;
      metrics.countRequest(path, status, (performance.now() - start) / 1000);
      if (--inFlight === 0) events.emit("idle");
    });
    reply.headers(HEADERS);
    access.admit(request.headers, publicPaths.has(path));
    if (!isClosing) return;
    reply.header("connection", "close");
    throw new GlossaError("SHUTTING_DOWN", "The server is shutting down.");
  });

  for (const { path, type, content } of pages) {
    app.get(path, (_, reply) => reply.headers(PAGE_HEADERS).type(type).send(content));
  }
  for (const route of routes) {
    app.route({
      method: route.body ? "POST" : "GET",
      url: route.path,
      async handler({ body }, reply) {
        checkBody(route, body);
        const left = new AbortController();
        reply.raw.once("close", () => reply.raw.writableFinished || left.abort());
        const answer = await route.handle(body, left.signal);
        reply.type(
          answer instanceof Readable ? "text/event-stream" : (route.type ?? "application/json"),
        );
        return answer;
      },
    });
  }

  // "localhost" is trusted as loopback, so what it resolves to is not left to the resolver.
  const host = settings.host.toLowerCase() === "localhost" ? "127.0.0.1" : settings.host;
  await app.listen({ host, port: settings.port }).catch((cause: NodeJS.ErrnoException) => {
    const why = cause.code === "EADDRINUSE" ? "it is in use" : messageOf(cause);
    const problem = `Cannot listen on port ${settings.port} of ${host}: ${why}.`;
    throw new GlossaError("CANNOT_LISTEN", problem, { cause });
  });
  const { address, port } = app.server.address() as AddressInfo;
  return {
    url: `http://${address.includes(":") ? `[${address}]` : address}:${port}`,
    async close(): Promise<void> {
      isClosing = true;
      // Stops accepting. Node's HTTP layer would also drop answers that are still being sent.
      const closed = new Promise((resolve) => NetServer.prototype.close.call(app.server, resolve));
      if (inFlight > 0) {
        await once(events, "idle", { signal: AbortSignal.timeout(PATIENCE_MILLISECONDS) }).catch(
          () => {
            const message = `Gave up on ${inFlight} unfinished request${inFlight === 1 ? "" : "s"}.`;
            settings.onWarning?.({ code: "REQUESTS_DROPPED", message });
          },
        );
      }
      app.server.closeAllConnections();
      await closed;
      await app.close();
    },
  };
}
