// From channels to a matrix, by scales and vocabularies that are learnt from the training rows.
import { breathe } from "@glossa/core";
import { joinColumns, SparseMatrix, TfidfVectorizer } from "@glossa/linear";
import * as v from "valibot";
import type { Category, Channel } from "./channels.js";

export const coderSchema = v.variant("kind", [
  v.object({ kind: v.literal("number"), centre: v.number(), scale: v.number(), mean: v.number() }),
  v.object({ kind: v.literal("category"), names: v.array(v.nullable(v.string())) }),
  v.object({ kind: v.literal("text"), vectorizer: v.unknown() }),
]);
export type Coder = v.InferOutput<typeof coderSchema>;

const TEXT_FEATURES = 20_000;
/** In deviations. A wilder value would overflow a float32 sum. */
const FURTHEST = 1e6;
/** A value that this share of the rows has is left out of them, which keeps sparse tables sparse. */
const USUAL = 0.8;

export function scaleOf(values: readonly (number | null)[], weights: readonly number[]) {
  let [total, mean, squares, zeros] = [0, 0, 0, 0];
  for (const [row, value] of values.entries()) {
    if (value === null) continue;
    const gap = value - mean;
    total += weights[row];
    mean += gap * (weights[row] / total);
    squares += weights[row] * gap * (value - mean);
    if (value === 0) zeros++;
  }
  const scale = Math.min(Math.sqrt(squares / total), Number.MAX_VALUE) || 1;
  return { centre: zeros >= USUAL * values.length ? 0 : mean, scale, mean };
}

function namesOf(values: readonly (Category | null)[]): (string | null)[] {
  const counts = new Map<string | null, number>();
  for (const value of values) {
    if (!Array.isArray(value)) counts.set(value, (counts.get(value) ?? 0) + 1);
    else for (const [name] of value) counts.set(name, 0);
  }
  return [...counts].filter(([, count]) => count < USUAL * values.length).map(([name]) => name);
}

export async function fitCoders(
  channels: readonly Channel[],
  weights: readonly number[],
  signal?: AbortSignal,
): Promise<Coder[]> {
  const coders: Coder[] = [];
  for (const { kind, values } of channels) {
    await breathe(signal);
    if (kind === "number") coders.push({ kind, ...scaleOf(values, weights) });
    else if (kind === "category") coders.push({ kind, names: namesOf(values) });
    else {
      const { vectorizer } = await TfidfVectorizer.fit(values, {
        maxFeatures: TEXT_FEATURES,
        signal,
      });
      coders.push({ kind, vectorizer: vectorizer.toJSON() });
    }
  }
  return coders;
}

const vectorizers = new WeakMap<Coder, TfidfVectorizer>();

function matrixOf(coder: Coder, channel: Channel): SparseMatrix {
  if (coder.kind === "text") {
    const vectorizer = vectorizers.get(coder) ?? TfidfVectorizer.fromJSON(coder.vectorizer);
    vectorizers.set(coder, vectorizer);
    return vectorizer.transform(channel.values as string[]);
  }
  const offsets = new Int32Array(channel.values.length + 1);
  const [indices, values]: number[][] = [[], []];
  const put = (column: number | undefined, value: number) => {
    if (column === undefined || value === 0) return;
    indices.push(column);
    values.push(value);
  };
  const places = new Map(
    coder.kind === "category" ? coder.names.map((name, at) => [name, at]) : [],
  );
  for (let row = 0; row < channel.values.length; row++) {
    const value = channel.values[row];
    if (coder.kind === "number") {
      // A missing number is the mean, and is marked in a second column.
      const scaled = (Number(value ?? coder.mean) - coder.centre) / coder.scale;
      put(0, Math.max(-FURTHEST, Math.min(FURTHEST, scaled || 0)));
      put(1, Number(value === null));
    } else if (!Array.isArray(value)) put(places.get(value as string | null), 1);
    else for (const [name, share] of value) put(places.get(name), share);
    offsets[row + 1] = values.length;
  }
  const columns = coder.kind === "number" ? 2 : places.size;
  return new SparseMatrix({
    columns,
    offsets,
    indices: Int32Array.from(indices),
    values: Float32Array.from(values),
  });
}

export async function encode(
  coders: readonly Coder[],
  channels: readonly Channel[],
  signal?: AbortSignal,
): Promise<SparseMatrix> {
  const parts: SparseMatrix[] = [];
  for (const [at, coder] of coders.entries()) {
    await breathe(signal);
    parts.push(matrixOf(coder, channels[at]));
  }
  return joinColumns(parts);
}
