import { breathe, type FolderKey, GlossaError, type Supervision } from "@glossa/core";
import type { DeviceOptions } from "@glossa/tensors";
import type { SentenceEncoder } from "@glossa/transformer";
import type { Embedder, TrainSettings } from "./options.js";
import { concatenate, normalize } from "./vectors.js";

/** Copies of unit length, once they are known to be `count` vectors of one width. */
export function checkedVectors(
  vectors: readonly ArrayLike<number>[],
  count: number,
): Float32Array[] {
  if (vectors?.length !== count) {
    throw new GlossaError(
      "INVALID_INPUT",
      `There are ${vectors?.length} embeddings for ${count} texts.`,
    );
  }
  return Array.from(vectors, (given, at) => {
    const isList = Array.isArray(given) ? given.every(Number.isFinite) : ArrayBuffer.isView(given);
    const vector = new Float32Array(isList ? given : []);
    const refusal = (problem: string) =>
      new GlossaError("INVALID_INPUT", `The embedding at index ${at} ${problem}.`);
    if (vector.length === 0 || !vector.every(Number.isFinite)) {
      throw refusal("is not a list of finite numbers");
    }
    if (vector.length !== vectors[0].length) {
      throw refusal(`has ${vector.length} values, but the first has ${vectors[0].length}`);
    }
    return normalize(vector);
  });
}

const hasFiles = (embedder: Embedder): embedder is SentenceEncoder =>
  typeof (embedder as SentenceEncoder).files === "function";

/** Any number of embedders as one, with their vectors side by side. */
export class Encoders {
  private readonly embedders: Embedder[] = [];
  private readonly owned: SentenceEncoder[] = [];
  private users = 1;

  /** Loads those that are given by name. */
  static async open(
    wanted: readonly (string | Embedder)[],
    options: DeviceOptions & Supervision,
    key?: FolderKey,
  ): Promise<Encoders> {
    const { device, threads, precision, signal, onProgress, onWarning } = options;
    const loading = { device, threads, precision, signal, onProgress, onWarning, passphrase: key };
    const encoders = new Encoders();
    try {
      for (const each of wanted) {
        if (typeof each !== "string") {
          encoders.embedders.push(each);
          continue;
        }
        const { SentenceEncoder } = await import("@glossa/transformer");
        const encoder = await SentenceEncoder.load(each, loading);
        encoders.owned.push(encoder);
        encoders.embedders.push(encoder);
      }
      return encoders;
    } catch (error) {
      encoders.release();
      throw error;
    }
  }

  /** If the default encoder is wanted and cannot be had: a warning, and none. */
  static async forTraining(settings: TrainSettings): Promise<Encoders> {
    const { encoder, embeddings } = settings;
    if (encoder !== undefined || embeddings) {
      return Encoders.open(encoder ? [encoder].flat() : [], settings);
    }
    const { defaultEncoder } = await import("@glossa/transformer");
    return Encoders.open([defaultEncoder()], settings).catch((error) => {
      const isUnavailable = error instanceof GlossaError && error.code.startsWith("HUB_");
      if (process.env.GLOSSA_ENCODER || !isUnavailable) throw error;
      const message = `Going on without an encoder, by latent semantic analysis. ${error.message}`;
      settings.onWarning?.({ code: "ENCODER_UNAVAILABLE", message });
      return new Encoders();
    });
  }

  get isEmpty(): boolean {
    return this.embedders.length === 0;
  }

  /** Vectors of unit length, to which each embedder adds as much. */
  async embed(texts: readonly string[], supervision: Supervision): Promise<Float32Array[]> {
    const parts: Float32Array[][] = [];
    for (const embedder of this.embedders) {
      await breathe(supervision.signal);
      parts.push(checkedVectors(await embedder.embed(texts, supervision), texts.length));
    }
    return texts.map((_, at) => normalize(concatenate(parts.map((part) => part[at]))));
  }

  /** The files of each, or nothing for an embedder of the caller's own making. */
  files(): Promise<(Map<string, Uint8Array> | undefined)[]> {
    return Promise.all(this.embedders.map((each) => (hasFiles(each) ? each.files() : undefined)));
  }

  /** For one more model, which must release them too. */
  share(): Encoders {
    this.users++;
    return this;
  }

  release(): void {
    if (--this.users === 0) for (const encoder of this.owned) encoder.dispose();
  }
}
