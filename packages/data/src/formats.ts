import { fstatSync } from "node:fs";
import { stat } from "node:fs/promises";
import { type Bytes, collect, openBytes, signatureOf } from "./bytes.js";
import { readCsv, sniffTable } from "./csv.js";
import { decode, looksBinary } from "./decoding.js";
import { looksLikeJson, readJson } from "./json.js";
import { looksLikeFastText, readFastText, readPlainLines } from "./lines.js";
import { Lookahead, sizeOf } from "./lookahead.js";
import { restoreSheet } from "./sheet.js";
import type { Source } from "./source.js";
import type { Table } from "./table.js";
import { looksLikeArff } from "./tables/arff-detection.js";
import { openArff } from "./tables/arff-format.js";

const SAMPLE_LINES = 200;
const SAMPLE_CHARACTERS = 2 ** 20;

const FOREIGN = [
  ["\xd0\xcf\x11\xe0", "an xls or password-protected workbook", "Save it as plain xlsx or CSV."],
  ["%PDF-", "a PDF", "Export the data as CSV."],
  ["ARROW1", "an Arrow file", "Save it as Parquet."],
  ["SQLite f", "a SQLite database", "Export the table as CSV."],
  ["BZh91AY", "bzip2 data", "Unpack it first."],
  ["\xfd7zXZ", "xz data", "Unpack it first."],
  ["\x28\xb5\x2f\xfd", "zstd data", "Unpack it first."],
];

/** Opens any file as a table. Content decides the format; the extension only breaks ties. */
export async function openTable(source: Source): Promise<Table> {
  return restoreSheet(await openFormat(source));
}

async function openFormat(source: Source): Promise<Table> {
  const { format } = source.request;
  // A plain fstat of a pipe stays in a buffer that Node's realpathSync consults, after which imports
  // no longer follow pnpm's links. The bigint form has a buffer of its own.
  const kind = source.path === "-" ? fstatSync(0, { bigint: true }) : await stat(source.path);
  source.live = !kind.isFile() && !kind.isDirectory() && !source.labelled;
  if (format === "folders" || kind.isDirectory()) {
    return (await import("./folders.js")).readFolders(source);
  }
  const { bytes, gzipped } = await openBytes(source);
  const signature = await signatureOf(bytes);
  if (format ? format === "xlsx" : signature.startsWith("PK\x03\x04")) {
    return (await import("./xlsx.js")).readXlsx(await collect(bytes, source), source);
  }
  if (format ? format === "parquet" : signature.startsWith("PAR1\x15")) {
    const seekable = kind.isFile() && source.path !== "-" && !gzipped;
    const content = seekable ? undefined : await collect(bytes, source);
    return (await import("./parquet.js")).readParquet(content, source);
  }
  const [, foreign, remedy] = FOREIGN.find(([start]) => signature.startsWith(start)) ?? [];
  if (foreign) throw source.error("UNSUPPORTED_FORMAT", `This is ${foreign}.`, { remedy });
  return openText(bytes, source);
}

async function openText(bytes: Bytes, source: Source): Promise<Table> {
  const { format } = source.request;
  const text = new Lookahead(decode(bytes, source));
  if (format === "lines") return readPlainLines(text, source);
  if (format === "fasttext") return readFastText(text, source);

  const hasLine = (held: string) => held.trimStart().includes("\n");
  const chunks = await text.peek(
    (held) => {
      const start = held.join("");
      if (source.live && hasLine(start) && /^\s*(\{\s*"|__label__)/.test(start)) return true;
      return sizeOf(held) >= SAMPLE_CHARACTERS || start.split("\n").length > SAMPLE_LINES;
    },
    (held) => source.live && hasLine(held.join("")),
  );
  const head = chunks.join("");
  if (looksBinary(head)) {
    throw source.error("UNSUPPORTED_FORMAT", "This is binary data in no format that can be read.", {
      remedy: "Save it as CSV, JSON Lines, xlsx or Parquet.",
    });
  }
  if (format ? format === "arff" : await looksLikeArff(text, head, source)) {
    return openArff(text, source);
  }
  if (format ? format.startsWith("json") : looksLikeJson(head)) return readJson(text, head, source);

  // Looking for ARFF may have read further.
  const all = chunks.join("").split("\n");
  const lines = (text.ended || all.length === 1 ? all : all.slice(0, -1)).slice(0, SAMPLE_LINES);
  if (!format && looksLikeFastText(lines)) return readFastText(text, source);
  const extension = /\.(\w+)$/.exec(source.path.toLowerCase().replace(/\.gz$/, ""))?.[1];
  const namedJson = !format && /^(json|jsonl|ndjson)$/.test(extension ?? "");
  if (namedJson && /^\s*[[{]/.test(head)) return readJson(text, head, source);
  const expected = format !== undefined || /^(csv|tsv|tab)$/.test(extension ?? "");
  const complete = text.ended && all.length <= SAMPLE_LINES;
  const reading = await sniffTable({ lines, complete }, source, expected);
  if (namedJson && !reading?.layout.roles) return readJson(text, head, source);
  return reading ? readCsv(text, reading, source) : readPlainLines(text, source);
}
