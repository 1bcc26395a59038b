// GPT-2 predicts the next line of the transcript (Arkhangorodsky et al., 2020).
import { breathe, type FolderKey, GlossaError, type Supervision } from "@glossa/core";
import {
  crossEntropy,
  type DeviceOptions,
  embedding,
  type Pass,
  type Tensor,
  tf,
  train,
} from "@glossa/tensors";
import { Transformer } from "@glossa/transformer";
import type { Dialogue } from "../../dialogue.js";
import { loadingOf, type TrainSettings } from "../options.js";
import type { ActionPredictor, Choice, Proposal } from "../predictor.js";
import { withImplicitSteps } from "../steps.js";
import { LineGrammar } from "./line-grammar.js";
import { type Passage, Script } from "./script.js";

const BEAMS = 4;
const MOST_POSITIONS = 1024;
const VALIDATED_WINDOWS = 32;

const targetsOf = ({ mask }: Passage) => mask.reduce((sum, counts) => sum + counts, 0);

export class Gpt2Predictor implements ActionPredictor {
  readonly kind = "gpt2";

  private constructor(
    readonly model: Transformer,
    private readonly script: Script,
  ) {}

  static async load(source: string, options: DeviceOptions & Supervision, key?: FolderKey) {
    const model = await Transformer.load(source, { ...loadingOf(options), passphrase: key });
    try {
      const { tokenizer, settings } = model;
      if (!settings.causal || !tokenizer) {
        const lack = tokenizer ? "does not predict next tokens" : "has no tokenizer";
        throw new GlossaError("INVALID_OPTION", `The checkpoint "${source}" ${lack}.`, {
          remedy: "Give a GPT-2 with its tokenizer.",
        });
      }
      const positions = Math.min(settings.maxPositions, MOST_POSITIONS);
      return new Gpt2Predictor(model, new Script(tokenizer, positions));
    } catch (error) {
      model.dispose();
      throw error;
    }
  }

  /** Only the tokens of actions count in the loss. The dialogues have their implicit steps. */
  async fineTune(dialogues: readonly Dialogue[], settings: TrainSettings): Promise<void> {
    const { seed, epochs = 3, learningRate, signal, stopSignal, onProgress } = settings;
    const windowsOf = async (given: readonly Dialogue[]) => {
      const windows: Passage[] = [];
      for (const dialogue of given) {
        await breathe(signal);
        windows.push(...this.script.windows(dialogue));
      }
      return windows;
    };
    const examples = await windowsOf(dialogues);
    const heldOut = await windowsOf(
      settings.validation?.map((own) => withImplicitSteps(own)) ?? [],
    );
    const validate = async () => {
      let [sum, count] = [0, 0];
      for (const passage of heldOut.slice(0, VALIDATED_WINDOWS)) {
        await breathe(signal);
        const measure = () => this.loss([passage], { training: false }).dataSync()[0];
        sum += targetsOf(passage) * this.model.parameters.device.run(() => tf.tidy(measure));
        count += targetsOf(passage);
      }
      return { score: -sum / count, loss: sum / count };
    };
    await train(
      this.model.parameters,
      {
        examples,
        loss: (batch, pass) => this.loss(batch, pass),
        weight: targetsOf,
        tokens: ({ ids }) => ids.length,
        ...(heldOut.length > 0 && { validate }),
      },
      {
        ...{ seed, epochs, learningRate, signal, stopSignal, onProgress },
        stage: "Fine-tuning",
        // A window takes seconds on a CPU, so the time limit leaves few steps even so.
        batchSize: 1,
        timeLimit: Math.max(0.9 * settings.secondsLeft(), 0.01),
      },
    );
  }

  async propose(
    history: Dialogue,
    choices: readonly Choice[],
    { signal }: { signal?: AbortSignal },
  ): Promise<Proposal[]> {
    const { model, script } = this;
    const dialogue = withImplicitSteps(history);
    const grammar = new LineGrammar(script, choices);
    // A line that outgrows its room goes on from a later window. The grammar is finite, so it ends.
    for (const begun: number[] = []; ; ) {
      const [best] = await model.generate([script.prompt(dialogue, begun)], {
        constrain: ({ ids }) => grammar.allowed([...begun, ...ids]),
        endTokens: [script.lineEnd],
        maxTokens: script.room,
        beams: BEAMS,
        lengthPenalty: 0,
        signal,
      });
      if (best.reason === "length") {
        begun.push(...best.ids);
        continue;
      }
      const lines = [best, ...best.alternatives].flatMap(({ ids, reason, logProbability }) => {
        const line = reason === "end" && grammar.parse([...begun, ...ids]);
        return line ? { ...line, odds: Math.exp(logProbability - best.logProbability) } : [];
      });
      const total = lines.reduce((sum, { odds }) => sum + odds, 0);
      return lines.map(({ choice: { name, parameterNames }, parameters, odds }) => ({
        name,
        parameterNames,
        parameters,
        score: odds / total,
      }));
    }
  }

  dispose(): void {
    this.model.dispose();
  }

  private loss(passages: readonly Passage[], pass: Pass): Tensor {
    const { states } = this.model.forward(passages, pass);
    const ids = passages.flatMap(({ ids }) => ids);
    const rows = passages.flatMap(({ mask }) => mask).flatMap((counts, at) => (counts ? at : []));
    const before = Int32Array.from(rows, (row) => row - 1);
    const targets = Int32Array.from(rows, (row) => ids[row]);
    return tf.mean(crossEntropy(this.model.tokenLogits(embedding(states, before)), targets));
  }
}
