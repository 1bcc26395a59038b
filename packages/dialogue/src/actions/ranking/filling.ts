import { type Form, slotKey } from "../repertoire.js";
import type { Entity, Scene } from "../scene.js";
import { kindOf } from "../steps.js";
import type { Lexicon } from "../words.js";
import type { Question, Ranker } from "./ranker.js";
import { type Candidate, entityFeatures, variableCandidates } from "./variable-features.js";
import { constantCandidates, spanCandidates } from "./word-features.js";

const BEAMS = 3;

/** Fills the parameters of actions at one point of a dialogue. */
export class Filling {
  private entities?: Map<Entity, string[]>;
  private spans?: Candidate[];

  constructor(
    private readonly scene: Scene,
    private readonly lexicon: Lexicon,
  ) {}

  /** For the parameter that follows those with the values `earlier`. */
  question(form: Form, earlier: readonly string[]): Question {
    const { scene, lexicon } = this;
    const place = earlier.length;
    const { role, quotes, constants } = form.slots[place];
    const slot = { role, name: form.parameterNames?.[place], action: form.name };
    this.entities ??= entityFeatures(scene, lexicon);
    if (quotes) this.spans ??= spanCandidates(scene, lexicon);
    return {
      contexts: [`in ${slotKey(form, place)}`, `in ${kindOf(form.name)} ${role}`, "in all"],
      candidates: [
        ...variableCandidates(scene, this.entities, slot, earlier),
        ...((quotes && this.spans) || []),
        ...constantCandidates(scene, lexicon, constants, earlier),
      ],
    };
  }

  /** The likeliest lists of parameters, each of them among its `values`, by beam search. */
  search(ranker: Ranker, form: Form, values: readonly ReadonlySet<string>[]) {
    let beams = [{ parameters: [] as string[], probability: 1 }];
    for (const allowed of values) {
      beams = beams
        .flatMap(({ parameters, probability }) =>
          [...weigh(ranker, this.question(form, parameters), allowed)].map(([value, share]) => ({
            parameters: [...parameters, value],
            probability: probability * share,
          })),
        )
        .sort((a, b) => b.probability - a.probability)
        .slice(0, BEAMS)
        .filter(({ probability }, _, [best]) => probability >= 0.1 * best.probability);
    }
    return beams;
  }
}

/**
 * The probability of each allowed value. They are not normalised again, so that a call whose
 * likely values are all forbidden loses to another action.
 */
function weigh(ranker: Ranker, question: Question, allowed: ReadonlySet<string>) {
  const [first] = allowed;
  const shares = new Map([[first, 0]]);
  let spellings: Map<string, string> | undefined;
  for (const [at, share] of ranker.rank(question).entries()) {
    let value: string | undefined = question.candidates[at].value;
    if (!allowed.has(value)) {
      spellings ??= new Map([...allowed].map((own) => [own.toLowerCase(), own]));
      value = spellings.get(value.toLowerCase());
    }
    if (value !== undefined) shares.set(value, (shares.get(value) ?? 0) + share);
  }
  return shares;
}
