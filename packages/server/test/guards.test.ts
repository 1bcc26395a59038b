import { mkdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { serve } from "@glossa/server";
import { expect, onTestFinished, test } from "vitest";
import { scratchFolder } from "../../../test-support/resources.js";
import { begin, call, linear, start, stored } from "./client.js";

const fixed = stored("dialogue/fixed-model");
const token = "a-token-for-this-test";

// With no folder to load, a broken rule fails these too, before anything is bound.
test.for(["0.0.0.0", "::", "192.0.2.1", "localhost.example", "::ffff:192.0.2.1"])(
  "serving on %s needs a token",
  async (host) => {
    await expect(serve([], { host })).rejects.toMatchObject({ code: "TOKEN_REQUIRED" });
  },
);

test.for([
  [[], {}, "nothing to serve"],
  [[linear], { token: "short" }, /^The token must be 16 or more(?!.*short)/],
  [[linear], { prot: 1 }, '"prot" is not known'],
  [[linear], { port: 70000 }, '"port" must be at most 65535'],
  [[linear, linear], {}, 'Two models are called "linear"'],
  [["no-such-folder"], {}, "no-such-folder"],
  [[fixed, stored("segment/labeller-1")], {}, /"image-labeller" cannot be served.*segment predict/],
  [[stored("dialogue/action-1")], {}, /"dialogue-action" cannot be served.*glossa chat/],
])("refusal %# to start says why", async ([models, options, problem]) => {
  await expect(serve(models, { port: 0, ...options })).rejects.toThrow(problem);
});

test("from CommonJS: the token, foreign pages and bad bodies", async () => {
  const pages = join(scratchFolder(), "pages");
  mkdirSync(pages);
  writeFileSync(join(pages, "index.html"), "<p>Hello</p>");
  writeFileSync(join(pages, "../outside.html"), "no");
  const required = createRequire(import.meta.url)("@glossa/server");
  const server = await required.serve([fixed], { port: 0, token, pages, maxBodyBytes: 200 });
  onTestFinished(() => server.close());
  expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:/);
  const authorization = `Bearer ${token}`;
  const chat = "/v1/chat/completions";
  const body = { messages: [{ role: "user", content: "hi" }] };
  const statusOf = async (...request) => (await call(server, ...request)).status;

  for (const path of ["/", "/health", "/openapi.json"]) expect(await statusOf(path)).toBe(200);
  for (const path of ["/metrics", "/v1/models", "/v1/%6dodels", "/other"])
    expect(await statusOf(path)).toBe(401);
  for (const wrong of [token, `${authorization}x`, authorization.slice(0, -1), "Bearer "]) {
    expect(await statusOf(chat, body, { authorization: wrong })).toBe(401);
  }
  for (const [headers, status] of [
    [{}, 200],
    [{ origin: server.url, "sec-fetch-site": "same-origin" }, 200],
    [{ host: "localhost:9000", origin: "http://localhost:9000" }, 200],
    [{ host: "[::1]:9000" }, 200],
    [{ host: "site.example" }, 403],
    [{ host: "127.0.0.1.site.example" }, 403],
    [{ origin: "https://site.example" }, 403],
    [{ origin: "http://127.0.0.1:1" }, 403],
    [{ origin: "null" }, 403],
    [{ "sec-fetch-site": "cross-site" }, 403],
    [{ "content-type": "text/plain" }, 415],
  ]) {
    expect([headers, await statusOf(chat, body, { authorization, ...headers })]).toEqual([
      headers,
      status,
    ]);
  }
  expect(await statusOf("/", undefined, { host: "site.example" })).toBe(403);
  expect(await statusOf("/..%2foutside.html", undefined, { authorization })).toBe(404);
  expect((await call(server, "/")).headers["content-security-policy"]).toContain(
    "default-src 'none'",
  );

  for (const bad of ["", "{", "null", "[]", Buffer.from([0x22, 0xff, 0x22])]) {
    const answer = await call(server, chat, bad, { authorization });
    expect([answer.status, answer.body.error.code]).toEqual([400, "INVALID_REQUEST"]);
  }
  // Neither body is ever finished, so the answers cannot have waited for it.
  for (const headers of [{ "content-length": "201" }, { "transfer-encoding": "chunked" }]) {
    const { outgoing, answer } = begin(server, chat, { headers: { authorization, ...headers } });
    outgoing.write(" ".repeat("content-length" in headers ? 1 : 201));
    expect(await answer).toMatchObject({
      status: 413,
      body: { error: { code: "BODY_TOO_LARGE" } },
    });
    outgoing.destroy();
  }

  const port = Number(new URL(server.url).port);
  await expect(start([fixed], { port })).rejects.toThrow(`port ${port} of 127.0.0.1: it is in use`);
});
