import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Tokenizer } from "@glossa/tokenize";
import { Transformer } from "@glossa/transformer";
import { expect, test } from "vitest";
import { scratchFolder } from "../../../test-support/resources.js";
import { Script } from "../src/actions/gpt2/script.js";
import { ActionModel, formatActionLog } from "../src/index.js";
import { user, weatherDialogue, weatherDialogues, weatherFunctions } from "./weather-dialogues.js";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const tiny = here("../../transformer/test/fixtures/architectures/gpt2/language");
const tokenizer = await Tokenizer.train([formatActionLog(weatherDialogues)], { minFrequency: 1 });
const unseen = [weatherDialogue("La Paz", 20)];

async function checkpointOf(opening: Promise<Transformer>) {
  const [model, folder] = [await opening, join(scratchFolder(), "gpt2")];
  await model.save(folder);
  model.dispose();
  return folder;
}

test("even a tiny GPT-2 of 16 positions makes only well-formed calls", async () => {
  const words = Tokenizer.fromWords("forecast alarm weather in metric La Paz 25 PARAM".split(" "), {
    specialTokens: { unknown: "[UNK]", end: "[END]" },
  });
  const checkpoint = await checkpointOf(Transformer.load(tiny, { tokenizer: words }));
  const model = await ActionModel.train(weatherDialogues.slice(0, 2), { checkpoint, epochs: 1 });
  expect(await model.evaluate(unseen)).toMatchObject({ count: 5, wellFormed: 1 });
  model.dispose();
  await expect(ActionModel.train(unseen, { checkpoint: tiny })).rejects.toThrow(/no tokenizer/);
});

test("fine-tuning teaches GPT-2 the actions, which an agent carries out after a reload", async () => {
  const size = { n_embd: 32, n_head: 2, n_layer: 1, n_positions: 256 };
  const config = { model_type: "gpt2", ...size, vocab_size: tokenizer.vocabularySize };
  const checkpoint = await checkpointOf(Transformer.create(config, { tokenizer }));
  const known = weatherDialogues.slice(0, 1);
  const options = { checkpoint, epochs: 80, learningRate: 0.01, validation: known };
  const trained = await ActionModel.train(known, options);
  expect(trained.summary).toMatchObject({ predictor: "gpt2", validation: { exactMatch: 1 } });
  const folder = join(scratchFolder(), "model");
  await trained.save(folder, { passphrase: "secret" });
  trained.dispose();

  const model = await ActionModel.load(folder, { passphrase: "secret" });
  const forecast = { ...weatherFunctions.forecast, run: ({ city }) => ({ sky: "sunny", city }) };
  const agent = model.agent({ functions: { forecast }, variables: { units: "metric" } });
  agent.observe(user("what is the weather in Oslo?"));
  expect((await agent.act()).text).toBe("It is sunny in Oslo.");
  expect((await model.evaluate(unseen)).wellFormed).toBe(1);
  model.dispose();
});

test("windows of any size count each token of an action once", () => {
  const counted = (positions) => {
    const windows = new Script(tokenizer, positions).windows(weatherDialogues[0]);
    for (const { ids, mask } of windows)
      expect([ids.length <= positions, mask[0]]).toEqual([true, 0]);
    return windows.flatMap(({ ids, mask }) => ids.filter((_, at) => mask[at]));
  };
  expect(tokenizer.decode(counted(1024))).toMatch(
    /^ forecast \[PARAM\] Oslo \[PARAM\] metric\n It is/,
  );
  for (const positions of [4, 7, 16, 33, 64]) expect(counted(positions)).toEqual(counted(1024));
});

test("opens a stored model of version 1", async () => {
  const stored = await ActionModel.load(here("fixtures/action-gpt2-1"));
  expect((await stored.evaluate(unseen)).wellFormed).toBe(1);
  stored.dispose();
});
