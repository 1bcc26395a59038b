import { setTimeout } from "node:timers/promises";

/** Ends early, without an error, if the signal fires. */
export function pause(milliseconds: number, signal?: AbortSignal): Promise<void> {
  return setTimeout(milliseconds, undefined, { signal }).catch(() => {});
}

/** Between two looks at the database: short while things move, half a second when they do not. */
export function pauseAfter(since: number, signal?: AbortSignal): Promise<void> {
  return pause(Math.min(500, 10 + (performance.now() - since) / 8), signal);
}

/** Calls `beat` every so often, never twice at once, until the returned function is called. */
export function repeat(milliseconds: number, beat: () => Promise<void>): () => Promise<void> {
  let running: Promise<void> | undefined;
  const timer = setInterval(() => {
    // A database that stays broken is reported by the work itself.
    running ??= beat()
      .catch(() => {})
      .finally(() => {
        running = undefined;
      });
  }, milliseconds).unref();
  return async () => {
    clearInterval(timer);
    await running;
  };
}
