import { expect, test } from "vitest";
import { bind } from "../src/actions/binding.js";
import { actionAgent, actionFunction } from "../src/index.js";
import { act, user } from "./weather-dialogues.js";

/** Proposes the actions in order, and then to wait. */
function scripted(...actions) {
  const seen = [];
  const propose = async (dialogue, choices) => {
    seen.push({ dialogue, choices });
    return [{ ...(actions.shift() ?? act("wait_for_user")), score: 1 }];
  };
  return { seen, propose };
}

const templates = ["Booked {}.", "Sorry."];
const booking = (run) => ({
  book: actionFunction({
    parameters: { people: "integer", area: ["north", "south"], time: /^\d+:\d\d$/, vip: "boolean" },
    optional: ["vip"],
    run,
  }),
});
const request = user("4 of us at 19:30, 2.5 hours");
const call = act("book", "4", "north", "19:30", "true");

test("offers only values of each type, calls with typed values and binds the result", async () => {
  const [calls, pieces] = [[], []];
  const functions = booking((values) => calls.push(values) && [{ code: "X1" }]);
  const predictor = scripted(call, act("Booked {}.", "X1"), act("Sorry."));
  const agent = actionAgent(predictor, { functions, templates });
  agent.observe(request);
  expect((await agent.act({ onText: (piece) => pieces.push(piece) })).text).toBe(
    "Booked X1. Sorry.",
  );
  expect(pieces.join("")).toBe("Booked X1. Sorry.");
  expect(calls).toEqual([{ people: 4, area: "north", time: "19:30", vip: true }]);
  expect(agent.dialogue.turns[1].results).toEqual({ v1_0_code: "X1" });
  const [{ choices }] = predictor.seen;
  expect(choices.map(({ name }) => name)).toEqual(["book", "book", ...templates]);
  expect(choices[0].values.map((set) => [...set])).toEqual([["4"], ["north", "south"], ["19:30"]]);
  agent.reset();
  expect(agent.dialogue.turns).toEqual([]);
});

test("shows errors to the agent, and never runs a call that is not well formed", async () => {
  let runs = 0;
  const functions = booking(() => Promise.reject(new Error(`full ${++runs}`)));
  const wrong = [act("book", "5", "north", "19:30"), act("constructor")];
  const predictor = scripted(...wrong, call, act("Sorry."));
  const warnings = [];
  const agent = actionAgent(predictor, {
    functions,
    templates,
    onWarning: (own) => warnings.push(own.code),
  });
  agent.observe(request);
  expect((await agent.act()).text).toBe("Sorry.");
  expect(predictor.seen[3].dialogue.turns.slice(1).map(({ results }) => results)).toEqual([
    { v1_error: expect.stringContaining("not among the choices") },
    { v2_error: expect.stringContaining("not among the choices") },
    { v3_error: "full 1" },
  ]);
  expect(warnings).toEqual(["CALL_FAILED"]);
});

test("keeps the last of its steps for speech", async () => {
  let runs = 0;
  const propose = async () => [
    { ...call, score: 0.9 },
    { ...act("Sorry."), score: 0.1 },
  ];
  const warnings = [];
  const onWarning = ({ code }) => warnings.push(code);
  const agent = actionAgent(
    { propose },
    { functions: booking(() => runs++), templates, maxSteps: 3, onWarning },
  );
  agent.observe(request);
  expect([(await agent.act()).text, runs, warnings]).toEqual(["Sorry.", 2, ["STEP_LIMIT"]]);
});

test("keeps what it hears during a call, refuses a second turn, and can be cancelled", async () => {
  const stop = new AbortController();
  let second: Promise<unknown> | undefined;
  const functions = booking(() => {
    agent.observe(user("hurry"));
    second = agent.act().catch(({ code }) => code);
    stop.abort();
    return "ok";
  });
  const agent = actionAgent(scripted(call), { functions, templates });
  agent.observe(request);
  await expect(agent.act({ signal: stop.signal })).rejects.toMatchObject({ code: "ABORTED" });
  expect(await second).toBe("AGENT_BUSY");
  expect(agent.dialogue.turns).toEqual([
    request,
    { ...call, results: { v1_value: "ok" } },
    user("hurry"),
  ]);
});

test("sums the readings of an n-best list", async () => {
  const propose = async ({ turns }) => [
    { ...act("Booked {}.", turns[0].text.split(" ")[0]), score: 1 },
  ];
  const agent = actionAgent({ propose }, { templates, maxSteps: 1 });
  const hypotheses = [
    ["two", 0.4],
    ["ten please", 0.3],
    ["ten peas", 0.3],
  ];
  agent.observe({
    ...user("two"),
    hypotheses: hypotheses.map(([text, probability]) => ({ text, probability })),
  });
  expect((await agent.act()).text).toBe("Booked ten.");
});

test("drops the oldest turns, says so, and keeps what is pinned", async () => {
  const [predictor, warnings] = [scripted(act("Booked {}.", "Ada")), []];
  const onWarning = ({ code }) => warnings.push(code);
  const agent = actionAgent(predictor, { templates, variables: { guest: "Ada" }, onWarning });
  for (let at = 0; at < 100; at++) agent.observe(user(`message ${at}`));
  expect((await agent.act()).text).toBe("Booked Ada.");
  expect(predictor.seen[0].dialogue.turns[0].text).toBe("message 20");
  expect(warnings).toEqual(["HISTORY_TRUNCATED"]);
});

test("binds a limited part of a large or circular result", () => {
  const loop = { name: "a" };
  loop.self = loop;
  expect(Object.keys(bind(loop, 1).variables).at(-1)).toBe("v1_self_self_self_name");
  const { variables, isCut } = bind(new Array(10_000).fill(0), 2);
  expect([Object.keys(variables).length, variables.v2_0_value, isCut]).toEqual([200, "0", true]);
});

test("names a function that is wrongly declared", () => {
  const functions = { book: { parameters: { people: "int" }, run() {} } };
  expect(() => actionAgent(scripted(), { functions })).toThrow(/"book".*parameters\.people/);
  expect(() => actionFunction({ parameters: {}, optional: ["x"], run() {} })).toThrow(/optional/);
});
