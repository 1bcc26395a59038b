// The perplexity of MultiWOZ's test replies, against a Kneser-Ney 4-gram model on the same tokens.
import { join } from "node:path";
import { GenerativeModel, readDialogues } from "@glossa/dialogue";
import { KneserNeyModel } from "@glossa/linear";
import { printTable } from "../table.mjs";

const SECONDS = 900;

const textsOf = (dialogues, roles) =>
  dialogues.flatMap(({ turns }) =>
    turns.filter(({ role }) => roles.includes(role)).map(({ text }) => text),
  );

/** Like the networks, it predicts each reply's tokens and then its end. */
async function kneserNey(model, texts, replies) {
  const grams = await KneserNeyModel.train(
    texts.map((text) => model.tokenize(text)),
    { order: 4, vocabularySize: model.summary.vocabularySize },
  );
  const scores = replies.flatMap((text) => grams.score(model.tokenize(text)).logProbabilities);
  const loss = -scores.reduce((sum, score) => sum + score, 0);
  return { perplexity: Math.exp(loss / scores.length), tokens: scores.length };
}

/** `--peers` picks among the architectures by a pattern, such as `reformer`. */
export async function dialogueGeneration({ data, threads, peers }) {
  const read = async (part) => (await readDialogues(join(data, "multiwoz"), { part })).dialogues;
  const [training, test] = [await read("train"), await read("test")];
  const replies = textsOf(test, ["assistant"]);
  const rows = [];
  for (const architecture of ["reformer", "encoder-decoder"]) {
    if (peers && !peers.test(architecture)) continue;
    const [start, cpu] = [performance.now(), process.cpuUsage()];
    const options = { architecture, threads, timeLimit: SECONDS };
    const model = await GenerativeModel.train(training, options);
    const seconds = (performance.now() - start) / 1000;
    const { user, system } = process.cpuUsage(cpu);
    const own = await model.perplexity(test);
    // These count the dialogues that the network held out, too.
    const onReplies = await kneserNey(model, textsOf(training, ["assistant"]), replies);
    const onAll = await kneserNey(model, textsOf(training, ["user", "assistant"]), replies);
    if (own.tokens !== onAll.tokens) throw new Error("The models scored different tokens.");
    const baseline = Math.min(onReplies.perplexity, onAll.perplexity);
    rows.push({
      Model: architecture,
      Perplexity: own.perplexity.toFixed(2),
      "4-gram of replies": onReplies.perplexity.toFixed(2),
      "4-gram of all turns": onAll.perplexity.toFixed(2),
      "Below the better": `${(100 * (1 - own.perplexity / baseline)).toFixed(1)}%`,
      Tokens: own.tokens,
      Epochs: model.summary.epochs.toFixed(1),
      Seconds: seconds.toFixed(0),
      "CPU seconds": ((user + system) / 1e6).toFixed(0),
    });
    model.dispose();
  }
  printTable("Perplexity of MultiWOZ's test replies", rows);
}
