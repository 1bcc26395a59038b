// One child process that holds one model. A process, unlike a thread, takes nothing with it when
// native code crashes or memory runs out, and it has a tensor engine and a GPU to itself.
import { type ChildProcess, fork } from "node:child_process";
import { fileURLToPath } from "node:url";
import { GlossaError, messageOf } from "@glossa/core";
import type { Settings } from "../options.js";
import type { Card, Duty, Order, Report } from "./protocol.js";

const FIRST_PAUSE_MILLISECONDS = 500;
const LONGEST_PAUSE_MILLISECONDS = 30_000;

export interface WorkerEvents {
  /** It has become ready, or has failed to. */
  onChange(): void;
  /** It has ended unasked, with whatever it was working on. */
  onCrash(): void;
  onReport(report: Extract<Report, { type: "text" | "done" }>): void;
}

export class Worker {
  /** `failed` lasts from a replacement that cannot load until one that can. */
  state: "starting" | "ready" | "failed" | "closed" = "starting";
  card: Card = { route: "classify" };
  crashes = 0;
  residentBytes = 0;
  #child: ChildProcess | undefined;
  #ended: Promise<unknown> = Promise.resolve();
  #retry: NodeJS.Timeout | undefined;

  constructor(
    private readonly name: string,
    private readonly duty: Duty,
    private readonly settings: Settings,
    private readonly events: WorkerEvents,
  ) {}

  get pid(): number {
    return this.#child?.pid ?? 0;
  }

  /** Resolves once the model is loaded. From then on, a process that ends is replaced. */
  start(): Promise<void> {
    const { device, threads, precision, onWarning } = this.settings;
    const child = fork(fileURLToPath(new URL("./worker.js", import.meta.url)), {
      execArgv: [],
      serialization: "advanced",
      stdio: ["ignore", "ignore", "inherit", "ipc"],
    });
    this.#child = child;
    const ended = new Promise<string>((resolve) => {
      child.on("exit", (status, signal) => resolve(signal ?? `status ${status}`));
      child.on("error", (error) => child.pid ?? resolve(messageOf(error)));
    });
    this.#ended = ended;
    return new Promise((resolve, reject) => {
      let refusal: GlossaError | undefined;
      child.on("message", (report: Report) => {
        if (this.#child !== child || this.state === "closed") return;
        if ("residentBytes" in report) this.residentBytes = report.residentBytes;
        if (report.type === "warning") onWarning?.(report.warning);
        else if (report.type === "refused") {
          refusal = new GlossaError(report.failure.code, report.failure.message);
          child.kill("SIGKILL");
        } else if (report.type === "ready") {
          this.card = report.card;
          this.state = "ready";
          resolve();
          this.events.onChange();
        } else this.events.onReport(report);
      });
      void ended.then((how) => {
        this.#child = undefined;
        const message = `The worker of ${this.name} ended (${how}).`;
        if (this.state !== "ready")
          return reject(refusal ?? new GlossaError("WORKER_CRASHED", message));
        this.state = "starting";
        this.crashes++;
        onWarning?.({ code: "WORKER_CRASHED", message: `${message} A new one takes its place.` });
        this.events.onCrash();
        this.#replace(FIRST_PAUSE_MILLISECONDS);
      });
      // The passphrase goes through the channel, never through arguments.
      this.send({ type: "load", duty: this.duty, device: { device, threads, precision } });
    });
  }

  send(order: Order): void {
    // A channel that has broken is dealt with when the process ends.
    this.#child?.send(order, () => {});
  }

  /** A worker holds nothing that is not on disk, so there is nothing to wait for. */
  async close(): Promise<void> {
    this.state = "closed";
    clearTimeout(this.#retry);
    this.#child?.kill("SIGKILL");
    await this.#ended;
  }

  #replace(pause: number): void {
    this.start().catch((thrown) => {
      if (this.state === "closed") return;
      this.state = "failed";
      const message = `${this.name} cannot be loaded again, and will be retried. ${messageOf(thrown)}`;
      this.settings.onWarning?.({ code: "WORKER_UNAVAILABLE", message });
      this.events.onChange();
      const next = Math.min(2 * pause, LONGEST_PAUSE_MILLISECONDS);
      this.#retry = setTimeout(() => this.#replace(next), pause);
    });
  }
}
