/** Matthews's correlation, from the true positives and the sizes of the margins. */
function correlation(hits: number, flagged: number, bad: number, all: number): number {
  const spread = Math.sqrt(flagged * (all - flagged) * bad * (all - bad));
  return spread === 0 ? 0 : (hits * all - flagged * bad) / spread;
}

/** Thresholds within this share of the flagged sites are judged together, against chance peaks. */
const SMOOTHING = 0.15;

/** The threshold on `scores` with the best MCC, and that MCC; none if no threshold beats chance. */
export function bestThreshold(scores: readonly number[], labels: readonly number[]) {
  const order = Int32Array.from(scores.keys()).sort((a, b) => scores[b] - scores[a]);
  const bad = labels.filter(Boolean).length;
  // Running sums of the MCC of flagging the first 1, 2, 3 and so on.
  const sums = new Float64Array(order.length + 1);
  for (let at = 0, hits = 0; at < order.length; at++) {
    hits += labels[order[at]];
    sums[at + 1] = sums[at] + correlation(hits, at + 1, bad, order.length);
  }
  let best: { threshold?: number; mcc: number } = { mcc: 0 };
  for (let flagged = 1; flagged < order.length; flagged++) {
    const [above, below] = [scores[order[flagged - 1]], scores[order[flagged]]];
    if (above === below) continue;
    const isPerfect = sums[flagged] - sums[flagged - 1] > 1 - 1e-9;
    const reach = isPerfect ? 0 : Math.floor(SMOOTHING * Math.min(flagged, order.length - flagged));
    const mcc = (sums[flagged + reach] - sums[flagged - reach - 1]) / (2 * reach + 1);
    if (mcc > best.mcc) best = { threshold: (above + below) / 2, mcc };
  }
  return best;
}
