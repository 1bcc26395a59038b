// node apps/examples/dist/cambridge.js MULTIWOZ_FOLDER: answers each line of standard input.
import { createInterface } from "node:readline";
import { readDatabases } from "@glossa/dialogue";
import { guideFunctions, trainGuide } from "./cambridge-guide.js";

const [folder] = process.argv.slice(2);
if (!folder) {
  console.error("Give the folder that holds MultiWOZ's restaurant_db.json and hotel_db.json.");
  process.exit(2);
}
const databases = await readDatabases(folder);
const model = await trainGuide(databases);
const functions = guideFunctions(databases);
const agent = model.agent({
  functions,
  onAction({ name, parameters }) {
    if (Object.hasOwn(functions, name)) console.error(`  ${name}(${parameters.join(", ")})`);
  },
});

console.error("Ask for a restaurant by food and area, or for a hotel by price and area.");
for await (const text of createInterface({ input: process.stdin })) {
  agent.observe({ role: "user", text });
  console.log((await agent.act())?.text ?? "");
}
model.dispose();
