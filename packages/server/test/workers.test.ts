// A worker is paused with SIGSTOP, so that what waits behind it does not depend on timing.
import { once } from "node:events";
import { cpSync, renameSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { TextClassifier } from "@glossa/classify";
import { expect, test } from "vitest";
import { scratchFolder } from "../../../test-support/resources.js";
import { begin, call, linear, metric, start, until } from "./client.js";

const classify = (server, ...texts) => call(server, "/v1/classify", { texts });
const queued = (server, count) =>
  until(async () => expect(await metric(server, "glossa_queue_requests")).toBe(count));

async function pause(server) {
  const pid = await metric(server, "glossa_worker_pid");
  expect(pid).toBeGreaterThan(1);
  process.kill(pid, "SIGSTOP");
  return pid;
}

test("64 requests share batches, a bad one fails alone, and one more gets 429 at once", async () => {
  const server = await start([linear], { maxQueue: 64 });
  const texts = Array.from({ length: 64 }, (_, at) =>
    ["refund my fee", "a goal", "rain"][at % 3].repeat(1 + (at % 5)),
  );
  const expected = await (await TextClassifier.load(linear)).predict(texts);
  const pid = await pause(server);
  const answers = texts.map((text, at) =>
    classify(server, text, ...(at % 20 === 19 ? [{ text, pair: "x" }] : [])),
  );
  await queued(server, 64);
  expect(await classify(server, "more")).toMatchObject({
    status: 429,
    headers: { "retry-after": "1" },
  });
  expect((await call(server, "/health")).body).toEqual({ status: "ok" });
  process.kill(pid, "SIGCONT");

  for (const [at, { body }] of (await Promise.all(answers)).entries()) {
    if (at % 20 === 19) expect(body.error.message).toContain("index 1 has a pair");
    else expect(body.predictions).toEqual([expected[at]]);
  }
  expect(await metric(server, "glossa_batch_requests_count")).toBeLessThanOrEqual(2);
  expect(await metric(server, 'glossa_requests_total{route="/v1/classify",status="200"}')).toBe(61);
  expect((await classify(server)).body.predictions).toEqual([]);
});

test("a crashed worker is replaced, and its requests are answered", async () => {
  const folder = join(scratchFolder(), "model");
  cpSync(linear, folder, { recursive: true });
  const warnings = [];
  const server = await start([folder], { onWarning: ({ code }) => warnings.push(code) });
  const pid = await pause(server);
  const answers = ["a", "b", "c"].map((text) => classify(server, text));
  await queued(server, 3);
  process.kill(pid, "SIGKILL");
  expect((await Promise.all(answers)).map(({ status }) => status)).toEqual([200, 200, 200]);
  expect(await metric(server, "glossa_worker_restarts_total")).toBe(1);
  expect(warnings).toEqual(["WORKER_CRASHED"]);

  renameSync(folder, `${folder}-away`);
  process.kill(await pause(server), "SIGKILL");
  expect((await classify(server, "a")).body.error.code).toBe("WORKER_UNAVAILABLE");
  expect((await call(server, "/health")).status).toBe(503);
  renameSync(`${folder}-away`, folder);
  await until(async () => expect((await call(server, "/health")).status).toBe(200));
  expect((await classify(server, "a")).status).toBe(200);
});

test("closing finishes what is in flight, and waits for no idle connection", async () => {
  const server = await start([linear]);
  const idle = connect(Number(new URL(server.url).port), "127.0.0.1");
  await once(idle, "connect");
  const pid = await pause(server);
  const uploading = begin(server, "/v1/classify", { headers: { expect: "100-continue" } });
  await once(uploading.outgoing, "continue");
  const waiting = classify(server, "a goal");
  await queued(server, 1);

  const closed = Promise.all([server.close(), once(idle, "close")]);
  await expect(classify(server, "late")).rejects.toMatchObject({ code: "ECONNREFUSED" });
  uploading.outgoing.end('{"texts":["rain"]}');
  process.kill(pid, "SIGCONT");
  expect([(await waiting).status, (await uploading.answer).status]).toEqual([200, 200]);
  await closed;
  expect(() => process.kill(pid, 0)).toThrow("ESRCH");
});
