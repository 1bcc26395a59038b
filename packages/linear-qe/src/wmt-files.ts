// The layout of the WMT shared tasks: files that share a prefix, with a segment on each line.
import { existsSync } from "node:fs";
import { breathe, GlossaError } from "@glossa/core";
import { readLines } from "@glossa/data";
import { checkSegment, type LabelledSegment } from "./segment.js";

type Parser = (items: string[]) => unknown;

/** What is no number stays as it is, for the check of the segment to name. */
export const toNumber = (item: string) =>
  item !== "" && Number.isFinite(Number(item.replace(",", ".")))
    ? Number(item.replace(",", "."))
    : item;
export const itemsOf = (line: string) => line.split(/[^\S\ufeff]+/).filter(Boolean);

const TAGS = new Map([
  ["0", "OK"],
  ["1", "BAD"],
]);
const words: Parser = (items) => items;
const numbers: Parser = (items) => items.map(toNumber);
export const parseTags: Parser = (items) =>
  items.map((item) => TAGS.get(item) ?? item.toUpperCase());
const links: Parser = (items) =>
  items.map((item) => (/^\d+-\d+$/.test(item) ? item.split("-").map(Number) : item));

type Layout = [field: keyof LabelledSegment, extensions: string[], parse: Parser][];

const INPUTS: Layout = [
  ["source", ["src"], words],
  ["target", ["mt"], words],
  ["alignments", ["src-mt.alignments", "alignments", "align"], links],
  ["sourcePos", ["src.pos"], words],
  ["targetPos", ["mt.pos"], words],
  ["heads", ["mt.heads"], numbers],
  ["relations", ["mt.relations"], words],
  ["ngramLeft", ["mt.ngram-left"], numbers],
  ["ngramRight", ["mt.ngram-right"], numbers],
  ["backoff", ["mt.backoff"], numbers],
  ["wordProbabilities", ["mt.probabilities"], numbers],
  ["stacked", ["mt.stacked"], (items) => items.map((item) => item.split("|").map(toNumber))],
];
const LABELS: Layout = [
  ["postEdit", ["pe"], words],
  ["tags", ["tags"], parseTags],
  ["sourceTags", ["source_tags"], parseTags],
  ["hter", ["hter"], (items) => (items.length > 0 ? toNumber(items.join(" ")) : undefined)],
];

const fileOf = (prefix: string, extensions: string[]) =>
  extensions.flatMap((own) => [`${prefix}.${own}`, `${prefix}.${own}.gz`]).find(existsSync);

/** The prefix that a path stands for, if any. `dev.src` and `dev.mt` stand for `dev`. */
export function prefixOf(path: string): string | undefined {
  return [path, path.replace(/\.(src|mt)?(\.gz)?$/, "")].find((own) => fileOf(own, ["src", "mt"]));
}

export async function readWmt(
  prefix: string,
  labelled: boolean,
  signal?: AbortSignal,
): Promise<LabelledSegment[]> {
  const files = [];
  for (const [field, extensions, parse] of labelled ? [...INPUTS, ...LABELS] : INPUTS) {
    const isNeeded = field === "source" || field === "target";
    const file =
      fileOf(prefix, extensions) ?? (isNeeded ? `${prefix}.${extensions[0]}` : undefined);
    if (file === undefined) continue;
    const lines: string[] = [];
    for await (const line of readLines(file)) lines.push(line);
    files.push({ field, file, parse, lines });
  }
  if (labelled && !files.some(({ field }) => field === "tags" || field === "postEdit")) {
    throw new GlossaError("FILE_NOT_FOUND", `There is neither ${prefix}.tags nor ${prefix}.pe.`, {
      remedy: "Training and evaluation need tags or post-edits.",
    });
  }
  // Blank lines at the end of a file count only if every file has them.
  const filled = (lines: string[]) => lines.findLastIndex((line) => line.trim() !== "") + 1;
  const shortest = files.reduce((a, b) => (b.lines.length < a.lines.length ? b : a));
  const count = shortest.lines.length;
  const longer = files.find(({ lines }) => filled(lines) > count);
  if (longer) {
    const [odd, usual] = filled(files[0].lines) > count ? [shortest, files[0]] : [longer, files[0]];
    const problem = `It has ${odd.lines.length} lines, but ${usual.file} has ${usual.lines.length}.`;
    const remedy = "Each file must have one line for each segment.";
    throw new GlossaError("LINE_COUNT_MISMATCH", problem, {
      file: odd.file,
      line: count + 1,
      remedy,
    });
  }
  const paths = new Map<string, string>(files.map(({ field, file }) => [field, file]));
  const segments: LabelledSegment[] = [];
  for (let at = 0; at < count; at++) {
    await breathe(signal);
    const fields = files.map(({ field, parse, lines }) => [field, parse(itemsOf(lines[at]))]);
    const refusal = (field: string, problem: string) =>
      new GlossaError("INVALID_INPUT", problem, { file: paths.get(field), line: at + 1 });
    segments.push(checkSegment(Object.fromEntries(fields), labelled, refusal));
  }
  return segments;
}
