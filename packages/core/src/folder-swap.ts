// Node cannot exchange two folders in one step, so a swap is two renames between hidden siblings:
//
//   write .NAME.glossa-TAG.new  →  NAME to .NAME.glossa-TAG.old  →  .new to NAME  →  remove .old
//
// An `.old` whose `.new` still exists marks a process that stopped between the renames, and only
// such an `.old` is ever put back. TAG names the host, the process and the time.
import * as fs from "node:fs/promises";
import { hostname } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import { setTimeout } from "node:timers/promises";
import { systemCode, unlessAbsent } from "./file-errors.js";

/** When a leftover counts as abandoned though its process is elsewhere or its id is in use. */
const ABANDONED_MILLISECONDS = 24 * 3600 * 1000;
const PAUSE_MILLISECONDS = 20;
const ATTEMPTS = 50;

interface Leftover {
  /** The path without its ending. */
  stem: string;
  ending: string;
  time: number;
  abandoned: boolean;
}

function hostTag(): string {
  return hostname().replace(/\W/g, "").slice(-24);
}

function prefixOf(target: string): string {
  return `.${basename(target)}.glossa-`;
}

function freshStem(target: string): string {
  const tag = [hostTag(), process.pid, Date.now(), crypto.randomUUID().slice(0, 8)].join("-");
  return join(dirname(target), prefixOf(target) + tag);
}

function isAbandoned(host: string, pid: number, time: number): boolean {
  if (Date.now() - time > ABANDONED_MILLISECONDS) return true;
  if (host !== hostTag()) return false;
  // A restarted container gives out the same process ids again.
  if (pid === process.pid) return time < Math.floor(performance.timeOrigin);
  try {
    process.kill(pid, 0);
    return false;
  } catch (thrown) {
    return systemCode(thrown) === "ESRCH";
  }
}

async function leftoversOf(target: string): Promise<Leftover[]> {
  const prefix = prefixOf(target);
  const names = await fs.readdir(dirname(target)).catch(() => []);
  return names.flatMap((name) => {
    const tag = name.startsWith(prefix) ? name.slice(prefix.length) : "";
    const match = /^(\w*)-(\d+)-(\d+)-[0-9a-f]{8}(\.new|\.old|\.gone)$/.exec(tag);
    if (!match) return [];
    const [, host, pid, time, ending] = match;
    const stem = join(dirname(target), name.slice(0, -ending.length));
    return { stem, ending, time: Number(time), abandoned: isAbandoned(host, +pid, +time) };
  });
}

async function exists(path: string): Promise<boolean> {
  return (await unlessAbsent(fs.lstat(path))) !== undefined;
}

function remove(path: string): Promise<void> {
  // What cannot be removed now is left for a later save.
  return fs.rm(path, { recursive: true, force: true }).catch(() => {});
}

/** Makes a folder's entries durable, where the platform can (Windows and some shares cannot). */
export async function syncFolder(folder: string): Promise<void> {
  const handle = await fs.open(folder).catch(() => undefined);
  try {
    await handle?.sync();
  } catch (thrown) {
    if (["EIO", "ENOSPC", "EDQUOT"].includes(systemCode(thrown) ?? "")) throw thrown;
  } finally {
    await handle?.close();
  }
}

/** The absolute path with all links followed, also those that lead to nothing yet. */
export async function followLinks(path: string): Promise<string> {
  const absolute = resolve(path);
  const real = await unlessAbsent(fs.realpath(absolute));
  if (real !== undefined || dirname(absolute) === absolute) return real ?? absolute;
  const parent = await followLinks(dirname(absolute));
  const link = await fs.readlink(absolute).catch(() => undefined);
  return link === undefined ? join(parent, basename(absolute)) : followLinks(resolve(parent, link));
}

/**
 * Undoes a swap that stopped halfway. Returns where the folder's content is: `target`, or the
 * hidden sibling if that cannot be moved back, as on a read-only disk.
 */
async function recoverFolder(target: string): Promise<string> {
  for (let attempt = 0; !(await exists(target)); attempt++) {
    const leftovers = await leftoversOf(target);
    const unfinished = new Set(leftovers.filter((l) => l.ending === ".new").map((l) => l.stem));
    const [previous] = leftovers
      .filter(({ stem, ending }) => ending === ".old" && unfinished.has(stem))
      .sort((a, b) => b.time - a.time);
    if (!previous) break;
    if (!previous.abandoned && attempt < ATTEMPTS) {
      await setTimeout(PAUSE_MILLISECONDS);
      continue;
    }
    const moved = await fs.rename(`${previous.stem}.old`, target).then(
      () => true,
      () => exists(target),
    );
    return moved ? target : `${previous.stem}.old`;
  }
  return target;
}

async function removeAbandoned(target: string): Promise<void> {
  for (const { stem, ending, abandoned } of await leftoversOf(target)) {
    if (!abandoned) continue;
    // Renamed first, so that a half-removed folder can never be put back.
    await fs.rename(stem + ending, `${stem}.gone`).catch(() => {});
    await remove(`${stem}.gone`);
  }
}

async function swap(stem: string, target: string): Promise<void> {
  for (let attempt = 1; ; attempt++) {
    try {
      await unlessAbsent(fs.rename(target, `${stem}.old`));
      return await fs.rename(`${stem}.new`, target);
    } catch (thrown) {
      if (await exists(target)) await remove(`${stem}.old`);
      else await unlessAbsent(fs.rename(`${stem}.old`, target));
      // Another save got in between, or a virus scanner on Windows has a file open.
      const passing = ["ENOTEMPTY", "EEXIST", "EPERM", "EBUSY"].includes(systemCode(thrown) ?? "");
      if (!passing || attempt === ATTEMPTS) throw thrown;
      await setTimeout(PAUSE_MILLISECONDS);
    }
  }
}

/** Replaces `target`, which `recoverFolder` has seen to, by a folder that `fill` writes. */
export async function replaceFolder(
  target: string,
  fill: (staging: string) => Promise<void>,
): Promise<void> {
  await fs.mkdir(dirname(target), { recursive: true });
  await removeAbandoned(target);
  const stem = freshStem(target);
  try {
    await fs.mkdir(`${stem}.new`);
    const previous = await unlessAbsent(fs.stat(target));
    // A private folder stays private. Some file systems have no modes to set.
    if (previous) await fs.chmod(`${stem}.new`, previous.mode | 0o700).catch(() => {});
    await fill(`${stem}.new`);
    await swap(stem, target);
  } catch (thrown) {
    if (!(await exists(`${stem}.old`))) await remove(`${stem}.new`);
    throw thrown;
  }
  await syncFolder(dirname(target));
  await remove(`${stem}.old`);
}

/** Runs `read` on a folder's content, and again if it failed because a swap came in between. */
export async function readBetweenSwaps<Result>(
  target: string,
  read: (folder: string) => Promise<Result>,
): Promise<Result> {
  const identity = async (folder: string) => {
    const status = await unlessAbsent(fs.stat(folder));
    return status && `${status.ino} ${status.ctimeMs}`;
  };
  for (let attempt = 1; ; attempt++) {
    const folder = await recoverFolder(target);
    const before = await identity(folder);
    try {
      return await read(folder);
    } catch (thrown) {
      const unchanged = before === (await identity(await recoverFolder(target)));
      if (unchanged || attempt === ATTEMPTS) throw thrown;
    }
  }
}
