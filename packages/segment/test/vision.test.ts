import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  colorPlanes,
  computePriors,
  featureBlocks,
  listChannels,
  normalizeChannel,
  paintRegions,
  regionFeatures,
  regionMeans,
  smoothPriors,
  superpixels,
  voteByPriors,
} from "../src/index.js";
import { coasts } from "./fixtures/coasts.js";

const { cases } = JSON.parse(
  readFileSync(new URL("fixtures/scikit-image.json", import.meta.url), "utf8"),
);
const gap = (left, right) =>
  Math.max(...Array.from(left, (value, at) => Math.abs(value - right[at])));

const images = fc
  .tuple(fc.integer({ min: 1, max: 24 }), fc.integer({ min: 1, max: 24 }), fc.constantFrom(1, 255))
  .chain(([width, height, step]) => {
    const length = 3 * width * height;
    return fc.uint8Array({ minLength: length, maxLength: length }).map((bytes) => ({
      width,
      height,
      data: bytes.map((byte) => (step === 1 ? byte : 255 * (byte & 1))),
    }));
  });

test.each(cases)(
  "colours and channels equal scikit-image's at $width × $height",
  ({ width, height, rgb, spaces, channels }) => {
    const image = { width, height, data: Uint8Array.from(rgb) };
    for (const [space, planes] of Object.entries(spaces)) {
      for (const [at, { values }] of colorPlanes(image, space).entries()) {
        expect(gap(planes[at], values), space).toBeLessThan(space === "lab" ? 2e-5 : 2e-6);
      }
    }
    const [grey] = colorPlanes(image, "grey");
    const ours = listChannels({
      frequencies: [0.1, 0.4],
      angles: [0, 30, 90, 135],
      sigmas: [1, 2.5],
    });
    expect(ours.map(({ name }) => name).sort()).toEqual(Object.keys(channels).sort());
    for (const { name, apply } of ours) {
      expect(apply(grey)).toMatchObject({ width, height });
      expect(gap(channels[name], apply(grey).values), name).toBeLessThan(2e-6);
    }
  },
);

test("no image takes a channel past its bounds", () => {
  const channels = listChannels();
  expect(channels).toHaveLength(16);
  const property = fc.property(images, (image) => {
    const [grey] = colorPlanes(image, "grey");
    return channels.every(({ apply, bounds: [least, most] }) =>
      apply(grey).values.every((value) => value >= least && value <= most + 1e-6),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});

test("stripes of a Gabor channel's own wave come near its bound", () => {
  const [channel] = listChannels({ frequencies: [0.125], angles: [0] });
  const values = new Float32Array(64 * 64).map((_, at) => +(at % 8 < 4));
  const bytes = normalizeChannel(channel.apply({ width: 64, height: 64, values }), channel.bounds);
  expect(Math.max(...bytes)).toBeGreaterThan(245);
});

test("superpixels are connected, cover the image, and know their neighbours", () => {
  const property = fc.property(images, fc.integer({ min: 1, max: 60 }), (image, count) => {
    const regions = superpixels(image, { count });
    const { width, ids } = regions;
    const pieces = [...ids.keys()];
    const rootOf = (at) => (pieces[at] === at ? at : rootOf(pieces[at]));
    const borders = new Map();
    for (const at of ids.keys()) {
      for (const other of [at % width > 0 ? at - 1 : -1, at - width].filter((own) => own >= 0)) {
        const pair = [ids[at], ids[other]].sort((a, b) => a - b).join();
        if (ids[at] === ids[other]) pieces[rootOf(at)] = rootOf(other);
        else borders.set(pair, (borders.get(pair) ?? 0) + 1);
      }
    }
    expect(new Set(pieces.map((_, at) => rootOf(at))).size).toBe(regions.count);
    expect([...regions.areas]).toEqual(
      Array.from(regions.areas, (_, id) => ids.filter((own) => own === id).length),
    );
    const listed = Array.from(regions.borders, (length, at) => [
      regions.edges
        .slice(2 * at, 2 * at + 2)
        .sort()
        .join(),
      length,
    ]);
    expect(new Map(listed)).toEqual(borders);
    expect(regionFeatures(image, { superpixels: { count } }).values.every(Number.isFinite)).toBe(
      true,
    );
  });
  fc.assert(property, { seed: 2, numRuns: 40 });
});

test("superpixels follow the edges between colours", () => {
  const [{ image, labels }] = coasts(1, { width: 96, height: 64 });
  const regions = superpixels(image, { count: 40 });
  const painted = paintRegions(regions, regionMeans(regions, labels.labels).map(Math.round));
  expect(painted.labels.filter((label, at) => label !== labels.labels[at]).length).toBeLessThan(60);
  expect(Math.abs(regions.count - 40)).toBeLessThan(12);
});

test("blocks can be chosen and added to, and shape does not depend on resolution", () => {
  const blank = (side) => ({ width: 2 * side, height: side, data: new Uint8Array(6 * side ** 2) });
  const options = { blocks: ["shape", "position"], superpixels: { count: 2 } };
  expect(
    gap(regionFeatures(blank(10), options).values, regionFeatures(blank(80), options).values),
  ).toBeLessThan(1e-5);
  expect(featureBlocks).toEqual(["intensity", "shape", "position", "texture", "surroundings"]);
  const own = { name: "mine", extract: ({ regions }) => ({ area: regions.areas }) };
  expect(regionFeatures(blank(10), { ...options, blocks: [own] })).toMatchObject({
    names: ["mine: area"],
    values: Float32Array.of(100, 100),
  });
  const broken = { name: "mine", extract: () => ({ area: [1, Number.NaN] }) };
  expect(() => regionFeatures(blank(10), { ...options, blocks: [broken] })).toThrow('"mine: area"');
  expect(() => regionFeatures(blank(10), { blocks: ["color"] })).toThrow("must be intensity");
});

test("location priors put the sky above the sea", async () => {
  const layout = {
    areas: Int32Array.of(9, 9, 9),
    centres: Float32Array.of(0.5, 0.1, 0.5, 0.5, 0.5, 0.9),
  };
  const seen = Array.from({ length: 50 }, () => ({ ...layout, labels: [0, 1, 2] }));
  const priors = smoothPriors(
    await computePriors([...seen, { ...layout, labels: [-1, -1, 0] }], { classes: 3 }),
  );
  // Only the middle region is sure of itself.
  const { all, self, winners } = voteByPriors(
    priors,
    layout,
    [0.3, 0.3, 0.4, 0, 1, 0, 0.4, 0.3, 0.3],
  );
  expect([winners[0], winners[2]]).toEqual([0, 2]);
  expect(all[0] + all[1] + all[2]).toBeCloseTo(1, 5);
  expect(self.every((vote, at) => vote <= all[at])).toBe(true);
});
