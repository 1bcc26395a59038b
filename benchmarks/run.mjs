// pnpm bench [SCENARIO...] [--rounds N] [--threads N] [--texts N] [--peers PATTERN]
import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { actions } from "./scenarios/actions.mjs";
import { adapt } from "./scenarios/adapt.mjs";
import classification from "./scenarios/classification.mjs";
import commands from "./scenarios/commands.mjs";
import { dialogueGeneration } from "./scenarios/dialogue-generation.mjs";
import generate from "./scenarios/generate.mjs";
import { learners } from "./scenarios/learners.mjs";
import { quality } from "./scenarios/quality.mjs";
import { reformer } from "./scenarios/reformer.mjs";
import { replies } from "./scenarios/replies.mjs";
import { samplers } from "./scenarios/samplers.mjs";
import search from "./scenarios/search.mjs";
import segment from "./scenarios/segment.mjs";
import { labelling, serve } from "./scenarios/serve.mjs";
import { steady } from "./scenarios/steady.mjs";
import throughput from "./scenarios/throughput.mjs";
import tokenize from "./scenarios/tokenize.mjs";
import { topics, topicsAtScale } from "./scenarios/topics.mjs";

const scenarios = {
  ...throughput,
  ...generate,
  steady,
  reformer,
  ...commands,
  ...classification,
  adapt,
  ...search,
  samplers,
  learners,
  topics,
  "topics-scale": topicsAtScale,
  quality,
  actions,
  "dialogue-generation": dialogueGeneration,
  replies,
  serve,
  labelling,
  ...segment,
  ...tokenize,
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    rounds: { type: "string", default: "5" },
    threads: { type: "string", default: "2" },
    texts: { type: "string" },
    peers: { type: "string" },
  },
});

function refuse(message) {
  console.error(message);
  process.exit(2);
}

const { GLOSSA_DATA: data, GLOSSA_ENCODER: encoder } = process.env;
if (!data || !encoder) refuse("Set GLOSSA_DATA and GLOSSA_ENCODER; see docs/benchmarks.md.");
const unknown = positionals.find((name) => !Object.hasOwn(scenarios, name));
if (unknown)
  refuse(`There is no scenario "${unknown}". Use: ${Object.keys(scenarios).join(", ")}.`);

const context = {
  data: resolve(data),
  encoder: resolve(encoder),
  rounds: Number(values.rounds),
  threads: Number(values.threads),
  texts: values.texts && Number(values.texts),
  peers: values.peers && new RegExp(values.peers),
  scratch: mkdtempSync(join(tmpdir(), "glossa-bench-")),
};
console.log(
  `${cpus()[0].model}, ${context.threads} threads, Node ${process.version}, ${context.rounds} rounds`,
);
try {
  for (const name of positionals.length > 0 ? positionals : Object.keys(scenarios)) {
    await scenarios[name](context);
  }
} finally {
  rmSync(context.scratch, { recursive: true, force: true });
}
