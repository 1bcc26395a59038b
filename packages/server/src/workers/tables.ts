import type { SplitModel, TableModel } from "@glossa/automl";
import { GlossaError } from "@glossa/core";
import { quoted } from "../failures.js";
import type { Opener } from "./protocol.js";

type Row = Record<string, string | number | null>;

const SAMPLES = [
  ["number", 0],
  ["string", ""],
  ["date", new Date(0)],
] as const;

/** Each attribute's type is that of the value that the model takes for it. JSON has no relations. */
async function attributesOf(model: TableModel | SplitModel) {
  const attributes = [];
  for (const name of new Set([...("split" in model ? [model.split] : []), ...model.attributes])) {
    for (const [type, value] of SAMPLES) {
      const isTaken = await model.predict([{ [name]: value }]).catch(() => false);
      if (isTaken) attributes.push({ name, type });
    }
  }
  return attributes;
}

function dateOf(name: string, value: Row[string] | undefined): Date | null {
  if (value === null || value === undefined) return null;
  const date = new Date(value);
  if (!Number.isNaN(date.getTime())) return date;
  throw new GlossaError("INVALID_INPUT", `${quoted([name])} must be a date, such as 2024-05-17.`);
}

export const tableOpener =
  (kind: "TableModel" | "SplitModel"): Opener =>
  async (folder, { passphrase }) => {
    const model = await (await import("@glossa/automl"))[kind].load(folder, { passphrase });
    const attributes = await attributesOf(model);
    const dated = attributes.filter(({ type }) => type === "date");
    const withDates = (row: Row) => ({
      ...row,
      ...Object.fromEntries(dated.map(({ name }) => [name, dateOf(name, row[name])])),
    });
    return {
      card: { route: "tables", task: model.task, labels: [...model.labels], attributes },
      run: (rows: Row[], options, { signal }) =>
        model.predict(rows.map(withDates), { ...options, signal }),
    };
  };
