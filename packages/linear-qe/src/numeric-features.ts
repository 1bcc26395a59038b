// The columns that the boosted trees see, for target words, gaps and source words.
import { type Columns, mean, shifted, sum, throughLinks, windowMeans } from "./columns.js";
import type { Measures, Reading } from "./reading.js";
import type { Annotations } from "./segment.js";

const OF_NEIGHBOURS = [
  "word rate",
  "linked pair rate",
  "link strength",
  "corpus count",
  "shape",
  "links",
];
const OF_WINDOWS = ["linked pair rate", "link strength", "IBM 2", "left n-gram order", "copied"];
const OF_PARTNERS = [
  "word rate",
  "stem rate",
  "corpus count",
  "best translation",
  "links",
  "shape",
];
const OF_BOTH_SENTENCES = [
  "word rate",
  "linked pair rate",
  "word HTER rate",
  "IBM 2",
  "stem IBM 2",
  "link strength",
  "likeness",
  "left fluency",
  "unseen",
  "occurrences",
];
const OF_GAPS = ["link strength", "links", "shape", "word rate", "corpus count"];
/** With too many of a sentence's means, trees over words learn to recognise the sentence. */
const FOR_SCORE_ONLY =
  /^source mean (?!link|word HTER)|^target mean (IBM|word rate|unseen|left)|^mean source/;
/** Counts that say the same as another. */
const REDUNDANT = /^(gap .*|(.* (kept|HTER)|after word|before word|shapes|ending) count|unseen)$/;

const unlinked = (links: number[]) => mean(links.map((count) => Number(count === 0)));
const informative = (measures: Measures): Columns =>
  Object.fromEntries(Object.entries(measures).filter(([name]) => !REDUNDANT.test(name)));

/** The numeric annotations of the target words. */
export function annotatedNumbers(segment: Annotations): Record<string, readonly number[]> {
  const { ngramLeft, ngramRight, backoff, wordProbabilities, stacked } = segment;
  const logarithms = wordProbabilities?.map((own) => (own > 0 ? Math.log(own) : own));
  const scores = (stacked?.[0] ?? []).map((_, at) => [
    `stacked ${at + 1}`,
    stacked?.map((own) => own[at]),
  ]);
  const all = Object.entries({
    ngramLeft,
    ngramRight,
    backoff,
    "word log probability": logarithms,
  });
  return Object.fromEntries([...all, ...scores].filter(([, values]) => values));
}

export function sentenceColumns({ measures: { source, target }, segment }: Reading) {
  const columns: Record<string, number> = {
    "target words": target.links.length,
    "source words": source.links.length,
    "length ratio": Math.log((target.links.length + 1) / (source.links.length + 1)),
    "letter ratio": Math.log((sum(target.letters) + 1) / (sum(source.letters) + 1)),
    "alignments given": Number(segment.alignments !== undefined),
    "unlinked target": unlinked(target.links),
    "unlinked source": unlinked(source.links),
    "unfound target": unlinked(target["found links"]),
    "unfound source": unlinked(source["found links"]),
    "mean copied": mean(target.copied),
    "mean repeated bigram": mean(target["repeated bigram"]) - mean(source["repeated bigram"]),
    "mean n-gram order": mean(target["left n-gram order"]),
    "mean pair kept": mean(target["pair kept rate"]),
    "mean source stem HTER": mean(source["stem HTER rate"]),
  };
  for (const name of OF_BOTH_SENTENCES) {
    columns[`target mean ${name}`] = mean(target[name]);
    columns[`source mean ${name}`] = mean(source[name]);
  }
  for (const [name, values] of Object.entries(annotatedNumbers(segment))) {
    columns[`mean ${name}`] = mean(values);
  }
  return columns;
}

/** For each target word, the source position that it or the nearest word before it is linked to. */
function anchorsOf({ links }: Reading): number[] {
  let last = -1;
  return links.ofTarget.map((own) => {
    last = own[0] ?? last;
    return last;
  });
}

export function wordColumns(reading: Reading): Columns {
  const { source, target } = reading.measures;
  const { ofTarget } = reading.links;
  const anchors = anchorsOf(reading);
  const [length, sources] = [ofTarget.length, source.links.length];
  const columns: Columns = {
    ...informative(target),
    ...Object.fromEntries(
      Object.entries(sentenceColumns(reading)).filter(([name]) => !FOR_SCORE_ONLY.test(name)),
    ),
    position: anchors.map((_, at) => at),
    "words to the end": anchors.map((_, at) => length - at),
    jump: anchors.map((own, at) => own - (anchors[at - 1] ?? -1)),
    "next jump": anchors.map((own, at) => (anchors[at + 1] ?? sources) - own),
    distortion: anchors.map((own, at) => (own + 1) / (sources + 1) - (at + 1) / (length + 1)),
    "aligners agree": ofTarget.map((own, at) =>
      Number(own.includes(reading.found.ofTarget[at][0])),
    ),
    "next left fluency": shifted(target["left fluency"], 1, 0),
    "previous right fluency": shifted(target["right fluency"], -1, 0),
    "post-edit share": target["corpus count"].map(
      (own, at) => own - Math.log1p(target["word count"][at]),
    ),
  };
  for (const name of OF_NEIGHBOURS) {
    columns[`previous ${name}`] = shifted(target[name], -1);
    columns[`next ${name}`] = shifted(target[name], 1);
  }
  for (const name of OF_WINDOWS) columns[`nearby ${name}`] = windowMeans(target[name], 2);
  for (const name of ["linked pair rate", "link strength", "found links"]) {
    columns[`surrounding ${name}`] = windowMeans(target[name], 5);
  }
  for (const name of OF_PARTNERS) columns[`source ${name}`] = throughLinks(ofTarget, source[name]);
  for (const name of ["word rate", "link strength", "corpus count"]) {
    const nearby = windowMeans(source[name], 2);
    columns[`source nearby ${name}`] = anchors.map((at) => nearby[Math.max(0, at)] ?? 0);
  }
  for (const [name, values] of Object.entries(annotatedNumbers(reading.segment))) {
    columns[name] = values;
    columns[`nearby ${name}`] = windowMeans(values, 1);
  }
  return columns;
}

function overview({ measures: { source, target }, segment }: Reading, risks: number[]): Columns {
  return {
    "mean word risk": mean(risks),
    "length ratio": Math.log((target.links.length + 1) / (source.links.length + 1)),
    "unlinked source": unlinked(source.links),
    "source mean link strength": mean(source["link strength"]),
    "alignments given": Number(segment.alignments !== undefined),
  };
}

/** `risks` are the target words' probabilities of BAD. */
export function gapColumns(reading: Reading, risks: number[]): Columns {
  const { source, target } = reading.measures;
  const anchors = [-1, ...anchorsOf(reading), source.links.length];
  const skipped = (name: string) =>
    anchors
      .slice(1)
      .map(
        (end, at) =>
          source[name].slice(anchors[at] + 1, Math.max(0, end)).filter((own) => own === 0).length,
      );
  const columns: Columns = {
    ...overview(reading, risks),
    "previous word risk": [-1, ...risks],
    "next word risk": [...risks, -1],
    "nearby word risk": windowMeans([...risks, mean(risks)], 2),
    "gap after rate": [-1, ...target["gap after rate"]],
    "gap before rate": [...target["gap before rate"], -1],
    "gap within rate": [...target["gap within rate"], -1],
    "gap within count": [...target["gap within count"], -1],
    "left fluency": [...target["left fluency"], 0],
    "right fluency": [0, ...target["right fluency"]],
    jump: anchors.slice(1).map((own, at) => own - anchors[at]),
    "source words skipped": skipped("links"),
    "source words not found": skipped("found links"),
  };
  for (const name of OF_GAPS) {
    columns[`previous ${name}`] = [-1, ...target[name]];
    columns[`next ${name}`] = [...target[name], -1];
  }
  return columns;
}

export function sourceColumns(reading: Reading, risks: number[]): Columns {
  const { source } = reading.measures;
  const linked = throughLinks(reading.links.ofSource, risks);
  const filled = linked.map((risk) => (risk < 0 ? mean(risks) : risk));
  return {
    ...informative(source),
    ...overview(reading, risks),
    "linked word risk": linked,
    "found word risk": throughLinks(reading.found.ofSource, risks),
    "previous linked word risk": shifted(linked, -1),
    "next linked word risk": shifted(linked, 1),
    "nearby linked word risk": windowMeans(filled, 2),
    "nearby link strength": windowMeans(source["link strength"], 2),
  };
}
