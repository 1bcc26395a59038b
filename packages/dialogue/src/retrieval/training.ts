import { Random, type Supervision } from "@glossa/core";
import { TfidfVectorizer } from "@glossa/linear";
import { openDevice } from "@glossa/tensors";
import type { SentenceEncoder } from "@glossa/transformer";
import { checkDialogues } from "../data/check-dialogues.js";
import type { Dialogue } from "../dialogue.js";
import { noReplies, scoreReplies } from "../evaluation.js";
import { CueReader, exchangesOf, type Meanings, textsOf } from "./cues.js";
import { embedWithin, NO_MEANINGS, openEncoder } from "./meanings.js";
import type { TrainSettings } from "./options.js";
import { type Exchange, Repertoire } from "./repertoire.js";
import { WordNetwork } from "./word-network.js";
import { wordsOf } from "./words.js";

/** What a retrieval model was made from. */
export interface RetrievalSummary {
  dialogues: number;
  /** The assistant's messages. */
  turns: number;
  /** How many different ones there are to choose from. */
  replies: number;
  usesEncoder: boolean;
  /** Scores on dialogues that were held out, while their replies were still unknown. */
  validation?: Record<string, number>;
}

export interface RetrievalState {
  dialogues: readonly Dialogue[];
  meanings: Meanings;
  encoder: SentenceEncoder | undefined;
  reader: CueReader;
  network: WordNetwork;
  repertoire: Repertoire;
  summary: RetrievalSummary;
}

const LEAST_TO_HOLD_OUT = 1000;
const HELD_OUT_SHARE = 0.05;
const MOST_HELD_OUT = 1000;
/** Of the time limit. The rest is for the network, which can stop at any point. */
const ENCODER_SHARE = 0.65;

/** An empty message is no reply to learn. */
const lessonsOf = (dialogue: Dialogue) =>
  exchangesOf(dialogue).filter(({ reply }) => reply.trim() !== "");

/** The exchanges of each dialogue. */
export async function readExchanges(
  dialogues: readonly Dialogue[],
  { reader, meanings }: Pick<RetrievalState, "reader" | "meanings">,
  supervision: Supervision,
): Promise<Exchange[][]> {
  const lessons = dialogues.map(lessonsOf);
  const cues = await reader.read(lessons.flat(), meanings, supervision);
  let next = 0;
  return lessons.map((own) =>
    own.map(({ reply }) => ({ cue: cues[next++], reply, words: wordsOf(reply) })),
  );
}

/** Whole dialogues are held out, since the turns of one are much alike. */
function holdOut(dialogues: Exchange[][], seed: number): [Exchange[], Exchange[]] {
  const total = dialogues.reduce((sum, { length }) => sum + length, 0);
  let room = total < LEAST_TO_HOLD_OUT ? 0 : Math.min(MOST_HELD_OUT, HELD_OUT_SHARE * total);
  const [kept, held]: Exchange[][][] = [[], []];
  for (const dialogue of new Random(seed).shuffle([...dialogues])) {
    const fits = dialogue.length <= room;
    (fits ? held : kept).push(dialogue);
    if (fits) room -= dialogue.length;
  }
  return [kept.flat(), held.flat()];
}

async function score(known: Repertoire, held: readonly Exchange[], supervision: Supervision) {
  const cues = held.map(({ cue }) => cue);
  const rankings = await known.rank(cues, 1, supervision);
  return scoreReplies(
    rankings.map(([{ reply }]) => reply),
    held.map(({ reply }) => reply),
  );
}

/** A copy of what the model keeps of a dialogue. */
function remembered({ context, turns }: Dialogue): Dialogue {
  const messages = turns
    .filter((turn) => turn.role !== "action")
    .map(({ role, text, speaker, hypotheses }) => ({
      role,
      text,
      speaker,
      hypotheses: hypotheses?.map((one) => ({ text: one.text, probability: one.probability })),
    }));
  return { context, turns: messages };
}

export async function trainRetrieval(
  given: readonly Dialogue[],
  settings: TrainSettings,
): Promise<RetrievalState> {
  const { validation = [], seed, stopSignal, signal, onProgress, onWarning } = settings;
  checkDialogues(given);
  checkDialogues(validation);
  const dialogues = given.map(remembered);
  const lessons = dialogues.flatMap(lessonsOf);
  if (lessons.length === 0) throw noReplies("learn from");
  const supervision = { signal, onProgress, onWarning };
  const { threads, precision } = settings;
  const device = await openDevice({ device: settings.device, threads, precision, onWarning });
  let encoder = await openEncoder(settings);
  const start = performance.now();
  const spent = () => (performance.now() - start) / 1000;
  let network: WordNetwork | undefined;
  try {
    const features = { characterNgrams: [4, 4] as [number, number], maxFeatures: 100_000 };
    const { vectorizer } = await TfidfVectorizer.fit(textsOf(lessons), {
      ...features,
      ...supervision,
    });
    const reader = new CueReader(vectorizer);
    // What cannot be cut short, reading cues and indexing them, takes time in proportion to this.
    const reserve = 2 * spent();
    const heard = textsOf([...lessons, ...validation.flatMap(lessonsOf)], "user");
    const allowed = ENCODER_SHARE * settings.timeLimit - spent() - reserve;
    const meanings = encoder ? await embedWithin(allowed, encoder, heard, settings) : NO_MEANINGS;
    if (meanings.dimensions === 0) {
      encoder?.dispose();
      encoder = undefined;
    }

    const exchanges = await readExchanges(dialogues, { reader, meanings }, supervision);
    const [learnt, held] =
      validation.length > 0
        ? [
            exchanges.flat(),
            (await readExchanges(validation, { reader, meanings }, supervision)).flat(),
          ]
        : holdOut(exchanges, seed);
    network = WordNetwork.untrained(device, learnt, seed);
    const timeLimit = 0.9 * settings.timeLimit - spent() - reserve;
    if (timeLimit > 0)
      await network.fit(learnt, held, { seed, timeLimit, stopSignal, ...supervision });

    let scores: Record<string, number> | undefined;
    if (held.length > 0 && timeLimit > 0) {
      const known = await Repertoire.of(learnt, network, reader.width, signal);
      scores = await score(known, held, supervision).finally(() => known.dispose());
    }
    const repertoire = await Repertoire.of(exchanges.flat(), network, reader.width, signal);
    const summary = {
      dialogues: dialogues.length,
      turns: lessons.length,
      replies: repertoire.size,
      usesEncoder: encoder !== undefined,
      ...(scores && { validation: scores }),
    };
    return { dialogues, meanings, encoder, reader, network, repertoire, summary };
  } catch (error) {
    encoder?.dispose();
    network?.parameters.dispose();
    throw error;
  }
}
