// A chain of OK and BAD over one kind of site, with the scores of other models stacked into it.
import { breathe } from "@glossa/core";
import {
  chainDecoder,
  FeatureRows,
  LabelDictionary,
  type Structure,
  type StructuredModel,
  scoreParts,
  trainStructured,
} from "@glossa/linear";
import { mean, sigmoid } from "./columns.js";
import { columnEffects, type Forest } from "./forest.js";
import type { Settings } from "./options.js";
import { fitLine, type Line, onLine } from "./regression.js";
import { bestThreshold } from "./threshold.js";

export interface Tagger {
  features: LabelDictionary;
  chain: StructuredModel;
  /** From the log odds of the chain, the stacked models and the context to calibrated ones. */
  calibration: Line;
  /** The mean of each of those log odds, from which reasons are measured. */
  usual: number[];
  threshold: number;
  keptEpoch: number;
}

/** The sites of one sentence. */
export interface Sites {
  length: number;
  describe(rows: Pick<FeatureRows, "add" | "addQuantized">, at: number): void;
  /** The log odds of BAD according to other models, by name. */
  stacked: Record<string, number[]>;
  /** Log odds that only the calibration sees, since they are not out of fold in training. */
  context: Record<string, number[]>;
}

/** A feature, and how far it moves the log odds towards BAD. */
export interface Reason {
  feature: string;
  weight: number;
}

const LOGITS = [-4, -3, -2, -1.5, -1, -0.5, 0, 0.5, 1, 2];
/** Beside stacked scores, words weigh less, or the chain would learn them by heart. */
const WORD_VALUE = 0.3;
const NEIGHBOUR_VALUE = 0.5;
const LINK_FEATURES = new LabelDictionary(["label bigram"]);

const decoders = [false, true].map((bigrams) => chainDecoder({ labels: 2, bigrams }));

function structureOf(sites: Sites, rows: FeatureRows, bigrams: boolean): Structure {
  const stacked = Object.entries(sites.stacked).map(([name, logits]) => {
    return { name, logits, overall: mean(logits) };
  });
  const value = stacked.length > 0 ? WORD_VALUE : 1;
  const named = {
    add: (name: string) => rows.add(name, value),
    addQuantized: rows.addQuantized.bind(rows),
  };
  const links = new FeatureRows(LINK_FEATURES);
  for (let at = 0; at < sites.length; at++) {
    rows.add("bias");
    sites.describe(named, at);
    for (const { name, logits, overall } of stacked) {
      rows.add(name, logits[at]);
      rows.add(`${name} of the previous`, NEIGHBOUR_VALUE * (logits[at - 1] ?? 0));
      rows.add(`${name} of the next`, NEIGHBOUR_VALUE * (logits[at + 1] ?? 0));
      rows.add(`${name} of the sentence`, NEIGHBOUR_VALUE * overall);
      rows.addQuantized(name, logits[at], LOGITS);
    }
    rows.endRow();
    if (at === 0) continue;
    links.add(LINK_FEATURES.names[0]);
    links.endRow();
  }
  return { blocks: bigrams ? [rows.take(), links.take()] : [rows.take()] };
}

function chainLogits(chain: StructuredModel, input: Structure): number[] {
  const marginals = decoders[chain.states.length - 1].marginals(input, scoreParts(chain, input));
  return Array.from({ length: input.blocks[0].rows }, (_, at) =>
    Math.log((marginals[2 * at + 1] + 1e-12) / (marginals[2 * at] + 1e-12)),
  );
}

function evidenceOf(
  chain: StructuredModel,
  input: Structure,
  { stacked, context }: Sites,
): number[][] {
  const others = Object.values({ ...stacked, ...context });
  return chainLogits(chain, input).map((logit, at) => [logit, ...others.map((own) => own[at])]);
}

const inputOf = ({ features, chain }: Tagger, sites: Sites) =>
  structureOf(sites, new FeatureRows(features), chain.states.length > 1);

/** Each site's probability of BAD. */
export function risksOf(tagger: Tagger, sites: Sites): number[] {
  const evidence = evidenceOf(tagger.chain, inputOf(tagger, sites), sites);
  return evidence.map((row) => sigmoid(onLine(tagger.calibration, row)));
}

/** For each site, the features that weigh most, with the trees' score split among their columns. */
export function reasonsOf(
  tagger: Tagger,
  sites: Sites,
  count: number,
  trees?: { forest: Forest; rows: Float32Array },
): Reason[][] {
  const { offsets, indices, values } = inputOf(tagger, sites).blocks[0];
  const [weights] = tagger.chain.weights;
  const [chainShare, ...shares] = tagger.calibration.weights;
  const scores = Object.entries({ ...sites.stacked, ...sites.context });
  return Array.from({ length: sites.length }, (_, site) => {
    const reasons: Reason[] = [];
    // A stacked score counts both through the chain and directly.
    const slopes = [...shares];
    for (let at = offsets[site]; at < offsets[site + 1]; at++) {
      const feature = tagger.features.names[indices[at]];
      const weight = chainShare * (weights[2 * indices[at] + 1] - weights[2 * indices[at]]);
      const score = scores.findIndex(([name]) => feature.split(" of the ")[0] === name);
      if (score >= 0 && scores[score][0] === feature) slopes[score] += weight;
      else if (feature !== "bias") {
        const usual = score < 0 ? 0 : NEIGHBOUR_VALUE * tagger.usual[score + 1];
        reasons.push({ feature, weight: weight * (values[at] - usual) });
      }
    }
    for (const [at, [feature, logits]] of scores.entries()) {
      const weight = slopes[at] * (logits[site] - tagger.usual[at + 1]);
      if (feature !== "trees") reasons.push({ feature, weight });
    }
    if (trees) {
      const { names } = trees.forest;
      const row = trees.rows.subarray(site * names.length, (site + 1) * names.length);
      for (const [at, effect] of columnEffects(trees.forest, row).entries()) {
        const feature = `${names[at]}=${Number(row[at].toPrecision(3))}`;
        reasons.push({ feature, weight: slopes[0] * effect });
      }
    }
    return reasons.sort((a, b) => Math.abs(b.weight) - Math.abs(a.weight)).slice(0, count);
  });
}

/** Drops the features that no update touched. */
function pruned(features: LabelDictionary, { states, weights: [own, ...links] }: StructuredModel) {
  const kept = [...features.names.keys()].filter((id) => own[2 * id] || own[2 * id + 1]);
  const weights = new Float32Array(2 * kept.length).map(
    (_, at) => own[2 * kept[at >> 1] + (at & 1)],
  );
  return {
    features: new LabelDictionary(kept.map((id) => features.names[id])),
    chain: { states, weights: [weights, ...links] },
  };
}

type Taught = readonly { sites: Sites; labels: number[] }[];

export async function trainTagger(
  training: Taught,
  validation: Taught,
  settings: Settings,
  stage: string,
): Promise<Tagger> {
  const { algorithm, epochs, bigrams, seed, signal } = settings;
  const features = new LabelDictionary();
  const encode = async (all: Taught, grow: boolean) => {
    const rows = new FeatureRows(features, { grow });
    const examples = [];
    for (const { sites, labels } of all) {
      await breathe(signal);
      examples.push({ input: structureOf(sites, rows, bigrams), labels, sites });
    }
    return examples;
  };
  const examples = await encode(training, true);
  const held = await encode(validation, false);
  const truth = held.flatMap(({ labels }) => labels);
  // By default the rarer label costs more to miss, so that both weigh the same in all.
  const badShare = Math.min(0.95, Math.max(0.05, mean(training.flatMap(({ labels }) => labels))));
  const isStacked = Object.keys(training[0].sites.stacked).length > 0;
  const { model, keptEpoch } = await trainStructured(decoders[Number(bigrams)], examples, {
    algorithm,
    epochs,
    seed,
    signal,
    c: settings.c ?? Math.min(1, (isStacked ? 7 : 70) / examples.length),
    costs: {
      falsePositives: [0, settings.falsePositiveCost ?? 2 * badShare],
      falseNegatives: [0, settings.falseNegativeCost ?? 2 * (1 - badShare)],
    },
    validate: (chain) =>
      bestThreshold(
        held.flatMap(({ input }) => chainLogits(chain, input)),
        truth,
      ).mcc,
    onProgress: (progress) => settings.onProgress?.({ ...progress, stage }),
  });
  const evidence = held.flatMap(({ input, sites }) => evidenceOf(model, input, sites));
  const calibration = await fitLine(evidence, truth, { logistic: true, penalty: 1, signal });
  const risks = evidence.map((row) => sigmoid(onLine(calibration, row)));
  const { threshold = 0.5 } = bestThreshold(risks, truth);
  const usual = evidence[0].map((_, at) => mean(evidence.map((row) => row[at])));
  return { ...pruned(features, model), calibration, usual, threshold, keptEpoch };
}
