// Dense subspaces. Each is a linear map of a text's TF-IDF words, scaled to unit length.
import { breathe, Random } from "@glossa/core";
import * as v from "valibot";
import { bestClasses } from "../learner.js";
import { decisionValues } from "../linear-model.js";
import { SparseBuilder, type SparseMatrix } from "../sparse-matrix.js";
import { truncatedSvd } from "../svd.js";
import { topK } from "../top-k.js";
import {
  type FitSettings,
  floats,
  packFloats,
  type Subspace,
  type SubspaceKind,
  unitRows,
  unpackFloats,
} from "./subspace.js";
import { fitTerms, restoreTerms, termsSchema } from "./terms.js";

const MOST_WORDS = 8000;
/** The map is learnt from a sample of this many texts. */
const MOST_TEXTS = 2000;
const NAMING_WORDS = 6;
const NEIGHBOURS = 10;
const CLUSTERING_ROUNDS = 8;

const schema = v.pipe(
  v.object({ ...termsSchema.entries, features: v.array(v.string()), map: floats }),
  v.check(
    ({ vocabulary, features, map }) =>
      Buffer.byteLength(map, "base64") === 4 * vocabulary.terms.length * features.length,
    "must have a map that fits its words",
  ),
);

/** `[rows, size]`, from a map of `[columns, size]`. */
function project(rows: SparseMatrix, weights: Float32Array): Float32Array {
  const classes = weights.length / (rows.columns || 1);
  const bias = new Float32Array(classes);
  return decisionValues({ classes, features: rows.columns, weights, bias }, rows);
}

/** `[columns, size]`: each word is the sum of the vectors of the texts that hold it. */
function pooled({ rows, columns, offsets, indices, values }: SparseMatrix, vectors: Float32Array) {
  const size = vectors.length / rows;
  const map = new Float32Array(columns * size);
  for (let row = 0; row < rows; row++) {
    for (let own = 0; own < size; own++) {
      const share = vectors[row * size + own];
      if (share === 0) continue;
      for (let at = offsets[row]; at < offsets[row + 1]; at++) {
        map[indices[at] * size + own] += share * values[at];
      }
    }
  }
  return map;
}

function restore(stored: v.InferOutput<typeof schema>): Subspace {
  const [words, map, size] = [
    restoreTerms({}, stored),
    unpackFloats(stored.map),
    stored.features.length,
  ];
  return {
    features: stored.features,
    stored,
    async transform(passages, signal) {
      const dense = project(await words.transform(passages, signal), map);
      return unitRows(
        passages.map((_, row) => dense.subarray(row * size, (row + 1) * size)),
        size,
      );
    },
  };
}

type Learn = (rows: SparseMatrix, settings: FitSettings) => Promise<Float32Array>;

/** A column is named by the words that raise it most. */
function embedding(effort: number, learn: Learn): SubspaceKind {
  return {
    effort,
    async fit(passages, settings) {
      const sample = new Random(settings.seed).shuffle([...passages]).slice(0, MOST_TEXTS);
      const columns = Math.min(settings.columns, MOST_WORDS);
      const {
        stored,
        rows,
        features: words,
      } = await fitTerms({}, sample, { ...settings, columns });
      const map = words.length > 0 ? await learn(rows, settings) : new Float32Array();
      const size = map.length / (words.length || 1);
      const features = Array.from({ length: size }, (_, own) => {
        // A word that most texts hold says little of any column.
        const telling = stored.vocabulary.frequencies.map(
          (count, word) => map[word * size + own] * Math.log((1 + sample.length) / count),
        );
        return topK(telling, NAMING_WORDS, { above: 0 })
          .map((word) => words[word])
          .join(" ");
      });
      return restore({ ...stored, features, map: packFloats(map) });
    },
    restore: (check) => restore(check(schema)),
  };
}

const latent: Learn = async (rows, { latentSize, seed, signal }) =>
  (await truncatedSvd(rows, { rank: latentSize, iterations: 2, seed, signal })).components;

/** The centres of spherical k-means (Dhillon and Modha, 2001), from the sample's first texts. */
const topics: Learn = async (rows, { latentSize, signal }) => {
  const size = Math.min(latentSize, Math.ceil(Math.sqrt(rows.rows)));
  let members: Int32Array = Int32Array.from({ length: size }, (_, at) => at);
  for (let round = 0; ; round++) {
    await breathe(signal);
    const shares = new Float32Array(rows.rows * size);
    for (const [row, topic] of members.entries()) shares[row * size + topic] = 1;
    const sums = pooled(rows, shares);
    const squares = new Float64Array(size);
    for (let at = 0; at < sums.length; at++) squares[at % size] += sums[at] ** 2;
    const centres = sums.map((sum, at) => sum && sum / Math.sqrt(squares[at % size]));
    if (round === CLUSTERING_ROUNDS) return centres;
    members = bestClasses(project(rows, centres), size);
  }
};

/** Links each text to itself and to those most like it. */
async function neighbourGraph(matrix: SparseMatrix, signal?: AbortSignal): Promise<SparseMatrix> {
  const { rows, columns, offsets, indices, values } = matrix;
  const holders = Array.from({ length: columns }, (): number[] => []);
  const graph = new SparseBuilder(rows);
  for (let row = 0; row < rows; row++) {
    for (let at = offsets[row]; at < offsets[row + 1]; at++)
      holders[indices[at]].push(row, values[at]);
  }
  for (let row = 0; row < rows; row++) {
    await breathe(signal);
    const likeness = new Float32Array(rows);
    for (let at = offsets[row]; at < offsets[row + 1]; at++) {
      const pairs = holders[indices[at]];
      for (let next = 0; next < pairs.length; next += 2) {
        likeness[pairs[next]] += values[at] * pairs[next + 1];
      }
    }
    const nearest = topK(likeness, NEIGHBOURS + 1, { above: 0 });
    for (const other of nearest) graph.push(other, 1 / nearest.length);
    graph.endRow();
  }
  return graph.build();
}

/** A spectral embedding of the graph. A text lies among the nodes, as near to each as it is alike. */
const graph: Learn = async (rows, settings) =>
  pooled(rows, await latent(await neighbourGraph(rows, settings.signal), settings));

export const embeddingKinds = {
  topics: embedding(6, topics),
  latent: embedding(12, latent),
  graph: embedding(20, graph),
};
