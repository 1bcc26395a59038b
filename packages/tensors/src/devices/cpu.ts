import { cpus } from "node:os";
import { GlossaError, type Warning } from "@glossa/core";
import * as tf from "@tensorflow/tfjs-core";
import { loadAddon } from "../native/addon.js";
import { NativeBackend } from "../native/backend.js";
import { nativeKernels } from "../native/kernels.js";
import { registerStandardKernels } from "../native/standard-kernels.js";
import type { Precision, Started } from "./device.js";
import { seat } from "./seat.js";

const BACKEND = "glossa";
/** Batches of short texts are too small to feed more. */
const MOST_DEFAULT_THREADS = 16;

export interface CpuOptions {
  threads?: number;
  precision: Precision | "auto";
  onWarning?: (warning: Warning) => void;
}

function nativeBackend(): NativeBackend {
  if (!tf.findBackendFactory(BACKEND)) {
    const addon = loadAddon();
    registerStandardKernels(BACKEND);
    // Ahead of wasm, which cannot start synchronously, for operations before any device is open.
    tf.registerBackend(BACKEND, () => new NativeBackend(addon), 2.5);
  }
  return tf.findBackend(BACKEND) as NativeBackend;
}

function chooseInstructionSet(available: string[]): string {
  const forced = process.env.GLOSSA_ISA;
  if (!forced || available.includes(forced)) return forced || available[0];
  throw new GlossaError(
    "INVALID_OPTION",
    `GLOSSA_ISA asks for "${forced}", which this CPU lacks.`,
    {
      remedy: `Unset it, or use one of: ${available.join(", ")}.`,
    },
  );
}

function choosePrecision(instructionSet: string, { precision, onWarning }: CpuOptions) {
  const hasBfloat16 = instructionSet === "avx512-bf16";
  if (precision === "auto") {
    // Intel's bfloat16 dot instruction has no more throughput than its float32 units.
    const pays = hasBfloat16 && /AMD/.test(cpus()[0]?.model ?? "");
    // Inference stays in float32, so that a model answers alike on every machine.
    return { training: pays ? "bfloat16" : "float32", inference: "float32" } as const;
  }
  const emulated =
    precision === "bfloat16"
      ? !hasBfloat16
      : precision === "int8" && ["neon", "portable"].includes(instructionSet);
  if (emulated) {
    const message = `This CPU has no ${precision} instructions; they are emulated, which is slower than float32.`;
    onWarning?.({ code: "PRECISION_EMULATED", message });
  }
  return { training: precision === "int8" ? "float32" : precision, inference: precision } as const;
}

export function startCpu(options: CpuOptions): Started {
  const backend = nativeBackend();
  const { addon } = backend;
  const instructionSet = chooseInstructionSet(addon.instructionSets());
  const share = Math.max(1, Math.floor(addon.availableThreads() / seat.sharers));
  const threads = options.threads ?? Math.min(share, MOST_DEFAULT_THREADS);
  const precision = choosePrecision(instructionSet, options);
  return {
    info: { name: "cpu", kernels: instructionSet, threads, precision },
    backend: BACKEND,
    kernels: nativeKernels(backend, { ...precision, instructionSet }),
    select: () => addon.configure(instructionSet, threads),
  };
}
