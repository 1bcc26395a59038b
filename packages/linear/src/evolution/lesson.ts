/** What some rows of the blocks should teach, and the rows to score afterwards. */
export interface Lesson {
  train: Int32Array;
  /** For each of `train`. */
  rowWeights: Float32Array;
  /** For each output, the places in `train` whose goal is not -1, and those goals. NaN is unknown. */
  goals: { places: Int32Array; values: Float32Array }[];
  heldOut: Int32Array;
}

/** One of the outputs, any number of them, or a number for each. */
export type GoalKind = "choice" | "tags" | "value";

/** A row of the blocks with its outputs' goals: 1 or NaN, or any number for a value. The rest are -1. */
export interface TaughtRow {
  row: number;
  weight: number;
  goals: readonly (readonly [output: number, goal: number])[];
}

/** The rows to train on and the rows to score. */
export interface Split {
  train: readonly TaughtRow[];
  heldOut: readonly number[];
}

/** Packs a split into typed arrays, which pass quickly between threads. */
export function lessonOf({ train, heldOut }: Split, outputs: number): Lesson {
  const lists = Array.from({ length: outputs }, () => ({
    places: [] as number[],
    values: [] as number[],
  }));
  for (const [place, { goals }] of train.entries()) {
    for (const [output, goal] of goals) {
      lists[output].places.push(place);
      lists[output].values.push(goal);
    }
  }
  return {
    train: new Int32Array(train.map(({ row }) => row)),
    rowWeights: new Float32Array(train.map(({ weight }) => weight)),
    goals: lists.map(({ places, values }) => ({
      places: new Int32Array(places),
      values: new Float32Array(values),
    })),
    heldOut: new Int32Array(heldOut),
  };
}

export function goalsOf({ train, goals }: Lesson, output: number): Float32Array {
  const { places, values } = goals[output];
  const all = new Float32Array(train.length).fill(-1);
  for (let at = 0; at < places.length; at++) all[places[at]] = values[at];
  return all;
}
