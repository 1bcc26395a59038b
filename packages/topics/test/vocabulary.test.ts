import { Random } from "@glossa/core";
import { expect, test } from "vitest";
import { chooseWords } from "../src/coverage.js";
import { englishWords, TopicModel } from "../src/index.js";
import { embedder, namesOf, texts } from "./reviews.js";

async function derived(sentences) {
  const encoder = embedder();
  const { language } = await TopicModel.train(sentences, { count: 1, encoder });
  return { language, words: encoder.seen.slice(sentences.length).sort() };
}

test("English gives lemmas and frequent phrases, without stop words or case duplicates", async () => {
  const sentences = [
    "The credit card is in London",
    "Cards and a credit card",
    "my credit card's fees",
  ];
  expect(await derived(sentences)).toEqual({
    language: "en",
    words: ["London", "card", "credit", "credit card", "fee"],
  });
});

test("German gives lemmas", { timeout: 30_000 }, async () => {
  expect(
    await derived(["Die Kinder spielten in den Häusern", "Das Kind und die schönen Bücher"]),
  ).toEqual({
    language: "de",
    words: ["Buch", "Haus", "Kind", "schön", "spielen"],
  });
});

test("other languages work without lemmas", async () => {
  const french = await derived(["les chambres et la piscine", "une chambre avec le balcon"]);
  expect(french.words).toEqual(["balcon", "chambre", "chambres", "piscine"]);
  expect((await derived(["我喜欢北京的天气"])).words).toContain("天气");
});

test("names come from the given vocabulary, its overlap and the additional words", async () => {
  const model = await TopicModel.train(texts, {
    count: 3,
    encoder: embedder(),
    vocabulary: ["slide", "bed", "Bed", "buffet", "tax"],
    overlapVocabulary: ["SLIDE", "bed", "tax"],
    additionalWords: ["food"],
  });
  expect(namesOf(model)).toEqual(["bed", "food", "slide"]);
});

test("an excluded word neither names nor describes, in any form", async () => {
  const model = await TopicModel.train(texts, {
    count: 3,
    encoder: false,
    excludedWords: ["Pools", "egg"],
  });
  const shown = model.topics.flatMap(({ name, words }) => [name, ...words]).join(" ");
  expect(shown).toContain("lifeguard");
  expect(shown).not.toMatch(/pool|egg/);
});

test("the small English list is part of the large one", () => {
  const [small, large] = [englishWords("small"), new Set(englishWords("large"))];
  expect(small.length).toBeGreaterThan(10_000);
  expect(large.size).toBeGreaterThan(100_000);
  expect(small.every((word) => large.has(word))).toBe(true);
});

test("no single swap improves the chosen words", async () => {
  for (let seed = 0; seed < 30; seed++) {
    const random = new Random(seed);
    const all = [0, 1, 2, 3, 4, 5, 6, 7];
    const matches = all.map(() => ({ texts: all, values: all.map(() => random.float()) }));
    const gain = (words) =>
      all.reduce(
        (sum, text) => sum + Math.max(...words.map((word) => matches[word].values[text])),
        0,
      );
    const chosen = await chooseWords(matches, { texts: 8, count: 3, mandatory: 1 });
    expect(chosen[0]).toBe(0);
    const swaps = [1, 2].flatMap((place) => all.map((word) => gain(chosen.with(place, word))));
    expect(gain(chosen)).toBeCloseTo(Math.max(...swaps), 10);
  }
});
