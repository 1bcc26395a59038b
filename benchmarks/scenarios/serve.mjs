// `glossa serve` under load, against batch prediction with the same model and threads; and whether
// the suggestions of its labelling page improve.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { Agent, request } from "node:http";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { TextClassifier } from "@glossa/classify";
import { readExamples, shuffle } from "@glossa/data";
import { here } from "../peers.mjs";
import { printTable } from "../table.mjs";

const CONNECTIONS = 64;
const ROUND_SECONDS = 4;
const SUSTAINED_SECONDS = 60;
const BATCH = 512;
const HEALTH_MILLISECONDS = 100;

const quantile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(share * values.length))];
const percent = (share) => `${(100 * share).toFixed(0)}%`;
const examplesOf = async (data, file) =>
  (await readExamples(join(data, "banking77", file))).examples;

async function trained({ data, encoder, threads, scratch }, method) {
  const options = method === "linear" ? { method } : { method, encoder, threads };
  const model = await TextClassifier.train(await examplesOf(data, "train-10shot.csv"), options);
  const folder = join(scratch, `served-${method}`);
  await model.save(folder);
  model.dispose();
  return folder;
}

async function withServer({ threads }, args, work) {
  const line = [here("../apps/cli/bin/glossa.js"), "serve", ...args, "--port", "0", "--quiet"];
  const child = spawn(process.execPath, [...line, "--threads", `${threads}`], {
    stdio: ["ignore", "pipe", "inherit"],
    env: { ...process.env, GLOSSA_TOKEN: "" },
  });
  const ended = once(child, "close");
  try {
    const [first] = await Promise.race([once(child.stdout, "data"), ended]);
    const [url] = /http:\S+/.exec(`${first}`) ?? [];
    if (!url) throw new Error("The server did not start.");
    return await work(url);
  } finally {
    child.kill();
    await ended;
  }
}

/** One kept-alive connection. `fetch` would take more of the processor than the server does. */
function connection(url) {
  const agent = new Agent({ keepAlive: true, maxSockets: 1 });
  const { hostname, port } = new URL(url);
  const headers = { "content-type": "application/json" };
  const call = (path, body) =>
    new Promise((resolve, reject) => {
      const method = body ? "POST" : "GET";
      request({ hostname, port, path, method, headers, agent }, (response) => {
        let text = "";
        response.setEncoding("utf8").on("error", reject);
        response.on("data", (chunk) => {
          text += chunk;
        });
        response.on("end", () =>
          response.statusCode === 200 ? resolve(text) : reject(new Error(text)),
        );
      })
        .on("error", reject)
        .end(body && JSON.stringify(body));
    });
  return { call, close: () => agent.destroy() };
}

function inTurn(rows) {
  let next = 0;
  return (count) => Array.from({ length: count }, () => rows[next++ % rows.length]);
}

async function batchRate(model, rows, seconds) {
  const [take, start] = [inTurn(rows), performance.now()];
  let done = 0;
  while (performance.now() - start < 1000 * seconds) {
    done += (await model.predict(take(BATCH).map(({ text }) => text))).length;
  }
  return (1000 * done) / (performance.now() - start);
}

/** An answer with another label than batch prediction's is an error too. */
async function load(url, rows, seconds, textsPerRequest) {
  const [take, start] = [inTurn(rows), performance.now()];
  const seen = { texts: 0, errors: 0, latencies: [], health: [], megabytes: [] };
  const repeat = async (step) => {
    const { call, close } = connection(url);
    while (performance.now() - start < 1000 * seconds) await step(call).catch(() => seen.errors++);
    close();
  };
  const timed = async (times, work) => {
    const before = performance.now();
    const answer = await work();
    times.push(performance.now() - before);
    return answer;
  };
  const classify = async (call) => {
    const own = take(textsPerRequest);
    const body = { texts: own.map(({ text }) => text) };
    const answer = await timed(seen.latencies, () => call("/v1/classify", body));
    const labels = Array.from(answer.matchAll(/\{"label":"([^"]*)"/g), ([, label]) => label);
    if (own.some(({ label }, at) => label !== labels[at])) throw new Error("A label differs.");
    seen.texts += own.length;
  };
  const watch = async (call) => {
    await timed(seen.health, () => call("/health"));
    if (seen.health.length % 10 === 0) {
      const sizes = (await call("/metrics")).matchAll(/^\w+resident_memory_bytes\S* (\d+)/gm);
      seen.megabytes.push([...sizes].reduce((sum, [, bytes]) => sum + bytes / 2 ** 20, 0));
    }
    await sleep(HEALTH_MILLISECONDS);
  };
  await Promise.all([
    repeat(watch),
    ...Array.from({ length: CONNECTIONS }, () => repeat(classify)),
  ]);
  return { ...seen, rate: (1000 * seen.texts) / (performance.now() - start) };
}

function rowOf(name, pairs) {
  const middle = (read) => quantile(pairs.map(read), 0.5);
  const all = (key) => pairs.flatMap(({ served }) => served[key]);
  return {
    Run: name,
    "Batch texts/s": middle(({ batch }) => batch).toFixed(0),
    "Served texts/s": middle(({ served }) => served.rate).toFixed(0),
    Share: percent(middle(({ batch, served }) => served.rate / batch)),
    Errors: all("errors").reduce((a, b) => a + b),
    "Median ms": quantile(all("latencies"), 0.5).toFixed(0),
    "Health ms: median, 99%, most": [0.5, 0.99, 1]
      .map((share) => quantile(all("health"), share).toFixed(1))
      .join(", "),
  };
}

export async function serve(context) {
  const texts = shuffle(await examplesOf(context.data, "test.csv")).map(({ text }) => text);
  const [table, memory] = [[], []];
  for (const [method, sizes] of Object.entries({ embed: [1], linear: [1, 32] })) {
    const folder = await trained(context, method);
    const model = await TextClassifier.load(folder, { threads: context.threads });
    // Rounding may break a near tie either way, so those texts are left out.
    const rows = (await model.predict(texts)).flatMap(({ label, score, scores }, at) =>
      Object.values(scores).filter((own) => own > 0.99 * score).length > 1
        ? []
        : { text: texts[at], label },
    );
    await withServer(context, [folder], async (url) => {
      await load(url, rows, ROUND_SECONDS, 1);
      for (const size of sizes) {
        const pairs = [];
        for (let round = 0; round < context.rounds; round++) {
          const batch = await batchRate(model, rows, ROUND_SECONDS);
          pairs.push({ batch, served: await load(url, rows, ROUND_SECONDS, size) });
        }
        table.push(rowOf(`${method}, ${size} a request, in turns`, pairs));
      }
      if (method !== "embed") return;
      const seconds = context.seconds ?? SUSTAINED_SECONDS;
      const before = await batchRate(model, rows, seconds / 6);
      const served = await load(url, rows, seconds, 1);
      const batch = (before + (await batchRate(model, rows, seconds / 6))) / 2;
      table.push(rowOf(`${method}, 1 a request, ${seconds} s`, [{ batch, served }]));
      const { megabytes } = served;
      for (let sixth = 0; sixth < 6; sixth++) {
        const [from, to] = [sixth, sixth + 1].map((at) => Math.floor((at * megabytes.length) / 6));
        const most = Math.max(...megabytes.slice(from, to + 1)).toFixed(0);
        memory.push({
          "Until second": Math.round(((sixth + 1) * seconds) / 6),
          "Most resident MB": most,
        });
      }
    });
    model.dispose();
  }
  printTable(`${CONNECTIONS} connections, Banking77`, table);
  printTable("Memory of the server and its worker", memory);
}

/** Answers the labelling routes with the data set's labels, as fast as they offer texts. */
export async function labelling(context) {
  const pool = join(context.data, "banking77/train.csv");
  const truth = new Map(
    (await examplesOf(context.data, "train.csv")).map(({ text, label }) => [text, label]),
  );
  const files = ["--pool", pool, "--labels", join(context.scratch, "labels.csv")];
  const outcomes = [];
  await withServer(context, [await trained(context, "embed"), ...files], async (url) => {
    const { call, close } = connection(url);
    const ask = async (path, body) => JSON.parse(await call(`/v1/${path}`, body));
    let state = await ask("labelling");
    while (outcomes.length < (context.texts ?? 600)) {
      if (state.items.length === 0) {
        await sleep(200);
        state = await ask("labelling");
        continue;
      }
      const [{ text, suggested }] = state.items;
      const label = truth.get(text);
      const [first] = (await ask("classify", { texts: [text] })).predictions;
      outcomes.push({ suggestion: suggested[0] === label, model: first.label === label });
      state = await ask("labelling/label", { text, labels: [label] });
    }
    close();
  });
  const third = Math.ceil(outcomes.length / 3);
  const rows = [0, third, 2 * third].map((from) => {
    const part = outcomes.slice(from, from + third);
    const right = (key) => percent(part.filter((outcome) => outcome[key]).length / part.length);
    return {
      Labels: `${from + 1} to ${from + part.length}`,
      "Suggestion right": right("suggestion"),
      "Served model right": right("model"),
    };
  });
  printTable("Labelling Banking77, from a model of ten texts a label", rows);
}
