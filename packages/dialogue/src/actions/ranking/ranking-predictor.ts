// The default predictor: classifiers choose the action, and a ranker each of its parameters.
import { type BoostedTrees, softmaxRows } from "@glossa/linear";
import type { SentenceEncoder } from "@glossa/transformer";
import type { Dialogue } from "../../dialogue.js";
import { embed } from "../../retrieval/meanings.js";
import { type ActionPredictor, type Choice, keyOfChoice, type Proposal } from "../predictor.js";
import { type Form, keyOfForm } from "../repertoire.js";
import { Scene } from "../scene.js";
import { withImplicitSteps } from "../steps.js";
import type { Lexicon } from "../words.js";
import { Filling } from "./filling.js";
import { traitsOf } from "./form-traits.js";
import type { Ranker } from "./ranker.js";
import { isUnanswered, requestText, stepFeatures } from "./step-features.js";
import type { StepNetwork } from "./step-network.js";
import { mixTrees } from "./step-trees.js";

export interface RankingParts {
  lexicon: Lexicon;
  /** Of a step, by number. */
  features: string[];
  network: StepNetwork;
  trees?: BoostedTrees;
  ranker: Ranker;
  encoder?: SentenceEncoder;
}

const PROPOSED_FORMS = 5;
/** What a right name is worth by itself, of a call that is right in full. */
const NAME_WORTH = 1 / 3;

/** The request means one thing for the first step after it, and another for the later ones. */
export function gatedEmbedding(embedding: Float32Array | undefined, isFirst: boolean) {
  if (!embedding) return new Float32Array();
  const scale = 1 / (Math.hypot(...embedding) || 1);
  const gated = new Float32Array(2 * embedding.length);
  gated.set(
    embedding.map((value) => value * scale),
    isFirst ? 0 : embedding.length,
  );
  return gated;
}

export class RankingPredictor implements ActionPredictor {
  readonly kind = "encoder";
  private readonly featureIds: Map<string, number>;
  private readonly formIds: Map<string, number>;
  private readonly traits: (scene: Scene) => Uint8Array;
  /** The steps of one turn all read the same request. */
  private embedded?: { text: string; embedding?: Float32Array };

  constructor(
    private readonly forms: readonly Form[],
    readonly parts: RankingParts,
  ) {
    this.featureIds = new Map(parts.features.map((name, id) => [name, id]));
    this.formIds = new Map(forms.map((form, id) => [keyOfForm(form), id]));
    this.traits = traitsOf(forms);
  }

  /** A score is the expected worth of a proposal, so that a call of doubtful values loses a tie. */
  async propose(
    dialogue: Dialogue,
    choices: readonly Choice[],
    { signal }: { signal?: AbortSignal },
  ): Promise<Proposal[]> {
    const scene = new Scene(withImplicitSteps(dialogue));
    const shares = await this.formShares(scene, signal);
    const known = choices.flatMap((choice) => {
      const id = this.formIds.get(keyOfChoice(choice));
      return id === undefined ? [] : { choice, form: this.forms[id], share: shares[id] };
    });
    const byName = new Map<string, number>();
    for (const { form, share } of known)
      byName.set(form.name, (byName.get(form.name) ?? 0) + share);
    const total = known.reduce((sum, { share }) => sum + share, 1e-30);
    const filling = new Filling(scene, this.parts.lexicon);
    return known
      .sort((a, b) => b.share - a.share)
      .slice(0, PROPOSED_FORMS)
      .filter(({ share }, _, [best]) => share >= 0.2 * best.share)
      .flatMap(({ choice: { name, parameterNames, values }, form, share }) =>
        filling.search(this.parts.ranker, form, values).map(({ parameters, probability }) => {
          const [named, whole] = [byName.get(name) ?? 0, share * probability];
          const score = (NAME_WORTH * named + (1 - NAME_WORTH) * whole) / total;
          return { name, parameterNames, parameters, score };
        }),
      );
  }

  dispose(): void {
    this.parts.network.dispose();
    this.parts.encoder?.dispose();
  }

  private async formShares(scene: Scene, signal?: AbortSignal): Promise<Float64Array> {
    const { lexicon, network, trees, encoder } = this.parts;
    const text = requestText(scene);
    let { embedded } = this;
    if (encoder && embedded?.text !== text) {
      embedded = { text, embedding: (await embed(encoder, [text], { signal })).vectors.get(text) };
      this.embedded = embedded;
    }
    const names = stepFeatures(scene, lexicon);
    const features = Int32Array.from(names.flatMap((name) => this.featureIds.get(name) ?? []));
    const embedding = gatedEmbedding(embedded?.embedding, isUnanswered(scene));
    const logits = network.logits({ features, embedding, traits: this.traits(scene) });
    const shares = softmaxRows(logits, this.forms.length);
    return trees ? mixTrees(trees, features, shares) : shares;
  }
}
