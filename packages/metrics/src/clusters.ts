import { GlossaError } from "@glossa/core";

type Cluster = string | number | null;

function entropy(keys: readonly Cluster[]): number {
  const counts = new Map<Cluster, number>();
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  let sum = 0;
  for (const count of counts.values()) sum -= (count / keys.length) * Math.log(count / keys.length);
  return sum;
}

/**
 * How far two divisions of the same rows agree, from 0 to 1: their mutual information over the mean
 * of their entropies. `null` is a cluster like any other.
 */
export function normalizedMutualInformation(
  truth: readonly Cluster[],
  clusters: readonly Cluster[],
): number {
  if (truth.length !== clusters.length) {
    const problem = `There are ${truth.length} labels for ${clusters.length} clustered rows.`;
    throw new GlossaError("INVALID_INPUT", problem);
  }
  const apart = entropy(truth) + entropy(clusters);
  if (apart === 0) return 1;
  const joint = entropy(truth.map((label, row) => JSON.stringify([label, clusters[row]])));
  return Math.min(1, Math.max(0, (2 * (apart - joint)) / apart));
}

/**
 * For each topic, the mean normalised pointwise mutual information of its pairs of words (Bouma,
 * 2009), by the texts that hold both. Texts are lists of words, which are compared exactly. A pair
 * that never meets scores -1, and a topic without a pair 0.
 */
export function topicCoherence(
  topics: readonly (readonly string[])[],
  texts: Iterable<readonly string[]>,
): number[] {
  const holders = new Map(topics.flat().map((word) => [word, new Set<number>()]));
  let total = 0;
  for (const words of texts) {
    if (!Array.isArray(words)) {
      throw new GlossaError("INVALID_INPUT", `Text ${total} must be a list of words.`);
    }
    for (const word of words) holders.get(word)?.add(total);
    total++;
  }
  const npmi = (first: Set<number>, second: Set<number>) => {
    const both = [...first].filter((text) => second.has(text)).length;
    if (both === 0) return -1;
    if (both === total) return 1;
    return Math.log((both * total) / (first.size * second.size)) / Math.log(total / both);
  };
  return topics.map((words) => {
    const sets = words.map((word) => holders.get(word) ?? new Set<number>());
    const pairs = sets.flatMap((first, at) =>
      sets.slice(0, at).map((second) => npmi(first, second)),
    );
    return pairs.reduce((sum, value) => sum + value, 0) / (pairs.length || 1);
  });
}
