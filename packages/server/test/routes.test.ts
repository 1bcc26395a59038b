import { EvolvedModel, SplitModel } from "@glossa/automl";
import { loadModel } from "@glossa/classify";
import { loadDialogueModel } from "@glossa/dialogue";
import { QualityEstimator } from "@glossa/linear-qe";
import { serve } from "@glossa/server";
import { TopicModel } from "@glossa/topics";
import { SentenceEncoder } from "@glossa/transformer";
import { Validator } from "@seriousme/openapi-schema-validator";
import { Ajv2020 } from "ajv/dist/2020.js";
import OpenAI from "openai";
import { afterAll, expect, test } from "vitest";
import { call, metric, stored, until } from "./client.js";

const folders = {
  tags: stored("classify/format-1/multi-label"),
  pairs: stored("classify/format-1/pair-regressor"),
  aspects: stored("classify/format-1/class-label"),
  evolved: stored("automl/evolved-model-1"),
  table: stored("automl/split-model-1"),
  themes: stored("topics/model-v1"),
  quality: stored("linear-qe/model-v1"),
  bot: stored("dialogue/generative-1/gpt2"),
  bert: stored("transformer/tiny-bert"),
};
const device = { threads: 1, precision: "float32" };
const texts = ["Refund my FEE!", "", "<b>snow</b> and rain 🙂"];
const models = Object.entries(folders).map(([name, folder]) => ({ name, folder }));
const server = await serve(models, { port: 0, ...device });
afterAll(() => server.close());
const description = (await call(server, "/openapi.json")).body;
const openai = new OpenAI({ baseURL: `${server.url}/v1`, apiKey: "unused", maxRetries: 0 });

function expectToFit(value, schema) {
  const ajv = new Ajv2020({ strict: false });
  ajv.validate({ ...schema, components: description.components }, value);
  expect(ajv.errors).toBeNull();
}

/** Also holds the request and its answer against the description that is served. */
async function described(path, body) {
  const answer = await call(server, path, body);
  const { requestBody, responses } = description.paths[path][body ? "post" : "get"];
  if (body && answer.status === 200)
    expectToFit(body, requestBody.content["application/json"].schema);
  expectToFit(answer.body, responses[answer.status].content["application/json"].schema);
  return answer;
}

test("the description is valid OpenAPI, and every route in it exists", async () => {
  expect(await new Validator().validate(structuredClone(description))).toEqual({ valid: true });
  for (const [path, { post }] of Object.entries(description.paths)) {
    expect([path, (await call(server, path, post && {})).status]).toEqual([path, post ? 400 : 200]);
  }
  const { body } = await described("/v1/models");
  expect(body.data.map(({ id }) => id)).toEqual(Object.keys(folders));
  expect(body.data[4].attributes).toEqual([
    { name: "by", type: "string" },
    { name: "x", type: "number" },
  ]);
});

const classifier = (folder) => loadModel(folder, device);
const document = JSON.parse(
  '{"id":7,"__proto__":{"a":1},"segments":[{"text":"a fee","constructor":2}]}',
);

test.for([
  ["classify", "tags", classifier, { texts }, { explain: true, chunks: true, threshold: 0.1 }],
  [
    "classify",
    "pairs",
    classifier,
    { texts: [{ text: "a goal", pair: "rain" }] },
    { explain: true },
  ],
  ["classify", "evolved", EvolvedModel.load, { texts }, {}],
  ["documents", "aspects", classifier, { documents: [document] }, { scores: true, explain: true }],
  ["topics", "themes", TopicModel.load, { texts }, {}],
  [
    "quality",
    "quality",
    QualityEstimator.load,
    { segments: [{ source: "a b", target: "c d e" }] },
    { explain: 2 },
  ],
  ["tables", "table", SplitModel.load, { rows: [{ by: "a", x: 2 }, { x: null }] }, {}],
])("/v1/%s gives what the package gives, for %s", async ([route, model, load, items, options]) => {
  const own = await load(folders[model]);
  const expected = await own.predict(Object.values(items)[0], options);
  own.dispose();
  const { body } = await described(`/v1/${route}`, { model, ...items, ...options });
  expect(JSON.stringify(body.predictions ?? body.documents)).toBe(JSON.stringify(expected));
  expect(body.model).toBe(model);
});

const nested = JSON.parse(`${"[".repeat(70)}${"]".repeat(70)}`);

test.for([
  ["classify", { texts }, 400, 'Set "model" to one of "tags", "pairs", "evolved"'],
  ["classify", { model: "__proto__", texts }, 404, 'no model "__proto__"'],
  ["classify", { model: "themes", texts }, 400, 'The route of "themes" is "topics"'],
  ["classify", { model: "tags", texts: "one" }, 400, '"texts" must be a list'],
  ["classify", { model: "tags", texts: ["a", 1] }, 400, '"texts.1" must be a string'],
  ["classify", { model: "tags", texts, explian: true }, 400, '"explian" is not known'],
  ["classify", { model: "tags", texts, abstain: true }, 400, '"abstain" is not known'],
  ["classify", { model: "tags", texts: Array(2049).fill("") }, 400, "at most 2048"],
  ["classify", { model: "pairs", texts }, 400, "index 0 has no pair"],
  ["documents", { documents: [{ segments: [], nested }] }, 400, "more than 64 deep"],
  ["documents", { documents: [{ segments: [], id: 2 ** 60 }] }, 400, "too large to keep"],
  ["documents", { documents: [document], classes: ["none"] }, 400, "does not have"],
  ["tables", { rows: [{ x: "two" }] }, 400, '"x" to be numeric'],
  ["embeddings", { input: [[1, 2]] }, 400, '"input'],
  ["embeddings", { input: "a", dimensions: 3 }, 400, "not 3"],
  ["chat/completions", { messages: [] }, 400, "at least 1"],
  [
    "chat/completions",
    { messages: [{ role: "user", content: "hi" }], stream: true, top_p: 7 },
    400,
    "topP",
  ],
])("refusal %#, of /v1/%s, says why", async ([route, body, status, problem]) => {
  const answer = await described(`/v1/${route}`, body);
  expect([answer.status, answer.body.error.message]).toEqual([
    status,
    expect.stringContaining(problem),
  ]);
});

test("the official client gets embeddings, as base64 and as floats", async () => {
  const encoder = await SentenceEncoder.load(folders.bert, device);
  const expected = (await encoder.embed(texts)).map((vector) => Array.from(vector));
  encoder.dispose();
  for (const format of [{}, { encoding_format: "float" }]) {
    const answer = await openai.embeddings.create({
      model: "text-embedding-3-small",
      input: texts,
      ...format,
    });
    expect(answer.data.map(({ embedding }) => Array.from(embedding))).toEqual(expected);
    expect(answer.data.map(({ index }) => index)).toEqual([0, 1, 2]);
    expect(answer.model).toBe("bert");
  }
  const { body } = await described("/v1/embeddings", { input: "", encoding_format: "base64" });
  expect(body.usage).toEqual({ prompt_tokens: 2, total_tokens: 2 });
  await expect(openai.embeddings.create({ model: "bot", input: "a" })).rejects.toMatchObject({
    status: 400,
    code: "INVALID_REQUEST",
  });
});

test("conversations at the same time each get their own reply, whole or streamed", async () => {
  const model = await loadDialogueModel(folders.bot, device);
  const openings = ["hello", "where is my order", "I want a refund", "thanks", "my card", "bye"];
  const expected = [];
  for (const [seed, text] of openings.entries()) {
    const agent = model.agent({ context: "a shop", temperature: 1, seed });
    agent.observe({ role: "user", text });
    expected.push((await agent.act())?.text ?? "");
  }
  model.dispose();
  const requests = openings.map((text, seed) => ({
    model: "bot",
    messages: [
      { role: "system", content: "a shop" },
      { role: "user", content: [{ type: "text", text }] },
    ],
    temperature: 1,
    seed,
  }));
  const whole = await Promise.all(requests.map((body) => described("/v1/chat/completions", body)));
  expect(whole.map(({ body }) => body.choices[0].message.content)).toEqual(expected);

  const { content } = description.paths["/v1/chat/completions"].post.responses[200];
  const streamed = await Promise.all(
    requests.map(async (body) => {
      const chunks = [];
      for await (const chunk of await openai.chat.completions.create({ ...body, stream: true }))
        chunks.push(chunk);
      for (const chunk of [chunks[0], chunks.at(-1)])
        expectToFit(chunk, content["text/event-stream"].schema);
      expect(chunks.pop().choices[0].finish_reason).toBe("stop");
      return chunks.map(({ choices }) => choices[0].delta.content);
    }),
  );
  expect(streamed.map((pieces) => pieces.join(""))).toEqual(expected);
  expect(streamed.flat().length).toBeGreaterThan(2 * openings.length);
});

test("a long job holds up no short one, and stops when its client leaves", async () => {
  const leaving = new AbortController();
  const long = fetch(`${server.url}/v1/classify`, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify({
      model: "tags",
      explain: true,
      texts: Array(2000).fill("the team has the ball ".repeat(22)),
    }),
    signal: leaving.signal,
  });
  const depth = () => metric(server, 'glossa_queue_requests{model="tags"}');
  await until(async () => expect(await depth()).toBe(1));
  expect((await call(server, "/v1/classify", { model: "tags", texts })).status).toBe(200);
  expect(await depth()).toBe(1);
  leaving.abort();
  await expect(long).rejects.toThrow();
  await until(async () => expect(await depth()).toBe(0));
  expect(await metric(server, 'glossa_requests_total{route="/v1/classify",status="499"}')).toBe(1);
});
