// From a file to its topics, beside BERTopic with the same encoder, given the number of classes.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Random } from "@glossa/core";
import { formatSheet, readExamples } from "@glossa/data";
import { normalizedMutualInformation, topicCoherence } from "@glossa/metrics";
import { glossa, timeCommand } from "../command.mjs";
import { here, python } from "../peers.mjs";
import { printTable } from "../table.mjs";

const [SHORT, LONG] = ["banking77/test.csv", "bbc-news/bbc-news.csv"];

/** Words count as they are written, in lower case: a lemma gets no credit for its other forms. */
function scores({ topics, assignments }, examples) {
  const texts = examples.map(({ text }) => text.toLowerCase().match(/[\p{L}\p{N}_]+/gu) ?? []);
  const words = topics.map((topic) => topic.words.map((word) => word.toLowerCase()));
  const coherence = topicCoherence(words, texts);
  const labels = examples.map(({ label }) => label);
  return {
    Topics: topics.length,
    NMI: normalizedMutualInformation(labels, assignments).toFixed(3),
    NPMI: (coherence.reduce((sum, value) => sum + value) / coherence.length).toFixed(3),
  };
}

const classesOf = (examples) => `${new Set(examples.map(({ label }) => label)).size}`;

function runOurs(context, file, examples, seed) {
  const flags = ["--count", classesOf(examples), "--seed", `${seed}`, "--encoder", context.encoder];
  return glossa(context, "topics", file, ...flags, "--json");
}

async function compare(context, file, title) {
  const { examples } = await readExamples(file);
  const count = classesOf(examples);
  const threads = { OMP_NUM_THREADS: context.threads, NUMBA_NUM_THREADS: context.threads };
  const script = here("sides/bertopic_topics.py");
  const rows = [];
  for (let round = 0; round < context.rounds; round++) {
    const ours = await runOurs(context, file, examples, round);
    const theirs = await timeCommand(python(), [script, file, context.encoder, count], threads);
    const peer = JSON.parse(theirs.output);
    const row = (Side, result, seconds) => ({
      Round: round + 1,
      Side,
      ...scores(result, examples),
      Seconds: seconds.toFixed(1),
      "Glossa's time, times this": (ours.seconds / seconds).toFixed(2),
    });
    rows.push(
      row("Glossa", JSON.parse(ours.output), ours.seconds),
      row("BERTopic", peer, theirs.seconds - peer.placingSeconds),
      row("BERTopic, outliers placed", { ...peer, assignments: peer.placed }, theirs.seconds),
    );
  }
  printTable(`Topics of ${title}`, rows);
}

/** With `--texts`, BERTopic gets a sample of the long texts, and Glossa both that and the whole. */
export async function topics(context) {
  // A first import reads and compiles much that later ones find cached.
  await timeCommand(python(), ["-c", "import bertopic, sentence_transformers"]);
  await compare(context, join(context.data, SHORT), SHORT);
  const whole = join(context.data, LONG);
  if (!context.texts) return compare(context, whole, LONG);

  const { examples } = await readExamples(whole);
  const ours = await runOurs(context, whole, examples, 0);
  const result = JSON.parse(ours.output);
  const Names = result.topics.map(({ name }) => name).join(", ");
  printTable(`Topics of ${LONG}, Glossa alone`, [
    { ...scores(result, examples), Seconds: ours.seconds.toFixed(1), Names },
  ]);
  const sample = new Random(0).shuffle([...examples]).slice(0, context.texts);
  const file = join(context.scratch, "sample.csv");
  writeFileSync(
    file,
    formatSheet([["text", "label"], ...sample.map(({ text, label }) => [text, label])], "csv"),
  );
  await compare(context, file, `${sample.length} random texts of ${LONG}`);
}

/** Different short texts, each of two queries. A tiny encoder leaves the search's own cost in view. */
export async function topicsAtScale(context) {
  const { examples } = await readExamples(join(context.data, "banking77/train.csv"));
  const encoder = here("../packages/transformer/test/fixtures/tiny-bert");
  const random = new Random(0);
  const query = () => examples[random.integer(examples.length)].text.slice(0, 50);
  const most = context.texts ?? 100_000;
  const rows = [];
  for (const length of [Math.ceil(most / 4), most]) {
    const file = join(context.scratch, `${length}.jsonl`);
    const line = () => `${JSON.stringify({ text: `${query()} ${query()}` })}\n`;
    writeFileSync(file, Array.from({ length }, line).join(""));
    const flags = ["--count", "20", "--encoder", encoder];
    const { seconds, megabytes } = await glossa(context, "topics", file, ...flags);
    rows.push({ Texts: length, Seconds: seconds.toFixed(1), "Peak MB": megabytes });
  }
  printTable("Topics of many short texts, with a tiny encoder", rows);
}
