// Talks to servers of the built package, whose workers are files in its `dist`.
import { request } from "node:http";
import { fileURLToPath } from "node:url";
import { serve } from "@glossa/server";
import { onTestFinished, vi } from "vitest";

export const stored = (path) => {
  const [name, ...rest] = path.split("/");
  return fileURLToPath(new URL(`../../${name}/test/fixtures/${rest.join("/")}`, import.meta.url));
};
export const linear = stored("classify/format-1/linear");

export const until = (check) => vi.waitFor(check, { timeout: 120_000, interval: 20 });

/** A request whose body is yet to be sent. Unlike `fetch`, this can set any header. */
export function begin(server, path, { method = "POST", headers = {} } = {}) {
  const outgoing = request(server.url + path, {
    method,
    agent: false,
    headers: { "content-type": "application/json", ...headers },
  });
  const answer = new Promise((resolve, reject) => {
    outgoing.on("error", reject).on("response", async (response) => {
      const text = (await response.setEncoding("utf8").toArray()).join("");
      const isJson = response.headers["content-type"]?.startsWith("application/json");
      resolve({
        status: response.statusCode,
        headers: response.headers,
        body: isJson ? JSON.parse(text) : text,
      });
    });
  });
  return { outgoing, answer };
}

/** With a body, a POST. A string or a buffer goes as it is. */
export function call(server, path, body, headers = {}) {
  const { outgoing, answer } = begin(server, path, {
    method: body === undefined ? "GET" : "POST",
    headers,
  });
  outgoing.end(typeof body === "string" || Buffer.isBuffer(body) ? body : JSON.stringify(body));
  return answer;
}

/** The value of the first series that starts so. */
export async function metric(server, name) {
  const lines = (await call(server, "/metrics")).body.split("\n");
  return Number(
    lines
      .find((line) => line.startsWith(name))
      ?.split(" ")
      .at(-1),
  );
}

/** A server that is closed when the running test ends. */
export async function start(models, options = {}) {
  const server = await serve(models, { port: 0, threads: 1, ...options });
  onTestFinished(() => server.close());
  return server;
}
