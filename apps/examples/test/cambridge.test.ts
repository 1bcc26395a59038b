import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { readDatabases } from "@glossa/dialogue";
import { expect, test } from "vitest";
import { dataPath } from "../../../test-support/resources.js";

test("the guide answers from the MultiWOZ databases", async (context) => {
  const folder = dataPath(context, "multiwoz");
  const databases = await readDatabases(folder);
  const restaurant = databases
    .get("restaurant")
    .find(({ food, area }) => food === "indian" && area === "west");
  const hotel = databases
    .get("hotel")
    .find(({ pricerange, area }) => pricerange === "cheap" && area === "north");
  const exchanges = [
    ["Any Indian food in the west?", `I suggest ${restaurant.name}.`],
    ["what's their phone number", `The number is ${restaurant.phone}.`],
    ["We also need a cheap hotel in the north", `I suggest ${hotel.name}.`],
    ["What is its address?", `It is at ${hotel.address}.`],
    ["Is there a korean restaurant in the south?", "Sorry, I found none."],
    ["Thank you, goodbye", "Enjoy Cambridge!"],
  ];
  const program = fileURLToPath(new URL("../dist/cambridge.js", import.meta.url));
  const input = exchanges.map(([text]) => `${text}\n`).join("");
  const { stdout, stderr } = spawnSync(process.execPath, [program, folder], {
    input,
    encoding: "utf8",
  });
  expect(stdout.trim().split("\n"), stderr).toEqual(exchanges.map(([, reply]) => reply));
  expect(stderr).toContain("find_restaurant(indian, west)");
});
