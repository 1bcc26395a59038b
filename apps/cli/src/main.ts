import { readFileSync } from "node:fs";
import { Command } from "commander";
import { adapt } from "./commands/adapt.js";
import { chat } from "./commands/chat.js";
import { dialogue } from "./commands/dialogue.js";
import { doctor } from "./commands/doctor.js";
import { embed } from "./commands/embed.js";
import { decrypt, encrypt, report } from "./commands/encryption.js";
import { evaluate } from "./commands/evaluate.js";
import { predict } from "./commands/predict.js";
import { qe } from "./commands/qe.js";
import { segment } from "./commands/segment.js";
import { serve } from "./commands/serve.js";
import { studies } from "./commands/studies.js";
import { suggest } from "./commands/suggest.js";
import { tokenize } from "./commands/tokenize.js";
import { topics } from "./commands/topics.js";
import { train } from "./commands/train.js";
import { worker } from "./commands/worker.js";
import { withoutDatabaseUrls } from "./database-flag.js";
import { reportFailure } from "./failure.js";
import { addOutputFlags, type OutputFlags } from "./flags.js";
import { flush } from "./output.js";
import { status } from "./status.js";
import { printableLines } from "./terminal.js";

const manifest = readFileSync(new URL("../package.json", import.meta.url), "utf8");
const program = new Command("glossa")
  .description("Train and run language models, with no Python.")
  .version(JSON.parse(manifest).version)
  .configureOutput({
    outputError: (message, write) => write(printableLines(withoutDatabaseUrls(message))),
  })
  .configureHelp({ showGlobalOptions: true })
  .exitOverride()
  .hook("preAction", () => {
    status.quiet = program.opts<OutputFlags>().quiet ?? false;
  })
  .addHelpText(
    "after",
    `
Examples:
  glossa train tickets.csv --out intents
  glossa evaluate intents test.csv
  echo "my card never came" | glossa predict intents -`,
  );
addOutputFlags(program);

for (const command of [
  train,
  predict,
  evaluate,
  suggest,
  adapt,
  topics,
  qe,
  dialogue,
  chat,
  segment,
  serve,
  embed,
  tokenize,
  worker,
  studies,
  report,
  encrypt,
  decrypt,
  doctor,
]) {
  command.copyInheritedSettings(program);
  for (const step of command.commands) {
    step.copyInheritedSettings(program);
    step.showHelpAfterError(`See "glossa ${command.name()} ${step.name()} --help".`);
  }
  program.addCommand(command.showHelpAfterError(`See "glossa ${command.name()} --help".`));
}

async function fail(thrown: unknown): Promise<void> {
  process.exitCode = await reportFailure(thrown, program.opts<OutputFlags>());
}

// Exits outright, since standard input may still be open after a failure.
async function finish(): Promise<never> {
  status.clear();
  await flush();
  process.exit();
}

process.on("uncaughtException", (thrown) => fail(thrown).then(finish));
await program.parseAsync().catch(fail);
await finish();
