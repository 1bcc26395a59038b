import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { readImage } from "@glossa/segment";
import { expect, test } from "vitest";
import { coasts, writeCoasts } from "../../../packages/segment/test/fixtures/coasts.js";
import { scratchFolder } from "../../../test-support/resources.js";
import { glossa, jsonLines } from "./glossa.js";

test("segment writes a PNG of class indices for each image, and never over the true labels", async () => {
  const cwd = scratchFolder();
  await writeCoasts(join(cwd, "coasts"), 4);
  const trained = await glossa(
    cwd,
    "segment train coasts --out m --superpixels 40 --rounds 8 --threads 1 --json",
  );
  expect(JSON.parse(trained.stdout)).toMatchObject({ images: 4, classes: ["sky", "sea", "sand"] });
  const { stdout } = await glossa(
    cwd,
    "segment predict m coasts/images --out maps --overlays tinted",
  );
  expect(jsonLines(stdout)[0].labels).toBe(join("maps", "coast0.png"));
  expect(readdirSync(join(cwd, "tinted"))).toHaveLength(4);
  const file = readFileSync(join(cwd, "maps/coast0.png"));
  expect([...file.subarray(24, 26)], "8 bits of grey").toEqual([8, 0]);
  const { data } = await readImage(file);
  const truth = coasts(1)[0].labels.labels;
  expect(truth.filter((label, at) => label === data[3 * at]).length / truth.length).toBeGreaterThan(
    0.9,
  );
  expect(
    JSON.parse((await glossa(cwd, "segment evaluate m coasts")).stdout).meanIoU,
  ).toBeGreaterThan(0.85);
  for (const flags of ["--out coasts/labels", "--out maps --overlays coasts/images"]) {
    expect(await glossa(cwd, `segment predict m coasts ${flags}`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("would replace"),
    });
  }
});
