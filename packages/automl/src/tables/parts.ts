// The unit of training. A job and its result are JSON, so that any process can do the work.
import { GlossaError, type Supervision } from "@glossa/core";
import type { Attribute } from "@glossa/data";
import { selectRows } from "./channels.js";
import {
  applyFitted,
  type Fitted,
  fitHeads,
  prepare,
  type Sample,
  sidesOf,
  subsample,
} from "./fitting.js";
import { type LearnerName, nameOf } from "./learners.js";
import { type Attempt, type Choice, chooseLearner } from "./selection.js";
import type { Output, Target, Truth } from "./target.js";

/** What all the parts of one model share. */
export interface Layout {
  name: string;
  target: Target;
  attributes: Attribute[];
  split?: Attribute;
}

interface Identity {
  layout: Layout;
  /** The same in all parts of one plan. */
  plan: { digest: string; parts: number };
  /** The value of the split attribute; null for the part that learns from all rows. */
  value: string | null;
}

/** All that is needed to train one part. Treat it as opaque JSON. */
export interface PartJob extends Identity {
  sample: Sample;
  /** Of each row: its place in the table, and its fold. */
  places: number[];
  folds: number[];
  /** How many folds are scored. With `validation`, fold 0 is the user's and is never learnt from. */
  scoring: "nested" | "split" | "validation";
  learner: LearnerName | "auto";
  seed: number;
  seconds: number;
}

export interface ScoredRow {
  place: number;
  truth: Truth;
  output: Output;
  /** The row, for people. */
  text: string;
}

/** A trained part. Treat it as opaque JSON. */
export interface TrainedPart extends Identity, Pick<PartJob, "scoring"> {
  fitted: Fitted;
  rows: number;
  attempts: Attempt[];
  heldOut: ScoredRow[];
  seconds: number;
  stopped: boolean;
}

export interface PartOptions extends Supervision {
  /** Ends the comparison of learners, and trains the best so far. */
  stopSignal?: AbortSignal;
}

/** The rest of the time is for training what was chosen. */
const SELECTION_SHARE = 0.6;
const DESCRIBED_CHANNELS = 30;

function describe({ channels }: Sample, row: number, place: number): string {
  const cells = channels.slice(0, DESCRIBED_CHANNELS).flatMap(({ name, values }) => {
    const value = values[row];
    if (Array.isArray(value)) return [];
    const shown = typeof value === "number" ? Number(value.toPrecision(6)) : (value ?? "?");
    return `${name} = ${`${shown}`.slice(0, 200)}`;
  });
  return `Row ${place + 1}: ${cells.join(", ")}`;
}

export async function trainPart(job: PartJob, options: PartOptions): Promise<TrainedPart> {
  if (!job?.sample?.truths?.length || !job.plan) {
    throw new GlossaError("INVALID_INPUT", "The job must be one that SplitModel.plan gave.");
  }
  const { layout, plan, value, sample, places, folds, scoring, learner, seed } = job;
  const { signal, stopSignal } = options;
  const started = performance.now();
  const scored = scoring === "nested" ? [...new Set(folds)] : [0];
  const seconds = (SELECTION_SHARE * job.seconds) / (scoring === "nested" ? scored.length + 1 : 1);
  const choose = (rows: Sample) => chooseLearner(rows, { ...options, learner, seed, seconds });
  const fit = async (rows: Sample, { candidate, temperature }: Choice): Promise<Fitted> => {
    const prepared = await prepare(rows, signal);
    const heads = await fitHeads(candidate, prepared, { seed, signal });
    return { learner: nameOf(candidate), coders: prepared.coders, heads, temperature };
  };

  let choice = scoring === "nested" ? await choose(sample) : undefined;
  let fitted: Fitted | undefined;
  const heldOut: ScoredRow[] = [];
  for (const fold of scored) {
    const [learnt, held] = sidesOf(folds, fold);
    if (learnt.length === 0) continue;
    // The rows that are scored have no say in the choice of learner either.
    const rows = subsample(sample, learnt);
    const own = await choose(rows);
    const model = await fit(rows, own);
    choice ??= own;
    if (scoring === "validation") fitted = model;
    const outputs = await applyFitted(
      model,
      layout.target,
      selectRows(sample.channels, held),
      signal,
    );
    for (const [at, row] of held.entries()) {
      const [place, truth] = [places[row], sample.truths[row]];
      heldOut.push({ place, truth, output: outputs[at], text: describe(sample, row, place) });
    }
  }
  choice ??= await choose(sample);
  fitted ??= await fit(sample, choice);
  return {
    ...{ layout, plan, value, scoring, fitted, heldOut, attempts: choice.attempts },
    rows: folds.length - (scoring === "validation" ? heldOut.length : 0),
    seconds: (performance.now() - started) / 1000,
    stopped: stopSignal?.aborted ?? false,
  };
}
