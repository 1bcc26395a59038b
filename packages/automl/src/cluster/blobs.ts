// JSON values and folders in the database, in pieces that each make a short query.
import { randomUUID } from "node:crypto";
import { createReadStream } from "node:fs";
import { appendFile, mkdir, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { GlossaError, messageOf, throwIfAborted } from "@glossa/core";
import type { Database } from "./database.js";

const MIB = 2 ** 20;
const PIECE_BYTES = 4 * MIB;
/** Half of the longest string that Node can make. */
const MOST_JSON_BYTES = 256 * MIB;
const MOST_FOLDER_BYTES = 8192 * MIB;

const INSERT = `INSERT INTO glossa.blobs (id, position, file, bytes, owner, job)
VALUES ($1, $2, $3, $4, $5, $6) ON CONFLICT DO NOTHING`;
const READ = `SELECT file, bytes, (SELECT max(position) FROM glossa.blobs WHERE id = $1) AS last
FROM glossa.blobs WHERE id = $1 AND position = $2`;

interface Piece {
  file: string;
  bytes: Buffer;
}

/** What a blob is removed with. */
export type Holder = { owner: string; job?: undefined } | { job: string; owner?: undefined };

function tooLarge(what: string, limit: number): GlossaError {
  const problem = `${what} cannot go through the database: the limit is ${limit / MIB} MiB.`;
  return new GlossaError("TOO_LARGE", problem, { remedy: "Do this work without workers." });
}

function encode(value: unknown, what: string): Buffer {
  let text: string;
  try {
    text = JSON.stringify(value);
  } catch (thrown) {
    if (thrown instanceof RangeError) throw tooLarge(what, MOST_JSON_BYTES);
    throw new GlossaError("INVALID_INPUT", `${what} must be plain data (${messageOf(thrown)}).`);
  }
  if (Buffer.byteLength(text) > MOST_JSON_BYTES) throw tooLarge(what, MOST_JSON_BYTES);
  return Buffer.from(text);
}

const staysInside = (file: string) =>
  file.split("/").every((part) => /^[^\\:]*[^\\:. ]$/.test(part));

export class Blobs {
  constructor(
    private readonly database: Database,
    private readonly signal?: AbortSignal,
  ) {}

  /** `what` names the value in errors, as the subject of a sentence. */
  putJson(value: unknown, what: string, holder: Holder): Promise<string> {
    const whole = encode(value, what);
    const pieces = Array.from({ length: Math.ceil(whole.length / PIECE_BYTES) }, (_, at) => ({
      file: "",
      bytes: whole.subarray(at * PIECE_BYTES, (at + 1) * PIECE_BYTES),
    }));
    return this.#put(pieces, holder);
  }

  async getJson(id: string): Promise<unknown> {
    const pieces: Buffer[] = [];
    for await (const { bytes } of this.#get(id)) pieces.push(bytes);
    return JSON.parse(Buffer.concat(pieces).toString());
  }

  /** `files` are paths inside `folder`, with `/`. */
  async putFolder(folder: string, files: readonly string[], holder: Holder): Promise<string> {
    let total = 0;
    for (const file of files) total += (await stat(join(folder, file))).size;
    if (total > MOST_FOLDER_BYTES) throw tooLarge(folder, MOST_FOLDER_BYTES);
    async function* pieces() {
      for (const file of files) {
        const stream = createReadStream(join(folder, file), { highWaterMark: PIECE_BYTES });
        for await (const bytes of stream) yield { file, bytes };
        if (stream.bytesRead === 0) yield { file, bytes: Buffer.alloc(0) };
      }
    }
    return this.#put(pieces(), holder);
  }

  /** Into a folder that is new or empty. */
  async getFolder(id: string, folder: string): Promise<void> {
    for await (const { file, bytes } of this.#get(id)) {
      if (!staysInside(file)) {
        const problem = `The stored file ${JSON.stringify(file)} lies outside its folder.`;
        throw new GlossaError("MODEL_DAMAGED", problem, { file: this.database.place });
      }
      await mkdir(dirname(join(folder, file)), { recursive: true });
      await appendFile(join(folder, file), bytes);
    }
  }

  async has(id: string): Promise<boolean> {
    const found = await this.database.query("SELECT FROM glossa.blobs WHERE id = $1 LIMIT 1", [id]);
    return found.length > 0;
  }

  async remove(id: string): Promise<void> {
    await this.database.query("DELETE FROM glossa.blobs WHERE id = $1 AND study IS NULL", [id]);
  }

  async #put(pieces: Iterable<Piece> | AsyncIterable<Piece>, { owner, job }: Holder) {
    const id = randomUUID();
    let position = 0;
    for await (const { file, bytes } of pieces) {
      throwIfAborted(this.signal);
      await this.database.query(INSERT, [id, position++, file, bytes, owner, job]);
    }
    return id;
  }

  async *#get(id: string): AsyncGenerator<Piece> {
    for (let position = 0, last = 0; position <= last; position++) {
      throwIfAborted(this.signal);
      const [piece] = await this.database.query<Piece & { last: number }>(READ, [id, position]);
      if (!piece) {
        const details = { file: this.database.place, remedy: "Start again." };
        throw new GlossaError("STORAGE_FAILED", "Stored data was removed while in use.", details);
      }
      last = piece.last;
      yield piece;
    }
  }
}
