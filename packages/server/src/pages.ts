import { readdir, readFile } from "node:fs/promises";
import { extname, join } from "node:path";
import { GlossaError, messageOf } from "@glossa/core";

const TYPES = new Map([
  [".html", "text/html; charset=utf-8"],
  [".css", "text/css; charset=utf-8"],
  [".js", "text/javascript; charset=utf-8"],
  [".svg", "image/svg+xml"],
]);

export interface Page {
  path: string;
  type: string;
  content: Buffer;
}

/** The files at the top of a folder. They are read once, so no request ever names a file. */
export async function readPages(folder: string): Promise<Page[]> {
  try {
    const pages: Page[] = [];
    for (const name of await readdir(folder)) {
      const type = TYPES.get(extname(name));
      if (!type || !/^\w[\w.-]*$/.test(name)) continue;
      const content = await readFile(join(folder, name));
      pages.push({ path: name === "index.html" ? "/" : `/${name}`, type, content });
    }
    return pages;
  } catch (cause) {
    const problem = `The pages cannot be read (${messageOf(cause)}).`;
    throw new GlossaError("FILE_UNREADABLE", problem, { file: folder, cause });
  }
}
