import { Random, readSafetensors } from "@glossa/core";
import { offsetsOf, openDevice, Parameters, pool, tf } from "@glossa/tensors";
import { expect, onTestFinished, test } from "vitest";
import { KeyValueCache } from "../src/components/key-value-cache.js";
import * as glossa from "../src/index.js";
import { fixture, largestDifference } from "./folders.js";

const recorded = await readSafetensors(fixture("components.safetensors"));
const tensor = (name) => tf.tensor(recorded.get(name).data.slice(), recorded.get(name).shape);
const inference = { training: false };
const [offsets, memoryOffsets] = [offsetsOf([3, 1, 4]), offsetsOf([2, 5, 1])];
const small = { width: 8, heads: 2, innerWidth: 12, layers: 2 };

async function within(name, work) {
  const parameters = new Parameters(await openDevice({ precision: "float32" }));
  onTestFinished(() => parameters.dispose());
  const stored = (path) => structuredClone(recorded.get(`${name}.${path}`));
  const scope = parameters.scope(name ? { stored } : { random: new Random(1) });
  parameters.device.run(() => {
    const memory = { states: tensor("memory"), offsets: memoryOffsets };
    work(scope, { pass: inference, offsets, memory });
  });
}

function expectSame(actual, expected) {
  expect(largestDifference(actual.dataSync(), expected.dataSync())).toBeLessThan(2e-5);
}

test.for([
  ["encoder", "after"],
  ["encoder", "before"],
  ["decoder", "after"],
  ["decoder", "before"],
])("the %s stack with norms %s matches PyTorch's", ([kind, normPlacement]) => {
  const name = `${kind}-${normPlacement}`;
  return within(name, (scope, context) => {
    const stack = (kind === "encoder" ? glossa.encoderStack : glossa.decoderStack)(scope, {
      ...small,
      normPlacement,
      activation: "relu",
    });
    const trace = { crossAttention: [] };
    expectSame(stack(tensor("input"), context), tensor(`${name}.output`));
    expectSame(stack(tensor("input"), { ...context, trace }), tensor(`${name}.output`));
    const shapes = trace.crossAttention.map(({ shape }) => shape);
    expect(shapes).toEqual(Array(kind === "decoder" ? 2 : 0).fill([3, 2, 4, 5]));
  });
});

test.for(["cosine", "dot", "scaledDot"])("basic %s attention matches PyTorch", (similarity) =>
  within("", (_, { memory }) => {
    const [queries, weights] = [{ states: tensor("input"), offsets }, []];
    const mixed = glossa.basicAttention(queries, memory, { similarity, residual: true, weights });
    expectSame(tf.sub(mixed, queries.states), tensor(`basic.${similarity}`));
    expect(weights[0].shape).toEqual([3, 1, 4, 5]);
  }),
);

test("project-add-norm matches PyTorch", () =>
  within("projectAddNorm", (scope) => {
    const input = tf.slice(tensor("input"), [0, 0], [-1, 5]);
    const output = glossa.projectAddNorm(scope, small, 5)(input, tensor("input"), inference);
    expectSame(output, tensor("projectAddNorm.output"));
  }));

test("embeddings add sinusoids to scaled tokens, and reduce to a mean", () =>
  within("embeddings", (scope) => {
    const settings = {
      width: 8,
      vocabularySize: 5,
      positions: "sinusoidal",
      scaleEmbeddings: true,
    };
    const batch = glossa.packTokens([{ ids: [4, 0, 2, 2] }]);
    const states = glossa.embeddings(scope, settings)(batch, inference);
    expectSame(states, tensor("embeddings.output"));
    expectSame(pool(states, batch.offsets, "mean"), tf.mean(tensor("embeddings.output"), 0));
  }));

test("embeddings and a decoder layer work alone as they do within the whole", () =>
  within("", (scope, context) => {
    const settings = { ...small, vocabularySize: 5, types: 2, layers: 1 };
    const batch = glossa.packTokens([{ ids: [4, 0, 2], typeIds: [0, 0, 1] }]);
    const parts = [
      glossa.tokenEmbedding(scope.at("tokens"), settings),
      glossa.typeEmbedding(scope.at("types"), settings),
      glossa.positionEmbedding(scope.at("positions"), settings),
    ];
    expectSame(
      parts.map((part) => part(batch)).reduce((sum, part) => tf.add(sum, part)),
      glossa.embeddings(scope, settings)(batch, inference),
    );
    expectSame(
      glossa.decoderLayer(scope.at("layer", 0), settings)(tensor("input"), context),
      glossa.decoderStack(scope, settings)(tensor("input"), context),
    );
  }));

test.for(["dropout", "attentionDropout", "activationDropout"])(
  "%s acts in training alone",
  (name) =>
    within("", (scope, context) => {
      const [plain, dropping] = [{}, { [name]: 0.5 }].map((rates) =>
        glossa.encoderLayer(scope, { ...small, dropout: 0, ...rates }),
      );
      const run = (layer, pass) => layer(tensor("input"), { ...context, pass }).dataSync();
      const training = () => ({ training: true, random: new Random(1) });
      expect(run(plain, training())).toEqual(run(dropping, inference));
      expect(run(dropping, training())).not.toEqual(run(dropping, inference));
      expect(run(dropping, training())).toEqual(run(dropping, training()));
    }),
);

test("a cache that is extended and reordered at random gives what a whole pass does", () =>
  within("decoder-before", (scope, { memory }) => {
    const stack = glossa.decoderStack(scope, { ...small, normPlacement: "before" });
    const [random, cache, table] = [new Random(3), new KeyValueCache(), tensor("input")];
    const run = (rows, context) =>
      stack(tf.gather(table, rows.flat()), {
        pass: inference,
        offsets: offsetsOf(rows.map(({ length }) => length)),
        ...context,
      });
    let sequences = [0, 1, 2].map((source) => ({ source, rows: [] }));
    for (let step = 0; step < 12; step++) {
      const fresh = sequences.map(() =>
        [0, 1].slice(random.integer(2)).map(() => random.integer(8)),
      );
      const cached = tf.split(
        run(fresh, { cache, memory }),
        fresh.map(({ length }) => length),
      );
      sequences = sequences.map(({ source, rows }, at) => ({
        source,
        rows: [...rows, ...fresh[at]],
      }));
      for (const [at, { source, rows }] of sequences.entries()) {
        const length = memoryOffsets[source + 1] - memoryOffsets[source];
        const own = {
          states: tf.slice(memory.states, memoryOffsets[source], length),
          offsets: offsetsOf([length]),
        };
        expectSame(
          cached[at],
          tf.slice(run([rows], { memory: own }), rows.length - fresh[at].length),
        );
      }
      for (let times = random.integer(3); times > 0; times--) {
        const sources = Array.from({ length: 1 + random.integer(4) }, () =>
          random.integer(sequences.length),
        );
        cache.reorder(sources);
        sequences = sources.map((source) => sequences[source]);
      }
    }
    cache.dispose();
  }));

test.for([
  [/split into 3 heads/, (scope) => glossa.selfAttention(scope, { width: 8, heads: 3 })],
  [/"head" is not known/, (scope) => glossa.feedForward(scope, { width: 8, head: 2 })],
  [/"vocabularySize" is missing/, (scope) => glossa.embeddings(scope, small)],
  [/needs a memory/, (scope) => glossa.crossAttention(scope, small)(tensor("input"), { offsets })],
])("a wrong use says %s", ([message, use]) =>
  within("", (scope) => expect(() => use(scope)).toThrow(message)),
);
