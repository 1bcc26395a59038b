import { mkdir } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { setTimeout } from "node:timers/promises";
import { GlossaError, messageOf } from "@glossa/core";
import type Libsql from "libsql";
import { entriesOf, type Row, type Storage } from "./storage.js";

/** "Glos" in ASCII. */
const APPLICATION_ID = 0x476c6f73;
const PATIENCE_MILLISECONDS = 60_000;

const CREATE = `BEGIN IMMEDIATE;
CREATE TABLE IF NOT EXISTS journal (
  study TEXT NOT NULL, position INTEGER NOT NULL, entry TEXT NOT NULL, PRIMARY KEY (study, position)
) WITHOUT ROWID;
PRAGMA application_id = ${APPLICATION_ID};
COMMIT`;
const IDENTIFY = `SELECT application_id AS id, (SELECT count(*) FROM sqlite_master) AS tables
FROM pragma_application_id`;
const READ = `SELECT position, entry FROM journal
WHERE study = ? AND position >= ? ORDER BY position`;
const APPEND = "INSERT INTO journal VALUES (?, ?, ?) ON CONFLICT DO NOTHING";

function failure(file: string, cause: unknown): GlossaError {
  if (cause instanceof GlossaError) return cause;
  const message = messageOf(cause);
  if (/not a database|malformed/.test(message)) {
    const problem = `This is not a file of studies, or it is damaged (${message}).`;
    return new GlossaError("STUDY_DAMAGED", problem, { file, cause, remedy: "Name another file." });
  }
  return new GlossaError("STORAGE_FAILED", `Studies cannot be kept here (${message}).`, {
    file,
    cause,
    remedy: "Check that the file can be written, and that no other program holds it locked.",
  });
}

/** Waits for other processes' locks here, since SQLite's own waiting blocks the event loop. */
async function patiently<Result>(file: string, work: () => Result): Promise<Result> {
  const deadline = performance.now() + PATIENCE_MILLISECONDS;
  for (;;) {
    try {
      return work();
    } catch (thrown) {
      const isBusy = messageOf(thrown).includes("database is locked");
      if (!isBusy || performance.now() > deadline) throw failure(file, thrown);
      await setTimeout(2 + 20 * Math.random());
    }
  }
}

function claimFile(database: Libsql.Database, file: string): void {
  // Long enough for a commit to outwait a reader.
  database.exec("PRAGMA busy_timeout = 10; PRAGMA synchronous = FULL");
  const [{ id, tables }] = database.prepare(IDENTIFY).all() as { id: number; tables: number }[];
  if (id === APPLICATION_ID) return;
  if (id !== 0 || tables > 0) {
    const details = { file, remedy: "Name another file." };
    throw new GlossaError("STUDY_DAMAGED", "This database is another program's.", details);
  }
  try {
    database.exec(CREATE);
  } finally {
    if (database.inTransaction) database.exec("ROLLBACK");
  }
}

async function connect(file: string): Promise<Libsql.Database> {
  try {
    // An absolute path, because libsql would take a URL for a server.
    const path = resolve(file);
    await mkdir(dirname(path), { recursive: true });
    const { default: Database } = await import("libsql");
    return new Database(path);
  } catch (thrown) {
    throw failure(file, thrown);
  }
}

/** Opens or creates a file of studies. */
export async function sqliteStorage(file: string): Promise<Storage> {
  const database = await connect(file);
  try {
    await patiently(file, () => claimFile(database, file));
    const read = await patiently(file, () => database.prepare(READ));
    const append = await patiently(file, () => database.prepare(APPEND));
    return {
      place: file,
      read: (study, from) =>
        patiently(file, () => entriesOf(read.all([study, from]) as Row[], from, file)),
      append: (study, position, entry) =>
        patiently(file, () => append.run([study, position, entry]).changes === 1),
      close: async () => void database.close(),
    };
  } catch (thrown) {
    database.close();
    throw thrown;
  }
}
