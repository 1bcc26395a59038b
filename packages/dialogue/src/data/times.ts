import { invalid, type Place, quote } from "./records.js";

const DATE = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?:[T ,]+|$)/;
const CLOCK = /^(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?([ap]m)? ?(?:Z|UTC|([+-]\d\d):?(\d\d)?)?$/i;
const MINUTE = 60_000;
export const DAY = 24 * 60 * MINUTE;
/** In seconds this is the year 5138, and in milliseconds 1973. */
const LEAST_MILLISECONDS = 1e11;

function sinceMidnight(text: string): number {
  const [, hours, minutes, seconds = "0", half, zone = "+0", zoneMinutes = "0"] =
    CLOCK.exec(text) ?? [];
  if (!(Number(hours) < 24 && Number(minutes) < 60)) return Number.NaN;
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  const offset = Number(zone) * 60 + Number(zone[0] + zoneMinutes);
  const rest = Math.round(1000 * Number(seconds.replace(",", ".")));
  return (hour * 60 + Number(minutes) - offset) * MINUTE + rest;
}

/** Milliseconds since 1970. Without a zone a time is UTC, so that every machine reads it alike. */
export function parseTime(value: unknown, place: Place): number | undefined {
  if (value instanceof Date) return value.getTime();
  const text = String(value ?? "").trim();
  if (text === "") return undefined;
  if (/^\d+(\.\d+)?$/.test(text)) {
    return Math.round(Number(text) * (Number(text) < LEAST_MILLISECONDS ? 1000 : 1));
  }
  const [date = "", year, month, day] = DATE.exec(text) ?? [];
  const midnight = date ? Date.UTC(Number(year), Number(month) - 1, Number(day)) : 0;
  const exists = !date || new Date(midnight).getUTCMonth() === Number(month) - 1;
  const time = midnight + (date === text ? 0 : sinceMidnight(text.slice(date.length)));
  if (exists && Number.isFinite(time)) return time;
  const remedy = "Write it as in 2024-02-01 15:40, or as seconds since 1970.";
  throw invalid(`The time ${quote(text)} is not valid, or could mean two days.`, place, remedy);
}
