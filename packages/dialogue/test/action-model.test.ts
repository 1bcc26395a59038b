import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { tf } from "@glossa/tensors";
import { afterAll, beforeAll, expect, test } from "vitest";
import { scratchFolder } from "../../../test-support/resources.js";
import { metricsOf, scoresByAction } from "../src/actions/scoring.js";
import { ActionModel } from "../src/index.js";
import {
  act,
  user,
  weatherDialogue,
  weatherDialogues,
  weatherFunctions,
} from "./weather-dialogues.js";

const unseen = [weatherDialogue("La Paz", 20), weatherDialogue("Accra", 23)];
const quick = { encoder: false, epochs: 3 } as const;
let model: ActionModel;
beforeAll(async () => {
  model = await ActionModel.train(weatherDialogues, {
    encoder: false,
    validation: unseen,
  });
});
afterAll(() => model.dispose());

async function reply(agent, message) {
  agent.observe(message);
  return (await agent.act())?.text;
}

test("fills calls with words and variables that it has never seen", async () => {
  expect(model.summary).toMatchObject({
    functions: ["forecast", "alarm"],
    templates: 3,
    actions: 40,
  });
  expect(model.summary.validation).toMatchObject({ count: 10, exactMatch: 1, wellFormed: 1 });
  const predictions = await model.predict(unseen);
  expect(predictions[0]).toEqual({ action: "forecast", parameters: ["La Paz", "metric"] });
  expect(predictions[4].action).toBe("Done. ");
});

test("a prediction sees neither its own turn nor later ones", async () => {
  const [{ variables, turns }] = unseen;
  const changed = [turns[0], { ...act("alarm", "9"), results: { v1_city: "Rome" } }, user("Rome")];
  const [prediction] = await model.predict([{ variables, turns: changed }]);
  expect(prediction).toEqual((await model.predict(unseen))[0]);
});

test("its agents call functions, report errors and share nothing", async () => {
  const options = { functions: weatherFunctions, variables: { units: "imperial" } };
  const [one, other] = [model.agent(options), model.agent(options)];
  expect(await reply(one, user("weather in Quito please"))).toBe("It is clear in Quito.");
  expect(await reply(other, user("weather in Atlantis please"))).toBe("That failed: under water.");
  expect(await reply(one, user("wake me at 44 tomorrow"))).toBe("Done.");
  expect(one.dialogue.turns.at(-2)).toMatchObject(act("alarm", "44"));
});

test("takes a value from the readings of an n-best list that agree", async () => {
  const texts = [
    "weather in Keto please",
    "weather in Quito please",
    "the weather in Quito please",
  ];
  const hypotheses = texts.map((text, at) => ({ text, probability: at ? 0.3 : 0.4 }));
  const agent = model.agent({ functions: weatherFunctions, variables: { units: "metric" } });
  expect(await reply(agent, { ...user(texts[0]), hypotheses })).toBe("It is clear in Quito.");
});

test("holds the registered functions against the transcripts", () => {
  const warnings = [];
  const pay = { parameters: {}, run() {} };
  model.agent({ functions: { pay }, onWarning: ({ code }) => warnings.push(code) });
  expect(warnings).toEqual(["FUNCTION_UNKNOWN", "FUNCTION_MISSING"]);
  expect(() => model.agent({ functions: { alarm: pay } })).toThrow(/"alarm" takes \(\)/);
});

test("learns named parameters, normalised values and when to leave the turn to free text", async () => {
  const days = [
    ["monday", "01"],
    ["friday", "05"],
    ["sunday", "07"],
  ];
  const dialogues = Array.from({ length: 12 }, (_, at) => ({
    turns: [
      user(`book it for ${days[at % 3][0]}`),
      { ...act("Book", `2030-04-${days[at % 3][1]}`), parameterNames: ["date"] },
      { role: "assistant" as const, text: `Booked, number ${at}.` },
    ],
  }));
  const own = await ActionModel.train(dialogues, { encoder: false, epochs: 25 });
  const dates = [];
  const Book = {
    parameters: { note: "string", date: /^\d{4}-/ },
    optional: ["note"],
    run: (values) => void dates.push(values),
  };
  const replies = {
    observe() {},
    reset() {},
    act: async () => ({ role: "assistant", text: "Fine." }),
  };
  expect(await reply(own.agent({ functions: { Book }, replies }), user("book friday"))).toBe(
    "Fine.",
  );
  expect(dates).toEqual([{ date: "2030-04-05" }]);
  own.dispose();
});

test("with the encoder and with trees, it is the same after an encrypted save", async () => {
  const encoder = fileURLToPath(
    new URL("../../transformer/test/fixtures/tiny-bert", import.meta.url),
  );
  const before = tf.memory().numTensors;
  const many = Array.from({ length: 7 }, () => weatherDialogues).flat();
  const own = await ActionModel.train(many, { encoder, epochs: 1 });
  const folder = join(scratchFolder(), "model");
  await own.save(folder, { passphrase: "secret" });
  const loaded = await ActionModel.load(folder, { passphrase: "secret" });
  expect(loaded.summary).toEqual({ ...own.summary, encoder: true });
  expect(await loaded.predict(unseen)).toEqual(await own.predict(unseen));
  for (const each of [own, loaded]) each.dispose();
  expect(tf.memory().numTensors).toBe(before);
  await expect(own.predict(unseen)).rejects.toMatchObject({ code: "DISPOSED" });
});

test("the same seed gives the same model, and stopping early gives one that works", async () => {
  const runs = [];
  for (const early of [{}, {}, { timeLimit: 0.001 }, { stopSignal: AbortSignal.abort() }]) {
    const own = await ActionModel.train(weatherDialogues, { ...quick, ...early });
    runs.push([await own.predict(unseen), (await own.evaluate(unseen)).wellFormed]);
    own.dispose();
  }
  expect(runs[0]).toEqual(runs[1]);
  expect(runs.map(([, wellFormed]) => wellFormed)).toEqual([1, 1, 1, 1]);
});

test("refuses what it cannot learn from", async () => {
  const train = (options, dialogues = weatherDialogues) => ActionModel.train(dialogues, options);
  await expect(train(quick, [{ turns: [user("hi")] }])).rejects.toThrow(/no action/);
  await expect(train({ predictor: "encoder", checkpoint: "x" })).rejects.toThrow(/"checkpoint"/);
  await expect(train({ ...quick, signal: AbortSignal.abort() })).rejects.toThrow(/cancelled/);
});

test("opens a stored model of version 1", async () => {
  const stored = await ActionModel.load(
    fileURLToPath(new URL("fixtures/action-1", import.meta.url)),
  );
  const turns = [user("call Zoe"), act("dial", "")];
  expect(await stored.predict([{ turns }])).toEqual([{ action: "dial", parameters: ["Zoe"] }]);
  stored.dispose();
});

test("scores each action and each parameter", () => {
  const outcome = (truth, action, ...parameters) => ({
    truth,
    predicted: { action, parameters },
    isWellFormed: true,
  });
  const outcomes = [
    outcome(act("f", "a", "b"), "f", "a", "b"),
    outcome(act("f", "a", "b"), "f", "a", "x"),
    outcome(act("f", "a", "b"), "g", "a", "b"),
    outcome(act("Hi!"), "Hi!"),
  ];
  expect(metricsOf(outcomes)).toEqual({
    ...{ count: 4, actionAccuracy: 0.75, exactMatch: 0.5, parameterAccuracy: 0.5 },
    ...{ wellFormed: 1, calls: 3, callExactMatch: 1 / 3 },
  });
  expect(scoresByAction(outcomes)[0]).toEqual({
    ...{ action: "f", count: 3, precision: 1, recall: 2 / 3, exactMatch: 1 / 3 },
    parameters: [
      { parameter: "1", count: 2, accuracy: 1 },
      { parameter: "2", count: 2, accuracy: 0.5 },
    ],
  });
});
