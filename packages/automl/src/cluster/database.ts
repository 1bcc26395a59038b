// A connection to PostgreSQL that outlasts the server's restarts.
import { setTimeout } from "node:timers/promises";
import { GlossaError, messageOf, type Supervision } from "@glossa/core";
import type { Pool } from "pg";
import { placeOf } from "./address.js";
import { CREATE, FORMAT } from "./schema.js";

export type Query = <Row = unknown>(text: string, values?: unknown[]) => Promise<Row[]>;

const PATIENCE_SECONDS = 300;
const FOREIGN_KEY_VIOLATION = "23503";
/** The server is stopping, starting, full or a standby; or the network's own errors. */
const OUTAGE = /^(08...|57P0[123]|53300|25006|25P03|E[A-Z_]+)$/;
const BROKEN_CONNECTION = /Connection terminated|timeout|not queryable/;

const codeOf = (thrown: unknown) => `${Object(thrown).code ?? ""}`;
const reasonOf = (thrown: unknown) => messageOf(thrown) || codeOf(thrown);

/** A deadlock, a failure to serialize, or two processes that make the tables at the same moment. */
function isConflict(thrown: unknown): boolean {
  const code = codeOf(thrown);
  if (code === "23505") return `${Object(thrown).constraint}`.startsWith("pg_");
  return code === "40P01" || code === "40001";
}

export class Database {
  /** Hears of each outage once. */
  onWarning: Supervision["onWarning"];
  /** None at first, so that a wrong address fails at once. */
  #patience = 0;
  #isDown = false;
  #isHurried = false;

  private constructor(
    private readonly pool: Pool,
    /** Names it in messages. */
    readonly place: string,
  ) {}

  /** Connects, and makes the tables if they are absent. `patience` is for outages, in seconds. */
  static async open(url: string, patience = PATIENCE_SECONDS): Promise<Database> {
    const place = placeOf(url);
    const { default: pg } = await import("pg");
    const pool = new pg.Pool({
      connectionString: url,
      fallback_application_name: "glossa",
      max: 3,
      keepAlive: true,
      allowExitOnIdle: true,
      connectionTimeoutMillis: 15_000,
      query_timeout: 120_000,
    });
    // A connection that breaks is dropped, and reported by the query that was using it, if any.
    pool.on("error", () => {}).on("connect", (client) => client.on("error", () => {}));
    const database = new Database(pool, place);
    try {
      await database.#install();
    } catch (thrown) {
      await database.close();
      throw thrown;
    }
    database.#patience = patience;
    return database;
  }

  /** It is sent again if its answer is lost, so it must be safe to repeat. */
  readonly query: Query = (text, values) => this.patiently((query) => query(text, values));

  /** The same holds for a transaction. */
  transaction<Result>(work: (query: Query) => Promise<Result>): Promise<Result> {
    return this.patiently(async (query) => {
      // A process that freezes must not keep its locks.
      await query("BEGIN; SET LOCAL idle_in_transaction_session_timeout = '60s'");
      const result = await work(query);
      await query("COMMIT");
      return result;
    });
  }

  /** Does `work` on one connection, and again from its start if that breaks. */
  async patiently<Result>(work: (query: Query) => Promise<Result>): Promise<Result> {
    let deadline: number | undefined;
    for (let pause = 50; ; pause = Math.min(1000, 2 * pause)) {
      try {
        const result = await this.#once(work);
        this.#isDown = this.#isHurried = false;
        return result;
      } catch (thrown) {
        if (thrown instanceof GlossaError) throw thrown;
        deadline ??= performance.now() + 1000 * this.#patience;
        if (!isConflict(thrown)) this.#endure(thrown, deadline);
        await setTimeout(pause * (0.5 + Math.random()));
      }
    }
  }

  /** Gives up on the present outage, if there is one. */
  readonly hurry = (): void => {
    this.#isHurried = true;
  };

  /** What a submitter finds when it has been given up for dead. */
  expired(): GlossaError {
    const problem = "This process was silent for so long that its jobs and data were removed.";
    return new GlossaError("STORAGE_FAILED", problem, { file: this.place, remedy: "Start again." });
  }

  async close(): Promise<void> {
    if (!this.pool.ending) await this.pool.end();
  }

  async #once<Result>(work: (query: Query) => Promise<Result>): Promise<Result> {
    const client = await this.pool.connect();
    try {
      const result = await work(async (text, values) => (await client.query(text, values)).rows);
      client.release();
      return result;
    } catch (thrown) {
      // Closing it also ends its transaction.
      client.release(true);
      throw thrown;
    }
  }

  /** Throws, unless this is an outage that is still worth waiting out. */
  #endure(thrown: unknown, deadline: number): void {
    const [code, reason] = [codeOf(thrown), reasonOf(thrown)];
    if (code === FOREIGN_KEY_VIOLATION) throw this.expired();
    const isOutage = code ? OUTAGE.test(code) : BROKEN_CONNECTION.test(reason);
    if (!isOutage || this.#isHurried || performance.now() >= deadline) {
      // Without its cause, which may hold the URL.
      throw new GlossaError("STORAGE_FAILED", `The database cannot be used (${reason}).`, {
        file: this.place,
        remedy: isOutage
          ? "Check that PostgreSQL runs there, and can be reached from here."
          : "Check the name, the user and the password, and that the user may create schemas.",
      });
    }
    const message = `${this.place} does not answer (${reason}). Waiting for it.`;
    if (!this.#isDown) this.onWarning?.({ code: "DATABASE_UNREACHABLE", message });
    this.#isDown = true;
  }

  async #install(): Promise<void> {
    const [{ found }] = await this.query<{ found: unknown }>(
      "SELECT to_regclass('glossa.format') AS found",
    );
    if (!found) await this.query(CREATE);
    const [{ format }] = await this.query<{ format: number }>("SELECT format FROM glossa.format");
    if (format <= FORMAT) return;
    const problem = `The database has format ${format}, and this version reads ${FORMAT}.`;
    throw new GlossaError("STUDY_TOO_NEW", problem, { file: this.place, remedy: "Update Glossa." });
  }
}
