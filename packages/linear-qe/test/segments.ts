import { Random } from "@glossa/core";

const SOURCE = ["eins", "zwei", "drei", "vier", "hund", "katze", "baum", "haus"];
const TARGET = ["one", "two", "three", "four", "dog", "cat", "constructor", "__proto__"];

/** Word-for-word translations, in which some words came out as "banana". */
export function segments(count, seed = 1) {
  const random = new Random(seed);
  return Array.from({ length: count }, () => {
    const words = random.permutation(SOURCE.length).slice(0, 3 + random.integer(3));
    return {
      source: words.map((word) => SOURCE[word]).join(" "),
      target: words.map((word) => (random.float() < 0.25 ? "banana" : TARGET[word])).join(" "),
      postEdit: words.map((word) => TARGET[word]).join(" "),
    };
  });
}
