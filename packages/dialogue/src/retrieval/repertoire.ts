// The known replies, and the choice among them by minimum Bayes risk (Kumar and Byrne, 2004).
import { breathe, type Supervision } from "@glossa/core";
import { topK } from "@glossa/linear";
import type { Cue } from "./cues.js";
import { Neighbours } from "./neighbours.js";
import { mentionedIn, specificities } from "./specifics.js";
import type { Example, WordNetwork } from "./word-network.js";

export type Exchange = Example & { reply: string };

/** A known reply, and how well it suits a conversation. */
export interface RankedReply {
  reply: string;
  /** The expected unigram F1, plus a bonus for a like conversation, less the penalties. */
  score: number;
}

const NEIGHBOURS = 32;
const TEMPERATURE = 0.05;
/** The neighbours' share beside the network's, which grows once the nearest has a clear lead. */
const TRUST = { least: 0.1, most: 0.7, clearLead: 0.08, growth: 3 };
const LIKENESS_BONUS = 0.07;
const SPECIFIC_PENALTY = 0.05;
const REPEAT_PENALTY = 0.2;
const SHORTLIST = 64;
const CUES_AT_ONCE = 64;

/** The F1 of a bag with the likest of some others. */
function greatestOverlap(words: readonly string[], others: readonly string[][]): number {
  const own = new Set(words);
  const shared = (other: string[]) => other.reduce((sum, word) => sum + Number(own.has(word)), 0);
  return Math.max(0, ...others.map((other) => (2 * shared(other)) / (own.size + other.length)));
}

export class Repertoire {
  private readonly replies: { text: string; words: string[]; ids: Int32Array }[] = [];
  private readonly replyOfCue: Int32Array;
  private readonly ids = new Map<string, number>();
  private readonly specificity: Float32Array;
  /** The mean number of words in a reply that the network does not predict. */
  private readonly rareWords: number;

  private constructor(
    exchanges: readonly Exchange[],
    private readonly network: WordNetwork,
    private readonly neighbours: Neighbours,
    specificity: Map<string, number>,
  ) {
    const { ids } = this;
    const common = network.layout.words;
    // The network's words come first, so that its output is the start of a vector over all words.
    for (const word of [...common, ...specificity.keys()]) ids.set(word, ids.get(word) ?? ids.size);
    this.specificity = Float32Array.from(ids.keys(), (word) => specificity.get(word) ?? 0);
    const places = new Map<string, number>();
    let rareWords = 0;
    this.replyOfCue = Int32Array.from(exchanges, ({ reply: text, words }) => {
      const own = new Int32Array(words.map((word) => ids.get(word) ?? 0));
      rareWords += own.filter((id) => id >= common.length).length;
      const place = places.get(text) ?? this.replies.push({ text, words, ids: own }) - 1;
      places.set(text, place);
      return place;
    });
    this.rareWords = rareWords / exchanges.length;
  }

  static async of(
    exchanges: readonly Exchange[],
    network: WordNetwork,
    width: number,
    signal?: AbortSignal,
  ): Promise<Repertoire> {
    const specificity = await specificities(exchanges, signal);
    const cues = exchanges.map(({ cue }) => cue);
    const neighbours = await Neighbours.index(network.parameters.device, cues, width, signal);
    return new Repertoire(exchanges, network, neighbours, specificity);
  }

  get size(): number {
    return this.replies.length;
  }

  /** The `count` best replies to each cue. */
  async rank(cues: readonly Cue[], count: number, options: Supervision): Promise<RankedReply[][]> {
    const rankings: RankedReply[][] = [];
    for (let start = 0; start < cues.length; start += CUES_AT_ONCE) {
      const batch = cues.slice(start, start + CUES_AT_ONCE);
      const predicted = await this.network.predict(batch, options);
      for (const likeness of this.neighbours.likenesses(batch)) {
        const at = rankings.length - start;
        rankings.push(this.rankOne(batch[at], predicted[at], likeness, count));
        await breathe(options.signal);
      }
    }
    return rankings;
  }

  /** How likely each word is to be in the true reply: the network's view, and the neighbours'. */
  private expectedWords(predicted: Float32Array, likeness: Float32Array) {
    const nearest = topK(likeness, NEIGHBOURS);
    // One conversation that is far more alike than the rest, as in a list of questions, is trusted.
    const lead = likeness[nearest[0]] - likeness[nearest[Math.min(4, nearest.length - 1)]];
    const earned = TRUST.growth * Math.max(0, lead - TRUST.clearLead);
    const trust = Math.min(TRUST.most, TRUST.least + earned);
    const chances = new Float32Array(this.ids.size);
    let length = (1 - trust) * this.rareWords;
    for (let id = 0; id < predicted.length; id++) {
      chances[id] = (1 - trust) * predicted[id];
      length += chances[id];
    }
    const votes = nearest.map((cue) =>
      Math.exp((likeness[cue] - likeness[nearest[0]]) / TEMPERATURE),
    );
    const total = votes.reduce((sum, vote) => sum + vote);
    for (const [rank, cue] of nearest.entries()) {
      const { ids } = this.replies[this.replyOfCue[cue]];
      const share = (trust * votes[rank]) / total;
      for (const id of ids) chances[id] += share;
      length += share * ids.length;
    }
    return { chances, length };
  }

  private rankOne(cue: Cue, predicted: Float32Array, likeness: Float32Array, count: number) {
    const { replies, replyOfCue } = this;
    const { chances, length } = this.expectedWords(predicted, likeness);
    const risks = this.specificity.slice();
    for (const word of mentionedIn(cue)) {
      const id = this.ids.get(word);
      if (id !== undefined) risks[id] = 0;
    }
    const closest = new Float32Array(replies.length);
    for (let at = 0; at < likeness.length; at++) {
      if (likeness[at] > closest[replyOfCue[at]]) closest[replyOfCue[at]] = likeness[at];
    }
    const scores = new Float32Array(replies.length);
    for (let reply = 0; reply < replies.length; reply++) {
      const { ids } = replies[reply];
      let [shared, risk] = [0, 0];
      for (let at = 0; at < ids.length; at++) {
        shared += chances[ids[at]];
        risk += risks[ids[at]] * (1 - chances[ids[at]]);
      }
      // One invention spoils a reply, and further ones do little more; an answer may need many.
      const penalty = (SPECIFIC_PENALTY * risk) / (1 + risk / 2);
      scores[reply] =
        (2 * shared) / (ids.length + length) + LIKENESS_BONUS * closest[reply] - penalty;
    }
    return topK(scores, SHORTLIST + count)
      .map((reply): RankedReply => {
        const repetition = Math.max(0, 2 * greatestOverlap(replies[reply].words, cue.said) - 1);
        return { reply: replies[reply].text, score: scores[reply] - REPEAT_PENALTY * repetition };
      })
      .sort((first, second) => second.score - first.score)
      .slice(0, count);
  }

  dispose(): void {
    this.neighbours.dispose();
  }
}
