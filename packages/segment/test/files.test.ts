import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import sharp from "sharp";
import { expect, test } from "vitest";
import { scratchFolder } from "../../../test-support/resources.js";
import { readClasses } from "../src/files/classes.js";
import { readLabelMap } from "../src/files/label-maps.js";
import { encodeLabelMap, ImageLabeller, readImage, readLabelledImages } from "../src/index.js";
import { classes, coasts, writeCoasts } from "./fixtures/coasts.js";

const plain = classes.map((name) => ({ name }));
const colored = plain.map((own, at) => ({ ...own, color: ["#0a14c8", "#804080", "#00ff00"][at] }));
const mapFile = (name) => fileURLToPath(new URL(`fixtures/maps/${name}`, import.meta.url));
const labelsOf = async (name, known) => [
  ...(await readLabelMap(mapFile(name), name, known)).labels,
];
const rgb = Uint8Array.from({ length: 18 }, (_, at) => 14 * at);
const raw = (data = rgb) =>
  sharp(data, { raw: { width: 3, height: 2, channels: data.length / 6 } });

test("every format gives the same upright RGB pixels", async () => {
  const files = [
    raw().png(),
    raw().ensureAlpha().png(),
    raw().toColourspace("rgb16").png(),
    raw().toColourspace("rgb16").tiff({ compression: "lzw" }),
    raw().webp({ lossless: true }),
    raw().rotate(270).withMetadata({ orientation: 6 }).png(),
  ];
  for (const [at, file] of files.entries()) {
    const { width, height, data } = await readImage(await file.toBuffer());
    expect([width, height], `${at}`).toEqual([3, 2]);
    expect(
      Math.max(...data.map((byte, own) => Math.abs(byte - rgb[own]))),
      `${at}`,
    ).toBeLessThanOrEqual(1);
  }
  const grey = Uint8Array.of(0, 50, 100, 150, 200, 250);
  for (const space of ["b-w", "grey16"]) {
    const { data } = await readImage(await raw(grey).toColourspace(space).png().toBuffer());
    expect(data).toHaveLength(18);
    expect(
      Math.max(...data.map((byte, at) => Math.abs(byte - grey[Math.floor(at / 3)]))),
    ).toBeLessThanOrEqual(1);
  }
  expect([
    ...(await readImage({ width: 1, height: 1, data: Uint8Array.of(9, 9, 9, 0) })).data,
  ]).toEqual([255, 255, 255]);
  expect(
    await readImage(await raw().withMetadata({ orientation: 8 }).jpeg().toBuffer()),
  ).toMatchObject({ width: 2, height: 3 });
});

test.each([
  "grey.png",
  "grey.tiff",
  "grey.webp",
  "grey-as-rgb.png",
  "grey-16.png",
  "grey-palette.png",
  "palette.png",
])("%s is read as indices, whether or not the classes have colours", async (name) => {
  for (const known of [plain, colored])
    expect(await labelsOf(name, known)).toEqual([0, 1, 2, 2, 1, 255]);
});

test("maps of colours, of one bit and with a void class are read", async () => {
  for (const name of ["colors.png", "colors-alpha.png"])
    expect(await labelsOf(name, colored)).toEqual([0, 1, 2, 2, 1, 255]);
  expect(await labelsOf("one-bit.png", plain)).toEqual([0, 1, 0, 0, 1, 0]);
  expect(await labelsOf("grey.png", [{ name: "Void" }, ...plain])).toEqual([255, 1, 2, 2, 1, 255]);
  await expect(labelsOf("colors.png", plain)).rejects.toThrow(
    "colors.png: No class has the colour #0a14c8",
  );
  await expect(labelsOf("colors.png", colored.slice(0, 2))).rejects.toThrow("#00ff00, at x 2, y 0");
  await expect(labelsOf("grey.png", plain.slice(0, 2))).rejects.toThrow(
    "grey.png: The value 2, at x 2, y 0",
  );
  const map = { width: 3, height: 1, labels: Uint8Array.of(0, 0, 0) };
  // All black is the first class here, also where no class has that colour.
  expect(await readLabelMap(await encodeLabelMap(map), "map", colored)).toEqual(map);
});

test("classes are read as tools write them", async () => {
  const file = join(scratchFolder(), "classes.txt");
  const read = (content) => {
    writeFileSync(file, content);
    return readClasses(file);
  };
  const names = [{ name: "open sea" }, { name: "sand" }];
  for (const content of [
    "\ufeffopen sea \r\n\r\nsand",
    Buffer.from("\ufeffopen sea\nsand\n", "utf16le"),
    "0 open sea\n1: sand\n255 void",
  ]) {
    expect(await read(content)).toEqual(names);
  }
  for (const line of [
    "0 64 128\topen sea",
    "open sea 0 64 128",
    "open sea,#004080",
    "# label:color\nopen sea:0,64,128::",
    '"open sea" (0, 64, 128)',
    "0 open sea 0 64 128",
  ]) {
    expect(await read(line), line).toEqual([{ name: "open sea", color: "#004080" }]);
  }
  await expect(read("a\nb\na")).rejects.toThrow('line 3: The class "a" is listed twice');
  await expect(read("a 1 2 300")).rejects.toThrow("line 1: The colour");
  await expect(read("0 a\n2 b")).rejects.toThrow("line 2: The classes are numbered");
  await expect(read("1 a\n2 b")).rejects.toThrow("line 1: The classes are numbered");
  await expect(read("\n")).rejects.toThrow("names no class");
});

test("a folder's files are paired by base name, and none is dropped silently", async () => {
  const outer = scratchFolder();
  const folder = await writeCoasts(join(outer, "train"), 3);
  renameSync(join(folder, "classes.txt"), join(outer, "classes.txt"));
  renameSync(join(folder, "labels/coast0.png"), join(folder, "labels/coast0_L.PNG"));
  rmSync(join(folder, "labels/coast2.png"));
  for (const name of [".DS_Store", "._coast0.jpg", "Thumbs.db", "coast9.heic"])
    writeFileSync(join(folder, "images", name), "");
  const warnings = [];
  const found = await readLabelledImages(folder, {
    onWarning: ({ message }) => warnings.push(message),
  });
  expect(found.classes).toEqual(plain);
  expect(found.examples.map(({ labels }) => labels.slice(-12))).toEqual([
    "coast0_L.PNG",
    expect.stringContaining("coast1.png"),
  ]);
  expect(warnings).toEqual([
    expect.stringContaining("coast9.heic"),
    expect.stringContaining("coast2.jpg"),
  ]);
  writeFileSync(join(folder, "labels/stray.png"), "");
  await expect(readLabelledImages(folder)).rejects.toThrow(
    "stray.png: This label map has no image",
  );
  mkdirSync(join(outer, "images"));
  await expect(readLabelledImages(outer)).rejects.toThrow('no folder "labels"');
});

test("bad files are refused by name", async () => {
  const folder = await writeCoasts(scratchFolder(), 2, { width: 200, height: 120 });
  const { examples } = await readLabelledImages(folder);
  const { image, labels } = examples[1];
  const whole = readFileSync(image);
  const refusal = (file, content) => {
    writeFileSync(file, content);
    return ImageLabeller.train(examples, { classes }).catch(({ code, file }) => [code, file]);
  };
  const svg = '<svg xmlns="http://www.w3.org/2000/svg" width="200" height="120"/>';
  for (const content of [
    "",
    "no image",
    svg,
    whole.subarray(0, 20),
    whole.subarray(0, whole.length / 2),
  ]) {
    expect(await refusal(image, content)).toEqual(["IMAGE_UNREADABLE", image]);
  }
  // Only the header says that this one is large.
  const huge = Buffer.from(whole);
  huge.writeUInt32BE(9000 * 0x10001, huge.indexOf(Buffer.of(0xff, 0xc0)) + 5);
  expect(await refusal(image, huge)).toEqual(["IMAGE_TOO_LARGE", image]);
  writeFileSync(image, whole);
  expect(await refusal(labels, await encodeLabelMap(coasts(1)[0].labels))).toEqual([
    "SIZE_MISMATCH",
    labels,
  ]);
  expect(await refusal(labels, whole)).toEqual(["INVALID_LABELS", labels]);
  await expect(readImage(join(folder, "none.png"))).rejects.toMatchObject({
    code: "FILE_NOT_FOUND",
  });
});
