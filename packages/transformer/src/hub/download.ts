// @huggingface/hub (2.17) is not used: its cache download neither resumes nor checks the content,
// and it prints.
import { createHash } from "node:crypto";
import { constants, type FileHandle, mkdir, open, rename, rm, stat } from "node:fs/promises";
import { dirname } from "node:path";
import { GlossaError } from "@glossa/core";
import { sizeOf } from "./cache.js";
import type { Connection } from "./environment.js";
import type { RemoteFile } from "./listing.js";
import type { Repository } from "./repository.js";
import { badResponse, receive, unreachable } from "./request.js";

interface Download {
  connection: Connection;
  repository: Repository;
  commit: string;
  file: RemoteFile;
  /** Called with how much of the file is on disk. */
  onBytes: (bytes: number) => void;
}

const MOST_RECONNECTIONS = 20;

/**
 * Writes go to their own positions, never to the end. So processes that fetch one file at once
 * write the same bytes to the same places, and need no lock that a crash could leave behind.
 */
async function fill(handle: FileHandle, download: Download, start: number): Promise<void> {
  const { connection, repository, commit, file } = download;
  const path = `/${repository.name}/resolve/${commit}/${file.name}`;
  const seconds = connection.downloadSeconds;
  for (let held = start, reconnections = 0; held < file.size; reconnections++) {
    const from = held;
    try {
      for await (const piece of receive(connection, { repository, path, seconds, from })) {
        const { position, bytes } = piece;
        if (position + bytes.length > file.size) {
          throw badResponse(repository, `has more of ${file.name} than its stated size`);
        }
        for (let done = 0; done < bytes.length; ) {
          done += (await handle.write(bytes, done, undefined, position + done)).bytesWritten;
        }
        held = Math.max(held, position + bytes.length);
        download.onBytes(held);
      }
      if (held < file.size) throw unreachable(connection, repository, `${file.name} broke off`);
    } catch (thrown) {
      const dropped = thrown instanceof GlossaError && thrown.code === "HUB_UNREACHABLE";
      if (!dropped || held === from || reconnections === MOST_RECONNECTIONS) throw thrown;
    }
  }
}

async function matches(handle: FileHandle, { hash, size }: RemoteFile): Promise<boolean> {
  const digest =
    hash.length === 64 ? createHash("sha256") : createHash("sha1").update(`blob ${size}\0`);
  const block = Buffer.allocUnsafe(2 ** 20);
  for (let position = 0; ; ) {
    const { bytesRead } = await handle.read(block, 0, block.length, position);
    if (bytesRead === 0) return digest.digest("hex") === hash;
    digest.update(block.subarray(0, bytesRead));
    position += bytesRead;
  }
}

/** Fetches a file to `blob`, which appears only once it is whole and matches its hash. */
export async function downloadBlob(blob: string, download: Download): Promise<void> {
  const { file, repository } = download;
  // Not Python's name for it: older releases append to theirs, under a lock that Node cannot take.
  const partial = `${blob}.glossa.incomplete`;
  const isDone = async () => (await sizeOf(blob)) === file.size;
  await mkdir(dirname(blob), { recursive: true });
  // A second try starts afresh, in case what was kept from an earlier run is what is wrong.
  for (let tries = 0; tries < 2 && !(await isDone()); tries++) {
    const handle = await open(partial, constants.O_RDWR | constants.O_CREAT);
    let sound: boolean;
    let inode: number;
    try {
      const { size, ino } = await handle.stat();
      inode = ino;
      await fill(handle, download, size);
      await handle.sync();
      sound = await matches(handle, file);
    } finally {
      await handle.close();
    }
    // Another process may have moved the file into place, or thrown it away and begun anew.
    if ((await stat(partial).catch(() => undefined))?.ino !== inode) continue;
    if (!sound) await rm(partial, { force: true });
    else {
      await rename(partial, blob).catch(async (thrown) => {
        if (!(await isDone())) throw thrown;
      });
    }
  }
  if (await isDone()) return;
  const problem = `The download of ${file.name} for "${repository.name}" does not match its hash.`;
  throw new GlossaError("HUB_CORRUPT_DOWNLOAD", problem, {
    remedy: "Try again, and check HF_ENDPOINT and any proxy.",
  });
}
