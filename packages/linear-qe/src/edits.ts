import { type Checked, type Segment, type Tag, wordsOf } from "./segment.js";

/** 1 is BAD. There is a gap before each word, and one after the last. */
export interface Labels {
  words: number[];
  gaps?: number[];
  source?: number[];
  hter: number;
}

const toTags = (labels: readonly number[]): Tag[] => labels.map((bad) => (bad ? "BAD" : "OK"));
const fromTags = (tags: readonly Tag[]) => tags.map((tag) => Number(tag === "BAD"));

/** TER alignment without shifts (Snover et al., 2006), on words in lower case. */
function alignEdits(target: readonly string[], postEdit: readonly string[]) {
  const [ours, theirs] = [target, postEdit].map((words) => words.map((word) => word.toLowerCase()));
  const width = theirs.length + 1;
  const costs = new Uint16Array((ours.length + 1) * width);
  const diagonal = (row: number, column: number) =>
    costs[(row - 1) * width + column - 1] + Number(ours[row - 1] !== theirs[column - 1]);
  for (let row = 0; row <= ours.length; row++) {
    for (let column = 0; column < width; column++) {
      const at = row * width + column;
      costs[at] =
        row === 0 || column === 0
          ? row + column
          : Math.min(diagonal(row, column), costs[at - width] + 1, costs[at - 1] + 1);
    }
  }
  const words = new Array<number>(ours.length).fill(1);
  const gaps = new Array<number>(ours.length + 1).fill(0);
  for (let row = ours.length, column = theirs.length; row > 0 || column > 0; ) {
    const at = row * width + column;
    if (row > 0 && column > 0 && costs[at] === diagonal(row, column)) {
      row--;
      column--;
      words[row] = Number(target[row] !== postEdit[column]);
    } else if (row > 0 && costs[at] === costs[at - width] + 1) row--;
    else {
      gaps[row] = 1;
      column--;
    }
  }
  return { words, gaps, hter: Math.min(1, costs[costs.length - 1] / Math.max(1, theirs.length)) };
}

/**
 * The tags and HTER that a post-edit implies. A word is BAD if it was replaced, deleted or changed
 * in case, and a gap if words were inserted there. HTER is edits per word of the post-edit, up to 1.
 */
export function deriveTags(
  target: Segment["target"],
  postEdit: Segment["target"],
): { tags: Tag[]; gapTags: Tag[]; hter: number } {
  const { words, gaps, hter } = alignEdits(wordsOf(target), wordsOf(postEdit));
  return { tags: toTags(words), gapTags: toTags(gaps), hter };
}

/** The labels that were given, and those that follow from them. */
export function labelsOf({ target, postEdit, tags, sourceTags, hter }: Checked): Labels {
  const derived = postEdit === undefined ? undefined : alignEdits(target, wordsOf(postEdit));
  const given = tags && fromTags(tags);
  const hasGaps = given !== undefined && given.length > target.length;
  const words = (hasGaps ? given.filter((_, at) => at % 2 === 1) : given) ?? derived?.words ?? [];
  const gaps = hasGaps ? given.filter((_, at) => at % 2 === 0) : derived?.gaps;
  const edits = [...words, ...(gaps ?? [])].filter(Boolean).length;
  return {
    words,
    gaps,
    source: sourceTags && fromTags(sourceTags),
    hter: Math.min(1, hter ?? derived?.hter ?? edits / Math.max(1, words.length)),
  };
}
