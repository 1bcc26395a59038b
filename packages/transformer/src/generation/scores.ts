// Arithmetic on one row of scores, with an entry for each token of the vocabulary.
import { GlossaError, type Random } from "@glossa/core";

const FORBIDDEN = Number.NEGATIVE_INFINITY;

/**
 * `exp(-gap)` to 1e-7 of its value, and 0 from 1e-13 down. `Math.exp` on a whole vocabulary takes a
 * twentieth of a step. The bundler makes variables of a module's constants, hence the closure.
 */
const decay = (() => {
  const [widest, steps] = [30, 64];
  const table = Float64Array.from({ length: widest * steps + 1 }, (_, at) => Math.exp(-at / steps));
  return (gap: number): number => {
    if (gap >= widest) return 0;
    const step = (gap * steps + 0.5) | 0;
    const rest = gap - step / steps;
    return table[step] * (1 - rest * (1 - 0.5 * rest));
  };
})();

/** Turns logits into log-probabilities, in place. */
export function normalise(scores: Float32Array): void {
  let greatest = FORBIDDEN;
  for (let id = 0; id < scores.length; id++) if (scores[id] > greatest) greatest = scores[id];
  if (greatest === FORBIDDEN && !Number.isNaN(scores[0])) return;
  let sum = 0;
  for (let id = 0; id < scores.length; id++) sum += decay(greatest - scores[id]);
  if (Number.isNaN(sum)) {
    throw new GlossaError("NOT_FINITE", "The model's logits are not finite numbers.", {
      remedy: "Its weights are damaged, or its training diverged.",
    });
  }
  const total = greatest + Math.log(sum);
  for (let id = 0; id < scores.length; id++) scores[id] -= total;
}

/** The `count` best tokens that are not forbidden, best first; of equals, the lower id. */
export function bestTokens(scores: Float32Array, count: number): number[] {
  const ids: number[] = [];
  let bar = FORBIDDEN;
  const trim = () => {
    ids.sort((first, second) => scores[second] - scores[first] || first - second);
    if (ids.length < count) return FORBIDDEN;
    ids.length = count;
    return scores[ids[count - 1]];
  };
  for (let id = 0; id < scores.length; id++) {
    if (scores[id] > bar && ids.push(id) >= 2 * count) bar = trim();
  }
  trim();
  return ids;
}

interface Sampling {
  temperature: number;
  topK?: number;
  topP?: number;
}

/** The fewest of the heaviest `ids` that hold `topP` of the `total` (Holtzman et al., 2020). */
function nucleus(ids: number[], weights: Float64Array, total: number, topP: number): number[] {
  // Tokens lighter than this cannot fill the rest between them, which spares sorting them.
  const lightest = ((1 - topP) * total) / ids.length;
  const heavy = ids.filter((id) => weights[id] >= lightest);
  heavy.sort((first, second) => weights[second] - weights[first]);
  let [count, sum] = [0, 0];
  while (count < heavy.length && sum < topP * total) sum += weights[heavy[count++]];
  return heavy.slice(0, count);
}

/** Draws a token, after temperature, top-k and top-p in that order. None if all are forbidden. */
export function sample(scores: Float32Array, sampling: Sampling, random: Random) {
  const { temperature, topK, topP = 1 } = sampling;
  const [best] = bestTokens(scores, 1);
  if (best === undefined || scores[best] === Number.POSITIVE_INFINITY) return best;
  let ids: number[] = [];
  if (topK) ids = bestTokens(scores, topK);
  else for (let id = 0; id < scores.length; id++) if (scores[id] > FORBIDDEN) ids.push(id);
  const weights = new Float64Array(scores.length);
  for (const id of ids) weights[id] = decay((scores[best] - scores[id]) / temperature);
  const weightOf = (some: number[]) => some.reduce((sum, id) => sum + weights[id], 0);
  if (topP < 1) ids = nucleus(ids, weights, weightOf(ids), topP);
  let left = random.float() * weightOf(ids);
  for (const id of ids) {
    left -= weights[id];
    if (left < 0) return id;
  }
  return best;
}
