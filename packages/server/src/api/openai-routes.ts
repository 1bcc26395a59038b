// The routes that OpenAI's clients speak. Those send many fields that mean nothing here, so unlike
// the other routes, these ignore what they do not know.
import { randomUUID } from "node:crypto";
import { PassThrough, type Readable } from "node:stream";
import * as v from "valibot";
import { type ModelCard, ROUTES } from "../descriptions.js";
import { failureOf } from "../failures.js";
import type { EmbeddingOptions } from "../workers/embeddings.js";
import type { ChatOptions } from "../workers/engines.js";
import type { ModelQueue, Work } from "../workers/queue.js";
import { chooseModel, described, invalid, listOf, modelName, type Route, route } from "./route.js";

const strings = v.optional(v.array(v.string()));
const seconds = () => Math.floor(Date.now() / 1000);

const card = v.strictObject({
  id: v.string(),
  object: v.literal("model"),
  created: v.number(),
  owned_by: v.string(),
  route: v.picklist(ROUTES),
  task: v.optional(v.string()),
  labels: strings,
  classes: strings,
  readsPairs: v.optional(v.boolean()),
  explains: v.optional(v.boolean()),
  columns: v.optional(v.strictObject({ text: v.string(), pair: v.optional(v.string()) })),
  topics: v.optional(
    v.array(v.strictObject({ name: v.string(), words: v.array(v.string()), size: v.number() })),
  ),
  attributes: v.optional(
    v.array(v.strictObject({ name: v.string(), type: v.picklist(["number", "string", "date"]) })),
  ),
  dimensions: v.optional(v.number()),
} satisfies Record<keyof ModelCard | "object" | "created" | "owned_by", unknown>);

const embeddings = v.strictObject({
  object: v.literal("list"),
  model: v.string(),
  data: v.array(
    v.strictObject({
      object: v.literal("embedding"),
      index: v.number(),
      embedding: v.union([v.array(v.number()), described(v.string(), "Little-endian float32.")]),
    }),
  ),
  usage: v.strictObject({ prompt_tokens: v.number(), total_tokens: v.number() }),
});
export type Embeddings = v.InferOutput<typeof embeddings>;

const chatRequest = v.looseObject({
  model: modelName,
  messages: v.pipe(
    listOf(
      v.looseObject({
        role: v.picklist(["system", "developer", "user", "assistant"]),
        content: v.union(
          [v.string(), v.array(v.looseObject({ type: v.literal("text"), text: v.string() }))],
          "must be a string or a list of text parts",
        ),
      }),
    ),
    v.minLength(1, "must have at least 1 item"),
  ),
  stream: v.nullish(v.boolean()),
  n: v.nullish(v.literal(1)),
  temperature: v.nullish(described(v.number(), "For a generative agent: above 0, samples.")),
  top_p: v.nullish(v.number()),
  seed: v.nullish(v.number()),
});

const heading = { id: v.string(), created: v.number(), model: v.string() };
const completion = v.strictObject({
  ...heading,
  object: v.literal("chat.completion"),
  choices: v.array(
    v.strictObject({
      index: v.number(),
      message: v.strictObject({ role: v.literal("assistant"), content: v.string() }),
      finish_reason: v.literal("stop"),
    }),
  ),
});
const chunk = v.strictObject({
  ...heading,
  object: v.literal("chat.completion.chunk"),
  choices: v.array(
    v.strictObject({
      index: v.number(),
      delta: v.strictObject({
        role: v.optional(v.literal("assistant")),
        content: v.optional(v.string()),
      }),
      finish_reason: v.nullable(v.literal("stop")),
    }),
  ),
});
type Chunk = v.InferOutput<typeof chunk>;

/** System messages become the pinned context. */
function conversationOf({
  messages,
  temperature,
  top_p,
  seed,
}: v.InferInput<typeof chatRequest>): Work {
  const all = messages.map(({ role, content }) => ({
    role,
    text: typeof content === "string" ? content : content.map(({ text }) => text).join("\n"),
  }));
  const isSpoken = ({ role }: { role: string }) => role === "user" || role === "assistant";
  const pinned = all.filter((message) => !isSpoken(message)).map(({ text }) => text);
  const options: ChatOptions = {
    context: pinned.join("\n") || undefined,
    sampling: {
      temperature: temperature ?? undefined,
      topP: top_p ?? undefined,
      seed: seed ?? undefined,
    },
  };
  return { items: [all.filter(isSpoken)], options, isLong: true };
}

/** Resolves with the first piece, so that a failure before it still gets its own status. */
function streamReply(
  queue: ModelQueue,
  work: Work,
  head: Omit<Chunk, "object" | "choices">,
): Promise<Readable> {
  const stream = new PassThrough();
  const send = (data: unknown) => stream.write(`data: ${JSON.stringify(data)}\n\n`);
  const sendDelta = (delta: Chunk["choices"][0]["delta"], finish_reason: "stop" | null = null) =>
    send({
      ...head,
      object: "chat.completion.chunk",
      choices: [{ index: 0, delta, finish_reason }],
    } satisfies Chunk);
  return new Promise((resolve, reject) => {
    let hasStarted = false;
    const onText = (content: string) => {
      sendDelta(hasStarted ? { content } : { role: "assistant", content });
      hasStarted = true;
      resolve(stream);
    };
    queue.submit({ ...work, onText }).then(
      (json) => {
        if (!hasStarted) onText(JSON.parse(json)[0]);
        sendDelta({}, "stop");
        stream.end("data: [DONE]\n\n");
      },
      (thrown) => {
        reject(thrown);
        send(failureOf(thrown).body);
        stream.end();
      },
    );
  });
}

export function openAiRoutes(queues: readonly ModelQueue[]): Route[] {
  const listing = { object: "model", created: seconds(), owned_by: "glossa" } as const;
  return [
    route({
      path: "/v1/chat/completions",
      summary: "Reply to a conversation, whole or piece by piece",
      body: chatRequest,
      answer: completion,
      event: chunk,
      async handle(body, signal) {
        const queue = chooseModel(queues, "chat", body.model, { anyName: true });
        const work = { ...conversationOf(body), signal };
        const head = { id: `chatcmpl-${randomUUID()}`, created: seconds(), model: queue.name };
        if (body.stream) return streamReply(queue, work, head);
        const [content]: string[] = JSON.parse(await queue.submit(work));
        const message = { role: "assistant", content } as const;
        const choices = [{ index: 0, message, finish_reason: "stop" as const }];
        return { ...head, object: "chat.completion" as const, choices };
      },
    }),
    route({
      path: "/v1/embeddings",
      summary: "Give each text its sentence embedding",
      body: v.looseObject({
        model: modelName,
        input: v.union(
          [
            v.string(),
            listOf(v.string("must be a text; another model's token ids mean nothing here")),
          ],
          "must be a text or a list of texts (no token ids)",
        ),
        encoding_format: v.nullish(v.picklist(["float", "base64"])),
        dimensions: v.nullish(described(v.number(), "If given, it must be the encoder's own.")),
      }),
      answer: embeddings,
      async handle({ model, input, encoding_format: format, dimensions }, signal) {
        const queue = chooseModel(queues, "embeddings", model, { anyName: true });
        const own = queue.card.dimensions;
        if ((dimensions ?? own) !== own) {
          throw invalid(`The encoder gives ${own} dimensions, not ${dimensions}.`);
        }
        const options: EmbeddingOptions = { model: queue.name, format: format ?? "float" };
        return queue.submit({ items: [input].flat(), options, signal });
      },
    }),
    route({
      path: "/v1/models",
      summary: "List the models",
      answer: v.strictObject({ object: v.literal("list"), data: v.array(card) }),
      handle: async () => ({
        object: "list" as const,
        data: queues.map((queue) => ({ ...queue.card, ...listing })),
      }),
    }),
  ];
}
