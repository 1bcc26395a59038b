import { once } from "node:events";
import { createServer } from "node:http";
import { json } from "node:stream/consumers";

/**
 * A registry on loopback that stands in for npm's `@glossa` scope, and holds only what is published
 * to it. `settings` point npm or pnpm at it, and `requests` lists the paths that were asked for.
 */
export async function startRegistry() {
  const documents = new Map();
  const tarballs = new Map();
  const requests = [];

  function accept({ name, versions, _attachments, "dist-tags": tags }) {
    const [{ dist }] = Object.values(versions);
    const [{ data }] = Object.values(_attachments);
    tarballs.set(decodeURIComponent(new URL(dist.tarball).pathname), Buffer.from(data, "base64"));
    const all = { ...documents.get(`/${name}`)?.versions, ...versions };
    documents.set(`/${name}`, { name, versions: all, "dist-tags": tags });
  }

  const server = createServer(async (request, response) => {
    const path = decodeURIComponent(request.url);
    requests.push(path);
    if (request.method === "PUT") accept(await json(request));
    if (tarballs.has(path)) return response.end(tarballs.get(path));
    response.writeHead(documents.has(path) ? 200 : 404, { "content-type": "application/json" });
    response.end(JSON.stringify(documents.get(path) ?? { error: "Not found" }));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const address = `//127.0.0.1:${server.address().port}/`;
  return {
    settings: [`@glossa:registry=http:${address}`, `${address}:_authToken=none`],
    requests,
    close: () => server.close().closeAllConnections(),
  };
}
