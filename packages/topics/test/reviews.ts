const SUBJECTS = {
  pool: ["pool", "swimming", "slide", "towels", "lifeguard"],
  buffet: ["buffet", "breakfast", "eggs", "coffee", "dessert"],
  room: ["room", "bed", "pillows", "shower", "balcony"],
};

/** Twelve different texts on each of three subjects. */
export const reviews = Object.entries(SUBJECTS).flatMap(([label, [main, ...rest]]) =>
  rest.flatMap((first) =>
    rest
      .filter((second) => second !== first)
      .map((second) => ({ text: `The ${main} and the ${first}, with the ${second}.`, label })),
  ),
);
export const texts = reviews.map(({ text }) => text);

/** Knows the subjects' words and "food"; any other word has a direction of its own. */
export function vectorOf(text) {
  const vector = new Array(40).fill(0);
  for (const word of text.toLowerCase().replace("food", "buffet").match(/\w+/g) ?? []) {
    const subject = Object.values(SUBJECTS).findIndex((words) =>
      words.some((own) => own === word || own === `${word}s`),
    );
    const hash = [...word].reduce((sum, letter) => (31 * sum + letter.charCodeAt(0)) % 37, 0);
    if (subject >= 0) vector[subject] += 1;
    vector[3 + hash] += 0.3;
  }
  return vector;
}

/** Records what it is asked to embed. */
export function embedder() {
  const seen = [];
  const embed = async (batch) => {
    seen.push(...batch);
    return batch.map(vectorOf);
  };
  return { seen, embed };
}

export const namesOf = (model) => model.topics.map(({ name }) => name).sort();
