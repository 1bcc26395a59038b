import { expect, test } from "vitest";
import { segmentationMetrics } from "../src/index.js";

test("IoU is the overlap over the union, of the classes that occur", () => {
  const counts = [
    [6, 0, 2],
    [0, 0, 0],
    [1, 0, 3],
  ];
  const metrics = segmentationMetrics({ labels: ["sky", "boat", "sea"], counts });
  expect(metrics).toMatchObject({ count: 12, accuracy: 0.75, classAccuracy: 0.75 });
  expect(metrics.confusion.labels).toEqual(["sky", "sea"]);
  expect(metrics.meanIoU).toBeCloseTo((6 / 9 + 3 / 6) / 2, 12);
  expect(() => segmentationMetrics({ labels: ["sky"], counts })).toThrow("a row and a column");
});
