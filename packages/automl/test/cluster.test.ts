import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { cpSync, readFileSync, truncateSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { inspect } from "node:util";
import { TextClassifier } from "@glossa/classify";
import { DataTable } from "@glossa/data";
import { expect, onTestFinished, test, vi } from "vitest";
import { freePort, PASSWORD, usePostgres } from "../../../test-support/postgres.js";
import { scratchFolder } from "../../../test-support/resources.js";
import { Blobs } from "../src/cluster/blobs.js";
import { Database } from "../src/cluster/database.js";
import { Queue } from "../src/cluster/queue.js";
import {
  AutoMl,
  Cluster,
  categorical,
  intRange,
  openStudy,
  runWorker,
  SplitModel,
} from "../src/index.js";

const postgres = usePostgres();
const encoder = fileURLToPath(
  new URL("../../transformer/test/fixtures/tiny-bert", import.meta.url),
);
const rows = Array.from({ length: 40 }, (_, at) =>
  at % 2
    ? { text: `my parcel ${at} is late\0\ud800`, label: "__proto__" }
    : { text: `refund the fee ${at}`, label: "billing" },
);
const linear = { method: "linear" };
const until = (check) => vi.waitUntil(check, { timeout: 120_000, interval: 20 });
const failureOf = (work) => work.then(expect.unreachable, (thrown) => thrown);

async function setUp(context) {
  const server = await postgres(context);
  const database = await server.database();
  const sql = (statement) => server.sql(database, statement);
  const closing = (open) => {
    onTestFinished(() => open.close());
    return open;
  };
  return {
    ...{ server, database, sql, closing },
    connect: async () => closing(await Cluster.connect(database)),
    /** A worker that does only what the test says. */
    puppet: async () => Queue.join(closing(await Database.open(database)), "worker", 600),
    worker(options = {}) {
      const [stop, jobs] = [new AbortController(), []];
      const onJob = (job) => jobs.push(job);
      const ended = runWorker({ database, threads: 1, signal: stop.signal, onJob, ...options });
      return closing({ jobs, close: () => Promise.all([stop.abort(), ended]) });
    },
    /** The numbers of jobs, of pg-boss's jobs, and of blobs. */
    async leftOver() {
      const counts = ["glossa.jobs", "glossa_queue.job", "glossa.blobs"].map(
        (table) => `(SELECT count(DISTINCT id) FROM ${table})`,
      );
      return (await sql(`SELECT ${counts}`))[0];
    },
  };
}

test("a search on workers has the trials of a local one, and leaves only its best model", async (context) => {
  const { database, worker, connect, leftOver, closing } = await setUp(context);
  // All three make the tables at once.
  const [workers, cluster] = [[worker(), worker()], await connect()];
  const options = {
    space: { method: categorical(["linear", "embed"]), seed: intRange(1, 2) },
    ...{ training: { encoder }, sampler: "grid", validationShare: 0.2, name: "it's" },
  };
  const outcomeOf = async (place) => {
    const auto = closing(await AutoMl.open(TextClassifier, rows, { ...options, ...place }));
    const model = await auto.search();
    const trials = (await auto.study.trials()).map(({ seconds, ...trial }) => trial);
    await auto.close();
    return { trials, encoder: model.summary.encoder, predictions: await model.predict(rows) };
  };
  const local = await outcomeOf({});
  expect(await outcomeOf({ database })).toEqual(local);
  for (const each of workers) await each.close();
  expect(workers.flatMap(({ jobs }) => jobs.map(({ state }) => state))).toEqual(
    Array(4).fill("done"),
  );
  expect(await leftOver()).toBe("0|0|1");

  // No worker is left, so the model comes from the database.
  expect(await outcomeOf({ database })).toEqual(local);
  expect(await cluster.studies()).toEqual([{ name: "it's", trials: 4, bytes: expect.any(Number) }]);
  const open = closing(await openStudy({ database, name: "open", space: options.space }));
  await open.ask();
  for (const name of ["it's", "open"]) expect(await cluster.removeStudy(name)).toBe(true);
  await expect(open.ask()).rejects.toThrow("has been removed");
  await open.close().catch(() => {});
  expect([await cluster.studies(), await leftOver()]).toEqual([[], "0|0|0"]);
});

test("models, parts and shards from workers are those made here", async (context) => {
  const { database, worker, connect, leftOver } = await setUp(context);
  const [{ jobs }, cluster] = [worker(), await connect()];
  const options = { method: "finetune", encoder, epochs: 1, threads: 1, precision: "float32" };
  const folder = join(scratchFolder(), "model");
  await (await cluster.train(TextClassifier, rows, options)).save(folder);
  const local = await TextClassifier.train(rows, options);
  const texts = Array.from({ length: 1030 }, (_, at) => (at % 7 ? `fee ${at}` : ""));
  const shared = await cluster.share(folder, { precision: "float32" });
  const answers = await shared.predict(texts, { abstain: true });
  expect(answers).toEqual(await local.predict(texts, { abstain: true }));
  expect(jobs.filter(({ kind }) => kind === "predict").length).toBeGreaterThan(1);
  await expect(shared.predict(texts.with(600, 5))).rejects.toThrow("index 600");
  await shared.dispose();

  const records = Array.from({ length: 40 }, (_, at) => ({
    city: at % 2 ? "Brno" : "Graz",
    area: at % 9 ? 30 + at : null,
    rent: (30 + at) * (at % 2 ? 12 : 15),
  }));
  const table = DataTable.fromRecords(records, { types: { city: "nominal" } });
  const split = async (place) =>
    (await SplitModel.train(table, { split: "city", learner: "linear", ...place })).predict(table);
  expect(await split({ database })).toEqual(await split({}));
  expect(await leftOver()).toBe("0|0|0");
});

test("a job that loses three workers fails, and none of them can end it later", async (context) => {
  const { connect, puppet, sql, leftOver } = await setUp(context);
  const failure = failureOf((await connect()).train(TextClassifier, rows, linear));
  const doomed = await puppet();
  // Being handed back is no attempt.
  expect(await doomed.release(await until(() => doomed.take()))).toBe(true);
  for (let attempt = 0; attempt < 3; attempt++) {
    const job = await until(() => doomed.take());
    expect(await doomed.take()).toEqual(job);
    await sql("UPDATE glossa.members SET lease = '0' WHERE role = 'worker'");
    await doomed.reap();
    await until(async () => !(await doomed.report(job)));
    expect(await doomed.finish(job, { result: job.id })).toBe(false);
  }
  expect(await failure).toMatchObject({
    code: "JOB_FAILED",
    message: expect.stringContaining("3 attempts"),
  });
  expect(await leftOver()).toBe("0|0|0");
});

test("a running job is handed back, stopped early or cancelled", async (context) => {
  const { connect, worker, leftOver } = await setUp(context);
  const cluster = await connect();
  const endless = (signals) => {
    const onProgress = vi.fn();
    const options = { method: "finetune", encoder, epochs: 1e5, patience: 1e6, onProgress };
    const model = cluster.train(TextClassifier, rows, { ...options, ...signals });
    const isTraining = () => onProgress.mock.lastCall?.[0].stage.startsWith("Fine-tuning");
    return { model, underWay: () => until(isTraining) };
  };
  const [stop, cancel] = [new AbortController(), new AbortController()];
  const [first, stopped] = [worker({ lease: 60 }), endless({ stopSignal: stop.signal })];
  await stopped.underWay();
  const second = worker();
  await until(() => cluster.workers === 2);
  await first.close();
  expect(first.jobs).toMatchObject([{ kind: "train", state: "returned" }]);
  stop.abort();
  expect((await stopped.model).summary.stopped).toBe(true);

  const cancelled = endless({ signal: cancel.signal });
  await cancelled.underWay();
  cancel.abort();
  await expect(cancelled.model).rejects.toMatchObject({ code: "ABORTED" });
  await until(() => second.jobs.length === 2);
  expect(second.jobs).toMatchObject([{ state: "done" }, { state: "dropped" }]);
  expect(await leftOver()).toBe("0|0|0");
});

test("with no worker of its version, a search says so, and waits until it is stopped", async (context) => {
  const { database, puppet, sql, closing, leftOver } = await setUp(context);
  await puppet();
  await sql("UPDATE glossa.members SET version = '99.0.0'");
  const options = { database, space: { seed: intRange(1, 9) }, training: linear };
  const auto = closing(await AutoMl.open(TextClassifier, rows, options));
  const stop = new AbortController();
  const search = auto.search({ stopSignal: stop.signal, onWarning: (own) => stop.abort(own) });
  await expect(search).rejects.toMatchObject({ code: "NO_COMPLETE_TRIAL" });
  expect(stop.signal.reason.code).toBe("NO_WORKERS");
  expect(stop.signal.reason.message).toContain("version 99.0.0");
  expect(await auto.study.trials()).toMatchObject([{ state: "waiting" }]);
  expect(await leftOver()).toBe("0|0|2");
});

test("what a dead submitter left is removed; faults of data come back as they are", async (context) => {
  const { database, closing, connect, worker, sql, leftOver } = await setUp(context);
  const dead = await Queue.join(closing(await Database.open(database)), "submitter", 600);
  const id = crypto.randomUUID();
  await dead.draft(id);
  const blobs = new Blobs(dead.database);
  await dead.send({ id, request: await blobs.putJson({ kind: "shell" }, "It", { job: id }) });
  const { jobs } = worker();
  await until(() => jobs.length === 1);
  expect((await dead.inspect(id)).outcome.error.code).toBe("INVALID_JOB");
  await sql("UPDATE glossa.members SET lease = '0' WHERE role = 'submitter'");
  await until(async () => (await leftOver()) === "0|0|0");
  await dead.renew();
  await expect(dead.draft(id)).rejects.toThrow("silent for so long");

  const [cluster, alike] = [await connect(), rows.filter((_, at) => at % 2)];
  const { code, message } = await failureOf(TextClassifier.train(alike, linear));
  await expect(cluster.train(TextClassifier, alike, linear)).rejects.toMatchObject({
    code,
    message,
  });
});

test("folders travel whole and alone, within a limit, and code and passphrases do not", async (context) => {
  const { connect, puppet, sql } = await setUp(context);
  const [cluster, member, folder] = [await connect(), await puppet(), scratchFolder()];
  const [blobs, copy] = [new Blobs(member.database), scratchFolder()];
  const files = { "big.bin": randomBytes(2 ** 22 + 1), "empty.txt": Buffer.alloc(0) };
  for (const [name, bytes] of Object.entries(files)) writeFileSync(join(folder, name), bytes);
  const id = await blobs.putFolder(folder, Object.keys(files), { owner: member.id });
  await blobs.getFolder(id, copy);
  for (const name in files) expect(readFileSync(join(copy, name)).equals(files[name])).toBe(true);
  await sql("UPDATE glossa.blobs SET file = '../outside'");
  await expect(blobs.getFolder(id, join(copy, "inner"))).rejects.toThrow("outside its folder");
  await blobs.remove(id);

  const train = (options, task = TextClassifier) => failureOf(cluster.train(task, rows, options));
  cpSync(encoder, folder, { recursive: true });
  const cancel = new AbortController();
  const waiting = train({ encoder: folder, signal: cancel.signal });
  await until(() => member.take());
  const sent = await sql("SELECT file FROM glossa.blobs WHERE file <> '' ORDER BY file");
  expect(`${sent}`).toBe("config.json,model.safetensors,tokenizer.json,tokenizer_config.json");
  cancel.abort();
  await waiting;
  truncateSync(join(folder, "model.safetensors"), 2 ** 33);
  expect((await train({ encoder: folder })).code).toBe("TOO_LARGE");
  expect((await train({ metric: () => 1 })).message).toMatch(/"metric".*no code/);
  expect((await train({ passphrase: "open up please" })).message).toContain("encrypted");
  expect((await train({}, { ...TextClassifier })).message).toContain("Workers train only");
});

test("a trial whose start was stored, but whose answer was lost, is still run", async (context) => {
  const { server, database, closing } = await setUp(context);
  let cuts = 0;
  const relay = createServer((near) => {
    const far = connect(server.port, "127.0.0.1");
    let isDoomed = false;
    near.on("data", (bytes) => {
      isDoomed ||= bytes.includes('"type":"start"') && cuts++ === 0;
      far.write(bytes);
    });
    // "Z" ends the server's answer, after the commit.
    const isLast = (bytes) => bytes.includes("Z\0\0\0\x05");
    far.on("data", (bytes) => (isDoomed ? isLast(bytes) && near.destroy() : near.write(bytes)));
    near.on("close", () => far.destroy()).on("error", () => {});
    far.on("close", () => near.destroy()).on("error", () => {});
  }).listen(0, "127.0.0.1");
  onTestFinished(() => void relay.close());
  await once(relay, "listening");
  const relayed = database.replace(`:${server.port}/`, `:${relay.address().port}/`);
  const study = closing(await openStudy({ database: relayed, space: { n: intRange(1, 9) } }));
  await study.optimize(() => 1, { totalTrials: 2 });
  expect(cuts).toBe(3);
  expect((await study.trials()).map(({ state }) => state)).toEqual(["complete", "complete"]);
});

test("no error holds a password", async (context) => {
  const { database, sql, connect } = await setUp(context);
  const closed = `127.0.0.1:${await freePort()}`;
  await connect();
  await sql("UPDATE glossa.format SET format = 2");
  for (const [place, code] of [
    [{ database }, "STUDY_TOO_NEW"],
    [{ database: database.replace(PASSWORD, `${PASSWORD}x`) }, "STORAGE_FAILED"],
    [{ database: `${database}absent` }, "STORAGE_FAILED"],
    [{ database: `postgresql://${closed}/a?password=${PASSWORD}` }, "STORAGE_FAILED"],
    [{ database: `postgres://me:a@${PASSWORD}@${closed}/a` }, "STORAGE_FAILED"],
    [{ database: `postgres://${closed}/${PASSWORD}@${closed}/a` }, "INVALID_OPTION"],
    [{ database: `postgres://${closed}:${PASSWORD}/a` }, "INVALID_OPTION"],
    [{ database: `mysql://me:${PASSWORD}@${closed}/a` }, "INVALID_OPTION"],
    [{ file: database }, "INVALID_OPTION"],
    [{ database, file: "studies.db" }, "INVALID_OPTION"],
  ]) {
    const error = await failureOf(openStudy({ space: { n: intRange(1, 2) }, ...place }));
    expect([error.code, inspect(error).includes(PASSWORD)], error.message).toEqual([code, false]);
  }
});
