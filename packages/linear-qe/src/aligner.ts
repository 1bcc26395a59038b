import type { Link } from "./segment.js";

/** A word whose best link is weaker than this stays unaligned. */
const LEAST_STRENGTH = 0.002;
const NEIGHBOURS = [-1, 0, 1].flatMap((down) => [-1, 0, 1].map((across) => [down, across]));

function bestCell(strengths: Float32Array, first: number, stride: number, count: number): number {
  let best = -1;
  let most = LEAST_STRENGTH;
  for (let cell = first; cell < first + count * stride; cell += stride) {
    if (strengths[cell] <= most) continue;
    most = strengths[cell];
    best = cell;
  }
  return best;
}

/**
 * Links each target word to its likeliest source word and the reverse, and symmetrises the two by
 * grow-diag-final-and (Koehn et al., 2003). The strengths are `[rows, columns]`, source by target.
 */
export function align(
  forward: Float32Array,
  backward: Float32Array,
  rows: number,
  columns: number,
): Link[] {
  const byTarget = Array.from({ length: columns }, (_, to) => bestCell(forward, to, columns, rows));
  const bySource = Array.from({ length: rows }, (_, from) =>
    bestCell(backward, from * columns, 1, columns),
  );
  const links: Link[] = [];
  const [hasSource, hasTarget] = [new Uint8Array(rows), new Uint8Array(columns)];
  const link = (from: number, to: number) => {
    links.push([from, to]);
    hasSource[from] = hasTarget[to] = 1;
  };
  for (const [from, cell] of bySource.entries()) {
    if (cell >= 0 && byTarget[cell % columns] === cell) link(from, cell % columns);
  }
  // The loop also visits the links that it adds.
  for (const [row, column] of links) {
    for (const [down, across] of NEIGHBOURS) {
      const [from, to] = [row + down, column + across];
      if (from < 0 || from >= rows || to < 0 || to >= columns) continue;
      const cell = from * columns + to;
      const isProposed = byTarget[to] === cell || bySource[from] === cell;
      if (isProposed && !(hasSource[from] && hasTarget[to])) link(from, to);
    }
  }
  for (const cell of [...byTarget, ...bySource]) {
    const [from, to] = [Math.floor(cell / columns), cell % columns];
    if (cell >= 0 && !hasSource[from] && !hasTarget[to]) link(from, to);
  }
  return links;
}

/** For each word of either side, the positions that it is linked to, in order. */
export interface Partners {
  ofSource: number[][];
  ofTarget: number[][];
}

export function partnersOf(links: readonly Link[], sources: number, targets: number): Partners {
  const lists = (length: number) => Array.from({ length }, (): number[] => []);
  const [ofSource, ofTarget] = [lists(sources), lists(targets)];
  for (const [from, to] of links.toSorted((a, b) => a[0] - b[0] || a[1] - b[1])) {
    if (ofSource[from].at(-1) === to) continue;
    ofSource[from].push(to);
    ofTarget[to].push(from);
  }
  return { ofSource, ofTarget };
}
