// Labels for a corpus, from another model.
import { breathe, GlossaError } from "@glossa/core";
import { type Passage, Start } from "./corpus.js";
import { type AdaptSettings, TEACHER_TASKS, type TeacherTask } from "./options.js";

type Scores = Readonly<Record<string, number>>;
type Answer = string | Scores | { label?: string | null; scores?: Scores };
type Predict = (texts: string[]) => readonly Answer[] | Promise<readonly Answer[]>;

/** Answers each text with a label, a probability for each label, or `{ label, scores }`. */
export type Teacher = Predict | { predict: Predict };

interface Lesson {
  task: TeacherTask;
  span: Passage;
  /** In the order of `labels`. Those of labels that came up later are missing. */
  probabilities: Float32Array;
}

export interface Lessons {
  labels: string[];
  byPassage: Map<Passage, Lesson[]>;
}

const PASSAGES_AT_ONCE = 32;
const MOST_LABELS = 10_000;
const MOST_PROBABILITIES = 100_000_000;

const invalid = (problem: string) =>
  new GlossaError("INVALID_TEACHER", problem, {
    remedy: "It must answer each text with a label, or with a probability for each label.",
  });

/** The sentences that start in a passage, each of at most `room` tokens. */
function sentencesOf({ document, from, to }: Passage, room: number): Passage[] {
  const { starts } = document;
  const sentences: Passage[] = [];
  for (let at = from; at < to; at++) {
    if (starts[at] !== Start.sentence) continue;
    const limit = Math.min(starts.length, at + room);
    let end = at + 1;
    while (end < limit && starts[end] !== Start.sentence) end++;
    sentences.push({ document, from: at, to: end });
  }
  return sentences;
}

function textOf({ document: { source }, from, to }: Passage): string {
  return source?.text.slice(source.bounds[2 * from], source.bounds[2 * to - 1]) ?? "";
}

/** An answer as labels and their shares, which sum to 1. */
function sharesOf(answer: unknown, text: string): [string, number][] {
  const { label, scores } = typeof answer === "string" ? { label: answer } : Object(answer);
  const hasScores = typeof scores === "object" && scores !== null;
  if (!hasScores && typeof label === "string") return [[label, 1]];
  const given = hasScores ? scores : answer;
  const entries = Array.isArray(given) ? [] : Object.entries<number>(given ?? {});
  const total = entries.reduce((sum, [, score]) => sum + score, 0);
  if (!(total > 0 && entries.every(([, score]) => Number.isFinite(score) && score >= 0))) {
    throw invalid(`The teacher's answer to ${JSON.stringify(text.slice(0, 60))} cannot be used.`);
  }
  return entries.map(([name, score]) => [name, score / total]);
}

/** Labels passages in order. Once it has done the first `least`, it stops when `seconds` are up. */
export async function askTeacher(
  teacher: Teacher,
  passages: readonly Passage[],
  limits: { room: number; least: number; seconds: number },
  { tasks, signal, stopSignal, onProgress }: AdaptSettings,
): Promise<Lessons> {
  const deadline = performance.now() + 1000 * limits.seconds;
  const columns = new Map<string, number>();
  const byPassage = new Map<Passage, Lesson[]>();
  const spansOf = (passage: Passage) =>
    TEACHER_TASKS.filter((task) => tasks.has(task)).flatMap((task) => {
      const spans = task === "teacherWords" ? [passage] : sentencesOf(passage, limits.room);
      return spans.map((span) => ({ passage, task, span }));
    });
  let stored = 0;

  for (let start = 0; start < passages.length; start += PASSAGES_AT_ONCE) {
    if (start >= limits.least && (stopSignal?.aborted || performance.now() > deadline)) break;
    await breathe(signal);
    const some = passages.slice(start, start + PASSAGES_AT_ONCE);
    for (const passage of some) byPassage.set(passage, []);
    const questions = some.flatMap(spansOf);
    if (questions.length === 0) continue;
    const texts = questions.map(({ span }) => textOf(span));
    const answers = await (typeof teacher === "function" ? teacher(texts) : teacher.predict(texts));
    if (!Array.isArray(answers) || answers.length !== questions.length) {
      const given = Array.isArray(answers) ? `${answers.length} answers` : "no array";
      throw invalid(`The teacher gave ${given} for ${questions.length} texts.`);
    }
    questions.forEach(({ passage, task, span }, row) => {
      const shares = sharesOf(answers[row], textOf(span));
      for (const [label] of shares) if (!columns.has(label)) columns.set(label, columns.size);
      stored += columns.size;
      if (columns.size > MOST_LABELS || stored > MOST_PROBABILITIES) {
        const problem = `The teacher is over the limit of ${MOST_LABELS} labels, or of ${MOST_PROBABILITIES} labels times texts.`;
        throw new GlossaError("LIMIT_EXCEEDED", problem, { remedy: "Use fewer of either." });
      }
      const probabilities = new Float32Array(columns.size);
      for (const [label, share] of shares) probabilities[columns.get(label) ?? 0] = share;
      byPassage.get(passage)?.push({ task, span, probabilities });
    });
    onProgress?.({ stage: "Labelling", completed: byPassage.size, total: passages.length });
  }
  if (columns.size < 2) throw invalid("The teacher gave every text the same label.");
  return { labels: [...columns.keys()], byPassage };
}
