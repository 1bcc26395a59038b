import { extname } from "node:path";

const phrases = {
  card: ["my card never came", "where is my card", "I lost the card", "the card is late"],
  refund: ["I want a refund", "give my money back", "refund the payment", "return my money"],
  login: ["I cannot log in", "I forgot my password", "the login fails", "reset my password"],
};

const rows = Object.entries(phrases).flatMap(([label, texts]) =>
  texts.flatMap((text) => [text, `hello ${text}`]).map((text) => ({ text, label })),
);

const table = (separator) => [
  `text${separator}label`,
  ...rows.map(({ text, label }) => text + separator + label),
];

/** The content of a small file of support tickets, in the format that its name implies. */
export function ticketFile(name) {
  if (name === "translations.csv") {
    const edits = rows.map(({ text }) => `${text},${text.replace("my", "mine")},${text}\n`);
    return `source,mt,post_edit\n${edits.join("")}`;
  }
  if (name === "chats.jsonl") {
    return rows
      .map(({ text, label }) => `${JSON.stringify({ prompt: text, response: label })}\n`)
      .join("");
  }
  const lines = {
    ".csv": table(","),
    ".tsv": table("\t"),
    ".json": [JSON.stringify(rows)],
    ".jsonl": rows.map((row) => JSON.stringify(row)),
    ".txt": rows.map(({ text }) => text),
  };
  return `${lines[extname(name)].join("\n")}\n`;
}
