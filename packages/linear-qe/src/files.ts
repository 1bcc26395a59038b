import { statSync } from "node:fs";
import { GlossaError, parseOptions } from "@glossa/core";
import { readTranslations, type Translation, type TranslationOptions } from "@glossa/data";
import * as v from "valibot";
import { checkSegment, type LabelledSegment } from "./segment.js";
import { itemsOf, parseTags, prefixOf, readWmt, toNumber } from "./wmt-files.js";

/** With `labelled`, tags, post-edits and HTER are read too. Without, their files are never opened. */
export interface SegmentFileOptions extends TranslationOptions {
  /** A later version of the same table, XLIFF or TMX file, whose targets are the post-edits. */
  postEdits?: string;
}

// The other options are checked by the reader that they go to.
const schema = v.looseObject({
  labelled: v.optional(v.boolean(), false),
  postEdits: v.optional(v.string()),
});

/** Pairs units by their source text; copies of one are paired in order. */
async function postEditsIn(file: string, options: TranslationOptions) {
  const targets = new Map<string, string[]>();
  for await (const { source, target } of readTranslations(file, { ...options, labelled: false })) {
    const own = targets.get(source) ?? [];
    own.push(target);
    targets.set(source, own);
  }
  return (source: string) => targets.get(source)?.shift() || undefined;
}

function segmentOf({ source, target, postEdit, tags, hter }: Translation) {
  // Tags can only have been given to words that spaces separate.
  const split = (text?: string) =>
    tags === undefined || text === undefined ? text : itemsOf(text);
  return {
    source: split(source),
    target: split(target),
    ...(postEdit !== undefined && { postEdit: split(postEdit) }),
    ...(tags !== undefined && { tags: parseTags(itemsOf(tags)) }),
    ...(hter !== undefined && { hter: toNumber(hter) }),
  };
}

/**
 * Streams the segments of a WMT prefix, a table, or an XLIFF or TMX file. With `labelled`, units
 * that have neither tags nor a post-edit are left out, with a warning.
 */
export async function* readSegments(
  path: string,
  options: SegmentFileOptions = {},
): AsyncGenerator<LabelledSegment> {
  const { labelled } = parseOptions(schema, options);
  const { postEdits, ...reading } = options;
  const isFile = statSync(path, { throwIfNoEntry: false, bigint: true })?.isFile();
  const prefix = isFile && !/\.(src|mt)(\.gz)?$/.test(path) ? undefined : prefixOf(path);
  if (prefix !== undefined) {
    const given = (
      ["postEdits", "source", "target", "postEdit", "format", "encoding", "sheet"] as const
    ).find((name) => options[name] !== undefined);
    if (given)
      throw new GlossaError("INVALID_OPTION", `The option "${given}" is not for the WMT layout.`);
    return yield* await readWmt(prefix, labelled, options.signal);
  }
  const file = path === "-" ? "standard input" : path;
  const editOf =
    labelled && postEdits !== undefined ? await postEditsIn(postEdits, reading) : undefined;
  let [kept, skipped] = [0, 0];
  for await (const unit of readTranslations(path, { ...reading, labelled: labelled && !editOf })) {
    const postEdit = editOf ? editOf(unit.source) : unit.postEdit;
    if (labelled && postEdit === undefined && unit.tags === undefined) {
      skipped++;
      continue;
    }
    const segment = segmentOf({ ...unit, postEdit });
    const refusal = (_: string, problem: string) =>
      new GlossaError("INVALID_INPUT", problem, { file, line: unit.line });
    checkSegment(segment, labelled, refusal);
    kept++;
    yield segment as LabelledSegment;
  }
  if (labelled && kept === 0) {
    throw new GlossaError("NO_EXAMPLES", "No segment has tags or a post-edit.", {
      file,
      remedy: 'Add a column "post_edit", or give the corrected file with the option "postEdits".',
    });
  }
  if (skipped === 0) return;
  const message = `${file}: ${skipped} of ${kept + skipped} segments have neither tags nor a post-edit, and are left out.`;
  options.onWarning?.({ code: "SEGMENTS_SKIPPED", message });
}
