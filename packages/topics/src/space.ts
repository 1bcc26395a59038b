// The space in which texts are compared: the main axes of their embeddings, then those of their
// words (latent semantic analysis; Deerwester et al., 1990).
import { SparseMatrix, truncatedSvd } from "@glossa/linear";
import { addTo, concatenate, dot, isZero, normalize, type Rows, scale, zeros } from "./vectors.js";

export interface Space {
  /** The mean embedding. Empty without embeddings. */
  mean: Float32Array;
  /** `[axes, embedding]` */
  axes: Rows;
  /** `[terms, lexical axes]` */
  termVectors: Rows;
  lexicalMean: Float32Array;
  /** The share of a similarity that comes from the words. */
  lexicalShare: number;
}

/** A text's embedding, of unit length, and its TF-IDF weights. */
interface Evidence {
  embedding: Float32Array;
  weights: Map<number, number>;
}

const AXES = 96;
const LEXICAL_AXES = 48;
const LEXICAL_WEIGHT = 0.6;
const LITTLE = 0.05;
const ROWS_FOR_AXES = 2000;

/** Shrunk towards zero, so that centring leaves something of a handful of texts. */
function meanOf(rows: Rows, width: number): Float32Array {
  const sum = rows.reduce((total, row) => addTo(total, row), new Float32Array(width));
  return scale(sum, 1 / (rows.length + 4));
}

const centred = (vector: Float32Array, mean: Float32Array) =>
  isZero(vector) ? vector : normalize(addTo(vector.slice(), mean, -1));

function lexicalVector(weights: Evidence["weights"], termVectors: Rows): Float32Array {
  const sum = new Float32Array(termVectors[0]?.length ?? 0);
  for (const [term, weight] of weights) addTo(sum, termVectors[term], weight);
  return normalize(sum);
}

type Run = { seed: number; signal?: AbortSignal };

async function mainAxes(rows: Rows, width: number, run: Run): Promise<Rows> {
  if (width === 0) return [];
  const matrix = new SparseMatrix({
    columns: width,
    offsets: Int32Array.from({ length: rows.length + 1 }, (_, row) => row * width),
    indices: new Int32Array(rows.length * width).map((_, at) => at % width),
    values: concatenate(rows),
  });
  const { components, singularValues } = await truncatedSvd(matrix, {
    rank: AXES,
    iterations: 2,
    ...run,
  });
  const rank = singularValues.length;
  return Array.from(singularValues, (_, axis) =>
    new Float32Array(width).map((_, at) => components[at * rank + axis]),
  );
}

async function latentTerms(sample: readonly Evidence[], terms: number, rank: number, run: Run) {
  const offsets = new Int32Array(sample.length + 1);
  for (const [row, { weights }] of sample.entries()) offsets[row + 1] = offsets[row] + weights.size;
  const matrix = new SparseMatrix({
    columns: terms,
    offsets,
    indices: Int32Array.from(sample.flatMap(({ weights }) => [...weights.keys()])),
    values: Float32Array.from(sample.flatMap(({ weights }) => [...weights.values()])),
  });
  const { components, singularValues } = await truncatedSvd(matrix, {
    rank,
    iterations: 3,
    ...run,
  });
  const width = singularValues.length;
  return Array.from({ length: terms }, (_, at) =>
    components.subarray(at * width, (at + 1) * width),
  );
}

/** `sample` is in random order. `unread` is the share of a typical text that no encoder saw. */
export async function fitSpace(
  sample: readonly Evidence[],
  { terms, unread, ...run }: Run & { terms: number; unread: number },
): Promise<Space> {
  const embeddings = sample.map(({ embedding }) => embedding);
  const width = embeddings[0].length;
  const mean = meanOf(embeddings, width);
  const rows = embeddings.slice(0, ROWS_FOR_AXES).map((row) => centred(row, mean));
  const axes = await mainAxes(rows, width, run);
  // Where the encoder has read nearly everything, words only add noise.
  const lexicalShare = width === 0 ? 1 : unread < LITTLE ? 0 : LEXICAL_WEIGHT * unread;
  const rank = width > 0 ? LEXICAL_AXES : AXES;
  const termVectors =
    lexicalShare > 0 ? await latentTerms(sample, terms, rank, run) : zeros(terms, 0);
  const lexical = sample.map(({ weights }) => lexicalVector(weights, termVectors));
  return { mean, axes, termVectors, lexicalMean: meanOf(lexical, lexical[0].length), lexicalShare };
}

/** The part of an embedding that lies along the axes. */
function project({ axes }: Space, embedding: Float32Array): Float32Array {
  return new Float32Array(axes.length).map((_, axis) => dot(axes[axis], embedding));
}

/** A text's place, of length 1 at most: shorter the less it is like anything in the corpus. */
export function placeOf(space: Space, { embedding, weights }: Evidence): Float32Array {
  const lexical = centred(lexicalVector(weights, space.termVectors), space.lexicalMean);
  return concatenate([
    scale(project(space, centred(embedding, space.mean)), Math.sqrt(1 - space.lexicalShare)),
    scale(lexical, Math.sqrt(space.lexicalShare)),
  ]);
}

/** A word's vector, whose product with a place is a cosine between their embeddings. */
export function wordVectorOf(space: Space, embedding: Float32Array): Float32Array {
  return scale(project(space, embedding), 1 / Math.sqrt(1 - space.lexicalShare));
}
