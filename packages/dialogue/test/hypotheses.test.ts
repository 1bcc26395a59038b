import { Random } from "@glossa/core";
import { describe, expect, test } from "vitest";
import { abstractActs, instantiateActs } from "../src/hypotheses/abstraction.js";
import { type DialogueAct, formatActs, parseActs } from "../src/hypotheses/acts.js";
import { ConfusionNetwork } from "../src/hypotheses/confusion-network.js";
import { logDomain } from "../src/hypotheses/log-domain.js";
import { NBestList } from "../src/hypotheses/n-best.js";
import recorded from "./fixtures/log-domain.json";

type Pairs = [text: string, probability: number][];
const weighted = (pairs: Pairs) => pairs.map(([text, probability]) => ({ text, probability }));
const listOf = (...pairs: Pairs) => new NBestList(weighted(pairs));
const near = (...pairs: Pairs) =>
  pairs.map(([text, probability]) => ({ text, probability: expect.closeTo(probability, 12) }));

test.for([
  ["new", 0.2],
  ["max", 0.6],
  ["add", 0.8],
  ["arithmetic", 0.4],
  ["harmonic", 0.3],
] as const)("merging 0.6 with 0.2 by %s gives %d", ([combine, wanted]) => {
  const [old, fresh] = [listOf(["__proto__", 0.6], ["b", 0.1]), listOf(["__proto__", 0.2])];
  const result = near(["__proto__", wanted], ["b", 0.1]);
  expect(old.merge(fresh, combine).hypotheses).toEqual(result);
  const [first, second] = [old, fresh].map((list) => new ConfusionNetwork(list.hypotheses));
  expect(first.merge(second, combine).facts).toMatchObject(result);
  expect(old.best?.probability).toBe(0.6);
});

describe("an n-best list", () => {
  const list = listOf(["b", 0.1], ["a", 0.2], ["b", 0.2], ["c", 0]);

  test("is sorted, distinct, normalised and pruned", () => {
    expect(list.remainder).toBeCloseTo(0.5, 12);
    expect(list.normalize().hypotheses).toEqual(near(["b", 0.6], ["a", 0.4], ["c", 0]));
    expect(list.prune().hypotheses).toHaveLength(2);
    expect(list.prune({ count: 1 }).hypotheses).toEqual(near(["b", 0.3]));
    expect(list.merge(list, "harmonic").hypotheses).toEqual(near(["b", 0.3], ["a", 0.2], ["c", 0]));
    expect(listOf(["a", 0]).normalize().hypotheses).toEqual(near(["a", 0]));
  });

  test("converts from log scores, to a message and through JSON", () => {
    const scores = [
      { text: "a", score: -2000 },
      { text: "b", score: -2000 + Math.log(3) },
    ];
    expect(NBestList.fromLogScores(scores).best?.probability).toBeCloseTo(0.75, 10);
    expect(list.toMessage()).toEqual({ role: "user", text: "b", hypotheses: list.hypotheses });
    expect(new NBestList(JSON.parse(JSON.stringify(list)))).toEqual(list);
  });

  test("refuses bad input", () => {
    expect(() => listOf(["a", 1], ["b", -3])).toThrow(/index 1.*fromLogScores/);
    expect(() => list.merge(list, "mean" as never)).toThrow(/"combine".*harmonic/);
    expect(() => NBestList.fromLogScores([{ text: "a", score: Number.NaN }])).toThrow(/is NaN/);
  });
});

describe("a confusion network", () => {
  test("aligns words, and can find a reading that the list lacked", () => {
    const list = listOf(
      ["cheap tie food", 0.4],
      ["a cheap thai food", 0.3],
      ["cheap thai foot", 0.3],
    );
    const network = ConfusionNetwork.fromWords(list);
    expect(network.groups).toMatchObject([
      near(["a", 0.3]),
      near(["cheap", 1]),
      near(["thai", 0.6], ["tie", 0.4]),
      near(["food", 0.7], ["foot", 0.3]),
    ]);
    expect(network.toNBest({ count: 1 }).hypotheses).toEqual(near(["cheap thai food", 0.294]));
    expect(network.prune({ threshold: 0.35, count: 1 }).facts).toHaveLength(3);
  });

  test("holds every hypothesis that it was made from, and its paths add up to 1", () => {
    const random = new Random(5);
    const sentence = () =>
      Array.from({ length: random.integer(5) }, () => "abc"[random.integer(3)]).join(" ");
    for (let round = 0; round < 100; round++) {
      const pairs: Pairs = [0, 1, 2].map(() => [sentence(), 0.1 + random.float()]);
      const network = ConfusionNetwork.fromWords(listOf(...pairs).normalize());
      const paths = network.toNBest({ count: 10_000 }).hypotheses;
      expect(paths.map(({ text }) => text)).toEqual(
        expect.arrayContaining(pairs.map(([text]) => text)),
      );
      expect(paths.reduce((sum, { probability }) => sum + probability, 0)).toBeCloseTo(1, 9);
    }
  });

  test("gives the same best paths as listing them all", () => {
    const random = new Random(6);
    for (let round = 0; round < 50; round++) {
      const network = new ConfusionNetwork(
        Array.from({ length: 9 }, (_, at) => ({
          text: `f${at}`,
          probability: random.float(),
          group: `${random.integer(4)}`,
        })),
      );
      const every = network.toNBest({ count: 1000 }).hypotheses;
      expect(network.toNBest({ count: 4 }).hypotheses).toEqual(every.slice(0, 4));
    }
  });

  test("makes the values of a slot compete, unless they were said together", () => {
    const acts = (...pairs: Pairs) => ConfusionNetwork.fromActs(listOf(...pairs));
    const heard = acts(["inform(food=thai)&request(area)", 0.75], ["inform(food=tea)", 0.25]);
    expect(heard.toNBest({ count: 1 }).hypotheses).toEqual(
      near(['inform(food="thai")&request(area)', 0.5625]),
    );
    const merged = heard.merge(acts(["inform(food=tea)", 0.75])).normalize();
    expect(merged.probabilityOf('inform(food="tea")')).toBe(0.5);
    expect(merged.probabilityOf("request(area)")).toBe(0.75);
    expect(merged.probabilityOf("bye()")).toBe(0);
    const both = acts(["deny(food=thai, food=tea)", 1]).toNBest().hypotheses;
    expect(both).toEqual(near(['deny(food="thai")&deny(food="tea")', 1]));
  });
});

describe("log-domain arithmetic", () => {
  test.for(recorded)("equals SciPy's from $a.0", ({ a, b, ...wanted }) => {
    const close = (values: number[]) => values.map((value) => expect.closeTo(value, 9));
    expect(logDomain.add(a, b)).toEqual(close(wanted.add));
    expect(logDomain.subtract(a, b)).toEqual(close(wanted.subtract));
    expect(logDomain.normalize(a)).toEqual(close(wanted.normalize));
    expect([logDomain.sum(a), logDomain.dot(a, b)]).toEqual(close([wanted.sum, wanted.dot]));
  });

  test("handles zeros", () => {
    const { fromLinear, toLinear, add, subtract, multiply, divide, normalize, sum } = logDomain;
    const [a, zeros] = [fromLinear([0, 1]), fromLinear([0, 0])];
    expect(toLinear(add(a, zeros))).toEqual([0, 1]);
    expect(toLinear(subtract(a, a))).toEqual([0, 0]);
    expect(toLinear(multiply(a, a))).toEqual([0, 1]);
    expect(toLinear(divide(a, fromLinear([2, 2])))).toEqual([0, 0.5]);
    expect(normalize(zeros)).toEqual(zeros);
    expect(sum([])).toBe(-Infinity);
    expect(() => subtract(zeros, a)).toThrow(/negative/);
    expect(() => add(a, [0])).toThrow(/2 and 1/);
  });
});

describe("dialogue acts", () => {
  test("are read in the ways that they are written", () => {
    expect(parseActs(` inform( name = king's arms , area='a, b') & inform(="x")&bye() `)).toEqual([
      { type: "inform", slot: "name", value: "king's arms" },
      { type: "inform", slot: "area", value: "a, b" },
      { type: "inform", value: "x" },
      { type: "bye" },
    ]);
  });

  test.for([
    ["inform", /"\(" at column 7/],
    ["inform(a=)", /a value at column 10/],
    ['inform(a="b)', /a value at column 10/],
    ['inform(a="\\q")', /escapes of JSON at column 10/],
    ["bye() bye()", /"&" at column 7/],
    ["bye()&", /type of an act at column 7, not the end/],
  ] as const)("%s is refused with its place", ([text, message]) => {
    expect(() => parseActs(text)).toThrow(message);
  });

  test("survive writing, abstraction and instantiation, whatever their values", () => {
    const random = new Random(7);
    const pick = (items: string[]) => items[random.integer(items.length)];
    const pieces = ["<A>", '"', "'", "\\", "&", ")", ",", "=", " ", "\n", "\u2028", "é", "😀", "x"];
    for (let round = 0; round < 300; round++) {
      const acts = Array.from(
        { length: random.integer(5) },
        (): DialogueAct => ({
          type: pick(["inform", "constructor"]),
          slot: pick(["a", "a_2", "__proto__", "constructor"]),
          value: Array.from({ length: random.integer(4) }, () => pick(pieces)).join(""),
        }),
      );
      expect(parseActs(formatActs(acts))).toEqual(acts);
      const abstract = abstractActs(acts);
      expect(instantiateActs(parseActs(formatActs(abstract.acts)), abstract.values)).toEqual(acts);
    }
  });

  test("are abstracted by category, wholly or for one value", () => {
    const acts = parseActs("inform(from=Ely, to=York, day=Monday)&confirm(to=Ely)");
    const categories = { from: "CITY", to: "CITY" };
    const whole = abstractActs(acts, { categories });
    expect(formatActs(whole.acts)).toBe(
      "inform(from=<CITY>)&inform(to=<CITY_2>)&inform(day=<DAY>)&confirm(to=<CITY>)",
    );
    expect(whole.values).toEqual({ CITY: "Ely", CITY_2: "York", DAY: "Monday" });
    const fillers = (hideOthers: boolean) =>
      abstractActs(acts, {
        categories,
        only: { category: "CITY", value: "York", hideOthers },
      }).acts.map(({ value, placeholder }) => value ?? placeholder);
    expect(fillers(false)).toEqual(["Ely", "CITY", "Monday", "Ely"]);
    expect(fillers(true)).toEqual(["CITY_OTHER", "CITY", "Monday", "CITY_OTHER"]);
    expect(() => instantiateActs(parseActs("a(b=<constructor>)"), {})).toThrow(/<constructor>/);
    expect(() => formatActs([{ type: "a", slot: "b)&c(" }])).toThrow(/cannot be a name/);
  });
});
