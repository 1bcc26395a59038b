// A small NuQE (Martins et al., 2016): windows of target and aligned source words, into a GRU.
import { breathe, Random, type StoredTensor, type Supervision } from "@glossa/core";
import { PairIndex } from "@glossa/linear";
import {
  crossEntropy,
  type DeviceOptions,
  dropout,
  dropoutIn,
  embedding,
  embeddingLayer,
  feedForwardLayer,
  gruLayer,
  openDevice,
  Parameters,
  type Pass,
  type Scope,
  tf,
  train,
  type WeightSource,
} from "@glossa/tensors";
import type { Labels } from "./edits.js";
import type { Reading } from "./reading.js";

interface StoredNetworks {
  vocabulary: PairIndex;
  members: Record<string, StoredTensor>[];
}

const FOLDS = 3;
const EPOCHS = 3;
const [EMBEDDING, HIDDEN, RECURRENT] = [32, 64, 32];
/** Three target words, three source words, and the target word's stem and ending. */
const SLOTS = 8;
const DROPOUT = 0.3;

/** Looks up each target word's slots. A key is a hash and the kind of thing that was hashed. */
function slotsOf({ source, target, links }: Reading, idOf: (hash: number, kind: number) => number) {
  return target.ids.flatMap((_, at) => {
    const from = links.ofTarget[at][0] ?? -2;
    return [
      ...[-1, 0, 1].map((by) => idOf(target.ids[at + by] ?? 0, 0)),
      ...[-1, 0, 1].map((by) => idOf(source.ids[from + by] ?? 0, 1)),
      idOf(target.stems[at], 2),
      idOf(target.endings[at], 3),
    ];
  });
}

/** From the slots of some sentences to `[words, 2]` logits. */
function network(scope: Scope, vocabularySize: number) {
  const embed = embeddingLayer(scope.at("embedding"), vocabularySize + 1, EMBEDDING);
  const mix = feedForwardLayer(scope.at("mix"), SLOTS * EMBEDDING, HIDDEN, {
    outputActivation: "relu",
  });
  const recur = gruLayer(scope.at("gru"), HIDDEN, RECURRENT, { bidirectional: true });
  const decide = feedForwardLayer(scope.at("output"), 2 * RECURRENT, 2, { hidden: [RECURRENT] });
  return (sentences: readonly number[][], pass: Pass) => {
    const lengths = sentences.map((slots) => slots.length / SLOTS);
    const longest = Math.max(...lengths);
    // Where each word lies in the padded batch, and which word each place of it holds.
    const places = Int32Array.from(
      lengths.flatMap((length, row) => Array.from({ length }, (_, at) => row * longest + at)),
    );
    const words = new Int32Array(lengths.length * longest);
    for (const [word, place] of places.entries()) words[place] = word;
    const windows = tf.reshape(embed(Int32Array.from(sentences.flat())), [-1, SLOTS * EMBEDDING]);
    const mixed = mix(dropout(windows, dropoutIn(pass, DROPOUT)));
    const padded = tf.reshape(embedding(mixed, words), [lengths.length, longest, HIDDEN]);
    const states = tf.reshape(recur(padded, lengths, { pass }).output, [-1, 2 * RECURRENT]);
    return decide(
      dropout(tf.add(embedding(states, places), mixed), dropoutIn(pass, DROPOUT)),
      pass,
    );
  };
}

type Member = { parameters: Parameters; forward: ReturnType<typeof network> };
type Opening = DeviceOptions & Supervision;

/** A network for each fold. New text gets the mean of their log odds. */
export class NeuralTagger {
  private readonly members: Member[] = [];

  private constructor(private readonly vocabulary: PairIndex) {}

  /** Also returns the log odds of each example, by the network that did not learn from it. */
  static async train(
    examples: readonly { reading: Reading; labels: Labels }[],
    groups: number[],
    options: Opening & { seed: number },
  ): Promise<{ tagger: NeuralTagger; logits: number[][] }> {
    const { seed, signal, onProgress, onWarning } = options;
    const [seen, vocabulary] = [new PairIndex(), new PairIndex()];
    const counts: number[] = [];
    // A word fills up to three slots each time, so this leaves out those that occur once.
    const count = (hash: number, kind: number) => {
      const key = seen.add(hash, kind);
      counts[key] = (counts[key] ?? 0) + 1;
      return counts[key] > 3 ? vocabulary.add(hash, kind) : 0;
    };
    for (const { reading } of examples) {
      await breathe(signal);
      slotsOf(reading, count);
    }
    const tagger = new NeuralTagger(vocabulary);
    const all = examples
      .map(({ reading, labels }, at) => ({
        slots: tagger.slots(reading),
        labels: labels.words,
        at,
      }))
      .filter(({ slots }) => slots.length > 0);
    const logits = examples.map((): number[] => []);
    try {
      for (let fold = 0; fold < FOLDS; fold++) {
        const member = await tagger.addMember({ random: new Random(seed, fold) }, options);
        const others = all.filter(({ at }) => groups[at] % FOLDS !== fold);
        const loss = (batch: readonly (typeof all)[number][], pass: Pass) => {
          const targets = Int32Array.from(batch.flatMap(({ labels }) => labels));
          return tf.mean(
            crossEntropy(
              member.forward(
                batch.map(({ slots }) => slots),
                pass,
              ),
              targets,
            ),
          );
        };
        const stage = `Neural tagger ${fold + 1} of ${FOLDS}`;
        await train(
          member.parameters,
          { examples: others.length > 0 ? others : all, loss },
          {
            epochs: EPOCHS,
            batchSize: 64,
            learningRate: 0.004,
            seed,
            stage,
            signal,
            onProgress,
            onWarning,
          },
        );
        const held = all.filter(({ at }) => groups[at] % FOLDS === fold);
        while (held.length > 0) {
          await breathe(signal);
          const batch = held.splice(0, 64);
          const flat = logOdds(
            member,
            batch.map(({ slots }) => slots),
          );
          for (const { at, labels } of batch) logits[at] = flat.splice(0, labels.length);
        }
      }
      return { tagger, logits };
    } catch (thrown) {
      tagger.dispose();
      throw thrown;
    }
  }

  static async restore({ vocabulary, members }: StoredNetworks, options: Opening, file: string) {
    const tagger = new NeuralTagger(vocabulary);
    try {
      for (const weights of members)
        await tagger.addMember({ stored: (name) => weights[name], file }, options);
      return tagger;
    } catch (thrown) {
      tagger.dispose();
      throw thrown;
    }
  }

  logits(reading: Reading): number[] {
    const slots = this.slots(reading);
    if (slots.length === 0) return [];
    const all = this.members.map((member) => logOdds(member, [slots]));
    return all[0].map((_, at) => all.reduce((total, own) => total + own[at], 0) / all.length);
  }

  toJSON(): StoredNetworks {
    const members = this.members.map(({ parameters }) => Object.fromEntries(parameters.read()));
    return { vocabulary: this.vocabulary, members };
  }

  dispose(): void {
    for (const { parameters } of this.members) parameters.dispose();
  }

  private slots(reading: Reading): number[] {
    return slotsOf(reading, (hash, kind) => this.vocabulary.find(hash, kind) + 1);
  }

  private async addMember(
    source: WeightSource,
    { device, threads, precision, onWarning }: Opening,
  ) {
    const parameters = new Parameters(await openDevice({ device, threads, precision, onWarning }));
    const member = { parameters, forward: network(parameters.scope(source), this.vocabulary.size) };
    this.members.push(member);
    return member;
  }
}

function logOdds({ parameters, forward }: Member, sentences: number[][]): number[] {
  const scores = parameters.device.run(() => forward(sentences, { training: false }).dataSync());
  return Array.from({ length: scores.length / 2 }, (_, at) => scores[2 * at + 1] - scores[2 * at]);
}
