// A saved model does not hold its training rows, so the texts of the pool that it is surest of stand
// in for them (self-training; Yarowsky, 1995). They give way where real labels contradict the model.
import { keyOf, type Labelled, type Texts } from "./label-sheet.js";

const PER_LABEL = 8;
/** The texts on offer are those that a model finds hardest, so to get this share right is sound. */
const SOUND_SHARE = 0.25;

export type Verdict = { scores: Record<string, number> } & (
  | { label: string | null }
  | { labels: string[] }
);

interface Teacher {
  labels: readonly string[];
  predict(texts: Texts[]): Promise<Verdict[]>;
}

const labelsOf = (verdict: Verdict) =>
  "labels" in verdict ? verdict.labels : [verdict.label ?? ""];

/** Makes the function that gives the stand-ins for a round. The first round's texts supply them all. */
export function standInsOf(teacher: Teacher) {
  /** The teacher's own labels for the texts that have real ones, by `keyOf`. */
  const claims = new Map<string, string[]>();
  let surest: Map<string, Labelled[]> | undefined;

  async function rank(texts: Texts[]) {
    const verdicts = await teacher.predict(texts);
    const rows = texts.map((own, at) => ({ ...own, labels: labelsOf(verdicts[at]) }));
    const bestFor = (label: string) =>
      [...rows.keys()]
        .filter((at) => rows[at].labels.includes(label))
        .sort((a, b) => verdicts[b].scores[label] - verdicts[a].scores[label])
        .slice(0, PER_LABEL)
        .map((at) => rows[at]);
    return new Map(teacher.labels.map((label) => [label, bestFor(label)]));
  }

  return async (labelled: Labelled[], candidates: Texts[]): Promise<Labelled[]> => {
    surest ??= await rank(candidates);
    const fresh = labelled.filter((row) => !claims.has(keyOf(row)));
    for (const [at, verdict] of (await teacher.predict(fresh)).entries()) {
      claims.set(keyOf(fresh[at]), labelsOf(verdict));
    }
    const outcomes = labelled.flatMap((row) =>
      (claims.get(keyOf(row)) ?? []).map((label) => ({
        label,
        isRight: row.labels.includes(label),
      })),
    );
    const right = outcomes.filter(({ isRight }) => isRight).length;
    const trust = Math.min(1, (right + 1) / (outcomes.length + 1) / SOUND_SHARE);
    const kept = [...surest].flatMap(([label, rows]) => {
      const own = outcomes.filter((outcome) => outcome.label === label);
      const balance = own.reduce((sum, { isRight }) => sum + (isRight ? 1 : -1), 0);
      return rows.slice(0, Math.max(0, Math.floor(trust * PER_LABEL) + balance));
    });
    const known = new Set(labelled.map(keyOf));
    return [...new Set(kept)].filter((row) => !known.has(keyOf(row)));
  };
}
