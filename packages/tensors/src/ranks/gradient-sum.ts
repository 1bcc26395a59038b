import * as tf from "@tensorflow/tfjs-core";
import { activeKernels } from "../devices/device.js";
import type { Gradients } from "../gradients.js";
import { distinctRows } from "../operations/rows.js";
import { type Gradient, isSparse, toDense } from "../tape.js";
import type { Ranks } from "./ranks.js";

/** Where a gradient has values: in some rows, everywhere or nowhere. */
type Extent = Int32Array | "dense" | undefined;

function extentOf(gradient: Gradient | undefined): Extent {
  return gradient && (isSparse(gradient) ? gradient.rows : "dense");
}

function union(extents: Extent[]): Extent {
  if (extents.includes("dense")) return "dense";
  const sparse = extents.filter((extent) => extent instanceof Int32Array);
  return sparse.length > 0 ? distinctRows(sparse.flatMap((rows) => [...rows])).rows : undefined;
}

/** A rank's gradient over the extent of all, in memory that may be overwritten. */
function spread(own: Gradient | undefined, extent: Int32Array | "dense", shape: number[]) {
  const values = () => new Float32Array(tf.util.sizeFromShape(shape));
  if (!own) return values();
  if (extent === "dense" || !isSparse(own))
    return toDense(own, shape).dataSync<"float32">().slice();
  const [all, given, width] = [values(), own.values.dataSync<"float32">(), shape[1]];
  const slots = new Map([...extent].map((row, slot) => [row, slot]));
  for (const [at, row] of own.rows.entries()) {
    all.set(given.subarray(at * width, (at + 1) * width), (slots.get(row) ?? 0) * width);
  }
  return all;
}

/**
 * Makes the gradient of each target the sum of all ranks' gradients. Of an embedding table, only
 * the rows that some rank used travel; a target that no rank used keeps having no gradient, as it
 * would in one process. Call it inside a device's `run`.
 */
export function sumGradients(ranks: Ranks, gradients: Gradients, targets: readonly tf.Tensor[]) {
  const kernels = activeKernels();
  const extents = ranks.gather(targets.map((target) => extentOf(gradients.of(target))));
  const terms = targets.flatMap((target, at) => {
    const extent = union(extents.map((ofRank) => ofRank[at]));
    if (!extent) return [];
    const own = gradients.of(target);
    const shape = extent === "dense" ? target.shape : [extent.length, ...target.shape.slice(1)];
    const inPlace = own && !isSparse(own) ? kernels.exclusive?.(own) : undefined;
    const values = inPlace ?? spread(own, extent, shape);
    return { target, extent, shape, values, inPlace };
  });
  ranks.sum(terms.map(({ values }) => values));
  for (const { target, extent, shape, values, inPlace } of terms) {
    if (inPlace) continue;
    const total = kernels.adopt(values, shape);
    gradients.replace(target, extent === "dense" ? total : { rows: extent, values: total });
  }
}
