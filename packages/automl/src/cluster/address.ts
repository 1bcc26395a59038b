// A database's URL may hold a password, so no message ever quotes it.
import * as v from "valibot";
import { invalidOption } from "../space.js";

/** An `@` after the host means that a password's `/`, `?` or `#` was taken for the host's end. */
const URL_PARTS =
  /^postgres(?:ql)?:\/\/(?:[^/?#]*@)?((?:\[[\da-f:.]+\]|[\w.%-]*)(?::\d+)?(?:\/[^?#@]*)?)(?:\?[^#@]*)?$/i;

/** The host, port and database, without the user, password and parameters. */
export function placeOf(url: unknown): string {
  const parts = typeof url === "string" && URL_PARTS.exec(url);
  if (parts) return `postgres://${parts[1]}`;
  throw invalidOption(
    'The option "database" must be a URL such as postgres://user@host:5432/name.',
    "Percent-encode any of @ / ? # in a password, or give it as PGPASSWORD.",
  );
}

/** It throws by itself, since a schema's complaint would repeat the value. */
export const databaseOption = v.custom<string>((url) => placeOf(url) !== "");
