const SIGNALS = ["SIGINT", "SIGTERM"] as const;
/** A repeat within this time is a wrapper, such as npm, passing on the same signal. */
const ECHO_MILLISECONDS = 100;

/**
 * For work that has nothing to save, but something to tidy. The first Ctrl-C or SIGTERM fires the
 * returned signal, with its name as the reason. A second ends the process.
 */
export function cancelOnInterrupt(): AbortSignal {
  const cancel = new AbortController();
  const interrupt = (signal: NodeJS.Signals) => {
    cancel.abort(signal);
    setTimeout(() => {
      for (const name of SIGNALS) process.off(name, interrupt);
    }, ECHO_MILLISECONDS);
  };
  for (const name of SIGNALS) process.on(name, interrupt);
  return cancel.signal;
}

/** Ends the process as the interruption would have, if there was one. */
export function endIfInterrupted({ aborted, reason }: AbortSignal): void {
  if (!aborted) return;
  process.removeAllListeners(reason);
  process.kill(process.pid, reason);
}
