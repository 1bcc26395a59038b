import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import util from "node:util";
import { isMainThread } from "node:worker_threads";
import * as tf from "@tensorflow/tfjs-core";
import type { Kernels } from "../operations/kernels.js";
import { portable } from "../operations/portable.js";
import type { Started } from "./device.js";
import { seat } from "./seat.js";

const PACKAGE = "@tensorflow/tfjs-node-gpu";
const BACKEND = "tensorflow";

/** The members of that package's backend that Glossa relies on. */
interface Binding extends tf.KernelBackend {
  isUsingGpuDevice: boolean;
  /** Hands tensors over to TensorFlow, and drops their copies in JavaScript. */
  getInputTensorIds(tensors: tf.Tensor[]): number[];
  /** Ours: the GPU that the process was bound to. Kept here, where both builds see it. */
  glossaIndex?: number;
}

const require = createRequire(import.meta.url);

function findPackage(): string | undefined {
  const folder = process.env.GLOSSA_TFJS_BINDING;
  try {
    return require.resolve(folder ? join(resolve(folder), "node_modules", PACKAGE) : PACKAGE);
  } catch {
    return undefined;
  }
}

/** Whether to try for a GPU. Loading TensorFlow takes seconds, so this only looks at files. */
export function mayHaveCuda(): boolean {
  // The second file is the driver's under the Windows Subsystem for Linux.
  const driver = process.platform === "win32" || ["/dev/nvidiactl", "/dev/dxg"].some(existsSync);
  return driver && findPackage() !== undefined;
}

/** The binding cannot choose a GPU, so it is shown only one. CUDA reads the variable once. */
function showingOnly(index: number, load: () => void): void {
  const visible = process.env.CUDA_VISIBLE_DEVICES;
  const chosen = visible === undefined ? String(index) : visible.split(",")[index];
  if (index > 0 && !chosen) throw new Error(`CUDA_VISIBLE_DEVICES is "${visible}"`);
  if (index > 0 && !isMainThread) throw new Error("only the main thread can choose a GPU");
  process.env.CUDA_VISIBLE_DEVICES = chosen;
  try {
    load();
  } finally {
    if (visible === undefined) delete process.env.CUDA_VISIBLE_DEVICES;
    else process.env.CUDA_VISIBLE_DEVICES = visible;
  }
}

function loadPackage(entry: string): void {
  process.env.TF_CPP_MIN_LOG_LEVEL ??= "2";
  // TensorFlow would take all of the GPU's memory at once, and round float32 products to 10 bits.
  process.env.TF_FORCE_GPU_ALLOW_GROWTH ??= "true";
  process.env.NVIDIA_TF32_OVERRIDE ??= "0";
  const [quiet, active] = [tf.env().getBool("PROD"), tf.getBackend()];
  // A second copy of TensorFlow.js would print a warning for each kernel that it registers again.
  tf.env().set("PROD", true);
  try {
    require(entry);
  } finally {
    tf.env().set("PROD", quiet);
    // The package makes itself the active backend, even when it is then turned down.
    if (active) void tf.setBackend(active);
  }
}

function binding(index: number): Binding {
  // Node 23 removed the first, which every operation calls; the second is deprecated.
  const legacy = util as { isNullOrUndefined?: unknown; isArray?: unknown };
  legacy.isNullOrUndefined ??= (value: unknown) => value === null || value === undefined;
  legacy.isArray ??= Array.isArray;
  if (tf.findBackendFactory(BACKEND)) return tf.findBackend(BACKEND) as Binding;
  const entry = findPackage();
  if (!entry) {
    const folder = process.env.GLOSSA_TFJS_BINDING;
    const place = folder ? ` in ${folder}, which GLOSSA_TFJS_BINDING names` : "";
    throw new Error(`${PACKAGE} is not installed${place}`);
  }
  showingOnly(index, () => loadPackage(entry));
  return Object.assign(tf.findBackend(BACKEND) as Binding, { glossaIndex: index });
}

/** The first GPU, or a rank's own. A scheduler that shows each rank one GPU has chosen already. */
function usualIndex(): number {
  return process.env.CUDA_VISIBLE_DEVICES?.split(",").length === 1 ? 0 : seat.localRank;
}

/**
 * Starts TensorFlow on a GPU: by default the one already in use, else the usual one. Asked for by
 * name, the installation in `GLOSSA_TFJS_BINDING` may run without a GPU.
 */
export function startCuda({ index, named }: { index?: number; named: boolean }): Started {
  const backend = binding(index ?? usualIndex());
  const { isUsingGpuDevice, glossaIndex: bound = 0 } = backend;
  if (!isUsingGpuDevice && !(named && !index && process.env.GLOSSA_TFJS_BINDING)) {
    const ofRank = index === undefined && bound > 0 ? ` for rank ${bound} of this host` : "";
    throw new Error(`TensorFlow sees no ${index ? "such " : ""}GPU${ofRank}`);
  }
  if (isUsingGpuDevice && (index ?? bound) !== bound) {
    throw new Error(`a process can use one GPU, and this one uses cuda:${bound}`);
  }
  const adopt: Kernels["adopt"] = (values, shape) => {
    const tensor = portable.adopt(values, shape);
    // Until a tensor's first use, reading it would give the backend's own array and not a copy.
    backend.getInputTensorIds([tensor]);
    return tensor;
  };
  return {
    info: {
      name: `cuda:${isUsingGpuDevice ? bound : 0}`,
      kernels: isUsingGpuDevice ? "tensorflow-gpu" : "tensorflow-cpu",
      threads: 1,
      precision: { training: "float32", inference: "float32" },
    },
    backend: BACKEND,
    kernels: { ...portable, adopt },
  };
}
