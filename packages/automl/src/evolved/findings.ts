import { relianceOf } from "@glossa/linear";
import * as v from "valibot";
import type { evolve } from "./training.js";

/** What a search found, and what its model relies on. */
export interface EvolvedFindings {
  fitness: { generation: number; best: number; mean: number }[];
  /** `weight` is the evolved factor, and `importance` a share of the model's reliance. */
  subspaces: { name: string; columns: number; weight: number; importance: number }[];
  /** For each label, the strongest first. With a learner of your own, there are none. */
  topFeatures: { label: string; features: { name: string; subspace: string; weight: number }[] }[];
  /** The words of each topic, and the label whose texts are nearest to it. */
  topics: { words: string[]; label?: string }[];
}

const [number, name] = [v.number(), v.string()];
export const findingsSchema: v.GenericSchema<EvolvedFindings> = v.object({
  fitness: v.array(v.object({ generation: number, best: number, mean: number })),
  subspaces: v.array(v.object({ name, columns: number, weight: number, importance: number })),
  topFeatures: v.array(
    v.object({
      label: name,
      features: v.array(v.object({ name, subspace: name, weight: number })),
    }),
  ),
  topics: v.array(v.object({ words: v.array(name), label: v.optional(name) })),
});

const TOP_FEATURES = 15;
type Trained = Awaited<ReturnType<typeof evolve>>;

function topicsOf({ representation, blocks }: Trained, labels: (readonly string[])[]) {
  const place = representation.subspaces.findIndex(({ name }) => name === "topics");
  if (place < 0) return [];
  const { columns, offsets, indices, values } = blocks[place];
  const groups = new Map<string, { rows: number; sums: Float64Array }>();
  for (const [row, own] of labels.entries()) {
    for (const label of own) {
      const group = groups.get(label) ?? { rows: 0, sums: new Float64Array(columns) };
      groups.set(label, group);
      group.rows++;
      for (let at = offsets[row]; at < offsets[row + 1]; at++)
        group.sums[indices[at]] += values[at];
    }
  }
  return representation.subspaces[place].features.flatMap((words, topic) => {
    const [nearest] = [...groups].sort(
      ([, a], [, b]) => b.sums[topic] / b.rows - a.sums[topic] / a.rows,
    );
    return words ? [{ words: words.split(" "), ...(nearest ? { label: nearest[0] } : {}) }] : [];
  });
}

export function findingsOf(trained: Trained, labels: (readonly string[])[]): EvolvedFindings {
  const {
    representation: { subspaces },
    blocks,
    evolved: { model, used, hall, history },
    target,
  } = trained;
  const reliance =
    model.features > 0
      ? relianceOf(
          model,
          used.map((at) => blocks[at]),
          TOP_FEATURES,
        )
      : undefined;
  const weights = blocks.map((_, at) =>
    hall.reduce((sum, member) => sum + member.weights[at] / hall.length, 0),
  );
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  return {
    fitness: history,
    subspaces: subspaces.map(({ name }, at) => ({
      name,
      columns: blocks[at].columns,
      weight: weights[at],
      importance: reliance ? (reliance.shares[used.indexOf(at)] ?? 0) : weights[at] / total,
    })),
    topFeatures: (reliance?.strongest ?? []).map((columns, output) => ({
      label: target.outputs[output],
      features: columns.map(({ block, column, weight }) => {
        const { name: subspace, features } = subspaces[used[block]];
        return { name: features[column], subspace, weight };
      }),
    })),
    topics: topicsOf(trained, labels),
  };
}
