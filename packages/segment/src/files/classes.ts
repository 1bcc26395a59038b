import { GlossaError } from "@glossa/core";
import { readLines } from "@glossa/data";

/** A class of pixels. Its place in the list is its index in label maps. */
export interface ImageClass {
  name: string;
  /** Its colour in label maps and in overlays, as `#rrggbb`. */
  color?: string;
}

/** The index of pixels that have no class. */
export const VOID = 255;

/** Data sets that list their void class call it one of these. */
export const isVoidName = (name: string) => /^_*(void|unlabell?ed|ignored?)_*$/i.test(name);

const BREAK = "[\\s,;:]+";
const COLOR = `(?:#[0-9a-f]{6}|[(\\[]?\\d{1,3}${BREAK}\\d{1,3}${BREAK}\\d{1,3}[)\\]]?)`;
const COLOR_FIRST = new RegExp(`^(?<color>${COLOR})${BREAK}(?<name>.+)$`, "i");
const COLOR_LAST = new RegExp(`^(?<name>.*?[^\\s,;:])${BREAK}(?<color>${COLOR})[\\s,;:]*$`, "i");
const INDEX_FIRST = new RegExp(`^(?<index>\\d+)${BREAK}(?<rest>\\D.*)$`);
const MAX_LINE = 300;

function parseLine(line: string): ImageClass {
  const { name = line, color } = (COLOR_FIRST.exec(line) ?? COLOR_LAST.exec(line))?.groups ?? {};
  const bare = name.replace(/^"(.*)"$/, "$1").normalize();
  if (!color) return { name: bare };
  if (color.startsWith("#")) return { name: bare, color: color.toLowerCase() };
  const bytes = color.match(/\d+/g)?.map((byte) => Number(byte).toString(16).padStart(2, "0"));
  return { name: bare, color: `#${bytes?.join("")}` };
}

/** What is wrong with the class at an index, given those before it. */
export function classFlaw(classes: readonly ImageClass[], at: number): string | undefined {
  const { name, color } = classes[at];
  const before = classes.slice(0, at);
  if (at >= VOID) return `There can be ${VOID} classes at most.`;
  if (color !== undefined && !/^#[0-9a-f]{6}$/.test(color)) {
    return `The colour of "${name}" must be #rrggbb, or three numbers from 0 to 255.`;
  }
  if (!isVoidName(name) && before.some((other) => other.name === name)) {
    return `The class "${name}" is listed twice.`;
  }
  const twin = color && before.find((other) => other.color === color);
  return twin ? `"${name}" has the colour of "${twin.name}".` : undefined;
}

/** Reads a class a line, perhaps with its colour. Blank lines and `#` comments are passed over. */
export async function readClasses(file: string): Promise<ImageClass[]> {
  const classes: ImageClass[] = [];
  let [line, isNumbered] = [0, true];
  for await (const raw of readLines(file)) {
    const refusal = (problem: string) =>
      new GlossaError("INVALID_CLASSES", problem, { file, line });
    const text = raw.trim();
    line++;
    if (text.length > MAX_LINE) throw refusal(`A line can have ${MAX_LINE} characters at most.`);
    if (text === "" || /^#(?![0-9a-f]{6}\b)/i.test(text)) continue;
    const { index, rest } = INDEX_FIRST.exec(text)?.groups ?? {};
    if (classes.length === 0)
      isNumbered = (index === "0" || index === "1") && !COLOR_FIRST.test(text);
    if (isNumbered && Number(index) === VOID) continue;
    if (isNumbered && Number(index) !== classes.length) {
      throw refusal(
        `The classes are numbered, so this one must be ${classes.length}; call an unused index void.`,
      );
    }
    classes.push(parseLine(isNumbered ? rest : text));
    const flaw = classFlaw(classes, classes.length - 1);
    if (flaw) throw refusal(flaw);
  }
  if (classes.length > 0) return classes;
  throw new GlossaError("INVALID_CLASSES", "The file names no class.", { file });
}

/** The classes after merging, and the new index of each old one; void ones keep their place. */
export function aggregateClasses(
  classes: readonly ImageClass[],
  groups: ReadonlyMap<string, readonly string[]>,
): { classes: ImageClass[]; indices: number[] } {
  const renamed = new Map<string, string>();
  for (const [group, members] of groups) {
    for (const member of members) {
      const isKnown = classes.some(({ name }) => name === member);
      if (!isKnown || renamed.has(member)) {
        const problem = `The option "aggregate" names "${member}"${isKnown ? " twice" : ", which is no class"}.`;
        const remedy = `The classes are: ${classes.map(({ name }) => name).join(", ")}.`;
        throw new GlossaError("INVALID_OPTION", problem, { remedy });
      }
      renamed.set(member, group);
    }
  }
  const merged: ImageClass[] = [];
  const indices = classes.map((own) => {
    const name = renamed.get(own.name) ?? own.name;
    const known = isVoidName(name) ? -1 : merged.findIndex((other) => other.name === name);
    return known >= 0 ? known : merged.push({ ...own, name }) - 1;
  });
  return { classes: merged, indices };
}
