// Glossa's tables in PostgreSQL. pg-boss keeps its own in a second schema.

export const FORMAT = 1;
export const QUEUE_SCHEMA = "glossa_queue";

/** One transaction. The lock's number is "Glos" in ASCII. */
export const CREATE = `SELECT pg_advisory_xact_lock(1198288755);
CREATE SCHEMA IF NOT EXISTS glossa;
CREATE TABLE IF NOT EXISTS glossa.format AS SELECT ${FORMAT} AS format;

CREATE TABLE IF NOT EXISTS glossa.journal (
  study text, position integer, entry text NOT NULL, PRIMARY KEY (study, position)
);

-- The processes that submit jobs or work on them.
CREATE TABLE IF NOT EXISTS glossa.members (
  id uuid PRIMARY KEY,
  role text NOT NULL,
  version text NOT NULL,
  name text NOT NULL,
  lease interval NOT NULL,
  seen timestamptz NOT NULL
);

-- Beside each job of pg-boss, under its id: who holds it, and how it ended.
CREATE TABLE IF NOT EXISTS glossa.jobs (
  id uuid PRIMARY KEY,
  owner uuid NOT NULL REFERENCES glossa.members ON DELETE CASCADE,
  queue text NOT NULL,
  worker uuid,
  stop boolean NOT NULL DEFAULT false,
  progress text,
  outcome text
);

-- A row is a piece of a file. A blob goes with its owner or its job, unless a study keeps it.
CREATE TABLE IF NOT EXISTS glossa.blobs (
  id uuid,
  position integer,
  file text NOT NULL,
  bytes bytea NOT NULL,
  owner uuid REFERENCES glossa.members ON DELETE CASCADE,
  job uuid REFERENCES glossa.jobs ON DELETE CASCADE,
  study text,
  trial integer,
  PRIMARY KEY (id, position)
);
CREATE INDEX IF NOT EXISTS blobs_of_job ON glossa.blobs (job);
-- Weights do not compress.
ALTER TABLE glossa.blobs ALTER bytes SET STORAGE EXTERNAL`;
