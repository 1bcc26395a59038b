import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

type Floats = Float32Array;
type Maybe<Value> = Value | undefined;

/** How the right operand of `multiply` is stored. */
export const Layout = { plain: 0, transposed: 1, packed: 2 } as const;

export const Format = { float32: 0, bfloat16: 1, int8: 2 } as const;

/** The functions of `native/src/bindings/mpi.rs`, which Windows lacks. */
export interface Mpi {
  mpiStart(): [rank: number, size: number];
  mpiSum(values: Floats): void;
  mpiGather(message: Uint8Array): Uint8Array[];
  mpiFinish(): void;
}

/** The functions of `native/src/bindings`, which documents them. A wrong length throws. */
// biome-ignore format: a signature reads best on few lines
export interface Addon extends Mpi {
  instructionSets(): string[];
  availableThreads(): number;
  configure(instructionSet: string, threads: number): void;
  prepareSlab(slab: Floats): number;
  saturate(rounds: number): number;

  packedLength(format: number, outputs: number, inputs: number): number;
  packWeights(format: number, weights: Floats, outputs: number, inputs: number, out: Floats): void;
  multiply(
    format: number, left: Floats, transposeLeft: boolean, right: Floats, rightLayout: number,
    rows: number, columns: number, depth: number, out: Floats, accumulate: boolean,
    bias: Maybe<Floats>, activation: number, slope: Maybe<Floats>,
  ): void;

  attention(
    queries: Floats, keys: Floats, values: Floats, queryOffsets: Int32Array, keyOffsets: Int32Array,
    heads: number, headSize: number, scale: number, causal: boolean, rate: number, seed: number,
    bias: Maybe<Floats>, out: Floats, ...gradients: Floats[]
  ): void;
  newestAttention(
    queries: Floats, keys: Floats, values: Floats, tableRows: number, rows: Int32Array,
    offsets: Int32Array, heads: number, headSize: number, scale: number, out: Floats,
  ): void;
  addNorm(
    input: Floats, residual: Maybe<Floats>, gain: Floats, bias: Floats, rows: number,
    epsilon: number, rate: number, seed: number, out: Floats, saved: Maybe<Floats>,
  ): void;
  addNormBackward(
    upstream: Floats, saved: Floats, gain: Floats, rows: number, rate: number, seed: number,
    toSum: Floats, toInput: Maybe<Floats>, toGain: Floats, toBias: Floats,
  ): void;
  crossEntropy(
    logits: Floats, targets: Int32Array, classes: number, smoothing: number,
    losses: Floats, gradient: Floats,
  ): void;
  adamW(
    weights: Floats, gradient: Floats, mean: Floats, variance: Floats, gradientScale: number,
    beta1: number, beta2: number, stepSize: number, epsilon: number, retention: number,
    rows?: Int32Array, slots?: Int32Array, width?: number,
  ): void;

  activate(activation: number, input: Floats, out: Floats, slope?: Floats): void;
  dropout(input: Floats, rate: number, seed: number, out: Floats): void;
  sqrt(input: Floats, out: Floats): void;
  binary(
    operator: number, left: Floats, leftColumns: number, right: Floats, rightColumns: number,
    rows: number, columns: number, out: Floats,
  ): void;
  gatherRows(table: Floats, rows: number, width: number, indices: Int32Array, out: Floats): void;
  scatterRows(values: Floats, rows: number, width: number, indices: Int32Array, out: Floats): void;
  sumColumns(values: Floats, rows: number, out: Floats, slope?: Floats, scaled?: Floats): void;
  sumRows(values: Floats, width: number, out: Floats): void;
  sumOfSquares(values: Floats): number;
}

/** The endings of a system's packages; see `scripts/platform-packages.mjs`. */
const ABIS: Partial<Record<NodeJS.Platform, string[]>> = {
  linux: ["-gnu", "-musl"],
  win32: ["-msvc"],
};

/** Loads the binary built in this package's `native` folder, or else the platform's package. */
export function loadAddon(): Addon {
  const require = createRequire(import.meta.url);
  const platform = `${process.platform}-${process.arch}`;
  const root = dirname(require.resolve("@glossa/tensors/package.json"));
  const local = join(root, "native", `glossa.${platform}.node`);
  if (existsSync(local)) return require(local);
  let failure: unknown;
  // Some installers fetch the packages of both C libraries, of which only one will load.
  for (const abi of ABIS[process.platform] ?? [""]) {
    try {
      return require(`@glossa/tensors-${platform}${abi}`);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "MODULE_NOT_FOUND") failure ??= error;
    }
  }
  throw failure ?? new Error(`there is no native binary for ${platform}`);
}
