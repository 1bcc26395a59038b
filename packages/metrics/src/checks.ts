import { GlossaError, requireTexts } from "@glossa/core";

/** How far above 1 float32 arithmetic may leave a probability. */
const ROUNDING = 1e-5;

export function checkLabel(label: unknown): void {
  if (typeof label !== "string") {
    throw new GlossaError("INVALID_INPUT", `A label must be a string, not ${String(label)}.`, {
      remedy: "Convert it with String().",
    });
  }
}

/** The place of each of a model's labels, which must be distinct strings. */
export function positionsOf(labels: readonly string[]): Map<string, number> {
  if (labels.length === 0) {
    throw new GlossaError("INVALID_INPUT", "A tally needs at least one label.");
  }
  const positions = new Map(labels.map((label, index) => [label, index]));
  for (const [index, label] of labels.entries()) {
    checkLabel(label);
    if (positions.get(label) !== index) {
      throw new GlossaError("INVALID_INPUT", `The label "${label}" is listed twice.`);
    }
  }
  return positions;
}

export function checkSameLabels(ours: Map<string, number>, theirs: Map<string, number>): void {
  const stray = [...theirs.keys(), ...ours.keys()].find(
    (label) => !ours.has(label) || !theirs.has(label),
  );
  if (stray !== undefined) {
    throw new GlossaError("INVALID_INPUT", `Only one of the tallies has the label "${stray}".`, {
      remedy: "Merge tallies that were made with the same labels.",
    });
  }
}

export function checkCount(probabilities: ArrayLike<number>, labels: readonly string[]): void {
  if (probabilities.length !== labels.length) {
    throw new GlossaError(
      "INVALID_INPUT",
      `There are ${probabilities.length} probabilities for ${labels.length} labels.`,
    );
  }
}

export function checkProbability(probability: number, label: string): void {
  if (!(probability >= 0 && probability <= 1 + ROUNDING)) {
    throw new GlossaError(
      "INVALID_INPUT",
      `The probability of "${label}" must be from 0 to 1, not ${probability}.`,
    );
  }
}

export function checkNumber(what: string, value: number, least = Number.NEGATIVE_INFINITY): void {
  if (Number.isFinite(value) && value >= least) return;
  const bound = Number.isFinite(least) ? ` of at least ${least}` : "";
  const shown = typeof value === "string" ? JSON.stringify(value) : String(value);
  throw new GlossaError(
    "INVALID_INPUT",
    `The ${what} must be a finite number${bound}, not ${shown}.`,
  );
}

export function checkSameKind(ours: { kind: string }, theirs: { kind: string }): void {
  if (ours.kind !== theirs?.kind) {
    throw new GlossaError(
      "INVALID_INPUT",
      `A metric of the kind "${ours.kind}" cannot merge with one of the kind "${theirs?.kind}".`,
    );
  }
}

export function checkTexts(prediction: string, references: readonly string[]): void {
  if (typeof prediction !== "string") {
    throw new GlossaError("INVALID_INPUT", `A prediction must be a string, not ${prediction}.`);
  }
  requireTexts(references);
  if (references.length === 0) {
    throw new GlossaError("INVALID_INPUT", "A prediction needs at least one reference.");
  }
}
