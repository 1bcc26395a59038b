/** Named numbers for each site of a sentence. A lone number holds for all of its sites. */
export type Columns = Record<string, readonly number[] | number>;

export const sum = (values: readonly number[]) => values.reduce((total, value) => total + value, 0);
export const mean = (values: readonly number[]) => sum(values) / (values.length || 1);
export const sigmoid = (logit: number) => 1 / (1 + Math.exp(-logit));

/** Each site's neighbour at a distance, or `outside`. */
export const shifted = (values: readonly number[], by: number, outside = -1) =>
  values.map((_, at) => (at + by >= 0 && at + by < values.length ? values[at + by] : outside));

export function windowMeans(values: readonly number[], reach: number): number[] {
  return values.map((_, at) => {
    const [start, end] = [Math.max(0, at - reach), Math.min(values.length, at + reach + 1)];
    let total = 0;
    for (let other = start; other < end; other++) total += values[other];
    return total / (end - start);
  });
}

/** For each site, the mean of the values of its partners on the other side, or -1. */
export const throughLinks = (partners: readonly number[][], values: readonly number[]) =>
  partners.map((own) => (own.length > 0 ? mean(own.map((at) => values[at])) : -1));

/** The columns as rows, `[sites, names]`. A column that is absent is 0. */
export function toRows(columns: Columns, names: readonly string[], sites: number): Float32Array {
  const cells = new Float32Array(sites * names.length);
  for (const [column, name] of names.entries()) {
    const values = columns[name] ?? 0;
    for (let site = 0; site < sites; site++) {
      cells[site * names.length + column] = typeof values === "number" ? values : values[site];
    }
  }
  return cells;
}

export function columnMeans(parts: readonly Float32Array[], columns: number): number[] {
  const totals = new Float64Array(columns);
  let rows = 0;
  for (const part of parts) {
    for (let at = 0; at < part.length; at++) totals[at % columns] += part[at];
    rows += part.length / columns;
  }
  return Array.from(totals, (total) => total / (rows || 1));
}
