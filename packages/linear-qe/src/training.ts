import { breathe, GlossaError, Random } from "@glossa/core";
import { toRows } from "./columns.js";
import { corpusLearner } from "./corpus.js";
import { type Labels, labelsOf } from "./edits.js";
import { growForest } from "./forest.js";
import { chooseStopWords } from "./named-features.js";
import type { Settings } from "./options.js";
import {
  type Analysis,
  analyse,
  columnsOf,
  type Evidence,
  KINDS,
  type Kind,
  OPTIONAL_INPUTS,
  type Pipeline,
  SITES,
  sitesOf,
  startAnalysis,
  summaryOf,
  withOnly,
} from "./pipeline.js";
import { learnRates } from "./rates.js";
import { pairOf, type Reading, read } from "./reading.js";
import { type Checked, wordsOf } from "./segment.js";
import { riskSummary, scoreOf, trainScorer } from "./sentence-score.js";
import { risksOf, trainTagger } from "./tagger.js";
import { describeWords } from "./words.js";

interface Example extends Analysis {
  labels: Labels;
}

/** With many folds, the counts behind a training row are nearly those behind a new one. */
const FOLDS = 8;
/** The share of segments whose alignments are hidden, so that the model can do without. */
const HIDDEN_ALIGNMENTS = 0.25;
const MAX_TRAINING_WORDS = 1_000_000;
const FORESTS = {
  words: { folds: 3, rounds: 160, learningRate: 0.07 },
  gaps: { folds: 2, rounds: 50, learningRate: 0.15 },
  source: { folds: 2, rounds: 50, learningRate: 0.15 },
};
const NOUNS = { words: "target words", gaps: "gaps", source: "source words" };

const htersOf = (examples: Example[]) => examples.map(({ labels }) => labels.hter);

/** A random number for each segment, from 0 without holes. Copies of a source share theirs. */
export function groupsOf(segments: readonly Checked[], seed: number): number[] {
  const keys = segments.map(({ source }) => source.join(" "));
  const distinct = new Random(seed).shuffle([...new Set(keys)]);
  const groups = new Map(distinct.map((key, at) => [key, at]));
  return keys.map((key) => groups.get(key) ?? 0);
}

/** Without tags of its own, a source word is BAD if it is linked to a BAD target word. */
function withSourceLabels(labels: Labels, { links }: Reading): Labels {
  const derived = links.ofSource.map((own) => Number(own.some((to) => labels.words[to])));
  return { ...labels, source: labels.source ?? derived };
}

/** Reads each segment with what the other folds teach. */
async function readOutOfFold(segments: Checked[], groups: number[], settings: Settings) {
  const { signal, onProgress } = settings;
  const isFull = settings.features === "full";
  const inputs = OPTIONAL_INPUTS.filter((name) => segments.some((segment) => segment[name]));
  const random = new Random(settings.seed, 1);
  const prepared = [];
  for (const segment of segments) {
    await breathe(signal);
    const isHidden = random.float() < HIDDEN_ALIGNMENTS;
    const pair = pairOf(
      withOnly(
        inputs.filter((name) => !isHidden || name !== "alignments"),
        segment,
      ),
    );
    const labels = labelsOf(segment);
    const good = segment.postEdit ?? segment.target.filter((_, at) => !labels.words[at]);
    prepared.push({ pair, labels, good: describeWords(wordsOf(good)) });
  }
  const learn = await corpusLearner(
    prepared.map(({ pair, good }) => [pair.source, good]),
    isFull,
    signal,
  );
  const folds = isFull ? FOLDS : 3;
  const examples: (Example & { fold: number })[] = [];
  for (let fold = 0; fold < folds; fold++) {
    onProgress?.({ stage: "Aligning and counting", completed: fold, total: folds + 1 });
    const corpus = await learn((at) => groups[at] % folds !== fold);
    for (const [at, { pair, labels }] of prepared.entries()) {
      if (groups[at] % folds !== fold) continue;
      await breathe(signal);
      const reading = read(pair, corpus);
      examples[at] = { ...startAnalysis(reading), labels: withSourceLabels(labels, reading), fold };
    }
  }
  const evidence: Evidence = {
    inputs,
    stopWords: new Set(chooseStopWords(prepared.map(({ good }) => good))),
    corpus: await learn(() => true),
    rates: isFull ? await learnRates(examples, signal) : undefined,
    forests: {},
  };
  return { examples, evidence };
}

async function stackTrees(kind: Kind, examples: Example[], groups: number[], settings: Settings) {
  const { seed, signal, onProgress } = settings;
  // Annotations add columns, and only some segments may have them.
  const annotated = OPTIONAL_INPUTS.flatMap(
    (name) => examples.find(({ reading }) => reading.segment[name]?.length) ?? [],
  );
  const names = [
    ...new Set([examples[0], ...annotated].flatMap((own) => Object.keys(columnsOf(own, kind)))),
  ];
  const taught = [];
  for (const [at, example] of examples.entries()) {
    await breathe(signal);
    const rows = toRows(
      columnsOf(example, kind),
      names,
      SITES[kind].count(example.reading.segment),
    );
    taught.push({ rows, labels: example.labels[kind], group: groups[at] });
  }
  const growth = {
    ...FORESTS[kind],
    seed,
    signal,
    onProgress,
    stage: `Boosting on ${NOUNS[kind]}`,
  };
  const { forest, logits } = await growForest(names, taught, growth);
  for (const [at, example] of examples.entries()) example.stacked[kind].trees = logits[at];
  return forest;
}

function checkAmount(segments: Checked[]): void {
  const words = segments.reduce((total, { target }) => total + target.length, 0);
  if (words === 0)
    throw new GlossaError("NO_EXAMPLES", "There are no translated words to learn from.");
  if (words <= MAX_TRAINING_WORDS) return;
  const problem = `There are ${words} target words, over the limit of ${MAX_TRAINING_WORDS}.`;
  throw new GlossaError("LIMIT_EXCEEDED", problem, {
    remedy: "Train on the most recent segments.",
  });
}

async function trainTaggers(
  evidence: Evidence,
  examples: Example[],
  held: Example[],
  settings: Settings,
) {
  const taggers: Pipeline["taggers"] = {};
  for (const kind of KINDS) {
    const [training, validation] = [examples, held].map((all) =>
      all.flatMap((example) => {
        const labels = example.labels[kind];
        return labels?.length ? { sites: sitesOf(evidence, example, kind), labels } : [];
      }),
    );
    if (training.length === 0) {
      const message = `The segments have no tags for ${NOUNS[kind]}, so all of those will be OK.`;
      settings.onWarning?.({ code: "TAGS_MISSING", message });
      continue;
    }
    const tuning = validation.length > 0 ? validation : training;
    taggers[kind] = await trainTagger(training, tuning, settings, `Tagging ${NOUNS[kind]}`);
  }
  return taggers;
}

export async function trainPipeline(
  segments: Checked[],
  validation: Checked[],
  settings: Settings,
): Promise<Pipeline> {
  checkAmount(segments);
  const groups = groupsOf(segments, settings.seed);
  const { examples, evidence } = await readOutOfFold(segments, groups, settings);
  if (new Set(examples.flatMap(({ labels }) => labels.words)).size < 2) {
    const message = "All target words have the same tag, so the model cannot tell them apart.";
    settings.onWarning?.({ code: "ONE_LABEL", message });
  }
  for (const kind of evidence.rates ? KINDS : []) {
    if (!examples.some(({ labels }) => labels[kind]?.length)) continue;
    evidence.forests[kind] = await stackTrees(kind, examples, groups, settings);
  }
  if (evidence.rates) {
    const summaries = [];
    for (const example of examples) {
      await breathe(settings.signal);
      summaries.push(summaryOf(example));
    }
    evidence.scorer = await trainScorer(summaries, htersOf(examples), settings);
    for (const [at, example] of examples.entries()) {
      await breathe(settings.signal);
      example.score = scoreOf(evidence.scorer, summaries[at]);
    }
  }
  if (settings.stack) {
    const { NeuralTagger } = await import("./neural-tagger.js");
    const { tagger, logits } = await NeuralTagger.train(examples, groups, settings);
    evidence.neural = tagger;
    for (const [at, example] of examples.entries()) example.stacked.words.network = logits[at];
  }
  try {
    const held: Example[] = [];
    for (const segment of validation) {
      await breathe(settings.signal);
      const analysis = analyse(evidence, segment);
      held.push({ ...analysis, labels: withSourceLabels(labelsOf(segment), analysis.reading) });
    }
    const taggers = await trainTaggers(evidence, examples, held, settings);
    if (evidence.scorer) return { ...evidence, taggers, scorer: evidence.scorer };
    // Without trees there are no out-of-fold risks, so the score is fitted on the validation set.
    const summaries = [];
    for (const example of held) {
      await breathe(settings.signal);
      const risks = taggers.words && risksOf(taggers.words, sitesOf(evidence, example, "words"));
      summaries.push(riskSummary(risks ?? [], [], []));
    }
    return { ...evidence, taggers, scorer: await trainScorer(summaries, htersOf(held), settings) };
  } catch (thrown) {
    evidence.neural?.dispose();
    throw thrown;
  }
}
