import type { TrainSettings } from "../options.js";
import type { HeldOut } from "../tasks/task.js";
import { type Encoded, interleaved } from "./encoded.js";
import { allRows, type Fold, foldsOf, joinFolds, tuningFoldsOf } from "./folds.js";
import { type Coefficients, FrozenRows } from "./frozen-rows.js";
import { addNeighbours } from "./neighbour-scorer.js";
import type { NetworkScorer } from "./network-scorer.js";
import type { Fitted } from "./scorer.js";

/** Tried from the strongest penalty on, each from the last one's solution, while they help. */
const COSTS = [1, 3, 10, 30, 100, 300];
const SEARCH_COSTS = [3, 30, 100];
const MIDDLING = 30;

/** Only in a search, since Python could not run them; and votes know nothing of label weights. */
function suitsNeighbours(
  { chunking }: NetworkScorer,
  { task, auditFolds }: Encoded<unknown>,
  { classWeights, upsample, labelProbabilities }: TrainSettings,
): boolean {
  const isWeighted = Boolean(classWeights || upsample || labelProbabilities);
  const isChoice = task.problem === "single_label_classification";
  return auditFolds === 1 && isChoice && !isWeighted && chunking?.pooling !== "max";
}

export async function fitEmbed<Target>(
  scorer: NetworkScorer,
  given: Encoded<Target>,
  settings: TrainSettings,
): Promise<Fitted<Target>> {
  const { seed, signal, stopSignal, onProgress } = settings;
  const { task, balance, judge, validation = [] } = given;
  // Validation rows come first, so that a stop cuts only the training rows short.
  const order = interleaved(given.rows, seed);
  const least = validation.length + new Set(order.map(({ label }) => label)).size;
  const features = await FrozenRows.embed(scorer, [...validation, ...order], {
    ...settings,
    least,
  });
  const data = { ...given, rows: order.slice(0, features.count - validation.length) };
  if (data.rows.length < order.length) {
    const message = `Training ended early, so only ${data.rows.length} of ${order.length} rows were learnt.`;
    settings.onWarning?.({ code: "ROWS_LEFT_OUT", message });
  }
  const rows = allRows(data);
  const located = (at: number) => (at + validation.length) % features.count;
  const fit = (positions: number[], cost: number, start?: Coefficients) => {
    const drawn = balance(positions.map((at) => rows[at]));
    const placed = drawn.map((row) => ({ ...row, position: located(positions[row.position]) }));
    return features.fit(task, placed, { cost, start, signal });
  };

  const folds = tuningFoldsOf(data, seed);
  const points: { value: number; score: number }[] = [];
  const solutions: Coefficients[] = [];
  let best: { cost: number; loss: number; heldOut: HeldOut<Target> } | undefined;
  const costs = data.auditFolds === undefined ? COSTS : SEARCH_COSTS;
  for (const [tried, cost] of costs.entries()) {
    // Without held-out rows, or the time to use them, a middling cost has to do.
    if ((folds.length === 0 || stopSignal?.aborted) && cost !== MIDDLING) continue;
    const parts: Float32Array[] = [];
    for (const [at, { train, heldOut }] of folds.entries()) {
      solutions[at] = (await fit(train, cost, solutions[at])).coefficients;
      parts.push(features.logits(heldOut.map(located), solutions[at]));
      const total = costs.length * folds.length;
      onProgress?.({ stage: "Fitting the head", completed: tried * folds.length + at + 1, total });
    }
    const heldOut = joinFolds(rows, folds, parts);
    const verdict = judge(heldOut);
    const loss = verdict.metric === undefined ? verdict.loss : -verdict.metric;
    if (folds.length > 0) points.push({ value: cost, score: verdict.metric ?? loss });
    if (!best || loss < best.loss) best = { cost, loss, heldOut };
    // A user's metric may be flat or ragged, so it sees every cost.
    else if (verdict.metric === undefined) break;
  }
  const { cost, heldOut: tunedOn } = best ?? { cost: MIDDLING, heldOut: joinFolds(rows, [], []) };
  let heldOut = tunedOn;
  let audited: Coefficients | undefined;
  if (data.auditFolds !== undefined) {
    const audits = foldsOf(data, seed);
    const parts: Float32Array[] = [];
    for (const fold of audits) {
      audited = (await fit(fold.train, cost, solutions[0])).coefficients;
      parts.push(features.logits(fold.heldOut.map(located), audited));
    }
    heldOut = joinFolds(rows, audits, parts);
  }
  const { coefficients, losses } = await fit([...data.rows.keys()], cost, audited);
  scorer.network.writeHead(features.headOf(coefficients));
  const scoreName = settings.metric ? "metric" : "loss";
  const scan = { name: "Cost of the frozen encoder's head", scoreName, log: true };
  const training = losses.map((loss, at) => ({ x: at, y: loss }));
  const placed = ({ train, heldOut }: Fold) => ({
    train: train.map(located),
    heldOut: heldOut.map(located),
  });
  const joined =
    suitsNeighbours(scorer, data, settings) && folds.length > 0
      ? await addNeighbours(
          scorer,
          { ...data, features, labels: [...validation, ...data.rows].map(({ label }) => label) },
          {
            tuning: { ...placed(folds[0]), scored: tunedOn },
            audit: { ...placed(foldsOf(data, seed)[0]), scored: heldOut },
            all: data.rows.map((_, at) => located(at)),
          },
          signal,
        )
      : { scorer, heldOut };
  return {
    ...joined,
    tunedOn,
    head: audited && data.auditFolds === 1 ? features.headOf(audited) : undefined,
    findings: { parameters: points.length > 1 ? [{ ...scan, points }] : [] },
    refitted: !given.validation,
    lossCurve: { xLabel: "Iteration", training, validation: [] },
  };
}
