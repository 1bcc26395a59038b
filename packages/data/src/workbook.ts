import { breathe } from "@glossa/core";
import type { Entry } from "yauzl";
import { damaged } from "./bytes.js";
import { isBomb, LIMITS } from "./limits.js";
import type { Source } from "./source.js";

/** Element names come without their namespace prefix. */
interface XmlHandler {
  open?(name: string, attributes: Record<string, string>): void;
  text?(text: string): void;
  close?(name: string): void;
}

/** The zip of XML parts that an xlsx file is (ECMA-376 part 2). */
export interface Workbook {
  /** Feeds a part to the handler, pausing after each chunk. */
  scan(part: string, handler: XmlHandler): AsyncGenerator<void>;
  read(part: string, handler: XmlHandler): Promise<void>;
  has(part: string): boolean;
}

const local = (name: string) => name.slice(name.indexOf(":") + 1);

export async function openWorkbook(content: Buffer, source: Source): Promise<Workbook> {
  const [{ default: yauzl }, { SaxesParser }] = await Promise.all([
    import("yauzl"),
    import("saxes"),
  ]);
  const entries = new Map<string, Entry>();
  const fail = (thrown: unknown): never => {
    throw damaged(source, "workbook", thrown);
  };
  const zip = await yauzl.fromBufferPromise(content).catch(fail);
  if (zip.entryCount > LIMITS.columns) throw source.tooLarge("The zip", LIMITS.columns, "parts");
  try {
    for await (const entry of zip.eachEntry()) entries.set(entry.fileName.toLowerCase(), entry);
  } catch (thrown) {
    fail(thrown);
  }

  async function* scan(part: string, handler: XmlHandler): AsyncGenerator<void> {
    try {
      const entry = entries.get(part.toLowerCase());
      if (!entry) throw new Error(`it lacks ${part}`);
      // yauzl holds an entry to its declared size, so the declaration can be judged up front.
      if (isBomb(entry.compressedSize, entry.uncompressedSize)) {
        throw source.tooLarge(`The expansion of ${part}`, LIMITS.expansion, "to 1");
      }
      if (entry.uncompressedSize > LIMITS.block) throw source.tooLarge(part, LIMITS.block, "bytes");
      const parser = new SaxesParser();
      let depth = 0;
      let sinceTag = 0;
      parser.on("opentag", ({ name, attributes }) => {
        sinceTag = 0;
        if (++depth > LIMITS.nesting) throw source.tooLarge("The XML", LIMITS.nesting, "levels");
        handler.open?.(local(name), attributes);
      });
      parser.on("closetag", ({ name }) => {
        depth--;
        handler.close?.(local(name));
      });
      parser.on("text", (text) => handler.text?.(text));
      parser.on("cdata", (text) => handler.text?.(text));
      const stream = await zip.openReadStreamPromise(entry);
      source.defer(() => stream.destroy());
      const decoder = new TextDecoder();
      for await (const chunk of stream) {
        sinceTag += chunk.length;
        if (sinceTag > LIMITS.row) throw source.tooLarge("A cell", LIMITS.row, "bytes");
        parser.write(decoder.decode(chunk, { stream: true }));
        await breathe(source.request.signal);
        yield;
      }
      parser.close();
    } catch (thrown) {
      fail(thrown);
    }
  }

  return {
    scan,
    has: (part) => entries.has(part.toLowerCase()),
    async read(part, handler) {
      for await (const _ of scan(part, handler));
    },
  };
}
