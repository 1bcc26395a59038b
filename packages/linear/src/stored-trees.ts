import * as v from "valibot";
import type { BoostedTrees } from "./boosting.js";
import type { Tree } from "./tree.js";

const MAX_DEPTH = 32;

function isTree(node: unknown, depth = 0): node is Tree {
  if (typeof node === "number") return true;
  const { column, threshold, below, above } = Object(node);
  const isTest = Number.isInteger(column) && column >= 0 && typeof threshold === "number";
  return isTest && depth < MAX_DEPTH && isTree(below, depth + 1) && isTree(above, depth + 1);
}

/** The valibot schema of boosted trees that were stored as JSON. */
export const storedTrees: v.GenericSchema<unknown, BoostedTrees> = v.object({
  features: v.number(),
  base: v.array(v.number()),
  rounds: v.array(v.array(v.custom<Tree>((node) => isTree(node), "must be a tree"))),
});
