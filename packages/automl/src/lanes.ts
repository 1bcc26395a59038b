const LOOK_MILLISECONDS = 200;

/** Work that runs side by side, up to a limit that may change. */
export class Lanes {
  readonly #running = new Set<Promise<void>>();
  #failure: { thrown: unknown } | undefined;
  #wake = () => {};

  constructor(private readonly limit: () => number) {}

  get size(): number {
    return this.#running.size;
  }

  get hasFailed(): boolean {
    return this.#failure !== undefined;
  }

  /** Waits until one more may start. One always may. */
  async vacancy(): Promise<void> {
    while (this.size > 0 && !(this.size < this.limit())) {
      let timer: NodeJS.Timeout | undefined;
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
        timer = setTimeout(resolve, LOOK_MILLISECONDS);
      });
      clearTimeout(timer);
    }
  }

  start(work: () => Promise<void>): void {
    const lane = work()
      .catch((thrown) => {
        this.#failure ??= { thrown };
      })
      .finally(() => {
        this.#running.delete(lane);
        this.#wake();
      });
    this.#running.add(lane);
  }

  /** Waits for all, and throws the first failure. */
  async end(): Promise<void> {
    await Promise.all(this.#running);
    if (this.#failure) throw this.#failure.thrown;
  }
}
