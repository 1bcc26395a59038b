import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Agent, DialogueModel } from "@glossa/dialogue";
import type { DeviceOptions } from "@glossa/tensors";
import { Command } from "commander";
import { callLine, openDialogueModel } from "../dialogue-models.js";
import { addDeviceFlags, flagOf, number, type OutputFlags } from "../flags.js";
import { addPassphraseFlags, type PassphraseFlags } from "../passphrase.js";
import { answerAll, type TextRow } from "../rows.js";
import { status } from "../status.js";
import { printable } from "../terminal.js";

interface Flags extends OutputFlags, PassphraseFlags, DeviceOptions {
  context?: string;
  functions?: string;
  temperature?: number;
  topP?: number;
  seed?: number;
}

/** The flags that only one kind of model has a use for. */
const SUITED_KIND = { functions: "action", temperature: "generative", topP: "generative" };

export const chat: Command = new Command("chat")
  .summary("talk to a bot")
  .description('Talk to a model of "glossa dialogue train". Piped input is a message a line.')
  .argument("<dir>", "the model's folder")
  .option("--context <text>", "stays in the agent's view, however long the conversation")
  .option("--functions <module>", "for an action agent: a module that exports its `functions`")
  .option("--temperature <t>", "for a generative agent: above 0, samples (default: 0)", number)
  .option("--top-p <p>", "the same, from the likeliest tokens with this much probability", number)
  .option("--seed <n>", "fixes the samples", number)
  .action(run);
addDeviceFlags(chat);
addPassphraseFlags(chat);

/** Runs the user's module. It exports `functions`, by that name or as its default, and `variables`. */
async function importFunctions(file: string) {
  const { GlossaError, messageOf } = await import("@glossa/core");
  if (!existsSync(file))
    throw new GlossaError("FILE_NOT_FOUND", "There is no such file.", { file });
  const module = await import(pathToFileURL(resolve(file)).href).catch((cause) => {
    const problem = `The module cannot be loaded (${messageOf(cause)}).`;
    throw new GlossaError("INVALID_MODULE", problem, { file, cause });
  });
  const functions = module.functions ?? module.default?.functions ?? module.default;
  if (functions) return { functions, variables: module.variables ?? module.default?.variables };
  throw new GlossaError("INVALID_MODULE", 'The module exports no "functions".', { file });
}

async function agentOf(model: DialogueModel, flags: Flags): Promise<Agent> {
  for (const [name, kind] of Object.entries(SUITED_KIND)) {
    if (chat.getOptionValue(name) === undefined || kind === model.kind) continue;
    chat.error(`error: ${flagOf(name)} is for ${kind} agents, but this one is ${model.kind}.`);
  }
  const { context, functions, temperature, topP, seed } = flags;
  const shared = { context, onWarning: status.supervision.onWarning };
  if (model.kind === "generative") return model.agent({ ...shared, temperature, topP, seed });
  if (model.kind !== "action") return model.agent(shared);
  return model.agent({
    ...shared,
    ...(functions === undefined ? {} : await importFunctions(functions)),
    onAction({ name, parameters }) {
      if (model.summary.functions.includes(name)) status.note(`     ${callLine(name, parameters)}`);
    },
  });
}

async function run(folder: string): Promise<void> {
  const flags = chat.optsWithGlobals<Flags>();
  const agent = await agentOf(await openDialogueModel(folder, flags), flags);
  if (process.stdin.isTTY && process.stdout.isTTY && !flags.json) {
    return (await import("../conversation.js")).converseAtTerminal(agent);
  }
  const { readTexts } = await import("@glossa/data");
  const lines = readTexts("-", { format: "lines", onWarning: status.supervision.onWarning });
  await answerAll<TextRow, { reply: string | null }>(lines, flags, {
    lengthOf: ({ text }) => text.length,
    async answer([{ text }]) {
      agent.observe({ role: "user", text });
      return [{ reply: (await agent.act())?.text ?? null }];
    },
    display:
      () =>
      ({ reply }) =>
        printable(reply ?? ""),
  });
}
