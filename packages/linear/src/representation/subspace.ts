import * as v from "valibot";
import { SparseBuilder, type SparseMatrix } from "../sparse-matrix.js";
import type { Passage } from "./cleaning.js";

/** A fitted family of features. */
export interface Subspace {
  /** A name for each column. */
  readonly features: readonly string[];
  /** Plain data, from which it can be restored. */
  readonly stored: unknown;
  transform(passages: readonly Passage[], signal?: AbortSignal): Promise<SparseMatrix>;
}

export interface FitSettings {
  columns: number;
  latentSize: number;
  seed: number;
  triplets?: string;
  signal?: AbortSignal;
}

/** Checks stored data against a schema. */
export type Check = <Schema extends v.GenericSchema>(schema: Schema) => v.InferOutput<Schema>;

export interface SubspaceKind {
  /** The time that it takes to fit, where counting words takes 1. */
  effort: number;
  /** `rows` is what `transform` gives, if fitting has that at hand. */
  fit(
    passages: readonly Passage[],
    settings: FitSettings,
  ): Promise<Subspace & { rows?: SparseMatrix }>;
  restore(check: Check): Subspace;
}

/** Rows of numbers as a matrix, each scaled to unit length. */
export function unitRows(rows: Iterable<ArrayLike<number>>, columns: number): SparseMatrix {
  const builder = new SparseBuilder(columns);
  for (const row of rows) {
    let squares = 0;
    for (let at = 0; at < columns; at++) squares += row[at] ** 2;
    for (let at = 0; at < columns; at++) {
      if (row[at] !== 0) builder.push(at, row[at] / Math.sqrt(squares));
    }
    builder.endRow();
  }
  return builder.build();
}

export function packFloats({ buffer, byteOffset, byteLength }: Float32Array): string {
  return Buffer.from(buffer, byteOffset, byteLength).toString("base64");
}

export function unpackFloats(text: string): Float32Array {
  const bytes = Uint8Array.from(Buffer.from(text, "base64"));
  return new Float32Array(bytes.buffer, 0, Math.floor(bytes.length / 4));
}

export const floats = v.string("must be base64");
