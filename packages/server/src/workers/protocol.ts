// What passes between the server and a worker.
import type { Supervision, Warning } from "@glossa/core";
import type { DeviceOptions } from "@glossa/tensors";
import type { ModelCard } from "../descriptions.js";
import type { ModelSource } from "../options.js";

export type Duty =
  | { role: "model" | "encoder"; source: ModelSource }
  | { role: "learner"; source?: ModelSource; encoder?: ModelSource };

/** The jobs of one `run` share their options, and are predicted together. */
export type Order =
  | { type: "load"; duty: Duty; device: DeviceOptions }
  | { type: "run"; options: object; jobs: { id: number; items: readonly unknown[] }[] }
  | { type: "cancel"; id: number };

export interface Failure {
  code: string;
  message: string;
}

/** An answer travels as JSON, so that the process that speaks HTTP need not write it. */
export type Outcome = { id: number; json: string } | { id: number; failure: Failure };

export type Card = Omit<ModelCard, "id">;

export type Report =
  | { type: "ready"; card: Card; residentBytes: number }
  | { type: "refused"; failure: Failure }
  | { type: "warning"; warning: Warning }
  | { type: "text"; id: number; piece: string }
  | { type: "done"; outcomes: Outcome[]; residentBytes: number };

export interface Watch extends Pick<Supervision, "signal" | "onWarning"> {
  onText?: (piece: string) => void;
}

/** A loaded model. The routes have checked the shape of the items and options. */
export interface Engine {
  card: Card;
  /** One result for each item. */
  run(items: readonly unknown[], options: object, watch: Watch): Promise<unknown[]>;
  /** Makes one request's answer of its results. Default: the results as they are. */
  present?(results: readonly unknown[], options: object): unknown;
}

/** What every loader takes, besides a passphrase. */
export type Loading = DeviceOptions & Pick<Supervision, "onWarning">;

export type Opener = (
  folder: string,
  options: Loading & { passphrase?: string },
) => Promise<Engine>;
