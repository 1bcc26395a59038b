// What fine-tuning begins with: a fitted head, and the labels' names as examples.
import { GlossaError } from "@glossa/core";
import { byLabel } from "../balance.js";
import { type Forerunner, inherit } from "../forerunner.js";
import { wordsOf } from "../labels.js";
import type { TrainSettings } from "../options.js";
import { rowsOf, type Task } from "../tasks/task.js";
import { type Encoded, type EncodedRow, interleaved } from "./encoded.js";
import { FrozenRows } from "./frozen-rows.js";
import { type NetworkScorer, tokensOf } from "./network-scorer.js";
import type { Recipe } from "./recipe.js";

const PROBE = {
  cost: 10,
  rowsPerOutput: 16,
  leastRows: 512,
  mostTokens: 100_000,
};
/** Enough for a class's attention to favour its own words, and not so much that it sees no others. */
const QUERY_LENGTH = 0.8;

/** A row for each label whose name is made of words, or that has been given a text. */
export function nameRows<Target>(
  scorer: NetworkScorer,
  task: Task<Target>,
  { labelNames }: Recipe,
  pairs: boolean,
): EncodedRow<Target>[] {
  if (!labelNames) return [];
  if (pairs)
    throw new GlossaError(
      "INVALID_OPTION",
      'The option "labelNames" has no use, since a name is no pair of texts.',
    );
  const names = task.names();
  const labels = names.map(([label]) => label);
  const given = labelNames === true ? undefined : byLabel("labelNames", labelNames, labels);
  return names.flatMap(([label, target]) => {
    const text = given?.get(label) ?? wordsOf(label);
    return text ? { text, label, target, ...scorer.read({ text }) } : [];
  });
}

type Start<Target> = Pick<Encoded<Target>, "task" | "rows" | "head">;

async function probe<Target>(
  scorer: NetworkScorer,
  { task, rows }: Start<Target>,
  settings: TrainSettings,
) {
  const least = new Set(rows.map(({ label }) => label)).size;
  let tokens = 0;
  const sample = interleaved(rows, settings.seed)
    .slice(0, Math.max(PROBE.leastRows, PROBE.rowsPerOutput * task.outputs.length))
    .filter((row, at) => {
      tokens += tokensOf(row);
      return at < 2 * least || tokens <= PROBE.mostTokens;
    });
  const features = await FrozenRows.embed(scorer, sample, { ...settings, least });
  const placed = sample.slice(0, features.count).map((row, position) => ({ ...row, position }));
  const { coefficients } = await features.fit(task, placed, {
    cost: PROBE.cost,
    signal: settings.signal,
  });
  return features.headOf(coefficients);
}

/**
 * Fits the head on a sample before the encoder moves (Kumar et al., 2022). A random head would
 * spend the first steps distorting the encoder, and this way even the first step has a usable model.
 */
export async function startHead<Target>(
  scorer: NetworkScorer,
  data: Start<Target>,
  settings: TrainSettings,
  forerunner?: Forerunner,
): Promise<void> {
  const { task, rows } = data;
  const head = structuredClone(data.head) ?? (await probe(scorer, data, settings));
  if (task.queries && rows[0].pair === undefined) {
    // A class first looks at the tokens that suggest it.
    const { width } = scorer.network;
    const queries = rowsOf(head.weight, head.weight.length / task.queries).flatMap((group) => {
      const own = [...group.subarray(0, width)];
      const length = Math.hypot(...own) || 1;
      return own.map((value) => (value * QUERY_LENGTH) / length);
    });
    head.query = Float32Array.from(queries);
  }
  if (forerunner) inherit(head, task, forerunner);
  scorer.network.writeHead(head);
}
