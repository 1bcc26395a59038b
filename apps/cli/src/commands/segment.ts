import { existsSync, realpathSync } from "node:fs";
import { mkdir, writeFile } from "node:fs/promises";
import { basename, dirname, join, parse, resolve } from "node:path";
import type { ImageLabeller, ModelOptions, TrainOptions } from "@glossa/segment";
import { Command, InvalidArgumentError } from "commander";
import { acceptSeed, addDeviceFlags, choice, number, type OutputFlags } from "../flags.js";
import { print, printJson } from "../output.js";
import {
  addPassphraseFlags,
  type PassphraseFlags,
  passphraseToOpen,
  passphraseToSave,
} from "../passphrase.js";
import { status } from "../status.js";
import { facts, percent, printable } from "../terminal.js";

interface Flags
  extends OutputFlags,
    PassphraseFlags,
    ModelOptions,
    Pick<TrainOptions, "blocks" | "size" | "seed"> {
  out: string;
  classes?: string;
  validation?: string;
  aggregate?: [string, string[]][];
  superpixels?: number;
  compactness?: number;
  overlays?: string;
}

const FOLDER = "a folder with images/ and labels/";
const CLASSES =
  "a class a line, perhaps with its colour (default: classes.txt in or beside the folder)";

function group(value: string, earlier: Flags["aggregate"] = []): Flags["aggregate"] {
  const [, name, members] = /^([^=]+)=(.+)$/.exec(value) ?? [];
  if (!name) throw new InvalidArgumentError("Write it as vehicle=car,truck.");
  const before = earlier.findLast(([own]) => own === name.trim())?.[1] ?? [];
  return [...earlier, [name.trim(), [...before, ...members.split(",").map((own) => own.trim())]]];
}

const train: Command = new Command("train")
  .description("learn from photos and their label maps")
  .argument("<folder>", FOLDER)
  .option("-o, --out <dir>", "the model's folder", "segment-model")
  .option("--classes <file>", CLASSES)
  .option(
    "--aggregate <name=classes>",
    "merge classes, as in vehicle=car,truck; may be repeated",
    group,
  )
  .option("--validation <folder>", "to score on (default: cross-validation)")
  .addOption(
    choice("--learner <name>", "for single regions (default: trees)", ["trees", "logistic", "svm"]),
  )
  .option("--no-priors", "leave out the relative location priors")
  .addOption(
    choice("--crf <algorithm>", "how the CRF is trained (default: svm-mira)", [
      "svm-mira",
      "one-slack",
      "perceptron",
    ]),
  )
  .option("--no-crf", "leave out the CRF")
  .option("--rounds <n>", "of the trees (default: 50)", number)
  .option("--c <n>", "of the linear learners; less regularises more (default: 0.03)", number)
  .option("--folds <n>", "of cross-validation (default: 3)", number)
  .option(
    "--size <pixels>",
    "the longer side to work at (default: the first image's, up to 400)",
    number,
  )
  .option("--superpixels <n>", "about how many regions an image has (default: 600)", number)
  .option("--compactness <n>", "higher makes the regions squarer (default: 10)", number)
  .option(
    "--blocks <names>",
    "of intensity,shape,position,texture,surroundings (default: all)",
    (list) => list.split(","),
  )
  .option("--seed <n>", "the same seed gives the same model (default: 0)", number)
  .action(runTrain);

const predict: Command = new Command("predict")
  .description("write a PNG of class indices for each image")
  .argument("<dir>", "the model's folder")
  .argument("<images...>", "image files, or folders of them")
  .requiredOption("-o, --out <dir>", "the folder for the label maps")
  .option("--overlays <dir>", "also write each photo tinted by class, as JPEG")
  .action(runPredict);

const evaluate: Command = new Command("evaluate")
  .description("score a model against label maps")
  .argument("<dir>", "the model's folder")
  .argument("<folder>", FOLDER)
  .option("--classes <file>", CLASSES)
  .action(runEvaluate);

export const segment: Command = new Command("segment")
  .summary("label the regions of photos")
  .description("Give every pixel of a photo a class, learned from photos with label maps.");

for (const command of [train, predict, evaluate]) {
  if (command !== train) acceptSeed(command);
  addDeviceFlags(command, { hidden: true });
  addPassphraseFlags(command, { saves: command === train });
  segment.addCommand(command);
}

function metricsTable({
  accuracy,
  meanIoU,
  perClass,
}: NonNullable<ImageLabeller["validation"]>): string {
  const classes = perClass.map(({ label, iou }) => [`  ${printable(label)}`, percent(iou)]);
  return facts({
    "Pixel accuracy": percent(accuracy),
    "Mean IoU": percent(meanIoU),
    ...Object.fromEntries(classes),
  });
}

async function readFolder(folder: string, { classes }: Flags) {
  const { readLabelledImages } = await import("@glossa/segment");
  return readLabelledImages(folder, { classes, ...status.supervision });
}

async function openLabeller(folder: string, flags: Flags) {
  const { ImageLabeller } = await import("@glossa/segment");
  return ImageLabeller.load(folder, { passphrase: await passphraseToOpen(folder, flags) });
}

async function runTrain(folder: string): Promise<void> {
  const flags = train.optsWithGlobals<Flags>();
  const { out, learner, priors, crf, rounds, c, folds, size, blocks, seed } = flags;
  const { checkModelDestination, GlossaError } = await import("@glossa/core");
  const { ImageLabeller } = await import("@glossa/segment");
  await checkModelDestination(out);
  if (existsSync(join(out, "glossa.json"))) status.note(`The model in ${out} will be replaced.`);
  const passphrase = await passphraseToSave(flags);
  const { examples, classes } = await readFolder(folder, flags);
  if (!classes) {
    throw new GlossaError("FILE_NOT_FOUND", "There is no classes.txt in it or beside it.", {
      file: folder,
      remedy:
        "List a class a line, in the order of their indices, or name the file with --classes.",
    });
  }
  const validation =
    flags.validation === undefined ? undefined : await readFolder(flags.validation, flags);
  if (validation?.classes && JSON.stringify(validation.classes) !== JSON.stringify(classes)) {
    throw new GlossaError("INVALID_CLASSES", "Its classes differ from those for training.", {
      file: flags.validation,
    });
  }
  const model = await ImageLabeller.train(examples, {
    ...{ classes, learner, priors, crf, rounds, c, folds, size, blocks, seed },
    aggregate: Object.fromEntries(flags.aggregate ?? []),
    superpixels: { count: flags.superpixels, compactness: flags.compactness },
    validation: validation?.examples,
    ...status.supervision,
  });
  await model.save(out, { passphrase, title: `Image labelling: ${basename(resolve(folder))}` });
  status.note(`Saved the model, and its report as ${join(out, "report.html")}.`);
  const summary = { images: examples.length, classes: model.classes.map(({ name }) => name) };
  const heading = validation ? "On the validation images" : "In cross-validation";
  if (flags.json) await printJson({ ...summary, validation: model.validation, folder: out });
  else if (model.validation) await print(`${heading}:\n${metricsTable(model.validation)}`);
}

/** Where each image's results go, once it is sure that none replaces an input or another result. */
function destinationsOf(images: string[], { out, overlays }: Flags) {
  const real = (path: string) => (existsSync(path) ? realpathSync(path) : resolve(path));
  const isTruth = (folder: string) =>
    basename(real(folder)) === "labels" && existsSync(join(real(folder), "../images"));
  const taken = new Map(images.map((image) => [real(image).toLowerCase(), image]));
  return images.map((image) => {
    const place = (folder: string, extension: string) => {
      const file = join(folder, parse(image).name + extension);
      const key = join(real(folder), basename(file)).toLowerCase();
      const loss =
        taken.get(key) ?? (isTruth(folder) && existsSync(file) ? "a true label map" : undefined);
      if (loss)
        predict.error(
          printable(`error: ${file} would replace ${loss}. Choose another folder, or rename.`),
        );
      taken.set(key, `the result for ${image}`);
      return file;
    };
    return {
      image,
      labels: place(out, ".png"),
      overlay: overlays === undefined ? undefined : place(overlays, ".jpg"),
    };
  });
}

async function runPredict(folder: string, paths: string[]): Promise<void> {
  const flags = predict.optsWithGlobals<Flags>();
  const { GlossaError } = await import("@glossa/core");
  const { encodeLabelMap, encodeOverlay, listImages } = await import("@glossa/segment");
  const model = await openLabeller(folder, flags);
  const images: string[] = [];
  for (const path of paths) {
    const inner = join(path, "images");
    images.push(...(await listImages(existsSync(inner) ? inner : path, status.supervision)));
  }
  async function write(file: string, content: Uint8Array) {
    try {
      await mkdir(dirname(file), { recursive: true });
      await writeFile(file, content);
    } catch (cause) {
      throw new GlossaError("FILE_UNWRITABLE", `It cannot be written (${Object(cause).code}).`, {
        file,
        cause,
      });
    }
  }
  const results = destinationsOf(images, flags);
  for (const [at, result] of results.entries()) {
    const [map] = await model.predict([result.image]);
    await write(result.labels, await encodeLabelMap(map));
    if (result.overlay)
      await write(result.overlay, await encodeOverlay(result.image, map, model.classes));
    status.supervision.onProgress({ stage: "Labelling", completed: at + 1, total: results.length });
    if (!flags.json)
      await (process.stdout.isTTY ? print(`${printable(result.labels)}\n`) : printJson(result));
  }
  status.note(
    `The indices stand for: ${model.classes.map(({ name }, at) => `${at} ${name}`).join(", ")}.`,
  );
  if (flags.json) await printJson(results);
}

async function runEvaluate(path: string, folder: string): Promise<void> {
  const flags = evaluate.optsWithGlobals<Flags>();
  const model = await openLabeller(path, flags);
  const { examples, classes } = await readFolder(folder, flags);
  const metrics = await model.evaluate(examples, { classes, ...status.supervision });
  await (flags.json || !process.stdout.isTTY ? printJson(metrics) : print(metricsTable(metrics)));
}
