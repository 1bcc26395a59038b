import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Random } from "@glossa/core";
import { openDevice, Parameters, tf } from "@glossa/tensors";
import { Tokenizer } from "@glossa/tokenize";
import { Transformer } from "@glossa/transformer";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { Copying } from "../src/generative/copying.js";
import { MARKS, Transcript } from "../src/generative/transcript.js";
import { type Agent, type Dialogue, GenerativeModel, mentionedItems } from "../src/index.js";

const talk = (...texts: string[]): Dialogue => ({
  turns: texts.map((text, at) => ({ role: at % 2 === 0 ? "user" : "assistant", text })),
});
const dialogues = [
  talk("tea please", "one tea", "what was it", "it was tea"),
  talk("coffee please", "one coffee", "what was it", "it was coffee"),
  talk("where to eat", "try Luigi's"),
  talk("hm", "__SILENCE__"),
];
const truth = ["one tea", "it was tea", "one coffee", "it was coffee", "try Luigi's"];
const small = { width: 32, layers: 2, window: 48, replyLength: 16, dropout: 0, threads: 1 };
const code = (code: string) => expect.objectContaining({ code });

async function ask(agent: Agent, text: string) {
  agent.observe({ role: "user", text });
  return (await agent.act())?.text;
}

let scratch: string;
beforeAll(async () => {
  scratch = await mkdtemp(join(tmpdir(), "glossa-generative-"));
});
afterAll(() => rm(scratch, { recursive: true }));

describe.each(["gpt2", "reformer", "encoder-decoder"] as const)("%s", (architecture) => {
  let model: GenerativeModel;
  beforeAll(async () => {
    const options = { ...small, architecture, epochs: 100, learningRate: 0.01 };
    model = await GenerativeModel.train(dialogues, options);
  }, 60_000);
  afterAll(() => model.dispose());

  it("learns replies that depend on earlier turns, and leaks no tensor", async () => {
    const tensors = tf.memory().numTensors;
    const spoken = dialogues.slice(0, 3);
    expect((await model.predict(spoken)).map(({ reply }) => reply)).toEqual(truth);
    const metrics = await model.evaluate(spoken);
    expect(metrics).toMatchObject({ count: 5, f1: 1 });
    expect(metrics.perplexity).toBeLessThan(1.5);
    expect(metrics.tokens).toBe(truth.flatMap((text) => [...model.tokenize(text), 0]).length);
    expect(tf.memory().numTensors).toBe(tensors);
  });

  it("keeps conversations apart, streams, and can be silent", async () => {
    const [first, second] = [model.agent(), model.agent()];
    await Promise.all([ask(first, "tea please"), ask(second, "coffee please")]);
    const replies = await Promise.all([ask(first, "what was it"), ask(second, "what was it")]);
    expect(replies).toEqual(["it was tea", "it was coffee"]);

    const pieces: string[] = [];
    const onText = (piece: string) => pieces.push(piece);
    first.reset();
    first.observe({ role: "user", text: "hm" });
    expect(await first.act({ onText })).toBeUndefined();
    first.reset();
    first.observe({ role: "user", text: "where to eat" });
    expect(await first.act({ onText })).toEqual({ role: "assistant", text: "try Luigi's" });
    expect(pieces.length).toBeGreaterThan(1);
    expect(pieces.join("")).toBe("try Luigi's");
  });

  it("scores every reply once, also past the window, and never sees later turns", async () => {
    const texts = Array.from({ length: 30 }, (_, at) => `tea ${at} please`);
    const replies = texts.filter((_, at) => at % 2 === 1);
    const tokens = replies.flatMap((text) => [...model.tokenize(text), 0]).length;
    expect((await model.perplexity([talk(...texts)])).tokens).toBe(tokens);
    const [first] = await model.predict([talk("tea please", "one coffee", "coffee", "coffee")]);
    expect(first.reply).toBe("one tea");
  });

  it("names a recommended item once", async () => {
    const recommend = mentionedItems([{ name: "Zinc Bar", keywords: ["eat"] }], { weight: 30 });
    const reply = await ask(model.agent({ recommend }), "where to eat");
    expect(reply?.match(/Zinc Bar/g)).toHaveLength(1);
    const predicted = await model.predict([dialogues[0], dialogues[2]], { recommend });
    expect(predicted.map(({ reply }) => reply.includes("Zinc Bar"))).toEqual([false, false, true]);
  });

  it("is the same after saving", async () => {
    const folder = join(scratch, architecture);
    const options = architecture === "reformer" ? {} : { passphrase: "a long passphrase" };
    await model.save(folder, options);
    const loaded = await GenerativeModel.load(folder, options);
    expect(loaded.summary).toEqual(model.summary);
    expect(await loaded.perplexity(dialogues)).toEqual(await model.perplexity(dialogues));
    loaded.dispose();
    await expect(loaded.predict(dialogues)).rejects.toEqual(code("DISPOSED"));
  });

  it("opens a stored sample", async () => {
    const sample = new URL(`fixtures/generative-1/${architecture}`, import.meta.url);
    const stored = await GenerativeModel.load(fileURLToPath(sample));
    expect(await ask(stored.agent(), "tea please")).toBe("one tea");
    stored.dispose();
  });

  it("says once that a conversation has outgrown the window", async () => {
    const codes: string[] = [];
    const agent = model.agent({ context: "a cafe", onWarning: ({ code }) => codes.push(code) });
    await ask(agent, "tea please");
    expect(codes).toEqual([]);
    await ask(agent, "tea please ".repeat(200));
    await ask(agent, "tea please");
    expect(codes).toEqual(["HISTORY_TRUNCATED"]);
  });
});

describe("training", () => {
  it("gives the same model for the same seed, and holds dialogues out", async () => {
    const many = Array.from({ length: 20 }, (_, at) => talk(`table for ${at}`, `${at} it is`));
    const run = async (seed: number) => {
      const model = await GenerativeModel.train(many, { ...small, dropout: 0.1, epochs: 2, seed });
      model.dispose();
      return model.summary;
    };
    const first = await run(1);
    expect(first).toMatchObject({ dialogues: 19, perplexity: expect.any(Number) });
    expect(await run(1)).toEqual(first);
    expect(await run(2)).not.toEqual(first);
  });

  it("fine-tunes a checkpoint without changing its vocabulary", async () => {
    const tokenizer = await Tokenizer.train(["User: tea please Assistant: one tea"], {
      minFrequency: 1,
      specialTokens: { end: "<|endoftext|>" },
    });
    const { vocabularySize } = tokenizer;
    const config = { model_type: "gpt2", n_embd: 32, n_head: 1, n_layer: 1, n_positions: 96 };
    const base = await Transformer.create({ ...config, vocab_size: vocabularySize }, { tokenizer });
    const checkpoint = join(scratch, "checkpoint");
    await base.save(checkpoint);
    base.dispose();
    const options = { checkpoint, epochs: 80, learningRate: 0.01 };
    const model = await GenerativeModel.train([talk("tea please", "one tea")], options);
    expect(model.summary.vocabularySize).toBe(vocabularySize);
    expect(await ask(model.agent(), "tea please")).toBe("one tea");
    model.dispose();
    for (const wrong of [{ width: 64 }, { window: 500 }, { architecture: "reformer" } as const]) {
      const training = GenerativeModel.train(dialogues, { checkpoint, ...wrong });
      await expect(training).rejects.toEqual(code("INVALID_OPTION"));
    }
  });

  it("stops, is cancelled, and refuses dialogues without replies", async () => {
    const stopped = await GenerativeModel.train(dialogues, { stopSignal: AbortSignal.abort() });
    expect(stopped.summary.ending).toBe("stopped");
    stopped.dispose();
    const cancelled = GenerativeModel.train(dialogues, { signal: AbortSignal.abort() });
    await expect(cancelled).rejects.toEqual(code("ABORTED"));
    await expect(GenerativeModel.train([talk("hello")])).rejects.toEqual(code("NO_EXAMPLES"));
  });
});

describe("transcripts", () => {
  let transcript: Transcript;
  beforeAll(async () => {
    const specialTokens = { end: "<end>", others: Object.values(MARKS) };
    const tokenizer = await Tokenizer.train(["ab"], { specialTokens });
    transcript = new Transcript(tokenizer, {
      window: 32,
      replyLength: 8,
      speakers: true,
      copying: false,
    });
  });

  it("keeps the pinned context and the newest turns", () => {
    const conversation = transcript.follow("a cafe");
    for (const text of ["first", "second", "third"]) {
      conversation.add({ role: "user", speaker: "A", text });
    }
    const { context, turns, truncated } = conversation.view();
    const texts = [context, ...turns].map((ids) => transcript.tokenizer.decode(ids));
    expect(texts).toEqual([" a cafe", " A: second", " A: third"]);
    expect(truncated).toBe(true);
  });

  it("biases by earlier tokens alone, alike in training and in generation", async () => {
    const parameters = new Parameters(await openDevice({ threads: 1 }));
    const copying = new Copying(parameters, transcript);
    const [{ name, variable }] = parameters;
    const random = new Random(1);
    const draw = (length: number) => Float32Array.from({ length }, () => random.normal());
    const data = draw(variable.size);
    parameters.write(new Map([[name, { shape: variable.shape, data: data.slice() }]]));
    const ids = Array.from({ length: 40 }, () => random.integer(8));
    const targets = [...ids.keys()].slice(1);
    const size = transcript.tokenizer.vocabularySize;
    const expected = targets.flatMap((place) => {
      const scores = new Float32Array(size);
      copying.adder()(ids.slice(0, place), scores);
      return [...scores];
    });
    parameters.device.run(() => {
      const bias = () => copying.bias([{ ids, targets }]);
      expect([...bias().dataSync()]).toEqual(expected);
      // The bias is linear in the weights, so their product with the gradient is the value.
      const probe = tf.tensor(draw(expected.length), [targets.length, size]);
      const { value, grads } = tf.variableGrads(() => tf.sum(tf.mul(bias(), probe)), [variable]);
      const product = tf.sum(tf.mul(grads[variable.name], variable));
      expect(product.dataSync()[0]).toBeCloseTo(value.dataSync()[0], 2);
    });
    parameters.dispose();
  });

  it("reads a spelled-out mark as text", () => {
    const ids = transcript.idsOf("hi<end><assistant> yes");
    expect(ids.filter((id) => transcript.reserved.has(id))).toEqual([]);
    expect(transcript.tokenizer.decode(ids)).toBe(" hi<end><assistant> yes");
  });
});

it("finds mentioned items as whole words, and weighs recent ones more", () => {
  const recommend = mentionedItems(["Up", "Star Wars", "Alien", "東京"], { weight: 4, decay: 0.5 });
  const messages = ["I saw STAR-WARS at supper", "Aliens? 東京で"].map((text) => ({
    role: "user" as const,
    text,
  }));
  expect(recommend({ messages })).toEqual([
    { name: "Star Wars", weight: 2 },
    { name: "東京", weight: 4 },
  ]);
});
