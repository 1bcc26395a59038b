/** Gives `work` a signal that fires after some seconds, or when `stopSignal` does. */
export async function withDeadline<Result>(
  seconds: number | undefined,
  stopSignal: AbortSignal | undefined,
  work: (signal: AbortSignal | undefined) => Promise<Result>,
): Promise<Result> {
  if (seconds === undefined) return work(stopSignal);
  // Not `AbortSignal.timeout`: inside `AbortSignal.any`, it can be collected before it fires.
  const deadline = new AbortController();
  const delay = Math.min(2 ** 31 - 1, Math.max(0, seconds * 1000));
  const timer = setTimeout(() => deadline.abort(), delay);
  try {
    return await work(AbortSignal.any([deadline.signal, ...(stopSignal ? [stopSignal] : [])]));
  } finally {
    clearTimeout(timer);
  }
}

/** Starts a stopwatch, and gives the function that reads its seconds. */
export function stopwatch(): () => number {
  const started = performance.now();
  return () => (performance.now() - started) / 1000;
}
