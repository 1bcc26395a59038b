import { GlossaError } from "@glossa/core";
import { SparseBuilder, SparseMatrix } from "../sparse-matrix.js";
import type { Subspace } from "./subspace.js";

type Rows = SparseMatrix | readonly ArrayLike<number>[];

/** Features that the caller computes. They are not stored, so loading needs them again. */
export interface CustomSubspace {
  name: string;
  /** A row for each cleaned text, always of one width. Rows of about unit length work best. */
  transform(texts: string[], options: { signal?: AbortSignal }): Rows | Promise<Rows>;
  /** A name for each column. Default: its number. */
  features?: readonly string[];
}

export async function customRows(
  custom: CustomSubspace,
  texts: string[],
  columns: number | undefined,
  signal?: AbortSignal,
): Promise<SparseMatrix> {
  const refusal = (wanted: string) =>
    new GlossaError("INVALID_INPUT", `The subspace "${custom.name}" must give ${wanted}.`);
  const given = await custom.transform(texts, { signal });
  if ("offsets" in Object(given)) {
    const matrix = new SparseMatrix(given as SparseMatrix);
    if (matrix.rows === texts.length && matrix.columns === (columns ?? matrix.columns))
      return matrix;
    throw refusal("a row for each text, always of the same width");
  }
  if (!Array.isArray(given) || given.length !== texts.length) throw refusal("a row for each text");
  const width = columns ?? given[0]?.length ?? 0;
  const builder = new SparseBuilder(width);
  for (const row of given) {
    if (row?.length !== width) throw refusal(`rows of ${width} numbers`);
    for (let at = 0; at < width; at++) {
      if (!Number.isFinite(row[at])) throw refusal(`finite numbers, not ${row[at]}`);
      if (row[at] !== 0) builder.push(at, row[at]);
    }
    builder.endRow();
  }
  return builder.build();
}

export function customSubspace(custom: CustomSubspace, columns: number): Subspace {
  return {
    features: Array.from({ length: columns }, (_, at) => custom.features?.[at] ?? `${at}`),
    stored: { columns },
    transform: (passages, signal) =>
      customRows(
        custom,
        passages.map(({ cleaned }) => cleaned),
        columns,
        signal,
      ),
  };
}
