// An action agent that answers from the restaurant and hotel databases of MultiWOZ.
import { Random } from "@glossa/core";
import {
  type Action,
  ActionModel,
  actionFunction,
  type Dialogue,
  type Turn,
} from "@glossa/dialogue";

type Row = Record<string, unknown>;
type Databases = ReadonlyMap<string, readonly Row[]>;

const FIELDS = ["name", "address", "phone", "postcode"];

/** The first row that has all the wanted values, as the variables that the agent may use. */
function lookUp(rows: readonly Row[], wanted: Record<string, string>) {
  const row = rows.find((own) =>
    Object.entries(wanted).every(([key, value]) => own[key] === value),
  );
  return (
    row && Object.fromEntries(FIELDS.flatMap((key) => (row[key] ? [[key, `${row[key]}`]] : [])))
  );
}

/** Each parameter allows the values that its column has. */
export function guideFunctions(databases: Databases) {
  const search = (domain: string, columns: string[]) => {
    const rows = databases.get(domain) ?? [];
    const valuesOf = (column: string) => [...new Set(rows.map((row) => `${row[column]}`))];
    return actionFunction({
      parameters: Object.fromEntries(columns.map((column) => [column, valuesOf(column)])),
      run: (wanted) => lookUp(rows, wanted),
    });
  };
  return {
    find_restaurant: search("restaurant", ["food", "area"]),
    find_hotel: search("hotel", ["pricerange", "area"]),
  };
}

/** `{0}` and `{1}` stand for the function's parameters. */
const REQUESTS = {
  find_restaurant: [
    "I would like {0} food in the {1}",
    "Is there a restaurant in the {1} that serves {0} food?",
    "Find me a {0} restaurant in the {1} of town",
    "Where can we eat {0} in the {1}?",
  ],
  find_hotel: [
    "I need a {0} hotel in the {1}",
    "Is there a place to stay in the {1} in the {0} price range?",
    "Find me a {0} room in the {1} of town",
    "Where can we sleep in the {1}? Something {0}, please",
  ],
};

const QUESTIONS = [
  {
    field: "phone",
    answer: "The number is {}.",
    asks: ["What is the phone number?", "Can I call them?"],
  },
  { field: "address", answer: "It is at {}.", asks: ["What is the address?", "Where is it?"] },
  {
    field: "postcode",
    answer: "The postcode is {}.",
    asks: ["And the postcode?", "What is their postcode?"],
  },
];

const user = (text: string): Turn => ({ role: "user", text });
const action = (name: string, ...parameters: string[]): Action => ({
  role: "action",
  name,
  parameters,
});
const answer = (name: string, ...values: string[]) => [
  action(name, ...values),
  action("wait_for_user"),
];

/** MultiWOZ does not log its agents' calls, so the transcripts are made up from patterns. */
function inventDialogue(functions: ReturnType<typeof guideFunctions>, random: Random): Dialogue {
  const pick = <Item>(items: readonly Item[]) => items[random.integer(items.length)];
  const turns: Turn[] = [];
  for (let call = 1, calls = 1 + random.integer(3); call <= calls; call++) {
    const name = pick(["find_restaurant", "find_hotel"] as const);
    const { parameters, run } = functions[name];
    const wanted = Object.entries(parameters).map(([key, allowed]) => [key, pick(allowed)]);
    const values = wanted.map(([, value]) => value);
    const found = run(Object.fromEntries(wanted), {}) as ReturnType<typeof lookUp>;
    const results = Object.entries(found ?? {}).map(([key, value]) => [`v${call}_${key}`, value]);
    turns.push(user(pick(REQUESTS[name]).replace(/\{(\d)\}/g, (_, at) => values[at])));
    turns.push({ ...action(name, ...values), results: Object.fromEntries(results) });
    turns.push(...(found ? answer("I suggest {}.", found.name) : answer("Sorry, I found none.")));
    for (const { field, answer: template, asks } of random.shuffle([...QUESTIONS])) {
      if (!found?.[field] || random.float() < 0.5) continue;
      turns.push(user(pick(asks)), ...answer(template, found[field]));
    }
  }
  turns.push(user(pick(["Thank you!", "Thanks, goodbye"])), ...answer("Enjoy Cambridge!"));
  return { turns };
}

export function trainGuide(databases: Databases): Promise<ActionModel> {
  const [functions, random] = [guideFunctions(databases), new Random(1)];
  const dialogues = Array.from({ length: 28 }, () => inventDialogue(functions, random));
  return ActionModel.train(dialogues, { encoder: false });
}
