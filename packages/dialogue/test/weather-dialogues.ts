import { actionFunction, type Dialogue } from "../src/index.js";

export const user = (text) => ({ role: "user" as const, text });
export const act = (name, ...parameters) => ({ role: "action" as const, name, parameters });

const CITIES = ["Oslo", "New York", "Lima", "Cape Town", "Pune", "Kyoto", "constructor", "Bern"];

/** A forecast for a city, which may fail, and then an alarm at a number of the user's. */
export function weatherDialogue(city: string, at: number): Dialogue {
  const sky = ["sunny", "wet", "foggy"][at % 3];
  const fails = at % 4 === 3;
  const results = fails ? { v1_error: "no station" } : { v1_sky: sky, v1_city: city };
  const hour = `${5 + at}`;
  return {
    variables: { units: "metric" },
    turns: [
      user(at % 2 ? `weather in ${city} please` : `what is the weather in ${city}?`),
      { ...act("forecast", city, "metric"), results },
      fails ? act("That failed: {}.", "no station") : act("It is {} in {}.", sky, city),
      act("wait_for_user"),
      user(`wake me at ${hour} tomorrow`),
      act("alarm", hour),
      act("Done. "),
    ],
  };
}

export const weatherDialogues = CITIES.map(weatherDialogue);

export const weatherFunctions = {
  forecast: actionFunction({
    parameters: { city: "string", units: ["metric", "imperial"] },
    run({ city }) {
      if (city === "Atlantis") throw new Error("under water");
      return { sky: "clear", city };
    },
  }),
  alarm: actionFunction({ parameters: { hour: "integer" }, run: () => undefined }),
};
