// Trains on every rank of an mpirun, and alone. Rank 0 prints what each rank saw in each case.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Random } from "@glossa/core";
import * as glossa from "@glossa/tensors";

const { crossEntropy, dropoutIn, embeddingLayer, linearLayer, offsetsOf, pool, tf } = glossa;
const isLoaded = () =>
  existsSync("/proc/self/maps") && readFileSync("/proc/self/maps", "utf8").includes("libmpi");

const threadsAlone = (await glossa.openDevice()).threads;
const loadedEarly = isLoaded();
const ranks = glossa.joinRanks();
const { rank, size } = ranks;
const cpu = await glossa.openDevice({ precision: "float32" });
const folder = (name) => join(process.argv[2], `${name}-${rank}`);

// 13 is a batch of 12 and one of a single example, which leaves two ranks idle.
const examples = Array.from({ length: 13 }, (_, row) => ({
  ids: Array.from({ length: 1 + (row % 4) }, (_, at) => (3 * row + 5 * at) % 37),
  label: row % 3,
}));

async function fit({ device = cpu, change = {}, start = 1, beforeLoss, ...options }) {
  const tensors = tf.memory().numTensors;
  const parameters = new glossa.Parameters(device);
  const scope = parameters.scope({ random: new Random(start) });
  const embed = embeddingLayer(scope.at("table"), 40, 8);
  const [head, rare] = ["head", "rare", "unused"].map((name) => linearLayer(scope.at(name), 8, 3));
  const table = scope.at("table").weight("weight", [40, 8], 0);
  const lossOf = ({ ids, label }, pass) => {
    const states = glossa.dropout(embed(Int32Array.from(ids)), dropoutIn(pass, 0.3));
    const mean = pool(states, offsetsOf([ids.length]), "mean");
    // One example alone uses this layer, and the whole table, so ranks differ in both.
    const logits = ids[0] === 6 ? rare(tf.add(mean, tf.mean(table, 0))) : head(mean);
    return tf.mul(tf.sum(crossEntropy(logits, Int32Array.of(label))), ids.length);
  };
  const weight = ({ ids }) => ids.length;
  const loss = (batch, pass) => {
    beforeLoss?.(batch, pass);
    const total = batch.reduce((sum, example) => sum + weight(example), 0);
    return tf.div(tf.addN(batch.map((example) => lossOf(example, pass))), total);
  };
  const objective = { examples, loss, weight, tokens: weight, ...change };
  const settings = { epochs: 3, learningRate: 0.02, dropout: 0, ...options };
  const outcome = await glossa
    .train(parameters, objective, settings)
    .catch(({ code, message }) => ({ code, message }));
  const weights = [...parameters.read().values()].flatMap(({ data }) => [...data]);
  parameters.dispose();
  return { ...outcome, weights, leaked: tf.memory().numTensors - tensors };
}

/** Each rank starts from weights of its own, which rank 0's must replace. */
const shared = (options) => fit({ ranks, batchSize: 4, start: 1 + rank, ...options });
const single = (options) => fit({ batchSize: 4 * size, ...options });

function stopping(stopper, steps) {
  const stop = new AbortController();
  const onProgress = ({ completed }) => rank === stopper && completed === steps && stop.abort();
  return { stopSignal: stop.signal, onProgress };
}

const seen = { loadedEarly, threadsAlone, threads: cpu.threads, same: {} };
const exhausted = (batch) => {
  if (rank === 1 && batch.length > 1) throw new RangeError("Array buffer allocation failed");
};
for (const [name, options] of Object.entries({
  adamw: {},
  "sgd, accumulated": { optimizer: "sgd", accumulation: 2, clipNorm: 0.1 },
  frozen: { change: { rateFactor: (name) => (name.startsWith("table") ? 0 : 2) } },
  "one rank out of memory": { beforeLoss: exhausted },
  wasm: { device: await glossa.openDevice({ device: "wasm" }), epochs: 1 },
})) {
  seen.same[name] = { shared: await shared(options), single: await single(options) };
}

const checkpoint = { folder: folder("checkpoint") };
const kept = { checkpoint, logFolder: folder("log"), dropout: undefined };
seen.stopped = await shared({ ...kept, ...stopping(2, 3) });
seen.resumed = await shared(kept);
seen.unbroken = await shared({ dropout: undefined });

const moved = { checkpoint: { folder: folder("moved") } };
await shared({ ...moved, ...stopping(0, 3) });
seen.resumedAlone = rank === 0 ? await single(moved) : undefined;

seen.timed = await shared({ epochs: 1e6, timeLimit: rank === 0 ? 0.05 : 1e6 });
let validations = 0;
const validate = () => ({ score: rank === 0 ? -++validations : ++validations });
seen.patient = await shared({ epochs: 9, patience: 2, change: { validate } });
const draw = (_, { random }) => {
  seen.draw ??= random.uint32();
};
await shared({ epochs: 0.5, beforeLoss: draw });
seen.diverged = await shared({ change: rank === 1 ? { loss: () => tf.scalar(Number.NaN) } : {} });
seen.differing = await shared({ learningRate: rank === 2 ? 0.5 : 0.02 });

// Arrays that travel joined, alone and in pieces.
const arrays = [3, 2 ** 16, 0, 2 ** 22 + 5, 2].map((length, at) =>
  new Float32Array(length).fill(at + rank),
);
ranks.sum(arrays);
seen.sums = arrays.map((values) => [values.at(0), values.at(-1)]);

const all = ranks.gather(seen);
if (rank === 1) process.exit();
const { code, message } = await shared({});
if (rank === 0) console.log(JSON.stringify({ all, deserted: { code, message } }));
