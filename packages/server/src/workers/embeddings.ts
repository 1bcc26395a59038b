import { existsSync } from "node:fs";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { SentenceEncoder } from "@glossa/transformer";
import type { Embeddings } from "../api/openai-routes.js";
import type { Engine, Loading } from "./protocol.js";

export interface EmbeddingOptions {
  model: string;
  format: "float" | "base64";
}

/** For `usage`. Where a hub name has led, only the encoder knows, so it is asked for its files. */
async function tokenizerOf(encoder: SentenceEncoder, folder: string, passphrase?: string) {
  const { Tokenizer } = await import("@glossa/tokenize");
  if (existsSync(join(folder, "config.json"))) return Tokenizer.load(folder, { passphrase });
  const copy = await mkdtemp(join(tmpdir(), "glossa-tokenizer-"));
  try {
    for (const [path, bytes] of await encoder.files()) {
      const [name] = /[^/]*(token|vocab|merges)[^/]*$/.exec(path) ?? [];
      if (name) await writeFile(join(copy, name), bytes);
    }
    return await Tokenizer.load(copy);
  } finally {
    await rm(copy, { recursive: true, force: true });
  }
}

const base64Of = ({ buffer, byteOffset, byteLength }: Float32Array) =>
  Buffer.from(buffer, byteOffset, byteLength).toString("base64");

export async function openEncoder(
  folder: string,
  loading: Loading & { passphrase?: string },
): Promise<Engine> {
  const { SentenceEncoder } = await import("@glossa/transformer");
  const encoder = await SentenceEncoder.load(folder, loading);
  const tokenizer = await tokenizerOf(encoder, folder, loading.passphrase);
  const { dimensions, maxLength } = encoder;
  return {
    card: { route: "embeddings", dimensions },
    async run(texts: string[], _, { signal, onWarning }) {
      const vectors = await encoder.embed(texts, { signal, onWarning });
      const tokensOf = (text: string) => tokenizer.encode(text, { maxLength }).ids.length;
      return vectors.map((vector, at) => ({ vector, tokens: tokensOf(texts[at]) }));
    },
    present(
      results: { vector: Float32Array; tokens: number }[],
      { model, format }: EmbeddingOptions,
    ): Embeddings {
      const tokens = results.reduce((sum, result) => sum + result.tokens, 0);
      const data = results.map(({ vector }, index) => ({
        object: "embedding" as const,
        index,
        embedding: format === "base64" ? base64Of(vector) : Array.from(vector),
      }));
      return {
        object: "list",
        model,
        data,
        usage: { prompt_tokens: tokens, total_tokens: tokens },
      };
    },
  };
}
