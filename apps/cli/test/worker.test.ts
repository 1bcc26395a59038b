import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { freePort, PASSWORD, usePostgres } from "../../../test-support/postgres.js";
import { scratchFolder } from "../../../test-support/resources.js";
import { glossa, jsonLines, startAttended, tickets, writeTickets } from "./glossa.js";

const postgres = usePostgres();
const until = (check) => vi.waitUntil(check, { timeout: 150_000, interval: 100 });

/** In an empty folder, which is also its temporary one. */
function startWorker(url, flags = "") {
  const folder = scratchFolder();
  const call = `worker --database ${url} --threads 1 ${flags}`;
  return { folder, ...startAttended(folder, call, { env: { TMPDIR: folder } }) };
}

test("two workers run 40 trials while one is killed and PostgreSQL restarts: each is recorded once", async (context) => {
  const server = await postgres(context);
  const url = await server.database();
  const sql = (statement) => server.sql(url, statement);
  const home = writeTickets(scratchFolder());
  const [victim, survivor] = [startWorker(url, "--lease 2"), startWorker(url, "--json")];
  for (const worker of [victim, survivor]) await worker.until("stderr", /waiting for jobs/);
  const space = '{"learningRate":{"low":0.0001,"high":0.01,"log":true}}';
  const search = `train tickets.csv --trials 40 --space ${space} --encoder TINY --epochs 1 --database ${url}`;
  const submitter = startAttended(home, `${search} --json`);

  // It is frozen first, to be sure that it dies with a job in hand.
  const held = `SELECT jobs.id FROM glossa.jobs JOIN glossa.members ON worker = members.id
    WHERE name LIKE '%:${victim.child.pid}' AND outcome IS NULL`;
  await victim.until("stderr", /is done/);
  await until(async () => {
    victim.child.kill("SIGSTOP");
    const [before, after] = [await sql(held), await sql(held)];
    const isCaught = before.length > 0 && `${before}` === `${after}`;
    victim.child.kill(isCaught ? "SIGKILL" : "SIGCONT");
    return isCaught;
  });
  const ends = `SELECT entry::json ->> 'number' FROM glossa.journal
    WHERE entry::json ->> 'type' = 'end'`;
  await until(async () => (await sql(ends)).length >= 10);
  await server.stop();
  await survivor.until("stderr", /does not answer/);
  await submitter.until("stderr", /does not answer/);
  await server.start();
  expect((await sql(ends)).length).toBeLessThan(40);

  const { status, stdout, stderr } = await submitter.ended;
  expect(status, stderr).toBe(0);
  const { trials, study } = JSON.parse(stdout).search;
  expect(trials.map(({ state }) => state)).toEqual(Array(40).fill("complete"));
  expect((await sql(ends)).map(Number).sort((a, b) => a - b)).toEqual([...Array(40).keys()]);
  expect(await sql("SELECT DISTINCT study FROM glossa.blobs")).toEqual([study]);
  expect(await sql("SELECT id FROM glossa_queue.job")).toEqual([]);

  // Three shards give the same lines as a prediction without workers.
  const lines = Array.from({ length: 1100 }, (_, at) =>
    JSON.stringify({ text: at % 50 ? `${tickets[at % 24].text} ${at}` : "" }),
  );
  writeFileSync(join(home, "many.jsonl"), `${lines.join("\n")}\n`);
  const call = "predict tickets-model many.jsonl --abstain --threads 1";
  const [here, there] = await Promise.all([
    glossa(home, call),
    glossa(home, `${call} --database ${url}`),
  ]);
  expect(jsonLines(there.stdout)).toHaveLength(1100);
  expect([there.status, there.stdout]).toEqual([0, here.stdout]);

  survivor.child.kill("SIGTERM");
  const worked = await survivor.ended;
  expect([worked.status, JSON.parse(worked.stdout).failed]).toEqual([0, 0]);
  expect(readdirSync(survivor.folder)).toEqual([]);
  const report = readFileSync(join(home, "tickets-model/report.html"), "utf8");
  expect(stdout + stderr + worked.stderr + report).not.toContain(PASSWORD);
});

test("without a database, a search is kept in SQLite, and loads no PostgreSQL client", async () => {
  const home = writeTickets(scratchFolder());
  const preload = `import { createRequire } from "node:module";
    const { cache } = createRequire(process.execPath);
    process.on("exit", () => console.error(Object.keys(cache).join("\\n")));`;
  const call = "train tickets.csv --method linear --trials";
  const first = await glossa(home, `${call} 2`, { preload });
  expect(first.stdout).toMatch(/Study +tickets\.csv-\w+: 2 trials/);
  expect(first.stderr).toMatch(/node_modules.libsql/);
  expect(first.stderr).not.toMatch(/node_modules.pg/);
  const second = await glossa(home, `${call} 9`);
  expect(second.stderr).toMatch(/Going on from 2 trials.*only 4 combinations/s);
});

test("a wrong call does not repeat the database's password", async () => {
  const url = `postgres://me:${PASSWORD}@127.0.0.1:${await freePort()}/name`;
  const { status, stderr } = await glossa(scratchFolder(), `train x.csv --databse=${url}`);
  expect([status, stderr.includes("--databse"), stderr.includes(PASSWORD)]).toEqual([
    2,
    true,
    false,
  ]);
});
