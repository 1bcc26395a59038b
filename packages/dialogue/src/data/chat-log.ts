// Timestamped chat logs: a message a record or a line, from any number of speakers.
import type { Dialogue } from "../dialogue.js";
import { detailsOf, roleOf, SPEAKER, TEXT, TIME, textOf } from "./messages.js";
import { asText, type FileRecord, field, invalid, quote } from "./records.js";
import { conversationsOf, keyOfName, type Post } from "./threads.js";
import { DAY } from "./times.js";

const LOG = [
  "log",
  "conversationid",
  "conversation",
  "dialogueid",
  "sessionid",
  "thread",
  "channel",
];
const STAMP = /^\s*\[?((?:[\d./-]{8,10}[T ,]+)?\d\d?:\d\d[\d:.+Z-]*(?: ?[AP]M)?)\]?\s+(?:- )?/i;
/** `<nick> text` as IRC has it, `name: text`, or a name and a tab. */
const SAYING = /^(?:<[ @+]?([^>]{1,64})>|([^\s:*=<-][^:\t]{0,63})(?::(?=\s|$)|\t))\s*(.*)$/s;
/** Joins, partings and the like. */
const NOTICE = /^\s*(===|\*\*\*|---|-!-)/;
/** 1 January 1970, as a spreadsheet counts days. */
const EPOCH_DAY = 25_569;

export function isLogRecord(value: unknown): boolean {
  if (typeof value === "string") return STAMP.test(value);
  return field(value, TEXT) !== undefined && field(value, ["role", ...SPEAKER]) !== undefined;
}

/** A line without a time continues the message above; one with a time but no speaker is a notice. */
function fromLines(records: readonly FileRecord[]): FileRecord[] {
  const messages: { value: { time: string; speaker: string; text: string }; line: number }[] = [];
  let isOpen = false;
  for (const { value, line } of records) {
    const content = asText(value).trimEnd();
    const [stamp, time] = STAMP.exec(content) ?? [];
    const [, nick, name, text] = (stamp && SAYING.exec(content.slice(stamp.length))) || [];
    if (time && text !== undefined) {
      messages.push({ value: { time, speaker: nick ?? name, text }, line });
      isOpen = true;
    } else if (stamp || NOTICE.test(content)) isOpen = false;
    else if (isOpen) messages[messages.length - 1].value.text += `\n${content}`;
  }
  return messages;
}

function postOf({ value, line }: FileRecord, file: string): Post {
  const place = { file, line };
  if (!isLogRecord(value)) throw invalid("The message lacks its speaker or its text.", place);
  const named = asText(field(value, ["role"])).trim();
  const details = detailsOf(value, place);
  const isPinned = /^(system|developer)$/i.test(named);
  if (named && !isPinned && !roleOf(named)) {
    const remedy = "The roles are user, assistant and system.";
    throw invalid(`The message has the role ${quote(named)}.`, place, remedy);
  }
  return {
    message: { role: "user", text: textOf(field(value, TEXT), place), ...details },
    role: isPinned ? "system" : roleOf(named || details.speaker),
    id: asText(field(value, ["id", "messageid"])),
    answers: [field(value, ["replyto", "inreplyto"]) ?? []].flat().map(asText).filter(Boolean),
  };
}

/** A clock without a date that jumps far back has passed midnight. */
function countDays(posts: readonly Post[]): void {
  let [days, latest] = [0, 0];
  for (const { message } of posts) {
    if (message.time === undefined || message.time >= DAY) continue;
    if (message.time < latest - DAY / 2) days++;
    latest = message.time;
    message.time += days * DAY;
  }
}

/** Fractions that, as seconds, would all fall on the first day of 1970 are a spreadsheet's days. */
function readSerialDays(posts: readonly Post[], records: readonly FileRecord[]): void {
  const days = records.map(({ value }) => Number(field(value, TIME) || Number.NaN));
  const given = days.filter(Number.isFinite);
  const areDays = given.every((day) => day > EPOCH_DAY && day < 3 * EPOCH_DAY);
  if (!areDays || given.every(Number.isInteger)) return;
  for (const [at, { message }] of posts.entries()) {
    if (Number.isFinite(days[at]))
      message.time = 1000 * Math.round((days[at] - EPOCH_DAY) * 86_400);
  }
}

/** Names that differ only in case or in Unicode form are one speaker's, spelt as at first. */
function mergeSpellings(posts: readonly Post[], assistant?: string): void {
  const spellings = new Map(assistant === undefined ? [] : [[keyOfName(assistant), assistant]]);
  for (const { message } of posts) {
    if (message.speaker === undefined) continue;
    const key = keyOfName(message.speaker);
    message.speaker = spellings.get(key) ?? message.speaker;
    spellings.set(key, message.speaker);
  }
}

/** `assistant` names the speaker whose messages are to be learnt. */
export function parseLog(
  records: readonly FileRecord[],
  file: string,
  assistant?: string,
): Dialogue[] {
  const logs = new Map<string, FileRecord[]>();
  for (const record of typeof records[0].value === "string" ? fromLines(records) : records) {
    const name = asText(field(record.value, LOG));
    const own = logs.get(name) ?? [];
    logs.set(name, own);
    own.push(record);
  }
  return [...logs].flatMap(([name, own]) => {
    const posts = own.map((record) => postOf(record, file));
    mergeSpellings(posts, assistant);
    readSerialDays(posts, own);
    countDays(posts);
    const conversations = conversationsOf(posts, assistant);
    const idOf = (at: number) => (conversations.length > 1 ? `${name}#${at + 1}` : name);
    return conversations.map((dialogue, at) => ({ id: idOf(at) || undefined, ...dialogue }));
  });
}
