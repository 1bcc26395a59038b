// The life of a job. pg-boss orders the jobs, hands each to one worker and counts its attempts. It
// can tell a dead worker only by a fixed time limit, so each process also holds a lease here.
import { randomUUID } from "node:crypto";
import { hostname } from "node:os";
import type { Progress } from "@glossa/core";
import type PgBoss from "pg-boss";
import { version } from "../../package.json";
import type { Database, Query } from "./database.js";
import { QUEUE_SCHEMA } from "./schema.js";

export const VERSION: string = version;
export const MOST_ATTEMPTS = 3;
/** Each version has its own, so that no worker gets a job that it might do differently. */
const QUEUE = `glossa-${VERSION}`;

/** The blob of a job's result, or why there is none. */
export type Outcome = { result: string } | { error: { code: string; message: string } };

export interface Job {
  id: string;
  /** The blob that says what to do. */
  request: string;
}

/** By the server's clock. Nobody could renew a lease while the server was down. */
const IS_ALIVE = "greatest(seen, pg_postmaster_start_time()) + lease > now()";
const JOIN = `INSERT INTO glossa.members VALUES ($1, $2, $3, $4, make_interval(secs => $5), now())
ON CONFLICT (id) DO UPDATE SET seen = now()`;
const HELD = "id = $1 AND worker = $2 AND outcome IS NULL";
const ORPHANS = `SELECT id, queue FROM glossa.jobs WHERE outcome IS NULL AND worker IS NOT NULL
AND NOT EXISTS (SELECT FROM glossa.members WHERE members.id = worker AND ${IS_ALIVE})`;

/** Lets pg-boss take part in a transaction of ours. */
const through = (query: Query): { db: PgBoss.Db } => ({
  db: { executeSql: async (text, values) => ({ rows: (await query(text, values)) ?? [] }) },
});

/** One process's place in the queue. Every step is safe to repeat. */
export class Queue {
  readonly id = randomUUID();
  readonly name = `${hostname()}:${process.pid}`;

  private constructor(
    readonly database: Database,
    private readonly boss: PgBoss,
    private readonly role: "submitter" | "worker",
    private readonly leaseSeconds: number,
  ) {}

  static async join(database: Database, role: Queue["role"], leaseSeconds: number): Promise<Queue> {
    const { default: Boss } = await import("pg-boss");
    // Leases take the place of its supervision, and a job is deleted once its result is read.
    const settings = { schema: QUEUE_SCHEMA, supervise: false, schedule: false };
    const boss = new Boss({ ...settings, ...through(database.query) });
    await boss.start();
    await boss.createQueue(QUEUE, { name: QUEUE, retryLimit: MOST_ATTEMPTS - 1 });
    const queue = new Queue(database, boss, role, leaseSeconds);
    await queue.#enter(database.query);
    return queue;
  }

  /** A worker that was given up for dead comes back. A submitter cannot: its data is gone. */
  async renew(query = this.database.query): Promise<void> {
    if (this.role === "worker") await this.#enter(query);
    else await query("UPDATE glossa.members SET seen = now() WHERE id = $1", [this.id]);
  }

  async #enter(query: Query): Promise<void> {
    await query(JOIN, [this.id, this.role, VERSION, this.name, this.leaseSeconds]);
  }

  /** Removes this process, with all that it has submitted. It gives up at once in an outage. */
  async leave(): Promise<void> {
    this.database.hurry();
    // What is left goes when the lease ends.
    await this.database.transaction((query) => this.#remove(query, this.id)).catch(() => {});
    await this.boss.stop({ graceful: false });
  }

  /** Retries the jobs of workers whose lease has ended, and removes those of such submitters. */
  async reap(): Promise<void> {
    const { database } = this;
    const dead = `SELECT id FROM glossa.members WHERE NOT ${IS_ALIVE}`;
    if ((await database.query(`${dead} UNION ALL SELECT id FROM (${ORPHANS}) o`)).length === 0) {
      return;
    }
    await database.transaction(async (query) => {
      const lock = "FOR UPDATE SKIP LOCKED";
      for (const { id } of await query<{ id: string }>(`${dead} ${lock}`)) {
        await this.#remove(query, id);
      }
      for (const job of await query<{ id: string; queue: string }>(`${ORPHANS} ${lock}`)) {
        await this.#retry(query, job, "its worker ended, or fell silent");
      }
    });
  }

  /** The version of each worker that is alive. */
  async workers(): Promise<string[]> {
    const rows = await this.database.query<{ version: string }>(
      `SELECT version FROM glossa.members WHERE role = 'worker' AND ${IS_ALIVE}`,
    );
    return rows.map((row) => row.version);
  }

  // The submitter's side.

  /** Makes a job that blobs can belong to. No worker sees it before `send`. */
  async draft(id: string): Promise<void> {
    await this.database.query(
      "INSERT INTO glossa.jobs (id, owner, queue) VALUES ($1, $2, $3) ON CONFLICT DO NOTHING",
      [id, this.id, QUEUE],
    );
  }

  async send({ id, request }: Job): Promise<void> {
    await this.boss.send(QUEUE, { request }, { id });
  }

  async inspect(id: string): Promise<{ outcome?: Outcome; progress?: Progress }> {
    const [row] = await this.database.query<Record<string, string | null>>(
      "SELECT outcome, progress FROM glossa.jobs WHERE id = $1",
      [id],
    );
    if (!row) throw this.database.expired();
    const { outcome, progress } = row;
    return { outcome: outcome && JSON.parse(outcome), progress: progress && JSON.parse(progress) };
  }

  /** Asks the job to end early, with the best that it has. */
  async stop(id: string): Promise<void> {
    await this.database.query("UPDATE glossa.jobs SET stop = true WHERE id = $1", [id]);
  }

  /** Deletes a job in any state, with its blobs, of which `spared` passes to this process. */
  async withdraw(id: string, spared?: string): Promise<void> {
    await this.database.transaction(async (query) => {
      if (spared) {
        await query("UPDATE glossa.blobs SET job = NULL, owner = $2 WHERE id = $1", [
          spared,
          this.id,
        ]);
      }
      await this.boss.deleteJob(QUEUE, id, through(query));
      await query("DELETE FROM glossa.jobs WHERE id = $1", [id]);
    });
  }

  // The worker's side. It holds one job at a time, and can end only a job that it still holds.

  take(): Promise<Job | undefined> {
    return this.database.transaction(async (query) => {
      // The answer to an earlier commit may have been lost.
      const [held] = await query<{ id: string }>(
        "SELECT id FROM glossa.jobs WHERE worker = $1 AND outcome IS NULL",
        [this.id],
      );
      const [job] = held
        ? [
            await this.boss.getJobById<Job>(QUEUE, held.id, {
              ...through(query),
              includeArchive: false,
            }),
          ]
        : await this.boss.fetch<Job>(QUEUE, through(query));
      if (!job) return undefined;
      await this.renew(query);
      await query("UPDATE glossa.jobs SET worker = $2 WHERE id = $1", [job.id, this.id]);
      return { id: job.id, request: job.data.request };
    });
  }

  /** Tells how far the job is. There is no answer if it was withdrawn, or given to another. */
  async report({ id }: Job, progress?: Progress): Promise<{ stop: boolean } | undefined> {
    const [row] = await this.database.query<{ stop: boolean }>(
      `UPDATE glossa.jobs SET progress = $3 WHERE ${HELD} RETURNING stop`,
      [id, this.id, JSON.stringify(progress)],
    );
    return row;
  }

  finish({ id }: Job, outcome: Outcome): Promise<boolean> {
    return this.#ifHeld(id, async (query) => {
      await this.boss.complete(QUEUE, id, {}, through(query));
      await this.#record(query, id, outcome);
    });
  }

  /** Ends an attempt that another worker might do better. */
  fail({ id }: Job, reason: string): Promise<boolean> {
    return this.#ifHeld(id, (query) => this.#retry(query, { id, queue: QUEUE }, reason));
  }

  /** Hands a job back, which is not held against it. */
  release({ id, request }: Job): Promise<boolean> {
    return this.#ifHeld(id, async (query) => {
      await this.boss.deleteJob(QUEUE, id, through(query));
      await this.boss.send(QUEUE, { request }, { id, priority: 1, ...through(query) });
      await this.#vacate(query, id);
    });
  }

  #ifHeld(id: string, work: (query: Query) => Promise<void>): Promise<boolean> {
    return this.database.transaction(async (query) => {
      const held = await query(`SELECT FROM glossa.jobs WHERE ${HELD} FOR UPDATE`, [id, this.id]);
      if (held.length > 0) await work(query);
      return held.length > 0;
    });
  }

  async #retry(query: Query, { id, queue }: { id: string; queue: string }, reason: string) {
    await this.boss.fail(queue, id, {}, through(query));
    const job = await this.boss.getJobById(queue, id, { ...through(query), includeArchive: false });
    if (job?.state === "retry") return this.#vacate(query, id);
    const message = `A job was given up after ${MOST_ATTEMPTS} attempts. The last failed because ${reason}.`;
    return this.#record(query, id, { error: { code: "JOB_FAILED", message } });
  }

  async #vacate(query: Query, id: string): Promise<void> {
    await query("UPDATE glossa.jobs SET worker = NULL, progress = NULL WHERE id = $1", [id]);
  }

  async #record(query: Query, id: string, outcome: Outcome): Promise<void> {
    await query("UPDATE glossa.jobs SET outcome = $2 WHERE id = $1", [id, JSON.stringify(outcome)]);
  }

  async #remove(query: Query, member: string): Promise<void> {
    const jobs = await query<{ id: string; queue: string }>(
      "SELECT id, queue FROM glossa.jobs WHERE owner = $1",
      [member],
    );
    for (const { id, queue } of jobs) await this.boss.deleteJob(queue, id, through(query));
    await query("DELETE FROM glossa.members WHERE id = $1", [member]);
  }
}
