// node apps/examples/dist/support-bot.js: answers each line of standard input.
// A classifier finds the intent. Most intents have a fixed answer; questions about an order go to
// an action agent, which asks for what is missing and calls the shop's function.
import { createInterface } from "node:readline";
import { TextClassifier } from "@glossa/classify";
import { ActionModel, actionFunction, type Turn } from "@glossa/dialogue";

const PHRASES = {
  order: ["where is my order", "track my parcel", "has my package shipped", "my delivery is late"],
  refund: ["I want a refund", "give my money back", "how do I return this", "can I send it back"],
  login: ["I forgot my password", "I cannot log in", "my account is locked", "reset my login"],
  thanks: ["thank you", "thanks, goodbye", "great, that is all", "cheers, bye"],
};
const ANSWERS = new Map([
  ["refund", "Send it back within 30 days, and we refund it in full."],
  ["login", "Choose “Forgot password” on the login page."],
  ["thanks", "You are welcome!"],
]);
const ORDERS = new Map([
  [4711, "on its way"],
  [1234, "being packed"],
]);

const intents = await TextClassifier.train(
  Object.entries(PHRASES).flatMap(([label, texts]) => texts.map((text) => ({ text, label }))),
  { method: "embed" },
);

// Real transcripts would be read with readDialogues. These are made from the phrases.
const user = (text: string): Turn => ({ role: "user", text });
const act = (name: string, parameters: string[] = [], results?: Record<string, string>): Turn => ({
  role: "action",
  name,
  parameters,
  results,
});
const transcripts = Array.from({ length: 48 }, (_, at) => {
  const [phrase, number] = [PHRASES.order[at % 4], `${1000 + 137 * at}`];
  const asking = [user(phrase), act("What is the order's number?"), act("wait_for_user")];
  const opening = [
    [user(`${phrase}, number ${number}`)],
    [...asking, user(number)],
    [...asking, user(`it is ${number}`)],
  ][at % 3];
  const outcome =
    at % 5 === 0
      ? [act("track", [number], { v1_error: "unknown" }), act("I cannot find that order.")]
      : [act("track", [number], { v1_state: "shipped" }), act("Your order is {}.", ["shipped"])];
  return { turns: [...opening, ...outcome, act("wait_for_user")] };
});
const actions = await ActionModel.train(transcripts, { encoder: false });

const track = actionFunction({
  parameters: { order: "integer" },
  run({ order }) {
    if (!ORDERS.has(order)) throw new Error("unknown");
    return { state: ORDERS.get(order) };
  },
});
const agent = actions.agent({ functions: { track } });

let isWaiting = false;
for await (const text of createInterface({ input: process.stdin })) {
  const [{ label }] = await intents.predict([text]);
  const fixed = isWaiting && /\d/.test(text) ? undefined : ANSWERS.get(label ?? "");
  if (!fixed) agent.observe({ role: "user", text });
  const reply: string = fixed ?? (await agent.act())?.text ?? "";
  isWaiting = reply.endsWith("?");
  if (!isWaiting) agent.reset();
  console.log(reply);
}
intents.dispose();
actions.dispose();
