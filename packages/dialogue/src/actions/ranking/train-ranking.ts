import { breathe } from "@glossa/core";
import { openDevice } from "@glossa/tensors";
import type { SentenceEncoder } from "@glossa/transformer";
import type { Dialogue } from "../../dialogue.js";
import { embedWithin } from "../../retrieval/meanings.js";
import type { TrainSettings } from "../options.js";
import { type Form, keyOfAction, keyOfForm } from "../repertoire.js";
import { Scene } from "../scene.js";
import { stepsOf } from "../steps.js";
import { band, Lexicon } from "../words.js";
import { Filling } from "./filling.js";
import { traitsOf } from "./form-traits.js";
import { Ranker } from "./ranker.js";
import { gatedEmbedding, type RankingParts } from "./ranking-predictor.js";
import { isUnanswered, requestText, stepFeatures } from "./step-features.js";
import { StepNetwork } from "./step-network.js";
import { trainStepTrees } from "./step-trees.js";

const MOST_FEATURES = 30_000;
/** Reading goes on to this many steps, however short the time. */
const LEAST_STEPS = 200;

/** Whether a stage that may have this share of the remaining time has used it up. */
function allot(share: number, { secondsLeft }: TrainSettings): () => boolean {
  const reserve = (1 - share) * secondsLeft();
  return () => secondsLeft() <= reserve;
}

async function readSteps(
  dialogues: readonly Dialogue[],
  forms: readonly Form[],
  lexicon: Lexicon,
  settings: TrainSettings,
) {
  const isOver = allot(0.3, settings);
  const targets = new Map(forms.map((form, at) => [keyOfForm(form), at]));
  const total = forms.reduce((sum, { count }) => sum + count, 0);
  const ranker = new Ranker();
  const traitsIn = traitsOf(forms);
  const steps = [];
  for (const { before, action, dialogue } of stepsOf(dialogues)) {
    await breathe(settings.signal);
    if (steps.length >= LEAST_STEPS && isOver()) {
      const message = `There was time to learn from only ${steps.length} of ${total} steps.`;
      settings.onWarning?.({ code: "TIME_LIMIT", message });
      break;
    }
    const scene = new Scene(before);
    const target = targets.get(keyOfAction(action)) ?? 0;
    const filling = new Filling(scene, lexicon);
    for (const [place, value] of action.parameters.entries()) {
      ranker.teach(filling.question(forms[target], action.parameters.slice(0, place)), value);
    }
    steps.push({
      dialogue,
      names: stepFeatures(scene, lexicon),
      traits: traitsIn(scene),
      target,
      text: requestText(scene),
      isUnanswered: isUnanswered(scene),
    });
    if (steps.length % 100 === 0) {
      settings.onProgress?.({ stage: "Reading the steps", completed: steps.length, total });
    }
  }
  return { steps, ranker };
}

/** Commonest first. One that only a dialogue or two have would only be learnt by heart. */
function commonFeatures(steps: readonly { names: string[]; dialogue: Dialogue }[]): string[] {
  const tallies = new Map<string, { steps: number; dialogues: number; last?: Dialogue }>();
  for (const { names, dialogue } of steps) {
    for (const name of names) {
      const tally = tallies.get(name) ?? { steps: 0, dialogues: 0 };
      tally.steps++;
      if (tally.last !== dialogue) tally.dialogues++;
      tally.last = dialogue;
      tallies.set(name, tally);
    }
  }
  const least = 1 + band(new Set(steps.map(({ dialogue }) => dialogue)).size, 30, 100, 300);
  return [...tallies]
    .filter(([, { dialogues }]) => dialogues >= least)
    .sort((a, b) => b[1].steps - a[1].steps)
    .slice(0, MOST_FEATURES)
    .map(([name]) => name);
}

/** The parts lack the `encoder` if it was not used. */
export async function trainRanking(
  dialogues: readonly Dialogue[],
  forms: readonly Form[],
  encoder: SentenceEncoder | undefined,
  settings: TrainSettings,
): Promise<RankingParts> {
  const { device, threads, precision, seed, epochs, signal, stopSignal, onProgress } = settings;
  const opened = await openDevice({ device, threads, precision, onWarning: settings.onWarning });
  const lexicon = Lexicon.learn(dialogues);
  const { steps, ranker } = await readSteps(dialogues, forms, lexicon, settings);
  await ranker.fit(allot(0.3, settings), settings);
  const texts = [...new Set(steps.map(({ text }) => text))];
  const meanings =
    encoder && (await embedWithin(0.6 * settings.secondsLeft(), encoder, texts, settings));
  const embeddings = meanings?.dimensions ? meanings.vectors : undefined;

  const features = commonFeatures(steps);
  const ids = new Map(features.map((name, id) => [name, id]));
  const examples = steps.map(({ names, traits, target, text, isUnanswered }) => ({
    features: Int32Array.from(names.flatMap((name) => ids.get(name) ?? [])),
    embedding: gatedEmbedding(embeddings?.get(text), isUnanswered),
    traits,
    target,
  }));
  const dimensions = examples[0].embedding.length;
  const shape = { features: features.length, dimensions, classes: forms.length };
  const timeLimit = Math.max(0.9 * settings.secondsLeft(), 0.01);
  const training = { seed, epochs, timeLimit, signal, stopSignal, onProgress };
  const network = await StepNetwork.train(opened, shape, examples, training);
  try {
    const trees = await trainStepTrees(examples, shape, settings);
    return { lexicon, features, network, trees, ranker, encoder: embeddings && encoder };
  } catch (error) {
    network.dispose();
    throw error;
  }
}
