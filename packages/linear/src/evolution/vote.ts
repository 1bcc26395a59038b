// How the members of a hall of fame become one model, and what that model relies on.
import type { LinearModel } from "../linear-model.js";
import { joined } from "../sparse-matrix.js";
import { topK } from "../top-k.js";
import type { Block, Outcome } from "./fitting.js";
import type { Traits } from "./genes.js";

export function meanOf(lists: readonly Float32Array[]): Float32Array {
  const mean = new Float32Array(lists[0].length);
  for (const list of lists) {
    for (let at = 0; at < mean.length; at++) mean[at] += list[at] / lists.length;
  }
  return mean;
}

/** The mean of linear models is one linear model, over the blocks that any of them uses. */
export function meanModel(
  blocks: readonly Block[],
  hall: readonly Traits[],
  outcomes: readonly Outcome[],
): LinearModel {
  const bias = meanOf(outcomes.map((outcome) => outcome.bias));
  const read = hall.map(() => 0);
  const parts = blocks.flatMap(({ columns }, block) => {
    if (!hall.some(({ weights }) => weights[block] > 0)) return [];
    const part = new Float32Array(columns * bias.length);
    for (const [member, { weights }] of outcomes.entries()) {
      if (hall[member].weights[block] === 0) continue;
      const start = read[member];
      for (let at = 0; at < part.length; at++) part[at] += weights[start + at] / hall.length;
      read[member] += part.length;
    }
    return [part];
  });
  const weights = joined(parts, Float32Array);
  return { classes: bias.length, features: weights.length / bias.length, weights, bias };
}

/**
 * What to add to the second of two scores so that even odds lie at 0 (Platt, 1999). A regularised
 * model leans towards the larger class, and a temperature cannot correct that.
 */
export function evenOddsShift(scores: Float32Array, isSecond: readonly boolean[]): number {
  let [slope, offset] = [1, 0];
  for (let round = 0; round < 12; round++) {
    // Newton's method, from a weak prior on a slope of 1 and no offset.
    let [bySlope, byOffset, slopes, both, offsets] = [0.1 * (slope - 1), offset, 0.1, 0, 1];
    for (const [row, truth] of isSecond.entries()) {
      const score = scores[2 * row + 1];
      const chance = 1 / (1 + Math.exp(-slope * score - offset));
      const [error, curve] = [chance - Number(truth), chance * (1 - chance)];
      bySlope += error * score;
      byOffset += error;
      slopes += curve * score * score;
      both += curve * score;
      offsets += curve;
    }
    const determinant = slopes * offsets - both * both;
    slope -= (offsets * bySlope - both * byOffset) / determinant;
    offset -= (slopes * byOffset - both * bySlope) / determinant;
  }
  return slope > 0.5 && Math.abs(offset) < 1.5 * slope ? offset / slope : 0;
}

export function shifted(scores: Float32Array, shift: number): Float32Array {
  return shift === 0 ? scores : scores.map((score, at) => score + (at % 2 ? shift : -shift));
}

/** What a linear model relies on. */
export interface Reliance {
  /** For each block, its share of the movement in the scores. They add up to 1. */
  shares: number[];
  /** For each output, the columns that speak most for it, the strongest first. */
  strongest: { block: number; column: number; weight: number }[][];
}

const SAMPLED_ROWS = 2000;

/**
 * Explains a model over `blocks` side by side, with `count` columns for each output. A column's
 * strength is its weight times its root mean square, so that a rare term does not lead by chance.
 */
export function relianceOf(model: LinearModel, blocks: readonly Block[], count: number): Reliance {
  const { classes, weights } = model;
  const spreads = new Float32Array(model.features);
  const starts: number[] = [];
  let first = 0;
  const moved = blocks.map(({ columns, offsets, indices, values }) => {
    const rows = offsets.length - 1;
    const [sums, squares] = [new Float64Array(classes), new Float64Array(classes)];
    let taken = 0;
    for (let row = 0; row < rows; row += Math.ceil(rows / SAMPLED_ROWS), taken++) {
      const scores = new Float64Array(classes);
      for (let at = offsets[row]; at < offsets[row + 1]; at++) {
        const column = first + indices[at];
        spreads[column] += values[at] ** 2;
        for (let own = 0; own < classes; own++)
          scores[own] += values[at] * weights[column * classes + own];
      }
      for (let own = 0; own < classes; own++) {
        sums[own] += scores[own];
        squares[own] += scores[own] ** 2;
      }
    }
    starts.push(first);
    first += columns;
    return Math.sqrt(
      squares.reduce((sum, square, own) => sum + Math.max(0, square - sums[own] ** 2 / taken), 0),
    );
  });
  const total = moved.reduce((sum, each) => sum + each, 0) || 1;
  const seen = [...spreads.keys()].filter((at) => spreads[at] > 0);
  const strengths = new Float32Array(seen.length);
  const strongest = Array.from({ length: classes }, (_, own) => {
    for (let at = 0; at < seen.length; at++) {
      strengths[at] = weights[seen[at] * classes + own] * Math.sqrt(spreads[seen[at]]);
    }
    return topK(strengths, count, { above: 0 }).map((at) => {
      const block = starts.findLastIndex((start) => start <= seen[at]);
      return { block, column: seen[at] - starts[block], weight: strengths[at] };
    });
  });
  return { shares: moved.map((each) => each / total), strongest };
}
