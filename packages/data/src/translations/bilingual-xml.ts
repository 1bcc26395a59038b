// XLIFF 1.2 and 2.0, and TMX 1.4. No DTD or external entity is ever read.
import { GlossaError, messageOf } from "@glossa/core";
import { SaxesParser } from "saxes";
import { LIMITS } from "../limits.js";
import { quoted, type Source } from "../source.js";
import type { Translation, TranslationOptions } from "./read.js";

type Attributes = Record<string, string | undefined>;

/** Inline elements that stand for the original format's codes, whose content is no text. */
const CODES = new Set(["bpt", "ept", "it", "ph", "ut", "x", "bx", "ex", "sc", "ec"]);
/** Those that stand for something between two words, such as a variable or a line break. */
const PLACEHOLDERS = new Set(["ph", "x"]);
const MACHINE = /(^|[^a-z])(n?mt|machine)([^a-z]|$)/i;

const isLanguage = (tag: string, wanted: string) =>
  `${tag}-`
    .toLowerCase()
    .replaceAll("_", "-")
    .startsWith(`${wanted}-`.toLowerCase().replaceAll("_", "-"));

/** Gathers the units of a document from the parser's events. */
class Units {
  readonly ready: Translation[] = [];
  private readonly path: { name: string; attributes: Attributes }[] = [];
  private capture: { depth: number; text: string; codes: number } | undefined;
  private unit: Translation = { source: "", target: "", line: 0 };
  /** Machine translations that the file keeps beside its targets, by the id that they refer to. */
  private readonly proposals = new Map<string, string>();
  private variants: { language: string; text: string }[] = [];
  private sourceLanguage: string | undefined;
  private targetLanguage: string | undefined;

  constructor(
    private readonly source: Source,
    private readonly options: TranslationOptions,
  ) {
    this.sourceLanguage = options.source;
    this.targetLanguage = options.target;
  }

  open(name: string, attributes: Attributes, line: number): void {
    const { path, source, capture } = this;
    if (path.length === 0 && name !== "xliff" && name !== "tmx") {
      throw source.error("UNSUPPORTED_FORMAT", `This XML is ${quoted(name)}, not XLIFF or TMX.`, {
        line,
      });
    }
    const parent = path.at(-1)?.name ?? "";
    if (path.push({ name, attributes }) > LIMITS.nesting)
      throw source.tooLarge("The XML", LIMITS.nesting, "levels", line);
    if (capture) {
      if (name === "cp" && /^(10|0?[\da-f])?[\da-f]{1,4}$/i.test(attributes.hex ?? "")) {
        this.text(String.fromCodePoint(Number.parseInt(attributes.hex ?? "", 16)));
      }
      if (PLACEHOLDERS.has(name)) this.text(attributes["equiv-text"] ?? attributes.equiv ?? " ");
      if (CODES.has(name)) capture.codes++;
    } else if (name === "header" && attributes.srclang !== "*all*") {
      this.sourceLanguage ??= attributes.srclang;
    } else if (["trans-unit", "segment", "tu"].includes(name)) {
      this.unit = { source: "", target: "", line };
      this.variants = [];
    } else if (
      /^(tuv seg|(trans-unit|segment|alt-trans|match) (source|target))$/.test(`${parent} ${name}`)
    ) {
      this.capture = { depth: path.length, text: "", codes: 0 };
    }
  }

  text(text: string): void {
    if (this.capture?.codes === 0) this.capture.text += text;
  }

  close(): void {
    const { path, capture } = this;
    const { name, attributes } = path[path.length - 1];
    const isCaptured = capture?.depth === path.length;
    path.pop();
    if (isCaptured) this.keep(name, capture.text);
    else if (capture) capture.codes -= Number(CODES.has(name));
    else if (name === "tu") this.endVariants();
    else if (name === "trans-unit" || name === "segment") this.endUnit(attributes.id);
    if (!capture && (name === "trans-unit" || name === "unit")) this.proposals.clear();
  }

  private keep(name: string, text: string): void {
    this.capture = undefined;
    const { name: parent, attributes } = this.path[this.path.length - 1];
    if (parent === "tuv") {
      this.variants.push({ language: attributes["xml:lang"] ?? attributes.lang ?? "", text });
    } else if (parent === "trans-unit" || parent === "segment") {
      this.unit[name === "source" ? "source" : "target"] = text;
    } else if (name === "target") {
      const { type, origin, ref = "" } = attributes;
      if (MACHINE.test(`${type} ${origin} ${attributes["match-quality"]}`))
        this.proposals.set(ref.replace(/^.*[#=]/, ""), text);
    }
  }

  private endUnit(id = ""): void {
    const { unit, proposals } = this;
    const proposal = this.options.labelled ? (proposals.get(id) ?? proposals.get("")) : undefined;
    const isEdited = proposal !== undefined && unit.target !== "";
    this.ready.push(isEdited ? { ...unit, target: proposal, postEdit: unit.target } : unit);
  }

  private endVariants(): void {
    const { variants, source, unit } = this;
    const from = this.sourceLanguage ?? variants[0]?.language ?? "";
    const original =
      variants.find(({ language }) => isLanguage(language, from)) ??
      variants.find(({ language }) => isLanguage(from, language));
    const others = variants.filter((variant) => variant !== original);
    const languages = `Its languages are ${quoted(...variants.map(({ language }) => language))}.`;
    const to = this.targetLanguage;
    if (
      to === undefined &&
      new Set(others.map(({ language }) => language.toLowerCase())).size > 1
    ) {
      const remedy = `${languages} Choose with the option "source" and the option "target".`;
      throw source.error("LANGUAGE_UNCLEAR", "The unit has several target languages.", {
        line: unit.line,
        remedy,
      });
    }
    const translated = others.find(({ language }) => to === undefined || isLanguage(language, to));
    if (!original || !translated) {
      source.warn(
        "LANGUAGE_MISSING",
        `A unit lacks a source or a target, which is taken as empty. ${languages}`,
        unit.line,
      );
    }
    this.ready.push({ ...unit, source: original?.text ?? "", target: translated?.text ?? "" });
  }
}

export async function* readBilingualXml(
  text: AsyncIterable<string>,
  source: Source,
  options: TranslationOptions,
): AsyncGenerator<Translation> {
  const units = new Units(source, options);
  const parser = new SaxesParser();
  let sinceTag = 0;
  parser.on("opentag", ({ name, attributes }) => {
    sinceTag = 0;
    units.open(name.slice(name.indexOf(":") + 1), attributes, parser.line);
  });
  parser.on("closetag", () => units.close());
  parser.on("text", (own) => units.text(own));
  parser.on("cdata", (own) => units.text(own));
  const feed = (chunk: string | null) => {
    try {
      parser.write(chunk);
    } catch (thrown) {
      if (thrown instanceof GlossaError) throw thrown;
      const cause = messageOf(thrown).replace(/^\d+:\d+: |\.$/g, "");
      throw source.error("MALFORMED_XML", `The XML is not well formed (${cause}).`, {
        line: parser.line,
      });
    }
  };
  let hasBegun = false;
  for await (const chunk of text) {
    // Blank lines before the declaration are a common slip, and mean nothing.
    const own: string = hasBegun ? chunk : chunk.replace(/^(\s+)<\?xml[^>]*>/, "$1");
    hasBegun = true;
    sinceTag += own.length;
    if (sinceTag > LIMITS.row)
      throw source.tooLarge("A text", LIMITS.row, "characters", parser.line);
    feed(own);
    yield* units.ready.splice(0);
  }
  feed(null);
  yield* units.ready;
}
