// From the candidates of a search to one model, and what the report says of the search.
import type { SearchFindings } from "@glossa/report";
import { stopwatch } from "../deadline.js";
import { BlendScorer } from "../methods/blend-scorer.js";
import type { Outcome } from "../methods/scorer.js";
import type { TrainSettings } from "../options.js";
import type { Affine, HeldOut } from "../tasks/task.js";
import type { Audited } from "./audit.js";
import { blend } from "./blending.js";
import { type Leaderboard, scoreOf } from "./leaderboard.js";
import { findSuspects } from "./suspects.js";

/** From calibrated logits back to the scale of one method. */
function onScaleOf<Target>({ scales, offsets }: Affine, { rows, logits }: HeldOut<Target>) {
  const width = scales.length;
  return {
    rows,
    logits: logits.map((logit, at) => (logit - offsets[at % width]) / scales[at % width]),
  };
}

export async function conclude<Target>(
  problem: Audited<Target>,
  board: Leaderboard<Target>,
  settings: TrainSettings,
  reason?: string,
): Promise<Outcome<Target>> {
  const { candidates, standings } = board;
  const elapsed = stopwatch();
  const { shares, heldOut } = await blend(problem, candidates, settings);
  for (const [at, { standing }] of candidates.entries()) standing.share = shares[at];
  const kept = candidates.filter((_, at) => shares[at] > 0);
  const { task, name: scoreName, score, loss } = scoreOf(problem, heldOut);
  if (kept.length > 1 && heldOut.rows.length > 0) {
    standings.push({ method: "blend", score, loss, seconds: Number(elapsed().toFixed(2)) });
  }
  const learnt = Math.max(...kept.map(({ rows }) => rows));
  if (learnt < problem.rows.length) {
    const message = `The time allowed learning only ${learnt} of ${problem.rows.length} rows.`;
    settings.onWarning?.({ code: "ROWS_LEFT_OUT", message });
  }

  const witnesses = candidates
    .toSorted((a, b) => a.loss - b.loss)
    .flatMap(({ task, outcome }) => (outcome.tunedOn ? { task, heldOut: outcome.tunedOn } : []));
  const ofMethods = candidates.map(({ outcome }) => outcome.findings ?? {});
  const findings: SearchFindings = {
    ...Object.assign({}, ...ofMethods),
    scoreName,
    leaderboard: standings.map(({ method, ...standing }) => ({ name: method, ...standing })),
    parameters: ofMethods.flatMap(({ parameters = [] }) => parameters),
    suspects: await findSuspects([{ task, heldOut }, ...witnesses], settings.signal),
  };

  board.dispose(kept);
  // The last one with an encoder is the fine-tuned one, if that is kept.
  const { outcome } = kept.findLast((each) => each.outcome.about.encoder) ?? kept[0];
  const shared = {
    findings,
    lossCurve: outcome.lossCurve,
    refitted: kept.some((each) => each.outcome.refitted),
  };
  const about = { ...outcome.about, reason, leaderboard: standings };
  if (kept.length === 1) {
    return { ...shared, about, scorer: outcome.scorer, heldOut: onScaleOf(kept[0], heldOut) };
  }
  const members = kept.map(({ method, standing: { share = 0 }, scales, offsets, outcome }) => {
    return { method, share, scales, offsets, scorer: outcome.scorer };
  });
  const scorer = new BlendScorer(members);
  return { ...shared, about: { ...about, method: "blend" }, scorer, heldOut };
}
