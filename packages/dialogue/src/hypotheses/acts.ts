// Dialogue acts and their notation: inform(food="thai")&request(area)&bye()

import { GlossaError } from "@glossa/core";

export interface DialogueAct {
  /** Such as `inform` or `request`. */
  type: string;
  slot?: string;
  value?: string;
  /** Stands in for the value in an abstract act; written `<FOOD>`. */
  placeholder?: string;
}

const NAME = /[^\s()&=,"'<>]+/y;
const PLACEHOLDER = /<[^<>]+>/y;
const DOUBLE_QUOTED = /"[^"\\]*(?:\\.[^"\\]*)*"/y;
const SINGLE_QUOTED = /'[^']*'/y;
const BARE = /[^()&=,"'<>][^()&=,"<>]*/y;
const SPACE = /\s*/y;
const LONGEST = 100_000;

function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0];
}

/** Reads acts joined by `&`. `inform(a=1, b=2)` is two acts, and an empty text none. */
export function parseActs(text: string): DialogueAct[] {
  if (typeof text !== "string" || text.length > LONGEST) {
    throw new GlossaError("INVALID_ACT", `Acts must be a string of at most ${LONGEST} characters.`);
  }
  let at = 0;
  function take(pattern: RegExp): string | undefined {
    at += matchAt(SPACE, text, at)?.length ?? 0;
    const found = matchAt(pattern, text, at);
    at += found?.length ?? 0;
    return found;
  }
  function fail(wanted: string): never {
    const found = at < text.length ? JSON.stringify(text.slice(at, at + 20)) : "the end";
    throw new GlossaError("INVALID_ACT", `Expected ${wanted} at column ${at + 1}, not ${found}.`, {
      remedy: 'Acts look like inform(food="thai")&request(area).',
    });
  }
  function filler(): Pick<DialogueAct, "value" | "placeholder"> {
    const placeholder = take(PLACEHOLDER);
    if (placeholder) return { placeholder: placeholder.slice(1, -1) };
    const quoted = take(DOUBLE_QUOTED);
    if (!quoted) {
      return { value: take(SINGLE_QUOTED)?.slice(1, -1) ?? take(BARE)?.trim() ?? fail("a value") };
    }
    try {
      return { value: JSON.parse(quoted) };
    } catch {
      at -= quoted.length;
      return fail("a string with the escapes of JSON");
    }
  }

  const acts: DialogueAct[] = [];
  if (text.trim() === "") return acts;
  do {
    const type = take(NAME) ?? fail("the type of an act");
    if (!take(/\(/y)) fail('"("');
    if (take(/\)/y)) {
      acts.push({ type });
      continue;
    }
    do {
      const slot = take(NAME);
      const filled = take(/=/y) ? filler() : undefined;
      if (!slot && !filled) fail("a slot");
      acts.push({ type, ...(slot && { slot }), ...filled });
    } while (take(/,/y));
    if (!take(/\)/y)) fail('")"');
  } while (take(/&/y));
  if (at < text.length) fail('"&"');
  return acts;
}

function written(pattern: RegExp, name: string): string {
  if (typeof name !== "string" || matchAt(pattern, name, 0) !== name) {
    throw new GlossaError("INVALID_ACT", `${JSON.stringify(name)} cannot be a name in an act.`, {
      remedy: "Leave out spaces, quotes, brackets, commas, & and =.",
    });
  }
  return name;
}

/** Writes acts so that `parseActs` gives them back. Values are always quoted. */
export function formatActs(acts: readonly DialogueAct[]): string {
  const texts = acts.map(({ type, slot, value, placeholder }) => {
    let inside = slot === undefined ? "" : written(NAME, slot);
    if (placeholder !== undefined) inside += `=${written(PLACEHOLDER, `<${placeholder}>`)}`;
    else if (value !== undefined) inside += `=${JSON.stringify(String(value))}`;
    return `${written(NAME, type)}(${inside})`;
  });
  return texts.join("&");
}
