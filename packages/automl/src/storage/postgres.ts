import { GlossaError } from "@glossa/core";
import type { Database } from "../cluster/database.js";
import { entriesOf, type Row, type Storage } from "./storage.js";

const READ = `SELECT position, entry FROM glossa.journal
WHERE study = $1 AND position >= $2 ORDER BY position`;
/** Only after its forerunner, so that a study that was removed meanwhile leaves no stray entry. */
const APPEND = `INSERT INTO glossa.journal SELECT $1::text, $2::integer, $3::text
WHERE $2 = 0 OR EXISTS (SELECT FROM glossa.journal WHERE study = $1 AND position = $2 - 1)
ON CONFLICT DO NOTHING RETURNING position`;
const FROM_FORERUNNER = `${READ} LIMIT 2`;

/** Closing the storage closes the database. */
export function postgresStorage(database: Database): Storage {
  const { place } = database;
  return {
    place,
    read: async (study, from) =>
      entriesOf(await database.query<Row>(READ, [study, from]), from, place),
    append(study, position, entry) {
      let attempts = 0;
      return database.patiently(async (query) => {
        attempts++;
        if ((await query(APPEND, [study, position, entry])).length > 0) return true;
        const rows = await query<Row>(FROM_FORERUNNER, [study, Math.max(0, position - 1)]);
        if (rows.length === 0) throw removed(study, place);
        // An earlier attempt may have been committed, and only its answer lost.
        return attempts > 1 && rows.some((row) => row.position === position && row.entry === entry);
      });
    },
    close: () => database.close(),
  };
}

function removed(study: string, file: string): GlossaError {
  return new GlossaError("STORAGE_FAILED", `The study "${study}" has been removed.`, { file });
}
