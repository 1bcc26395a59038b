// The patterns of Java's SimpleDateFormat, in which ARFF declares dates. Names are English, and a
// time without a zone is UTC, so that a file means the same on every machine.
import { GlossaError } from "@glossa/core";
import { quoted } from "../source.js";

export const DEFAULT_DATE_FORMAT = "yyyy-MM-dd'T'HH:mm:ss";
const LONGEST_PATTERN = 100;
const MINUTE = 60_000;
const DAY = 1440 * MINUTE;
const MONTHS =
  "January February March April May June July August September October November December";
const WEEKDAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday";

interface DateFormat {
  /** Milliseconds since 1970, or `undefined` if the text is no date in this format. */
  parse(text: string): number | undefined;
  print(time: number): string;
}

interface Field {
  letter: string;
  pattern: string;
  read(text: string): number;
  print(date: Date): string;
}

/** `Date.UTC` would take the years 0 to 99 for 1900 to 1999. */
const midnight = (year: number, month: number, day: number) =>
  new Date(0).setUTCFullYear(year, month - 1, day);

const PARTS: Record<string, (date: Date) => number> = {
  y: (date) => date.getUTCFullYear(),
  M: (date) => date.getUTCMonth() + 1,
  d: (date) => date.getUTCDate(),
  D: (date) => Math.floor((date.getTime() - midnight(date.getUTCFullYear(), 1, 1)) / DAY) + 1,
  E: (date) => date.getUTCDay(),
  a: (date) => Math.floor(date.getUTCHours() / 12),
  H: (date) => date.getUTCHours(),
  k: (date) => date.getUTCHours() || 24,
  K: (date) => date.getUTCHours() % 12,
  h: (date) => date.getUTCHours() % 12 || 12,
  m: (date) => date.getUTCMinutes(),
  s: (date) => date.getUTCSeconds(),
  S: (date) => date.getUTCMilliseconds(),
};

function namedField(letter: string, list: string, count: number, first: number): Field {
  const names = list.split(" ");
  const short = names.map((name) => name.slice(0, 3));
  return {
    letter,
    pattern: [...names, ...short].join("|"),
    read: (text) =>
      first + short.findIndex((name) => text.toLowerCase().startsWith(name.toLowerCase())),
    print: (date) => (count > 3 ? names : short)[PARTS[letter](date) - first],
  };
}

function zoneField(letter: string): Field {
  return {
    letter: "Z",
    pattern: String.raw`Z|UTC|GMT|(?:GMT)?[+-](?:[01]\d|2[0-3])(?::?[0-5]\d)?`,
    read(text) {
      const [, sign, hours = 0, minutes = 0] = /([+-])(\d\d):?(\d\d)?/.exec(text) ?? [];
      return (sign === "-" ? -1 : 1) * (Number(hours) * 60 + Number(minutes));
    },
    print: () => (letter === "X" ? "Z" : letter === "z" ? "UTC" : "+0000"),
  };
}

/** `abuts` says that digits follow with nothing between, so that only the width ends the field. */
function fieldFor(letter: string, count: number, abuts: boolean): Field | undefined {
  if (letter === "M" && count > 2) return namedField(letter, MONTHS, count, 1);
  if (letter === "E") return namedField(letter, WEEKDAYS, count, 0);
  if (letter === "a") return namedField(letter, "AM PM", count, 0);
  if ("XZz".includes(letter)) return zoneField(letter);
  if (!Object.hasOwn(PARTS, letter)) return undefined;
  if (letter === "y" && count === 2) {
    const read = (text: string) => Number(text) + (Number(text) < 69 ? 2000 : 1900);
    const print = (date: Date) => String(PARTS.y(date) % 100).padStart(2, "0");
    return { letter, pattern: String.raw`\d\d`, read, print };
  }
  const least = letter === "y" ? Math.max(4, count) : count;
  const most = Math.max(least, "DS".includes(letter) ? 3 : 2);
  return {
    letter,
    pattern: abuts || letter === "y" ? `\\d{${least}}` : `\\d{1,${most}}`,
    read: Number,
    print: (date) => String(PARTS[letter](date)).padStart(least, "0"),
  };
}

function piecesOf(pattern: string): (Field | string)[] {
  const refuse = (fault: string) =>
    new GlossaError("INVALID_INPUT", `The date format ${quoted(pattern)} ${fault}.`, {
      remedy: "Use the letters y M d D E a H k K h m s S X Z z, and put other text in quotes.",
    });
  if (pattern.length > LONGEST_PATTERN) throw refuse(`is over ${LONGEST_PATTERN} characters`);
  const runs = pattern.match(/''|'(?:[^']|'')+'|([A-Za-z])\1*|[\s\S]/g) ?? [];
  const seen = new Set<string>();
  return runs.map((run, index) => {
    if (run === "'") throw refuse("has a quote that never closes");
    if (run[0] === "'") return run.slice(1, -1).replaceAll("''", "'") || "'";
    if (!/[A-Za-z]/.test(run)) return run;
    const abuts = /^([ydDHkKhmsS]+|MM?)$/.test(runs[index + 1] ?? "");
    const field = fieldFor(run[0], run.length, abuts);
    if (!field) throw refuse(`has the letter ${run[0]}, which is not supported`);
    if (seen.has(field.letter)) throw refuse(`has ${run[0]} in two places`);
    seen.add(field.letter);
    return field;
  });
}

function timeOf(found: Record<string, number | undefined>): number | undefined {
  const { Z: offset = 0, ...parts } = found;
  const { y = 1970, M = 1, d = 1, D, H, k, K, h, a = 0, m = 0, s = 0, S = 0 } = parts;
  const hour = H ?? (k === undefined ? ((K ?? h ?? 0) % 12) + 12 * a : k % 24);
  const day = D === undefined ? midnight(y, M, d) : midnight(y, 1, D);
  const local = new Date(day + (hour * 60 + m) * MINUTE + s * 1000 + S);
  // 30 February has rolled over into March, and so no longer agrees with its parts.
  const real = Object.entries(parts).every(([letter, part]) => PARTS[letter](local) === part);
  return real ? local.getTime() - offset * MINUTE : undefined;
}

export function dateFormat(pattern = DEFAULT_DATE_FORMAT): DateFormat {
  const pieces = piecesOf(pattern);
  const fields = pieces.filter((piece) => typeof piece !== "string");
  const sources = pieces.map((piece) =>
    typeof piece === "string" ? piece.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&") : `(${piece.pattern})`,
  );
  const expression = new RegExp(`^${sources.join("")}$`, "i");
  return {
    parse(text) {
      const match = expression.exec(text);
      if (!match) return undefined;
      const parts = fields.map(({ letter, read }, index) => [letter, read(match[index + 1])]);
      return timeOf(Object.fromEntries(parts));
    },
    print(time) {
      const date = new Date(time);
      return pieces
        .map((piece) => (typeof piece === "string" ? piece : piece.print(date)))
        .join("");
    },
  };
}

const formats = new WeakMap<object, DateFormat>();

/** The format of a date attribute, compiled once. */
export function formatOf(attribute: { readonly type: "date"; readonly format?: string }) {
  const format = formats.get(attribute) ?? dateFormat(attribute.format);
  formats.set(attribute, format);
  return format;
}
