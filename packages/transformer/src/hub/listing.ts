import { option } from "@glossa/core";
import * as v from "valibot";
import type { Connection } from "./environment.js";
import { COMMIT, type Repository } from "./repository.js";
import { badResponse, headersOf, receive } from "./request.js";

export interface RemoteFile {
  name: string;
  size: number;
  /** The SHA-256 of a large file, or Git's SHA-1 of a small one. It names the blob in the cache. */
  hash: string;
}

interface Listing {
  commit: string;
  /** Some mirrors list only names; `describeFile` then gives the rest. */
  files: Map<string, RemoteFile | undefined>;
}

const MOST_BYTES = 32 * 2 ** 20;
const size = option.wholeNumber(0);
const sha1 = v.pipe(v.string(), v.regex(COMMIT));
const sha256 = v.pipe(v.string(), v.regex(/^[0-9a-f]{64}$/));
const rfilename = v.string();
const schema = v.pipe(
  v.string(),
  v.parseJson(),
  v.object({
    sha: sha1,
    siblings: v.array(
      v.union([
        v.object({ rfilename, lfs: v.object({ size, sha256 }) }),
        v.object({ rfilename, size, blobId: sha1, lfs: v.nullish(v.never()) }),
        v.object({ rfilename }),
      ]),
    ),
  }),
);

/** The commit that a revision stands for now, and its files. */
export async function fetchListing(connection: Connection, repository: Repository) {
  const revision = encodeURIComponent(repository.revision);
  const path = `/api/models/${repository.name}/revision/${revision}?blobs=true`;
  const request = { repository, path, seconds: connection.listingSeconds };
  const pieces: Uint8Array[] = [];
  for await (const { position, bytes } of receive(connection, request)) {
    if (position > MOST_BYTES) throw badResponse(repository, "is longer than 32 MiB");
    pieces.push(bytes);
  }
  const parsed = v.safeParse(schema, Buffer.concat(pieces).toString());
  if (!parsed.success) throw badResponse(repository, "is not a list of files");
  const listing: Listing = { commit: parsed.output.sha, files: new Map() };
  for (const file of parsed.output.siblings) {
    const name = file.rfilename;
    let described: RemoteFile | undefined;
    if ("blobId" in file) described = { name, size: file.size, hash: file.blobId };
    else if ("lfs" in file) described = { name, size: file.lfs.size, hash: file.lfs.sha256 };
    listing.files.set(name, described);
  }
  return listing;
}

const describedSchema = v.object({ name: rfilename, size, hash: v.union([sha1, sha256]) });

/** A file's size and hash, from the headers of its download. */
export async function describeFile(
  connection: Connection,
  repository: Repository,
  commit: string,
  name: string,
): Promise<RemoteFile> {
  const path = `/${repository.name}/resolve/${commit}/${name}`;
  const headers = await headersOf(connection, {
    repository,
    path,
    seconds: connection.listingSeconds,
  });
  const parsed = v.safeParse(describedSchema, {
    name,
    size: Number(headers.get("x-linked-size") ?? headers.get("content-length") ?? Number.NaN),
    hash: (headers.get("x-linked-etag") ?? headers.get("etag"))?.replace(/^W\/|"/g, ""),
  });
  if (parsed.success) return parsed.output;
  throw badResponse(repository, `gives no size and hash for ${name}`);
}
