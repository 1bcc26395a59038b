// Image labelling on the road scenes.
import { join } from "node:path";
import { compareLabellers, listImages, readLabelledImages } from "@glossa/segment";
import { glossa } from "../command.mjs";
import { alternate, startSide } from "../side.mjs";
import { printTable } from "../table.mjs";

const percent = (share) => (100 * share).toFixed(1);
const scores = ({ accuracy, meanIoU }) => ({
  "Pixel accuracy": percent(accuracy),
  "Mean IoU": percent(meanIoU),
});

async function segment(context) {
  const [data, model] = [join(context.data, "scenes"), join(context.scratch, "segment")];
  const training = await glossa(context, "segment", "train", join(data, "train"), "--out", model);
  const scoring = await glossa(context, "segment", "evaluate", model, join(data, "test"));
  const row = {
    ...scores(JSON.parse(scoring.output)),
    "Seconds to train": training.seconds.toFixed(0),
    "Seconds to score": scoring.seconds.toFixed(0),
    "Peak MB": training.megabytes,
  };
  printTable("Default options, on the test images", [row]);
}

/** `--peers` picks among the models by a pattern. */
async function steps({ data, peers }, blocks) {
  const [train, test] = await Promise.all(
    ["train", "test"].map((part) => readLabelledImages(join(data, "scenes", part))),
  );
  const alone = { learner: "logistic", priors: false, crf: false };
  const models = Object.entries({
    "Logistic regression": alone,
    "With location priors": { ...alone, priors: true },
    "With a CRF": { ...alone, crf: "svm-mira" },
    "With a CRF, one-slack": { ...alone, crf: "one-slack" },
    "With a CRF, perceptron": { ...alone, crf: "perceptron" },
  }).filter(([name]) => peers?.test(name) ?? true);
  const partition = { train: train.examples, test: test.examples };
  const { runs } = await compareLabellers(Object.fromEntries(models), [partition], {
    classes: train.classes,
    blocks,
  });
  printTable(
    "On the test images",
    runs.map(({ model, metrics }) => ({ Model: model, ...scores(metrics) })),
  );
}

async function regions({ data, rounds, scratch, texts = 5 }) {
  const files = (await listImages(join(data, "scenes/train/images")))
    .filter((_, at) => at % 20 === 0)
    .slice(0, texts);
  for (const features of [false, true]) {
    const contestants = [
      { name: "Glossa", script: "regions.mjs" },
      { name: "scikit-image", script: "regions.py", fourier: false },
      ...(features
        ? [{ name: "scikit-image, Gabor by FFT", script: "regions.py", fourier: true }]
        : []),
    ];
    const sides = contestants.map(({ script, fourier }) =>
      startSide({ script, job: { files, features, fourier, threads: 1 } }, scratch),
    );
    const results = await alternate(sides, rounds).finally(() =>
      Promise.all(sides.map((side) => side.stop())),
    );
    const lines = results.map(({ best, sample: [count] }, at) => ({
      Side: contestants[at].name,
      "Regions an image": (count / files.length).toFixed(0),
      "ms an image": ((1000 * best) / files.length).toFixed(0),
      "Glossa's lead": at === 0 ? "" : `${(best / results[0].best).toFixed(2)}x`,
    }));
    printTable(`Superpixels${features ? " and features" : ""}, on one thread`, lines);
  }
}

export default {
  segment,
  "segment-steps": steps,
  "segment-steps-local": (context) => steps(context, ["intensity", "shape", "position", "texture"]),
  "segment-regions": regions,
};
