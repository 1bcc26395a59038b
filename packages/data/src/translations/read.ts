import { stat } from "node:fs/promises";
import { breathe, parseOptions } from "@glossa/core";
import * as v from "valibot";
import { openBytes } from "../bytes.js";
import { lookUp } from "../columns.js";
import { decode } from "../decoding.js";
import { openTable } from "../formats.js";
import { explain, pathOf, readOptions, textsOf } from "../reading.js";
import { quoted, type ReadOptions, Source } from "../source.js";
import { cellText, isBlank, sampleRows } from "../table.js";

/** A text and its translation. The last three come only with `labelled`, as the file has them. */
export interface Translation {
  source: string;
  target: string;
  line: number;
  postEdit?: string;
  tags?: string;
  hter?: string;
}

export interface TranslationOptions
  extends Omit<ReadOptions, "text" | "pair" | "label" | "prefer" | "onColumns"> {
  /** A table's column, by name or position from 1; or a language of a TMX file. Default: found. */
  source?: string;
  target?: string;
  /** The column of the corrected translation. Default: found from its name. */
  postEdit?: string;
  /** Also reads post-edits, tags and HTER. Default false. */
  labelled?: boolean;
}

const name = v.optional(v.string("must be a string"));
const schema = v.strictObject({
  ...v.omit(readOptions, ["text", "pair", "label", "prefer", "onColumns"]).entries,
  source: name,
  target: name,
  postEdit: name,
  labelled: v.optional(v.boolean(), false),
});

/** In order of preference. Beside a column `mt`, one named `target` holds the post-edit. */
const NAMES = {
  source: ["source", "src", "original", "source text", "source segment"],
  target: [
    "mt",
    "machine translation",
    "mt output",
    "hypothesis",
    "target",
    "tgt",
    "translation",
    "target text",
    "target segment",
  ],
  postEdit: ["post edit", "pe", "post edited", "post edition", "corrected", "target"],
  tags: ["tags"],
  hter: ["hter"],
};

async function* readTable(
  source: Source,
  options: TranslationOptions,
): AsyncGenerator<Translation> {
  const table = await openTable(source);
  const sample = await sampleRows(
    table.rows,
    source,
    (rows) => rows.length > 0 && table.columns.length > 1 && !options.labelled,
  );
  const { columns } = table;
  if (sample.length === 0) return;
  const taken = new Set<number>();
  const refusal = (problem: string, advice = "") =>
    source.error("COLUMN_NOT_FOUND", problem, {
      remedy: `The columns are ${quoted(...columns)}.${advice}`,
    });
  const roles = ["source", "target", "postEdit"] as const;
  const named = roles.map((role) => {
    const asked = options[role];
    if (asked === undefined) return undefined;
    const found = lookUp(columns, asked);
    const at = found < 0 && /^\d+$/.test(asked) ? Number(asked) - 1 : found;
    if (at < 0 || at >= columns.length) throw refusal(`There is no column ${quoted(asked)}.`);
    taken.add(at);
    return at;
  });
  const [from, to, postEdit, tags, hter] = Object.values(NAMES).map((names, role) => {
    const at =
      named[role] ??
      names.map((own) => lookUp(columns, own)).find((own) => own >= 0 && !taken.has(own));
    if (at !== undefined) taken.add(at);
    return at;
  });
  if (from === undefined || to === undefined) {
    const role = from === undefined ? "source" : "target";
    throw refusal(`No column is named as the ${role}.`, ` Name it with the option "${role}".`);
  }
  const labels = Object.entries(options.labelled ? { postEdit, tags, hter } : {});
  for await (const batch of table.rows) {
    for (const row of batch) {
      const { text, pair = "" } = textsOf(table, row, [from, to], source);
      const cells = labels.flatMap(([role, at]) => {
        const cell = at === undefined ? undefined : row.cells[at];
        return isBlank(cell) ? [] : [[role, Array.isArray(cell) ? cell.join(" ") : cellText(cell)]];
      });
      yield { source: text, target: pair, line: row.line, ...Object.fromEntries(cells) };
    }
    await breathe(options.signal);
  }
}

/** A file is judged by how it begins. A pipe can be read only once, so it is taken as a table. */
async function isXml(source: Source): Promise<boolean> {
  if (source.path === "-" || source.request.format) return false;
  if (/\.(xlf|xliff|tmx)(\.gz)?$/i.test(source.path)) return true;
  if (!(await stat(source.path)).isFile()) return false;
  for await (const chunk of (await openBytes(source)).bytes) {
    const head = chunk.toString("latin1", 0, 256).replaceAll("\0", "");
    return /^[\s\xbb\xbf\xef\xfe\xff]*<(\?xml|xliff|tmx|!DOCTYPE tmx)/.test(head);
  }
  return false;
}

/** Streams the units of an XLIFF 1.2 or 2.0 file, a TMX file or a table, in order. */
export async function* readTranslations(
  path: string | URL,
  options: TranslationOptions = {},
): AsyncGenerator<Translation> {
  const settings = parseOptions(schema, options);
  // A header is recognised by the names of a text and a label, so the two sides stand in for those.
  const names = {
    text: settings.source ?? "source",
    label: settings.target ?? "target",
    prefer: { text: "src", label: "mt" },
  };
  const source = new Source(pathOf(path), { ...settings, ...names }, false);
  try {
    if (await isXml(source)) {
      const { readBilingualXml } = await import("./bilingual-xml.js");
      yield* readBilingualXml(decode((await openBytes(source)).bytes, source), source, settings);
    } else yield* readTable(source, settings);
  } catch (thrown) {
    throw explain(thrown, source);
  } finally {
    await source.close();
  }
}
