import type { ClassificationMetrics, MultiLabelMetrics, RegressionMetrics } from "@glossa/metrics";
import { classificationReport, multiLabelReport, regressionReport } from "@glossa/report";
import type { ScoredRow, TrainedPart } from "./parts.js";
import { MAIN_SCORES, type TableMetrics } from "./target.js";

const SCORED_ON = {
  nested:
    "Each row was scored by a model that was chosen and trained without it. The saved model learnt from all rows.",
  split:
    "Scored on a fifth of the rows, which had no part in choosing or training the model. The saved model then learnt from them too.",
  validation:
    "Scored on your validation rows, which had no part in choosing or training the model.",
};

function leaderboardOf([whole, ...others]: readonly TrainedPart[]) {
  if (others.length === 0) {
    return whole.attempts.map((one) => ({
      ...one,
      share: Number(one.name === whole.fitted.learner),
    }));
  }
  return [...others, whole].map(({ value, attempts, fitted, rows, seconds }) => ({
    ...attempts.find(({ name }) => name === fitted.learner),
    name: value === null ? "Any other value" : `${whole.layout.split?.name} = ${value}`,
    note: `${fitted.learner}; rows: ${rows}`,
    seconds,
  }));
}

/** `parts` begins with the one for all rows. */
export function tableReport(
  parts: readonly TrainedPart[],
  scored: readonly ScoredRow[],
  metrics: TableMetrics | undefined,
): string {
  const [{ layout, fitted, rows, scoring }] = parts;
  const { task, labels, attributes } = layout.target;
  const facts = {
    Target: attributes.length > 1 ? `${attributes.length} labels` : attributes[0],
    Attributes: layout.attributes.length,
    Rows: rows,
    ...(layout.split ? { "Split by": layout.split.name } : { Learner: fitted.learner }),
  };
  const basics = {
    title: layout.name,
    facts: Object.entries(facts).map(([name, value]) => ({ name, value: `${value}` })),
    scoredOn: metrics ? SCORED_ON[scoring] : "There were too few rows to hold any out.",
    search: { scoreName: MAIN_SCORES[task], leaderboard: leaderboardOf(parts) },
    warnings: [],
  };
  if (task === "regression") {
    const points = scored.map(({ text, truth, output }) => ({
      text,
      truth: Number(truth),
      predicted: output[0],
    }));
    const gap = ({ truth, predicted }: (typeof points)[number]) => Math.abs(truth - predicted);
    const mistakes = points.toSorted((a, b) => gap(b) - gap(a));
    return regressionReport({ ...basics, metrics: metrics as RegressionMetrics, points, mistakes });
  }
  if (task === "multi-label") {
    const mistakes = scored
      .map(({ text, truth, output }) => {
        const [wanted, given] = [truth as string[], labels.filter((_, at) => output[at] >= 0.5)];
        const missed = wanted.filter((label) => !given.includes(label));
        return { text, missed, extra: given.filter((label) => !wanted.includes(label)) };
      })
      .filter(({ missed, extra }) => missed.length + extra.length > 0)
      .sort((a, b) => b.missed.length + b.extra.length - a.missed.length - a.extra.length);
    return multiLabelReport({ ...basics, metrics: metrics as MultiLabelMetrics, mistakes });
  }
  const mistakes = scored
    .map(({ text, truth, output }) => {
      const score = Math.max(...output);
      return { text, label: String(truth), predicted: labels[output.indexOf(score)], score };
    })
    .filter(({ label, predicted }) => label !== predicted)
    .sort((a, b) => b.score - a.score);
  return classificationReport({
    ...basics,
    metrics: metrics as ClassificationMetrics,
    mistakes,
    conflicts: [],
  });
}
