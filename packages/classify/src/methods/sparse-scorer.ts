// A linear model over sparse rows, as a scorer and in a file.
import {
  breathe,
  encodeSafetensors,
  GlossaError,
  type OpenedModel,
  Random,
  readSafetensors,
} from "@glossa/core";
import { decisionValues, type LinearModel, SparseMatrix } from "@glossa/linear";
import type { Texts } from "../inputs.js";
import { rowsOf } from "../tasks/task.js";
import type { Sampling, Scorer } from "./scorer.js";

/** How many features of each label a report shows. */
export const TOP_FEATURES = 10;
/** Texts scored between two turns of the event loop. */
const TEXTS_AT_ONCE = 32;

/** `[rows, samples, outputs]`. Each column draws from a stream of its own, the same in any row. */
function sampledValues(model: LinearModel, rows: SparseMatrix, sampling: Sampling): Float32Array {
  const { samples, rate, seed } = sampling;
  const streams = Array.from(rows.indices, (column) => new Random(seed, column));
  const out = new Float32Array(rows.rows * samples * model.classes);
  for (let sample = 0; sample < samples; sample++) {
    const values = rows.values.map((value, at) =>
      streams[at].float() < rate ? 0 : value / (1 - rate),
    );
    const scores = decisionValues(model, new SparseMatrix({ ...rows, values }));
    for (const [row, own] of rowsOf(scores, model.classes).entries()) {
      out.set(own, (row * samples + sample) * model.classes);
    }
  }
  return out;
}

/** How texts become rows, and the names of the two files that a model is stored in. */
export interface Reading {
  transform(texts: readonly Texts[]): SparseMatrix | Promise<SparseMatrix>;
  reach: Scorer["reach"];
  stored: object;
  files: { features: string; weights: string };
}

export function sparseScorer(reading: Reading, model: LinearModel): Scorer {
  const { classes, weights, bias } = model;
  return {
    async logits(texts, { signal, onProgress, sampling } = {}) {
      const width = classes * (sampling?.samples ?? 1);
      const logits = new Float32Array(texts.length * width);
      for (let start = 0; start < texts.length; start += TEXTS_AT_ONCE) {
        await breathe(signal);
        const rows = await reading.transform(texts.slice(start, start + TEXTS_AT_ONCE));
        const scores = sampling
          ? sampledValues(model, rows, sampling)
          : decisionValues(model, rows);
        logits.set(scores, start * width);
        onProgress?.({ stage: "Predicting", completed: start + rows.rows, total: texts.length });
      }
      return logits;
    },
    async chunks(texts, { signal }) {
      return [{ start: 0, end: texts.text.length, logits: await this.logits([texts], { signal }) }];
    },
    reach: reading.reach,
    files() {
      const tensors = new Map([
        ["weights", { shape: [model.features, classes], data: weights }],
        ["bias", { shape: [classes], data: bias }],
      ]);
      return new Map<string, string | Uint8Array[]>([
        [reading.files.features, JSON.stringify(reading.stored)],
        [reading.files.weights, encodeSafetensors(tensors)],
      ]);
    },
    dispose() {},
  };
}

export async function readLinearModel(
  file: string,
  key: OpenedModel["key"],
  { classes, features }: Pick<LinearModel, "classes" | "features">,
): Promise<LinearModel> {
  const tensors = await readSafetensors(file, key);
  const floats = (name: string, length: number) => {
    const data = tensors.get(name)?.data;
    if (data instanceof Float32Array && data.length === length) return data;
    throw new GlossaError("MODEL_DAMAGED", `"${name}" does not fit the labels and terms.`, {
      file,
    });
  };
  return {
    classes,
    features,
    weights: floats("weights", features * classes),
    bias: floats("bias", classes),
  };
}
