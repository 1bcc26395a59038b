import { existsSync } from "node:fs";
import type { ModelCard, ModelSource } from "@glossa/server";
import type { DeviceOptions } from "@glossa/tensors";
import { Command, Option } from "commander";
import { acceptSeed, addDeviceFlags, deviceOptions, number, type OutputFlags } from "../flags.js";
import { print, printJson } from "../output.js";
import { addPassphraseFlags, type PassphraseFlags, passphraseToOpen } from "../passphrase.js";
import { status } from "../status.js";
import { printable } from "../terminal.js";

interface Flags extends OutputFlags, DeviceOptions, PassphraseFlags {
  port?: number;
  host?: string;
  tokenFile?: string;
  encoder?: string;
  maxBodyBytes?: number;
  maxQueue?: number;
  playground: boolean;
  pool?: string;
  labels?: string;
  text?: string;
  pair?: string;
}

const TOKEN_SOURCES = "Set GLOSSA_TOKEN, or use --token-file.";

export const serve: Command = new Command("serve")
  .summary("serve models over HTTP, with a playground")
  .description(
    "Serve models over HTTP, with a playground to try them and to label texts in. It prints its address.",
  )
  .argument("[dir...]", "the folders of models or encoders; NAME=DIR gives one another name")
  .option("--port <n>", "0 takes a free one (default: 7860)", number)
  .option("--host <address>", "any but loopback needs a token (default: 127.0.0.1)")
  .option("--token-file <file>", "holds the token that clients must send (default: GLOSSA_TOKEN)")
  // Known only to be refused, since the message for an unknown flag would repeat its value.
  .addOption(new Option("--token [text]").hideHelp())
  .on("option:token", () =>
    serve.error(`error: A token is never taken from an argument. ${TOKEN_SOURCES}`),
  )
  .option("--encoder <name>", "a folder or hub name, for /v1/embeddings and for labelling")
  .option("--max-body-bytes <n>", "a larger body gets 413 (default: 1048576)", number)
  .option("--max-queue <n>", "requests that a model holds; more get 429 (default: 256)", number)
  .option("--no-playground", "serve the API alone")
  .optionsGroup("Labelling:")
  .option("--pool <file>", "a data file of texts to label")
  .option("--labels <file>", "the .csv or .tsv file that gets the labels; it is continued")
  .option("--text <column>", "the pool's text column")
  .option("--pair <column>", "the column of the second text of each pair")
  .action(run);
addDeviceFlags(serve);
addPassphraseFlags(serve);
acceptSeed(serve);

async function tokenOf({ tokenFile }: Flags): Promise<string | undefined> {
  if (tokenFile === undefined) return process.env.GLOSSA_TOKEN || undefined;
  const { readTextFile } = await import("@glossa/core");
  // The name is not repeated, in case it is the token itself.
  const text = await readTextFile(tokenFile).catch(() =>
    serve.error("error: The file of --token-file cannot be read."),
  );
  return text.trim();
}

/** With one model encrypted, the passphrase is there for that one, and the others may be plain. */
async function sourcesOf(given: string[], flags: Flags): Promise<ModelSource[]> {
  const { identifyModelFolder } = await import("@glossa/core");
  const sources = await Promise.all(
    given.map(async (argument) => {
      const [, name, folder = argument] =
        (!existsSync(argument) && /^([^=/\\]+)=(.+)/.exec(argument)) || [];
      const identity = await identifyModelFolder(folder).catch(() => undefined);
      return { name, folder, isEncrypted: identity?.encrypted };
    }),
  );
  const hasEncrypted = sources.some(({ isEncrypted }) => isEncrypted);
  return Promise.all(
    sources.map(async ({ name, folder, isEncrypted }) => {
      const own = hasEncrypted && !isEncrypted ? {} : flags;
      return { name, folder, passphrase: await passphraseToOpen(folder, own) };
    }),
  );
}

function labellingOf({ pool, labels, text, pair }: Flags) {
  if (pool === undefined && (labels ?? text ?? pair) === undefined) return undefined;
  if (pool === undefined || labels === undefined)
    serve.error("error: Labelling needs both --pool and --labels.");
  if (!/\.[ct]sv$/i.test(labels)) serve.error("error: --labels must name a .csv or .tsv file.");
  return { pool, labels, text, pair };
}

/** Resolves at the first Ctrl-C or SIGTERM. A later one ends the process, unless it is npm's echo. */
function interrupted(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ["SIGINT", "SIGTERM"]) {
      process.on(signal, function stop() {
        resolve();
        setTimeout(() => process.off(signal, stop), 100);
      });
    }
  });
}

const pathOf = ({ route }: ModelCard) => `/v1/${route === "chat" ? "chat/completions" : route}`;

async function run(folders: string[]): Promise<void> {
  const flags = serve.optsWithGlobals<Flags>();
  const { port, host, maxBodyBytes, maxQueue } = flags;
  const labelling = labellingOf(flags);
  const token = await tokenOf(flags);
  const sources = await sourcesOf(
    [...folders, ...(flags.encoder === undefined ? [] : [flags.encoder])],
    flags,
  );
  const { serve: start } = await import("@glossa/server");
  const { playgroundFolder } = await import("@glossa/playground");
  const server = await start(sources.slice(0, folders.length), {
    ...deviceOptions(flags),
    ...{ port, host, token, maxBodyBytes, maxQueue, labelling },
    encoder: sources[folders.length],
    pages: flags.playground ? playgroundFolder : undefined,
    // Not through `status.supervision`, which would show a second crash no more than once.
    onWarning: ({ message }) => status.write(`warning: ${printable(message)}`),
  }).catch((thrown) => {
    if (thrown.code === "TOKEN_REQUIRED") serve.error(`error: ${thrown.message} ${TOKEN_SOURCES}`);
    throw thrown;
  });

  const stopped = interrupted();
  const { url, models } = server;
  for (const model of models) status.note(`${model.id}: POST ${pathOf(model)}`);
  if (labelling) status.note(`Labels go to ${labelling.labels}.`);
  await (flags.json ? printJson({ url, models }) : print(`Listening on ${url}\n`));
  await stopped;
  status.note("Finishing the requests in flight. Ctrl-C again quits at once.");
  await server.close();
}
