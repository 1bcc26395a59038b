// What the commands do with a topic model.
import type { DeviceOptions } from "@glossa/tensors";
import type { TopicModel } from "@glossa/topics";
import type { Command } from "commander";
import { deviceOptions, type FileFlags, flagOf, type OutputFlags } from "./flags.js";
import { type PassphraseFlags, passphraseToOpen } from "./passphrase.js";
import { answerRows } from "./rows.js";
import { status } from "./status.js";
import { columnsOf, count, percent } from "./terminal.js";

const NO_TOPIC = "(none)";

export async function holdsTopicModel(folder: string): Promise<boolean> {
  const { identifyModelFolder } = await import("@glossa/core");
  const identity = await identifyModelFolder(folder).catch(() => undefined);
  return identity?.kind === "topic-model";
}

export async function openTopicModel(folder: string, flags: DeviceOptions & PassphraseFlags) {
  const { TopicModel } = await import("@glossa/topics");
  const passphrase = await passphraseToOpen(folder, flags);
  const { onWarning } = status.supervision;
  return TopicModel.load(folder, { ...deviceOptions(flags), passphrase, onWarning });
}

export async function predictTopics(command: Command, folder: string, file: string): Promise<void> {
  for (const name of ["explain", "chunks", "threshold", "classes", "scores", "pair"]) {
    if (command.getOptionValue(name) === undefined) continue;
    command.error(`error: ${flagOf(name)} is not for a topic model.`);
  }
  const flags = command.optsWithGlobals<
    FileFlags & OutputFlags & DeviceOptions & PassphraseFlags
  >();
  const model = await openTopicModel(folder, flags);
  const { onWarning } = status.supervision;
  await answerRows(file, flags, {
    prefer: model.column === undefined ? undefined : { text: model.column },
    answer: (rows) =>
      model.predict(
        rows.map(({ text }) => text),
        { onWarning },
      ),
    display({ clip, pad, widest }) {
      const width = widest([NO_TOPIC, ...model.topics.map(({ name }) => name)], 30);
      const rest = columnsOf(process.stdout) - width - 9;
      return ({ label, score }, { text }) =>
        `${pad(label ?? NO_TOPIC, width)}  ${score.toFixed(2)}  ${clip(text, rest)}`;
    },
  });
}

/** A line for each topic; on a terminal, cut to its width. */
export async function topicTable({ topics, assignments, totalGain, maxGain }: TopicModel) {
  const { clip, pad, widest } = await import("./cells.js");
  const width = widest(["Topic", ...topics.map(({ name }) => name)], 30);
  const columns = process.stdout.isTTY ? columnsOf(process.stdout) : 500;
  const line = (name: string, figures: string[], words: string) => {
    const start = pad(name, width) + figures.map((figure) => figure.padStart(8)).join("");
    return `${start}  ${clip(words, Math.max(10, columns - width - 8 * figures.length - 3))}\n`;
  };
  const lines = topics.map(({ name, size, gain, independentGain, words }) => {
    const gains = [gain, independentGain].map((value) => value.toFixed(1));
    const figures = [size.toLocaleString("en"), percent(size / assignments.length), ...gains];
    return line(name, figures, words.join(", "));
  });
  const left = assignments.filter((topic) => topic === null).length;
  return [
    line("Topic", ["Rows", "Share", "Gain", "Alone"], "Words"),
    ...lines,
    `\n${count(assignments.length, "row")}, ${left.toLocaleString("en")} without a topic. `,
    `Total gain ${totalGain.toFixed(1)} of a possible ${maxGain.toFixed(1)}.\n`,
  ].join("");
}
