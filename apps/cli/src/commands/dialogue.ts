import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Dialogue, DialogueModel, RetrievalOptions } from "@glossa/dialogue";
import type { DeviceOptions } from "@glossa/tensors";
import { Command } from "commander";
import {
  addDialogueFileFlags,
  callLine,
  type DialogueFileFlags,
  figureTable,
  openDialogueModel,
  readPart,
} from "../dialogue-models.js";
import {
  acceptSeed,
  addDeviceFlags,
  choice,
  deviceOptions,
  flagOf,
  number,
  type OutputFlags,
} from "../flags.js";
import { stopOnInterrupt } from "../interruption.js";
import { print, printJson } from "../output.js";
import { addPassphraseFlags, type PassphraseFlags, passphraseToSave } from "../passphrase.js";
import { answerAll } from "../rows.js";
import { status } from "../status.js";
import { nameOf, printable } from "../terminal.js";

const GENERATORS = ["gpt2", "reformer", "encoder-decoder"] as const;
const AGENTS = ["retrieval", "action", ...GENERATORS, "fixed"] as const;
type AgentName = (typeof AGENTS)[number];

type Flags = OutputFlags & PassphraseFlags & DeviceOptions & DialogueFileFlags;

interface TrainFlags extends Flags {
  out: string;
  agent?: AgentName;
  time?: number;
  validation?: string;
  seed?: number;
  encoder?: string | false;
  checkpoint?: string;
  predictor?: "encoder" | "gpt2";
  epochs?: number;
  reply?: string;
}

/** The flags that only some agents have a use for. */
const SUITED_AGENTS: Record<string, readonly AgentName[]> = {
  encoder: ["retrieval", "action"],
  checkpoint: ["gpt2", "action"],
  predictor: ["action"],
  epochs: [...GENERATORS, "action"],
  reply: ["fixed"],
};

const DIALOGUES = 'a file or a folder of transcripts; "-" is standard input';

const train: Command = new Command("train")
  .description("learn the assistant's part from transcripts")
  .argument("<dialogues>", DIALOGUES)
  .option("-o, --out <dir>", "the model's folder", "dialogue-model")
  .addOption(choice("--agent <kind>", "retrieval unless given; action for action logs", AGENTS))
  .option("--time <seconds>", "finish within this time (default: 600)", number)
  .option("--validation <dialogues>", "to stop and score on (default: dev/, or some are held out)")
  .option("--seed <n>", "the same seed gives the same model (default: 0)", number)
  .optionsGroup("For some agents:")
  .option("--encoder <name>", "a folder or hub name (default: GLOSSA_ENCODER or all-MiniLM-L6-v2)")
  .option("--no-encoder", "compare words alone, which is quicker")
  .option("--checkpoint <name>", "a GPT-2 to start from: a folder or hub name")
  .addOption(choice("--predictor <name>", "of the action agent", ["encoder", "gpt2"]))
  .option("--epochs <n>", "the most passes over the data", number)
  .option("--reply <text>", "what the fixed agent says (default: the most typical reply)")
  .action(runTrain);

const predict: Command = new Command("predict")
  .description("give each reply or action of the assistant, from the true history")
  .argument("<dir>", "the model's folder")
  .argument("<dialogues>", DIALOGUES)
  .action(runPredict);

const evaluate: Command = new Command("evaluate")
  .description("score those against the true ones")
  .argument("<dir>", "the model's folder")
  .argument("<dialogues>", DIALOGUES)
  .action(runEvaluate);

export const dialogue: Command = new Command("dialogue")
  .summary("train a bot from transcripts, and measure it")
  .description('Train a bot from transcripts, and measure it. "glossa chat" talks to it.');

for (const command of [train, predict, evaluate]) {
  if (command !== train) acceptSeed(command);
  addDialogueFileFlags(command, command === train ? "train" : "test");
  addDeviceFlags(command);
  addPassphraseFlags(command, { saves: command === train });
  dialogue.addCommand(command);
}

function chooseAgent(flags: TrainFlags, format: string): AgentName {
  const hasActions = format === "actions" || flags.predictor !== undefined;
  const agent = flags.agent ?? (hasActions ? "action" : flags.checkpoint ? "gpt2" : "retrieval");
  for (const [name, agents] of Object.entries(SUITED_AGENTS)) {
    if (train.getOptionValue(name) === undefined || agents.includes(agent)) continue;
    train.error(`error: ${flagOf(name)} is for ${agents.join(" or ")}, but the agent is ${agent}.`);
  }
  return agent;
}

async function trainAgent(
  agent: AgentName,
  dialogues: Dialogue[],
  { encoder, checkpoint, predictor, epochs, reply }: TrainFlags,
  shared: Omit<RetrievalOptions, "encoder">,
): Promise<DialogueModel> {
  const models = await import("@glossa/dialogue");
  switch (agent) {
    case "retrieval":
      return models.RetrievalModel.train(dialogues, { ...shared, encoder });
    case "fixed":
      return models.FixedModel.train(dialogues, { ...shared, reply });
    case "action":
      return models.ActionModel.train(dialogues, {
        ...shared,
        encoder,
        checkpoint,
        predictor,
        epochs,
      });
    default: {
      const options = { ...shared, architecture: agent, checkpoint, epochs };
      return models.GenerativeModel.train(dialogues, options);
    }
  }
}

async function requireDialogues(path: string, flags: Flags, part: DialogueFileFlags["part"]) {
  const data = await readPart(path, flags, part);
  if (data.dialogues.length > 0) return data;
  const { GlossaError } = await import("@glossa/core");
  const problem = `There are no dialogues${data.part === "all" ? "" : ` in its ${data.part} part`}.`;
  throw new GlossaError("NO_DIALOGUES", problem, { file: nameOf(path) });
}

async function runTrain(path: string): Promise<void> {
  const flags = train.optsWithGlobals<TrainFlags>();
  const { out, time, seed, encoding, assistant } = flags;
  if (time !== undefined && time <= 0) train.error("error: --time must be a number above 0.");
  const { checkModelDestination } = await import("@glossa/core");
  await checkModelDestination(out);
  if (existsSync(join(out, "glossa.json"))) status.note(`The model in ${out} will be replaced.`);
  const passphrase = await passphraseToSave(flags);
  const { dialogues, format, part } = await requireDialogues(path, flags, "train");
  const agent = chooseAgent(flags, format);
  let validation: Dialogue[] = [];
  if (flags.validation !== undefined) {
    validation = (await requireDialogues(flags.validation, { encoding, assistant }, "all"))
      .dialogues;
  } else if (part === "train") {
    validation = (await readPart(path, { ...flags, part: undefined }, "validation")).dialogues;
  }
  let isDownloading = false;
  const model = await trainAgent(agent, dialogues, flags, {
    ...deviceOptions(flags),
    seed,
    // Starting up and reading count too.
    timeLimit: time && Math.max(time / 4, time - process.uptime()),
    validation: validation.length > 0 ? validation : undefined,
    stopSignal: stopOnInterrupt(() => !isDownloading),
    onWarning: status.supervision.onWarning,
    onProgress(progress) {
      isDownloading = progress.stage.startsWith("Downloading");
      status.supervision.onProgress(progress);
    },
  });
  await model.save(out, { passphrase });
  status.note(`Saved the model. Talk to it with: glossa chat ${out}`);
  const summary = { agent, ...model.summary, folder: out };
  if (flags.json) return printJson(summary);
  const scores = "validation" in summary ? summary.validation : undefined;
  const heldOut = scores ? `\nOn held-out dialogues:\n${figureTable(scores)}` : "";
  await print(figureTable(summary) + heldOut);
}

/** For predictions to appear as they are made, in parts that are large enough to batch well. */
const TURNS_AT_ONCE = 1024;

async function runPredict(folder: string, path: string): Promise<void> {
  const flags = predict.optsWithGlobals<Flags>();
  const model = await openDialogueModel(folder, flags);
  const { dialogues } = await readPart(path, flags, "test");
  const { onWarning } = status.supervision;
  let hasAnswered = false;
  async function* predictions() {
    while (dialogues.length > 0) {
      let turns = 0;
      const last = dialogues.findIndex((each) => {
        turns += each.turns.length;
        return turns >= TURNS_AT_ONCE;
      });
      const answers = await model.predict(dialogues.splice(0, last + 1 || dialogues.length), {
        onWarning,
      });
      hasAnswered ||= answers.length > 0;
      yield* answers;
    }
  }
  await answerAll(predictions(), flags, {
    lengthOf: () => 1,
    answer: (batch) => [...batch],
    display: () => (answer) =>
      printable("reply" in answer ? answer.reply : callLine(answer.action, answer.parameters)),
  });
  if (hasAnswered) return;
  const message = `${nameOf(path)} has no ${model.kind === "action" ? "action" : "assistant message"} to predict.`;
  onWarning({ code: "NOTHING_TO_PREDICT", message });
}

async function runEvaluate(folder: string, path: string): Promise<void> {
  const flags = evaluate.optsWithGlobals<Flags>();
  const model = await openDialogueModel(folder, flags);
  const { dialogues } = await requireDialogues(path, flags, "test");
  const metrics = await model.evaluate(dialogues, status.supervision);
  await (flags.json || !process.stdout.isTTY ? printJson(metrics) : print(figureTable(metrics)));
}
