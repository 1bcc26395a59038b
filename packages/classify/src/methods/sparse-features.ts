import type { Supervision } from "@glossa/core";
import { featureBudget, SparseMatrix, TfidfVectorizer } from "@glossa/linear";
import type { Texts } from "../inputs.js";
import type { Part } from "./scorer.js";

/** Of a longer text, the vectorizer takes a quarter of these from the end, and the rest from the start. */
export const MOST_CHARACTERS = 10_000;

export function reachOf({ length }: string, most = MOST_CHARACTERS): Part[] {
  if (length <= most) return [{ start: 0, end: length }];
  const tail = Math.floor(most / 4);
  return [
    { start: 0, end: most - tail },
    { start: length - tail, end: length },
  ];
}

/** Each text's terms, the terms that both have, and the sum of those, which is their likeness. */
export const pairColumns = (terms: number) => 3 * terms + 1;

/** From rows that are each text followed by its pair, one row for each two. */
export function paired({ rows, columns, offsets, indices, values }: SparseMatrix): SparseMatrix {
  const room = Math.ceil(1.5 * values.length + rows);
  const out = { indices: new Int32Array(room), values: new Float32Array(room) };
  const ends = new Int32Array(rows / 2 + 1);
  const first = new Float32Array(columns);
  let length = 0;
  const push = (column: number, value: number) => {
    out.indices[length] = column;
    out.values[length++] = value;
  };
  for (let row = 0; row < rows; row += 2) {
    let likeness = 0;
    for (let at = offsets[row]; at < offsets[row + 1]; at++) {
      first[indices[at]] = values[at];
      push(indices[at], values[at] / 2);
    }
    for (let at = offsets[row + 1]; at < offsets[row + 2]; at++) {
      const product = first[indices[at]] * values[at];
      push(columns + indices[at], values[at] / 2);
      if (product > 0) push(2 * columns + indices[at], Math.sqrt(product));
      likeness += product;
    }
    push(3 * columns, likeness);
    for (let at = offsets[row]; at < offsets[row + 1]; at++) first[indices[at]] = 0;
    ends[row / 2 + 1] = length;
  }
  return new SparseMatrix({
    columns: pairColumns(columns),
    offsets: ends,
    indices: out.indices.slice(0, length),
    values: out.values.slice(0, length),
  });
}

export const flattened = (texts: readonly Texts[]) =>
  texts.flatMap(({ text, pair }) => (pair === undefined ? text : [text, pair]));

/** The name of a column of `paired`, from the names of a single text's columns. */
export function pairedName(names: readonly string[], column: number): string {
  const side = ["first", "second", "both"][Math.floor(column / names.length)];
  return side ? `${side}: ${names[column % names.length]}` : "likeness";
}

/** TF-IDF rows for texts or for pairs of texts. */
export class SparseFeatures {
  constructor(
    readonly vectorizer: TfidfVectorizer,
    private readonly pairs: boolean,
  ) {}

  static async fit(texts: readonly Texts[], outputs: number, options: Supervision) {
    const pairs = texts[0].pair !== undefined;
    const maxFeatures = featureBudget(pairs ? 3 * outputs : outputs);
    const { vectorizer, rows } = await TfidfVectorizer.fit(flattened(texts), {
      maxFeatures,
      maxCharacters: MOST_CHARACTERS,
      ...options,
    });
    return { features: new SparseFeatures(vectorizer, pairs), matrix: pairs ? paired(rows) : rows };
  }

  get columns(): number {
    return this.pairs ? pairColumns(this.vectorizer.size) : this.vectorizer.size;
  }

  /** Makes the function that names a column. */
  namer(): (column: number) => { name: string; subspace?: string } {
    const { words, characters } = this.vectorizer.toJSON();
    const names = words.terms.concat(characters.terms);
    return (column) => ({
      name: this.pairs ? pairedName(names, column) : names[column],
      subspace: column % names.length < words.terms.length ? "words" : "characters",
    });
  }

  transform(texts: readonly Texts[]): SparseMatrix {
    const rows = this.vectorizer.transform(flattened(texts));
    return this.pairs ? paired(rows) : rows;
  }
}
