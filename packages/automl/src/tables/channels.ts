// Attributes of every type, as plain columns of numbers, categories and texts.
import { GlossaError } from "@glossa/core";
import { type Attribute, DataTable, type TableValue } from "@glossa/data";

/** A table, or its rows as objects, in which an absent key is a missing value. */
export type TableRows = DataTable | readonly Readonly<Record<string, TableValue | undefined>>[];

/** One category, or the share that each has of a relational value. */
export type Category = string | [name: string, share: number][];

/** What a learner sees of an attribute. Which channels there are depends on the header alone. */
export type Channel = { name: string } & (
  | { kind: "number"; values: (number | null)[] }
  | { kind: "category"; values: (Category | null)[] }
  | { kind: "text"; values: string[] }
);

const DAY = 86_400_000;
const STRETCHES = 8;

const FITS: Record<Attribute["type"], (value: unknown) => boolean> = {
  numeric: (value) => typeof value === "number",
  nominal: (value) => typeof value === "string",
  string: (value) => typeof value === "string",
  date: (value) => value instanceof Date,
  relational: (value) => value instanceof DataTable,
};

/** The values of an attribute, found by its name. */
export function columnOf(
  rows: TableRows,
  { name, type }: Pick<Attribute, "name" | "type">,
): TableValue[] {
  const isRecords = Array.isArray(rows) && rows.every((row) => Object(row) === row);
  if (!(rows instanceof DataTable || isRecords)) {
    throw new GlossaError("INVALID_INPUT", "The rows must be a DataTable or an array of objects.");
  }
  const values =
    rows instanceof DataTable
      ? rows.column(name)
      : rows.map((row) => (Object.hasOwn(row, name) ? (row[name] ?? null) : null));
  return values.map((value, at) => {
    if (value === null || Number.isNaN(value)) return null;
    if (FITS[type](value)) return value;
    const problem = `The model needs ${JSON.stringify(name)} to be ${type}, and in the row at index ${at} it is not.`;
    throw new GlossaError("TABLES_DIFFER", problem);
  });
}

function numbers(name: string, values: readonly (number | null)[]): Channel {
  return { name, kind: "number", values: values.map((one) => (Number.isFinite(one) ? one : null)) };
}

function dateChannels(name: string, values: TableValue[]): Channel[] {
  const part = <Part>(of: (date: Date) => Part) =>
    values.map((value) => (value instanceof Date ? of(value) : null));
  return [
    numbers(name, part(Number)),
    numbers(
      `${name}: time of day`,
      part((date) => ((Number(date) % DAY) + DAY) % DAY),
    ),
    {
      name: `${name}: month`,
      kind: "category",
      values: part((date) => `${date.getUTCMonth() + 1}`),
    },
    {
      name: `${name}: weekday`,
      kind: "category",
      values: part((date) => `${date.getUTCDay() || 7}`),
    },
  ];
}

type Series = { value: number; weight: number }[];

function meanOf(series: Series, of = (value: number) => value): number {
  const total = series.reduce((sum, { weight }) => sum + weight, 0);
  return series.reduce((sum, { value, weight }) => sum + weight * of(value), 0) / total;
}

const steps = (series: Series) =>
  series.slice(1).map(({ value, weight }, at) => ({ value: value - series[at].value, weight }));

/** A relational value may be a bag or a sequence, so both its spread and its course are told. */
const SUMMARIES: [string, (series: Series) => number][] = [
  ["mean", (series) => meanOf(series)],
  [
    "deviation",
    (series) => {
      const mean = meanOf(series);
      return Math.sqrt(meanOf(series, (value) => (value - mean) ** 2));
    },
  ],
  ["least", (series) => series.reduce((least, { value }) => Math.min(least, value), Infinity)],
  ["most", (series) => series.reduce((most, { value }) => Math.max(most, value), -Infinity)],
  ["mean step", (series) => meanOf(steps(series), Math.abs)],
  ...Array.from({ length: STRETCHES }, (_, at): [string, (series: Series) => number] => [
    `part ${at + 1} of ${STRETCHES}`,
    (series) => {
      const size = series.length / STRETCHES;
      return meanOf(series.slice(Math.floor(at * size), Math.ceil((at + 1) * size)));
    },
  ]),
];

function sharesOf(members: { value: Category; weight: number }[]): Category {
  const total = members.reduce((sum, { weight }) => sum + weight, 0);
  const shares = new Map<string, number>();
  for (const { value, weight } of members) {
    for (const [name, share] of typeof value === "string" ? [[value, 1] as const] : value) {
      shares.set(name, (shares.get(name) ?? 0) + (share * weight) / total);
    }
  }
  return [...shares];
}

function bagChannels(
  name: string,
  inner: readonly Attribute[],
  values: TableValue[],
  depth: number,
): Channel[] {
  const bags = values.map((value) => (value instanceof DataTable ? value : undefined));
  const weights = bags.map((bag) => bag?.weights() ?? []);
  /** Deals the values of all the inner rows back to their bags. */
  const dealt = <Value>(all: (Value | null)[]) => {
    let next = 0;
    return weights.map((own) =>
      own.flatMap((weight) => {
        const value = all[next++];
        return value === null || weight === 0 ? [] : { value, weight };
      }),
    );
  };
  const summarise = (channel: Channel): Channel[] => {
    const own = `${name}.${channel.name}`;
    if (channel.kind === "category") {
      return [{ name: own, kind: "category", values: dealt(channel.values).map(sharesOf) }];
    }
    if (channel.kind === "text") {
      const texts = dealt(channel.values).map((bag) => bag.map(({ value }) => value).join("\n"));
      return [{ name: own, kind: "text", values: texts }];
    }
    const series = dealt(channel.values);
    // Deeper down only the mean is taken, or each level would multiply the columns.
    const summaries = depth === 0 ? SUMMARIES : SUMMARIES.slice(0, 1);
    return summaries.map(([what, of]) => numbers(`${own}: ${what}`, series.map(of)));
  };
  const channels = inner.flatMap((attribute) => {
    const all = bags.flatMap((bag) => (bag ? columnOf(bag, attribute) : []));
    return expand(attribute, all, depth + 1).flatMap(summarise);
  });
  return [
    numbers(
      `${name}: rows`,
      bags.map((bag) => bag?.size ?? null),
    ),
    ...channels,
  ];
}

function expand(attribute: Attribute, values: TableValue[], depth: number): Channel[] {
  const { name } = attribute;
  switch (attribute.type) {
    case "numeric":
      return [numbers(name, values as (number | null)[])];
    case "nominal":
      return [{ name, kind: "category", values: values as (string | null)[] }];
    case "string":
      return [{ name, kind: "text", values: values.map((value) => String(value ?? "")) }];
    case "date":
      return dateChannels(name, values);
    case "relational":
      return bagChannels(name, attribute.attributes, values, depth);
  }
}

export function channelsOf(rows: TableRows, attributes: readonly Attribute[]): Channel[] {
  return attributes.flatMap((attribute) => expand(attribute, columnOf(rows, attribute), 0));
}

export function selectRows(channels: readonly Channel[], rows: readonly number[]): Channel[] {
  return channels.map((one) => ({ ...one, values: rows.map((row) => one.values[row]) }) as Channel);
}
