import { join } from "node:path";
import { deserialize, serialize } from "node:v8";
import {
  encodeSafetensors,
  GlossaError,
  openModelFolder,
  type PassphraseOptions,
  parseOptions,
  parseStored,
  readJsonFile,
  readSafetensors,
  readTextFile,
  requireTexts,
  type Supervision,
  saveModelFolder,
} from "@glossa/core";
import {
  type CustomSubspace,
  decisionValues,
  joinColumns,
  type LinearModel,
  Representation,
  type SparseMatrix,
  weightedRows,
} from "@glossa/linear";
import type { ClassificationMetrics, MultiLabelMetrics, RegressionMetrics } from "@glossa/metrics";
import * as v from "valibot";
import { type EvolvedFindings, findingsOf, findingsSchema } from "./findings.js";
import {
  type EvolvedLoadOptions,
  type EvolvedModelOptions,
  loadSchema,
  type Settings,
  trainSchema,
  watchSchema,
} from "./options.js";
import {
  checkExamples,
  type EvolvedExample,
  type EvolvedPrediction,
  labelsOf,
  metricsOf,
  predictionsOf,
  targetOf,
  targetSchema,
} from "./target.js";
import { evolve } from "./training.js";

const FORMAT = { kind: "evolved-model", formatVersion: 1 };
const FILES = {
  features: "representation.json",
  weights: "evolved.safetensors",
  learned: "learned.base64",
};
const TEXTS_AT_ONCE = 256;

const storedSchema = v.object({
  target: targetSchema,
  /** For each member of the hall of fame, the weight of each subspace. */
  hall: v.pipe(v.array(v.array(v.number())), v.minLength(1)),
  hasLearner: v.boolean(),
  encoder: v.optional(v.union([v.string(), v.literal(true)])),
  findings: findingsSchema,
});

type Voters =
  { model: LinearModel } | { learner: NonNullable<Settings["learner"]>; learned: unknown[] };

/** The caller's subspaces and that of the encoder, which is open while `work` runs or until disposed. */
async function withSubspaces(
  {
    custom,
    encoder: name,
    signal,
    onProgress,
  }: Pick<Settings, "custom" | "encoder" | keyof Supervision>,
  work: (custom: CustomSubspace[], release: () => void) => Promise<EvolvedModel>,
): Promise<EvolvedModel> {
  if (name === undefined) return work(custom, () => {});
  const { SentenceEncoder } = await import("@glossa/transformer");
  const encoder = await SentenceEncoder.load(name === true ? undefined : name, {
    signal,
    onProgress,
  });
  const sentences: CustomSubspace = {
    name: "sentences",
    transform: async (texts, watch) =>
      (await encoder.embed(texts, watch)).map((vector) => {
        const length = Math.hypot(...vector) || 1;
        return vector.map((value) => value / length);
      }),
  };
  try {
    return await work([...custom, sentences], () => encoder.dispose());
  } catch (error) {
    encoder.dispose();
    throw error;
  }
}

/** Predicts a label, several labels or a value from an evolved mix of text features. */
export class EvolvedModel {
  private isDisposed = false;

  private constructor(
    private readonly stored: v.InferOutput<typeof storedSchema>,
    private readonly representation: Representation,
    private readonly voters: Voters,
    private readonly release: () => void,
  ) {}

  static async train(
    examples: readonly EvolvedExample[],
    options: EvolvedModelOptions = {},
  ): Promise<EvolvedModel> {
    const began = Date.now();
    const settings = parseOptions(trainSchema, options);
    const posed = targetOf(examples);
    return withSubspaces(settings, async (custom, release) => {
      const trained = await evolve(examples, posed, settings, { custom, began });
      const { used, hall, model, learned } = trained.evolved;
      const { learner, encoder } = settings;
      const representation = trained.representation.select(used);
      const stored = {
        target: trained.target,
        hall: hall.map(({ weights }) => used.map((at) => weights[at])),
        hasLearner: learner !== undefined,
        encoder: representation.subspaces.some(({ name }) => name === "sentences")
          ? encoder
          : undefined,
        findings: findingsOf(
          trained,
          examples.map((example) => labelsOf(posed, example)),
        ),
      };
      return new EvolvedModel(
        stored,
        representation,
        learner ? { learner, learned } : { model },
        release,
      );
    });
  }

  /** `encoder` is needed only if the one that it was trained with has moved. */
  static async load(path: string, options: EvolvedLoadOptions = {}): Promise<EvolvedModel> {
    const { passphrase, learner, ...settings } = parseOptions(loadSchema, options);
    const { folder, key, settings: saved } = await openModelFolder(path, FORMAT, { passphrase });
    const stored = parseStored(storedSchema, saved, { file: folder, code: "MODEL_DAMAGED" });
    const encoder = stored.encoder && (settings.encoder ?? stored.encoder);
    return withSubspaces({ ...settings, encoder }, async (custom, release) => {
      const file = join(folder, FILES.features);
      const representation = Representation.fromJSON(await readJsonFile(file, key), {
        file,
        custom,
      });
      if (stored.hasLearner) {
        if (!learner)
          throw new GlossaError("INVALID_OPTION", 'The model needs the option "learner" again.');
        const learned = deserialize(
          Buffer.from(await readTextFile(join(folder, FILES.learned), key), "base64"),
        );
        return new EvolvedModel(stored, representation, { learner, learned }, release);
      }
      const tensors = await readSafetensors(join(folder, FILES.weights), key);
      const [weights, bias] = [tensors.get("weights")?.data, tensors.get("bias")?.data];
      const classes = stored.target.outputs.length;
      const features = representation.subspaces.reduce((sum, own) => sum + own.features.length, 0);
      if (
        !(weights instanceof Float32Array && bias instanceof Float32Array) ||
        weights.length !== features * classes
      ) {
        throw new GlossaError("MODEL_DAMAGED", "The weights do not fit the features.", { file });
      }
      return new EvolvedModel(
        stored,
        representation,
        { model: { classes, features, weights, bias } },
        release,
      );
    });
  }

  /** Fitness by generation, importances by subspace and feature, and topics. */
  get findings(): EvolvedFindings {
    return structuredClone(this.stored.findings);
  }

  /** One prediction per text, in order. */
  async predict(texts: readonly string[], options: Supervision = {}): Promise<EvolvedPrediction[]> {
    return predictionsOf(this.stored.target, await this.scores(texts, options));
  }

  async evaluate(
    examples: readonly EvolvedExample[],
    options: Supervision = {},
  ): Promise<ClassificationMetrics | MultiLabelMetrics | RegressionMetrics> {
    const { target } = this.stored;
    checkExamples(examples, target.kind);
    return metricsOf(
      target,
      await this.scores(
        examples.map(({ text }) => text),
        options,
      ),
      examples,
    );
  }

  /** A row for each text: the subspaces of the fittest individual, each times its weight. */
  async transform(texts: readonly string[], options: Supervision = {}): Promise<SparseMatrix> {
    const blocks = await this.blocksOf(texts, parseOptions(watchSchema, options));
    return weightedRows(blocks, this.stored.hall[0], Int32Array.from(texts.keys()));
  }

  async save(folder: string, options?: PassphraseOptions): Promise<void> {
    const { voters } = this;
    const files = new Map<string, string | Uint8Array[]>([
      [FILES.features, JSON.stringify(this.representation)],
    ]);
    if ("model" in voters) {
      const { weights, bias, features, classes } = voters.model;
      const tensors = new Map([
        ["weights", { shape: [features, classes], data: weights }],
        ["bias", { shape: [classes], data: bias }],
      ]);
      files.set(FILES.weights, encodeSafetensors(tensors));
    } else {
      files.set(FILES.learned, serialize(voters.learned).toString("base64"));
    }
    await saveModelFolder(folder, { ...FORMAT, settings: this.stored, files }, options);
  }

  /** Frees the encoder, if there is one. */
  dispose(): void {
    if (!this.isDisposed) this.release();
    this.isDisposed = true;
  }

  private blocksOf(texts: readonly string[], watch: Supervision): Promise<SparseMatrix[]> {
    if (this.isDisposed) throw new GlossaError("DISPOSED", "The model has been disposed of.");
    return this.representation.transform(texts, watch);
  }

  private async scores(texts: readonly string[], options: Supervision): Promise<Float32Array> {
    requireTexts(texts);
    const watch = parseOptions(watchSchema, options);
    const {
      voters,
      stored: { hall, target },
    } = this;
    const width = target.outputs.length;
    const scores = new Float32Array(texts.length * width);
    for (let start = 0; start < texts.length; start += TEXTS_AT_ONCE) {
      const some = texts.slice(start, start + TEXTS_AT_ONCE);
      const [blocks, rows] = [await this.blocksOf(some, watch), Int32Array.from(some.keys())];
      const votes =
        "model" in voters
          ? [decisionValues(voters.model, joinColumns(blocks))]
          : voters.learned.map((own, at) =>
              voters.learner.scores(own, weightedRows(blocks, hall[at], rows)),
            );
      for (const vote of votes) {
        for (let at = 0; at < vote.length; at++)
          scores[start * width + at] += vote[at] / votes.length;
      }
      watch.onProgress?.({
        stage: "Predicting",
        completed: start + some.length,
        total: texts.length,
      });
    }
    return scores;
  }
}
