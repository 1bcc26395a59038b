// Learns from the labels so far and picks the next texts, in a worker.
import { existsSync } from "node:fs";
import { join } from "node:path";
import type { MultiLabelClassifier, TextClassifier } from "@glossa/classify";
import type { LabellingItem } from "../descriptions.js";
import type { Duty, Engine, Loading } from "../workers/protocol.js";
import type { Labelled, Texts } from "./label-sheet.js";
import { standInsOf, type Verdict } from "./stand-ins.js";

const LABELS_RANKED = 9;

export interface Round {
  labelled: Labelled[];
  candidates: Texts[];
  count: number;
  seed: number;
}

export interface Suggestion extends Pick<LabellingItem, "suggested" | "ranking"> {
  /** Its place among the candidates. */
  index: number;
}

type Classifier = TextClassifier | MultiLabelClassifier;

/** Gives the student `share` of the say. A label that only one model has is that one's to score. */
function rankingOf(student: Verdict, base: Verdict | undefined, share: number) {
  const scores = new Map(Object.entries(student.scores));
  for (const [label, score] of Object.entries(base?.scores ?? {})) {
    scores.set(label, (1 - share) * score + share * (scores.get(label) ?? 0));
  }
  return Array.from(scores, ([label, score]) => ({ label, score })).sort(
    (a, b) => b.score - a.score,
  );
}

export async function openLearner(
  { source, encoder: given }: Extract<Duty, { role: "learner" }>,
  loading: Loading,
): Promise<Engine> {
  const { loadModel, MultiLabelClassifier, TextClassifier } = await import("@glossa/classify");
  const { onWarning, ...device } = loading;
  const loaded =
    source && (await loadModel(source.folder, { ...loading, passphrase: source.passphrase }));
  const base =
    loaded?.task === "single-label" || loaded?.task === "multi-label" ? loaded : undefined;
  const hasOwnEncoder = source && existsSync(join(source.folder, "config.json"));
  const encoder = hasOwnEncoder ? source : given;
  const method = encoder
    ? ({
        method: "embed",
        encoder: encoder.folder,
        passphrase: encoder.passphrase,
        ...device,
      } as const)
    : ({ method: "linear" } as const);
  const standIns = base && standInsOf(base);

  async function train(rows: Labelled[], seed: number): Promise<Classifier | undefined> {
    if (new Set(rows.flatMap(({ labels }) => labels)).size < 2) return undefined;
    if (base?.task === "multi-label") return MultiLabelClassifier.train(rows, { ...method, seed });
    const examples = rows.map(({ labels, ...texts }) => ({ ...texts, label: labels[0] }));
    return TextClassifier.train(examples, { ...method, seed });
  }

  async function suggest({ labelled, candidates, count, seed }: Round): Promise<Suggestion[]> {
    const rows =
      standIns && labelled.length > 0
        ? [...labelled, ...(await standIns(labelled, candidates))]
        : labelled;
    const student = await train(rows, seed);
    const model = student ?? base;
    if (!model) return [];
    try {
      const picks: { index: number; prediction: Verdict }[] = await model.selectToLabel(
        candidates,
        { count, seed },
      );
      const earlier: Verdict[] =
        (student && (await base?.predict(picks.map(({ index }) => candidates[index])))) ?? [];
      // From a half towards all of the say, as real labels come to outnumber the stand-ins.
      const share = (1 + labelled.length / Math.max(1, rows.length)) / 2;
      return picks.map(({ index, prediction }, at) => {
        const ranking = rankingOf(prediction, earlier[at], share);
        const suggested =
          model.task === "multi-label"
            ? ranking.filter(({ score }) => score >= model.threshold)
            : ranking.slice(0, 1);
        return {
          index,
          suggested: suggested.map(({ label }) => label),
          ranking: ranking.slice(0, Math.max(LABELS_RANKED, suggested.length)),
        };
      });
    } finally {
      student?.dispose();
    }
  }

  return {
    card: { route: "classify" },
    run: (rounds: Round[]) => Promise.all(rounds.map(suggest)),
  };
}
