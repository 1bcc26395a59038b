import { isUtf8 } from "node:buffer";
import { option } from "@glossa/core";
import * as v from "valibot";
import { bytesOfSpelling } from "./bytes.js";
import { replaceSchema } from "./normalizers/normalizer.js";
import { type Builders, buildStage, type Part, parseTokenizerData, partsOf } from "./part.js";
import { compilePattern } from "./pattern.js";
import { metaspaceSchema } from "./pre-tokenizer.js";

/** Takes tokens one at a time. `end` gives up whatever was held back. */
interface TokenSink {
  push(token: string): void;
  end?(): void;
}

/** An `eager` step gives out each character once it is whole, whatever bytes may follow. */
type Step = (emit: (text: string) => void, eager: boolean) => TokenSink;
export type Decoder = (emit: (text: string) => void, eager: boolean) => Required<TokenSink>;

/** What BERT's decoder closes up, in order. */
const CLEANUPS = [
  ...[".", "?", "!", ","].map((mark) => [` ${mark}`, mark]),
  [" ' ", "'"],
  [" n't", "n't"],
  [" 'm", "'m"],
  [" do not", " don't"],
  ...["'s", "'ve", "'re"].map((ending) => [` ${ending}`, ending]),
];

function eachToken(change: (token: string, isFirst: boolean) => string): Step {
  return (emit) => {
    let count = 0;
    return { push: (token) => emit(change(token, count++ === 0)) };
  };
}

const byteLevel: Step = (emit) => {
  const utf8 = new TextDecoder("utf-8", { ignoreBOM: true });
  return {
    push: (token) => emit(utf8.decode(bytesOfSpelling(token), { stream: true })),
    end: () => emit(utf8.decode()),
  };
};

/** As in `tokenizers`, a run of bytes that is not UTF-8 gives U+FFFD for each of them. */
const byteFallback: Step = (emit, eager) => {
  let bytes: number[] = [];
  const end = () => {
    if (bytes.length === 0) return;
    const run = Buffer.from(bytes);
    if (isUtf8(run)) emit(run.toString());
    else for (const _ of bytes) emit("\ufffd");
    bytes = [];
  };
  const push = (token: string) => {
    if (/^<0x[\dA-Fa-f]{2}>$/.test(token)) {
      bytes.push(Number(token.slice(1, -1)));
      if (eager && bytes.length <= 4 && isUtf8(Buffer.from(bytes))) end();
    } else {
      end();
      emit(token);
    }
  };
  return { push, end };
};

/** Takes up to `start` and `stop` copies of a character off the ends of all that is pushed. */
function stripping(content: string, start: number, stop: number): Step {
  return (emit) => {
    let left = start;
    let held = "";
    const push = (fragment: string) => {
      let text = held + fragment;
      for (; left > 0 && text.startsWith(content); left--) text = text.slice(content.length);
      if (text !== "") left = 0;
      let end = text.length;
      for (let count = 0; count < stop && text.endsWith(content, end); count++)
        end -= content.length;
      held = text.slice(end);
      emit(text.slice(0, end));
    };
    return { push };
  };
}

/** Runs a step that takes whole tokens after one that has joined them all into one. */
function onWholeText(step: Step): Step {
  return (emit, eager) => {
    let text = "";
    const end = () => {
      const sink = step(emit, eager);
      sink.push(text);
      sink.end?.();
    };
    return {
      push(fragment) {
        text += fragment;
      },
      end,
    };
  };
}

function stepOf(part: Part, file: string, isFused: boolean): Step {
  const builders: Builders<Step> = {
    WordPiece() {
      const schema = v.object({
        prefix: v.optional(v.string(), "##"),
        cleanup: v.optional(v.boolean(), true),
      });
      const { prefix, cleanup } = parseTokenizerData(schema, part, file);
      return eachToken((token, isFirst) => {
        const continues = token.startsWith(prefix);
        const text = isFirst ? token : continues ? token.slice(prefix.length) : ` ${token}`;
        if (!cleanup || !/ (?:[.?!,']|n't|do not)/.test(text)) return text;
        return CLEANUPS.reduce((clean, [from, to]) => clean.replaceAll(from, to), text);
      });
    },
    Metaspace() {
      const { replacement, scheme } = parseTokenizerData(metaspaceSchema, part, file);
      return eachToken((token, isFirst) =>
        token.replaceAll(replacement, isFirst && scheme !== "never" ? "" : " "),
      );
    },
    BPEDecoder() {
      const { suffix } = parseTokenizerData(v.object({ suffix: v.string() }), part, file);
      return (emit) => {
        let held: string | undefined;
        const push = (token: string) => {
          if (held !== undefined) emit(held.replaceAll(suffix, " "));
          held = token;
        };
        return { push, end: () => emit(held?.replaceAll(suffix, "") ?? "") };
      };
    },
    Replace() {
      const { pattern, content } = parseTokenizerData(replaceSchema, part, file);
      const compiled = compilePattern(pattern, file);
      return eachToken((token) => token.replace(compiled, () => content));
    },
    Strip() {
      const count = option.wholeNumber(0);
      const schema = v.object({
        content: v.pipe(v.string(), v.nonEmpty("must be a character")),
        start: count,
        stop: count,
      });
      const { content, start, stop } = parseTokenizerData(schema, part, file);
      const step = stripping(content, start, stop);
      return isFused ? step : (emit, eager) => ({ push: (token) => step(emit, eager).push(token) });
    },
    ByteLevel: () => byteLevel,
    ByteFallback: () => byteFallback,
    Fuse: () => (emit) => ({ push: emit }),
  };
  const step = buildStage("decoder", builders, part, file);
  return isFused && part.type !== "Strip" && part.type !== "Fuse" ? onWholeText(step) : step;
}

export function buildDecoder(part: Part | null | undefined, file: string): Decoder {
  const parts = partsOf(part, "decoders", file);
  const fusing = parts.findIndex(({ type }) => type === "Fuse" || type === "ByteLevel");
  const steps = parts.map((one, at) => stepOf(one, file, fusing >= 0 && at > fusing));
  if (!part) steps.push(eachToken((token, isFirst) => (isFirst ? token : ` ${token}`)));
  return (emit, eager) => {
    const sinks: TokenSink[] = [{ push: emit }];
    for (const step of steps.toReversed()) sinks.unshift(step(sinks[0].push, eager));
    const end = () => {
      for (const sink of sinks) sink.end?.();
    };
    return { push: sinks[0].push, end };
  };
}
