// The components that a blueprint describes, with their weights under the checkpoint's names.
import { encodeSafetensors, GlossaError, Random, type Warning } from "@glossa/core";
import { type Device, Parameters, type Scope, type Tensor } from "@glossa/tensors";
import type { FindWeight, Weights } from "./architectures/architecture.js";
import type { Blueprint } from "./architectures/blueprint.js";
import { renamingScope, storedName, withoutPrefix } from "./architectures/weight-names.js";
import type { StoredWeights } from "./checkpoint.js";
import type { Context } from "./components/block.js";
import { embeddings } from "./components/embeddings.js";
import { decoderStack, encoderStack } from "./components/stacks.js";
import { composite, requireSwaps, type Swaps, swappedPaths } from "./components/swapping.js";
import { POOLING_MARK } from "./pooling-layer.js";
import type { TokenBatch } from "./token-batch.js";

/** A checkpoint has one stack: a `decoder` if it is causal, else an `encoder`. */
const body = composite(
  { embeddings, encoder: encoderStack, decoder: decoderStack },
  (scope, settings, parts) => {
    const embed = parts.embeddings(scope.at("embeddings"), settings);
    const name = settings.causal ? "decoder" : "encoder";
    const stack = parts[name](scope.at(name), settings);
    return (batch: TokenBatch, context: Omit<Context, "offsets">): Tensor =>
      stack(embed(batch, context.pass), { ...context, offsets: batch.offsets });
  },
);

/** Replacements for parts of the `embeddings`, the `encoder` or the `decoder`. */
export type Components = Swaps<typeof body.slots>;

interface NetworkOptions {
  /** Without them, all weights are drawn at random. */
  weights?: StoredWeights;
  components?: Components;
  seed?: number;
  onWarning?: (warning: Warning) => void;
}

export const json = (value: object) => `${JSON.stringify(value, null, 2)}\n`;

/** Entries of a config that describe where it came from, or the heads that it had. */
const STALE = ["_name_or_path", "_num_labels", "num_labels", "dtype", "transformers_version"];

export class Network {
  readonly parameters: Parameters;
  /** Finds a stored weight by its parameter's name. */
  readonly stored: FindWeight;

  private readonly body: ReturnType<typeof body>;
  private readonly random: Random;
  /** For each parameter: its name in a model with a head, and the lowest layer that uses it. */
  private readonly places = new Map<string, { name: string; depth: number }>();
  private disposed = false;

  constructor(
    readonly blueprint: Blueprint,
    device: Device,
    private readonly options: NetworkOptions,
  ) {
    const { weights, components = {}, seed = 0, onWarning } = options;
    const { config, names, layout, settings } = blueprint;
    const find: FindWeight = (name) =>
      weights?.stored(name) ?? weights?.stored(`${names.prefix}.${name}`);
    const saved = config.glossa_components ?? [];
    const build = body.withComponents(components);
    if (weights) requireSwaps(saved, components, weights.file);
    this.stored = (name) => (layout ? layout.read(name, find) : find(name));
    this.random = new Random(seed);
    this.parameters = new Parameters(device);

    const hasNewParts = swappedPaths(components).some((path) => !saved.includes(path));
    const drawn: string[] = [];
    try {
      this.body = build(this.scope(!weights || hasNewParts ? drawn : undefined), settings);
    } catch (error) {
      this.parameters.dispose();
      throw error;
    }
    if (weights && drawn.length > 0) {
      const some = drawn.slice(0, 3).join(", ") + (drawn.length > 3 ? ", ..." : "");
      const message = `The checkpoint lacks ${drawn.length} weights, which start afresh: ${some}`;
      onWarning?.({ code: "WEIGHTS_INITIALISED", message });
    }
  }

  /**
   * The components' root. With `drawn`, missing weights are initialised and listed there; so are
   * the stored ones of the parts in `afresh`.
   */
  scope(drawn?: string[], afresh: string[] = []): Scope {
    const { names, settings } = this.blueprint;
    const ignored = afresh.map((path) => `${withoutPrefix(names, storedName(names, path))}.`);
    const stored: FindWeight = (name) => {
      const isIgnored = ignored.some((start) => name.startsWith(start));
      const weight = isIgnored ? undefined : this.stored(name);
      if (!weight) drawn?.push(name);
      return weight;
    };
    const source = { file: this.options.weights?.file, stored, random: drawn && this.random };
    return renamingScope(this.parameters.scope(source), (path) => {
      const name = storedName(names, path);
      const [top, part, layer] = path.split(".");
      const inStack = part === "layer" ? Number(layer) + 1 : settings.layers;
      const depth = top === "embeddings" ? 0 : top.endsWith("Head") ? settings.layers + 1 : inStack;
      const own = withoutPrefix(names, name);
      if (!this.places.has(own)) this.places.set(own, { name, depth });
      return own;
    });
  }

  get isSwapped(): boolean {
    return swappedPaths(this.options.components).length > 0;
  }

  /** Lets go of the checkpoint's arrays, once all layers have asked for their weights. */
  finishLoading(): void {
    this.options.weights?.release();
  }

  /** The final states, `[tokens, width]`. */
  forward(batch: TokenBatch, context: Omit<Context, "offsets">): Tensor {
    this.requireAlive();
    // Models without token types read a pair as one text.
    const typeIds = this.blueprint.settings.types > 1 ? batch.typeIds : undefined;
    return this.body({ ...batch, typeIds }, context);
  }

  /** A parameter's height: 0 in the embeddings, 1 to `layers` above them, then the heads. */
  depthOf(name: string): number {
    return this.places.get(name)?.depth ?? this.blueprint.settings.layers + 1;
  }

  /** A copy of every weight, named as in a model with a head or in a bare one. */
  weights(headed: boolean): Weights {
    this.requireAlive();
    const named = [...this.parameters.read()].map(
      ([name, weight]) => [headed ? (this.places.get(name)?.name ?? name) : name, weight] as const,
    );
    return new Map(named);
  }

  /** `config.json`, with `changes`, and `model.safetensors`. */
  files(weights: Weights, changes: object): Map<string, string | Uint8Array[]> {
    const { config, layout } = this.blueprint;
    const swapped = swappedPaths(this.options.components);
    const written = {
      ...config,
      ...Object.fromEntries(STALE.map((key) => [key, undefined])),
      [POOLING_MARK]: undefined,
      torch_dtype: "float32",
      glossa_components: swapped.length > 0 ? swapped : undefined,
      ...changes,
    };
    return new Map<string, string | Uint8Array[]>()
      .set("config.json", json(written))
      .set("model.safetensors", encodeSafetensors(layout?.write(weights) ?? weights));
  }

  requireAlive(): void {
    if (this.disposed) throw new GlossaError("DISPOSED", "This model has been disposed of.");
  }

  dispose(): void {
    this.disposed = true;
    this.parameters.dispose();
  }
}

/** The entries of a config that name a classifier's labels. */
export function labelEntries(labels: readonly string[]) {
  return {
    id2label: Object.fromEntries(labels.entries()),
    label2id: Object.fromEntries(labels.map((label, id) => [label, id])),
  };
}
