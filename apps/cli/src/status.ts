import type { Progress, Warning } from "@glossa/core";
import { inFlagTerms } from "./flags.js";
import { Stage } from "./progress.js";
import { columnsOf, printable } from "./terminal.js";

const REDRAW_MILLISECONDS = 100;
const LOG_MILLISECONDS = 10_000;
const ERASE_LINE = "\r\x1b[K";

/** Standard error: notes, warnings and progress. */
class Status {
  quiet = false;
  /** Unlike `quiet`, this holds back warnings and errors too. */
  silent = false;
  private readonly canRedraw = process.stderr.isTTY && process.env.TERM !== "dumb";
  private readonly warned = new Set<string>();
  private readonly announced = new Set<string>();
  private stage: Stage | undefined;
  private shownAt = performance.now();
  private hasBar = false;

  /** To spread into a package's options. */
  readonly supervision = {
    onProgress: (progress: Progress) => this.progress(progress),
    onWarning: (warning: Warning) => this.warn(warning),
  };

  /** A line that is already printable. */
  write(line: string): void {
    if (this.silent) return;
    this.clear();
    process.stderr.write(`${line}\n`);
  }

  note(message: string): void {
    if (!this.quiet) this.write(printable(message));
  }

  clear(): void {
    if (this.hasBar) process.stderr.write(ERASE_LINE);
    this.hasBar = false;
  }

  private warn({ message }: Warning): void {
    if (!this.warned.has(message)) this.write(`warning: ${printable(inFlagTerms(message))}`);
    this.warned.add(message);
  }

  private progress(progress: Progress): void {
    if (this.quiet || this.silent) return;
    const now = performance.now();
    if (!this.stage?.advance(progress, now)) this.stage = new Stage(progress, now);
    if (this.canRedraw) {
      if (now - this.shownAt < REDRAW_MILLISECONDS) return;
      process.stderr.write(`\r${this.stage.bar(columnsOf(process.stderr))}\x1b[K`);
      this.hasBar = true;
    } else {
      // A log gets the start of each stage, and then lines that thin out as the run grows long.
      const { stage, completed, total = 0 } = progress;
      const isNew = completed < total / 4 && !this.announced.has(stage);
      if (!isNew && now - this.shownAt < Math.max(LOG_MILLISECONDS, now / 10)) return;
      this.announced.add(stage);
      this.write(this.stage.line());
    }
    this.shownAt = now;
  }
}

// Training goes on when nobody reads its log any more.
process.stderr.on("error", () => {});

export const status = new Status();
