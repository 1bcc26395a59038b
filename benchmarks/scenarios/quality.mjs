// Translation quality on MLQE-PE: trained on train, tuned on dev and scored on test20.
import { join } from "node:path";
import { QualityEstimator, readSegments } from "@glossa/linear-qe";
import { printTable } from "../table.mjs";

async function read(...path) {
  const segments = [];
  for await (const segment of readSegments(join(...path), { labelled: true }))
    segments.push(segment);
  return segments;
}

const unaligned = (segments) => segments.map(({ alignments, ...rest }) => rest);

/** `--peers` picks among the runs by a pattern, such as `ro-en default`. */
export async function quality({ data, threads, peers }) {
  const runs = {
    default: {},
    basic: { options: { features: "basic" } },
    "no alignments": { prepare: unaligned },
  };
  const rows = [];
  for (const pair of ["ro-en", "en-de"]) {
    for (const [name, { options, prepare = (segments) => segments }] of Object.entries(runs)) {
      if (peers && !peers.test(`${pair} ${name}`)) continue;
      const parts = ["train", "dev", "test20"].map((part) => read(data, "mlqe-pe", pair, part));
      const [training, validation, test] = (await Promise.all(parts)).map(prepare);
      const epochEnds = [];
      const onProgress = ({ stage }) =>
        stage === "Tagging target words" && epochEnds.push(performance.now());
      const start = performance.now();
      const model = await QualityEstimator.train(training, {
        ...options,
        validation,
        threads,
        onProgress,
      });
      const seconds = (performance.now() - start) / 1000;
      const { mcc, pearson, gaps, source } = await model.evaluate(test);
      rows.push({
        Run: `${pair} ${name}`,
        MCC: mcc.toFixed(3),
        Pearson: pearson.toFixed(3),
        "MCC, test unaligned": (await model.evaluate(unaligned(test))).mcc.toFixed(3),
        "Gap MCC": gaps.mcc.toFixed(3),
        "Source MCC": source.mcc.toFixed(3),
        Seconds: seconds.toFixed(0),
        "Seconds an epoch": (
          (epochEnds.at(-1) - epochEnds[0]) /
          (epochEnds.length - 1) /
          1000
        ).toFixed(2),
      });
    }
  }
  printTable("Translation quality on test20", rows);
}
